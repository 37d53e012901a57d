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

/** @param {ConsensusContext} context */
export function render({
  answer,
  panel,
  layout,
  query: { x = "", y = "", given = "" },
  controls,
  show,
}) {
  show("independence.ask", { x, y, given }, ({ statement, summary, verdicts: all }) => {
    refill(
      controls,
      SETS.map((set) => picker(set, statement, answer.order)),
    );
    const graphs = [...panel.inputs, { name: "The consensus", edges: answer.edges }];
    const cases = /** @type {Verdict[]} */ (all).map((verdict, i) => ({ ...graphs[i], verdict }));
    return [h("p", { class: "finding" }, summary), verdicts(layout, statement, cases)];
  });
}

/**
 * One of the three sets. X and Y keep at least one name, which a menu exchanges; further names are
 * added by a second menu and removed by a click.
 * @param {typeof SETS[number]} set
 * @param {Statement} statement
 * @param {string[]} nodes
 */
function picker([key, words, letter], statement, nodes) {
  /** @param {string[]} names They join this set and leave the others. */
  const choose = (names) => {
    const others = (/** @type {string[]} */ set) => set.filter((name) => !names.includes(name));
    editQuery(
      Object.fromEntries(
        SETS.map(([each]) => [each, spell(each === key ? names : others(statement[each]))]),
      ),
    );
  };
  const chosen = statement[key];
  const extra = key === "given" ? chosen : chosen.slice(1);
  const taken = new Set([...chosen, ...statement.x, ...statement.y]);

  const first =
    key !== "given" &&
    select(
      nodes.filter((name) => !extra.includes(name)).map((name) => [name]),
      chosen[0],
      (name) => choose([name, ...extra]),
    );
  if (first) Object.assign(first, { ariaLabel: letter }).dataset.key = letter;
  const options = nodes.filter((name) => !taken.has(name)).map((name) => [name]);
  const more = select([["", chosen.length ? "and…" : "nothing"], ...options], "", (name) =>
    choose([...chosen, name]),
  );
  Object.assign(more, { ariaLabel: `Add to ${letter}`, className: "more" }).dataset.key = key;
  const chips = extra.map((name) => {
    const remove = () => {
      more.focus({ preventScroll: true });
      choose(chosen.filter((other) => other !== name));
    };
    return button(`${name} ×`, remove, {
      class: "chip",
      "aria-label": `Remove ${name} from ${letter}`,
    });
  });
  return h("span", { class: "set" }, words, first, chips, more);
}
