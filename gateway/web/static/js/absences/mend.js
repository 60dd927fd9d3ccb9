// Cover for people who can no longer work their planned shifts, with as few changes as possible.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { resultOf } from "../core/jobs.js";
import { tr, trn } from "../core/language.js";
import { byId, groupBy, unique } from "../core/lists.js";
import { nameOf, records, saveRecord, vesselOf } from "../core/terminal.js";
import { clockOf, isPast, now } from "../core/time.js";
import { listed } from "../core/words.js";
import { changesTable } from "../plan/changes-table.js";
import {
  hasLivePlan,
  isBooked,
  isChanged,
  isUnderWay,
  members,
  scopeName,
  withPartners,
} from "../plan/shifts.js";
import { shortLine, shortRoles } from "../plan/staffing.js";
import { attempt, button, notice, spacer } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { progressStrip } from "../ui/progress.js";
import { toast } from "../ui/toast.js";

const MOST_NAMES = 3;

const standingTeam = (shift) => members(shift.plan.approved ?? shift.plan.draft ?? []);

/** Cover may come from the other planned shifts of the same days, unless they have begun. */
async function shiftsAround(hit) {
  const days = hit.map(({ day }) => day).sort();
  const all = await records.all("/shifts", { from: days[0], to: days.at(-1) });
  const movable = (shift) => days.includes(shift.day) && hasLivePlan(shift) && !isPast(shift.start);
  return withPartners([...hit, ...all.filter(movable)], all);
}

function lostPins(shift, result) {
  const isLost = ({ employee }) =>
    result.violations.some(
      (found) => found.rule === "included" && found.shift === shift.id && found.employees.includes(employee),
    );
  return shift.include.filter(isLost);
}

/** A pin that cannot be kept would hold up the approval. */
async function dropLostPins(shifts, result) {
  for (const shift of shifts) {
    const lost = lostPins(shift, result);
    const include = shift.include.filter((pin) => !lost.includes(pin));
    if (lost.length) Object.assign(shift, await saveRecord("shifts", shift, { include }));
  }
}

async function accept(changed, result) {
  await dropLostPins(changed, result);
  const teams = groupBy(result.assignments, ({ shift }) => shift);
  const entry = ({ id, version }) => ({ id, version, team: members(teams.get(id) ?? []) });
  const booked = changed.filter(isBooked);
  const drafts = changed.filter((shift) => !isBooked(shift));
  if (booked.length) await records.post("/plans/approve", { shifts: booked.map(entry) });
  if (drafts.length) await records.post("/plans/draft", { shifts: drafts.map(entry) });
  toast(trn("Cover accepted: {count} change.", "Cover accepted: {count} changes.", result.changes.length));
}

function proposal(result, shifts, changed) {
  const opened = result.open_seats.filter((open) =>
    result.changes.some(({ shift, skill, added }) => !added && shift === open.shift && skill === open.skill),
  );
  const extent = trn(
    "{count} seat would change, and all else stays as it is.",
    "{count} seats would change, and all else stays as it is.",
    result.changes.length,
  );
  const effect = changed.some(isBooked)
    ? tr("Accepting approves the new teams at once.")
    : tr("Accepting updates the drafts.");
  const teamOn = ({ id }) => result.assignments.filter(({ shift }) => shift === id);
  const unpinned = unique(
    changed.flatMap((shift) => lostPins(shift, result)).map(({ employee }) => employee),
  );
  const joinsLate = (shift) =>
    isBooked(shift) &&
    isUnderWay(shift) &&
    result.changes.some((change) => change.shift === shift.id && change.added);
  const startsNow = (shift) =>
    tr("{vessel} is under way, so cover starts now, at {time}.", { vessel: vesselOf(shift), time: clockOf(now()) });
  return [
    h("p", extent, " ", effect),
    result.changes.length > 0 && changesTable(result.changes, byId(shifts)),
    changed.filter(joinsLate).map((shift) => notice("info", startsNow(shift))),
    unpinned.length > 0 && notice("info", tr("No longer pinned: {names}.", { names: listed(unpinned.map(nameOf)) })),
    changed
      .filter((shift) => shortRoles(shift, teamOn(shift)).length)
      .map((shift) => notice("bad", shortLine(shift, teamOn(shift)))),
    opened.map(({ message }) => notice("warn", message)),
    changed.some(isChanged) &&
      notice(
        "warn",
        tr("One of these approved shifts has edits that are not approved. Accepting discards them."),
      ),
  ];
}

/** Resolves when the dialog closes. Without `employee`, cover is for whoever the shifts flag. */
export async function mendShifts(hit, employee) {
  const flagged = hit.flatMap(({ plan }) => plan.flags.map((flag) => flag.employee));
  const people = employee ? [employee] : unique(flagged).filter(Boolean);
  const named = people.length && people.length <= MOST_NAMES ? listed(people.map(nameOf)) : scopeName(hit);
  const dialog = openDialog(tr("Cover for {names}", { names: named }), { wide: true });
  const later = () => [spacer(), button(tr("Not now"), dialog.close)];
  const strip = progressStrip(tr("Looking for cover"));
  let state = "looking";
  dialog.show(strip.element, later());
  dialog.closed.then(() => state === "looking" && attempt(strip.stop));

  await dialog.attempt(async () => {
    const shifts = await shiftsAround(hit);
    const assignments = shifts.flatMap((shift) =>
      standingTeam(shift).map((member) => ({ shift: shift.id, ...member })),
    );
    const request = {
      kind: "solve",
      shifts: shifts.map(({ id }) => id),
      plan: { assignments },
      count_drafts: true,
    };
    const job = await strip.run(request).finally(() => (state = "ended"));
    dialog.show(h("p", employee ? tr("The absence is on record.") : tr("No team has changed.")), later());
    const result = resultOf(job);
    // An unfinished search leaves whole teams empty, which is no offer of cover.
    if (result.stopped) throw new Refusal(tr("The search for cover was stopped. No team has changed."));
    const isTouched = (shift) =>
      result.changes.some((change) => change.shift === shift.id) || lostPins(shift, result).length > 0;
    const changed = withPartners(shifts.filter(isTouched), shifts);
    if (!changed.length) return dialog.show(h("p", tr("The approved teams need no change.")), later());
    const agree = () => dialog.attempt(() => accept(changed, result).then(dialog.close));
    return dialog.show(
      proposal(result, shifts, changed),
      later(),
      button(tr("Accept"), agree, { look: "primary" }),
    );
  });
  await dialog.closed;
}
