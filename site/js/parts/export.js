// Export: any graph on the page, in any format, by copy or by download.
import { button, fill, h, labelled, select } from "../dom.js";
import { layOut } from "../engine/layout.js";
import { call, messageOf } from "../engine/python.js";
import { png, standalone, svgText } from "../picture/image.js";
import { currentView, state } from "../state.js";
import { copy, download, openDialog, outputBox, say } from "./dialog.js";

/** @typedef {{text: string, extension: string, warnings?: string[], image?: SVGSVGElement}} Exported */

/**
 * @param {Subject} subject
 * @param {string} format
 * @param {Frame} frame
 * @returns {Promise<Exported>}
 */
async function exported({ label, job, args, edges, layout, marks }, format, frame) {
  if (format !== "svg" && format !== "png") {
    if (!job) throw new Error("This is only a picture. Choose SVG or PNG.");
    return call(job, { ...args, format });
  }
  if (!edges) throw new Error("A picture holds one graph. Choose one, or another format.");
  layout ??= await layOut(frame);
  if (!layout) throw new Error("This graph is too large for a picture. Choose another format.");
  const image = standalone(layout, edges, label, marks);
  return {
    text: svgText(image),
    extension: `.${format}`,
    image: format === "png" ? image : undefined,
  };
}

/**
 * What the open view offers, then the consensus if it is on show, then the inputs.
 * @param {Panel} panel
 * @param {Answer} [answer]
 * @returns {Subject[]}
 */
function subjectsOf(panel, answer) {
  /** @type {(subject: string, name?: string) => Pick<Subject, "job" | "args">} */
  const written = (subject, name = "") => ({ job: "exchange.export", args: { subject, name } });
  const all = [
    ...state.offered.subjects,
    answer && {
      label: "The consensus",
      file: "consensus",
      edges: answer.edges,
      ...written("consensus"),
    },
    { label: "All inputs", file: "panel", ...written("panel") },
    ...panel.inputs.flatMap(({ name, nodes, edges }, i) => [
      { label: name, file: name, edges, marks: { own: nodes }, ...written("input", name) },
      answer && {
        label: `MDI map of ${name}`,
        file: `${name}-map`,
        edges: answer.maps[i],
        ...written("map", name),
      },
    ]),
  ];
  return all.filter((subject) => subject !== undefined);
}

export function openExport() {
  const panel = /** @type {Panel} */ (state.panel);
  const answer = currentView().asDrawn ? undefined : state.shown?.answer;
  const subjects = subjectsOf(panel, answer);
  const what = select(
    subjects.map(({ label }, i) => [String(i), label]),
    "0",
    renew,
  );
  const format = select(
    [...panel.formats, ["svg", "SVG picture"], ["png", "PNG picture"]],
    subjects[0].job ? "text" : "svg",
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
      const { text, extension, warnings, image } = await exported(
        subject,
        format.value,
        (answer ?? panel).frame,
      );
      if (choice !== what.value + format.value) return;
      box.value = text;
      box.hidden = Boolean(image);
      const file = subject.file + extension;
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
