// What each graph says of an independence. One that denies it shows the active route.
import { h } from "../dom.js";
import { figure, legend, picture } from "../picture/draw.js";
import { gallery } from "../picture/gallery.js";
import { withRoutes } from "../picture/graph.js";

/**
 * @param {Layout | null} layout
 * @param {Statement} statement
 * @param {{verdict: Verdict, name: string, edges: Edge[], nodes?: string[]}[]} cases
 */
export function verdicts(layout, { x, y, given }, cases) {
  /** @type {Map<string, string>} */
  const nodes = new Map();
  for (const name of [...x, ...y]) nodes.set(name, "asked");
  for (const name of given) nodes.set(name, "given");
  /** @param {number} index */
  function draw(index) {
    const { verdict, name, edges, nodes: own } = cases[index];
    const routes = verdict.route ? [verdict.route] : [];
    return figure(
      [h("b", {}, name), h("span", { class: verdict.route ? "bad" : "good" }, verdict.text)],
      picture(layout, edges, `${name}: ${verdict.text}`, { nodes, routes, own }),
      "verdict",
    );
  }
  const names = cases.map(
    ({ name, verdict }) => `${name}: ${verdict.route ? "dependent" : "independent"}`,
  );
  const isImplied = cases.some(
    ({ edges, verdict: { route } }) =>
      route && withRoutes(edges, { routes: [route] })[0].length > edges.length,
  );
  return [
    gallery(layout, names, draw, { label: "Graph on show" }),
    legend(
      ["asked", "asked about"],
      ["given", "given"],
      ["lit", "active route"],
      ...(isImplied ? [["lit implied", "not drawn, but implied by a feedback loop"]] : []),
    ),
  ];
}
