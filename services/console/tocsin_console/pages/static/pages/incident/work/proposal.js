// The units that the run cards ask for, why each was chosen, and the one key that sends them.

import { h, refill } from "../../../lib/dom.js";
import { span } from "../../../lib/times.js";
import { action, badge, notify, table } from "../../../lib/widgets.js";
import { joined } from "../../operations/controls.js";
import { RANKINGS } from "../../operations/rankings.js";
import { distance } from "../../operations/words.js";
import { command } from "../commands.js";

// A function key, because a letter could be typed by one who thinks that a field has the focus.
const KEY = "F2";
// Units that replaced others this recently cannot have been read.
const READING_MS = 1000;

// Rounded as in the unit's reason, which stands beside it.
const driveTime = (seconds) => (seconds < 90 ? `${Math.round(seconds)} s` : span(Math.round(seconds / 60) * 60));

const row = (each) => [
  [h("strong", each.unit), " ", h("span.faint", each.type)],
  h("span.figure", joined(each.distance_m != null && distance(each.distance_m), each.drive_s != null && driveTime(each.drive_s))),
  [each.mutual_aid && [badge("mutual aid", "caution"), " "], each.stale && [badge("stale position", "caution"), " "], each.why],
];

export function proposalPart(page, signal) {
  const element = h("section.panel.work.proposal", { "aria-label": "Proposal", hidden: true });
  let shown = null;
  let replacedAt = -Infinity;
  const names = (proposal) => proposal?.units.map(({ unit }) => unit).join(", ");

  async function send() {
    if (performance.now() - replacedAt < READING_MS) {
      return notify("The proposal has just changed, and nothing was sent. Check it, and confirm again.", "danger");
    }
    const { why } = await command(page, "proposal/confirm", { proposal: shown.id });
    notify(why || "The proposal is confirmed.");
  }
  const confirm = action("", send, "primary");
  confirm.setAttribute("aria-keyshortcuts", KEY);

  function draw() {
    const { proposal } = page.scene;
    const now = page.orders && proposal?.state === "open" ? proposal : null;
    if (names(shown) && names(now) && names(now) !== names(shown)) replacedAt = performance.now();
    shown = now;
    element.hidden = !shown;
    if (!shown) return;
    const short = shown.needs.filter((need) => need.short).map((need) => `${need.short} of ${need.count} ${need.type}`);
    const ranking = RANKINGS[shown.ranked_with ?? (shown.ranked_by === "drive-time" ? "osrm" : "straight-line")];
    const doubtful = shown.note && (!page.around?.placed || short.length > 0);
    refill(confirm, `Dispatch ${names(shown)}`, h("kbd", KEY)).hidden = !shown.units.length;
    refill(body,
      h("p.faint", joined(shown.cards.length > 0 && `Run cards: ${shown.cards.join("; ")}`, ranking, !doubtful && shown.note)),
      short.length > 0 && h("p.notice.danger", `⚠ No free unit for ${short.join(", ")}.`),
      doubtful && h("p.notice.caution", `${shown.note[0].toUpperCase()}${shown.note.slice(1)}.`),
      shown.units.length > 0 && table(["Unit", "Away", "Why"], shown.units.map(row)));
  }

  const body = h("div");
  if (page.dispatches) element.append(h("div.row.head", h("h2", "Proposal"), confirm), body);
  addEventListener("keydown", (event) => {
    const plain = !(event.repeat || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);
    if (event.key !== KEY || !plain || !shown?.units.length || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    confirm.click();
  }, { signal });
  return { element, draw };
}
