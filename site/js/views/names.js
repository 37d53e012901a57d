// Lists of names in a view's query, which holds them as the DSL writes them.

/** @param {string[]} names */
export const spell = (names) =>
  names.map((name) => `"${name.replace(/["\\]/g, "\\$&")}"`).join(",");
