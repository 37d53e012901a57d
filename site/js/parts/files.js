// Files, chosen, dropped or pasted, become blocks in the editor. They never leave the browser.
import { button, byId, h, labelled, refill } from "../dom.js";
import { call, messageOf } from "../engine/python.js";
import { awaited, edit, isUntouched, state, update, watch } from "../state.js";
import { source } from "./editor.js";
import { cures } from "./notices.js";

const MOST_BYTES = 50 * 2 ** 20;

/** @typedef {{text: string, contents: [string, string][], transpose?: boolean, names?: string, labels?: boolean}} Batch */

/** @type {{batch: Batch, result: string, matrix: boolean} | undefined} The last files, and the text that they left. */
let latest;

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

/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/**
 * Add a batch, after those that came before it. If the text changes meanwhile, start again from it.
 * @param {() => Promise<Batch | null>} batchNow
 * @param {string[]} refused
 */
function add(batchNow, refused = []) {
  const task = async () => {
    let before, batch, reply;
    do {
      before = state.work.text;
      batch = await batchNow();
      reply = batch && (await call("files", batch));
    } while (state.work.text !== before);
    if (!batch) return;
    if (reply.text !== null || reply.matrix)
      latest = { batch, result: reply.text ?? before, matrix: reply.matrix };
    if (reply.text !== null) {
      if (!batch.text) update({ shown: null, score: null }); // they are of another panel
      edit({ text: reply.text, ...(!batch.text && { off: [], view: "", step: 0, query: {} }) });
    }
    update({ refused: [...refused, ...reply.problems], notices: reply.notices });
  };
  return awaited(
    () =>
      (queue = queue
        .then(task)
        .catch((error) => update({ refused: [...refused, messageOf(error)] }))),
  );
}

const lastBatch = () => (latest?.result === state.work.text ? latest.batch : undefined);
const lastMatrices = () => (latest?.matrix ? lastBatch() : undefined);

/** @param {Partial<Batch>} options With these, read the last files again, or else the text. */
const reread = (options) =>
  add(async () => ({ ...(lastBatch() ?? (await batchOf("", state.work.text))), ...options }));

/**
 * @param {string} text
 * @param {string} pasted
 * @returns {Promise<Batch>}
 */
const batchOf = async (text, pasted) => ({
  text,
  contents: [["pasted", await base64(new Blob([pasted]))]],
});

/** @param {File[]} files */
function open(files) {
  /** @type {string[]} */
  const refused = [];
  /** @param {File} file */
  const read = async (file) => {
    const data = file.size > MOST_BYTES ? null : await base64(file).catch(() => null);
    if (data !== null) return /** @type {Batch["contents"]} */ ([[file.name, data]]);
    const cause =
      file.size > MOST_BYTES
        ? "The file is larger than 50 MB, which is the limit."
        : "This cannot be read. If it is a folder, choose the files in it.";
    refused.push(`${file.name}: ${cause}`);
    return [];
  };
  const contents = Promise.all(files.map(read));
  add(async () => {
    // An untouched example gives way. After matrices, a file joins them, as it may hold their names.
    const text = isUntouched() ? "" : state.work.text;
    const last = lastMatrices() ?? { text, contents: [] };
    return { ...last, contents: [...last.contents, ...(await contents).flat()] };
  }, refused);
}

/**
 * A pasted graph that cannot stand beside the rest of the text as it is, is treated as a file.
 * @param {ClipboardEvent} event
 */
function onPaste({ clipboardData }) {
  const pasted = clipboardData?.getData("text/plain").replace(/\r\n?/g, "\n");
  if (!pasted) return void (clipboardData?.files.length && open([...clipboardData.files]));
  const [start, whole] = [
    source.selectionStart,
    source.selectionEnd - source.selectionStart === source.value.length,
  ];
  if (whole) return;
  const batchNow = async () => {
    const { text } = state.work;
    const at = text.startsWith(pasted, start) ? start : text.indexOf(pasted);
    if (at < 0) return null;
    const rest = text.slice(0, at) + text.slice(at + pasted.length);
    return (await call("files.paste", { text, rest, pasted })).apart ? batchOf(rest, pasted) : null;
  };
  source.addEventListener("input", () => add(batchNow), { once: true });
}

function renderMatrixControls() {
  const last = lastMatrices();
  if (!last && !state.panel?.matrix) return refill(byId("matrix"));
  const flip = h("input", {
    type: "checkbox",
    checked: last?.transpose,
    "data-key": "transpose",
    onchange: () => reread({ transpose: flip.checked }),
  });
  const names = h("input", {
    value: last?.names,
    placeholder: "A, B, C",
    "data-key": "names",
    onchange: () => reread({ names: names.value }),
  });
  return refill(
    byId("matrix"),
    h("label", { class: "chip" }, flip, "Transpose: column → row"),
    labelled("Names, if it has none", names),
  );
}

cures.set("unused-labels", () => button("Use the labels as names", () => reread({ labels: true })));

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
  watch(() => [state.work.text, state.panel, latest], renderMatrixControls);
}
