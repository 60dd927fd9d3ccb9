// The terminal's name and time zone, and deleting it.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { tr } from "../core/language.js";
import { hasRole, runsInstallation } from "../core/session.js";
import { records, terminal } from "../core/terminal.js";
import { button, card, facts } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, textInput, zoneSelect } from "../ui/fields.js";

async function deleteTerminal() {
  const typed = textInput("", { required: true });
  const save = () => {
    if (typed.value !== terminal.id)
      throw new Refusal(tr("That is not “{id}”. Nothing was deleted.", { id: terminal.id }));
    return records.delete("", { confirm: typed.value });
  };
  const content = [
    h("p", tr("All its people, shifts, plans, history and tokens are deleted. This cannot be undone.")),
    field(tr("Type “{id}” to confirm", { id: terminal.id }), typed),
  ];
  if (
    await formDialog({
      title: tr("Delete {name}?", { name: terminal.name }),
      content,
      submit: tr("Delete"),
      look: "danger",
      save,
    })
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
    title: tr("Edit the terminal"),
    content: [
      field(tr("Name"), name),
      field(tr("Time zone"), zone, zoneIsFixed && tr("Fixed, now that records hold times.")),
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
    runsInstallation() && button(tr("Delete this terminal…"), deleteTerminal, { look: "quiet danger" }),
    hasRole("admin") && button(tr("Edit…"), saving(editTerminal), { symbol: "edit" }),
  ];
  const pairs = [
    [tr("Name"), terminal.name],
    [tr("Short name"), terminal.id],
    [tr("Time zone"), terminal.timezone],
  ];
  return card(tr("Terminal"), actions, h("div.card-body", facts(pairs)));
}
