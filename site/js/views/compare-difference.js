// Any two graphs in one picture: inputs, the strict consensus or the voted DAG.
import { h } from "../dom.js";
import { layOut } from "../engine/layout.js";
import { legend, picture } from "../picture/draw.js";
import { state } from "../state.js";
import { byClass, classMenu, menu } from "./compare-parts.js";

const RESULTS = [
  [":consensus", "the strict consensus"],
  [":vote", "the voted DAG"],
];

/** @param {ViewContext} context */
export function difference({ panel, query, show, offer }) {
  const inputs = panel.inputs.map(({ name }) => [name, name]);
  const titles = new Map([...inputs, ...RESULTS].map(([name, title]) => [name, title]));
  const names = [...titles.keys()];
  // An edit may have taken away a graph that the query names.
  const other = (/** @type {string} */ taken) => (names[0] === taken ? names[1] : names[0]);
  const first = titles.has(query.first) ? query.first : other(query.second);
  const second = titles.has(query.second) ? query.second : other(first);

  const args = { first, second, classes: byClass(query), voted: state.work.voted };
  show("compare.difference", args, async (reply) => {
    const layout = await layOut(reply.frame ?? panel.frame);
    const [one, two] = [titles.get(first), titles.get(second)];
    const label = `The differences between ${one} and ${two}`;
    offer({
      subjects: [{ label, file: "differences", edges: reply.edges, layout }],
      ...reply.orders,
    });
    const kinds = [
      ["only-first", `only in ${one}`],
      ["only-second", `only in ${two}`],
      ["unlike", `directed differently, shown as in ${one}`],
      ["in-both", "in both"],
    ].filter(([kind]) => reply.counts[kind]);
    return [
      h("p", { class: "finding" }, reply.finding),
      legend(...kinds.map(([kind, meaning]) => [kind, `${meaning}: ${reply.counts[kind]}`])),
      h("div", { id: "difference" }, picture(layout, reply.edges, label)),
    ];
  });

  const options = [...titles];
  return h(
    "div",
    { class: "controls" },
    menu("First", "first", options, first),
    menu("Second", "second", options, second),
    classMenu(query),
  );
}
