// One incident: what is known, what was decided and why, and all that can be done about it.

import { get } from "../lib/api.js";
import { fill, h, refill, styles } from "../lib/dom.js";
import { keepFresh } from "../lib/live.js";
import { makeMap } from "../lib/map.js";
import { panel } from "../lib/widgets.js";
import { actions } from "./incident/actions.js";
import { alarmsPart } from "./incident/alarms.js";
import { chainsPart } from "./incident/chains.js";
import { facts, heading, notices } from "./incident/facts.js";
import { logPart } from "./incident/log.js";
import { premisesPart } from "./incident/premises.js";
import { correctPlace } from "./incident/place.js";
import { questionsPart } from "./incident/questions.js";
import { timelinePart } from "./incident/timeline.js";
import { workParts } from "./incident/work.js";
import { keepTicking } from "./operations/following.js";
import { runClocks } from "./operations/words.js";

const DISPATCH = ["dispatcher", "supervisor", "administrator"];
/** Events that can concern an incident other than the one that they name. */
const UNNAMED = ["incident.merged", "incident.split", "message.moved", "alarm.resent"];

export default async function incidentPage(root, { params: [id], me, signal }) {
  // The parts share this. A handler reads `incident` when it runs, so it never acts on an old one.
  const page = {
    me,
    path: `incidents/${encodeURIComponent(id)}`,
    dispatches: DISPATCH.includes(me.role),
    incident: null,
    refresh: () => {},
  };
  const [head, bar, warnings, known, ground] = [
    h("div.row"),
    h("div.row", { role: "group", "aria-label": "Actions" }),
    h("div.stack.warnings"),
    h("dl.facts"),
    h("div.ground"),
  ];
  const [alarms, chains, log, timeline] =
    [alarmsPart, chainsPart, logPart, timelinePart].map((part) => part(page));
  const premises = premisesPart(page);
  const questions = questionsPart(page, signal);
  const work = workParts(page, signal);
  await Promise.all([styles("incident"), styles("operations")]);
  fill(root, h("div.stack.incident", head, bar, questions.banner, premises.banner, warnings, work.negotiations, h("div.columns",
    h("div.stack", work.proposal, panel("Facts", h("div.where", known, ground)), questions.element, premises.element, work.units,
      work.surroundings, page.dispatches && chains.element, alarms.element),
    h("div.traffic", h("div.stack", log.element, work.command, work.tasks, work.aid),
      h("div.stack", timeline.element, work.settled)),
  )));
  const map = await makeMap(ground, signal);
  if (page.dispatches) map.onDrag((point) => page.incident.status === "open" && correctPlace(page, point));

  async function load() {
    const [incident] = await Promise.all([get(page.path), log.load(), timeline.load()]);
    if (signal.aborted) return;
    page.incident = incident;
    document.title = `${incident.id} · Tocsin`;
    refill(head, heading(incident));
    refill(bar, actions(page));
    refill(warnings, notices(page));
    refill(known, facts(incident));
    ground.hidden = incident.lat == null;
    if (!ground.hidden) map.show([incident], { focus: incident.id });
    await Promise.all([premises.load(), questions.load(), alarms.load(), page.dispatches && chains.load(), page.reload()]);
  }

  // One at a time, so that an older answer is never drawn over a newer one.
  let loading = Promise.resolve();
  page.reload = () => (loading = loading.catch(() => {}).then(async () => {
    await work.load();
    map.showUnits([...page.scene.units, ...(page.around?.units ?? [])]);
  }));

  const matters = ({ incident, type }) =>
    incident === id || page.incident?.absorbed.includes(incident) || UNNAMED.includes(type);
  page.refresh = await keepFresh(load, signal, matters);
  runClocks(root, signal);
  // Units move, and become free elsewhere, with no event at this incident.
  await keepTicking(async () => page.incident?.status === "open" && page.reload(), signal, () => false);
}
