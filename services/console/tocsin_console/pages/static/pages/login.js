import { request } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { field, form } from "../lib/widgets.js";

const SIGN_ON_FAULTS = new Map([
  ["failed", "Single sign-on did not succeed. Try again, or use a password."],
  ["not-admitted", "Your identity provider gives you no access to Tocsin. Ask an administrator."],
]);

export default function login(root, signedIn) {
  const name = h("input", { name: "name", autocomplete: "username", required: true });
  const password = { name: "password", type: "password", autocomplete: "current-password" };
  const body = form(
    (values) => request("POST", "login", values).then(signedIn),
    field("Name", name),
    field("Password", h("input", { ...password, required: true })),
    h("button.primary", "Sign in"),
  );
  const fault = SIGN_ON_FAULTS.get(new URLSearchParams(location.search).get("sign-on"));
  if (fault) history.replaceState(null, "", location.pathname + location.hash);
  const notice = fault && h("p.notice.danger", { role: "alert" }, fault);
  const box = h("section.panel.login", h("h1", "Tocsin"), notice, body);
  fill(root, box);
  request("GET", "login").then(
    (ways) => ways.single_sign_on && box.append(h("p", h("a", { href: "login/oidc" }, "Use single sign-on"))),
    () => {},
  );
  name.focus();
}
