// What the ships make a planner do to shifts. Each resolves to the changed shifts, or to undefined.

import { tr } from "../core/language.js";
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
    title: tr("Cancel {vessel}", { vessel: scopes[0].name }),
    submit: tr("Cancel the work"),
    look: "danger",
    done: tr("Cancelled. It stays on record, and can be restored."),
  });
}

export function restoreDialog(scopes) {
  const { name } = scopes[0];
  return plainDialog(scopes, "restore", scopes.at(-1), {
    title: tr("Restore {vessel}", { vessel: name }),
    submit: tr("Restore"),
    done: tr("{vessel} is back in the plan.", { vessel: name }),
  });
}

export const delayShifts = async (shifts) => delayDialog(await scopesOf(shifts));
export const extendShifts = async (shifts) => extendDialog(await scopesOf(shifts));
export const cancelShifts = async (shifts) => cancelDialog(await scopesOf(shifts));
export const restoreShifts = async (shifts) => restoreDialog(await scopesOf(shifts));
