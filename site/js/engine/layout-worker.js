// Places nodes: by Graphviz for `dot`, near given `points`, or on a grid that keeps `arcs` clear.
import { viz } from "../assets.js";

/** @type {Promise<import("@viz-js/viz").Viz>} */
const graphviz = import(viz).then((module) => module.instance());

graphviz.catch(() => {}); // reported with the first request

/** @param {any} request */
async function placed({ dot, sizes, room, points, arcs, mayWiden }) {
  if (dot) return (await graphviz).renderString(dot, { format: "plain" });
  if (points) return (await import("./layout-points.js")).nearPoints(sizes, room, points);
  return (await import("./layout-grid.js")).onGrid(sizes, room, arcs, mayWiden);
}

self.onmessage = async ({ data }) => {
  try {
    postMessage({ value: await placed(data) });
  } catch (error) {
    postMessage({ error: String(error) });
  }
};
