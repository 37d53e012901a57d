// The way between views: a tab for each question, and below it that question's views.
import { button, byId, h, refill } from "../dom.js";
import { currentView, edit, edits, state, watch } from "../state.js";
import { VIEWS } from "../views/table.js";

export function mountTabs() {
  /** @type {Map<string, Work>} Each view's query and step, while another is open. */
  const left = new Map();
  /** @type {Map<string, View>} The view that was last open in each section. */
  const lastIn = new Map();
  edits.addEventListener("open", () => {
    left.clear();
    lastIn.clear();
  });

  /** @param {View} view */
  function open({ name }) {
    left.set(state.work.view, state.work);
    lastIn.set(currentView().section, currentView());
    const { query = {}, step = 0 } = left.get(name) ?? {};
    if (name !== state.work.view) edit({ view: name, query, step });
  }
  /** @type {(label: string, isOpen: boolean, view: () => View) => Child} */
  const tab = (label, isOpen, view) =>
    button(label, () => isOpen || open(view()), {
      "aria-current": isOpen && "true",
      "data-key": label,
    });

  watch(
    () => [currentView()],
    () => {
      const current = currentView();
      const firsts = VIEWS.filter(({ section }, i) => section !== VIEWS[i - 1]?.section);
      const sections = firsts.map((first) =>
        tab(
          first.section,
          first.section === current.section,
          () => lastIn.get(first.section) ?? first,
        ),
      );
      const siblings = VIEWS.filter(({ section }) => section === current.section);
      const choices = siblings.map((view) => tab(view.title, view === current, () => view));
      refill(
        byId("tabs"),
        h("div", { class: "sections" }, sections),
        siblings.length > 1 &&
          h(
            "div",
            { class: "choices" },
            h("div", { class: "segments" }, choices),
            h("p", { class: "hint" }, current.about),
          ),
      );
    },
  );
}
