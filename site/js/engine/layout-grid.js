// A compact layout, for graphs whose layers would be too wide or too many to read. Nodes take the
// cells of a grid, so none overlap, and simulated annealing chooses the cells (as in Davidson and
// Harel 1996). Its random numbers have a fixed seed, so one graph always gives one picture.

const GAP = { x: 22, y: 34 }; // the least between two boxes; an arrowhead must fit
const CELLS_PER_NODE = { least: 1.2, most: 2.4 }; // spare cells leave ways for the arcs
const MOVES_PER_NODE = 900;
// What a fault costs, in pixels of arc length. Set by eye on published panels.
const UPWARD = 170;
const LEVEL = 70;
const CROSSING = 45;
const THROUGH_A_NODE = 200;
const TEMPERATURE = { first: 300, last: 6 };

/**
 * Rows are staggered like bricks, so that an arc can pass between the nodes of the next row.
 * @param {Size[]} sizes
 * @param {Size} room It grows taller if the nodes need that.
 * @param {boolean} mayWiden Whether a room that is far too small grows both ways.
 * @returns {Point[]}
 */
function cellsFor(sizes, room, mayWiden) {
  const widest = Math.max(...sizes.map(({ width }) => width));
  const tallest = Math.max(...sizes.map(({ height }) => height));
  const { least, most } = CELLS_PER_NODE;
  const needed = least * sizes.length * (widest + GAP.x) * (tallest + GAP.y);
  const growth = Math.sqrt(needed / (room.width * room.height));
  if (mayWiden && growth > 1.1) room = { width: room.width * growth * 1.1, height: room.height };
  const square = Math.ceil(Math.sqrt(most * sizes.length));
  const fitting = Math.floor((room.width + GAP.x) / (widest + GAP.x));
  const columns = Math.max(2, Math.min(fitting, square + 1));
  const perRow = columns - 0.5;
  const rows = Math.max(
    Math.ceil((least * sizes.length) / perRow),
    Math.min(
      Math.ceil((most * sizes.length) / perRow),
      Math.floor((room.height + GAP.y) / (tallest + GAP.y)),
    ),
  );
  const dx = Math.min((room.width - widest) / (columns - 1), widest + 5 * GAP.x);
  const spread = (room.height - tallest) / Math.max(1, rows - 1);
  const dy = Math.max(tallest + GAP.y, Math.min(spread, tallest + 2 * GAP.y));
  return Array.from({ length: rows }, (_, row) =>
    Array.from(
      { length: columns - (row % 2) },
      (_, column) => /** @type {Point} */ ([(column + (row % 2) / 2) * dx, row * dy]),
    ),
  ).flat();
}

/** @type {(a: Point, b: Point, c: Point) => number} Its sign tells on which side of ab c lies. */
const side = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** @type {(a: Point, b: Point, c: Point, d: Point) => boolean} */
const cross = (a, b, c, d) =>
  side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;

/** @type {(a: Point, b: Point, centre: Point, size: Size) => boolean} */
function passesThrough(a, b, centre, { width, height }) {
  const [dx, dy] = [Math.abs(b[0] - a[0]), Math.abs(b[1] - a[1])];
  return (
    Math.abs(a[0] + b[0] - 2 * centre[0]) < dx + width &&
    Math.abs(a[1] + b[1] - 2 * centre[1]) < dy + height &&
    2 * Math.abs(side(a, b, centre)) < dx * (height + 8) + dy * (width + 8)
  );
}

/**
 * @param {Size[]} sizes
 * @param {Size} room
 * @param {[number, number][]} arcs
 * @param {boolean} mayWiden
 * @returns {Point[]} The centre of each node.
 */
export function onGrid(sizes, room, arcs, mayWiden) {
  // Node i is at places[i]. The places past the last node are the empty cells.
  const places = cellsFor(sizes, room, mayWiden);
  const arcsAt = sizes.map((_, node) => arcs.filter((arc) => arc.includes(node)));

  /** @param {number} node All costs in which it has a part. */
  function costAt(node) {
    if (node >= sizes.length) return 0;
    let cost = 0;
    for (const arc of arcsAt[node]) {
      const a = places[arc[0]];
      const b = places[arc[1]];
      cost += Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
      cost += b[1] < a[1] ? UPWARD : b[1] === a[1] ? LEVEL : 0;
      for (const other of arcs)
        if (cross(a, b, places[other[0]], places[other[1]])) cost += CROSSING;
      for (let i = 0; i < sizes.length; i++) if (blocks(i, arc)) cost += THROUGH_A_NODE;
    }
    for (const arc of arcs) if (blocks(node, arc)) cost += THROUGH_A_NODE;
    return cost;
  }
  /** @type {(node: number, arc: [number, number]) => boolean} */
  const blocks = (node, arc) =>
    node !== arc[0] &&
    node !== arc[1] &&
    passesThrough(places[arc[0]], places[arc[1]], places[node], sizes[node]);

  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647; // Park and Miller's
  const moves = MOVES_PER_NODE * Math.min(sizes.length, 25);
  for (let move = 0; move < moves; move++) {
    const { first, last } = TEMPERATURE;
    const temperature = first * (last / first) ** (move / moves);
    const [i, j] = [Math.floor(random() * sizes.length), Math.floor(random() * places.length)];
    const swap = () => ([places[i], places[j]] = [places[j], places[i]]);
    const before = costAt(i) + costAt(j);
    swap();
    if (costAt(i) + costAt(j) - before > -temperature * Math.log(random())) swap();
  }
  return places.slice(0, sizes.length);
}
