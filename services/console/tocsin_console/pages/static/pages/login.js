import { request } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { field, form } from "../lib/widgets.js";

export default function login(root, signedIn) {
  const name = h("input", { name: "name", autocomplete: "username", required: true });
  const password = { name: "password", type: "password", autocomplete: "current-password" };
  const body = form(
    (values) => request("POST", "login", values).then(signedIn),
    field("Name", name),
    field("Password", h("input", { ...password, required: true })),
    h("button.primary", "Sign in"),
  );
  fill(root, h("section.panel.login", h("h1", "Tocsin"), body));
  name.focus();
}
