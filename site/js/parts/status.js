// The sentence that opens the strict consensus, and the search's progress.
import { button, byId, fill, h, isEmbed, refill } from "../dom.js";
import { searchLonger, stopSearch } from "../engine/compute.js";
import { state, watch } from "../state.js";
import { showVote } from "./notices.js";

export function mountStatus() {
  watch(() => [state.score, state.shown, state.problem], renderScore);
  watch(
    () => [
      state.searching,
      state.read,
      state.stage,
      state.failure,
      state.problem,
      state.score?.optimal,
      state.score?.better,
      state.shown?.answer.pinned,
    ],
    renderActivity,
  );
  // Only a final answer is announced; a live count would drown a screen reader.
  watch(
    () => [state.settled],
    () => state.settled && fill(byId("announcer"), `Consensus: ${state.score?.sentence}.`),
  );
}

function renderScore() {
  const { score, shown } = state;
  const headline = byId("parameters");
  fill(headline, score && [h("strong", {}, score.count), score.sentence.slice(score.count.length)]);
  if (score) headline.dataset.value = score.parameters;
  else delete headline.dataset.value;
  const gap = byId("gap");
  gap.hidden = !score || score.optimal;
  gap.style.setProperty("--share", `${100 * (score?.share ?? 0)}%`);
  gap.title = `The lower bound, ${score?.bound}, as a share of the count`;
  const remarks = [
    state.problem &&
      !shown &&
      state.work.text &&
      "There is no consensus until the error is mended.",
    shown?.answer.complete && "This is the complete DAG: the model claims no independence at all.",
    score?.price,
    shown?.answer.pinned && "The order is pinned.",
    state.work.order.length > 0 && score?.better && "This is the order that the link holds.",
    score?.better && `The best order found gives ${score.better}.`,
  ];
  const advice = shown?.answer.dense && [
    " This consensus has far more arcs than its inputs. ",
    !isEmbed &&
      button("See the result by vote", showVote, {
        class: "quiet",
        "data-key": "vote",
      }),
  ];
  refill(
    byId("remarks"),
    remarks.filter(Boolean).join(" "),
    advice && h("span", { class: "advice" }, advice),
  );
}

function renderActivity() {
  const { stage, failure, problem, searching, score, shown } = state;
  fill(byId("stage"), !failure && stage && `${stage}…`);
  const open = !stage && !failure && !problem && score && !score.optimal && !shown?.answer.pinned;
  const longer = state.work.order.length && score?.better ? "Show the better one" : "Search longer";
  refill(
    byId("search"),
    open && searching && h("span", { class: "hint" }, "Searching…"),
    open &&
      button(searching ? "Stop" : longer, searching ? stopSearch : searchLonger, {
        disabled: !state.read,
        "data-key": "search",
      }),
  );
}
