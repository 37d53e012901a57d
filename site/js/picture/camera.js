// Zoom and pan. All pictures of one layout share a camera, so that they stay comparable.

/** @typedef {{view: Box, bounds: Box, screens: Set<SVGSVGElement>}} Camera */

/** @type {WeakMap<Layout, Camera>} */
const cameras = new WeakMap();

/** @param {Layout} layout */
export function cameraOf(layout) {
  const camera = cameras.get(layout) ?? {
    view: layout.bounds,
    bounds: layout.bounds,
    screens: new Set(),
  };
  cameras.set(layout, camera);
  return camera;
}

/**
 * The camera's pictures that are still on the page.
 * @param {Camera} camera
 */
export function screensOf({ screens }) {
  for (const screen of screens) if (!screen.isConnected) screens.delete(screen);
  return screens;
}

/**
 * @param {Camera} camera
 * @param {SVGSVGElement} screen
 */
function project({ view, bounds }, screen) {
  screen.setAttribute("viewBox", `${view.x} ${view.y} ${view.width} ${view.height}`);
  screen.classList.toggle("zoomed", view.width < bounds.width);
}

/**
 * Look at the point (x, y) of the picture with a view `factor` times as close.
 * @param {Camera} camera
 * @param {number} x
 * @param {number} y
 * @param {number} factor
 */
export function look(camera, x, y, factor = 1) {
  const { bounds, view } = camera;
  const closest = Math.min(0.5, 120 / Math.max(bounds.width, bounds.height));
  const scale = Math.min(1, Math.max(closest, view.width / bounds.width / factor));
  const [width, height] = [bounds.width * scale, bounds.height * scale];
  camera.view = {
    x: Math.min(Math.max(x - width / 2, bounds.x), bounds.x + bounds.width - width),
    y: Math.min(Math.max(y - height / 2, bounds.y), bounds.y + bounds.height - height),
    width,
    height,
  };
  for (const screen of screensOf(camera)) project(camera, screen);
}

/**
 * @param {Camera} camera
 * @param {number} factor
 * @param {{x: number, y: number}} [about] The point that stays put; by default the centre.
 */
export function zoom(camera, factor, about) {
  const [x, y] = centre(camera);
  const fixed = about ?? { x, y };
  look(camera, fixed.x + (x - fixed.x) / factor, fixed.y + (y - fixed.y) / factor, factor);
}

/** @param {Camera} camera */
const centre = ({ view }) => [view.x + view.width / 2, view.y + view.height / 2];

/**
 * Drag pans; a pinch, a double click and Ctrl with the wheel zoom. The plain wheel is left to the page.
 * @param {Camera} camera
 * @param {SVGSVGElement} screen
 */
export function attach(camera, screen) {
  camera.screens.add(screen);
  setTimeout(() => screensOf(camera), 5_000);
  project(camera, screen);
  /** @param {{clientX: number, clientY: number}} event */
  const at = ({ clientX, clientY }) =>
    new DOMPoint(clientX, clientY).matrixTransform(screen.getScreenCTM()?.inverse());
  /** @type {Map<number, PointerEvent>} */
  const pointers = new Map();

  screen.addEventListener("pointerdown", (event) => pointers.set(event.pointerId, event));
  for (const type of /** @type {const} */ (["pointerup", "pointercancel", "pointerleave"])) {
    screen.addEventListener(type, (event) => pointers.delete(event.pointerId));
  }
  screen.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    pointers.set(event.pointerId, event);
    const other = [...pointers.values()].find((pointer) => pointer !== event);
    if (other) {
      const gap = (/** @type {PointerEvent} */ e) =>
        Math.hypot(e.clientX - other.clientX, e.clientY - other.clientY) || 1;
      zoom(camera, gap(event) / gap(before), at(other));
    } else {
      const [[x, y], from, to] = [centre(camera), at(before), at(event)];
      look(camera, x + from.x - to.x, y + from.y - to.y);
    }
  });
  screen.addEventListener("dblclick", (event) => zoom(camera, 2, at(event)));
  screen.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoom(camera, Math.exp(Math.max(-0.4, Math.min(0.4, -event.deltaY / 100))), at(event));
    },
    { passive: false },
  );
  screen.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    const factor = { "+": 1.5, "=": 1.5, "-": 1 / 1.5, 0: 1e-6 }[key];
    if (factor && !ctrlKey && !metaKey) zoom(camera, factor);
  });
}
