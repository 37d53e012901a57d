// Files, chosen, dropped or pasted, become blocks in the editor. They never leave the browser.
import { byId, h, labelled, refill } from "../dom.js";
import { call, messageOf } from "../engine/python.js";
import { awaited, edit, state, update, watch } from "../state.js";
import { source } from "./editor.js";

const MOST_BYTES = 50 * 2 ** 20;

/** @typedef {{text: string, contents: [string | null, string][], transpose: boolean, names: string}} Batch */

/** @type {{batch: Batch, result: string} | undefined} The last files that held a matrix. */
let matrices;

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:(.*?base64,)?/, ""));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/**
 * @param {Batch} batch
 * @param {string[]} refused
 */
async function add(batch, refused = []) {
  const before = state.work.text;
  try {
    const { text, problems, notices, matrix } = await call("files", batch);
    if (state.work.text !== before)
      return update({ refused: ["The text changed while the files were read. Open them again."] });
    if (text !== null) {
      matrices = matrix ? { batch, result: text } : undefined;
      edit({ text, ...(!batch.text && { off: [], view: "", step: 0, query: {} }) });
    }
    update({ refused: [...refused, ...problems], notices });
  } catch (error) {
    update({ refused: [...refused, messageOf(error)] });
  }
}

/** @param {File[]} files */
function open(files) {
  return awaited(async () => {
    /** @type {Batch["contents"]} */
    const contents = [];
    const refused = [];
    for (const file of files) {
      if (file.size > MOST_BYTES)
        refused.push(`${file.name}: The file is larger than 50 MB, which is the limit.`);
      else
        await base64(file).then(
          (data) => contents.push([file.name, data]),
          () =>
            refused.push(
              `${file.name}: This cannot be read. If it is a folder, choose the files in it.`,
            ),
        );
    }
    // An untouched example gives way; the user's own text does not.
    await add(
      { text: state.example ? "" : state.work.text, contents, transpose: false, names: "" },
      refused,
    );
  });
}

/**
 * A graph in another format cannot stand inside DSL text, so it is treated as a file.
 * @param {ClipboardEvent} event
 */
async function onPaste(event) {
  const pasted = event.clipboardData?.getData("text/plain");
  if (!pasted)
    return event.clipboardData?.files.length ? open([...event.clipboardData.files]) : undefined;
  const rest =
    source.value.slice(0, source.selectionStart) + source.value.slice(source.selectionEnd);
  if (!rest.trim()) return;
  const text = state.example && rest === state.work.text ? "" : rest;
  await new Promise((resolve) => source.addEventListener("input", resolve, { once: true }));
  const after = source.value;
  await awaited(async () => {
    const { foreign } = await call("paste", { pasted }).catch(() => ({ foreign: false }));
    const contents = /** @type {Batch["contents"]} */ ([[null, await base64(new Blob([pasted]))]]);
    if (foreign && source.value === after)
      await add({ text, contents, transpose: false, names: "" });
  });
}

function renderMatrixControls() {
  const last = matrices?.result === state.work.text ? matrices.batch : undefined;
  if (!last && !state.shown?.answer.matrix) return refill(byId("matrix"));
  /** @param {Partial<Batch>} changes */
  const reread = (changes) =>
    awaited(async () => {
      const typed = async () => [[null, await base64(new Blob([state.work.text]))]];
      const contents = /** @type {Batch["contents"]} */ (last?.contents ?? (await typed()));
      await add({ text: "", transpose: false, names: "", ...last, contents, ...changes });
    });
  const turn = h("input", {
    type: "checkbox",
    checked: last?.transpose,
    "data-key": "turn",
    onchange: () => reread({ transpose: turn.checked }),
  });
  const names = h("input", {
    value: last?.names,
    placeholder: "A, B, C",
    "data-key": "names",
    onchange: () => reread({ names: names.value }),
  });
  return refill(
    byId("matrix"),
    h("label", { class: "chip" }, turn, "Transpose: column → row"),
    labelled("Names, if it has none", names),
  );
}

export function mountFiles() {
  const picker = /** @type {HTMLInputElement} */ (byId("files"));
  const openChosen = () => {
    if (picker.files?.length) open([...picker.files]);
    picker.value = "";
  };
  picker.addEventListener("change", openChosen);
  openChosen();
  /** @param {DragEvent} event */
  const onDrag = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") open([...event.dataTransfer.files]);
  };
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"]))
    addEventListener(type, onDrag);
  source.addEventListener("paste", onPaste);
  watch(() => [state.work.text, state.shown], renderMatrixControls);
}
