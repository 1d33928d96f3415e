// Says so when callers' words are typed by the keyword rules alone.

import { h } from "./dom.js";

/** @type {Record<string, string>} */
const HEADLINES = {
  off: "The second reader is off",
  starting: "The second reader is starting",
  behind: "The second reader is behind",
  unavailable: "The second reader is not working",
};

/** @param {{state: string, why: string}} health */
export function readerNotice({ state, why }) {
  if (state === "reading") return null;
  if (state === "off") return h("p.faint", `${HEADLINES.off}: calls are typed by keywords alone.`);
  return h("p.notice.caution", h("strong", `⚠ ${HEADLINES[state]}.`),
    " Keywords alone can miss a threat to life, so read each caller's words yourself. ",
    h("span.faint", `Cause: ${why}.`));
}
