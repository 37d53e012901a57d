// The dialog that writes a `tiers:` line: which variables come first, and which last.
import { button, h, select, table } from "../dom.js";
import { state } from "../state.js";
import { spell } from "../views/names.js";
import { closeDialog, openDialog } from "./dialog.js";
import { writeSettings } from "./settings.js";

const PLACES = [
  ["", "In between"],
  ["first", "First"],
  ["last", "Last"],
];

/**
 * The first and last variables, if the tiers say no more than that.
 * @param {Panel["tiers"]} lines
 */
function firstAndLast(lines) {
  if (!lines.length) return [[], []];
  const [line] = lines;
  const rest = line.indexOf(null);
  const isSimple = lines.length === 1 && rest >= 0 && rest <= 1 && line.length - rest <= 2;
  return isSimple ? [line[rest - 1] ?? [], line[rest + 1] ?? []] : null;
}

export function openTiers() {
  const { nodes, tiers } = /** @type {Panel} */ (state.panel);
  const stated = firstAndLast(tiers);
  const [first, last] = stated ?? [[], []];
  const menus = nodes.map((name) => {
    const place = first.includes(name) ? "first" : last.includes(name) ? "last" : "";
    return Object.assign(
      select(PLACES, place, () => {}),
      { ariaLabel: name },
    );
  });
  function apply() {
    const [early, late] = ["first", "last"].map((place) =>
      nodes.filter((_, i) => menus[i].value === place),
    );
    const line = [spell(early), "*", spell(late)].filter(Boolean);
    writeSettings({ tiers: line.length > 1 ? line.join(" < ") : null });
    closeDialog();
  }
  openDialog(
    "What comes first and last",
    h(
      "p",
      {},
      "No arc will point into a first variable from a later one, such as into age, or out of a last variable to an earlier one, such as out of the outcome. For more than three tiers, edit the “tiers:” line that this writes.",
    ),
    !stated && h("p", { class: "bad" }, "The text has other tiers, which this will replace."),
    table(
      ["Variable", "Comes"],
      nodes.map((name, i) => [name, menus[i]]),
      "Variables",
    ),
    button("Write the line", apply, { class: "primary" }),
  );
}
