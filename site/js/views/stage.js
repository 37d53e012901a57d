// One run of a method, as it stands after some step.
import { fill, h, refill } from "../dom.js";
import { LEAST_SCALE } from "../engine/layout.js";
import { picture } from "../picture/draw.js";
import { edgeKey } from "../picture/geometry.js";
import { state } from "../state.js";

/** @typedef {{procedure: string, line: number, text: string, beta: number, focus: string[], changed: Arc[], parameters: string}} Moment */
/** @typedef {{title: string, alpha: string[], betas: string[][], moments: Moment[], spans: [edge: Edge, first: number, last: number][], surplus: Arc[]}} Run */
/** @typedef {{name: string, title: string, lines: string[]}} Procedure */

const GAP = 24; // px between two columns

/** @param {Layout | null} layout Whether it is too wide to read in half of the page's column. */
const isWide = (layout) =>
  !layout || layout.bounds.width * LEAST_SCALE > (state.placing.width - GAP) / 2;

/**
 * @param {Run} run
 * @param {Procedure[]} procedures
 * @param {Layout | null} layout
 * @param {string[]} own The variables of the input.
 */
export function stage(run, procedures, layout, own) {
  const [drawing, sentence, orders, code] = [
    h("div"),
    h("p", { class: "narration", "aria-live": "polite" }),
    h("div"),
    h("div", { class: "code" }),
  ];
  const element = h(
    "div",
    { class: isWide(layout) ? "stage wide" : "stage" },
    run.title && h("h3", {}, run.title),
    drawing,
    h("div", {}, sentence, orders),
    code,
  );

  /** @param {number} count */
  function goTo(count) {
    const now = Math.min(count, run.moments.length - 1);
    const step = run.moments[now];
    const edges = run.spans
      .filter(([, first, last]) => first <= now && now <= last)
      .map(([edge]) => edge);
    const lit = new Set(step.changed.map(([from, to]) => edgeKey(from, to)));
    const nodes = new Map(step.focus.map((name) => [name, "asked"]));
    refill(drawing, picture(layout, edges, `The graph after step ${now}`, { lit, nodes, own }));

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
    fill(orders, row("α", run.alpha), run.betas.length > 1 && row("β", run.betas[step.beta]));

    const surplus =
      now === run.moments.length - 1 && run.surplus.map((arc) => arc.join(" -> ")).join(", ");
    fill(
      sentence,
      `${step.text} `,
      h("span", { class: "hint" }, `${step.parameters}. `),
      surplus && h("b", { class: "bad" }, `Not minimal: ${surplus} is surplus.`),
    );

    const { title, lines } = /** @type {Procedure} */ (
      procedures.find(({ name }) => name === step.procedure)
    );
    fill(
      code,
      h("b", {}, title),
      h(
        "ol",
        {},
        lines.map((line, i) => h("li", { "aria-current": i + 1 === step.line && "step" }, line)),
      ),
    );
  }
  return { element, goTo };
}
