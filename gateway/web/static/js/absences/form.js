// The form for an absence or a leave request.

import { h } from "../core/dom.js";
import { deleteRecord, saveRecord } from "../core/terminal.js";
import { formDialog } from "../ui/dialog.js";
import { field, textInput, textOrNull } from "../ui/fields.js";
import { personLabel, personPicker } from "../ui/people.js";
import { periodInputs } from "./period.js";

/** `given` is a record to change (it has a `key`), or the first values of a new one. Resolves to the record. */
export function absenceForm(kind, given, { title, submit }) {
  const record = given.key ? given : null;
  const person = given.employee ? null : personPicker();
  const period = periodInputs(given);
  const reason = textInput(given.reason);
  return formDialog({
    title,
    submit,
    content: [
      person ? field("Person", person) : h("h3", personLabel(given.employee)),
      period,
      field("Reason (optional)", reason),
    ],
    extra: record && { label: "Delete", action: () => deleteRecord(kind, record) },
    save: () =>
      saveRecord(kind, record, {
        employee: given.employee ?? person.read(),
        ...period.read(),
        reason: textOrNull(reason),
      }),
  });
}
