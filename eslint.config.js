import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", ".build/", ".venv/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": "error",
      // Users' text must stay text.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
  { files: ["site/**", "tests/**"], languageOptions: { globals: globals.browser } },
  { files: ["site/sw.js"], languageOptions: { globals: { RELEASE: "readonly" } } },
  { files: ["tools/**"], languageOptions: { globals: globals.node } },
];
