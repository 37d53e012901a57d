// One run of a method, as it stands after some step.
import { fill, h } from "../dom.js";
import { picture } from "../picture/draw.js";
import { pairKey } from "../picture/geometry.js";

/** @typedef {{procedure: string, line: number, text: string, beta: string[] | null, focus: string[], added: Arc[], reversed: Arc | null, removed: Arc[], parameters: string}} Step */
/** @typedef {{title: string, arcs: Arc[], parameters: string, alpha: string[], steps: Step[], surplus: Arc[]}} Run */
/** @typedef {{name: string, title: string, lines: string[]}} Procedure */

/** @param {Arc} arc */
const key = ([from, to]) => pairKey(from, to);

/**
 * Python's changes, replayed.
 * @param {Run} run
 * @param {Step[]} done
 * @returns {Edge[]}
 */
function edgesAfter({ arcs: start, surplus, steps }, done) {
  const arcs = new Map(start.map((arc) => [key(arc), arc]));
  const given = new Set(arcs.keys());
  for (const { added, reversed, removed } of done) {
    for (const arc of added) arcs.set(key(arc), arc);
    if (reversed) arcs.set(key([reversed[1], reversed[0]]), [reversed[1], reversed[0]]);
    for (const arc of reversed ? [reversed, ...removed] : removed) arcs.delete(key(arc));
  }
  const spare = new Set(done.length === steps.length ? surplus.map(key) : []);
  return [...arcs].map(([id, [a, b]]) => [
    a,
    b,
    spare.has(id)
      ? "surplus"
      : given.has(id)
        ? "kept"
        : given.has(key([b, a]))
          ? "reversed"
          : "added",
  ]);
}

/**
 * @param {Run} run
 * @param {Procedure[]} procedures
 * @param {Layout | null} layout
 */
export function stage(run, procedures, layout) {
  const [drawing, sentence, orders, code] = [
    h("div"),
    h("p", { class: "narration", "aria-live": "polite" }),
    h("div"),
    h("div", { class: "code" }),
  ];
  const element = h(
    "div",
    { class: (layout?.bounds.width ?? 0) > 500 ? "stage wide" : "stage" },
    run.title && h("h3", {}, run.title),
    drawing,
    h("div", {}, sentence, orders),
    code,
  );

  /** @param {number} count */
  function goTo(count) {
    const done = run.steps.slice(0, count);
    const step = done.at(-1);
    const turned = step?.reversed && /** @type {Arc} */ ([step.reversed[1], step.reversed[0]]);
    const lit = new Set([...(step?.added ?? []), ...(turned ? [turned] : [])].map(key));
    const nodes = new Map(step?.focus.map((name) => [name, "asked"]));
    fill(
      drawing,
      picture(layout, edgesAfter(run, done), `The graph after step ${done.length}`, { lit, nodes }),
    );

    /** @type {(letter: string, names: string[]) => Child} */
    const row = (letter, names) =>
      h(
        "div",
        { class: "order-row" },
        h("b", {}, letter),
        h(
          "ol",
          { class: "sequence", "aria-label": letter },
          names.map((name) => h("li", { class: nodes.has(name) && "asked" }, name)),
        ),
      );
    const beta = done.findLast((each) => each.beta)?.beta ?? [];
    fill(
      orders,
      row("α", run.alpha),
      run.steps.some((each) => each.beta?.length) && row("β", beta),
    );

    const surplus =
      done.length === run.steps.length && run.surplus.map((arc) => arc.join(" -> ")).join(", ");
    fill(
      sentence,
      `${step?.text ?? "This is the graph before the first step."} `,
      h("span", { class: "hint" }, `${step?.parameters ?? run.parameters}. `),
      surplus && h("b", { class: "bad" }, `Not minimal: ${surplus} is surplus.`),
    );

    const { title, lines } = /** @type {Procedure} */ (
      procedures.find(({ name }) => name === (step ?? run.steps[0]).procedure)
    );
    fill(
      code,
      h("b", {}, title),
      h(
        "ol",
        {},
        lines.map((line, i) => h("li", { "aria-current": i + 1 === step?.line && "step" }, line)),
      ),
    );
  }
  return { element, goTo };
}
