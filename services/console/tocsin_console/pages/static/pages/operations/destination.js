// Choosing a transport's hospital from the centre's places, or typing another.

import { get } from "../../lib/api.js";
import { h } from "../../lib/dom.js";

const ANOTHER = " another";

/**
 * The controls have no names, so a form's values lack them: ask `value`.
 * @param {string | false | null | undefined} chosen
 */
export async function destinationField(chosen) {
  /** @type {{name: string, status: string}[]} */
  const hospitals = await get("hospitals").then((/** @type {any} */ answer) => answer.items, () => []);
  const list = document.createElement("select");
  const typed = document.createElement("input");
  list.append(new Option("Choose…", ""),
    ...hospitals.map(({ name, status }) => new Option(status === "open" ? name : `${name} (${status})`, name)),
    new Option("Another hospital…", ANOTHER));
  const known = hospitals.some(({ name }) => name === chosen);
  list.value = known ? String(chosen) : chosen || !hospitals.length ? ANOTHER : "";
  Object.assign(typed, { value: known ? "" : chosen || "", maxLength: 200, autocomplete: "off" });
  const other = h("label.field", h("span", "Its name"), typed);
  const element = h("div.stack", h("label.field", h("span", "Hospital"), list), other);

  /** @param {boolean} shown */
  function show(shown) {
    element.hidden = !shown;
    list.required = shown;
    typed.required = shown && list.value === ANOTHER;
    other.hidden = !typed.required;
  }
  list.onchange = () => show(true);
  show(true);
  const value = () => (element.hidden ? null : list.value === ANOTHER ? typed.value : list.value);
  return { element, show, value };
}
