// Signs in, draws the top bar, and shows the page that the address names.

import { get, scope } from "./lib/api.js";
import { fill, h } from "./lib/dom.js";
import { connect, disconnect } from "./lib/live.js";
import { signOut } from "./lib/seat.js";
import { useZone } from "./lib/times.js";
import { troubleBar } from "./lib/troubles.js";
import { action } from "./lib/widgets.js";
import changeOwnPassword from "./pages/access/password.js";
import login from "./pages/login.js";
import { ROUTES } from "./routes.js";

const top = document.getElementById("top");
const main = document.getElementById("page");
let me, centre;
let leaving = new AbortController();

const allowed = () => ROUTES.filter((route) => route.roles.includes(me.role));

function freshRoot() {
  leaving.abort();
  leaving = new AbortController();
  return fill(main, h("div")).firstChild;
}

function fits(route, parts) {
  const wanted = route.path.split("/");
  return wanted.length === parts.length && wanted.every((w, n) => w === "*" || w === parts[n]);
}

async function show() {
  if (!me) return;
  const home = { "call-taker": "call", responder: "crew" }[me.role] ?? "board";
  const parts = (location.hash.slice(2) || home).split("/");
  const route = allowed().find((each) => fits(each, parts));
  const root = freshRoot();
  drawTop(route);
  document.title = `${route?.title ?? parts.at(-1)} · Tocsin`;
  try {
    if (!route) throw new Error(`There is no such page for the role ${me.role}.`);
    const { signal } = leaving;
    const wanted = route.path.split("/");
    const params = parts.filter((_, n) => wanted[n] === "*").map(decodeURIComponent);
    const { default: page } = await import(`./pages/${route.page}.js`);
    if (!signal.aborted) await page(root, { params, me, centre, signal });
  } catch (error) {
    fill(root, h("p.notice.danger", { role: "alert" }, error.message), action("Try again", show));
  }
}

function drawTop(current) {
  const link = (route) =>
    h("a", {
      href: `#/${route.path}`,
      "aria-current": route.page === current?.page && "page",
      title: route.key && `Alt+${route.key.toUpperCase()}`,
    }, route.title);
  const option = (each) => h("option", { value: each.id, selected: each === centre }, each.name);
  const onchange = ({ target }) => enter(target.value);
  fill(
    top,
    h("strong", "Tocsin"),
    h("nav", allowed().filter((route) => route.title).map(link)),
    troubleBar,
    me.centres.length > 1
      ? h("select", { "aria-label": "Centre", onchange }, me.centres.map(option))
      : h("span.faint", centre.name),
    h("button", { title: `${me.role}: change your password`, onclick: changeOwnPassword }, me.name),
    action("Theme", async () => useTheme(isDark() ? "light" : "dark")),
    action("Sign out", signOut),
  );
}

function isDark() {
  const { theme } = document.documentElement.dataset;
  return theme ? theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
}

function useTheme(theme) {
  if (theme) localStorage.theme = document.documentElement.dataset.theme = theme;
}

function enter(id) {
  centre = me.centres.find((each) => each.id === id) ?? me.centres[0];
  localStorage.centre = scope.centre = centre.id;
  useZone(centre.time_zone);
  connect();
  dispatchEvent(new CustomEvent("entered", { detail: { me, centre } }));
  return show();
}

async function start() {
  try {
    me = await get("me");
    await enter(localStorage.centre);
  } catch (error) {
    if (error.status === 401) return;
    fill(freshRoot(), h("p.notice.danger", error.message), action("Try again", start));
  }
}

addEventListener("signedout", () => {
  if (me === null) return;
  me = null;
  disconnect();
  fill(top);
  login(freshRoot(), start);
});
// The stream cannot tell an ended session from a lost connection, but a request can.
addEventListener("streamlost", () => get("me").catch(() => {}));
addEventListener("hashchange", show);
addEventListener("keydown", ({ altKey, ctrlKey, code }) => {
  const route = me && allowed().find(({ key }) => code === `Key${key?.toUpperCase()}`);
  if (route && altKey && !ctrlKey) location.hash = `#/${route.path}`;
});
useTheme(localStorage.theme);
start();
