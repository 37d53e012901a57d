// The address and the draft follow the work. An opened link or example keeps its history entry;
// the first change to it adds one more, and later changes rewrite that.
import { call } from "../engine/python.js";
import { edits, isUntouched, state, update, watch, workOnShow } from "../state.js";
import { drafts, newDraftId, saveDraft, storedText } from "./drafts.js";
import { openFragment, openWork } from "./open.js";

const PAUSE = 350; // ms; browsers limit how often the address may change

const BARE = location.pathname + location.search;

/** Our mark on a history entry. `behind`: the draft is newer than the address. */
/** @typedef {{draft: string, behind: boolean}} Entry */

/** @returns {Entry | null} */
const entry = () => (typeof history.state?.draft === "string" ? history.state : null);

let timer = 0;
let lastText = ""; // as opened, or as last saved

/**
 * The permalink for what is on show.
 * @param {string} base
 * @returns {Promise<{link: string, warnings: string[]}>}
 */
export function permalink(base) {
  return call("exchange.link", { work: workOnShow(), base });
}

function onEdit() {
  const own = entry();
  const { text } = state.work;
  // Another tab, or a later history entry, may have gone on with this draft. Then both are kept.
  const stored = own && storedText(own.draft);
  const draft = own && (stored === null || stored === lastText) ? own.draft : newDraftId();
  const isOwn = (text !== lastText || stored === text) && !isUntouched() && text.trim() !== "";
  const behind = isOwn && saveDraft(draft, state.work);
  if (behind) lastText = text;
  else if (isOwn && !state.notices.length) {
    const text =
      "This browser cannot keep a draft of this text. Use Share or Export before you close the tab.";
    update({ notices: [{ kind: "no-draft", text }] });
  }
  if (!own) history.pushState({ draft, behind }, "", behind ? BARE : undefined);
  else if (own.behind !== behind || own.draft !== draft)
    history.replaceState({ draft, behind }, "");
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

export function startHistory() {
  edits.addEventListener("change", onEdit);
  edits.addEventListener("open", () => (lastText = state.work.text));
  edits.addEventListener("replace", keepDraftAside);
  addEventListener("popstate", followAddress);
  watch(() => [state.settled, state.read, state.offered], schedule);
  return followAddress();
}
