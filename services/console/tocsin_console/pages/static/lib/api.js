// The routes under /v1/. A refusal is thrown as a Problem whose message is the server's reason.

import { catchUp } from "./as-seen.js";

export class Problem extends Error {
  constructor(status, body) {
    super(body.detail ?? `the server answered ${status}`);
    this.status = status;
    this.body = body;
    /** @type {(() => void) | undefined} Set if what the order was based on has changed. */
    this.catchUp = undefined;
  }
}

/** The centre that every request is about. The shell sets it. */
export const scope = { centre: null };

export function address(path, query = {}) {
  const pairs = Object.entries({ centre: scope.centre, ...query });
  const given = pairs.filter(([, value]) => value != null && value !== "");
  return `v1/${path}?${new URLSearchParams(given)}`;
}

export async function request(method, url, body) {
  // Another site cannot set this header, so the server takes a session's changes only with it.
  const headers = { "X-Tocsin-Console": "1", "Content-Type": "application/json" };
  let reply;
  try {
    const signal = AbortSignal.timeout(30_000);
    reply = await fetch(url, { method, headers, signal, body: body && JSON.stringify(body) });
  } catch {
    throw new Problem(0, { detail: "The console does not answer, so this may not have been done." });
  }
  const answer = await reply.json().catch(() => ({}));
  if (reply.status === 401 && url.startsWith("v1/")) dispatchEvent(new Event("signedout"));
  if (reply.ok) return answer;
  const problem = new Problem(reply.status, answer);
  if (answer.result?.now && body?.based_on) problem.catchUp = () => catchUp(body.based_on, answer.result.now);
  throw problem;
}

export const get = (path, query) => request("GET", address(path, query));
export const post = (path, body = {}) => request("POST", address(path), body);
export const put = (path, body) => request("PUT", address(path), body);
export const remove = (path, body) => request("DELETE", address(path), body);
