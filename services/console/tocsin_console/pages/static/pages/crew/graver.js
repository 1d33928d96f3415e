// Tells a crew that a later call has made the incident graver than its first call did.

import { h } from "../../lib/dom.js";

/** @param {{urgency: number, summary: string, flags: {code: string}[]}} incident */
export function graverNotice({ urgency, summary, flags }) {
  if (urgency < 4 || !flags.some(({ code }) => code === "more-urgent")) return null;
  const [words] = summary.split(" (before: ");
  return h("p.notice.danger", { role: "alert" }, h("strong", "⚠ More urgent now: "), words);
}
