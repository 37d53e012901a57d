// Places for a frame's nodes and routes for its arcs, such that the labels stay readable.
import { isNarrow } from "../parts/column.js";
import { edgeKey } from "../picture/geometry.js";
import { labelOf } from "../picture/labels.js";
import { state } from "../state.js";
import { askWorker } from "./layout-queue.js";

export const MOST_NODES = 1200;
export const LEAST_SCALE = 0.8; // labels of 14 px are then still over 11 px
const ALWAYS_READABLE = 25; // nodes
const MOST_ARRANGED = 90; // nodes; more cannot be read on one screen however they are placed
const MANY = 60; // nodes, past which a grid is so crowded that layers are worth smaller labels
const ROOM = { width: 900, height: 730 }; // what one picture may take on a laptop, before scaling
const TOLERANCE = 1.1; // how much taller than that a layout of Graphviz may be
const LABEL_WIDTHS = [125, 95]; // at which labels are broken, in a wide room and in a narrow one
const INCH = 72;
const MARGIN = 18;

/** @type {Map<string, Layout>} */
const recent = new Map();

/**
 * One frame gives one layout, so pictures that share a frame share their places and their zoom.
 * @param {Frame} frame
 * @param {() => boolean} wanted
 * @returns {Promise<Layout | null>} Null if it is too large, or no longer wanted.
 */
export async function layOut(frame, wanted = () => true) {
  if (frame.nodes.length > MOST_NODES) return null;
  const positions = new Map(state.panel?.arrangement?.positions);
  const isPlaced = frame.nodes.every((name) => positions.has(name));
  const author = isPlaced ? state.panel?.arrangement?.author : undefined;
  const points = author && state.placing.own && frame.nodes.map((name) => positions.get(name));
  const width = Math.min(ROOM.width, state.placing.width / LEAST_SCALE);
  const room = { width, height: ROOM.height * Math.sqrt(ROOM.width / width) };

  const key = JSON.stringify([points ? [frame.nodes, points] : frame, author, width]);
  if (!recent.has(key)) {
    const layout = points
      ? await arranged(frame, room, { points }, wanted)
      : await automatic(frame, room, wanted);
    if (!layout) return null;
    if (recent.size >= 12) recent.clear();
    const fits = fitsIn(room, layout) || frame.nodes.length <= ALWAYS_READABLE;
    if (!recent.has(key)) recent.set(key, { ...layout, author, fits });
  }
  return recent.get(key) ?? null;
}

/** @type {(room: Size, layout: Layout, slack?: number) => boolean} */
const fitsIn = (room, { bounds }, slack = 1) =>
  bounds.width <= room.width * slack + 0.5 && bounds.height <= room.height * TOLERANCE * slack;

/** @param {Frame} frame */
const brokenLabels = ({ nodes }) =>
  nodes.map((name) => labelOf(name, LABEL_WIDTHS[isNarrow() ? 1 : 0]));

/**
 * Graphviz's layers if they fit the room, as they are or tightened, and otherwise a grid.
 * @param {Frame} frame
 * @param {Size} room
 * @param {() => boolean} wanted
 */
async function automatic(frame, room, wanted) {
  const size = frame.nodes.length;
  // Each arc that passes a layer takes a gap of its own, so large graphs need narrow ones.
  const nodesep = Math.max(0.05, Math.min(0.42, 3.5 / size)).toFixed(2);
  const gaps = `nodesep=${nodesep} ranksep=${frame.labelled ? 0.7 : 0.4}`;
  const labels = frame.nodes.map((name) => labelOf(name));
  const layout = await layered(frame, labels, gaps, wanted);
  if (!layout || fitsIn(room, layout) || size > MOST_ARRANGED) return layout;
  if (size > MANY && fitsIn(room, layout, 1.8)) return layout;
  if (fitsIn(room, layout, 1.5)) {
    const tight = await layered(
      frame,
      brokenLabels(frame),
      `nodesep=0.12 ranksep=${frame.labelled ? 0.55 : 0.3}`,
      wanted,
    );
    if (!tight || fitsIn(room, tight)) return tight;
  }
  const grid = await arranged(
    frame,
    room,
    { arcs: numbered(frame, frame.main), mayWiden: size > ALWAYS_READABLE },
    wanted,
  );
  return !grid || size <= ALWAYS_READABLE || fitsIn(room, grid, 1.4) ? grid : layout;
}

/**
 * The worker sees only numbers, never a name.
 * @param {Frame} frame
 * @param {Arc[]} arcs
 */
function numbered({ nodes }, arcs) {
  const number = new Map(nodes.map((name, i) => [name, i]));
  return arcs.map((arc) => arc.map((name) => number.get(name)));
}

/**
 * @param {Frame} frame
 * @param {Size} room
 * @param {object} guide The `arcs` to keep clear, or the `points` to stay near.
 * @param {() => boolean} wanted
 * @returns {Promise<Layout | null>}
 */
async function arranged(frame, room, guide, wanted) {
  const labels = brokenLabels(frame);
  const inner = { width: room.width - 2 * MARGIN, height: room.height - 2 * MARGIN };
  const sizes = labels.map(({ width, height }) => ({ width, height }));
  /** @type {Point[] | null} */
  const centres = await askWorker({ sizes, room: inner, ...guide }, wanted);
  if (!centres) return null;
  const boxes = centres.map(([x, y], i) => ({ ...labels[i], x, y }));
  const x = Math.min(...boxes.map((box) => box.x - box.width / 2)) - MARGIN;
  const y = Math.min(...boxes.map((box) => box.y - box.height / 2)) - MARGIN;
  const width = Math.max(...boxes.map((box) => box.x + box.width / 2)) + MARGIN - x;
  const height = Math.max(...boxes.map((box) => box.y + box.height / 2)) + MARGIN - y;
  const nodes = new Map(frame.nodes.map((name, i) => [name, boxes[i]]));
  return { bounds: { x, y, width, height }, nodes, routes: new Map() };
}

/**
 * @param {Frame} frame
 * @param {Label[]} labels
 * @param {string} gaps
 * @param {() => boolean} wanted
 */
async function layered(frame, labels, gaps, wanted) {
  const quick = frame.arcs.length > 120 ? "nslimit=4 nslimit1=8 mclimit=0.4" : "";
  const inches = (/** @type {number} */ length) => (length / INCH).toFixed(3);
  const boxes = labels.map(
    (box, i) => `${i} [width=${inches(box.width)} height=${inches(box.height)}]`,
  );
  const arcs = numbered(frame, frame.arcs).map((arc) => arc.join(" -> "));
  const dot = `digraph { ${gaps} ${quick}
    node [shape=box style=rounded fixedsize=true label=""] edge [dir=none]
    ${[...boxes, ...arcs].join("\n")} }`;
  const plain = await askWorker({ dot }, wanted);
  return plain ? parse(plain, frame.nodes, labels) : null;
}

/**
 * @param {string} plain
 * @param {string[]} names
 * @param {Label[]} labels
 * @returns {Layout}
 */
function parse(plain, names, labels) {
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
      layout.nodes.set(names[n[0]], { ...labels[n[0]], x, y });
    } else if (kind === "edge") {
      const points = Array.from({ length: n[2] }, (_, i) => point(3 + 2 * i));
      layout.routes.set(edgeKey(names[n[0]], names[n[1]]), points);
    }
  }
  return layout;
}
