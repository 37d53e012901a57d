// The views, by the question that they answer. Each is the module of its name in this folder, which
// exports `render` and is loaded when first opened. The view without a name is the page itself.

/** @type {View[]} */
export const VIEWS = [
  { section: "Result", name: "", title: "Strict consensus" },
  { section: "Result", name: "vote", title: "By vote", asDrawn: true },
  { section: "Compare", name: "compare", title: "Where they differ", asDrawn: true },
  { section: "Compare", name: "costs", title: "Who costs what" },
  { section: "Adjust", name: "adjust", title: "What to adjust for", asDrawn: true },
  { section: "Independence", name: "why", title: "Why this arc?" },
  { section: "Independence", name: "ask", title: "Ask" },
  { section: "Independence", name: "check", title: "Check" },
  { section: "The paper", name: "steps", title: "Steps" },
  { section: "The paper", name: "order", title: "Order" },
  { section: "The paper", name: "optima", title: "Other optima" },
  { section: "The paper", name: "reduction", title: "Hardness" },
];

/** @param {string} name One that this release does not know gives the strict consensus. */
export const viewNamed = (name) => VIEWS.find((view) => view.name === name) ?? VIEWS[0];
