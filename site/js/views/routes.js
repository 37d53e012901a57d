// Verdicts on an independence, each no with its active route lit up in that graph.
import { h } from "../dom.js";
import { figure, legend, picture } from "../picture/draw.js";
import { pairKey } from "../picture/geometry.js";

const MOST_DRAWN = 12;

/**
 * @param {Layout | null} layout
 * @param {Statement} statement
 * @param {{verdict: Verdict, name: string, edges: Edge[]}[]} cases
 */
export function verdicts(layout, { x, y, given }, cases) {
  /** @type {Map<string, string>} */
  const nodes = new Map();
  for (const name of [...x, ...y]) nodes.set(name, "asked");
  for (const name of given) nodes.set(name, "given");
  const figures = cases.map(({ verdict: { route, text }, name, edges }, i) => {
    const lit = new Set(
      route?.marks.flatMap((mark, step) => {
        const [forth, back] = [
          pairKey(route.nodes[step], route.nodes[step + 1]),
          pairKey(route.nodes[step + 1], route.nodes[step]),
        ];
        return mark === "->" ? [forth] : mark === "<-" ? [back] : [`~${forth}`, `~${back}`];
      }),
    );
    const drawn =
      (i < MOST_DRAWN || i === cases.length - 1) &&
      picture(layout, edges, `${name}: ${text}`, { nodes, lit, fade: Boolean(route) });
    return figure(
      [h("b", {}, name), h("span", { class: route ? "bad" : "good" }, text)],
      drawn,
      "verdict",
    );
  });
  return [
    h("div", { class: "gallery" }, figures),
    legend(["asked", "asked about"], ["given", "given"], ["lit", "active route"]),
  ];
}
