// The words for how far a call to a unit or a neighbour has got. None says more than is known.

/**
 * @typedef {"no-contact" | "paging" | "acknowledged" | "nobody-reached"} Page
 * @typedef {{id: string, agency: string, name: string, type: string, count: number, units: string[],
 *   state: keyof typeof ASKS, since: string, page?: Page | null}} Ask
 * @typedef {[string, string]} Badge Its words and its tone.
 */

/** @satisfies {Record<string, Badge>} */
const ASKS = {
  asked: ["Asked, no answer yet", "caution"],
  agreed: ["Agreed", "caution"],
  "on-its-way": ["On its way", "good"],
  arrived: ["Arrived", "good"],
  declined: ["Declined", "danger"],
  ended: ["Ended", ""],
};
/** @type {Record<Page, Badge>} */
const UNANSWERED = {
  "no-contact": ["⚠ Not called: it has no contact", "danger"],
  "nobody-reached": ["⚠ Nobody reached", "danger"],
  paging: ["Being paged, no answer yet", "caution"],
  acknowledged: ["Page acknowledged, no answer yet", "caution"],
};

/** @param {Page | null | undefined} page */
export const isUnreached = (page) => page === "no-contact" || page === "nobody-reached";

/** @param {Pick<Ask, "type" | "count" | "units">} ask */
export const whatIsAsked = ({ type, count, units }) =>
  `${type ? `${count} ${type}` : "help"}${units.length ? ` (${units.join(", ")})` : ""}`;

/** @param {Pick<Ask, "state" | "page">} ask @returns {Badge} */
export const askWords = ({ state, page }) => (state === "asked" && page ? UNANSWERED[page] : ASKS[state]);

/**
 * What to say of a unit that has not set out, where "Dispatched" would say too much.
 * @param {{page?: Page | null, asked?: Ask["state"] | null}} unit
 * @returns {Badge | null}
 */
export function notYetOut({ page, asked }) {
  if (asked) return askWords({ state: asked, page });
  if (page === "no-contact") return ["Assigned, not paged: call it", "caution"];
  return page === "nobody-reached" ? ["⚠ Assigned, nobody reached: call it", "danger"] : null;
}

/** @param {{ask: Ask, before: string | null}} event */
export function askHeadline({ ask, before }) {
  const what = whatIsAsked(ask);
  if (ask.state === "asked" && !before) return `To ask of ${ask.agency}: ${what}`;
  return `${what} from ${ask.agency}: ${ASKS[ask.state][0].toLowerCase()}`;
}
