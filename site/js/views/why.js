// Why this arc? The inputs that force it, and the route in each that denies its absence.
import { button, fill, h, isEmbed, labelled, refill, select } from "../dom.js";
import { edit, editQuery } from "../state.js";
import { verdicts } from "./routes.js";

/** @param {ConsensusContext} context */
export function render({ answer, panel, layout, query, controls, show }) {
  const { edges } = answer;
  if (!edges.length) return void fill(controls, h("p", {}, "The consensus has no arcs."));
  const chosen = Math.max(
    0,
    edges.findIndex(([from, to]) => from === query.from && to === query.to),
  );
  const options = edges.map(([from, to], i) => [String(i), `${from} -> ${to}`]);
  const menu = select(options, String(chosen), (i) =>
    editQuery({ from: edges[Number(i)][0], to: edges[Number(i)][1] }),
  );
  menu.dataset.key = "arc";
  refill(
    controls,
    labelled("Arc", menu),
    h("span", { class: "hint" }, "or click one in the consensus"),
    isEmbed && button("Close", () => edit({ view: "", query: {} })),
  );

  const [parent, child] = edges[chosen];
  show("independence.why", { parent, child }, (reason) => {
    /** @type {Verdict[]} */
    const denials = reason.verdicts;
    const cases = denials.map((verdict) => ({
      verdict,
      .../** @type {Input} */ (panel.inputs.find(({ name }) => name === verdict.dag)),
    }));
    const direction = reason.reversible
      ? "Its direction says nothing: an equivalent DAG reverses it."
      : "Every equivalent DAG has it in this direction.";
    return [
      h("p", { class: "finding" }, reason.summary),
      h("p", { class: "hint" }, direction),
      verdicts(layout, reason.statement, cases),
    ];
  });
}
