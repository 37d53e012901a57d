// The address and the draft follow the work. An opened link or example keeps its history entry;
// the first change to it adds one more, and later changes rewrite that.
import { call } from "../engine/python.js";
import { edits, state, update, watch } from "../state.js";
import { drafts, newDraftId, saveDraft } from "./drafts.js";
import { openFragment, openWork } from "./open.js";

const PAUSE = 350; // ms; browsers limit how often the address may change

const BARE = location.pathname + location.search;

/** Our mark on a history entry. `behind`: the draft is newer than the address. */
/** @typedef {{draft: string, behind: boolean}} Entry */

/** @returns {Entry | null} */
const entry = () => (typeof history.state?.draft === "string" ? history.state : null);

let timer = 0;
let openedText = "";

/**
 * The permalink for what is on show.
 * @param {string} base
 * @returns {Promise<{link: string, warnings: string[]}>}
 */
export function permalink(base) {
  return call("link", { work: withOrder(), base });
}

function withOrder() {
  const { work, settled, shown } = state;
  return settled && shown && !shown.answer.pinned ? { ...work, order: shown.answer.order } : work;
}

function onEdit() {
  const own = entry();
  const draft = own?.draft ?? newDraftId();
  const isOwnText = state.work.text !== openedText && state.work.text.trim() !== "";
  const behind = isOwnText && saveDraft(draft, state.work);
  if (isOwnText) openedText = "";
  if (isOwnText && !behind && !state.notices.length) {
    update({
      notices: [
        "This browser cannot keep a draft of this text. Use Share or Export before you close the tab.",
      ],
    });
  }
  if (!own) history.pushState({ draft, behind }, "", behind ? BARE : undefined);
  else if (own.behind !== behind) history.replaceState({ draft, behind }, "");
  schedule();
}

function schedule() {
  clearTimeout(timer);
  if (entry()) timer = setTimeout(writeAddress, PAUSE);
}

async function writeAddress() {
  const { work } = state;
  const own = entry();
  const address = await permalink("").then(
    ({ link }) => link,
    () => null,
  );
  if (!own || !address || work !== state.work || own.draft !== entry()?.draft) return;
  // Chromium drops addresses past 2 MB; the draft then stands in.
  if (address.length < 1_000_000)
    history.replaceState({ draft: own.draft, behind: false }, "", address);
}

async function followAddress() {
  clearTimeout(timer);
  const own = entry();
  const kept = drafts();
  const draft = own?.behind ? kept.find(({ id }) => id === own.draft) : undefined;
  if (draft) openWork(draft.work);
  else if (!location.hash && !own && kept.length && !history.state?.example) {
    history.replaceState({ draft: kept[0].id, behind: true }, "");
    openWork(kept[0].work);
  } else {
    if (!location.hash && !own) history.replaceState({ example: true }, "");
    await openFragment(location.hash.slice(1));
  }
  openedText = state.work.text;
}

/** @param {import("./drafts.js").Draft} draft */
export function openDraft({ id, work }) {
  history.pushState({ draft: id, behind: true }, "", BARE);
  openWork(work);
}

/** @param {string} slug */
export function openExample(slug) {
  history.pushState(null, "", `#example=${slug}`);
  followAddress();
}

/** Let the next text start a draft of its own, so that the present one stays aside. */
function keepDraftAside() {
  if (entry()) history.pushState({ draft: newDraftId(), behind: false }, "");
}

export const currentDraft = () => entry()?.draft;

export function startHistory() {
  edits.addEventListener("change", onEdit);
  edits.addEventListener("replace", keepDraftAside);
  addEventListener("popstate", followAddress);
  watch(() => [state.settled], schedule);
  return followAddress();
}
