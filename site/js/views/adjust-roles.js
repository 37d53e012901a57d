// The menus for the exposure, the outcome and the latent variables. Each writes its setting's line.
import { button, h, select } from "../dom.js";
import { writeSettings } from "../parts/settings.js";

/** @typedef {{exposure: string[], outcome: string[], latent: string[]}} Roles */

/**
 * @param {Roles} roles
 * @param {string[]} variables
 */
export function roleMenus(roles, variables) {
  const taken = new Set([...roles.exposure, ...roles.outcome]);
  const free = variables.filter((name) => !taken.has(name));

  /** @type {(role: "exposure" | "outcome", title: string) => Child} */
  function menus(role, title) {
    const [first, ...others] = roles[role];
    const opposite = role === "exposure" ? "outcome" : "exposure";
    /** @param {string} name If it has the opposite role, the two variables change places. */
    function choose(name) {
      const left = roles[opposite].flatMap((other) => (other === name ? (first ?? []) : other));
      const swap = roles[opposite].includes(name) && { [opposite]: [...new Set(left)] };
      writeSettings({ [role]: [name, ...others], ...swap });
    }
    const options = variables.filter((name) => !others.includes(name)).map((name) => [name]);
    const menu = select(first ? options : [["", "Choose…"], ...options], first ?? "", choose);
    Object.assign(menu, { ariaLabel: title }).dataset.key = role;
    return h("span", { class: "set" }, title, menu, first && further(role, 1, `Add an ${role}`));
  }

  /**
   * A chip that removes each of a role's variables from position `start` on, and a menu that adds.
   * @param {keyof Roles} role
   * @param {number} start
   * @param {string} label
   */
  function further(role, start, label) {
    const chosen = roles[role];
    const options = free.filter((name) => !chosen.includes(name)).map((name) => [name]);
    const adder = select([["", chosen.length ? "and…" : "none"], ...options], "", (name) =>
      writeSettings({ [role]: [...chosen, name] }),
    );
    Object.assign(adder, { ariaLabel: label, className: "more" }).dataset.key = label;
    /** @param {string} name */
    function remove(name) {
      adder.focus({ preventScroll: true });
      writeSettings({ [role]: chosen.filter((other) => other !== name) });
    }
    /** @param {string} name */
    const chip = (name) =>
      button(`${name} ×`, () => remove(name), {
        class: "chip",
        "aria-label": `Remove the ${role} variable ${name}`,
      });
    return [chosen.slice(start).map(chip), adder];
  }

  const latent = further("latent", 0, "Add a latent variable");
  return [
    menus("exposure", "Exposure"),
    menus("outcome", "Outcome"),
    h("span", { class: "set" }, "Latent (not measured)", latent),
  ];
}
