// The order with its pin, the table of families, and the check by networkx.
import { button, byId, fill, h, refill, table } from "../dom.js";
import { messageOf, replies } from "../engine/python.js";
import { awaited, state, watch } from "../state.js";
import { writeSettings } from "./settings.js";

export function mountDetails() {
  watch(() => [state.shown], renderFamilies);
  const verifier = /** @type {HTMLButtonElement} */ (byId("verify"));
  verifier.addEventListener("click", () => awaited(verify));
  watch(
    () => [state.settled],
    () => {
      verifier.disabled = !state.settled;
      fill(byId("verdict"));
    },
  );
}

function renderFamilies() {
  const answer = state.shown?.answer;
  const rows = answer?.families.map(([node, states, parents, cost]) => [
    node,
    parents.join(", ") || "–",
    String(states),
    cost,
  ]);
  refill(
    byId("families"),
    answer && [
      h(
        "div",
        { class: "bar" },
        h("h2", {}, "The order, and each node’s parameters"),
        button(
          answer.pinned ? "Release the order" : "Pin the order",
          () => writeSettings({ order: answer.pinned ? null : answer.order }),
          { "data-key": "pin" },
        ),
      ),
      table(
        ["Node, in order", "Parents", "States", "Parameters"],
        rows ?? [],
        "Parents and parameters",
      ),
    ],
  );
}

async function verify() {
  const { shown } = state;
  const verdict = byId("verdict");
  /** @type {(text: string, ok?: boolean) => void} */
  const say = (text, ok) =>
    void fill(verdict, h("p", { class: ok === undefined ? "hint" : ok ? "good" : "bad" }, text));
  say("Loading networkx…");
  try {
    for await (const { text, ok } of replies(
      "verification.verify",
      {},
      () => state.settled && state.shown === shown,
    ))
      say(text, ok);
  } catch (error) {
    say(messageOf(error), false);
  }
}
