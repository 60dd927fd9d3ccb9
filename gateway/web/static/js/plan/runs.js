// Running the solver for some shifts, and keeping its teams as drafts.

import { keepAsDrafts } from "../core/jobs.js";
import { byId } from "../core/lists.js";
import { progressStrip } from "../ui/progress.js";
import { toast } from "../ui/toast.js";
import { announce, board, knownShifts, takeIn } from "./board.js";
import { allSaved, inTurn, remember } from "./changes.js";
import { withPartners } from "./shifts.js";
import { otherSides } from "./swaps.js";

/** New teams, from nothing but the pins. `scope` names the shifts in words. */
export const planShifts = (shifts, scope) => run(`Planning ${scope}`, shifts, { keep: "approved" });

/** The teams as they stand, changed as little as the rules allow. One side of a swap alone would be undone. */
export function replanShifts(shifts, scope, countDrafts = true) {
  const whole = [...shifts, ...otherSides(shifts, knownShifts())];
  return run(`Replanning ${scope}`, whole, { keep: "current", count_drafts: countDrafts });
}

async function run(title, chosen, options) {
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
      const shifts = job.state === "cancelled" && !job.result ? [] : await keepAsDrafts(job);
      if (!shifts.length) return toast("Stopped before any team was built. Nothing has changed.");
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
