// The consensus, and each input beside its MDI map.
import { byId, h, isEmbed, refill } from "../dom.js";
import { isNarrow } from "./column.js";
import { KINDS, figure, inputLegend, legend, picture } from "../picture/draw.js";
import { gallery } from "../picture/gallery.js";
import { edgeKey } from "../picture/geometry.js";
import { currentView, edit, state, watch } from "../state.js";

const MOST_SHAPES = 6_000;
const TALL = 500; // px, for a picture on a phone

export function mountPictures() {
  const chosen = () =>
    state.work.view === "why"
      ? edgeKey(state.work.query.from ?? "", state.work.query.to ?? "")
      : null;
  watch(
    () => [state.shown, chosen()],
    () => renderConsensus(chosen()),
  );
  watch(() => [state.shown], renderMaps);
  watch(
    () => [showsInputs()],
    () => byId("inputs").toggleAttribute("open", showsInputs()),
  );
}

/** Otherwise they are folded away: in other views, and where they would make a phone's page long. */
function showsInputs() {
  const isLong = isNarrow() && (state.shown?.layout?.bounds.height ?? 0) > TALL;
  return !isEmbed && !currentView().name && !isLong;
}

/** @param {string | null} chosen The arc that the Why view explains. */
function renderConsensus(chosen) {
  if (!state.shown) return refill(byId("consensus"));
  const { answer, layout } = state.shown;
  const marks = {
    lit: new Set([chosen ?? ""]),
    hollow: new Set(chosen === null ? [] : answer.reversible.map(([a, b]) => edgeKey(a, b))),
    onedge: explain,
    action: "Why",
    caption: "Consensus",
  };
  const reversible = chosen === null ? [] : [["open", "an equivalent DAG reverses it"]];
  return refill(
    byId("consensus"),
    picture(layout, answer.edges, "The consensus", marks),
    legend(...KINDS, ["heavy", "heavier: more inputs join the two"], ...reversible),
  );
}

/** @param {Edge} edge */
function explain([from, to]) {
  edit({ view: "why", step: 0, query: { from, to } });
  if (!isEmbed && byId("consensus").querySelector(".zoom"))
    byId("tabs").scrollIntoView({ block: "nearest" });
}

function renderMaps() {
  if (!state.shown?.layout) return refill(byId("maps"));
  const { answer, panel, layout } = state.shown;
  const tools = !layout.fits; // otherwise those of the consensus serve for all
  /** @param {number} index */
  const pair = (index) => {
    const [{ name, nodes, edges }, map] = [panel.inputs[index], answer.maps[index]];
    const marks = { own: nodes, tools };
    return h(
      "div",
      { class: "pair" },
      figure(h("b", {}, name), picture(layout, edges, `The input ${name}`, marks), "input-dag"),
      figure(
        ["MDI map", h("span", { class: "hint" }, changes(map))],
        picture(layout, map, `The MDI map of ${name}`, marks),
        "mdi-map",
      ),
    );
  };
  // Programs read the maps through the hook `.mdi-map svg`, so all are drawn if that is quick.
  const drawAll =
    panel.inputs.length * (2 * layout.nodes.size + answer.edges.length) <= MOST_SHAPES;
  const names = panel.inputs.map(({ name }) => name);
  return refill(
    byId("maps"),
    h(
      "p",
      { class: "hint" },
      "An input’s minimal directed independence (MDI) map is the smallest DAG that follows the order and claims no more than the input does. The consensus is the union of the maps.",
    ),
    legend(...KINDS, ...inputLegend(panel)),
    gallery(layout, names, pair, { label: "Input on show", paired: true, drawAll }),
  );
}

/** @param {Edge[]} map */
function changes(map) {
  const counts = ["reversed", "added"].map((kind) => ({
    kind,
    count: map.filter((edge) => edge[2] === kind).length,
  }));
  return (
    counts
      .filter(({ count }) => count)
      .map(({ kind, count }) => `${count} ${kind}`)
      .join(", ") || "unchanged"
  );
}
