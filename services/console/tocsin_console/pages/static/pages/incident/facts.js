// What the incident is, who has it, and what a dispatcher must not overlook.

import { h } from "../../lib/dom.js";
import { clock } from "../../lib/times.js";
import { foreignLanguage } from "../../lib/languages.js";
import { action, badge, incidentLink, urgency } from "../../lib/widgets.js";
import { command } from "./commands.js";
import { unplacedNotice } from "./place.js";
import { transferActions } from "./transfers.js";
import { undoButton } from "./undoing.js";

export const spaced = (code) => code.replace(/[-_.]/g, " ");
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export const heading = (incident) => [
  h("h1", incident.id),
  urgency(incident.urgency),
  badge(incident.status, incident.status === "open" ? "good" : ""),
  incident.alarm_status !== "actual" && badge(`Drill: ${incident.alarm_status}`, "caution"),
  h("span.summary", { title: incident.summary }, incident.summary),
];

/** It says how the place was found, which is a fact and no warning. */
const tellsHow = ({ code }) => code.startsWith("placed-by-");
const tellsWhyNot = ({ code }) => ["unplaced", "ambiguous-place", "unsure-place"].includes(code);

function flagNotice(page, { code, detail }) {
  const other = code === "possible-duplicate" && page.incident.possible_duplicate_of;
  const title = sentence(spaced(code));
  const rest = detail.startsWith(spaced(code)) ? detail.slice(title.length) : `: ${detail}`;
  return h("div.notice.caution.row",
    h("span.grow", h("strong", `⚠ ${title}`), rest),
    other && incidentLink(other, `Open ${other}`),
    other && page.dispatches && page.incident.status === "open" &&
      action("Not a duplicate", () => command(page, "not-a-duplicate", { of: other }, "The mark is gone.")),
    transferActions(page, code));
}

export function notices(page) {
  const { incident } = page;
  if (incident.held_by) {
    return h("p.notice.caution", h("strong", "Merged. "), "Its alarms and its log are now in ",
      incidentLink(incident.held_by), ". ", undoButton(page, incident.id));
  }
  const warnings = incident.flags.filter((flag) => !tellsHow(flag));
  if (incident.status !== "open" || !incident.unplaced) return warnings.map((flag) => flagNotice(page, flag));
  return [
    unplacedNotice(page, warnings.filter(tellsWhyNot).map(({ detail }) => detail).join("; ")),
    warnings.filter((flag) => !tellsWhyNot(flag)).map((flag) => flagNotice(page, flag)),
  ];
}

function post({ service, dispatcher, accepted }, open) {
  const state = accepted ? badge("✓ accepted", "good") : badge("not yet accepted", "caution");
  const held = dispatcher ? [dispatcher, " ", open && state] : open && badge("unassigned", "danger");
  return h("div", h("strong", service), " ", held);
}

export function facts(incident) {
  const { address, postal_code, lat, lon, absorbed, posts, status } = incident;
  const place = [address, postal_code].filter(Boolean).join(", ");
  const language = foreignLanguage(incident);
  const rows = {
    Place: place || (lat == null && badge("unknown", "caution")),
    Position: lat == null ? "not known" : `${lat.toFixed(5)}, ${lon.toFixed(5)}`,
    Placed: sentence(incident.flags.filter(tellsHow).map(({ detail }) => detail).join("; ")),
    Areas: incident.areas.join(", "),
    Raised: clock(incident.raised_at),
    Type: incident.keywords.join(", ") || badge("untyped", "caution"),
    "Caller speaks": language && badge(language, "caution"),
    Services: posts.map((each) => post(each, status === "open")),
    Expires: incident.expires && clock(incident.expires),
    "Came from": incident.transferred_from,
    "Handed over": incident.transferred_to && `as ${incident.transferred_to}`,
    Includes: absorbed.length > 0 && absorbed.map((id) => [incidentLink(id), " "]),
  };
  return Object.entries(rows).map(([name, value]) => Boolean(value) && [h("dt", name), h("dd", [value])]);
}
