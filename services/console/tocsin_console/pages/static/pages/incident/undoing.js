// Putting right what went to the wrong incident: a whole merge, or one line of the log.

import { get } from "../../lib/api.js";
import { fill, h } from "../../lib/dom.js";
import { action, ask, field, notify } from "../../lib/widgets.js";
import { command, reason } from "./commands.js";

/** @typedef {{ path: string, dispatches: boolean, incident: any, refresh: () => unknown }} Page */

/** @type {(page: Page, id: string) => Page} */
const pageOf = (page, id) => ({ ...page, path: `incidents/${encodeURIComponent(id)}` });

/** The button that gives the merged incident `id` back its own. @type {(page: Page, id: string) => unknown} */
export function undoButton(page, id) {
  /** @param {Record<string, unknown>} values */
  async function submit(values) {
    await command(pageOf(page, id), "unmerge", values, `${id} is an open incident again.`);
    location.hash = `#/incidents/${encodeURIComponent(id)}`;
  }
  const open = async () => ask(`Undo the merge of ${id}`, "Undo merge", submit,
    h("p", `${id} opens again with its alarms, log, dispatcher, calls and the units that came with it.`),
    h("p", "Lines logged and units sent since the merge stay where they are. Check them: each line has a Move button."),
    reason());
  return page.dispatches && action(id === page.incident.id ? "Undo merge" : `Undo merge of ${id}`, open);
}

/** @type {(page: Page, line: { id: string, incident: string, text: string }) => Promise<void>} */
export async function moveLine(page, line) {
  const list = /** @type {HTMLSelectElement} */ (h("select", { name: "to", size: 8, required: true }));
  /** @type {unknown} */
  let latest;
  /** @param {string} q */
  async function search(q) {
    const asked = get(`${page.path}/merge-candidates`, { q });
    latest = asked;
    /** @type {{ items: { id: string, address: string | null, summary: string }[] }} */
    const { items } = await asked;
    if (asked !== latest) return;
    // A line that came with a merge can be made this incident's own, so that it stays at an undoing.
    const own = line.incident !== page.incident.id && page.incident.status === "open" ? [page.incident] : [];
    fill(list, [...items, ...own].map(({ id, address, summary }) =>
      h("option", { value: id }, [id, address, summary].filter(Boolean).join(" · "))));
    list.selectedIndex = -1;
  }
  await search("");
  /** @param {{ target: HTMLInputElement }} event */
  const oninput = ({ target }) => search(target.value).catch((error) => notify(error.message, "danger"));
  /** @param {Record<string, unknown>} values */
  const submit = (values) => command(pageOf(page, line.incident), "messages/moves",
    { ...values, message: line.id }, `The line is now in the log of ${values.to}.`);
  ask("Move a log line", "Move", submit, h("p.words", line.text),
    h("p.faint", "It is not sent on the radio again: tell the crews who need it."),
    field("Find by number, address or words", h("input", { type: "search", oninput })),
    field("Open incidents, the nearest first", list), reason());
}
