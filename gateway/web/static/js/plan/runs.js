// Running the solver for some shifts, and keeping its teams as drafts.

import { keepAsDrafts, resultOf } from "../core/jobs.js";

import { progressStrip } from "../ui/progress.js";
import { announce, board, takeIn, weekShifts } from "./board.js";
import { allSaved, inTurn, remember } from "./changes.js";
import { withPartners } from "./shifts.js";

/** New teams, from nothing but the pins. `scope` names the shifts in words. */
export const planShifts = (shifts, scope) => run(`Planning ${scope}`, shifts, { keep: "approved" });

/** The teams as they stand, changed as little as the rules allow. */
export function replanShifts(shifts, scope, countDrafts = true) {
  return run(`Replanning ${scope}`, shifts, { keep: "current", count_drafts: countDrafts });
}

async function run(title, chosen, options) {
  if (board.running) return;
  const strip = progressStrip(title);
  Object.assign(board, { running: strip, outcome: null, seat: null });
  announce("look");
  try {
    await allSaved();
    const before = withPartners(chosen, weekShifts());
    const job = await strip.run({
      kind: "solve",
      shifts: before.map(({ id }) => id),
      count_drafts: true,
      ...options,
    });
    if (job.state === "cancelled" && !job.result) return;
    const result = resultOf(job);
    await inTurn(async () => {
      const { items } = await keepAsDrafts(job);
      takeIn(items);
      remember(title, before, items);
      board.outcome = { result, shifts: items, replanned: options.keep === "current" };
    });
  } finally {
    board.running = null;
    announce();
  }
}
