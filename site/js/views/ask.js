// Is X independent of Y given Z? A verdict from each input and from the consensus.
import { button, h, refill, select } from "../dom.js";
import { editQuery } from "../state.js";
import { spell } from "./names.js";
import { verdicts } from "./routes.js";

const SETS = /** @type {const} */ ([
  ["x", "Is", "X"],
  ["y", "independent of", "Y"],
  ["given", "given", "Z"],
]);

/** @param {ViewContext} context */
export function ask({ answer, layout, query, controls, show }) {
  const { nodes } = answer.frame;
  const { x = spell(nodes.slice(0, 1)), y = spell(nodes.slice(1).slice(-1)), given = "" } = query;

  show("ask", { x, y, given }, ({ statement, summary, verdicts: all }) => {
    refill(
      controls,
      SETS.map((set) => picker(set, statement, nodes)),
    );
    const graphs = [
      ...answer.inputs.filter(({ on }) => on),
      { name: "The consensus", edges: answer.edges },
    ];
    const cases = /** @type {Verdict[]} */ (all).map((verdict, i) => ({ ...graphs[i], verdict }));
    return [
      h("p", { class: "finding" }, summary),
      cases.length > 0 && verdicts(layout, statement, cases),
    ];
  });
}

/**
 * The names in one of the three sets, each removable, and a menu that adds one.
 * @param {typeof SETS[number]} set
 * @param {Statement} statement
 * @param {string[]} nodes
 */
function picker([key, words, letter], statement, nodes) {
  /** @param {string[]} names A name joins this set and leaves the others. */
  const choose = (names) =>
    editQuery(
      Object.fromEntries(
        SETS.map(([each]) => [
          each,
          spell(each === key ? names : statement[each].filter((name) => !names.includes(name))),
        ]),
      ),
    );
  const chosen = statement[key];
  const options = nodes.filter((name) => !chosen.includes(name)).map((name) => [name]);
  const menu = select(
    [["", chosen.length ? "and…" : key === "given" ? "nothing" : "choose…"], ...options],
    "",
    (name) => choose([...chosen, name]),
  );
  menu.ariaLabel = `Add to ${letter}`;
  menu.dataset.key = key;
  const chips = chosen.map((name) =>
    button(
      `${name} ×`,
      () => (menu.focus({ preventScroll: true }), choose(chosen.filter((other) => other !== name))),
      { class: "chip", "aria-label": `Remove ${name} from ${letter}` },
    ),
  );
  return h("span", { class: "set" }, words, chips, menu);
}
