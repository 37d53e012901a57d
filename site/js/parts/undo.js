// Undo and redo for the editor. The browser's own break whenever the page rewrites the text, as it
// does to pin an order or add a file.
import { edit, edits, state } from "../state.js";

const BURST = 800; // ms; keystrokes closer together than this are undone as one
const MOST_CHARACTERS = 20_000_000;

/** @param {HTMLTextAreaElement} source */
export function mountUndo(source) {
  /** @type {Record<"undo" | "redo", string[]>} */
  const stacks = { undo: [], redo: [] };
  let [present, typedAt, typing] = [state.work.text, 0, false];

  edits.addEventListener("open", () => {
    stacks.undo.length = stacks.redo.length = 0;
    present = state.work.text;
  });
  edits.addEventListener("change", () => {
    if (state.work.text === present) return;
    if (!typing || performance.now() - typedAt > BURST) stacks.undo.push(present);
    while (stacks.undo.length > 1 && stacks.undo.length * present.length > MOST_CHARACTERS)
      stacks.undo.shift();
    stacks.redo.length = 0;
    [present, typedAt, typing] = [state.work.text, typing ? performance.now() : 0, false];
  });

  /**
   * @param {Event} event
   * @param {boolean} back
   */
  function travel(event, back) {
    event.preventDefault();
    const text = (back ? stacks.undo : stacks.redo).pop();
    if (text === undefined) return;
    (back ? stacks.redo : stacks.undo).push(present);
    let same = 0;
    while (same < text.length && text.at(-1 - same) === present.at(-1 - same)) same++;
    [present, typedAt] = [text, 0];
    edit({ text });
    source.setSelectionRange(text.length - same, text.length - same);
  }
  source.addEventListener("beforeinput", (event) => {
    typing = /^(insertText|insertCompositionText|deleteContent)/.test(event.inputType);
    if (event.inputType.startsWith("history")) travel(event, event.inputType === "historyUndo");
  });
  // Anywhere on the page, since controls write lines too; but other text boxes have their own undo.
  addEventListener("keydown", (event) => {
    const { target } = event;
    const isElsewhere =
      target instanceof Element && target.closest("textarea, input:not([type]), dialog");
    if (isElsewhere && target !== source) return;
    const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase();
    if (key === "z" || key === "y") travel(event, key === "z" && !event.shiftKey);
  });
}
