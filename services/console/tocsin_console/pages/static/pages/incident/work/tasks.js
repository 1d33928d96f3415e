// The incident's tasks, each with a button for its next stages.

import { asSeen } from "../../../lib/as-seen.js";
import { h } from "../../../lib/dom.js";
import { ask, badge, field, table } from "../../../lib/widgets.js";
import { boxes, joined, pick, words } from "../../operations/controls.js";
import { age } from "../../operations/words.js";
import { command } from "../commands.js";
import { head, ids, opener, order } from "./parts.js";
import { request } from "./units.js";

const NEXT = {
  dormant: { Approve: "approved", Queue: "queued" },
  queued: { Approve: "approved" },
  approved: { Start: "active" },
  active: { Suspend: "suspended", Complete: "completed" },
  suspended: { Resume: "active" },
};
const TONES = { active: "good", suspended: "caution", queued: "caution" };

const crewFields = ({ units, responders }, task) => [
  boxes("Units without a task", "units", units.filter((each) => !each.task).map(({ id }) => id)),
  boxes("Responders", "responders", responders.map(({ id }) => id).filter((id) => !task?.responders.includes(id))),
];

function create(page) {
  const submit = ({ name, commander }, data) => request(page, "tasks", {
    name, commander: commander || null, units: data.getAll("units"), responders: data.getAll("responders"),
  });
  ask("New task", "Create", submit, field("Task", words("name", true)),
    field("Managed by", pick("commander", ids(page.scene.responders), { none: "Whoever is in charge" })),
    crewFields(page.scene));
}

function assign(page, id) {
  const task = page.scene.tasks.find((each) => each.id === id);
  async function submit(_, data) {
    for (const target of data.getAll("units")) await request(page, "relations", { relation: "deploy", source: id, target });
    for (const source of data.getAll("responders")) await request(page, "relations", { relation: "act", source, target: id });
  }
  const fields = crewFields(page.scene, task);
  ask(`Assign to ${task.name}`, "Assign", submit, fields, !fields.some(Boolean) && h("p", "Nobody here is left to assign."));
}

function row(page, { id, name, state, ended, since, commander, units, responders }) {
  const path = `tasks/${encodeURIComponent(id)}`;
  const seen = (...facts) => asSeen("task", id, { state, units, responders }, facts);
  const whole = { based_on: seen("state", "units", "responders") };
  const callOff = () => ask(`Call off ${name}`, "Call off", () => command(page, `${path}/cancel`, whole),
    h("p", "Its units stay at the incident. The task cannot be taken up again."));
  return [
    [h("b", name), " ", h("span.faint", joined([...units, ...responders].join(", "), commander && `under ${commander}`))],
    [ended && state !== "completed" ? badge("called off") : badge(state, TONES[state]), " ", !ended && age(since)],
    !ended && h("div.row",
      Object.entries(NEXT[state] ?? {}).map(([label, to]) => order(page, label, name, `${path}/state`, { state: to, based_on: seen("state") })),
      opener(page, "Assign", name, () => assign(page, id), id),
      opener(page, "Call off", name, callOff, id)),
  ];
}

export function tasks(page) {
  const sorted = page.scene.tasks.toSorted((a, b) => a.ended - b.ended);
  return [
    head(page, "Tasks", { "New task": create }),
    table(["Task", "Stage", ""], sorted.map((each) => row(page, each)), "There is no task."),
  ];
}
