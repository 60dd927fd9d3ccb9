// The terminal's name and time zone, and deleting it.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { hasRole, runsInstallation } from "../core/session.js";
import { records, terminal } from "../core/terminal.js";
import { button, card, facts } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, textInput, zoneSelect } from "../ui/fields.js";

async function deleteTerminal() {
  const typed = textInput("", { required: true });
  const save = () => {
    if (typed.value !== terminal.id) throw new Refusal(`That is not “${terminal.id}”. Nothing was deleted.`);
    return records.delete("", { confirm: typed.value });
  };
  const content = [
    h("p", "All its people, shifts, plans, history and tokens are deleted. This cannot be undone."),
    field(`Type “${terminal.id}” to confirm`, typed),
  ];
  if (
    await formDialog({ title: `Delete ${terminal.name}?`, content, submit: "Delete", look: "danger", save })
  ) {
    location.assign("/");
  }
}

function editTerminal() {
  const { shifts, absences, history } = terminal.counts;
  const zoneIsFixed = shifts + absences + history > 0;
  const name = textInput(terminal.name, { required: true });
  const zone = zoneIsFixed ? textInput(terminal.timezone, { readonly: true }) : zoneSelect(terminal.timezone);
  return formDialog({
    title: "Edit the terminal",
    content: [
      field("Name", name),
      field("Time zone", zone, zoneIsFixed && "Fixed, now that records hold times."),
    ],
    save: () =>
      records.patch("", {
        version: terminal.version,
        name: name.value.trim(),
        timezone: zone.value === terminal.timezone ? undefined : zone.value,
      }),
  });
}

export function terminalCard(saving) {
  const actions = [
    runsInstallation() && button("Delete this terminal…", deleteTerminal, { look: "quiet danger" }),
    hasRole("admin") && button("Edit…", saving(editTerminal), { symbol: "edit" }),
  ];
  const pairs = [
    ["Name", terminal.name],
    ["Short name", terminal.id],
    ["Time zone", terminal.timezone],
  ];
  return card("Terminal", actions, h("div.card-body", facts(pairs)));
}
