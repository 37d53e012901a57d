// Share gives a permalink, and Embed an iframe for it.
import { permalink } from "../address/history.js";
import { root } from "../assets.js";
import { button, byId, h } from "../dom.js";
import { stopSearch } from "../engine/compute.js";
import { messageOf } from "../engine/python.js";
import { currentView, state, until } from "../state.js";
import { copy, download, openDialog, outputBox, say } from "./dialog.js";

const saveFile = () =>
  button("Download the text as a file", () => download(state.work.text, "panel.dag"));

/**
 * @param {string} title
 * @param {string} hint
 * @param {(link: string) => string} wrap
 * @param {HTMLInputElement} [option] A choice that `wrap` reads.
 */
async function offer(title, hint, wrap, option) {
  const box = outputBox(title, 5);
  const caution = h("div", { class: "bar" });
  const choice = option && h("label", { class: "chip" }, option, "Readers may edit the text");
  openDialog(
    title,
    h("p", {}, hint),
    choice,
    box,
    caution,
    button("Copy", () => copy(box.value), { class: "primary" }),
  );
  try {
    say(state.stage ? "Waiting for Python…" : "");
    if (currentView().asDrawn) await until(() => !state.searching && !state.pending);
    else if (!state.stage) {
      await until(() => state.read || !state.searching);
      // A link holds the order on show, so a running search ends here.
      if (state.searching) await stopSearch();
    }
    const { link, warnings } = await permalink(`${root}index.html`);
    if (state.problem)
      caution.append(
        h("p", { class: "bad" }, "The text has an error, which readers will see too."),
      );
    if (warnings.length) caution.append(h("p", { class: "bad" }, warnings), saveFile());
    const renew = () => copy((box.value = wrap(link)));
    option?.addEventListener("change", renew);
    await renew();
  } catch (error) {
    caution.append(h("p", { class: "bad" }, messageOf(error)), saveFile());
  }
}

/**
 * @param {string} link
 * @param {boolean} editable
 */
function snippet(link, editable) {
  const escaped = link.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const address = escaped.replace(/index\.html#/, `embed.html${editable ? "?edit" : ""}#`);
  const { view } = state.work;
  const consensus = ["", "why", "reduction"].includes(view) ? byId("consensus").offsetHeight : 0;
  const height = 200 + consensus + byId("view").offsetHeight + (editable ? 200 : 0);
  // Without data-external, Pandoc would try to copy the page into a self-contained document.
  return `<iframe src="${address}" title="Consensus DAG" width="100%" height="${height}" style="border:0" loading="lazy" data-external="1"></iframe>`;
}

export const openShare = () =>
  offer(
    "Share",
    "This link holds the text, the result found and the view. None of it is sent to a server.",
    (link) => link,
  );

export function openEmbed() {
  const editable = h("input", { type: "checkbox" });
  return offer(
    "Embed",
    "Paste this into a web page, a slide or a course platform. On a page of your own, also load embed-host.js from this site, and the height will follow the content.",
    (link) => snippet(link, editable.checked),
    editable,
  );
}
