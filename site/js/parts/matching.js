// The dialog that writes `same:` lines, for variables that inputs know by different names.
import { button, h, refill, select, table } from "../dom.js";
import { call, messageOf } from "../engine/python.js";
import { closeDialog, openDialog } from "./dialog.js";
import { applyRemedies } from "./settings.js";

/** @typedef {{name: string, where: string, others: string[]}} Unmatched */

export async function openMatching() {
  const content = h("div");
  openDialog("Match up variables", content);
  try {
    const { variables, omitted } = await call("matching", {});
    refill(content, variables.length ? choices(variables, omitted) : nothingToMatch());
  } catch (error) {
    refill(content, h("p", { class: "bad" }, messageOf(error)));
  }
}

const nothingToMatch = () =>
  h(
    "p",
    {},
    "Some inputs lack variables, but none has another variable in their place. To merge two names all the same, write a line such as “same: Smoking = smoker”.",
  );

/**
 * @param {Unmatched[]} variables
 * @param {number} omitted
 */
function choices(variables, omitted) {
  const menus = variables.map(({ name, others }) => {
    const options = [["", "No other"], ...others.map((other) => [other])];
    return Object.assign(
      select(options, "", () => {}),
      { ariaLabel: `${name} is the same as` },
    );
  });
  function apply() {
    const pairs = variables.map(({ name }, i) => [menus[i].value, name]).filter(([other]) => other);
    applyRemedies(pairs.map((pair) => ["same", pair]));
    closeDialog();
  }
  const rows = variables.map(({ name, where }, i) => [name, where, menus[i]]);
  return [
    h(
      "p",
      {},
      "Only some inputs have these variables. If one is another’s name for the same thing, choose the name to keep. Each menu lists the variables that share no input with it, likeliest first.",
    ),
    table(["Variable", "In", "Is the same as"], rows, "Variables that some inputs lack"),
    omitted > 0 &&
      h("p", { class: "hint" }, `${omitted} more will be listed once these are matched.`),
    h("p", {}, button("Write the lines", apply, { class: "primary" })),
  ];
}
