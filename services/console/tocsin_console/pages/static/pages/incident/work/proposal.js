// The units that the run cards ask for, why each was chosen, and the one key that sends them.

import { h, refill } from "../../../lib/dom.js";
import { span } from "../../../lib/times.js";
import { action, ask, badge, notify, table } from "../../../lib/widgets.js";
import { joined } from "../../operations/controls.js";
import { RANKINGS } from "../../operations/rankings.js";
import { age, distance } from "../../operations/words.js";
import { command, reason } from "../commands.js";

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

export const isInLine = (proposal) =>
  proposal?.state === "open" && (proposal.needs.some((need) => need.short) || proposal.offered.length > 0);

function place({ line }, { offered, lacking_since }) {
  const [call] = line?.items ?? [];
  return call && h("p",
    badge(`no. ${call.place} of ${line.total} in line`, "caution"), " ",
    offered.length > 0 && `It is this call's turn for ${offered.join(", ")}. `,
    lacking_since && h("span.faint", "Waiting for ", age(lacking_since), "."));
}

// A negotiation about the number has its own card, with all but the units of another type.
function waysOut(page, { ways_out, needs }) {
  const cases = page.scene.negotiations.filter(({ kind, state }) => kind === "strength" && ["open", "waiting"].includes(state));
  const onCard = new Set(cases.flatMap((each) => [...each.ways_out.map(({ id }) => id), `wait:${each.needs[0]}`]));
  const button = ({ id, label }) => {
    const made = action(label, () => command(page, "proposal/choose", { way_out: id }, `Chosen: ${label}`));
    made.dataset.key = id;
    return made;
  };
  const unknown = !ways_out.length && needs.some((need) => need.short);
  return h("div.ways",
    ways_out.filter(({ id }) => !onCard.has(id)).map(button),
    unknown && action("Look for ways out", () => command(page, "proposal", {}, "Any ways out are now listed.")));
}

function needNoMore(page, { id }) {
  const submit = ({ why }) => command(page, "proposal/waive", { proposal: id, why }, "No more units are asked for.");
  ask("No more units are needed", "Do without", submit,
    h("p", "The call leaves the line. It asks again if it grows more urgent, or its run cards ask for more."), reason(true));
}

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
      shown.units.length > 0 && table(["Unit", "Away", "Why"], shown.units.map(row)),
      place(page, shown),
      waysOut(page, shown));
  }

  const body = h("div");
  const enough = action("No more units…", async () => needNoMore(page, shown));
  if (page.dispatches) element.append(h("div.row.head", h("h2", "Proposal"), h("div.row", enough, confirm)), body);
  addEventListener("keydown", (event) => {
    const plain = !(event.repeat || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);
    if (event.key !== KEY || !plain || !shown?.units.length || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    confirm.click();
  }, { signal });
  return { element, draw };
}
