// Who is in charge, who answers to whom, and the agencies at work.

import { asSeen, responderAsSeen, unitAsSeen } from "../../../lib/as-seen.js";
import { h } from "../../../lib/dom.js";
import { ask, badge, field, table } from "../../../lib/widgets.js";
import { given, joined, pick, words } from "../../operations/controls.js";
import { everything } from "../../operations/following.js";
import { askWords, whatIsAsked } from "../../operations/reaching.js";
import { age, stateOf } from "../../operations/words.js";
import { command, reason } from "../commands.js";
import { described, head, ids, opener, order } from "./parts.js";
import { relations } from "./relations.js";
import { request } from "./units.js";

async function handOver(page) {
  const relieves = page.scene.command?.commander ?? null;
  const based_on = asSeen("command", page.incident.id, { commander: relieves }, ["commander"]);
  const here = ({ incident }) => incident === page.incident.id;
  const others = (await everything("responders")).filter(({ id }) => id !== relieves);
  others.sort((a, b) => here(b) - here(a) || b.rank - a.rank);
  ask(relieves ? `Hand over command from ${relieves}` : "Put someone in charge", relieves ? "Hand over" : "Put in charge",
    (values) => request(page, "command", { ...values, relieves: based_on[0].state.commander, based_on }),
    field("Commander", pick("commander", others.map(described))), reason());
}

async function sendResponder(page) {
  const others = (await everything("responders")).filter(({ incident }) => incident !== page.incident.id);
  ask("Send a responder", "Send", (values) => request(page, "responders", given(values)),
    field("Responder", pick("responder", others.map(described))), field("Role (optional)", words("role")));
}

function giveRole(page, { responder, role }) {
  const input = Object.assign(words("role"), { value: role ?? "" });
  const based_on = asSeen("responder", responder, { role }, ["role"]);
  ask(`Role of ${responder}`, "Set role", (values) => request(page, "roles", { responder, role: values.role || null, based_on }),
    field("Role, or blank for none", input));
}

function placeUnder(page, { responder: source, follows }) {
  const others = page.scene.responders.filter(({ id }) => id !== source && id !== follows);
  const relate = (target, holds) => command(page, "relations", { relation: "follow", source, target, holds });
  async function submit({ target }) {
    if (follows) await relate(follows, false);
    await relate(target, true).catch(async (error) => {
      if (follows && error.status === 409) await relate(follows, true);
      throw error;
    });
  }
  ask(`Whom ${source} answers to`, "Place under", submit, field("Officer", pick("target", ids(others))));
}

function post(page, one) {
  const { scene } = page;
  const { responder: id, name, designation, role, in_charge, agencies, units } = one;
  const responder = scene.responders.find((each) => each.id === id);
  const { state } = responder;
  const tasks = scene.tasks.filter((each) => one.tasks.includes(each.id)).map((each) => each.name);
  const holds = Object.entries({ directs: agencies, manages: tasks, uses: units })
    .map(([verb, things]) => things.length > 0 && `${verb} ${things.join(", ")}`);
  const become = (label, to) =>
    order(page, label, id, "state", { kind: "responder", id, state: to, based_on: responderAsSeen(responder) });
  const under = scene.chart.filter((each) => each.follows === id && each.depth > one.depth);
  return h("li",
    h("div.row",
      h("span.grow", h("strong", id), " ", in_charge && [badge("in charge", "good"), " for ", age(scene.command.since), " "],
        h("span.faint", joined(name, designation, role, stateOf({ state }), holds))),
      h("span.row.tools",
        state === "dispatched" && become("At scene", "cold"),
        opener(page, "Role", id, () => giveRole(page, one)),
        !in_charge && scene.responders.length > (one.follows ? 2 : 1) && opener(page, "Place under", id, () => placeUnder(page, one)),
        become("Release", "dormant"))),
    under.length > 0 && h("ul", under.map((each) => post(page, each))));
}

export function chainOfCommand(page) {
  const { chart, agencies } = page.scene;
  const commander = page.scene.command?.commander;
  const present = agencies.filter(({ state }) => state !== "dormant");
  function release({ id, name }) {
    const based_on = page.scene.units.filter((each) => each.agency === id).flatMap(unitAsSeen);
    ask(`Release ${name}`, "Release all", () => command(page, "state", { kind: "agency", id, state: "dormant", based_on }),
      h("p", "This releases every unit and responder that it has at this incident."));
  }
  function partOf({ id, state }) {
    const asks = page.scene.asks.filter((each) => each.agency === id && !["declined", "ended"].includes(each.state));
    if (state !== "dispatched") return state;
    return asks.length ? asks.map((each) => `${whatIsAsked(each)}: ${askWords(each)[0]}`) : "not yet at the scene";
  }
  const agency = (each) => [
    each.name, joined(partOf(each), each.commander && `directed by ${each.commander}`),
    h("div.row", opener(page, "Release", each.name, () => release(each))),
  ];
  return [
    head(page, "Command", {
      [commander ? "Hand over" : "Put in charge"]: handOver,
      "Send a responder": sendResponder,
      Relations: present.length > 0 && relations,
    }),
    !commander && h("p.faint", "Nobody is in charge."),
    h("ul.chart", chart.filter(({ depth }) => !depth).map((each) => post(page, each))),
    present.length > 0 && table(["Agency", "State", ""], present.map(agency)),
  ];
}
