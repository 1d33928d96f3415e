// The units at the incident: sending, releasing, what holds them up, and the roll call.

import { post } from "../../../lib/api.js";
import { unitAsSeen } from "../../../lib/as-seen.js";
import { h } from "../../../lib/dom.js";
import { clock } from "../../../lib/times.js";
import { ask, badge, field, notify, table } from "../../../lib/widgets.js";
import { given, joined, pick, unitPath, words } from "../../operations/controls.js";
import { everything } from "../../operations/following.js";
import { age, flagsOf, isFree, positionOf, stateOf, statusBadge } from "../../operations/words.js";
import { setStatus } from "../../units/dialogs.js";
import { command } from "../commands.js";
import { described, head, ids, opener, order } from "./parts.js";

/** A refusal that opened a negotiation is no dead end: its ways out are at the top of the page. */
export async function request(page, route, body) {
  const known = new Set(page.scene.negotiations.map(({ id }) => id));
  try {
    await command(page, route, body);
  } catch (error) {
    if (error.status !== 409) throw error;
    await page.reload();
    if (page.scene.negotiations.every(({ id }) => known.has(id))) throw error;
    notify(error.message, "caution");
    scrollTo(0, 0);
  }
}

async function send(page) {
  const others = (await everything("units")).filter((each) => each.incident !== page.incident.id);
  others.sort((a, b) => isFree(b) - isFree(a));
  ask("Send a unit", "Send", (values) => request(page, "units", values),
    field("Unit", pick("unit", others.map(described))),
    h("p.faint", "Asking for one that is busy or out of service opens a negotiation."));
}

async function propose(page) {
  await command(page, "proposal", {});
  await page.reload();
  if (page.scene.proposal?.state === "open") scrollTo(0, 0);
  else notify("The run cards ask for no more units.", "caution");
}

function heldUp(page, { id }) {
  const causes = [["closed-road", "A road is closed"], ["unavailable", "It has no crew"]];
  const [cause, road, detour] = [
    pick("cause", causes),
    field("Road (optional)", words("road")),
    field("Detour in km (optional)", h("input", { name: "km", type: "number", min: 0, max: 1000, step: "any" })),
  ];
  cause.onchange = () => (road.hidden = detour.hidden = cause.value !== "closed-road");
  cause.onchange();
  const submit = (values) => request(page, values.cause, values.cause === "unavailable"
    ? { unit: id }
    : given({ unit: id, road: values.road, detour_m: values.km && values.km * 1000 }));
  ask(`${id} is held up`, "Report", submit, field("Cause", cause), road, detour);
}

function stateNeed(page) {
  const submit = ({ unit_type, count }) => request(page, "needs", { unit_type, count: Number(count) });
  ask("How many units are needed", "State need", submit, field("Type of unit", words("unit_type", true)),
    field("How many in all", h("input", { name: "count", type: "number", min: 0, max: 100, required: true })));
}

function askForTool(page) {
  ask("Ask for a tool", "Ask", (values) => request(page, "tools", given(values)),
    field("Tool", words("tool", true)),
    field("Who needs it", pick("responder", ids(page.scene.responders), { none: "Nobody named" })));
}

function row(page, unit) {
  const task = page.scene.tasks.find(({ id }) => id === unit.task);
  const leaving = { incident: page.incident.id, based_on: unitAsSeen(unit) };
  const release = () => post(`${unitPath(unit.id)}/release`, leaving).finally(page.refresh);
  return [
    [h("strong", unit.id), " ", h("span.faint", joined(unit.type, stateOf(unit), task?.name, unit.user && `used by ${unit.user}`))],
    [statusBadge(unit), " ", flagsOf(unit), unit.stale && positionOf(unit)],
    age(unit.status_at ?? unit.since),
    h("div.row",
      unit.state === "dispatched" && opener(page, "Held up", unit.id, () => heldUp(page, unit)),
      opener(page, "Status", unit.id, () => setStatus(unit, page.refresh)),
      opener(page, "Release", unit.id, release)),
  ];
}

function accountFor(page, member) {
  ask(`Account for ${member}`, "Account for them", ({ why }) => command(page, "roll-call/account", { member, why }),
    h("p", `${member} has not answered. Your name and reason go on the timeline in place of an answer.`),
    field("How you know that they are safe", words("why", true)));
}

/** It outlives the incident, and so do its buttons. */
export function rollCall(shown, { state, started_at, answered, missing, accounted_for }) {
  const going = state === "running" || state === "overdue";
  const page = { ...shown, orders: going && shown.dispatches };
  const tone = { overdue: "danger", running: "caution", complete: "good" }[state];
  const unheard = (member) => h("span.row.tools", badge(`⚠ ${member}: no answer`, tone),
    order(page, "Answered", member, "roll-call/answer", { member }),
    opener(page, "Account for", member, () => accountFor(page, member)));
  return h("div", { role: "group", "aria-label": "Roll call" },
    h("h3", `Roll call at ${clock(started_at)} `, badge(state, tone)),
    h("div.row", missing.map(unheard), answered.map((member) => badge(`✓ ${member}`, "good"))),
    accounted_for.map(({ member, by, why }) => h("p", `${by} accounts for ${member}`, why && `: ${why}`)));
}

export function units(page) {
  const { units: here, responders, roll_call } = page.scene;
  const anyone = [...here, ...responders].some(({ state }) => state === "cold" || state === "active");
  return [
    head(page, `Units (${here.length})`, {
      "Send a unit": send,
      Propose: propose,
      "State need": stateNeed,
      "Ask for a tool": askForTool,
      "Roll call": anyone && (() => command(page, "roll-call", {})),
    }),
    table(["Unit", "Status", "For", ""], here.map((each) => row(page, each)), "No unit is at this incident."),
    roll_call && rollCall(page, roll_call),
  ];
}
