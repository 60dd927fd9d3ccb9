// Recording what was really worked on an approved shift.

import { h, redraw } from "../core/dom.js";
import { nameOf, records } from "../core/terminal.js";
import { button, iconButton } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, momentInput, select, textInput } from "../ui/fields.js";
import { personLabel, personPicker } from "../ui/people.js";
import { actionColumn, plainTable } from "../ui/table.js";
import { forgetSteps, inTurn } from "./changes.js";
import { rolesOf, shiftName, versioned } from "./shifts.js";

function memberRow({ employee, skill, start, end }) {
  const input = (moment, word) =>
    momentInput(moment, { required: true, "aria-label": `${nameOf(employee)} ${word}` });
  return { employee, skill, start: input(start, "from"), end: input(end, "until") };
}

function askForMember(shift) {
  const person = personPicker(() => true);
  const role = select(rolesOf(shift).map(({ skill }) => [skill, skill]));
  return formDialog({
    title: "Add someone who worked",
    submit: "Add",
    content: [field("Person", person), field("Role", role)],
    save: () => ({ employee: person.read(), skill: role.value, start: shift.start, end: shift.end }),
  });
}

export function correctShift(shift) {
  const rows = new Set(shift.plan.approved.map(memberRow));
  const reason = textInput("", { required: true });
  const frame = h("div.table-frame.worked");
  const drop = (row) => rows.delete(row) && draw();
  const columns = [
    { title: "Person", cell: ({ employee }) => personLabel(employee) },
    { title: "Role", cell: ({ skill }) => skill },
    { title: "From", cell: ({ start }) => start },
    { title: "Until", cell: ({ end }) => end },
    actionColumn((row) => iconButton("trash", `${nameOf(row.employee)} did not work`, () => drop(row))),
  ];
  const draw = () => redraw(frame, h("div.table-scroll", plainTable("Who worked", columns, [...rows])));
  const add = async () => {
    const member = await askForMember(shift);
    if (member) rows.add(memberRow(member));
    draw().lastChild.lastChild.scrollIntoView({ block: "end" });
  };
  const save = async () => {
    const team = [...rows].map((row) => ({ ...row, start: row.start.read(), end: row.end.read() }));
    await records.post("/plans/correct", {
      shifts: [{ ...versioned(shift), team }],
      reason: reason.value.trim(),
    });
    forgetSteps([shift]);
  };
  return formDialog({
    title: `What was worked on ${shiftName(shift)}`,
    wide: true,
    content: [
      field("Reason for the correction", reason),
      draw(),
      h("div", button("Add someone", add, { symbol: "add" })),
    ],
    save: () => inTurn(save),
  });
}
