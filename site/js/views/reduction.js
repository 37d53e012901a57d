// The hardness proof at work: a directed graph in, a smallest feedback arc set out.
import { button, fill, h, labelled } from "../dom.js";
import { editQuery, replaceText } from "../state.js";

/** @param {ViewContext} context */
export function render({ query, controls, show }) {
  const { graph = "a -> b -> c -> a" } = query;
  if (!controls.firstChild) {
    const box = h("input", {
      value: graph,
      size: 30,
      spellcheck: "false",
      oninput: () => editQuery({ graph: box.value }),
    });
    fill(controls, labelled("A directed graph, cycles allowed", box));
  }
  show("paper.reduction", { graph }, ({ text, base, optimal, arcs }) => {
    const rule = `Theorem 2 turns this graph into three DAGs whose consensus has ${base} + 2k parameters, where k is the fewest arcs that break every cycle.`;
    if (!arcs) {
      return [
        h("p", { class: "finding" }, rule),
        button("Put the three DAGs in the editor", () => {
          controls.querySelector("input")?.focus({ preventScroll: true });
          replaceText({ text });
        }),
      ];
    }
    const cut = /** @type {Arc[]} */ (arcs).map((arc) => arc.join(" -> ")).join(", ");
    const found = cut
      ? `Read back from the consensus: remove ${cut}.`
      : "Read back from the consensus: the graph has no cycle.";
    const quality = optimal
      ? `So k = ${arcs.length}.`
      : "The consensus is not proven minimal, so fewer arcs may do.";
    return [h("p", {}, rule), h("p", { class: "finding" }, `${found} ${quality}`)];
  });
}
