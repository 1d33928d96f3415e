// A live list that shows its first page, and more when asked.

import { get } from "../../lib/api.js";
import { action } from "../../lib/widgets.js";

const MOST = 500;

/** `load(query)` fetches again all that is shown. It gives the items and a button for more. */
export function paged(page, name, first, label) {
  let wanted = first;
  async function more() {
    wanted += first * 4;
    page.refresh();
  }
  return async function load(query = {}) {
    const items = [];
    let after;
    do {
      const limit = Math.min(MOST, wanted - items.length);
      const answer = await get(`${page.path}/${name}`, { ...query, limit, after });
      items.push(...answer.items);
      after = answer.next;
    } while (after && items.length < wanted);
    return [items, after && action(label, more)];
  };
}
