// The audit log for supervisors; accounts and tokens too for administrators.

import { get, post, put, remove } from "../lib/api.js";
import { fill, h } from "../lib/dom.js";
import { action, ask, field, panel, table } from "../lib/widgets.js";
import { auditLog } from "./access/audit.js";

const STAFF = ["responder", "call-taker", "dispatcher", "supervisor", "administrator"];

const where = ({ centres }) => centres.join(", ") || "every centre";
const input = (name, more) => h("input", { name, autocomplete: "off", ...more });
const tick = (label, attributes) =>
  h("label.row", h("input", { type: "checkbox", ...attributes }), label);
const button = (label, open) => action(label, async () => open());

async function everything(path, after) {
  const { items, next } = await get(path, { after });
  return next ? [...items, ...(await everything(path, next))] : items;
}

function grantFields(me, roles, now) {
  const ids = new Set([...me.centres.map(({ id }) => id), ...now.centres]);
  const option = (role) => h("option", { selected: role === now.role }, role);
  const centre = (id) => tick(id, { name: "centres", value: id, checked: now.centres.includes(id) });
  return [
    field("Role", h("select", { name: "role" }, roles.map(option))),
    h("fieldset", h("legend", "Centres (none ticked means every centre)"), [...ids].map(centre)),
  ];
}

export default async function access(root, { me, centre }) {
  const log = await auditLog();
  if (me.role !== "administrator") return fill(root, log.element);
  const [secrets, accounts, tokens] = [h("div.stack", { role: "status" }), h("div"), h("div")];

  function showOnce(what, secret) {
    const hide = button("Hide", () => notice.remove());
    const notice = h("p.notice.row.caution", `${what}, shown only this once:`, h("code", secret), hide);
    secrets.append(notice);
    notice.scrollIntoView({ block: "nearest" });
  }

  /** A dialog whose `change` may answer with a new password or token. */
  function dialog(title, verb, change, ...fields) {
    async function submit(values, data) {
      const made = await change(values, { role: values.role, centres: data.getAll("centres") });
      if (made.password) showOnce(`The password of ${made.name}`, made.password);
      if (made.token) showOnce(`The token of ${made.name}`, made.token);
      await Promise.all([draw(), log.refresh()]);
    }
    ask(title, verb, submit, ...fields);
  }

  const nameField = () => field("Name", input("name", { required: true }));
  const seatField = (value) =>
    field("Seat (dispatcher or responder id, if not the name)", input("seat", { value }));

  const addAccount = () =>
    dialog(
      "New account", "Add",
      ({ name, seat, sso }, grant) =>
        post("accounts", { ...grant, name, seat: seat || null, single_sign_on: Boolean(sso) }),
      nameField(), grantFields(me, STAFF, { role: "dispatcher", centres: [centre.id] }), seatField(),
      tick("Single sign-on, with no password", { name: "sso" }),
    );

  const addToken = () =>
    dialog(
      "New token", "Make",
      ({ name, entry }, grant) => post("tokens", { ...grant, name, entry: entry || null }),
      nameField(), grantFields(me, ["integrator", "provider", ...STAFF], { centres: [centre.id] }),
      field("Directory entry (for a provider)", input("entry")),
    );

  function accountActions(account) {
    const { name } = account;
    if (name === me.name) return h("span.faint", "you");
    const path = `accounts/${encodeURIComponent(name)}`;
    const offer = (label, change, fields = () => []) =>
      button(label, () =>
        dialog(`${label}: ${name}`, label, change, fields(), h("p", "This signs them out at once.")));
    return h(
      "div.row",
      offer(
        "Change",
        ({ seat }, grant) => put(path, { ...grant, seat: seat || null }),
        () => [grantFields(me, STAFF, account), seatField(account.seat)],
      ),
      !account.single_sign_on && offer("New password", () => post(`${path}/password`)),
      offer("Remove", () => remove(path)),
    );
  }

  const revoke = ({ id, name }) =>
    button("Revoke", () =>
      dialog(`Revoke: ${name}`, "Revoke", () => remove(`tokens/${id}`),
        h("p", "Whatever uses this token is refused from now on, its alarms too.")));

  async function draw() {
    const [people, made] = await Promise.all([everything("accounts"), everything("tokens")]);
    const person = (each) => [each.name, each.role, where(each), each.seat, accountActions(each)];
    const token = (each) => [each.name, each.role, where(each), each.entry, revoke(each)];
    made.sort((one, other) => one.name.localeCompare(other.name));
    fill(accounts, table(["Name", "Role", "Centres", "Seat", ""], people.map(person), "No account."));
    fill(tokens, table(["Name", "Role", "Centres", "Entry", ""], made.map(token), "No token."));
  }

  await draw();
  fill(root, h(
    "div.stack",
    secrets,
    panel("Accounts", button("New account", addAccount), accounts),
    panel("Tokens", button("New token", addToken), tokens),
    log.element,
  ));
}
