// Tells a crew that the place has changed since it was sent.

import { h } from "../../lib/dom.js";
import { clock } from "../../lib/times.js";

/** @typedef {{address: string | null, lat: number | null, lon: number | null}} Place */

/**
 * @param {Place & {place_correction: {at: string, before: Place} | null}} incident
 * @param {{times?: {dispatched: string | null} | null}} member
 */
export function correctionNotice({ address, lat, lon, place_correction: correction }, { times }) {
  if (!correction || (times?.dispatched && Date.parse(times.dispatched) > Date.parse(correction.at))) return null;
  const { before } = correction;
  if (before.address === address && before.lat === lat && before.lon === lon) return null;
  const old = before.address === address ? "The pin has moved." : before.address && `Not ${before.address}.`;
  return h("p.notice.danger", { role: "alert" }, h("strong", `⚠ Place corrected at ${clock(correction.at)}. `), old);
}
