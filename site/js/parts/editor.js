// The text box, with line numbers and a mark on the faulty line.
import { byId } from "../dom.js";
import { edit, state, watch } from "../state.js";
import { measureColumn } from "./column.js";
import { mountUndo } from "./undo.js";

export const source = /** @type {HTMLTextAreaElement} */ (byId("source"));

export function mountEditor() {
  const [gutter, mark] = [byId("gutter"), byId("faulty-line")];
  const scroll = () =>
    source.parentElement?.style.setProperty("--scroll", `${-source.scrollTop}px`);
  source.addEventListener("scroll", scroll);
  source.addEventListener("input", () => edit({ text: source.value }));

  mountUndo(source);
  source.readOnly = false; // until now, what was typed would have been overwritten

  let numbered = 0;
  watch(
    () => [state.work.text],
    () => {
      if (source.value !== state.work.text) source.value = state.work.text;
      const lines = state.work.text.split("\n").length;
      if (lines !== numbered)
        gutter.textContent = Array.from({ length: lines }, (_, i) => i + 1).join("\n");
      numbered = lines;
      scroll();
    },
  );
  watch(
    () => [state.problem],
    () => {
      const line = state.problem?.line;
      mark.hidden = !line;
      mark.dataset.line = String(line ?? "");
      mark.style.setProperty("--line", String(line ?? 0));
      source.setAttribute("aria-invalid", String(Boolean(line)));
    },
  );
}

/** @param {boolean} folded */
export function fold(folded) {
  document.body.classList.toggle("folded", folded);
  byId("fold").textContent = folded ? "Show the text" : "Hide the text";
  byId("fold").ariaExpanded = String(!folded);
  measureColumn();
}

export function mountFolding() {
  byId("fold").onclick = () => fold(!document.body.classList.contains("folded"));
}

/** @param {number} line */
export function goToLine(line) {
  fold(false);
  const lines = source.value.split("\n");
  const start = lines.slice(0, line - 1).join("\n").length + (line > 1 ? 1 : 0);
  source.focus();
  source.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  source.scrollTop = (line - 3) * parseFloat(getComputedStyle(source).lineHeight);
}
