// The premises of the incident. Its hazards stand at the top of the page.

import { get } from "../../lib/api.js";
import { h, refill, styles } from "../../lib/dom.js";
import { earlier, hazards, nothingOnFile, remarks } from "../../lib/premises.js";
import { panel } from "../../lib/widgets.js";

/** @param {{path: string, incident: any}} page */
export function premisesPart(page) {
  const [banner, body] = [h("div.stack", { hidden: true }), h("div.stack.premises")];

  // Its failure must not take the page down, nor look like premises with nothing on file.
  async function load() {
    try {
      const [{ notes, history }] = await Promise.all([get(`${page.path}/premises`), styles("premises")]);
      const { address, lat } = page.incident;
      refill(banner, hazards(notes));
      refill(body, notes.length ? remarks(notes) : nothingOnFile(page.incident), (address || lat != null) && earlier(history));
    } catch (error) {
      const cause = /** @type {Error} */ (error).message;
      refill(banner, h("p.notice.caution", `⚠ Hazards here could not be looked up: ${cause}`));
      refill(body, h("p.faint", "Not known."));
    }
    banner.hidden = !banner.childElementCount;
  }

  return { banner, element: panel("Premises", body), load };
}
