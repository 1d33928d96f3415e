// What the pages call the states of units, responders and negotiations.

import { h } from "../../lib/dom.js";
import { clock, since } from "../../lib/times.js";
import { badge } from "../../lib/widgets.js";
import { notYetOut } from "./reaching.js";

export const STATUSES = {
  dispatched: "Dispatched",
  "en-route": "En route",
  staging: "Staging",
  "at-scene": "At scene",
  transporting: "Transporting",
  "at-hospital": "At hospital",
  available: "Available",
  released: "Released",
  "out-of-service": "Out of service",
};
export const KINDS = {
  "in-use": "Unit in use",
  training: "Other training needed",
  tool: "Tool of a higher alarm level",
  volunteers: "Volunteers not available",
  maintenance: "Unit out of service",
  access: "Distance or closed road",
  strength: "Too few or too many units",
  category: "Category changed",
};
const MOVE_UPS = { ordered: "ordered", moving: "moving", there: "moved" };
export const OVERDUE = { turnout: "not turned out", silence: "silent too long" };
export const STATES = { dormant: "dormant", dispatched: "assigned", cold: "cold (idle at scene)", active: "active" };

/** "Dispatched" is left to the status, which knows whether anyone was reached. */
export const stateOf = ({ state }) => (state === "dispatched" ? STATES.dispatched : state);

export const distance = (m) => (m < 1000 ? `${Math.round(m)} m` : `${(m / 1000).toFixed(1)} km`);
export const isFree = (unit) => unit.state === "dormant" && unit.in_service && unit.listed;
export const statusOf = (unit) => STATUSES[unit.in_service || unit.incident ? unit.status : "out-of-service"];
export const WITH_A_PATIENT = ["transporting", "at-hospital"];
export const destinationOf = (unit) => WITH_A_PATIENT.includes(unit.status) && unit.times?.transports?.at(-1)?.destination;
/** Of a responder who was sent without a unit. */
export const OWN_STATUSES = ["en-route", "staging", "at-scene", "available"];
export const progressOf = ({ state, progress }) =>
  state === "dispatched" ? (progress ?? "dispatched") : progress === "staging" ? progress : "at-scene";

export function statusBadge(unit) {
  const unconfirmed = notYetOut(unit);
  if (unconfirmed) return badge(...unconfirmed);
  const tone = isFree(unit) ? "good" : unit.state === "dispatched" ? "caution" : "";
  return badge(statusOf(unit), tone);
}

export const flagsOf = (unit) => [
  unit.overdue && [badge(`⚠ ${OVERDUE[unit.overdue]}`, "danger"), " "],
  !unit.in_service && unit.incident && [badge("out of service", "caution"), " "],
  unit.move_up && [badge(`${MOVE_UPS[unit.move_up.stage]} up to ${unit.move_up.station}`), " "],
  destinationOf(unit) && [badge(`to ${destinationOf(unit)}`), " "],
  !unit.listed && [badge("not in the roster", "caution"), " "],
  unit.questioned && [badge("⚠ report questioned", "danger"), " ", h("span.faint", unit.questioned), " "],
  unit.note && h("span.faint", unit.note),
];

export function positionOf({ lat, position_at, stale, station, incident, transport_for, move_up }) {
  const stands = move_up?.stage === "there" ? move_up.station : (station ?? "its station");
  if (!position_at) return h("span.faint", lat == null || incident || transport_for ? "none reported" : `at ${stands}`);
  return h(stale ? "span.badge.caution" : "span.faint.figure", stale && "⚠ stale: ", age(position_at), " ago");
}

/** A unit at no incident can only finish its transport, be taken out of service or be brought back. */
export function statusesFor(unit) {
  const carrying = unit.carries_patients || WITH_A_PATIENT.includes(unit.status) ? WITH_A_PATIENT : [];
  const run = unit.incident ? ["dispatched", "en-route", "staging", "at-scene"] : [];
  return [...run, ...(unit.state === "dormant" ? [] : carrying), "available", "out-of-service"];
}

/** The time since `at`, which `runClocks` moves on without drawing the page again. */
export const age = (at) => at && h("time.figure", { datetime: at, title: clock(at) }, since(at));

export function runClocks(root, signal) {
  const ticking = setInterval(() => {
    if (signal.aborted) return clearInterval(ticking);
    for (const each of root.querySelectorAll("time")) {
      const text = since(each.dateTime);
      if (each.textContent !== text) each.textContent = text;
    }
  }, 1000);
}
