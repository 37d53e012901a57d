// The user's own arrangement, scaled to the room, with nodes moved only where they would overlap.

const GAP = { x: 24, y: 24 }; // the least between two boxes; an arrowhead must fit
const AREA_PER_NODE = 170 * 170; // px²; a few nodes do not need the whole room
const MOST_STRETCH = 1.8; // how much more one axis may be scaled than the other
const MOST_FILLED = 0.5; // the share of the area that boxes and their gaps may cover
const ROUNDS = 200;
const ATTEMPTS = 6;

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
  for (let attempt = 1; ; attempt++, height *= 1.15) {
    const centres = scaled(points, sizes, { width, height });
    if (separate(centres, sizes, { width, height }) || attempt === ATTEMPTS) return centres;
  }
}

/**
 * @param {Point[]} points
 * @param {Size[]} sizes
 * @param {Size} room
 * @returns {Point[]} Round the origin.
 */
function scaled(points, sizes, room) {
  const [x, y] = /** @type {const} */ (["width", "height"]).map((length, axis) => {
    const values = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const free = room[length] - Math.max(...sizes.map((size) => size[length]));
    return { middle: (low + high) / 2, factor: free / (high - low) };
  });
  const most = MOST_STRETCH * Math.min(x.factor, y.factor);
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
 * @returns {boolean} Whether no overlap is left.
 */
function separate(centres, sizes, room) {
  for (let round = 0; round < ROUNDS; round++) {
    let isClear = true;
    centres.forEach((a, i) => {
      for (let j = 0; j < i; j++) {
        const b = centres[j];
        const across = (sizes[i].width + sizes[j].width) / 2 + GAP.x - Math.abs(a[0] - b[0]);
        const down = (sizes[i].height + sizes[j].height) / 2 + GAP.y - Math.abs(a[1] - b[1]);
        if (across < 1 || down < 1) continue;
        isClear = false;
        // A row that is jammed between the walls can only give way downwards.
        const axis = across < down && round < ROUNDS / 2 ? 0 : 1;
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
