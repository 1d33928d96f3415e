// The event stream, and the banner that says when what is shown may be out of date.

import { address } from "./api.js";

const SILENCE_MS = 6000;
const listeners = new Set();
const banner = document.getElementById("connection");
let source, watchdog, lastId, lostAt;

function warn(text) {
  banner.hidden = !text;
  banner.textContent = text ? `⚠ ${text}` : "";
}

function lost() {
  lostAt ??= new Date();
  warn(`Connection lost at ${lostAt.toLocaleTimeString()}. What you see may be out of date.`);
  source.close();
  clearTimeout(watchdog);
  watchdog = setTimeout(open, 1000);
  dispatchEvent(new Event("streamlost"));
}

function heard() {
  clearTimeout(watchdog);
  watchdog = setTimeout(lost, SILENCE_MS);
}

function open() {
  source = new EventSource(address("events", { after: lastId }));
  heard();
  source.onerror = lost;
  source.onopen = () => listeners.forEach((listener) => listener(null));
  source.onmessage = ({ data, lastEventId }) => {
    heard();
    lastId = lastEventId;
    const event = JSON.parse(data);
    listeners.forEach((listener) => listener(event));
  };
  source.addEventListener("heartbeat", ({ data, lastEventId }) => {
    heard();
    lastId = lastEventId;
    lostAt = null;
    const { stale } = JSON.parse(data);
    warn(stale && `Stale: ${stale}. What you see may be out of date.`);
    dispatchEvent(new Event("heartbeat"));
  });
}

export function connect() {
  disconnect();
  open();
}

export function disconnect() {
  source?.close();
  clearTimeout(watchdog);
  lastId = lostAt = null;
  warn(null);
}

/** Calls `listener(event)` until `signal` aborts. It gets null when events may have been missed. */
export function listen(listener, signal) {
  if (signal?.aborted) return;
  listeners.add(listener);
  signal?.addEventListener("abort", () => listeners.delete(listener));
}

/**
 * Runs `load` now, and again after each event that `matters`. Runs never overlap, and a burst of
 * events causes a few a second at most. Resolves after the first run, to a function that asks for
 * another.
 */
export async function keepFresh(load, signal, matters = () => true) {
  let wanted = false;
  let running = true;
  async function again() {
    wanted = true;
    if (running) return;
    running = true;
    while (wanted && !signal.aborted) {
      wanted = false;
      await load().catch((error) => {
        wanted = true;
        if (!signal.aborted) warn(`This page could not be refreshed: ${error.message}`);
      });
      await new Promise((done) => setTimeout(done, 250));
    }
    running = false;
  }
  listen((event) => (event === null || matters(event)) && again(), signal);
  await load();
  running = false;
  if (wanted) again();
  return again;
}
