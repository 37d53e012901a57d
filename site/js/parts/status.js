// The sentence that opens the answer, the search's progress, problems and notices.
import { button, byId, fill, h, isEmbed, refill } from "../dom.js";
import { retry, searchLonger, stopSearch } from "../engine/compute.js";
import { state, watch } from "../state.js";
import { goToLine } from "./editor.js";

const OPEN_NOTICES = 3;

export function mountStatus() {
  watch(() => [state.score, state.shown], renderScore);
  watch(
    () => [
      state.searching,
      state.stage,
      state.failure,
      state.problem,
      state.score?.optimal,
      state.score?.better,
      state.shown?.answer.pinned,
    ],
    renderActivity,
  );
  watch(() => [state.failure, state.problem, state.refused], renderProblem);
  watch(() => [JSON.stringify(state.shown?.answer.warnings), state.notices], renderNotices);
  // Only a final answer is announced; a live count would drown a screen reader.
  watch(
    () => [state.settled],
    () => state.settled && fill(byId("announcer"), `Consensus: ${state.score?.sentence}.`),
  );
}

function renderScore() {
  const { score, shown } = state;
  const [count, ...rest] = score?.sentence.split(/(?= parameter)/) ?? [];
  const headline = byId("parameters");
  fill(headline, score && [h("strong", {}, count), rest]);
  if (score) headline.dataset.value = score.parameters;
  else delete headline.dataset.value;
  const gap = byId("gap");
  gap.hidden = !score || score.optimal;
  gap.style.setProperty("--share", `${100 * (score?.share ?? 0)}%`);
  gap.title = `The lower bound, ${score?.bound}, as a share of the count`;
  const remarks = [
    shown?.answer.complete && "This is the complete DAG: the model claims no independence at all.",
    shown?.answer.pinned && "The order is pinned.",
    state.work.order.length > 0 && score?.better && "This is the order that the link holds.",
    score?.better && `The best order found gives ${score.better}.`,
  ];
  fill(byId("remarks"), remarks.filter(Boolean).join(" "));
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
        "data-key": "search",
      }),
  );
}

function renderProblem() {
  const problem = state.failure ?? state.problem;
  const line = !isEmbed && problem?.line;
  fill(
    byId("problem"),
    state.refused.map((message) => h("p", {}, message)),
    problem && h("p", {}, problem.message),
  );
  fill(
    byId("cure"),
    problem?.retry && button("Retry", retry),
    Boolean(line) && button(`Go to line ${line}`, () => goToLine(Number(line))),
  );
  byId("answer").classList.toggle("stale", Boolean(state.problem));
}

function renderNotices() {
  const notices = [...state.notices, ...(state.shown?.answer.warnings ?? [])];
  const list = (/** @type {string[]} */ some) =>
    h(
      "ul",
      {},
      some.map((text) => h("li", {}, text)),
    );
  const open = notices.length > OPEN_NOTICES ? OPEN_NOTICES - 1 : OPEN_NOTICES;
  const rest = notices.slice(open);
  fill(
    byId("notices"),
    notices.length > 0 && list(notices.slice(0, open)),
    rest.length > 0 &&
      h("details", {}, h("summary", {}, `${rest.length} more notices`), list(rest)),
  );
}
