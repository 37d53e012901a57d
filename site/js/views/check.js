// Check a candidate: whether it is valid, what it lacks or could drop, and what it costs.
import { fill, h, labelled } from "../dom.js";
import { legend, picture } from "../picture/draw.js";
import { editQuery } from "../state.js";

/** @param {ConsensusContext} context */
export function render({ layout, query, controls, show }) {
  const candidate = query.candidate ?? "";
  let box = controls.querySelector("textarea");
  if (!box) {
    const made = h("textarea", {
      rows: 4,
      spellcheck: "false",
      autocapitalize: "off",
      placeholder: "A -> B -> C",
      oninput: () => editQuery({ candidate: made.value }),
    });
    fill(controls, labelled("Your candidate for the consensus, in any format", (box = made)));
  }
  if (box.value !== candidate) box.value = candidate;
  if (!candidate.trim()) return;
  show(
    "independence.check",
    { candidate },
    ({ valid, lines: [verdict, ...lines], cost, edges, dropped }) => [
      h("p", { class: `finding ${valid ? "good" : "bad"}` }, verdict),
      h("p", {}, [...lines, cost, ...dropped].join(" ")),
      picture(layout, edges, "The candidate"),
      legend(["kept", "needed"], ["lacking", "lacking"], ["spare", "could be dropped"]),
    ],
  );
}
