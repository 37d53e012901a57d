// Runs Graphviz: DOT in, its plain output out.
import { viz } from "../assets.js";

/** @type {Promise<import("@viz-js/viz").Viz>} */
const graphviz = import(viz).then((module) => module.instance());

graphviz.catch(() => {}); // reported with the first request

self.onmessage = async ({ data }) => {
  try {
    postMessage({ plain: (await graphviz).renderString(data, { format: "plain" }) });
  } catch (error) {
    postMessage({ error: String(error) });
  }
};
