// Tells the console that someone is at this seat, and warns them before they leave it.

import { get, put, request } from "./api.js";
import { h } from "./dom.js";
import { ask } from "./widgets.js";

/** @typedef {{role: string, seat: string}} Me */
/** @typedef {{id: string, on_duty: boolean, incidents: number, present: string[]}} Seat */

const RENEW_MS = 9000;
/** @type {Me | null} */
let sitter = null;
let renewedAt = -Infinity;

// The stream drives it, because a browser slows the timers of a tab that is out of sight.
addEventListener("heartbeat", () => {
  if (!sitter || Math.abs(Date.now() - renewedAt) < RENEW_MS) return;
  renewedAt = Date.now();
  put("me/presence", {}).catch(() => {
    renewedAt = -Infinity;
  });
});
addEventListener("entered", (event) => {
  const { me } = /** @type {CustomEvent<{me: Me}>} */ (event).detail;
  sitter = ["responder", "call-taker"].includes(me.role) ? null : me;
  renewedAt = -Infinity;
});
addEventListener("signedout", () => {
  sitter = null;
});

async function leave() {
  const was = sitter;
  sitter = null;
  try {
    await request("POST", "logout", undefined);
  } catch (error) {
    sitter = was;
    throw error;
  }
  location.reload();
}

/** Someone who is on duty is asked first. A console that cannot say so does not keep them in. */
export async function signOut() {
  const id = sitter?.seat;
  /** @type {{dispatchers: Seat[]} | null} */
  const board = sitter && (await get("board", { troubled: true }).catch(() => null));
  const seats = board?.dispatchers ?? [];
  const own = seats.find((each) => each.id === id);
  if (!own?.on_duty) return leave();
  const others = seats.filter((each) => each !== own && each.on_duty);
  const isShared = own.present.length > 1;
  const held = `${own.id} is on duty and holds ${own.incidents} open incident${own.incidents === 1 ? "" : "s"}.`;
  const outlook = !others.length
    ? "Nobody else is on duty: if you go off duty, incidents will wait unassigned."
    : others.some((each) => each.present.length)
      ? "Going off duty hands them to colleagues."
      : "Nobody is at any other seat, so nobody will see them.";
  /** @param {{off?: string}} choice */
  async function submit({ off }) {
    if (off) await put(`duty/${encodeURIComponent(own?.id ?? "")}`, { on_duty: false });
    await leave();
  }
  ask("Sign out?", "Sign out", submit,
    h(`p.notice.${own.incidents ? "danger" : "caution"}`, held, " ", (own.incidents > 0 || !others.length) && outlook),
    isShared && h("p", `At this seat: ${own.present.join(", ")}.`),
    h("label.row", h("input", { type: "checkbox", name: "off", checked: !isShared && others.length > 0 }), "Go off duty"));
}
