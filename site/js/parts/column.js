// The width that pictures have, which decides how they are laid out.
import { byId } from "../dom.js";
import { state, update } from "../state.js";

// In px.
const PADDING = 50; // of a picture's card, and a scroll bar that may yet appear
const NARROWEST = 300;
const STEP = 40; // a smaller change is not worth a new layout

/** Whether pictures have no more than the width of a phone. */
export const isNarrow = () => state.placing.width < 480;

export function measureColumn() {
  const measured = byId("answer").clientWidth;
  const width = Math.max(NARROWEST, measured - PADDING);
  const change = width - state.placing.width;
  if (measured && (change > STEP || change < -STEP / 4 || !state.panel))
    update({ placing: { ...state.placing, width } });
}
