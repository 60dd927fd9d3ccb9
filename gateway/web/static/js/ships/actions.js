// What the ships make a planner do to shifts. Each resolves to the changed shifts, or to undefined.

import { delayDialog, extendDialog } from "./moves.js";
import { previewDialog } from "./preview-dialog.js";
import { scopeChoice, scopesOf } from "./scopes.js";

export { poolDialog } from "./pool-dialog.js";

function plainDialog(scopes, verb, chosen, words) {
  const choice = scopeChoice(scopes, chosen);
  return previewDialog({ content: choice, request: () => choice.read().ask(verb), ...words });
}

export function cancelDialog(scopes) {
  return plainDialog(scopes, "cancel", scopes[0], {
    title: `Cancel ${scopes[0].name}`,
    submit: "Cancel the work",
    look: "danger",
    done: "Cancelled. It stays on record, and can be restored.",
  });
}

export function restoreDialog(scopes) {
  const { name } = scopes[0];
  return plainDialog(scopes, "restore", scopes.at(-1), {
    title: `Restore ${name}`,
    submit: "Restore",
    done: `${name} is back in the plan.`,
  });
}

export const delayShifts = async (shifts) => delayDialog(await scopesOf(shifts));
export const extendShifts = async (shifts) => extendDialog(await scopesOf(shifts));
export const cancelShifts = async (shifts) => cancelDialog(await scopesOf(shifts));
export const restoreShifts = async (shifts) => restoreDialog(await scopesOf(shifts));
