// The shapes of arcs and nodes, as path data.

const HEAD = 9;
const BENDS = [0, 0.1, -0.1, 0.2, -0.2, 0.34, -0.34, 0.55, -0.55];
const LANE = 20; // how far apart edges between the same two nodes run

/**
 * One key for each edge. That of `--` and `<->` is the same either way round.
 * @param {string} from
 * @param {string} to
 * @param {string} mark
 * @returns {string}
 */
export const edgeKey = (from, to, mark = "->") =>
  mark !== "->" && from > to ? edgeKey(to, from, mark) : `${mark}${from.length}:${from}${to}`;

/**
 * Graphviz's route for the pair, either way round, or else a curve of our own.
 * @param {Layout} layout
 * @param {string} from
 * @param {string} to
 */
export function route(layout, from, to) {
  const known =
    layout.routes.get(edgeKey(from, to)) ?? layout.routes.get(edgeKey(to, from))?.toReversed();
  if (known) return known;
  const points =
    from === to ? loop(box(layout, from)) : curve(layout, box(layout, from), box(layout, to));
  layout.routes.set(edgeKey(from, to), points);
  return points;
}

/**
 * @param {Layout} layout
 * @param {string} name
 */
export const box = (layout, name) => /** @type {Box & Label} */ (layout.nodes.get(name));

/**
 * @param {Point} a
 * @param {Point} b
 * @param {number} t
 * @returns {Point}
 */
const mix = (a, b, t) => [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];

/**
 * A route from a node to itself, round its upper right corner.
 * @param {Box} node
 * @returns {Point[]}
 */
function loop({ x, y, width, height }) {
  const [right, top] = [x + width / 2, y - height / 2];
  return [
    [right - 14, top],
    [right - 8, top - 30],
    [right + 34, top],
    [right, top + 14],
  ];
}

/**
 * The least bent curve between two nodes that crosses the fewest others and stays in the picture.
 * @param {Layout} layout
 * @param {Box} a
 * @param {Box} b
 * @returns {Point[]}
 */
function curve({ nodes, bounds }, a, b) {
  const others =
    nodes.size > 300 ? [] : [...nodes.values()].filter((node) => node !== a && node !== b);
  const options = BENDS.map((bend) => {
    /** @type {Point} */
    const pull = [(a.x + b.x) / 2 - (b.y - a.y) * bend, (a.y + b.y) / 2 + (b.x - a.x) * bend];
    const [start, end] = [border(a, pull), border(b, pull)];
    let faults = 0;
    for (let t = 0.05; t < 1; t += 0.05) {
      const [x, y] = mix(mix(start, pull, t), mix(pull, end, t), t);
      if (
        x < bounds.x ||
        y < bounds.y ||
        x > bounds.x + bounds.width ||
        y > bounds.y + bounds.height
      )
        faults += 3;
      if (
        others.some(
          (n) => Math.abs(x - n.x) < n.width / 2 + 4 && Math.abs(y - n.y) < n.height / 2 + 4,
        )
      )
        faults++;
    }
    return { faults, points: [start, mix(start, pull, 2 / 3), mix(end, pull, 2 / 3), end] };
  });
  return options.reduce((best, next) => (next.faults < best.faults ? next : best)).points;
}

/**
 * @param {Box} node
 * @param {Point} towards
 */
function border({ x, y, width, height }, towards) {
  const t = Math.min(
    width / 2 / Math.abs(towards[0] - x),
    height / 2 / Math.abs(towards[1] - y),
    1,
  );
  return mix([x, y], towards, t);
}

/** @param {Point[]} points */
const spelled = (points) => points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ");

/**
 * Shorten a route at its end, and return the arrowhead that fills the gap.
 * @param {Point[]} points
 * @param {number} size
 */
function cutHead(points, size) {
  const last = points.length - 1;
  const tip = points[last];
  const length = (/** @type {Point} */ p) => Math.hypot(p[0] - tip[0], p[1] - tip[1]);
  const behind = points.findLast((point) => length(point) > size) ?? points[0];
  const base = mix(tip, behind, size / (length(behind) || 1));
  const [dx, dy] = [base[0] - tip[0], base[1] - tip[1]];
  for (let i = last; i > 0 && length(points[i]) <= size; i--) points[i] = base;
  return `M${spelled([tip, [base[0] + dy * 0.42, base[1] - dx * 0.42], [base[0] - dy * 0.42, base[1] + dx * 0.42]])}Z`;
}

/**
 * The point halfway along a route's middle curve, or between its two middle ones.
 * @param {Point[]} points
 */
function middleOf(points) {
  const curves = (points.length - 1) / 3;
  if (curves % 2 === 0) return points[1.5 * curves];
  const [a, b, c, d] = points.slice(1.5 * (curves - 1));
  return mix(mix(a, d, 0.5), mix(b, c, 0.5), 0.75);
}

/**
 * @param {Point[]} whole
 * @param {number} width Of the line.
 * @param {string} mark
 * @param {number} shift By how many lanes it steps aside.
 */
export function arrow(whole, width, mark, shift) {
  const last = whole.length - 1;
  const [dx, dy] = [whole[last][0] - whole[0][0], whole[last][1] - whole[0][1]];
  const aside = (shift * LANE) / (Math.hypot(dx, dy) || 1);
  const points = whole.map(([x, y], i) => {
    const by = i === 0 || i === last ? aside / 2 : aside;
    return /** @type {Point} */ ([x + dy * by, y - dx * by]);
  });
  const middle = middleOf(points);
  let heads = mark === "--" ? "" : cutHead(points, HEAD + width);
  if (mark === "<->") heads += cutHead(points.reverse(), HEAD + width);
  return { line: `M${spelled(points.slice(0, 1))}C${spelled(points.slice(1))}`, heads, middle };
}

/** @param {Box} node */
export function outline({ x, y, width, height }) {
  const r = 8;
  const corner = (/** @type {number} */ dx, /** @type {number} */ dy) =>
    `a${r} ${r} 0 0 1 ${dx * r} ${dy * r}`;
  const [w, h] = [width - 2 * r, height - 2 * r].map((side) => side.toFixed(1));
  const start = spelled([[x - width / 2 + r, y - height / 2]]);
  return `M${start}h${w}${corner(1, 1)}v${h}${corner(-1, 1)}h-${w}${corner(-1, -1)}v-${h}${corner(1, -1)}Z`;
}
