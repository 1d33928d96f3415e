// What the incident's dialogs share.

import { post } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { field, notify } from "../../lib/widgets.js";

/** Sends it, and says `done` once its owner has accepted it. A refusal is thrown. */
export async function command(page, route, body, done) {
  try {
    const decision = await post(`${page.path}/${route}`, body);
    if (done) notify(done);
    return decision;
  } finally {
    page.refresh();
  }
}

export const reason = (required = false) => field(
  required ? "Reason" : "Reason (optional)",
  h("input", { name: "why", maxlength: 500, autocomplete: "off", required }),
);

export const choice = (name, values, chosen) =>
  h("select", { name }, values.map((value) => h("option", { selected: value === chosen }, value)));
