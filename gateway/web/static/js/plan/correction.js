// Recording what was really worked on an approved shift.

import { h, redraw } from "../core/dom.js";
import { nameOf, records } from "../core/terminal.js";
import { button, iconButton, notice } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, fieldRow, momentInput, numberInput, select, textInput } from "../ui/fields.js";
import { personLabel, personPicker } from "../ui/people.js";
import { actionColumn, plainTable } from "../ui/table.js";
import { forgetSteps, inTurn } from "./changes.js";
import { rolesOf, shiftName, versioned } from "./shifts.js";

function memberRow({ employee, skill, start, end, break_minutes: minutes }, shift) {
  const input = (moment, word) =>
    momentInput(moment, { required: true, "aria-label": `${nameOf(employee)} ${word}` });
  const pause = numberInput(minutes ?? shift.break_minutes ?? 0, {
    step: 1,
    "aria-label": `${nameOf(employee)} break`,
  });
  return { employee, skill, start: input(start, "from"), end: input(end, "until"), pause };
}

function readRow({ employee, skill, start, end, pause }) {
  return { employee, skill, start: start.read(), end: end.read(), break_minutes: pause.valueAsNumber || 0 };
}

/** One time for all the rows. The exceptions are then typed in their own. */
function forEveryone(rows, part, moment) {
  const input = momentInput(moment);
  input.addEventListener("input", ({ target }) => {
    if (input.read() && target.validity.valid) for (const row of rows) row[part].write(input.read());
  });
  return input;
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

/** A shift that has not begun is checked like an approval. Resolves to false if the planner goes back. */
async function askToWaive(error, send) {
  const { violations, waivable } = error.details ?? {};
  if (!waivable) throw error;
  const saved = await formDialog({
    title: "This shift has not begun, and the team breaks a rule",
    submit: "Save anyway",
    look: "danger",
    content: violations.map(({ message }) => notice("bad", message)),
    save: () => send(violations.map(({ id }) => id)),
  });
  return saved ?? false;
}

export function correctShift(shift) {
  const rows = new Set(shift.plan.approved.map((member) => memberRow(member, shift)));
  const reason = textInput("", { required: true });
  const frame = h("div.table-frame.worked");
  const drop = (row) => rows.delete(row) && draw();
  const columns = [
    { title: "Person", cell: ({ employee }) => personLabel(employee) },
    { title: "Role", cell: ({ skill }) => skill },
    { title: "From", cell: ({ start }) => start },
    { title: "Until", cell: ({ end }) => end },
    { title: "Break (min)", cell: ({ pause }) => pause },
    actionColumn((row) => iconButton("trash", `${nameOf(row.employee)} did not work`, () => drop(row))),
  ];
  const draw = () => redraw(frame, h("div.table-scroll", plainTable("Who worked", columns, [...rows])));
  const add = async () => {
    const member = await askForMember(shift);
    if (member) rows.add(memberRow(member, shift));
    draw().lastChild.lastChild.scrollIntoView({ block: "end" });
  };
  const send = async (despite) => {
    const shifts = [{ ...versioned(shift), team: [...rows].map(readRow) }];
    await inTurn(() => records.post("/plans/correct", { shifts, reason: reason.value.trim(), despite }));
    forgetSteps([shift]);
  };
  return formDialog({
    title: `What was worked on ${shiftName(shift)}`,
    wide: true,
    content: [
      field("Reason for the correction", reason),
      fieldRow(
        field("Everyone from", forEveryone(rows, "start", shift.start)),
        field("Everyone until", forEveryone(rows, "end", shift.end)),
      ),
      draw(),
      h("div", button("Add someone", add, { symbol: "add" })),
    ],
    save: () => send().catch((error) => askToWaive(error, send)),
  });
}
