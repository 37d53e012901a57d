// Errors and notices, each with a button if the page can cure it.
import { button, byId, fill, h, isEmbed, refill } from "../dom.js";
import { retry } from "../engine/compute.js";
import { currentView, edit, lazily, state, watch } from "../state.js";
import { goToLine } from "./editor.js";
import { applyRemedies } from "./settings.js";

const OPEN_NOTICES = 3;

/** @type {Map<string, () => Child>} A button for all notices of a kind. Other parts add theirs. */
export const cures = new Map();

cures.set("lacks", () =>
  button(
    "Match up variables…",
    lazily(async () => (await import("./matching.js")).openMatching),
  ),
);

export function mountNotices() {
  watch(() => [state.failure, state.problem, state.refused], renderProblem);
  watch(() => [JSON.stringify(currentNotices())], renderNotices);
}

/** @param {Remedy} remedy */
function remedyButton(remedy) {
  const [name, value] = remedy;
  const label = name === "same" ? "Treat them as one" : `Write “${name}: ${value}”`;
  return button(label, () => applyRemedies([remedy]), { "data-key": "remedy" });
}

function renderProblem() {
  const problem = state.failure ?? state.problem;
  const line = !isEmbed && problem?.line;
  const isCycle = problem?.remedy?.[0] === "loops";
  fill(
    byId("problem"),
    state.refused.map((message) => h("p", {}, message)),
    problem && h("p", {}, problem.message),
  );
  refill(
    byId("cure"),
    problem?.retry && button("Retry", retry),
    problem?.remedy && remedyButton(problem.remedy),
    Boolean(line) && button(`Go to line ${line}`, () => goToLine(Number(line))),
    isCycle && !isEmbed && button("Show the vote instead", showVote),
  );
  byId("answer").classList.toggle("stale", Boolean(state.problem));
}

export const showVote = () => edit({ view: "vote", step: 0, query: {} });

/** Those that a button can cure come first, and the many on lacking variables last. */
function currentNotices() {
  const about = (!currentView().asDrawn && state.shown?.answer) || state.panel;
  // A file's text may go into the editor as it is, and then gives the same notice again.
  const told = new Set(state.notices.map(({ message }) => message));
  const ofPanel = about?.notices ?? [];
  const known = new Set(ofPanel.map(({ text }) => text));
  const distinct = [
    ...state.notices,
    ...ofPanel.filter(({ message }) => !told.has(message)),
    ...state.offered.notices.filter(({ text }) => !known.has(text)),
  ];
  /** @param {Notice} notice */
  const rank = ({ kind, data }) =>
    data?.remedy || kind === "unused-labels" ? 0 : kind === "lacks" ? 2 : 1;
  return distinct.sort((a, b) => rank(a) - rank(b));
}

function renderNotices() {
  const notices = currentNotices();
  const items = notices.map(({ text, data }) =>
    h("li", {}, text, !isEmbed && data?.remedy && remedyButton(data.remedy)),
  );
  const open = items.length > OPEN_NOTICES ? OPEN_NOTICES - 1 : OPEN_NOTICES;
  const wasOpen = byId("notices").querySelector("details")?.open;
  const rest = items.slice(open);
  const kinds = isEmbed ? [] : [...new Set(notices.map(({ kind }) => kind))];
  const buttons = kinds.map((kind) => cures.get(kind)?.());
  refill(
    byId("notices"),
    items.length > 0 && h("ul", {}, items.slice(0, open)),
    rest.length > 0 &&
      h(
        "details",
        { open: wasOpen },
        h("summary", {}, `${rest.length} more notices`),
        h("ul", {}, rest),
      ),
    buttons.some(Boolean) && h("div", { class: "controls" }, buttons),
  );
}
