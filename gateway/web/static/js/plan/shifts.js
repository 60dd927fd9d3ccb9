// What can be read off a shift and its plan.

import { tr, trc, trn } from "../core/language.js";
import { groupBy, sum, unique } from "../core/lists.js";
import { vesselOf } from "../core/terminal.js";
import { clockOf, clockSpan, dayName, instantOf, isPast } from "../core/time.js";

export const seatsOf = (shift) => sum(Object.values(shift.needs));
export const members = (team) => team.map(({ employee, skill }) => ({ employee, skill }));
export const teamOf = (shift) => members(shift.plan.team ?? []);
export const versioned = ({ id, version }) => ({ id, version });
export const partnerId = (shift) => shift.continues ?? shift.continued_by;
export const shiftName = (shift) => `${vesselOf(shift)}, ${dayName(shift.day)} ${clockSpan(shift)}`;
export const shiftCount = (shifts) => trn("{count} shift", "{count} shifts", shifts.length);
export const scopeName = (shifts) => (shifts.length === 1 ? shiftName(shifts[0]) : shiftCount(shifts));
export const isDraft = (shift) => shift.plan.state === "draft";
export const isWorked = (shift) => shift.plan.state === "worked";
export const isCancelled = (shift) => shift.plan.state === "cancelled";
export const isClosed = (shift) => isWorked(shift) || isCancelled(shift);
export const isBooked = (shift) => Boolean(shift.plan.approved);
export const isChanged = (shift) => isDraft(shift) && isBooked(shift);
export const isUnchecked = (shift) => isBooked(shift) && !shift.plan.checked;
export const hasLivePlan = (shift) => isDraft(shift) || shift.plan.state === "approved";
export const awaitsApproval = (shift) => isDraft(shift) || shift.plan.state === "none";
export const isUnderWay = ({ start, end }) => isPast(start) && !isPast(end);
export const isPinned = (shift, employee) => shift.include.some((pin) => pin.employee === employee);
export const sameSeat = (a, b) => a.employee === b.employee && a.skill === b.skill;

export function poolWords({ state, name }) {
  if (name) return tr("Pool: {name}", { name });
  return state === "confirmed" ? tr("Pool, confirmed") : tr("Pool, ordered");
}

/** "from 10:00" or "until 14:00", for a member whose times are not the shift's. */
export function ownTimes(shift, { start, end }) {
  const differs = (own, usual) => own && instantOf(own) !== instantOf(usual);
  const [from, until] = [differs(start, shift.start), differs(end, shift.end)];
  if (from && until) return clockSpan({ start, end });
  if (from) return tr("from {clock}", { clock: clockOf(start) });
  return until && tr("until {clock}", { clock: clockOf(end) });
}

/** [tone, words, icon] for a shift's state. */
export function stateOf(shift) {
  if (isCancelled(shift)) return ["plain", trc("shift", "Cancelled"), "barred"];
  if (isChanged(shift)) return ["info", trc("shift", "Changed"), "edit"];
  if (isDraft(shift)) return ["info", trc("shift", "Draft"), "edit"];
  if (isWorked(shift)) return ["good", trc("shift", "Worked"), "history"];
  if (isUnchecked(shift)) return ["warn", tr("Approved, not yet checked"), "clock"];
  if (shift.plan.flags.length) return ["bad", tr("Approved, needs attention"), "approved"];
  if (isBooked(shift)) return ["good", trc("shift", "Approved"), "approved"];
  return ["plain", tr("No team"), "open"];
}

/** The roles of a shift, each with its people and its seats from the pool. A role that is staffed but not needed comes last. */
export function rolesOf(shift, team = teamOf(shift)) {
  const [needs, minimum] = [shift.needs, shift.minimum ?? {}].map(
    (counts) => new Map(Object.entries(counts)),
  );
  const teams = groupBy(team, ({ skill }) => skill);
  const role = (skill) => {
    const needed = needs.get(skill) ?? 0;
    const people = (teams.get(skill) ?? []).map(({ employee }) => employee);
    const pool = (shift.plan.pool ?? []).filter((seat) => seat.skill === skill);
    const least = minimum.get(skill) ?? Math.min(1, needed);
    return { skill, needed, least, people, pool, covered: people.length + pool.length };
  };
  return unique([...needs.keys(), ...teams.keys()])
    .map(role)
    .filter(({ needed, people }) => needed || people.length);
}

/** The shifts, with the other half of each double among `all`. */
export function withPartners(shifts, all) {
  const ids = new Set(shifts.flatMap((shift) => [shift.id, partnerId(shift)]));
  return all.filter((shift) => ids.has(shift.id));
}
