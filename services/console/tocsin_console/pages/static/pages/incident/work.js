// The parts of the incident page that operations fills: units, command, tasks, aid and negotiations.

import { get } from "../../lib/api.js";
import { h, refill } from "../../lib/dom.js";
import { isOver, negotiationCard, outcomes } from "../operations/negotiation.js";
import { aid } from "./work/aid.js";
import { unansweredAsks } from "./work/asks.js";
import { chainOfCommand } from "./work/command.js";
import { isInLine, proposalPart } from "./work/proposal.js";
import { surroundings } from "./work/surroundings.js";
import { tasks } from "./work/tasks.js";
import { units } from "./work/units.js";

const settled = ({ scene }) => [h("h2", "Settled negotiations"), outcomes(scene.negotiations.filter(isOver))];
const PANELS = {
  units: ["Units", units],
  surroundings: ["Surroundings", surroundings],
  command: ["Command", chainOfCommand],
  tasks: ["Tasks", tasks],
  aid: ["Mutual aid", aid],
  settled: ["Settled negotiations", settled],
};

/** It gives `page` a `scene`, what is `around` it, and whether the reader `orders` anything. */
export function workParts(page, signal) {
  const panels = Object.fromEntries(Object.entries(PANELS).map(([name, [title]]) =>
    [name, h("section.panel.work", { "aria-label": title, hidden: true })]));
  const negotiations = h("div.stack", { role: "region", "aria-label": "Open negotiations", hidden: true });
  const proposal = proposalPart(page, signal);

  async function load() {
    const isOpen = page.incident.status === "open";
    const [scene, around] = await Promise.all([
      get(`${page.path}/operations`),
      isOpen ? get(`${page.path}/surroundings`, { limit: 6 }) : null,
    ]);
    const line = page.dispatches && isOpen && isInLine(scene.proposal) ? await get("waiting", { incident: scene.incident }) : null;
    Object.assign(page, { scene, around, line, orders: page.dispatches && isOpen });
    const wanted = {
      units: isOpen || scene.roll_call,
      surroundings: isOpen,
      command: isOpen,
      tasks: isOpen || scene.tasks.length,
      aid: isOpen || scene.aid.length,
      settled: scene.negotiations.some(isOver),
    };
    for (const [name, [, draw]] of Object.entries(PANELS)) {
      panels[name].hidden = !wanted[name];
      refill(panels[name], wanted[name] ? draw(page) : null);
    }
    const open = scene.negotiations.filter((each) => !isOver(each));
    const cards = [...unansweredAsks(page), ...open.map((each) => negotiationCard(each, () => page.refresh()))];
    refill(negotiations, cards).hidden = !cards.length;
    proposal.draw();
  }
  return { ...panels, negotiations, proposal: proposal.element, load };
}
