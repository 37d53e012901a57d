// The user's own arrangement, scaled to the room, with nodes moved only where they would overlap.

const GAP = { x: 24, y: 24 }; // the least between two boxes; an arrowhead must fit
const AREA_PER_NODE = 170 * 170; // px²; a few nodes do not need the whole room
const STRETCH = 1.8; // how much more one axis may be scaled than the other, at the first attempt
const MOST_FILLED = 0.6; // the share of the area that boxes and their gaps may cover
const ROUNDS = 200;
const MOST_COMPARISONS = 5_000_000; // in one attempt, which leaves large graphs fewer rounds
const EVENINGS = 4; // attempts, each with the nodes spread more evenly, before the room grows
const ATTEMPTS = 10;

/**
 * @param {Size[]} sizes
 * @param {Size} room It grows if the nodes need that.
 * @param {Point[]} points In any unit.
 * @returns {Point[]} The centre of each node.
 */
export function nearPoints(sizes, room, points) {
  const covered = sizes.reduce((sum, s) => sum + (s.width + GAP.x) * (s.height + GAP.y), 0);
  const area = room.width * room.height;
  const needed = Math.sqrt(covered / MOST_FILLED / area);
  const scale = Math.max(needed, Math.min(1, Math.sqrt((sizes.length * AREA_PER_NODE) / area)));
  // Up to twice the room's area is found below it, since a picture that is too wide must shrink.
  const width = room.width * (scale > Math.SQRT2 ? scale : Math.min(1, scale));
  let height = (area * scale ** 2) / width;
  for (let attempt = 0; ; attempt++) {
    if (attempt > EVENINGS) height *= 1.08;
    const spread = evened(points, Math.min(1, attempt / EVENINGS));
    const space = { width, height };
    // A row that is jammed between the walls can only give way downwards, and a column sideways.
    for (const escape of [1, 0]) {
      const centres = scaled(spread, sizes, space, STRETCH ** (attempt + 1));
      if (separate(centres, sizes, space, escape)) return centres;
    }
    if (attempt === ATTEMPTS) return scaled(spread, sizes, space, STRETCH);
  }
}

/**
 * Open up clusters by moving each coordinate towards its rank. What lies left of or above what
 * stays the same.
 * @param {Point[]} points
 * @param {number} share Of the way.
 * @returns {Point[]}
 */
function evened(points, share) {
  const [xs, ys] = [0, 1].map((axis) => {
    const sorted = points.map((point) => point[axis]).sort((a, b) => a - b);
    const [low, high] = [sorted[0], sorted[sorted.length - 1]];
    return points.map(({ [axis]: value }) => {
      const rank = (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2 / (sorted.length - 1);
      return value + share * (low + rank * (high - low) - value);
    });
  });
  return xs.map((x, i) => [x, ys[i]]);
}

/**
 * @param {Point[]} points
 * @param {Size[]} sizes
 * @param {Size} room
 * @param {number} stretch
 * @returns {Point[]} Round the origin.
 */
function scaled(points, sizes, room, stretch) {
  const [x, y] = /** @type {const} */ (["width", "height"]).map((length, axis) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const free = room[length] - Math.max(...sizes.map((size) => size[length]));
    return { middle: (low + high) / 2, factor: free / (high - low) };
  });
  const most = stretch * Math.min(x.factor, y.factor);
  return points.map((point) => [
    (point[0] - x.middle) * Math.min(x.factor, most),
    (point[1] - y.middle) * Math.min(y.factor, most),
  ]);
}

/**
 * Push each two boxes that overlap apart, along the axis on which that is the shorter way.
 * @param {Point[]} centres
 * @param {Size[]} sizes
 * @param {Size} room
 * @param {number} escape The axis to use if that has not helped after half of the rounds.
 * @returns {boolean} Whether no overlap is left.
 */
function separate(centres, sizes, room, escape) {
  const rounds = Math.min(ROUNDS, (2 * MOST_COMPARISONS) / centres.length ** 2);
  for (let round = 0; round < rounds; round++) {
    let isClear = true;
    centres.forEach((a, i) => {
      for (let j = 0; j < i; j++) {
        const b = centres[j];
        const across = (sizes[i].width + sizes[j].width) / 2 + GAP.x - Math.abs(a[0] - b[0]);
        const down = (sizes[i].height + sizes[j].height) / 2 + GAP.y - Math.abs(a[1] - b[1]);
        if (across < 1 || down < 1) continue;
        isClear = false;
        const axis = round < rounds / 2 ? Number(down < across) : escape;
        const push = ((axis ? down : across) / 2 + 0.5) * (a[axis] < b[axis] ? -1 : 1);
        a[axis] += push;
        b[axis] -= push;
      }
    });
    if (isClear) return true;
    centres.forEach((centre, i) => {
      const limits = [(room.width - sizes[i].width) / 2, (room.height - sizes[i].height) / 2];
      limits.forEach(
        (most, axis) => (centre[axis] = Math.max(-most, Math.min(most, centre[axis]))),
      );
    });
  }
  return false;
}
