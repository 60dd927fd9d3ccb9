// Copying, deleting and joining shifts, and a shift's history.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { tr, trc, trn } from "../core/language.js";
import { deleteRecord, records, saveRecord } from "../core/terminal.js";
import { addDays, daysBetween, hoursBetween } from "../core/time.js";
import { AUDIT_COLUMNS } from "../activity/audit.js";
import { confirmDialog, formDialog, infoDialog } from "../ui/dialog.js";
import { checkbox, checkLabel, dayInput, field, select } from "../ui/fields.js";
import { stackingTable } from "../ui/table.js";
import { toast } from "../ui/toast.js";
import { board, readWeek, weekShifts } from "./board.js";
import { forgetSteps, inTurn } from "./changes.js";
import { isBooked, isCancelled, partnerId, scopeName, shiftName } from "./shifts.js";

const LONGEST_BREAK_HOURS = 2;

export async function copyShifts(shifts) {
  const first = shifts[0].day;
  const day = dayInput(addDays(first, daysBetween(first, shifts.at(-1).day) ? 7 : 1), { required: true });
  const pins = checkbox(false);
  const hint =
    shifts.length > 1 && tr("The first shift lands on this day, and the others keep their distance.");
  const copies = await formDialog({
    title: tr("Copy {scope}", { scope: scopeName(shifts) }),
    submit: tr("Copy"),
    content: [
      field(trc("copy", "To"), day, hint),
      checkLabel(pins, tr("Also copy who is included and excluded")),
    ],
    save: () =>
      records.post("/shifts/copy", { shifts: shifts.map(({ id }) => id), to: day.value, pins: pins.checked }),
  });
  if (!copies) return;
  board.ticked.clear();
  await readWeek(copies.items[0].day, copies.items[0].id);
  toast(trn("Made {count} copy.", "Made {count} copies.", copies.items.length));
}

export function deleteShifts(shifts) {
  // A double's second half goes first, since deleting the first half would change it.
  const waiting = [...shifts].reverse();
  const remove = async () => {
    for (; waiting.length; waiting.shift()) await deleteRecord("shifts", waiting[0]);
    forgetSteps(shifts);
  };
  const text = tr("Needs, pins and drafts are deleted too. This cannot be undone.");
  const title = tr("Delete {scope}?", { scope: scopeName(shifts) });
  return confirmDialog(title, text, tr("Delete"), () => inTurn(remove));
}

function follows(second, first) {
  const gap = hoursBetween(first.end, second.start);
  return gap >= 0 && gap <= LONGEST_BREAK_HOURS;
}

export async function joinDouble(shift) {
  const nearby = await records.all("/shifts", { from: addDays(shift.day, -2), to: addDays(shift.day, 2) });
  const free = nearby.filter(
    (other) => other.id !== shift.id && !partnerId(other) && !isBooked(other) && !isCancelled(other),
  );
  const fitting = free.filter((other) => follows(other, shift) || follows(shift, other));
  if (!fitting.length) {
    throw new Refusal(
      trn(
        "No single, unapproved shift starts or ends within {count} hour of this one.",
        "No single, unapproved shift starts or ends within {count} hours of this one.",
        LONGEST_BREAK_HOURS,
      ),
    );
  }
  const sameVessel = fitting.find((other) => other.vessel === shift.vessel);
  const choice = select(
    fitting.map((other) => [other.id, shiftName(other)]),
    sameVessel?.id,
  );
  const join = () => {
    const other = fitting[choice.selectedIndex];
    const [first, second] = follows(other, shift) ? [shift, other] : [other, shift];
    return inTurn(() => saveRecord("shifts", second, { continues: first.id }));
  };
  await formDialog({
    title: tr("Join as a double"),
    submit: tr("Join"),
    content: [
      h("p", tr("One team works both halves, and nobody has the same heavy role twice.")),
      field(tr("Join {shift} with", { shift: shiftName(shift) }), choice),
    ],
    save: join,
  });
}

export function splitDouble(shift) {
  const second = shift.continues ? shift : weekShifts().find(({ continues }) => continues === shift.id);
  return inTurn(() => saveRecord("shifts", second, { continues: null }));
}

export async function showHistory(shift) {
  const entries = await records.all("/audit", { kind: "shifts", record: shift.key });
  const columns = AUDIT_COLUMNS.filter(({ title }) => title !== trc("audit", "Record"));
  const content = entries.length
    ? stackingTable(tr("History"), columns, entries)
    : h("p", tr("Nothing has changed yet."));
  await infoDialog(tr("History of {shift}", { shift: shiftName(shift) }), content, { wide: true });
}
