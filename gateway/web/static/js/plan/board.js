// What the planning screen shows: one week's shifts, and what is chosen among them.
// It outlives the page, so that a run goes on and undo still works after a look at another page.

import { byId } from "../core/lists.js";
import { stampOf } from "../core/news.js";
import { noteRoute } from "../core/route.js";
import { records, refreshTerminal, terminal } from "../core/terminal.js";
import { addDays, mondayOf, weekOf } from "../core/time.js";
import { isChanged, isClosed } from "./shifts.js";

export const SWAP_REACH_DAYS = 14;

export const board = {
  day: null,
  shifts: new Map(),
  // Shifts of other weeks that a swap may reach.
  beyond: new Map(),
  hours: new Map(),
  // The terminal's revision and stamp when the week was read.
  revision: null,
  stamp: null,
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
export const knownShifts = () => [...board.shifts.values(), ...board.beyond.values()];
export const shiftById = (id) => board.shifts.get(id) ?? board.beyond.get(id);
export const shiftsOn = (day) => weekShifts().filter((shift) => shift.day === day);
export const currentShift = () => board.shifts.get(board.shiftId);
export const tickedShifts = () => weekShifts().filter((shift) => board.ticked.has(shift.id));

let lastRead = 0;
// Where the planner has asked to go. A later reading takes it over, or news would cancel the way there.
let sought = null;

async function changedAround(week) {
  const drafts = (from, to) => records.all("/shifts", { from, to, state: "draft" });
  const found = await Promise.all([
    drafts(addDays(week[0], -SWAP_REACH_DAYS), addDays(week[0], -1)),
    drafts(addDays(week[6], 1), addDays(week[6], SWAP_REACH_DAYS)),
  ]);
  return found.flat().filter(isChanged);
}

/** Fetch those of these shifts that lie outside the week, so that they can be changed. */
export async function reach(ids) {
  const outside = ids.filter((id) => !board.shifts.has(id));
  const found = await Promise.all(outside.map((id) => records.all("/shifts", { id })));
  for (const shift of found.flat()) board.beyond.set(shift.id, shift);
}

/** Read the week of a day, and show that shift or else the day's first. With no day, read the same again. */
export async function readWeek(wantedDay, wantedShift) {
  if (wantedDay) sought = { day: wantedDay, shiftId: wantedShift };
  const { day, shiftId } = sought ?? { day: board.day };
  const read = ++lastRead;
  const week = weekOf(day);
  const range = { from: week[0], to: week[6] };
  const sameWeek = board.day !== null && mondayOf(board.day) === week[0];
  await refreshTerminal(false);
  const [{ revision }, stamp] = [terminal, stampOf(terminal)];
  const [shifts, hours] = await Promise.all([
    records.all("/shifts", range),
    records.all("/hours", { ...range, count_drafts: true }),
  ]);
  const beyond = shifts.some(isChanged) ? await changedAround(week) : [];
  if (read !== lastRead) return;
  sought = null;
  const moved = revision !== board.revision;
  Object.assign(board, {
    revision,
    stamp,
    shifts: byId(shifts),
    beyond: byId(beyond),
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
    shift &&
    shift.id === board.shiftId &&
    !isClosed(shift) &&
    (!board.seat?.employee || shift.plan.team?.some(seated));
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
  for (const shift of shifts) (board.shifts.has(shift.id) ? board.shifts : board.beyond).set(shift.id, shift);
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
