// Cover for people who are missing from planned shifts, with as few changes as possible.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { resultOf } from "../core/jobs.js";
import { byId, groupBy } from "../core/lists.js";
import { nameOf, records, saveRecord } from "../core/terminal.js";
import { instantOf } from "../core/time.js";
import { counted, listed } from "../core/words.js";
import { changesTable } from "../plan/changes-table.js";
import { hasLivePlan, isBooked, isDraft, members, withPartners } from "../plan/shifts.js";
import { attempt, button, notice, spacer } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { progressStrip } from "../ui/progress.js";
import { toast } from "../ui/toast.js";

const standingTeam = (shift) => members(shift.plan.approved ?? shift.plan.draft ?? []);

/** Cover may come from the other planned shifts of the same days, unless they have begun. */
async function shiftsAround(hit) {
  const days = hit.map(({ day }) => day).sort();
  const all = await records.all("/shifts", { from: days[0], to: days.at(-1) });
  const movable = (shift) =>
    days.includes(shift.day) && hasLivePlan(shift) && instantOf(shift.start) > Date.now();
  return withPartners([...hit, ...all.filter(movable)], all);
}

/** A pin on someone who is away could never be kept, and would hold up the approval. */
async function dropPins(hit, missing) {
  for (const shift of hit) {
    const include = shift.include.filter(({ employee }) => !missing(shift).includes(employee));
    if (include.length < shift.include.length) await saveRecord("shifts", shift, { include });
  }
}

async function accept(changed, result) {
  const teams = groupBy(result.assignments, ({ shift }) => shift);
  const entry = ({ id, version }) => ({ id, version, team: members(teams.get(id) ?? []) });
  const booked = changed.filter(isBooked);
  const drafts = changed.filter((shift) => !isBooked(shift));
  if (booked.length) await records.post("/plans/approve", { shifts: booked.map(entry) });
  if (drafts.length) await records.post("/plans/draft", { shifts: drafts.map(entry) });
  toast(`Cover accepted: ${counted(result.changes.length, "change")}.`);
}

function proposal(result, shifts, changed) {
  const opened = result.open_seats.filter((open) =>
    result.changes.some(({ shift, skill, added }) => !added && shift === open.shift && skill === open.skill),
  );
  const effect = changed.some(isBooked)
    ? "Accepting approves the new teams at once."
    : "Accepting updates the drafts.";
  return [
    h("p", `${counted(result.changes.length, "seat")} would change, and all else stays as it is. ${effect}`),
    changesTable(result.changes, byId(shifts)),
    opened.map(({ message }) => notice("warn", message)),
    changed.some((shift) => isBooked(shift) && isDraft(shift)) &&
      notice(
        "warn",
        "One of these approved shifts has edits that are not approved. Accepting discards them.",
      ),
  ];
}

/** Resolves when the dialog closes. Without `employee`, cover is for whoever the shifts flag as missing. */
export async function mendShifts(hit, employee) {
  const missing = (shift) => (employee ? [employee] : shift.plan.flags.map((flag) => flag.employee));
  const dialog = openDialog(`Cover for ${listed([...new Set(hit.flatMap(missing))].map(nameOf))}`, {
    wide: true,
  });
  const later = () => [spacer(), button("Not now", dialog.close)];
  const strip = progressStrip("Looking for cover");
  let state = "looking";
  dialog.show(strip.element, later());
  dialog.closed.then(() => state === "looking" && attempt(strip.stop));

  await dialog.attempt(async () => {
    await dropPins(hit, missing);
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
    dialog.show(h("p", "The absence is on record."), later());
    const result = resultOf(job);
    // An unfinished search leaves whole teams empty, which is no offer of cover.
    if (result.stopped) throw new Refusal("The search for cover was stopped. No team has changed.");
    const changed = withPartners(
      shifts.filter(({ id }) => result.changes.some(({ shift }) => shift === id)),
      shifts,
    );
    if (!changed.length) return dialog.show(h("p", "The approved teams need no change."), later());
    const agree = () => dialog.attempt(() => accept(changed, result).then(dialog.close));
    return dialog.show(
      proposal(result, shifts, changed),
      later(),
      button("Accept", agree, { look: "primary" }),
    );
  });
  await dialog.closed;
}
