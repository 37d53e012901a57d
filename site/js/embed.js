// The compact page for an iframe. It leaves history, storage, focus and scrolling alone.
import { openFragment } from "./address/open.js";
import { mountApp } from "./app.js";
import { root } from "./assets.js";
import { byId } from "./dom.js";
import { call, start } from "./engine/python.js";
import { edits, state, workOnShow } from "./state.js";

const full = /** @type {HTMLAnchorElement} */ (byId("full"));

function followAddress() {
  full.href = `${root}index.html${location.hash}`;
  return openFragment(location.hash.slice(1));
}

async function renewLink() {
  const { work } = state;
  const base = `${root}index.html`;
  const reply = await call(
    "exchange.link",
    { work: workOnShow(), base },
    () => work === state.work,
  ).catch(() => null);
  if (reply && work === state.work) full.href = reply.link;
}

if (!document.documentElement.dataset.blocked) {
  byId("editor").hidden = !new URLSearchParams(location.search).has("edit");
  addEventListener("hashchange", followAddress);
  edits.addEventListener("change", renewLink);
  await followAddress();
  mountApp();

  // Python costs seconds and a hundred megabytes, so it waits until the embed is seen.
  const sight = new IntersectionObserver((entries) => {
    if (
      !entries.some(
        ({ isIntersecting, boundingClientRect }) => isIntersecting && boundingClientRect.width,
      )
    )
      return;
    sight.disconnect();
    start();
  });
  sight.observe(document.body);
}
