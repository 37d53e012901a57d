// The non-equivalent optimal consensuses, one at a time.
import { button, fill, h, isEmbed } from "../dom.js";
import { KINDS, legend, picture } from "../picture/draw.js";
import { writeSettings } from "../parts/settings.js";
import { edit, state } from "../state.js";

/** @param {ConsensusContext} context */
export function render({ layout, show }) {
  show("paper.optima", {}, ({ classes, complete, parameters, counting, scope }) => {
    const [stage, place] = [h("div"), h("span", { "aria-live": "polite" })];
    const count = classes.length;
    let index = Math.min(state.work.step, count - 1);
    const draw = () => {
      const { edges, order, independences } = classes[index];
      fill(
        place,
        `Optimum ${index + 1} of ${count}`,
        independences !== null &&
          `, with ${independences} independence${independences === 1 ? "" : "s"}`,
      );
      fill(
        stage,
        picture(layout, edges, `Optimum ${index + 1}`),
        h("p", { class: "hint" }, `One order that gives it: ${order.join(", ")}`),
      );
    };
    /** @param {number} by */
    const flip = (by) => () => {
      index = (index + by + count) % count;
      edit({ step: index });
      draw();
    };
    draw();
    const finding =
      count === 1
        ? `All DAGs with the minimum of ${parameters}${scope} are equivalent.`
        : `${complete ? "" : "More than "}${count} non-equivalent DAGs have the minimum of ${parameters}${scope}.`;
    return [
      h("p", { class: "finding" }, finding),
      h(
        "div",
        { class: "controls" },
        count > 1 && [button("Previous", flip(-1)), button("Next", flip(1))],
        place,
        count > 1 &&
          !isEmbed &&
          button("Make it the consensus", () => writeSettings({ order: classes[index].order }), {
            "data-key": "pin",
          }),
      ),
      stage,
      legend(...KINDS),
      classes[0].independences !== null && h("p", { class: "hint" }, counting),
    ];
  });
}
