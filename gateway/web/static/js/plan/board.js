// What the planning screen shows: one week's shifts, and what is chosen among them.
// It outlives the page, so that a run goes on and undo still works after a look at another page.

import { byId } from "../core/lists.js";
import { noteRoute } from "../core/route.js";
import { records, refreshTerminal, terminal } from "../core/terminal.js";
import { mondayOf, weekOf } from "../core/time.js";

export const board = {
  day: null,
  shifts: new Map(),
  hours: new Map(),
  // The terminal's revision when the week was read.
  revision: null,
  shiftId: null,
  // {skill, employee}; an open seat has `employee` null and its `place` among the role's open seats.
  seat: null,
  ticked: new Set(),
  // How many changes are being saved or read back.
  writing: 0,
  // The strip of the run in progress, and the notice that the last one left.
  running: null,
  outcome: null,
};

/** "change": draw again. "look": other shifts or another seat are in view. "records": they have changed. */
export const boardEvents = new EventTarget();
export const announce = (name = "change") => boardEvents.dispatchEvent(new Event(name));

export const weekShifts = () => [...board.shifts.values()];
export const shiftsOn = (day) => weekShifts().filter((shift) => shift.day === day);
export const currentShift = () => board.shifts.get(board.shiftId);
export const tickedShifts = () => weekShifts().filter((shift) => board.ticked.has(shift.id));

let lastRead = 0;

/** Read the week of `day`, and show `shiftId` or else that day's first shift. */
export async function readWeek(day = board.day, shiftId = undefined) {
  const read = ++lastRead;
  const week = weekOf(day);
  const range = { from: week[0], to: week[6] };
  const sameWeek = board.day !== null && mondayOf(board.day) === week[0];
  await refreshTerminal(false);
  const { revision } = terminal;
  const [shifts, hours] = await Promise.all([
    records.all("/shifts", range),
    records.all("/hours", { ...range, count_drafts: true }),
  ]);
  if (read !== lastRead) return;
  const moved = revision !== board.revision;
  Object.assign(board, {
    revision,
    shifts: byId(shifts),
    hours: new Map(hours.map((row) => [row.employee, row])),
  });
  if (!sameWeek) board.ticked.clear();
  // Without a wish of its own, a reading keeps whatever was chosen while it was on its way.
  if (shiftId === undefined && sameWeek) show(board.day, board.shiftId);
  else show(day, shiftId);
  announce(moved ? "records" : "look");
}

function show(day, shiftId) {
  const shift = board.shifts.get(shiftId) ?? shiftsOn(day)[0];
  const seated = ({ employee, skill }) => employee === board.seat.employee && skill === board.seat.skill;
  const stays =
    shift && shift.id === board.shiftId && (!board.seat?.employee || shift.plan.team?.some(seated));
  Object.assign(board, {
    day: shift?.day ?? day,
    shiftId: shift?.id ?? null,
    seat: stays ? board.seat : null,
  });
  noteRoute("plan", { day: board.day, shift: board.shiftId });
}

/** Take in shifts as the gateway returned them after a change, ahead of the next reading. */
export function takeIn(shifts) {
  lastRead += 1;
  for (const shift of shifts) if (board.shifts.has(shift.id)) board.shifts.set(shift.id, shift);
  show(board.day, board.shiftId);
}

export function chooseShift(shift) {
  show(shift.day, shift.id);
  announce("look");
}

export function chooseSeat(seat) {
  board.seat = seat;
  announce("look");
}

export function tick(shifts, ticked) {
  for (const { id } of shifts) board.ticked[ticked ? "add" : "delete"](id);
  announce();
}
