import { put } from "../../lib/api.js";
import { h } from "../../lib/dom.js";
import { ask, field, notify } from "../../lib/widgets.js";

const secret = (name, autocomplete) =>
  h("input", { name, autocomplete, type: "password", required: true });

export default function changeOwnPassword() {
  async function submit({ again, ...given }) {
    if (again !== given.new) throw new Error("The two new passwords differ.");
    await put("me/password", given);
    notify("Your password is changed, and your other sessions have ended.");
  }
  ask(
    "Change your password", "Change", submit,
    field("Current password", secret("current", "current-password")),
    field("New password (12 characters or more)", secret("new", "new-password")),
    field("New password again", secret("again", "new-password")),
  );
}
