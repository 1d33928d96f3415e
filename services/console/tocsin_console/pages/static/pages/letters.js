// Records that were rejected: inspect one, mend it and resend it, or dismiss it.

import { get, post } from "../lib/api.js";
import { fill, h, refill, styles } from "../lib/dom.js";
import { keepFresh } from "../lib/live.js";
import { clock } from "../lib/times.js";
import { action, badge, field, form, incidentLink, notify, panel, table } from "../lib/widgets.js";

function state({ resent_at, dismissed_at, settled_by, incidents }) {
  if (resent_at) return h("span", badge(`resent by ${settled_by}`, "good"), incidents.map((id) => [" → ", incidentLink(id)]));
  return dismissed_at && badge(`dismissed by ${settled_by}`);
}

function editor(letter, me, done) {
  const path = `dead-letters/${encodeURIComponent(letter.id)}`;
  const text = h("textarea", { rows: 14, spellcheck: "false", readonly: !!letter.resent_at });
  text.value = letter.text;
  // A text area changes line ends, so a record that was left alone is sent from its own bytes.
  const untouched = text.value;
  async function resend() {
    await post(`${path}/resend`, text.value === untouched ? {} : { mended: text.value });
    done("Resent. If it is rejected again, it comes back as a new letter.");
  }
  const dismiss = () => post(`${path}/dismiss`).then(() => done("Dismissed."));
  const element = form(resend,
    h("p.notice.caution", letter.reason),
    h("p.faint", `Rejected by ${letter.service} at ${clock(letter.at)}, from ${letter.where || letter.origin}.`),
    !letter.centre_known && me.centres.length > 1 && h("p", "Its centre is unknown: add \"centre\" to it."),
    !letter.exact && h("p", "⚠ This is not the exact record: it was cut, or \\xNN stands for a byte that is no text."),
    field("Record", text),
    h("div.row", state(letter),
      !letter.resent_at && h("button.primary", "Resend"),
      !letter.resent_at && !letter.dismissed_at && action("Dismiss", dismiss)));
  return { element, text, isChanged: () => text.value !== untouched };
}

export default async function letters(root, { me, signal }) {
  await styles("letters");
  const [list, detail] = [h("div.stack"), h("div")];
  const settled = h("input", { type: "checkbox", onchange: () => turnTo([]) });
  let [cursors, opened, asked] = [[], null, 0];

  function close() {
    opened = null;
    fill(detail, h("p.faint", "Choose a letter to inspect it."));
  }

  async function inspect(id) {
    if (opened?.isChanged() && !confirm("Discard your changes to the open letter?")) return;
    const turn = ++asked;
    const letter = await get(`dead-letters/${encodeURIComponent(id)}`);
    if (turn !== asked) return;
    const own = editor(letter, me, (news) => {
      notify(news);
      if (opened === own) close();
      again();
    });
    opened = own;
    fill(detail, own.element);
    own.text.focus();
    own.text.setSelectionRange(0, 0);
  }

  function row(letter) {
    const open = action("Inspect", () => inspect(letter.id));
    open.dataset.key = letter.id;
    const why = [h("div", letter.reason, " ", state(letter)), h("code.faint", letter.text)];
    return [h("span.figure", clock(letter.at)), why, open];
  }

  function pager(label, to) {
    const button = action(label, async () => turnTo(to));
    button.dataset.cursors = to.join();
    return button;
  }

  async function load() {
    const query = { settled: settled.checked, after: cursors.at(-1), limit: 25 };
    const { items, next } = await get("dead-letters", query);
    refill(list, table(["Time", "Reason and record", ""], items.map(row), "Nothing is rejected."),
      h("div.row", cursors.length > 0 && pager("Newer", cursors.slice(0, -1)),
        next && pager("Older", [...cursors, next])));
  }

  function turnTo(to) {
    cursors = to;
    again();
  }

  close();
  fill(root, h("div.letters",
    panel("Dead letters", h("label", settled, " Show those resent or dismissed"), list),
    panel("Letter", detail)));
  const again = await keepFresh(load, signal, ({ type }) => /^(record\.|incident\.opened|alarm\.merged)/.test(type));
}
