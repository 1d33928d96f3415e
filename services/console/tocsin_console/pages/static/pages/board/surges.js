// The areas that have far more incidents than usual.

import { get } from "../../lib/api.js";
import { h, refill } from "../../lib/dom.js";
import { keepFresh } from "../../lib/live.js";
import { clock } from "../../lib/times.js";

function notice({ area, started_at, why }) {
  const where = area.startsWith("near ") ? area : `in ${area}`;
  return h("p.notice.caution", h("strong", `Surge ${where} since ${clock(started_at)}.`), ` At its start: ${why}.`);
}

/** Keeps itself fresh. The board does not wait for it, and works if it fails. */
export function surgeNotices(signal) {
  const element = h("div", { role: "status", "aria-label": "Surges", hidden: true });
  async function load() {
    const { surges } = await get("surges").catch(() => ({}));
    if (!surges) return;
    element.hidden = !surges.length;
    refill(element, surges.map(notice));
  }
  keepFresh(load, signal, ({ type }) => type.startsWith("surge."));
  return element;
}
