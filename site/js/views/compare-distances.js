// The heat map of the distances between the inputs. A cell leads to the picture of its two graphs.
import { button, h } from "../dom.js";
import { editQuery } from "../state.js";
import { byClass, classMenu, grid, shortened } from "./compare-parts.js";

/**
 * A band is the inputs of one row and column: a single one, unless there are very many.
 * @typedef {{bands: string[][], groups: (number | null)[], cells: (number | null)[][]}} HeatMap
 */

/** @type {Record<string, [rows: number, columns: number]>} */
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @param {ViewContext} context */
export function distances({ query, show, offer }) {
  const classes = byClass(query);
  show("compare.distances", { classes }, (reply) => {
    offer({ notices: reply.notices });
    const finding = h("p", { class: "finding" }, reply.finding);
    if (!reply.bands.length) return finding;
    const subject = classes ? "the equivalence classes of two graphs" : "two graphs";
    const use =
      reply.bands[0].length > 1
        ? `A row stands for up to ${reply.bands[0].length} of them, with their mean distance.`
        : "Choose a cell to see the differences.";
    const hint = `A cell counts the pairs of variables on which ${subject} differ. Alike graphs stand together. ${use}`;
    return [finding, h("p", {}, reply.outliers), heatMap(reply), h("p", { class: "hint" }, hint)];
  });
  return classMenu(query);
}

/** @param {HeatMap} map */
function heatMap({ bands, groups, cells }) {
  const known = cells.flat().filter((cell) => cell !== null);
  const most = Math.max(0, ...known);
  // The scale covers at least half the range, so that nearly equal distances look nearly equal.
  const least = Math.min(Math.floor(most / 2), ...known);
  const isBanded = bands[0].length > 1;
  const more = bands.map(({ length }) => (length > 1 ? ` and ${length - 1} more` : ""));
  const labels = shortened(bands.map(([name]) => name)).map((text, i) => ({
    text: text + more[i],
    title: bands[i][0] + more[i],
  }));

  /** @type {(distance: number | null, i: number, j: number) => Child} */
  function cell(distance, i, j) {
    if (distance === null) return h("td", {}, i !== j && "n/a");
    const [[first], [second]] = [bands[i], bands[j]];
    const isEquivalent = groups[i] !== null && groups[i] === groups[j];
    const title = `${labels[i].title} and ${labels[j].title}: ${distance}${isEquivalent ? ", equivalent" : ""}`;
    const open = () => {
      // The cell is about to disappear, so the focus passes to the part that opens.
      /** @type {HTMLElement} */ (document.querySelector(".ways [data-key=difference]")).focus();
      editQuery({ show: "difference", first, second });
    };
    const element = h(
      "td",
      { class: isEquivalent ? "heat equivalent" : "heat", title },
      isBanded
        ? String(distance)
        : button(String(distance), open, { tabindex: -1, "aria-label": title }),
    );
    element.style.setProperty("--heat", `${(100 * (distance - least)) / (most - least || 1)}%`);
    return element;
  }

  const rows = cells.map((row, i) =>
    h(
      "tr",
      {},
      h("th", { scope: "row", title: labels[i].title }, labels[i].text),
      row.map((distance, j) => cell(distance, i, j)),
    ),
  );
  const table = grid("distances", "Distances between the inputs", "Distance", labels, rows);
  walkable(table, rows);
  const entries = [
    least < most && [`${least} `, h("i", { class: "swatch scale" }), `${most}`],
    table.querySelector(".equivalent") && [h("i", { class: "swatch equivalent" }), "equivalent"],
    table.querySelector("td:not(.heat, :empty)") && "n/a: a graph has no equivalence class",
  ];
  const items = entries.map((entry) => entry && h("li", {}, entry));
  return [table, h("ul", { class: "legend" }, items)];
}

/**
 * Make the table's buttons one tab stop, and let the arrow keys move among them.
 * @param {HTMLElement} table
 * @param {HTMLTableRowElement[]} rows
 */
function walkable(table, rows) {
  table.querySelector("button")?.setAttribute("tabindex", "0");
  table.addEventListener("keydown", (event) => {
    const from = /** @type {HTMLElement} */ (event.target);
    const [cell, move] = [from.closest("td"), MOVES[event.key]];
    if (!cell || !move) return;
    event.preventDefault();
    let [i, j] = [rows.findIndex((row) => row.contains(cell)), cell.cellIndex];
    while (rows[(i += move[0])]?.cells[(j += move[1])]) {
      const next = rows[i].cells[j].querySelector("button");
      if (!next) continue;
      [from.tabIndex, next.tabIndex] = [-1, 0];
      return next.focus();
    }
  });
}
