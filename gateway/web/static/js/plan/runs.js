// Running the solver for some shifts, and keeping its teams as drafts.

import { h } from "../core/dom.js";
import { keepAsDrafts } from "../core/jobs.js";
import { tr, trParts, trn } from "../core/language.js";
import { byId } from "../core/lists.js";
import { momentName } from "../core/time.js";
import { formDialog } from "../ui/dialog.js";
import { progressStrip } from "../ui/progress.js";
import { toast } from "../ui/toast.js";
import { announce, board, knownShifts, takeIn } from "./board.js";
import { allSaved, inTurn, remember } from "./changes.js";
import { isDraft, shiftName, withPartners } from "./shifts.js";
import { otherSides } from "./swaps.js";

/** New teams, from nothing but the pins. `scope` names the shifts in words. */
export async function planShifts(shifts, scope) {
  await allSaved();
  const current = withPartners(shifts, knownShifts());
  const edited = current.filter((shift) => isDraft(shift) && shift.plan.edited);
  const chosen = edited.length ? await askAboutEdits(current, edited) : current;
  if (!chosen) return;
  // A draft that is edited after this reading was not asked about.
  const saving = { keep_edited: !chosen.some((shift) => edited.includes(shift)) };
  await run(tr("Planning {scope}", { scope }), chosen, { keep: "approved" }, saving);
}

/** Resolves to the shifts to plan, or to undefined. */
function askAboutEdits(shifts, edited) {
  const kept = withPartners(edited, shifts);
  const rest = shifts.filter((shift) => !kept.includes(shift));
  const line = (shift) => {
    const { office, at } = shift.plan.edited;
    const edit = { shift: h("b", shiftName(shift)), office, when: momentName(at) };
    return h("li", trParts("{shift}, edited by {office}, {when}", edit));
  };
  const replace = { label: tr("Replace the edits"), action: () => shifts };
  const ways = rest.length
    ? {
        submit: trn(
          "Keep the edits, plan {count} other shift",
          "Keep the edits, plan {count} other shifts",
          rest.length,
        ),
        save: () => rest,
        extra: replace,
      }
    : { submit: replace.label, save: replace.action, look: "danger" };
  return formDialog({
    title: trn("{count} draft was edited by hand", "{count} drafts were edited by hand", edited.length),
    content: [h("ul.bullets", edited.map(line)), h("p", tr("A fresh plan keeps only the pins of a team."))],
    ...ways,
  });
}

/** The teams as they stand, changed as little as the rules allow. One side of a swap alone would be undone. */
export function replanShifts(shifts, scope, countDrafts = true) {
  const whole = [...shifts, ...otherSides(shifts, knownShifts())];
  const title = tr("Replanning {scope}", { scope });
  return run(title, whole, { keep: "current", count_drafts: countDrafts });
}

async function run(title, chosen, options, saving) {
  if (board.running) return;
  const strip = progressStrip(title);
  Object.assign(board, { running: strip, outcome: null, seat: null });
  announce("look");
  try {
    await allSaved();
    const before = withPartners(chosen, knownShifts());
    const job = await strip.run({
      kind: "solve",
      shifts: before.map(({ id }) => id),
      count_drafts: true,
      ...options,
    });
    await inTurn(async () => {
      const shifts = job.state === "cancelled" && !job.result ? [] : await keepAsDrafts(job, saving);
      if (!shifts.length) return toast(tr("Stopped before any team was built. Nothing has changed."));
      const kept = byId(shifts);
      const changes = job.result.changes?.filter(({ shift }) => kept.has(shift));
      takeIn(shifts);
      board.outcome = { result: { ...job.result, changes }, shifts, replanned: options.keep === "current" };
      return remember(
        title,
        before.filter(({ id }) => kept.has(id)),
        shifts,
      );
    });
  } finally {
    board.running = null;
    announce();
  }
}
