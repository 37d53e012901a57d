// The page's one dialog, and the two ways in which text leaves it: copy and download.
import { button, byId, fill, h } from "../dom.js";

const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));
const status = h("p", { role: "status", class: "hint" });

/** @param {string} text */
export const say = (text) => void fill(status, text);

export const closeDialog = () => dialog.close();

/**
 * @param {string} title
 * @param {Child[]} content
 */
export function openDialog(title, ...content) {
  const head = h(
    "div",
    { class: "bar" },
    h("h2", { id: "dialog-title" }, title),
    button("Close", closeDialog),
  );
  say("");
  fill(dialog, head, content, status);
  if (!dialog.open) dialog.showModal();
}

/**
 * @param {string} label
 * @param {number} rows
 */
export function outputBox(label, rows) {
  const box = h("textarea", {
    readonly: true,
    rows,
    "aria-label": label,
    onfocus: () => box.select(),
  });
  return box;
}

/** @param {string | Promise<Blob>} content Text, or a PNG. */
export async function copy(content) {
  try {
    if (typeof content === "string") await navigator.clipboard.writeText(content);
    else await navigator.clipboard.write([new ClipboardItem({ "image/png": content })]);
    say("Copied to the clipboard.");
  } catch {
    say("The browser did not allow copying. Select the text and copy it yourself, or download it.");
  }
}

/**
 * @param {string | Blob} content
 * @param {string} name
 */
export function download(content, name) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
