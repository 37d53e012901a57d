// A tick box for each input, and a button that sets them all.
import { button, byId, h, refill } from "../dom.js";
import { edit, state, watch } from "../state.js";

const MOST_IN_SIGHT = 8; // more than these are folded away behind their count

export function mountSwitches() {
  watch(() => [JSON.stringify(state.panel?.names), state.work.off], render);
}

function render() {
  const holder = byId("switches");
  const names = state.panel?.names ?? [];
  if (names.length < 2) return refill(holder);
  const named = state.work.off.filter((name) => names.includes(name));
  const off = named.length < names.length ? named : []; // with none left, all are in use
  const boxes = names.map((name) => {
    const on = !off.includes(name);
    const onchange = () =>
      edit({ off: on ? [...off, name] : off.filter((other) => other !== name) });
    const disabled = on && off.length === names.length - 1;
    const box = h("input", { type: "checkbox", checked: on, disabled, "data-key": name, onchange });
    return h("label", { class: "chip" }, box, name);
  });
  const setAll = button(
    off.length ? "All on" : "All off but the first",
    () => edit({ off: off.length ? [] : names.slice(1) }),
    { class: "quiet", "data-key": " all" },
  );
  const scrolled = holder.querySelector("details > div")?.scrollTop ?? 0;
  refill(
    holder,
    names.length <= MOST_IN_SIGHT
      ? boxes
      : h(
          "details",
          { open: holder.querySelector("details")?.open },
          h("summary", {}, `${names.length - off.length} of ${names.length} inputs are in use`),
          h("div", { class: "controls" }, boxes),
        ),
    names.length > 2 && setAll,
  );
  holder.querySelector("details > div")?.scrollTo(0, scrolled);
}
