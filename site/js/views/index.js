// The part of the page that shows one view: it loads the view, and runs the jobs that it asks for.
import { byId, fill, h, isEmbed, loaded, refill, styles } from "../dom.js";
import { problemOf } from "../engine/compute.js";
import { Refusal, messageOf, replies } from "../engine/python.js";
import { NO_OFFER, awaited, currentView, isReady, state, update, watch } from "../state.js";

const WAITING_FOR_SEARCH = "Waiting for the search to end. Stop it to use the best DAG so far.";

/** @type {Promise<unknown> | undefined} */
let styled;

export function mountView() {
  const holder = byId("view");
  let [controls, output] = [h("div"), h("div")];
  let latest = 0; // counts renderings and jobs; only the newest may change the page

  watch(
    () => [currentView(), state.panel === null],
    () => {
      const { name, title, asDrawn } = currentView();
      holder.hidden = !name;
      holder.dataset.view = byId("answer").dataset.view = name;
      byId("answer").classList.toggle("as-drawn", Boolean(asDrawn));
      [controls, output] = [h("div", { class: "controls" }), h("div", { class: "output" })];
      fill(holder, name && [h("h2", { class: isEmbed ? "" : "unseen" }, title), controls, output]);
      const waiting = asDrawn ? "Waiting for the graphs…" : WAITING_FOR_SEARCH;
      if (!isReady()) fill(output, h("p", { class: "hint" }, waiting));
    },
  );

  /** @param {unknown} error */
  function report(error) {
    // No search has checked the settings that these views use, so the fault may be in the text.
    if (currentView().asDrawn && error instanceof Refusal && error.line)
      update({ problem: problemOf(error) });
    fill(output, h("p", { class: "bad", role: "status" }, messageOf(error)));
  }

  /** @type {ViewContext["show"]} */
  const show = (job, args, render) => {
    const own = ++latest;
    const wanted = () => own === latest;
    awaited(async () => {
      try {
        for await (const value of replies(job, args, wanted)) {
          const isBare = value.more && Object.keys(value).length === 1;
          const content = isBare ? h("p", { class: "hint" }, "Searching…") : await render(value);
          if (!wanted()) return;
          refill(output, content);
          if (!value.more) fill(byId("announcer"), output.querySelector(".finding")?.textContent);
        }
      } catch (error) {
        if (wanted()) report(error);
      }
    });
  };

  /** @param {number} own */
  async function renderView(own) {
    const view = currentView();
    const { query } = state.work;
    /** @type {ViewContext["offer"]} */
    const offer = (offered) => {
      if (view === currentView() && query === state.work.query && isReady())
        update({ offered: { ...NO_OFFER, ...offered } });
    };
    try {
      const { render } = (
        await loaded(Promise.all([import(`./${view.name}.js`), (styled ??= styles("views"))]))
      )[0];
      if (own !== latest) return;
      if (view.asDrawn) update({ problem: null });
      const graphs = view.asDrawn ? { panel: state.panel } : state.shown;
      await render({ ...graphs, query, controls, show, offer });
      if (own === latest) fill(output); // it asked for no job
    } catch (error) {
      if (own === latest) report(error);
    }
  }

  watch(
    () => [
      isReady() && (currentView().asDrawn ? state.panel : state.shown),
      currentView().asDrawn && state.placing,
      currentView(),
      state.work.query,
    ],
    () => {
      const own = ++latest;
      if (isReady() && currentView().name) awaited(() => renderView(own));
      if (state.offered !== NO_OFFER) update({ offered: NO_OFFER });
    },
  );
}
