// Reorder the nodes by hand, and watch the count against the best found.
import { button, fill, h, isEmbed } from "../dom.js";
import { KINDS, legend, picture } from "../picture/draw.js";
import { writeSettings } from "../parts/settings.js";
import { editQuery } from "../state.js";
import { spell } from "./names.js";

/** @param {ConsensusContext} context */
export function render({ layout, query, controls, show }) {
  fill(
    controls,
    h(
      "p",
      { class: "hint", id: "order-help" },
      "Drag a node, or focus it and press the arrow keys, Home or End.",
    ),
  );
  show(
    "paper.order",
    { order: query.order ?? "" },
    ({ order: names, best, edges, sentence, refusal }) => [
      reorderable(names),
      h(
        "p",
        { class: "finding" },
        refusal && h("span", { class: "bad" }, `${refusal} `),
        `This order gives ${sentence}.`,
      ),
      h(
        "div",
        { class: "controls" },
        button("Take the best order", () => editQuery({ order: spell(best) }), {
          "data-key": " best",
        }),
        !isEmbed &&
          button("Pin this order", () => writeSettings({ order: names }), { "data-key": " pin" }),
      ),
      picture(layout, edges, "The consensus for this order"),
      legend(...KINDS),
    ],
  );
}

/** @param {string[]} names */
function reorderable(names) {
  const list = h("ol", { class: "sequence movable", "aria-label": "The order" });
  const commit = () =>
    editQuery({ order: spell([...list.children].map((item) => item.textContent ?? "")) });
  /**
   * The others move, not the item, which would lose the focus and the pointer.
   * @param {Element} item
   * @param {number} to
   */
  const move = (item, to) => {
    const items = [...list.children];
    const from = items.indexOf(item);
    if (to < from) item.after(...items.slice(Math.max(0, to), from));
    else item.before(...items.slice(from + 1, to + 1));
  };
  const items = names.map((name) => {
    const grip = h(
      "button",
      { type: "button", "data-key": name, "aria-describedby": "order-help" },
      name,
    );
    const item = h("li", {}, grip);
    grip.onkeydown = (event) => {
      const by = {
        ArrowLeft: -1,
        ArrowUp: -1,
        ArrowRight: 1,
        ArrowDown: 1,
        Home: -Infinity,
        End: Infinity,
      }[event.key];
      if (!by) return;
      event.preventDefault();
      move(item, [...list.children].indexOf(item) + by);
      commit();
    };
    grip.onpointerdown = ({ pointerId }) => grip.setPointerCapture(pointerId);
    grip.onpointermove = ({ pointerId, clientX, clientY }) => {
      if (!grip.hasPointerCapture(pointerId)) return;
      const over = document.elementFromPoint(clientX, clientY)?.closest("li");
      if (over?.parentNode === list && over !== item) move(item, [...list.children].indexOf(over));
    };
    grip.onlostpointercapture = commit;
    return item;
  });
  return fill(list, items);
}
