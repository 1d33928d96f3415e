// The timeline's words for the events of operations.

import { askHeadline } from "./reaching.js";
import { KINDS, OVERDUE, STATES, STATUSES, destinationOf, statusOf } from "./words.js";

// An agency is "dispatched" from the moment that it is wanted, whether or not it has been reached.
const AGENCY_STATES = { dormant: "released", dispatched: "wanted" };

const listed = (items) => items.join(", ");

function moved(member, { incident, incident_before: origin, notice }) {
  if (member.transport_for && origin) return `${member.id} goes on with a patient`;
  if (notice?.kind === "cancelled") return `For ${member.id}: ${notice.what}`;
  if (member.state === "dormant" && origin) return `${member.id} released`;
  if (origin && origin !== member.incident) return `${member.id} moved from ${origin} to ${member.incident}`;
  if (incident && member.incident && member.incident !== incident) return `${member.id} left for ${member.incident}`;
}

function unit(e) {
  // The reason names them too, but not everyone is shown it.
  const skipped = (e.why ? [] : e.skipped).map((each) => STATUSES[each].toLowerCase());
  const to = destinationOf(e.unit);
  const now = e.unit.status === e.status_before && !to ? STATES[e.unit.state]
    : statusOf(e.unit).toLowerCase() + (to ? ` (${to})` : "");
  return (moved(e.unit, e) ?? `${e.unit.id} ${now}`) + (skipped.length ? ` (not reported: ${listed(skipped)})` : "");
}

function responder(e) {
  const { id, state, role, follows, progress } = e.responder;
  const now = (progress === "staging" || state === "dispatched") && progress ? STATUSES[progress].toLowerCase() : STATES[state];
  return moved(e.responder, e) ??
    listed([`${id} ${now}`, role && `as ${role}`, follows && `under ${follows}`].filter(Boolean));
}

function command({ command: { commander }, before }) {
  if (!commander) return `${before} is no longer in charge`;
  return before ? `${commander} takes over command from ${before}` : `${commander} is in charge`;
}

function task({ task: { name, state, ended, units }, before }) {
  const stage = ended && state !== "completed" ? "called off" : before ? state : `created, ${state}`;
  return `Task “${name}” ${stage}${units.length ? `: ${listed(units)}` : ""}`;
}

function aid({ aid: { type, level, mutual, ended, agencies } }) {
  const what = mutual ? `Mutual aid for ${type}, alarm level ${level}` : `Alarm level ${level} for ${type}`;
  return ended ? `${what}, ended` : `${what}${agencies.length ? `, asking ${listed(agencies)}` : ""}`;
}

function rollCall({ roll_call: { state, answered, missing, accounted_for = [], moved: gone = [] } }) {
  const asked = answered.length + missing.length + accounted_for.length + gone.length;
  return `Roll call ${state}: ${[
    `${answered.length} of ${asked} answered`,
    ...accounted_for.map(({ member, by }) => `${by} accounts for ${member}`),
    gone.length && `${listed(gone)} now counted at another incident`,
    missing.length && `no answer from ${listed(missing)}`,
  ].filter(Boolean).join("; ")}`;
}

function proposal({ proposal: { state, units, needs, waived } }) {
  if (waived) return "No more units are needed";
  const short = needs.filter((need) => need.short).map((need) => `${need.short} ${need.type}`);
  const names = listed(units.map((each) => each.unit)) || "no unit";
  if (state !== "open") return state === "confirmed" ? `Proposal confirmed: ${names}` : "Proposal withdrawn";
  return `Proposed: ${names}${short.length ? `; short of ${listed(short)}` : ""}`;
}

const negotiation = (stage) => ({ negotiation: each }) =>
  `Negotiation ${each.number} ${stage ?? each.state}: ${each.chosen?.label ?? KINDS[each.kind].toLowerCase()}`;

export const OPERATIONS = {
  "unit.changed": unit,
  "unit.dispatched": (e) => moved(e.unit, e) ?? `${e.unit.id} assigned`,
  "unit.overdue": (e) => `${e.unit.id}: ${OVERDUE[e.unit.overdue] ?? "overdue"}`,
  "crews.alerted": (e) => `${e.alerts.join(", ")}: for ${listed([...e.units, ...e.responders, ...e.agencies])}`,
  "crews.redirected": (e) => `The corrected place goes to ${listed([...e.units, ...e.responders, ...e.agencies])}`,
  "report.questioned": (e) => e.rule.endsWith("-position") ? `Check the position of ${e.about}` : `Not followed: a report${e.about ? ` about ${e.about}` : ""} breaks the rule “${e.rule}”`,
  "responder.changed": responder,
  "agency.changed": (e) => `Agency ${e.agency.id} ${AGENCY_STATES[e.agency.state] ?? STATES[e.agency.state]}`,
  "command.changed": command,
  "task.changed": task,
  "aid.changed": aid,
  "ask.changed": askHeadline,
  "aid.lowered": (e) => `The ${e.service} alarm level falls from ${e.level_before} to ${e.level}`,
  "roll-call.changed": rollCall,
  "proposal.changed": proposal,
  "negotiation.opened": negotiation("opened"),
  "negotiation.changed": negotiation(),
  "negotiation.settled": negotiation(),
  "negotiation.unit-taken": (e) => `${e.unit} taken for ${e.taken_for}`,
};
