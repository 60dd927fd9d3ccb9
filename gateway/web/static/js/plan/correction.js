// Recording what was really worked on an approved shift.

import { h, redraw } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { nameOf, records } from "../core/terminal.js";
import { button, iconButton, notice } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, fieldRow, momentInput, numberInput, select, textInput } from "../ui/fields.js";
import { personLabel, personPicker } from "../ui/people.js";
import { actionColumn, stackingTable } from "../ui/table.js";
import { forgetSteps, inTurn } from "./changes.js";
import { rolesOf, shiftName, versioned } from "./shifts.js";

function memberRow({ employee, skill, start, end, break_minutes: minutes }, shift) {
  const name = nameOf(employee);
  const input = (moment, label) => momentInput(moment, { required: true, "aria-label": label });
  return {
    employee,
    skill,
    start: input(start, tr("{name} from", { name })),
    end: input(end, tr("{name} until", { name })),
    pause: numberInput(minutes ?? shift.break_minutes ?? 0, {
      step: 1,
      "aria-label": tr("{name} break", { name }),
    }),
  };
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
    title: tr("Add someone who worked"),
    submit: tr("Add"),
    content: [field(tr("Person"), person), field(tr("Role"), role)],
    save: () => ({ employee: person.read(), skill: role.value, start: shift.start, end: shift.end }),
  });
}

/** A shift that has not begun is checked like an approval. Resolves to false if the planner goes back. */
async function askToWaive(error, send) {
  const { violations, waivable } = error.details ?? {};
  if (!waivable) throw error;
  const saved = await formDialog({
    title: tr("This shift has not begun, and the team breaks a rule"),
    submit: tr("Save anyway"),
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
    { title: tr("Person"), cell: ({ employee }) => personLabel(employee) },
    { title: tr("Role"), cell: ({ skill }) => skill },
    { title: trc("clock", "From"), cell: ({ start }) => start },
    { title: trc("clock", "Until"), cell: ({ end }) => end },
    { title: tr("Break (min)"), cell: ({ pause }) => pause },
    actionColumn((row) =>
      iconButton("trash", tr("{name} did not work", { name: nameOf(row.employee) }), () => drop(row)),
    ),
  ];
  const draw = () => redraw(frame, h("div.table-scroll", stackingTable(tr("Who worked"), columns, [...rows])));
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
    title: tr("What was worked on {shift}", { shift: shiftName(shift) }),
    wide: true,
    content: [
      field(tr("Reason for the correction"), reason),
      fieldRow(
        field(tr("Everyone from"), forEveryone(rows, "start", shift.start)),
        field(tr("Everyone until"), forEveryone(rows, "end", shift.end)),
      ),
      draw(),
      h("div", button(tr("Add someone"), add, { symbol: "add" })),
    ],
    save: () => send().catch((error) => askToWaive(error, send)),
  });
}
