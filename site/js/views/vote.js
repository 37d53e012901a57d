// The voted DAG: the pairs that enough inputs join, and the independences given up for it.
import { button, h, isEmbed, select, styles } from "../dom.js";
import { layOut } from "../engine/layout.js";
import { replies } from "../engine/python.js";
import { legend, picture } from "../picture/draw.js";
import { awaited, edit, editQuery, state } from "../state.js";
import { verdicts } from "./routes.js";
import { voteControls } from "./vote-controls.js";

await styles("vote");

const MOST_CHIPS = 8;
const HOW_TO_READ =
  "Each arc shows its votes. Point at one or choose it to see who drew it. The dissent counts the inputs’ arrows and colliders that the directions overrule.";
const KINDS = [
  ["contested slightly", "a few draw it the other way"],
  ["contested", "a quarter or more draw it the other way"],
  ["arbitrary", "arbitrary direction"],
  ["hidden", "hidden common cause"],
];

/**
 * The last reply of the job `vote` in web/vote.py.
 * @typedef {object} VoteReply
 * @property {string} size
 * @property {string} dissent
 * @property {boolean} searching
 * @property {boolean} proven Whether the search has nothing left to find.
 * @property {string | null} better The least dissent found, if a link's order has more.
 * @property {Edge[]} edges
 * @property {[title: string, names: string][]} voters
 * @property {string} denied
 * @property {string[]} deniers
 * @property {string} unchecked
 * @property {{text: string, denial: {x: string, y: string, given: string[], dag: string, route: Route}} | null} witness
 */

let latest = 0;
let isWitnessNew = false; // it appears at the foot of the page, so it is scrolled to once

/** @param {string} denier */
function chooseDenier(denier) {
  isWitnessNew = Boolean(denier) && !isEmbed;
  editQuery({ denier });
}

/** @param {ViewContext} context */
export function render({ panel, query, controls, show, offer }) {
  const edge = [query.from ?? "", query.to ?? "", query.mark ?? "->"];
  const settings = voteControls(controls, showVote);

  function showVote() {
    const own = ++latest;
    const quorum = settings.unwritten();
    const voted = quorum ? [] : state.work.voted;
    const wanted = () => own === latest && controls.isConnected && state.read;

    /** @param {boolean} longer */
    const finish = (longer) =>
      awaited(async () => {
        for await (const { more } of replies("vote.finish", { quorum, longer }, wanted))
          if (!more) showVote();
      });

    show("vote", { quorum, voted, edge, denier: query.denier ?? "" }, async (reply) => {
      if (own === latest) settings.update(reply.controls);
      if (reply.more) return null;
      const { edges, order, notices } = reply;
      const layout = await layOut(reply.frame);
      const args = { quorum, voted: order };
      const subject = { label: "The voted DAG", file: "vote", job: "vote.export", args };
      if (wanted()) offer({ subjects: [{ ...subject, edges, layout }], notices, voted: order });
      if (reply.searching) finish(false);
      return [
        heading(reply, () => finish(true)),
        votedPicture(reply, layout, edge),
        givenUp(reply, layout, panel),
      ];
    });
  }
  showVote();
}

/**
 * @param {VoteReply} reply
 * @param {() => unknown} searchLonger
 */
function heading({ size, dissent, searching, proven, better }, searchLonger) {
  const longer = button(
    "Search longer",
    () => {
      longer.replaceWith("Searching…");
      searchLonger();
    },
    { class: "quiet" },
  );
  const showBetter = () => edit({ voted: [], query: { ...state.work.query } });
  return h(
    "div",
    { class: "vote-heading" },
    h("p", { class: "finding" }, size),
    h(
      "p",
      { class: "hint" },
      `How far its directions contradict the inputs: ${dissent}. `,
      better
        ? button(`Show those with dissent ${better}`, showBetter, { class: "quiet" })
        : searching
          ? "Searching…"
          : !proven && longer,
    ),
  );
}

/**
 * @param {VoteReply} reply
 * @param {Layout | null} layout
 * @param {string[]} chosen The two ends and the mark of the edge whose voters are listed.
 */
function votedPicture({ edges, voters }, layout, [from, to, mark]) {
  const arcs = edges.filter((edge) => edge[4] === "->").length;
  const kinds = KINDS.filter(([kind]) => edges.some((edge) => edge[2] === kind));
  /** @param {Edge} edge */
  const onedge = ([from, to, , , mark = "->"]) => editQuery({ from, to, mark });
  const drawn = picture(layout, edges, "The voted DAG", { onedge });
  return [
    h("div", { id: "vote", "data-arcs": arcs }, drawn),
    kinds.length > 0 && legend(...kinds),
    h("p", { class: "hint" }, edges.length ? HOW_TO_READ : "No pair reaches the quorum."),
    voters.length > 0 &&
      h(
        "div",
        { class: "voters", tabindex: 0, role: "region", "aria-label": "Who drew this arc" },
        h("h3", {}, `${from} ${mark} ${to}`),
        voters.map(([title, names]) => h("p", {}, h("b", {}, `${title}: `), names)),
      ),
  ];
}

/**
 * @param {VoteReply} reply
 * @param {Layout | null} layout
 * @param {Panel} panel
 */
function givenUp({ denied, deniers, unchecked, witness }, layout, panel) {
  const chosen = witness?.denial.dag ?? "";
  /** @param {string} name */
  const chip = (name) =>
    button(name, () => chooseDenier(name === chosen ? "" : name), {
      class: "chip",
      "aria-pressed": String(name === chosen),
      "data-key": `denier ${name}`,
    });
  const others = deniers.slice(MOST_CHIPS).map((name) => [name]);
  const menu = select([["", `${others.length} more…`], ...others], chosen, chooseDenier);
  Object.assign(menu, { ariaLabel: "More inputs that deny a claim" }).dataset.key = "deniers";
  if (witness && isWitnessNew) {
    isWitnessNew = false;
    requestAnimationFrame(() =>
      document.querySelector(".given-up")?.scrollIntoView({ block: "nearest" }),
    );
  }
  return h(
    "div",
    { class: "given-up" },
    h("h3", {}, "What is given up"),
    h("p", {}, denied),
    h("div", { class: "controls" }, deniers.slice(0, MOST_CHIPS).map(chip), others[0] && menu),
    deniers.length > 0 && !witness && h("p", { class: "hint" }, "Choose one to see why."),
    witness && witnessPicture(witness, layout, panel),
    h("p", { class: "hint" }, unchecked),
  );
}

/**
 * @param {NonNullable<VoteReply["witness"]>} witness
 * @param {Layout | null} layout
 * @param {Panel} panel
 */
function witnessPicture({ text, denial: { x, y, given, dag, route } }, layout, panel) {
  const input = panel.inputs.find(({ name }) => name === dag);
  const verdict = { dag, route, text: "denies it" };
  return [
    h("p", { class: "witness" }, text),
    input && verdicts(layout, { x: [x], y: [y], given }, [{ ...input, verdict }]),
  ];
}
