// Places for a frame's nodes and routes for its arcs. Graphviz sees only numbers, never a name.
import { pairKey } from "../picture/geometry.js";

export const FONT = '14px system-ui, -apple-system, "Segoe UI", sans-serif';
export const MOST_NODES = 1200;
const LONGEST_LABEL = 40;
const NODE_HEIGHT = 30;
const INCH = 72;
const MARGIN = 18;
const PATIENCE = 700; // ms, after which an unwanted layout is ended rather than awaited

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);
ruler.font = FONT;

/** @param {string} name */
export const labelOf = (name) =>
  name.length > LONGEST_LABEL + 8 ? `${[...name].slice(0, LONGEST_LABEL).join("")}…` : name;

/** @type {Worker | undefined} */
let worker;
/** @type {Promise<unknown>} */
let turn = Promise.resolve();
/** @type {Map<string, Layout>} */
const recent = new Map();

export function startGraphviz() {
  return (worker ??= new Worker(new URL("layout-worker.js", import.meta.url), { type: "module" }));
}

/**
 * @param {Frame} frame
 * @param {() => boolean} wanted
 * @returns {Promise<Layout | null>} Null if it is too large, or no longer wanted.
 */
export async function layOut(frame, wanted = () => true) {
  if (frame.nodes.length > MOST_NODES) return null;
  const key = JSON.stringify(frame);
  let layout = recent.get(key);
  if (!layout) {
    const output = turn.then(() => (wanted() ? graphviz(dot(frame), wanted) : ""));
    turn = output.catch(() => {});
    const plain = await output;
    if (!plain) return null;
    layout = parse(plain, frame.nodes);
    if (recent.size >= 12) recent.clear();
    recent.set(key, layout);
  }
  return layout;
}

/**
 * @param {string} source
 * @param {() => boolean} wanted
 * @returns {Promise<string>}
 */
function graphviz(source, wanted) {
  const own = startGraphviz();
  return new Promise((resolve, reject) => {
    /** @param {{plain?: string, error?: string}} reply */
    const end = ({ plain, error }) => {
      clearInterval(timer);
      if (!plain) {
        own.terminate();
        worker = undefined;
      }
      if (error) reject(new Error(`Graphviz could not draw the pictures: ${error}`));
      else resolve(plain ?? "");
    };
    const timer = setInterval(() => wanted() || end({}), PATIENCE);
    own.onmessage = ({ data }) => end(data);
    own.onerror = () => end({ error: "it could not be loaded." });
    own.postMessage(source);
  });
}

/** @param {Frame} frame */
function dot({ nodes, arcs }) {
  const number = new Map(nodes.map((name, i) => [name, i]));
  const width = (/** @type {string} */ name) =>
    Math.max(34, ruler.measureText(labelOf(name)).width + 22);
  const quick = arcs.length > 120 ? "nslimit=4 nslimit1=8 mclimit=0.4" : "";
  // Each arc that passes a layer takes a gap of its own, so large graphs need narrow ones.
  const gap = Math.max(0.05, Math.min(0.42, 3.5 / nodes.length)).toFixed(2);
  return `digraph { nodesep=${gap} ranksep=0.4 ${quick}
    node [shape=box style=rounded fixedsize=true label="" height=${NODE_HEIGHT / INCH}] edge [dir=none]
    ${nodes.map((name, i) => `${i} [width=${(width(name) / INCH).toFixed(3)}]`).join("\n")}
    ${arcs.map(([a, b]) => `${number.get(a)} -> ${number.get(b)}`).join("\n")} }`;
}

/**
 * @param {string} plain
 * @param {string[]} names
 * @returns {Layout}
 */
function parse(plain, names) {
  const bounds = { x: -MARGIN, y: -MARGIN, width: 0, height: 0 };
  /** @type {Layout} */
  const layout = { bounds, nodes: new Map(), routes: new Map() };
  let top = 0;
  for (const line of plain.replaceAll("\\\n", "").split("\n")) {
    const [kind, ...fields] = line.split(" ");
    const n = fields.map(Number);
    /** @returns {Point} */
    const point = (/** @type {number} */ i) => [n[i] * INCH, (top - n[i + 1]) * INCH];
    if (kind === "graph") {
      top = n[2];
      bounds.width = n[1] * INCH + 2 * MARGIN;
      bounds.height = n[2] * INCH + 2 * MARGIN;
    } else if (kind === "node") {
      const [x, y] = point(1);
      layout.nodes.set(names[n[0]], { x, y, width: n[3] * INCH, height: n[4] * INCH });
    } else if (kind === "edge") {
      const points = Array.from({ length: n[2] }, (_, i) => point(3 + 2 * i));
      layout.routes.set(pairKey(names[n[0]], names[n[1]]), points);
    }
  }
  return layout;
}
