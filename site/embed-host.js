// For pages that embed Consensus DAG: makes each of its iframes as tall as its content.
addEventListener("message", ({ data, source }) => {
  if (data?.type !== "consensus-dag:height" || !Number.isFinite(data.height)) return;
  for (const frame of document.querySelectorAll("iframe")) {
    if (frame.contentWindow === source) frame.style.height = `${data.height}px`;
  }
});
