// The parts of an incident's report.

import { h } from "../../lib/dom.js";
import { NO_PROTOCOL } from "../../lib/questions.js";
import { incidentLink, panel, table, urgency } from "../../lib/widgets.js";
import { OPERATIONS } from "../operations/headlines.js";
import { KINDS } from "../operations/words.js";

const KEY_TIMES = {
  raised: "First alarm",
  received: "Received by Tocsin",
  assigned: "Dispatcher assigned",
  accepted: "Accepted",
  unit_dispatched: "First unit dispatched",
  unit_at_scene: "First unit at scene",
  ended: "Ended",
};
const STAGES = ["dispatched", "en_route", "staging", "at_scene", "transport", "at_hospital", "available"];

const spoken = (name) => name[0].toUpperCase() + name.slice(1).replace(/[._]/g, " ");
const joined = (...parts) => parts.flat().filter((part) => part || part === 0).join(", ");
const position = ({ lat, lon }) => lat != null && `${lat}, ${lon}`;

const terms = (pairs) =>
  h("dl", Object.entries(pairs).map(([name, value]) =>
    value ? [h("dt", name), h("dd", [value])] : null));

function elapsed(from, to) {
  const seconds = Math.round((new Date(to) - new Date(from)) / 1000);
  const whole = Math.abs(seconds);
  const two = (n) => String(Math.floor(n) % 60).padStart(2, "0");
  return `${seconds < 0 ? "−" : "+"}${Math.floor(whole / 3600)}:${two(whole / 60)}:${two(whole)}`;
}

/** Blank if either time is missing, or they are out of order. */
function leg(from, to) {
  const seconds = Math.round((new Date(to) - new Date(from)) / 1000);
  return from && to && seconds >= 0 ? h("span.figure", `${seconds} s`) : null;
}

/** Paper outlives today, so a time goes without its day only on the incident's own day. */
function timesOf({ time_zone: timeZone, times }) {
  const style = new Intl.DateTimeFormat("sv-SE", { timeZone, dateStyle: "short", timeStyle: "medium" });
  const full = (at) => style.format(new Date(at));
  const ownDay = `${full(times.raised).split(" ")[0]} `;
  return { full, time: (at) => at && h("span.figure", full(at).replace(ownDay, "")) };
}

function facts({ incident, dispatchers, absorbed }) {
  return terms({
    Summary: incident.summary,
    Status: incident.merged_into ? ["merged into ", incidentLink(incident.merged_into)] : incident.status,
    Type: joined(incident.keywords) || "untyped",
    Urgency: urgency(incident.urgency),
    Place: joined(incident.address, incident.postal_code),
    Position: position(incident),
    "Corrected from": incident.place_correction &&
      joined(incident.place_correction.before.address, position(incident.place_correction.before)),
    Areas: joined(incident.areas),
    Dispatchers: joined(incident.services.map((name) => `${name}: ${dispatchers[name] ?? "nobody"}`)),
    "Merged in": joined(absorbed),
    "Transferred from": incident.transferred_from,
    "Transferred to": incident.transferred_to,
    Flags: incident.flags.map((flag) => flag.detail).join("; "),
  });
}

function alarmText({ caller, ...alarm }) {
  return [
    h("div.words", [alarm.type, alarm.text].filter(Boolean).join(": ")),
    terms({
      Place: joined(alarm.address, position(alarm)),
      Caller: caller && joined(caller.name, caller.phone, caller.address, caller.sex, caller.age),
      Casualties: joined(alarm.casualties),
      Extent: alarm.extent,
      Attachments: joined(alarm.attachments.map((each) => each.description ?? each.uri ?? each.mime_type)),
    }),
  ];
}

export function sections(report) {
  const { full, time } = timesOf(report);
  const { times, alarms, units, log, chains, decisions, negotiations } = report;
  const keyTimes = Object.entries(KEY_TIMES)
    .filter(([key]) => times[key])
    .map(([key, name]) => [name, h("span.figure", full(times[key])), elapsed(times.raised, times[key])]);
  const step = (each) => [
    time(each.at), spoken(each.type.replace("escalation.", "")), joined(each.entry, each.contact), each.why,
  ];
  const chain = ({ role, state, steps }) => [
    h("h3", `${role}: ${state === "exhausted" ? "nobody reached" : state}`),
    table(["Time", "Step", "Whom", "Why"], steps.map(step)),
  ];
  const line = ({ message, typing }) => [
    time(message.at), message.sender, typing.type, h("span.words", message.text),
  ];
  return [
    h("div.halves",
      panel("Facts", facts(report)),
      panel("Key times", table(["What", "When", "Elapsed"], keyTimes))),
    panel("Alarms", table(["Time", "Source", "What was reported"],
      alarms.map((each) => [time(each.at), each.source, alarmText(each)]), "None.")),
    report.incident.answers.length > 0 && panel("Answers", table(["Time", "Answer", "Taken by"],
      report.incident.answers.map((each) => [time(each.at), each.says, each.by])),
      h("p.faint", `Changed answers are under Decisions. ${NO_PROTOCOL}`)),
    panel("Unit times", table(["Unit", ...STAGES.map(spoken), "Turnout", "Travel"],
      units.map((run) => [joined(run.unit, run.name), ...STAGES.map((stage) => time(run[stage])),
        leg(run.dispatched, run.en_route), leg(run.en_route, run.at_scene)]),
      "None recorded.")),
    units.some((run) => run.transports.length) && panel("Transports", table(["Unit", "Trip", "Hospital", "Left", "Arrived"],
      units.flatMap((run) => run.transports.map((trip, index) =>
        [run.unit, String(index + 1), trip.destination ?? "not recorded", time(trip.left_at), time(trip.arrived_at)])))),
    negotiations.length > 0 && panel("Negotiations", table(["Time", "Cause", "Outcome", "Chosen by"],
      negotiations.map((each) =>
        [time(each.opened_at), `${KINDS[each.kind]}: ${each.cause}`, each.outcome ?? each.state, each.chosen_by]))),
    panel("Log", table(["Time", "From", "Type", "Words"], log.map(line), "Nothing was logged.")),
    panel("Chains of calls", chains.length ? chains.map(chain) : h("p.faint", "Nobody was called.")),
    panel("Decisions", table(["Time", "Decision", "Why"],
      decisions.map((each) => [time(each.at), OPERATIONS[each.type]?.(each) ?? h("span.figure", spoken(each.type)), each.why]), "None.")),
  ];
}
