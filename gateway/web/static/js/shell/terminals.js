// Choosing a terminal, and making one.

import { api } from "../core/api.js";
import { h } from "../core/dom.js";
import { address } from "../core/http.js";
import { tr } from "../core/language.js";
import { runsInstallation } from "../core/session.js";
import { startingValues } from "../settings/starting-values.js";
import { button, emptyState } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, textInput, zoneSelect } from "../ui/fields.js";

const LAST_USED = "quaycrew terminal";
const LONGEST_ID = 63;

export const terminalLink = (id) => address("/", { terminal: id });

/** The one that the address names, else the one last used. Each tab then keeps its own in its address. */
export function chooseTerminal(terminals) {
  const ids = terminals.map(({ id }) => id);
  const asked = new URLSearchParams(location.search).get("terminal");
  const chosen = [asked, localStorage.getItem(LAST_USED), "demo", ids[0]].find((id) => ids.includes(id));
  if (!chosen) return null;
  localStorage.setItem(LAST_USED, chosen);
  history.replaceState(null, "", terminalLink(chosen) + location.hash);
  return chosen;
}

export function noTerminal() {
  if (!runsInstallation())
    return emptyState(tr("There is no terminal yet"), tr("An administrator must create one."));
  return emptyState(
    tr("Welcome to Quaycrew"),
    tr("A terminal holds its own staff, shifts and plans. Create yours to begin."),
    button(tr("Create a terminal"), newTerminal, { look: "primary", symbol: "add" }),
  );
}

function idFrom(name) {
  const words =
    name
      .normalize("NFD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return words.join("-").slice(0, LONGEST_ID);
}

export async function newTerminal() {
  const id = textInput("", { required: true, pattern: "[A-Za-z0-9][A-Za-z0-9_\\-]*", maxlength: LONGEST_ID });
  const name = textInput("", { required: true, oninput: () => (id.value = idFrom(name.value)) });
  const zone = zoneSelect(Intl.DateTimeFormat().resolvedOptions().timeZone);
  const start = await startingValues();
  const created = await formDialog({
    title: tr("New terminal"),
    submit: tr("Create"),
    content: h(
      "div.stack",
      field(tr("Name"), name),
      field(
        tr("Short name"),
        id,
        tr("For addresses and the API: letters, digits, - and _. It cannot be changed."),
      ),
      field(tr("Time zone"), zone, tr("All times are shown in this zone, wherever the planner is.")),
      start,
    ),
    save: () =>
      api.post("/terminals", {
        id: id.value,
        name: name.value.trim(),
        timezone: zone.value,
        ...start.read(),
      }),
  });
  if (created) location.assign(terminalLink(created.id));
}
