// A crew's order to stand by at another station, and its answers.

import { h } from "../../lib/dom.js";
import { unitPath } from "../operations/controls.js";

/**
 * @param {{id: string, move_up?: {station: string, stage: string} | null}} unit
 * @param {(label: string, key: string, path: string, body: object) => HTMLElement} touch
 */
export function moveUpOrder({ id, move_up }, touch) {
  if (!move_up) return null;
  const { station, stage } = move_up;
  /** @type {(label: string, stage: string) => HTMLElement} */
  const answer = (label, stage) => touch(label, `${id} ${station}`, `${unitPath(id)}/move-up-stage`, { station, stage });
  return [
    h("div.callout", h("div.address", `${stage === "there" ? "Standing by at" : "Move up to"} ${station}`),
      h("div.faint", "This is no emergency. You are still free for calls.")),
    stage !== "there" && h("div.touches", stage === "ordered" && answer("On our way", "moving"), answer("We are there", "there")),
  ];
}
