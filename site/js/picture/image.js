// A picture as a file of its own, in the light theme whatever the page shows.
import { h, svg } from "../dom.js";
import { drawGraph, withRoutes } from "./graph.js";
import { FONT } from "./labels.js";

const STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-linecap"];
const MOST_PIXELS = 16_000_000;

/**
 * @param {Layout} layout
 * @param {Edge[]} edges
 * @param {string} title
 * @param {Marks} marks
 * @returns {SVGSVGElement} With its styles as attributes.
 */
export function standalone(layout, edges, title, marks = {}) {
  [edges, marks] = withRoutes(edges, marks);
  const holder = h(
    "div",
    { class: "light", hidden: true },
    drawGraph(layout, edges, title, marks)[0],
  );
  document.body.append(holder);
  const { x, y, width, height } = layout.bounds;
  const shapes = [
    ...holder.querySelectorAll("path:not(.target), text:not(:has(tspan)), tspan"),
  ].map((source) => {
    const style = getComputedStyle(source);
    const styles = Object.fromEntries(STYLES.map((name) => [name, style.getPropertyValue(name)]));
    styles.opacity = getComputedStyle(source.closest("g") ?? source).opacity;
    if (source.tagName === "path") return svg("path", { d: source.getAttribute("d"), ...styles });
    const halo = styles.stroke !== "none" && { ...styles, "paint-order": "stroke" };
    return svg(
      "text",
      {
        x: source.getAttribute("x"),
        y: source.getAttribute("y"),
        fill: styles.fill,
        opacity: styles.opacity,
        ...halo,
      },
      source.textContent,
    );
  });
  holder.remove();
  const size = { viewBox: `${x} ${y} ${width} ${height}`, width, height };
  const type = {
    "font-size": 14,
    "font-family": "Helvetica, Arial, sans-serif",
    "text-anchor": "middle",
  };
  return svg(
    "svg",
    { ...size, ...type },
    svg("title", {}, title),
    svg("rect", { x, y, width, height, fill: "#fff" }),
    shapes,
  );
}

/** @param {SVGSVGElement} image */
export const svgText = (image) =>
  // XML cannot hold control characters, not even escaped.
  new XMLSerializer()
    .serializeToString(image)
    .replace(/(?![\t\n\r])\p{Cc}|[\ufffe\uffff]/gu, "\ufffd");

/**
 * Painted shape by shape, since the page's security policy lets no image load from a blob.
 * @param {SVGSVGElement} image
 * @returns {Promise<Blob>}
 */
export function png(image) {
  const { x, y, width, height } = image.viewBox.baseVal;
  const scale = Math.min(
    3,
    Math.sqrt(MOST_PIXELS / (width * height)),
    16_000 / Math.max(width, height),
  );
  const canvas = h("canvas", {
    width: Math.ceil(width * scale),
    height: Math.ceil(height * scale),
  });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.setTransform(scale, 0, 0, scale, -x * scale, -y * scale);
  pen.font = FONT;
  pen.textAlign = "center";
  for (const shape of image.querySelectorAll("path, text")) {
    const get = (/** @type {string} */ name) => shape.getAttribute(name) ?? "";
    pen.fillStyle = get("fill");
    pen.globalAlpha = Number(get("opacity"));
    const isStroked = !["", "none"].includes(get("stroke"));
    pen.strokeStyle = get("stroke");
    pen.lineWidth = parseFloat(get("stroke-width"));
    pen.lineCap = /** @type {CanvasLineCap} */ (get("stroke-linecap"));
    pen.setLineDash(
      get("stroke-dasharray")
        .match(/[\d.]+/g)
        ?.map(Number) ?? [],
    );
    if (shape.tagName === "text") {
      const words = /** @type {const} */ ([
        shape.textContent ?? "",
        Number(get("x")),
        Number(get("y")),
      ]);
      if (isStroked) pen.strokeText(...words);
      pen.fillText(...words);
      continue;
    }
    const path = new Path2D(get("d"));
    if (get("fill") !== "none") pen.fill(path);
    if (isStroked) pen.stroke(path);
  }
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error("The picture is too large for a PNG. Choose SVG.")),
    ),
  );
}
