// A classic script, which runs even where modules and workers are refused, to say why they are.
{
  const page = document.documentElement;
  const full = location.href.replace(/embed\.html[^#]*/, "index.html");
  let message = "";
  if (location.protocol === "file:") {
    message =
      'This page cannot run from a file. Serve it with "python build.py serve", or from any static web host.';
  } else if (origin === "null") {
    message =
      'This frame’s sandbox lacks the permission "allow-same-origin", which Python needs. Add it, or open the full page: ';
  } else if (!("WebAssembly" in window && "DecompressionStream" in window && "toReversed" in [])) {
    message = "This browser lacks features that the page needs. Please update it.";
  }

  /** @param {string} text */
  const block = (text) => {
    page.dataset.blocked = page.dataset.state = "error";
    const link = Object.assign(document.createElement("a"), {
      href: full,
      target: "_blank",
      rel: "noopener",
    });
    link.textContent = text.endsWith(": ") ? full : "Reload";
    if (!text.endsWith(": ")) link.onclick = () => (location.reload(), false);
    document.getElementById("problem")?.replaceChildren(text, " ", link);
  };
  if (message) page.dataset.blocked = "error";
  addEventListener("DOMContentLoaded", () => {
    document.getElementById("full")?.setAttribute("href", full);
    if (message) block(message);
    if (parent === window) return;
    const report = () =>
      parent.postMessage(
        { type: "consensus-dag:height", height: Math.ceil(page.getBoundingClientRect().height) },
        "*",
      );
    new ResizeObserver(report).observe(page);
  });
  addEventListener(
    "error",
    ({ target }) =>
      !message &&
      target instanceof HTMLScriptElement &&
      block("The page could not be loaded. Check the connection."),
    true,
  );
}
