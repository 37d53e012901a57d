// A node's label, in one or several lines, and the size of the box that holds it.

export const FONT = '14px system-ui, -apple-system, "Segoe UI", sans-serif';
export const LINE_HEIGHT = 16;
const LONGEST_LABEL = 40;
// A label may break after a space or punctuation, and where a capital follows a small letter.
const BREAKS = /(?<=[\s_./-])(?=\S)|(?<=\p{Ll})(?=\p{Lu})/u;

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
ruler.font = FONT;

/** @param {string} text */
const widthOf = (text) => ruler.measureText(text.trimEnd()).width;

/**
 * @param {string} name
 * @param {number} widest Longer lines are broken.
 * @returns {Label}
 */
export function labelOf(name, widest = Infinity) {
  const isLong = name.length > LONGEST_LABEL + 8;
  const text = isLong ? `${[...name].slice(0, LONGEST_LABEL).join("")}…` : name;
  const pieces = text.split(BREAKS).flatMap((word) => (widthOf(word) > widest ? [...word] : word));
  const lines = [""];
  for (const piece of pieces) {
    if (lines.at(-1) && widthOf(lines.at(-1) + piece) > widest) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  const padding = widest === Infinity ? 22 : 14;
  const width = Math.max(34, Math.max(...lines.map(widthOf)) + padding);
  return { lines, width, height: 14 + LINE_HEIGHT * lines.length };
}
