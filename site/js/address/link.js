// From a fragment to the work that it holds. Nothing in it is trusted.
import * as assets from "../assets.js";
import { NO_WORK } from "../state.js";

const MOST_BYTES = 5 * 2 ** 20;
const DAMAGED =
  "This link is cut off or damaged. Check that all of it was copied, or ask for it again.";
const TOO_LARGE =
  "This link unpacks to more than 5 MB, which is the limit. Ask for the file instead.";

/** @type {Promise<Example[]> | undefined} */
let loaded;

export function examples() {
  loaded ??= fetch(assets.examples)
    .then((response) => response.json())
    .catch(() => {
      loaded = undefined;
      throw new Error(
        "The examples could not be loaded. Check the connection and reload the page.",
      );
    });
  return loaded;
}

/**
 * @param {string} fragment Without its `#`. Empty means the first example.
 * @returns {Promise<{work: Work, example: Example | null}>}
 */
export async function readFragment(fragment) {
  const [, key = "", value = ""] = /^([^=]*)=?(.*)$/s.exec(fragment) ?? [];
  if (key === "text") return { work: checked({ text: percentDecoded(value) }), example: null };
  if (key === "v1") return { work: checked(await unpacked(value)), example: null };
  if (/^v[1-9]\d*$/.test(key)) {
    throw new Error(
      "This link was made by a newer release of Consensus DAG. Reload the page while online, or open the link on a newer site.",
    );
  }
  if (key !== "example" && fragment) throw new Error(DAMAGED);
  const all = await examples();
  const example = fragment ? all.find(({ slug }) => slug === value) : all[0];
  if (!example)
    throw new Error(
      `There is no example called "${value.slice(0, 80)}". The examples are ${all.map((e) => e.slug).join(", ")}.`,
    );
  return { work: checked(example), example };
}

/** @param {string} value */
function percentDecoded(value) {
  let text;
  try {
    text = decodeURIComponent(value);
  } catch {
    throw new Error(DAMAGED);
  }
  if (new Blob([text]).size > MOST_BYTES) throw new Error(TOO_LARGE);
  return text;
}

/** @param {string} value */
async function unpacked(value) {
  let [text, size] = ["", 0];
  try {
    const base64 = decodeURIComponent(value).replaceAll("-", "+").replaceAll("_", "/");
    const bytes = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
    // Fed in small pieces, so that no more than one piece is ever unpacked past the limit.
    let at = 0;
    const pieces = new ReadableStream({
      pull: (stream) =>
        at < bytes.length ? stream.enqueue(bytes.slice(at, (at += 4096))) : stream.close(),
    });
    const reader = pieces.pipeThrough(new DecompressionStream("deflate-raw")).getReader();
    const decoder = new TextDecoder("utf-8", { fatal: true });
    for (
      let read;
      size <= MOST_BYTES && !(read = await reader.read()).done;
      size += read.value.length
    ) {
      text += decoder.decode(read.value, { stream: true });
    }
    if (size <= MOST_BYTES) return JSON.parse(text);
    reader.cancel().catch(() => {});
  } catch {
    throw new Error(DAMAGED);
  }
  throw new Error(TOO_LARGE);
}

/**
 * The work in data from a link or from storage. Fields that this release does not know are left out.
 * @param {any} data
 * @returns {Work}
 */
export function checked(data) {
  const { text, off, order, view, step, query, voted } = { ...NO_WORK, text: undefined, ...data };
  const strings = (/** @type {unknown} */ list) =>
    Array.isArray(list) && list.every((item) => typeof item === "string");
  const sound =
    strings([text, view]) &&
    [off, order, voted].every(strings) &&
    Number.isInteger(step) &&
    step >= 0;
  if (!sound || !query || typeof query !== "object" || !strings(Object.values(query)))
    throw new Error(DAMAGED);
  return {
    text: text.replace(/\r\n?/g, "\n"),
    off: [...off],
    order: [...order],
    view,
    step,
    query,
    voted: [...voted],
  };
}
