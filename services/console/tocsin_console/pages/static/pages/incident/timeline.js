// What happened and why, the newest first.

import { h, refill } from "../../lib/dom.js";
import { clock } from "../../lib/times.js";
import { panel } from "../../lib/widgets.js";
import { OPERATIONS } from "../operations/headlines.js";
import { OUTCOMES } from "./chains.js";
import { sentence, spaced } from "./facts.js";
import { paged } from "./paging.js";

const outcome = (e) => `${e.entry} (${e.step}): ${OUTCOMES[e.outcome] ?? e.outcome}`;

const spot = ({ address, lat, lon }) => address || (lat == null ? "no place" : `${lat.toFixed(5)}, ${lon.toFixed(5)}`);

function placed({ place, place_before: before }) {
  if (spot(place) !== spot(before)) return `Place corrected from ${spot(before)} to ${spot(place)}`;
  return place.lat === before.lat && place.lon === before.lon ? `Place confirmed: ${spot(place)}` : `Pin moved: ${spot(place)}`;
}

const HEADLINES = {
  ...OPERATIONS,
  "alarm.typed": (e) =>
    `Alarm typed as ${e.keywords?.join(", ") || "unknown"}: ${e.services?.join(", ")}, urgency ${e.urgency}`,
  "alarm.merged": (e) => `Another alarm joined${e.news?.length ? `: ${e.news.join("; ")}` : ""}`,
  "alarm.resent": () => "An alarm came again with other content",
  "alarm.read": () => "The second reader's opinion came too late",
  "incident.opened": (e) => `Opened as ${e.incident}`,
  "incident.changed": (e) => (e.place ? placed(e) : e.answered?.length ? `Answered: ${e.answered.map(({ says }) => says).join(", ")}` : e.by_second_reader ? "The second reader gave its opinion" : "Changed"),
  "incident.merged": (e) => `${e.absorbed} merged into ${e.incident}`,
  "incident.split": (e) => !e.restored ? `An alarm split from ${e.origin} into ${e.incident}`
    : e.further ? `An alarm went back to ${e.incident}` : `Merge undone: ${e.incident} is apart from ${e.origin} again`,
  "incident.closed": () => "Closed",
  "incident.assigned": (e) =>
    `${e.dispatcher} has it for ${e.service}${e.previous ? `, after ${e.previous}` : ""}`,
  "incident.waiting": (e) => `Waiting for a ${e.service} dispatcher`,
  "incident.accepted": (e) => `${e.dispatcher} accepted for ${e.service}`,
  "assignment.dropped": (e) => `No longer needs ${e.service}`,
  "acceptance.overdue": (e) => `${e.dispatcher} has not accepted in time`,
  "choice.unmet": (e) => `${e.dispatcher} was asked for but cannot take it`,
  "message.logged": (e) => `Logged${e.sender ? ` from ${e.sender}` : ""}`,
  "message.corrected": (e) => `A log line is now typed ${e.after?.type}`,
  "message.moved": (e) => `A log line moved from ${e.origin} to ${e.incident}`,
  "message.queued": (e) => `A line queued for channel ${e.channel}`,
  "message.sent": (e) => `Sent on channel ${e.channel}`,
  "message.linked": (e) => (e.settles === false ? "A line was answered only in part" : "A line was answered"),
  "message.marked": (e) => (e.state === "waiting" ? "A line waits for an answer" : "A line no longer waits for an answer"),
  "message.raised": (e) => `No answer yet to a ${e.message_type}`,
  "message.repeated": (e) => `Repeated on channel ${e.channel}`,
  "message.unanswered": (e) => `Nobody answered a ${e.message_type}`,
  "message.lapsed": (e) => `A ${e.message_type} was left unanswered`,
  "channel.taken": (e) => `Working on channel ${e.channel}`,
  "channel.lent": (e) => `Channel ${e.channel} lent for updates`,
  "channel.released": (e) => `Channel ${e.channel} freed`,
  "channel.changed": (e) => `Moved from channel ${e.previous} to ${e.channel}`,
  "channel.announced": (e) => `Announced on channel ${e.channel}`,
  "channel.ordered": (e) => `Channel ${e.channel} ordered`,
  "channel.refused": () => "A channel order was refused",
  "danger.declared": (e) => `${e.by} declared the danger ${e.danger}: ${e.danger_type}`,
  "danger.changed": (e) => `The danger ${e.danger} changed`,
  "danger.ended": (e) => `The danger ${e.danger} is over`,
  "transfer.offered": (e) => `Offered to the centre ${e.other_centre}`,
  "transfer.received": (e) => `The centre ${e.other_centre} asks us to take it over`,
  "transfer.overdue": (e) => `No answer from the centre ${e.other_centre}`,
  "escalation.started": (e) => `Trying to reach: ${e.role}`,
  "escalation.held": (e) => `Not calling: ${e.role}`,
  "escalation.refused": (e) => `Calls refused: ${e.role}`,
  "escalation.noted": (e) => `Calls unchanged: ${e.role}`,
  "escalation.attempted": (e) => `Calling ${e.entry} (${e.step})`,
  "escalation.progressed": outcome,
  "escalation.failed": outcome,
  "escalation.acknowledged": (e) => `${e.entry} acknowledged`,
  "escalation.exhausted": (e) => `Nobody reached: ${e.role}`,
  "escalation.ended": (e) => `Stopped calling: ${e.role}`,
  "escalation.moved": (e) => `Calls taken over from ${e.previous}: ${e.role}`,
};
const LOUD = ["incident.waiting", "acceptance.overdue", "alarm.resent", "channel.refused"];

function row(entry) {
  const headline = HEADLINES[entry.type]?.(entry) ?? sentence(spaced(entry.type));
  const loud = entry.loud || LOUD.includes(entry.type);
  const by = entry.type in OPERATIONS && entry.by ? ` (by ${entry.by})` : null;
  const words = entry.text ?? entry.copy?.text;
  return h(loud ? "li.danger" : "li",
    h("span.figure.faint", clock(entry.at)),
    h("div", h("strong", loud && "⚠ ", headline), words && h("div.words", words),
      (entry.why || by) && h("div.faint", entry.why, by)));
}

export function timelinePart(page) {
  const list = h("ol.lines", { tabindex: 0, "aria-label": "Events, the newest first" });
  const radio = h("input", { type: "checkbox", onchange: () => page.refresh() });
  const fetchEntries = paged(page, "timeline", 50, "Show older events");
  async function load() {
    const [entries, more] = await fetchEntries({ traffic: radio.checked });
    refill(list, entries.map(row), more && h("li.more", more));
  }
  return { element: panel("Timeline", h("label.corner", radio, " With radio traffic"), list), load };
}
