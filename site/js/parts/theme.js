// Light or dark: the system's choice, unless the user has made another.
import { byId } from "../dom.js";

const KEY = "consensus-dag/theme";

export function mountTheme() {
  const { dataset } = document.documentElement;
  try {
    dataset.theme = localStorage.getItem(KEY) ?? "";
  } catch {
    // Without storage the choice lasts as long as the page.
  }
  byId("theme").addEventListener("click", () => {
    const dark = dataset.theme
      ? dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    dataset.theme = dark ? "light" : "dark";
    try {
      localStorage.setItem(KEY, dataset.theme);
    } catch {
      // As above.
    }
  });
}
