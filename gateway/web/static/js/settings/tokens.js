// The tokens with which offices sign in.

import { api } from "../core/api.js";
import { h } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { runsInstallation, session } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { dayOf, fullDate } from "../core/time.js";
import { badge, button, card, notice } from "../ui/controls.js";
import { confirmDialog, formDialog, infoDialog } from "../ui/dialog.js";
import { checkbox, checkLabel, field, select, textInput, textOrNull } from "../ui/fields.js";
import { actionColumn, dataTable, stackingTable } from "../ui/table.js";

const ROLES = [
  ["planner", tr("Planner: edits records, plans and approves")],
  ["viewer", tr("Viewer: only reads")],
  ["admin", tr("Admin: also sets the policy and the tokens")],
];
const ROLE_NAMES = { planner: tr("Planner"), viewer: tr("Viewer"), admin: tr("Admin") };

function secretField(label, text) {
  const input = textInput(text, { readonly: true, class: "spacer", onfocus: () => input.select() });
  // Browsers offer the clipboard only over HTTPS and on this machine.
  const copy = (opener) =>
    navigator.clipboard.writeText(text).then(() => (opener.lastChild.textContent = tr("Copied")));
  return field(
    label,
    h("div.row", input, navigator.clipboard && button(tr("Copy"), copy, { symbol: "copy" })),
  );
}

async function newToken() {
  const [office, name] = [textInput("", { required: true }), textInput("")];
  const role = select(ROLES);
  const everywhere = checkbox(false);
  const made = await formDialog({
    title: tr("New token"),
    submit: tr("Create"),
    content: [
      field(tr("Office"), office, tr("Shown beside every change that it makes.")),
      field(tr("Person or program (optional)"), name),
      field(trc("token", "Role"), role),
      runsInstallation() &&
        checkLabel(everywhere, tr("For every terminal, not only {name}", { name: terminal.name })),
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
  await infoDialog(tr("Token for {office}", { office: made.office }), [
    notice("warn", tr("Copy it now: it is never shown again. Whoever has it can sign in.")),
    secretField(tr("Sign-in link"), `${location.origin}/sign-in#token=${made.token}`),
    secretField(tr("Token"), made.token),
  ]);
}

const isOwn = (token) => token.key === session.caller.token;

function revoke(token) {
  const text = isOwn(token)
    ? tr("This is your own token: you will be signed out.")
    : tr("Whoever uses it is signed out at once.");
  return confirmDialog(
    tr("Revoke the token of {office}?", { office: token.office }),
    text,
    tr("Revoke"),
    () => api.delete(`/tokens/${token.key}`),
  );
}

export async function tokensCard() {
  const reachesHere = (token) => token.terminal === null || token.terminal === terminal.id;
  const show = async () => table.show((await api.all("/tokens")).filter(reachesHere));
  const revoking = (token) => {
    if (token.revoked_at)
      return badge(
        "plain",
        trc("token", "Revoked {day}", { day: fullDate(dayOf(token.revoked_at)) }),
        "barred",
      );
    const options = {
      look: "small",
      key: `revoke ${token.key}`,
      "aria-label": tr("Revoke the token of {office}", { office: token.office }),
    };
    return button(tr("Revoke…"), () => revoke(token).then(show), options);
  };
  const table = dataTable({
    label: tr("Tokens"),
    layout: stackingTable,
    columns: [
      {
        title: tr("Office"),
        cell: (token) => [h("b", token.office), " ", isOwn(token) && badge("info", tr("You"))],
      },
      { title: tr("Person or program"), cell: ({ name }) => name },
      { title: trc("token", "Role"), cell: ({ role }) => ROLE_NAMES[role] },
      {
        title: trc("token", "Reaches"),
        cell: (token) => (token.terminal ? tr("This terminal") : tr("Every terminal")),
      },
      { title: trc("token", "Made"), cell: (token) => fullDate(dayOf(token.created_at)) },
      actionColumn(revoking),
    ],
  });
  await show();
  return card(
    tr("Tokens"),
    button(tr("New token"), () => newToken().then(show), { symbol: "add" }),
    table.element,
  );
}
