// The forms for an absence, a leave request and a wish.

import { h } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { unique } from "../core/lists.js";
import { deleteRecord, saveRecord } from "../core/terminal.js";
import { formDialog } from "../ui/dialog.js";
import { checkbox, checkLabel, field, fieldRow, select, textInput, textOrNull } from "../ui/fields.js";
import { personLabel, personPicker } from "../ui/people.js";
import { ABSENCE_KINDS, absenceKindName } from "./kinds.js";
import { periodInputs } from "./period.js";

export const WANTS = { off: tr("To be off"), work: tr("To work") };

/** `given` is a record to change (it has a `key`), or the first values of a new one. Resolves to the record. */
function periodForm(kind, given, { title, submit, hint }, more) {
  const record = given.key ? given : null;
  const person = given.employee ? null : personPicker();
  const period = periodInputs(given);
  return formDialog({
    title,
    submit,
    content: [
      person ? field(tr("Person"), person) : h("h3", personLabel(given.employee)),
      period,
      hint && h("small", hint),
      more.content,
    ],
    extra: record && { label: tr("Delete"), action: () => deleteRecord(kind, record) },
    save: () =>
      saveRecord(kind, record, {
        employee: given.employee ?? person.read(),
        ...period.read(),
        ...more.read(),
      }),
  });
}

export function absenceForm(kind, given, words) {
  const kinds = unique([...ABSENCE_KINDS.keys(), given.kind].filter(Boolean));
  const sort = select([["", tr("Not said")], ...kinds.map((each) => [each, absenceKindName(each)])], given.kind);
  const [reason, paid] = [textInput(given.reason), checkbox(given.paid ?? true)];
  return periodForm(kind, given, words, {
    content: [
      fieldRow(field(tr("Kind"), sort), field(tr("Reason (optional)"), reason)),
      checkLabel(paid, trc("absence", "Paid")),
      h("small", tr("Only planners and admins see the kind and the reason.")),
    ],
    read: () => ({ kind: sort.value || null, reason: textOrNull(reason), paid: paid.checked }),
  });
}

export function wishForm(given) {
  const want = select(Object.entries(WANTS), given.want);
  const words = { title: given.key ? tr("Edit the wish") : tr("Add a wish") };
  return periodForm("wishes", given, words, {
    content: field(trc("what someone wishes", "Wishes"), want, tr("The next run grants it, unless that costs a seat or overtime.")),
    read: () => ({ want: want.value }),
  });
}
