// Why this arc? The inputs that force it, and the route in each that denies its absence.
import { button, fill, h, isEmbed, labelled, refill, select } from "../dom.js";
import { edit, editQuery } from "../state.js";
import { verdicts } from "./routes.js";

/** @param {ViewContext} context */
export function why({ answer, layout, query, controls, show }) {
  const { edges, inputs } = answer;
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
  show("why", { parent, child }, (reason) => {
    /** @type {Verdict[]} */
    const denials = reason.verdicts;
    const cases = denials.map((verdict) => ({
      verdict,
      name: verdict.dag,
      edges: inputs.find(({ name }) => name === verdict.dag)?.edges ?? [],
    }));
    const forcing = `${denials.length === 1 ? "This input denies" : "These inputs deny"} that, and so force${denials.length === 1 ? "s" : ""} the arc.`;
    const direction = reason.reversible
      ? "Its direction says nothing: an equivalent DAG turns it round."
      : "Every equivalent DAG has it in this direction.";
    return [
      h("p", { class: "finding" }, `${reason.summary} ${forcing}`),
      h("p", { class: "hint" }, direction),
      verdicts(layout, reason.statement, cases),
    ];
  });
}
