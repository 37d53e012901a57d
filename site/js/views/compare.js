// Where the inputs differ: by pair of variables, by distance, or two graphs at a time.
import { button, h, refill, styles } from "../dom.js";
import { editQuery } from "../state.js";
import { difference } from "./compare-difference.js";
import { distances } from "./compare-distances.js";
import { pairs } from "./compare-pairs.js";

await styles("compare");

/** Each part asks for its job, and returns its own controls. */
const PARTS = [
  { name: "pairs", title: "Pairs", draw: pairs },
  { name: "distances", title: "Distances", draw: distances },
  { name: "difference", title: "Two graphs", draw: difference },
];

/** @param {ViewContext} context */
export function render(context) {
  const current = PARTS.find(({ name }) => name === context.query.show) ?? PARTS[0];
  const choices = PARTS.map(({ name, title }) =>
    button(title, () => editQuery({ show: name }), {
      class: "chip",
      "aria-pressed": String(name === current.name),
      "data-key": name,
    }),
  );
  const group = h("div", { class: "ways", role: "group", "aria-label": "Compare by" }, choices);
  refill(context.controls, group, current.draw(context));
}
