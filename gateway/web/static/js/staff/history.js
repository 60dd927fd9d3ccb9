// Work from before or outside Quaycrew, which counts for hours, rest and turnover.

import { h } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { mayPlan } from "../core/session.js";
import { deleteRecord, nameOf, openingDay, records, saveRecord, terminal } from "../core/terminal.js";
import { clockSpan, dayOf, fullDate, hoursBetween } from "../core/time.js";
import { hours } from "../core/words.js";
import { button, emptyState, iconButton } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, fieldRow, momentInput, numberInput, numberOrNull, select } from "../ui/fields.js";
import { personColumn, personLabel, personPicker } from "../ui/people.js";
import { actionColumn, dataTable, stackingTable } from "../ui/table.js";

const hoursWorked = (work) => hoursBetween(work.start, work.end) - (work.break_minutes ?? 0) / 60;

function workForm(work) {
  const person = work ? null : personPicker(() => true);
  const start = momentInput(work?.start ?? `${openingDay()}T06:00`, { required: true });
  const end = momentInput(work?.end ?? `${openingDay()}T14:00`, { required: true });
  const role = select(
    [["", trc("role", "Not known")], ...[...terminal.skills.keys()].map((id) => [id, id])],
    work?.skill,
  );
  const pause = numberInput(work?.break_minutes, { step: 1 });
  const fields = () => ({
    employee: work?.employee ?? person.read(),
    skill: role.value || null,
    start: start.read(),
    end: end.read(),
    break_minutes: numberOrNull(pause),
  });
  return formDialog({
    title: work ? tr("Edit earlier work") : tr("Add earlier work"),
    content: [
      person ? field(tr("Person"), person) : h("h3", personLabel(work.employee)),
      fieldRow(field(trc("time", "From"), start), field(trc("time", "Until"), end)),
      fieldRow(field(tr("Role"), role), field(tr("Unpaid break (min)"), pause)),
    ],
    extra: work && { label: tr("Delete"), action: () => deleteRecord("history", work) },
    save: () => saveRecord("history", work, fields()),
  });
}

export async function historyView() {
  const show = async () => table.show((await records.all("/history")).reverse());
  const change = (work) => workForm(work).then(show);
  const edit = (work) =>
    iconButton("edit", tr("Edit the work of {name}", { name: nameOf(work.employee) }), () => change(work), {
      key: `edit ${work.key}`,
    });
  const table = dataTable({
    label: tr("Earlier work"),
    layout: stackingTable,
    columns: [
      personColumn,
      { title: tr("Day"), cell: ({ start }) => fullDate(dayOf(start)), sort: ({ start }) => start },
      { title: trc("span", "Time"), cell: clockSpan },
      { title: tr("Role"), cell: ({ skill }) => skill, sort: ({ skill }) => skill ?? "" },
      { title: trc("hours", "Worked"), look: "figures", cell: (work) => hours(hoursWorked(work)) },
      actionColumn((work) => mayPlan() && edit(work)),
    ],
    text: ({ employee, skill }) => `${nameOf(employee)} ${employee} ${skill ?? ""}`,
    empty: emptyState(
      tr("No earlier work"),
      tr("With the last few weeks on record, even the first plan is fair."),
    ),
  });
  await show();
  return {
    table,
    search: tr("Find a person or a role"),
    note: tr(
      "Work from before or outside Quaycrew. It counts for hours, rest and turnover, as approved teams do.",
    ),
    actions: mayPlan() && button(tr("Add work"), () => change(null), { symbol: "add", look: "primary" }),
  };
}
