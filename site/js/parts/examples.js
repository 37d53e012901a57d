// The menu of examples and drafts, and the way back to the last draft.
import { drafts } from "../address/drafts.js";
import { openDraft, openExample } from "../address/history.js";
import { examples } from "../address/link.js";
import { button, byId, fill, h } from "../dom.js";
import { replaceText, state, watch } from "../state.js";
import { fold, source } from "./editor.js";

const BLANK = "dag First {\n  A -> B -> C\n}\n\ndag Second {\n  A -> C <- B\n}\n";

export async function mountExamples() {
  const menu = /** @type {HTMLSelectElement} */ (byId("examples"));
  const all = await examples().catch(() => []);

  menu.addEventListener("change", () => {
    const draft = drafts().find(({ id }) => id === menu.value);
    if (draft) openDraft(draft);
    else if (menu.value) openExample(menu.value);
  });
  byId("new").addEventListener("click", () => {
    replaceText({ text: BLANK, view: "", step: 0, query: {} });
    fold(false);
    source.focus();
    source.select();
  });
  watch(
    () => [state.example, state.read, state.problem],
    () => {
      const { example } = state;
      const kept = drafts();
      const inUse = document.activeElement === menu; // otherwise it should say "Examples"
      const aside = kept.find(({ work }) => work.text !== state.work.text);
      fill(
        menu,
        h("option", { value: "" }, "Examples…"),
        all.map(({ slug, title }) =>
          h("option", { value: slug, selected: slug === example?.slug }, title),
        ),
        kept.length > 0 &&
          h(
            "optgroup",
            { label: "Your drafts" },
            kept.map((draft) =>
              h(
                "option",
                { value: draft.id, selected: inUse && draft.work.text === state.work.text },
                titleOf(draft),
              ),
            ),
          ),
      );
      fill(byId("about"), example?.about);
      const back = () => {
        if (aside) openDraft(aside);
        source.focus();
      };
      const isDraft = kept.some(({ work }) => work.text === state.work.text);
      fill(
        byId("draft"),
        aside &&
          button(isDraft ? "Previous draft" : "Back to your draft", back, { class: "quiet" }),
      );
    },
  );
}

/** @param {import("../address/drafts.js").Draft} draft */
function titleOf({ time, work }) {
  const when = new Date(time).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" });
  return `${when}: ${work.text.slice(0, 200).replace(/\s+/g, " ").trim().slice(0, 30)}`;
}
