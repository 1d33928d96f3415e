// What neighbours are asked for, whether they were reached, and the buttons for their answers.

import { h } from "../../../lib/dom.js";
import { ask, badge, field, table } from "../../../lib/widgets.js";
import { pick, words } from "../../operations/controls.js";
import { everything } from "../../operations/following.js";
import { askWords, isUnreached, whatIsAsked } from "../../operations/reaching.js";
import { age } from "../../operations/words.js";
import { command, reason } from "../commands.js";
import { opener, order } from "./parts.js";

/** @typedef {import("../../operations/reaching.js").Ask} Ask */

/** @param {any} page */
export async function askNeighbour(page) {
  const [agencies, units] = await Promise.all([everything("agencies"), everything("units")]);
  const neighbours = agencies.filter((/** @type {any} */ each) => each.neighbour);
  if (!neighbours.length) throw new Error("The centre file names no neighbour, so there is nobody to ask.");
  const { proposal } = page.scene;
  const short = proposal?.state === "open" && proposal.needs.find((/** @type {any} */ each) => each.short);
  const type = Object.assign(words("unit_type", true), { value: short?.type ?? "" });
  type.setAttribute("list", "unit-types");
  const types = [...new Set(units.map((/** @type {any} */ each) => each.type))].filter(Boolean).sort();
  const choices = neighbours.map((/** @type {any} */ each) =>
    [each.id, each.has_contact ? each.name : `${each.name} (no contact: you make the call)`]);
  ask("Ask a neighbour", "Ask",
    (/** @type {any} */ values) => command(page, "asks", { ...values, count: Number(values.count) }).then(() => scrollTo(0, 0)),
    field("Neighbour", pick("neighbour", choices, { chosen: choices.length === 1 ? choices[0][0] : undefined })),
    field("Type of unit", type),
    h("datalist", { id: "unit-types" }, types.map((value) => h("option", { value }))),
    field("How many", h("input", { name: "count", type: "number", min: 1, max: 100, value: short?.short || 1, required: true })));
}

/** @param {any} page @param {Ask} one */
function answers(page, one) {
  const { id, state, name, count } = one;
  const about = `${name}, ${whatIsAsked(one)}`;
  const route = `asks/${encodeURIComponent(id)}/answer`;
  /** @type {(label: string, to: string) => unknown} */
  const record = (label, to) => order(page, label, about, route, { state: to, was: state });
  /** @type {(title: string, label: string, to: string, ...fields: unknown[]) => void} */
  const confirm = (title, label, to, ...fields) => ask(title, label,
    (/** @type {any} */ values) => command(page, route, { ...values, state: to, was: state }), ...fields);
  const fewer = () => confirm(`${name} sends fewer`, "Record", state === "asked" ? "agreed" : state,
    field("How many it sends", h("input", { name: "count", type: "number", min: 1, max: count - 1, required: true })));
  const declined = () => confirm(`${name} will not send ${whatIsAsked(one)}`, "Record", "declined", reason());
  const withdraw = () => confirm(`${state === "arrived" ? "Release" : "Withdraw"} ${about}`, "Confirm", "ended",
    h("p", `Tocsin does not tell ${name}. Tell them yourself.`), reason());
  const unnamed = count > one.units.length;
  const awaited = state === "asked" || state === "agreed";
  if (state === "declined" || state === "ended" || !(awaited || unnamed)) return null;
  return [
    state === "asked" && record("Agreed", "agreed"),
    unnamed && awaited && record("On its way", "on-its-way"),
    unnamed && state !== "asked" && state !== "arrived" && record("Arrived", "arrived"),
    unnamed && count > 1 && opener(page, "Fewer", about, fewer, id),
    state !== "arrived" && opener(page, "Declined", about, declined, id),
    opener(page, state === "arrived" ? "Release" : "Withdraw", about, withdraw, id),
  ];
}

/** @param {any} page @param {Ask[]} asks */
export const asksTable = (page, asks) =>
  table(["Neighbour", "Asked for", "State", "For", ""], asks.map((one) =>
    [h("b", one.name), whatIsAsked(one), badge(...askWords(one)), age(one.since), h("div.row", answers(page, one))]));

/** For the top of the page, until each has an answer. @param {any} page */
export function unansweredAsks(page) {
  /** @type {Ask[]} */
  const asks = page.scene.asks.filter((/** @type {Ask} */ each) => each.state === "asked");
  if (!asks.length) return [];
  const calls = asks.filter(({ page: paged }) => isUnreached(paged));
  return [h("section.panel.work", { "aria-label": "Neighbours to hear from" },
    h("h2", "Neighbours to hear from"),
    calls.map((one) => h("p.notice.danger", `⚠ Call ${one.name} for ${whatIsAsked(one)}, and record the answer.`)),
    asksTable(page, asks))];
}
