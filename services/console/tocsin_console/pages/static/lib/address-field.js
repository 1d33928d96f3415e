// An address field that suggests places as they are typed: an ARIA combobox with a list.
// Nothing is chosen unasked, so whatever is typed can always be sent as it stands.

import { post } from "./api.js";
import { fill, h, styles } from "./dom.js";

/** @typedef {{address: string, lat: number | null, lon: number | null, cross_streets: string[], postal_code?: string | null}} Place */

const PACE_MS = 80;
const SHORTEST = 2;
let made = 0;

/** @param {{cross_streets: string[]}} place */
export const crossStreets = ({ cross_streets }) =>
  cross_streets.length ? `${cross_streets.length === 2 ? "between" : "near"} ${cross_streets.join(" and ")}` : "";

/**
 * @param {{lat: number, lon: number}} position
 * @returns {Promise<Place | null>} null if no address is near it
 */
export const nearestAddress = async ({ lat, lon }) => (await post("addresses/nearest", { lat, lon })).place;

/**
 * ↓ and ↑ move through the suggestions, Enter or Tab takes the marked one, and Escape closes them.
 * `onChoose` is given the place that is taken. `onEdit` is called whenever the text is changed by
 * hand, after which the position of an earlier choice no longer belongs to it.
 * @param {{label?: string, name?: string, value?: string, onChoose?: (place: Place) => void, onEdit?: () => void}} options
 */
export function addressField({ label = "Address", name = "address", value = "", onChoose, onEdit } = {}) {
  styles("address-field");
  const id = `address-field-${++made}`;
  const list = h("ul", { id: `${id}-list`, role: "listbox", "aria-label": "Suggestions", tabindex: -1, hidden: true });
  const status = h("span.spoken", { role: "status" });
  const failure = h("span.caution", { hidden: true });
  const input = /** @type {HTMLInputElement} */ (h("input", {
    id, name, value, role: "combobox", autocomplete: "off", spellcheck: "false", maxlength: 2000,
    "aria-autocomplete": "list", "aria-controls": list.id, "aria-expanded": "false",
  }));
  /** @type {Place[]} */
  let places = [];
  let marked = -1;
  // Counts the questions. Only the answer to the latest is shown.
  let asked = 0;
  let timer = 0;

  /** @param {number} index */
  function mark(index) {
    marked = index;
    for (const [n, option] of [...list.children].entries()) option.setAttribute("aria-selected", String(n === index));
    const option = list.children[index];
    if (option) input.setAttribute("aria-activedescendant", option.id);
    else input.removeAttribute("aria-activedescendant");
    option?.scrollIntoView({ block: "nearest" });
  }

  /** @param {Place[]} found */
  function show(found) {
    // An answer that comes while the arrows are in use leaves the same place marked, or none.
    const kept = places[marked]?.address;
    places = found;
    fill(list, found.map((place, n) =>
      h("li", { id: `${id}-${n}`, role: "option", onclick: () => choose(place) },
        h("strong", place.address), " ", h("span.faint", crossStreets(place)))));
    list.hidden = !found.length;
    input.setAttribute("aria-expanded", String(!list.hidden));
    fill(status, found.length > 0 && `${found.length} suggested`);
    mark(found.findIndex(({ address }) => address === kept));
  }

  function close() {
    clearTimeout(timer);
    asked++;
    show([]);
  }

  /** @param {Place} place */
  function choose(place) {
    input.value = place.address;
    close();
    onChoose?.(place);
  }

  async function ask() {
    const [turn, typed] = [++asked, input.value];
    if (typed.trim().length < SHORTEST) return show([]);
    const answer = await post("addresses/suggest", { typed }).catch((error) => ({ items: [], error }));
    if (turn !== asked || typed !== input.value) return;
    fill(failure, "No suggestions just now. Type the address in full.").hidden = !answer.error;
    show(document.activeElement === input ? answer.items : []);
  }

  input.addEventListener("input", () => {
    mark(-1);
    onEdit?.();
    clearTimeout(timer);
    timer = setTimeout(ask, PACE_MS);
  });
  input.addEventListener("keydown", (event) => {
    const { key } = event;
    if (event.isComposing) return;
    if (key === "ArrowDown" || key === "ArrowUp") {
      event.preventDefault();
      if (list.hidden) ask();
      else if (key === "ArrowDown") mark((marked + 1) % places.length);
      else mark((marked < 1 ? places.length : marked) - 1);
    } else if (key === "Escape" && !list.hidden) {
      // It closes the list, and not a dialog around it.
      event.preventDefault();
      event.stopPropagation();
      close();
    } else if ((key === "Enter" || key === "Tab") && marked >= 0) {
      if (key === "Enter") event.preventDefault();
      choose(places[marked]);
    } else if (key === "Enter") close();
  });
  input.addEventListener("blur", close);
  // A press on the list must not take the keyboard from the field, which would close the list.
  list.addEventListener("mousedown", (/** @type {Event} */ event) => event.preventDefault());

  const element = h("div.address-field", h("label", { for: id }, label), h("div", input, list), failure, status);
  return { element, input, close };
}
