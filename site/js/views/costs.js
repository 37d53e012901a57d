// Who costs what: the best count with each input left out.
import { h, table } from "../dom.js";

/** @typedef {{name: string, parameters: string, saving: string, share: number, optimal: boolean}} Cost */

/** @param {ViewContext} context */
export function render({ show }) {
  show("costs", {}, ({ more, total, rows }) => {
    const cells = /** @type {Cost[]} */ (rows).map(
      ({ name, parameters, saving, share, optimal }) => {
        const bar = h("span", { class: "meter" });
        bar.style.setProperty("--share", `${100 * Math.max(0, share)}%`);
        return [name, bar, `${parameters} (${optimal ? "proven" : "best found"})`, saving];
      },
    );
    return [
      h(
        "p",
        { class: "finding" },
        `With all inputs the best count is ${total}. The larger the saving, the more an input’s view adds to the model.`,
      ),
      table(
        ["Left out", "Share saved", "Parameters", "Saving"],
        cells,
        "The count with each input left out",
      ),
      /** @type {Cost[]} */ (rows).some(({ share }) => share < 0) &&
        h(
          "p",
          { class: "hint" },
          "A saving is below 0 where that input alone disputes an arc: without it, the arc’s direction must be kept too.",
        ),
      more && h("p", { class: "hint" }, "Searching…"),
    ];
  });
}
