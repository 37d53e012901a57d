// Export: any graph on the page, in any format, by copy or by download.
import { button, byId, fill, h, labelled, select } from "../dom.js";
import { call, messageOf } from "../engine/python.js";
import { png, standalone, svgText } from "../picture/image.js";
import { state, watch } from "../state.js";
import { copy, download, openDialog, outputBox, say } from "./dialog.js";

/** @typedef {{label: string, subject: string, name: string, edges?: Edge[]}} Subject */
/** @typedef {{text: string, extension: string, warnings?: string[], image?: SVGSVGElement}} Exported */

export function mountExport() {
  const opener = /** @type {HTMLButtonElement} */ (byId("export"));
  opener.addEventListener("click", () => state.shown && openExport(state.shown));
  watch(
    () => [state.settled],
    () => (opener.disabled = !state.settled),
  );
}

/**
 * @param {Subject} subject
 * @param {string} format
 * @param {Layout | null} layout
 * @returns {Promise<Exported>}
 */
async function exported({ label, subject, name, edges }, format, layout) {
  if (format !== "svg" && format !== "png") return call("export", { subject, name, format });
  if (!edges || !layout)
    throw new Error("A picture holds one drawn DAG. Choose one, or another format.");
  const image = standalone(layout, edges, label);
  return {
    text: svgText(image),
    extension: `.${format}`,
    image: format === "png" ? image : undefined,
  };
}

/** @param {Shown} shown */
function openExport({ answer, layout }) {
  /** @type {Subject[]} */
  const subjects = [
    { label: "The consensus", subject: "consensus", name: "", edges: answer.edges },
    { label: "All inputs", subject: "panel", name: "" },
    ...answer.inputs
      .filter(({ on }) => on)
      .flatMap(({ name, edges, map }) => [
        { label: name, subject: "input", name, edges },
        { label: `MDI map of ${name}`, subject: "map", name, edges: map },
      ]),
  ];
  const what = select(
    subjects.map(({ label }, i) => [String(i), label]),
    "0",
    renew,
  );
  const format = select(
    [...answer.formats, ["svg", "SVG picture"], ["png", "PNG picture"]],
    "text",
    renew,
  );
  const box = outputBox("Exported text", 12);
  const outcome = h("div", { "aria-live": "polite" });

  async function renew() {
    const choice = what.value + format.value;
    const subject = subjects[Number(what.value)];
    fill(outcome);
    say("");
    try {
      const { text, extension, warnings, image } = await exported(subject, format.value, layout);
      if (choice !== what.value + format.value) return;
      box.value = text;
      box.hidden = Boolean(image);
      const file = `${subject.name || subject.subject}${subject.subject === "map" ? "-map" : ""}${extension}`;
      fill(
        outcome,
        image && h("div", { class: "preview" }, image),
        warnings?.map((warning) => h("p", { class: "bad" }, warning)),
        h(
          "div",
          { class: "controls" },
          button("Copy", () => copy(image ? png(image) : text), { class: "primary" }),
          button("Download", async () => download(image ? await png(image) : text, file)),
        ),
      );
    } catch (error) {
      box.hidden = true;
      fill(outcome, h("p", { class: "bad" }, messageOf(error)));
    }
  }
  openDialog(
    "Export",
    h("div", { class: "controls" }, labelled("Graph", what), labelled("Format", format)),
    box,
    outcome,
  );
  renew();
}
