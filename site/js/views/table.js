const WHICH_RESULT =
  "Use the strict consensus for what is safe to assume whoever is right, and the vote for what most inputs believe.";

/** @type {View[]} */
export const VIEWS = [
  { section: "Result", name: "", title: "Strict consensus", about: WHICH_RESULT },
  { section: "Result", name: "vote", title: "By vote", about: WHICH_RESULT, asDrawn: true },
  { section: "Compare", name: "compare", title: "Where they differ", asDrawn: true },
  {
    section: "Compare",
    name: "costs",
    title: "Who costs what",
    about: "How much smaller the strict consensus is without each input.",
  },
  { section: "Adjust", name: "adjust", title: "What to adjust for", asDrawn: true },
  {
    section: "Independence",
    name: "why",
    title: "Why this arc?",
    about: "Which inputs force an arc of the strict consensus.",
  },
  {
    section: "Independence",
    name: "ask",
    title: "Ask",
    about: "Whether the inputs agree on an independence.",
  },
  {
    section: "Independence",
    name: "check",
    title: "Check",
    about: "Whether a DAG of yours claims only what all inputs share.",
  },
  {
    section: "The paper",
    name: "steps",
    title: "Steps",
    about: "A method of the paper, line by line.",
  },
  { section: "The paper", name: "order", title: "Order", about: "How the order decides the size." },
  {
    section: "The paper",
    name: "optima",
    title: "Other optima",
    about: "Equally small, with other claims.",
  },
  {
    section: "The paper",
    name: "reduction",
    title: "Hardness",
    about: "Why the problem is NP-hard.",
  },
];

/** @param {string} name One that this release does not know gives the strict consensus. */
export const viewNamed = (name) => VIEWS.find((view) => view.name === name) ?? VIEWS[0];
