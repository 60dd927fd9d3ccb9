// What a person may ask for: a copy of all that is stored about them and, once they have left, its erasure.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { tr } from "../core/language.js";
import { hasLeft, nameOf, records } from "../core/terminal.js";
import { saveFile } from "../sheets/download.js";
import { formDialog } from "../ui/dialog.js";
import { field, textInput } from "../ui/fields.js";

export async function exportPerson(person) {
  const data = await records.get(`/employees/${person.key}/data`);
  saveFile(
    new Blob([JSON.stringify(data, null, 2)], { type: "application/json" }),
    `personal-data-${person.id}.json`,
  );
}

export function erasePerson(person) {
  const [name, id] = [nameOf(person.id), person.id];
  if (!hasLeft(person)) {
    throw new Refusal(
      tr("Only someone who has left can be erased. Give {name} a last day, and wait until it has passed.", {
        name,
      }),
    );
  }
  const typed = textInput("", { required: true });
  function save() {
    if (typed.value !== id) throw new Refusal(tr("That is not “{id}”. Nothing was erased.", { id }));
    return records.post(`/employees/${person.key}/erase`, { version: person.version });
  }
  const content = [
    h(
      "p",
      tr(
        "Their name, id, contact details and reasons for absence go from the records, the audit trail and past jobs. " +
          "The hours stay under a made-up id, so that payroll still adds up. This cannot be undone.",
      ),
    ),
    h("p.soft", tr("Backups and files exported earlier are not touched.")),
    field(tr("Type their id, “{id}”, to confirm", { id }), typed),
  ];
  return formDialog({
    title: tr("Erase {name}?", { name }),
    content,
    submit: tr("Erase"),
    look: "danger",
    save,
  });
}
