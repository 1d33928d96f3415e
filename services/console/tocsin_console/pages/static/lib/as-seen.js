// What an order is based on. Take it when the dialog opens or the button is drawn, and send it as
// `based_on`: the owner refuses the order, with the news, if any of it has changed by then.

/** @typedef {{kind: string, id: string, state: Record<string, unknown>}} AsSeen */

/** @type {(kind: string, id: string, thing: any, facts: string[]) => AsSeen[]} */
export const asSeen = (kind, id, thing, facts) =>
  [{ kind, id, state: Object.fromEntries(facts.map((name) => [name, thing[name] ?? null])) }];

/** @param {any} unit */
export const unitAsSeen = (unit) => asSeen("unit", unit.id, unit, ["incident", "status", "in_service"]);

/** @param {any} responder */
export const responderAsSeen = (responder) =>
  asSeen("responder", responder.id, responder, ["incident", "state", "available", "role"]);

/** @param {any} incident @param {string[]} facts */
export const incidentAsSeen = (incident, facts = ["urgency", "services", "address"]) =>
  asSeen("incident", incident.id, incident, facts);

/**
 * For one who has read the news and still means it: `basedOn` becomes what the refusal told.
 * @param {AsSeen[]} basedOn @param {AsSeen[]} now
 */
export function catchUp(basedOn, now) {
  for (const { kind, id, state } of now) {
    for (const each of basedOn) if (each.kind === kind && each.id === id) each.state = state;
  }
}
