// The tokens with which offices sign in.

import { api } from "../core/api.js";
import { h } from "../core/dom.js";
import { runsInstallation, session } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { dayOf, fullDate } from "../core/time.js";
import { capitalized } from "../core/words.js";
import { badge, button, card, notice } from "../ui/controls.js";
import { confirmDialog, formDialog, infoDialog } from "../ui/dialog.js";
import { checkbox, checkLabel, field, select, textInput, textOrNull } from "../ui/fields.js";
import { actionColumn, dataTable } from "../ui/table.js";

const ROLES = [
  ["planner", "Planner: edits records, plans and approves"],
  ["viewer", "Viewer: only reads"],
  ["admin", "Admin: also sets the policy and the tokens"],
];

function secretField(label, text) {
  const input = textInput(text, { readonly: true, class: "spacer", onfocus: () => input.select() });
  // Browsers offer the clipboard only over HTTPS and on this machine.
  const copy = (opener) =>
    navigator.clipboard.writeText(text).then(() => (opener.lastChild.textContent = "Copied"));
  return field(label, h("div.row", input, navigator.clipboard && button("Copy", copy, { symbol: "copy" })));
}

async function newToken() {
  const [office, name] = [textInput("", { required: true }), textInput("")];
  const role = select(ROLES);
  const everywhere = checkbox(false);
  const made = await formDialog({
    title: "New token",
    submit: "Create",
    content: [
      field("Office", office, "Shown beside every change that it makes."),
      field("Person or program (optional)", name),
      field("Role", role),
      runsInstallation() && checkLabel(everywhere, `For every terminal, not only ${terminal.name}`),
    ],
    save: () =>
      api.post("/tokens", {
        office: office.value.trim(),
        name: textOrNull(name),
        role: role.value,
        terminal: everywhere.checked ? null : terminal.id,
      }),
  });
  if (!made) return;
  await infoDialog(`Token for ${made.office}`, [
    notice("warn", "Copy it now: it is never shown again. Whoever has it can sign in."),
    secretField("Sign-in link", `${location.origin}/sign-in#token=${made.token}`),
    secretField("Token", made.token),
  ]);
}

const isOwn = (token) => token.key === session.caller.token;

function revoke(token) {
  const text = isOwn(token)
    ? "This is your own token: you will be signed out."
    : "Whoever uses it is signed out at once.";
  return confirmDialog(`Revoke the token of ${token.office}?`, text, "Revoke", () =>
    api.delete(`/tokens/${token.key}`),
  );
}

export async function tokensCard() {
  const reachesHere = (token) => token.terminal === null || token.terminal === terminal.id;
  const show = async () => table.show((await api.all("/tokens")).filter(reachesHere));
  const revoking = (token) => {
    if (token.revoked_at) return badge("plain", `Revoked ${fullDate(dayOf(token.revoked_at))}`, "barred");
    const options = {
      look: "small",
      key: `revoke ${token.key}`,
      "aria-label": `Revoke the token of ${token.office}`,
    };
    return button("Revoke…", () => revoke(token).then(show), options);
  };
  const table = dataTable({
    label: "Tokens",
    columns: [
      { title: "Office", cell: (token) => [h("b", token.office), " ", isOwn(token) && badge("info", "You")] },
      { title: "Person or program", cell: ({ name }) => name },
      { title: "Role", cell: ({ role }) => capitalized(role) },
      { title: "Reaches", cell: (token) => (token.terminal ? "This terminal" : "Every terminal") },
      { title: "Made", cell: (token) => fullDate(dayOf(token.created_at)) },
      actionColumn(revoking),
    ],
  });
  await show();
  return card(
    "Tokens",
    button("New token", () => newToken().then(show), { symbol: "add" }),
    table.element,
  );
}
