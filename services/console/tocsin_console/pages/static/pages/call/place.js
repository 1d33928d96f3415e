// The address and the position of a call, which must never tell of two different places.

import { addressField, nearestAddress } from "../../lib/address-field.js";
import { h } from "../../lib/dom.js";
import { field } from "../../lib/widgets.js";

/** @typedef {{address: string, lat: number | null, lon: number | null, postal_code?: string | null}} Choice */

/**
 * Either half may be up to 180, as the server turns a swapped pair round.
 * @param {string} text
 */
export function readPosition(text) {
  const [, lat, lon] = text.match(/^\(?(-?\d+(?:\.\d+)?)(?:\s*[,;]\s*|\s+)(-?\d+(?:\.\d+)?)\)?$/) ?? [];
  const sizes = [Math.abs(+lat), Math.abs(+lon)];
  return lat && Math.min(...sizes) <= 90 && Math.max(...sizes) <= 180 ? { lat: +lat, lon: +lon } : null;
}

export function placeFields() {
  /** @param {object} attributes */
  const input = (attributes) => /** @type {HTMLInputElement} */ (h("input", attributes));
  const position = input({ name: "position", placeholder: "latitude, longitude" });
  const postal = input({ name: "postal_code" });
  // The address that the position came with, or "". It is a field so that a draft keeps it.
  const pinned = input({ name: "pinned_address", hidden: true });
  // Likewise the postal code, if it came with the address and was not typed.
  const pinnedCode = input({ name: "pinned_code", hidden: true });
  const address = addressField({ onChoose: take, onEdit: unpin });
  // Counts the changes of place, so that a late nearest address is dropped.
  let changes = 0;

  function tell() {
    pinned.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function unpin() {
    changes++;
    if (pinned.value) position.value = pinned.value = "";
    setCode(null);
  }

  /** @param {string | null | undefined} code */
  function setCode(code) {
    if (postal.value === "" || postal.value === pinnedCode.value) postal.value = pinnedCode.value = code ?? "";
  }

  /** @param {Choice} place */
  function take(place) {
    unpin();
    address.input.value = place.address;
    if (place.lat != null) {
      position.value = `${place.lat.toFixed(6)}, ${place.lon?.toFixed(6)}`;
      pinned.value = place.address;
      setCode(place.postal_code);
    }
    tell();
  }

  /**
   * A point on the map. It brings its nearest address, unless one was typed by hand.
   * @param {{lat: number, lon: number}} point
   */
  async function pin(point) {
    const turn = ++changes;
    if (pinned.value) address.input.value = pinned.value = "";
    setCode(null);
    position.value = `${point.lat}, ${point.lon}`;
    tell();
    if (address.input.value.trim()) return;
    // The position stands without it, and the preview tells of a failure.
    const near = await nearestAddress(point).catch(() => null);
    if (!near || turn !== changes) return;
    address.input.value = pinned.value = near.address;
    setCode(near.postal_code);
    tell();
  }

  position.addEventListener("input", () => {
    changes++;
    pinned.value = "";
  });

  function reset() {
    changes++;
    address.close();
  }

  return {
    address: address.element,
    postalCode: [field("Postal code", postal), pinnedCode],
    position: [field("Position", position), pinned],
    focus: () => address.input.focus(),
    take,
    pin,
    reset,
  };
}
