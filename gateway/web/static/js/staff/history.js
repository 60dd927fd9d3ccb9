// Work from before or outside Quaycrew, which counts for hours, rest and turnover.

import { h } from "../core/dom.js";
import { mayPlan } from "../core/session.js";
import { deleteRecord, nameOf, openingDay, records, saveRecord, terminal } from "../core/terminal.js";
import { clockSpan, dayOf, fullDate, hoursBetween } from "../core/time.js";
import { hours } from "../core/words.js";
import { button, emptyState, iconButton } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, fieldRow, momentInput, numberInput, numberOrNull, select } from "../ui/fields.js";
import { personColumn, personLabel, personPicker } from "../ui/people.js";
import { actionColumn, dataTable } from "../ui/table.js";

const hoursWorked = (work) => hoursBetween(work.start, work.end) - (work.break_minutes ?? 0) / 60;

function workForm(work) {
  const person = work ? null : personPicker(() => true);
  const start = momentInput(work?.start ?? `${openingDay()}T06:00`, { required: true });
  const end = momentInput(work?.end ?? `${openingDay()}T14:00`, { required: true });
  const role = select([["", "Not known"], ...[...terminal.skills.keys()].map((id) => [id, id])], work?.skill);
  const pause = numberInput(work?.break_minutes, { step: 1 });
  const fields = () => ({
    employee: work?.employee ?? person.read(),
    skill: role.value || null,
    start: start.read(),
    end: end.read(),
    break_minutes: numberOrNull(pause),
  });
  return formDialog({
    title: work ? "Edit earlier work" : "Add earlier work",
    content: [
      person ? field("Person", person) : h("h3", personLabel(work.employee)),
      fieldRow(field("From", start), field("Until", end)),
      fieldRow(field("Role", role), field("Unpaid break (min)", pause)),
    ],
    extra: work && { label: "Delete", action: () => deleteRecord("history", work) },
    save: () => saveRecord("history", work, fields()),
  });
}

export async function historyView() {
  const show = async () => table.show((await records.all("/history")).reverse());
  const change = (work) => workForm(work).then(show);
  const edit = (work) =>
    iconButton("edit", `Edit the work of ${nameOf(work.employee)}`, () => change(work), {
      key: `edit ${work.key}`,
    });
  const table = dataTable({
    label: "Earlier work",
    columns: [
      personColumn,
      { title: "Day", cell: ({ start }) => fullDate(dayOf(start)), sort: ({ start }) => start },
      { title: "Time", cell: clockSpan },
      { title: "Role", cell: ({ skill }) => skill, sort: ({ skill }) => skill ?? "" },
      { title: "Worked", look: "figures", cell: (work) => hours(hoursWorked(work)) },
      actionColumn((work) => mayPlan() && edit(work)),
    ],
    text: ({ employee, skill }) => `${nameOf(employee)} ${employee} ${skill ?? ""}`,
    empty: emptyState("No earlier work", "With the last few weeks on record, even the first plan is fair."),
  });
  await show();
  return {
    table,
    search: "Find a person or a role",
    note: "Work from before or outside Quaycrew. It counts for hours, rest and turnover, as approved teams do.",
    actions: mayPlan() && button("Add work", () => change(null), { symbol: "add", look: "primary" }),
  };
}
