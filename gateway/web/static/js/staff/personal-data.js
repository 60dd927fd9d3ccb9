// What a person may ask for: a copy of all that is stored about them and, once they have left, its erasure.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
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
  if (!hasLeft(person)) {
    throw new Refusal(
      `Only someone who has left can be erased. Give ${nameOf(person.id)} a last day, and wait until it has passed.`,
    );
  }
  const typed = textInput("", { required: true });
  function save() {
    if (typed.value !== person.id) throw new Refusal(`That is not “${person.id}”. Nothing was erased.`);
    return records.post(`/employees/${person.key}/erase`, { version: person.version });
  }
  const content = [
    h(
      "p",
      "Their name, their id and the reasons for their absences go from the records, the audit trail and past jobs. ",
      "The hours stay under a made-up id, so that payroll still adds up. This cannot be undone.",
    ),
    h("p.soft", "Backups and files exported earlier are not touched."),
    field(`Type their id, “${person.id}”, to confirm`, typed),
  ];
  return formDialog({ title: `Erase ${nameOf(person.id)}?`, content, submit: "Erase", look: "danger", save });
}
