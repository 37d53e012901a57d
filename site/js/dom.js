// Elements from data. Text only ever becomes text nodes.

/**
 * @param {Element} element
 * @param {Record<string, unknown>} attributes `onclick` and the like are listeners.
 */
function assign(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), (e) => value(e));
    else if (value !== false && value !== undefined) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
}

/**
 * @param {Element} parent
 * @param {Child} child
 */
function append(parent, child) {
  if (Array.isArray(child)) for (const each of child) append(parent, each);
  else if (child) parent.append(child);
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren();
  append(element, children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, unknown>} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  assign(element, attributes);
  return fill(element, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, unknown>} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  assign(element, attributes);
  return fill(element, children);
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {Record<string, unknown>} attributes
 */
export const button = (label, onclick, attributes = {}) =>
  h("button", { type: "button", onclick: () => onclick(), ...attributes }, label);

/**
 * @param {string} text
 * @param {Child} control
 */
export const labelled = (text, control) => h("label", {}, h("span", {}, text), control);

/**
 * @param {string[][]} options Each a value and, if it differs, a label.
 * @param {string} chosen
 * @param {(value: string) => unknown} onchange
 */
export function select(options, chosen, onchange) {
  const element = h(
    "select",
    { onchange: () => onchange(element.value) },
    options.map(([value, label]) =>
      h("option", { value, selected: value === chosen }, label ?? value),
    ),
  );
  return element;
}

/**
 * Replace an element's content. If that held the focus, it passes to the new control that has the
 * same `data-key`, so that a keyboard user keeps their place.
 * @param {HTMLElement} element
 * @param {Child[]} children
 */
export function refill(element, ...children) {
  const active = document.activeElement;
  const key = document.hasFocus() && element.contains(active) && active?.getAttribute("data-key");
  fill(element, children);
  if (!key) return;
  const heir = [...element.querySelectorAll("[data-key]")].find(
    (e) => e.getAttribute("data-key") === key,
  );
  /** @type {HTMLElement | undefined} */ (heir)?.focus({ preventScroll: true });
}

/**
 * @param {string[]} head
 * @param {Child[][]} rows The first cell names the row.
 * @param {string} label
 */
export function table(head, rows, label) {
  return h(
    "div",
    { class: "scroll", tabindex: 0, role: "region", "aria-label": label },
    h(
      "table",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          head.map((cell) => h("th", { scope: "col" }, cell)),
        ),
      ),
      h(
        "tbody",
        {},
        rows.map(([name, ...cells]) =>
          h(
            "tr",
            {},
            h("th", { scope: "row" }, name),
            cells.map((cell) => h("td", {}, cell)),
          ),
        ),
      ),
    ),
  );
}

/**
 * A module that is loaded on demand.
 * @template T
 * @param {Promise<T>} importing
 */
export const loaded = (importing) =>
  importing.catch((cause) => {
    const cure = "Check the connection and reload the page; your text is kept.";
    throw new Error(`This part of the page could not be loaded. ${cure}`, { cause });
  });

/**
 * Load a view's own style sheet.
 * @param {string} name
 */
export const styles = (name) =>
  new Promise((onload, onerror) => {
    const href = new URL(`../css/${name}.css`, import.meta.url);
    document.head.append(h("link", { rel: "stylesheet", href, onload, onerror }));
  });

export const isEmbed = document.documentElement.hasAttribute("data-embed");
