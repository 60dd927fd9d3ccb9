// Granting and denying leave, here and on the simulation's page.

import { tr, trc } from "../core/language.js";
import { nameOf, records } from "../core/terminal.js";
import { badge, button } from "../ui/controls.js";
import { coverAbsence } from "./sick-call.js";

const STATES = {
  pending: ["warn", tr("Waiting"), "history"],
  granted: ["good", trc("leave request", "Granted"), "check"],
  denied: ["plain", trc("leave request", "Denied"), "barred"],
};

export const leaveStateName = (state) => STATES[state]?.[1];
export const leaveState = (request) => badge(...STATES[request.state]);

/** `redraw` is called after a decision, made or refused. */
export function decisionButtons(request, redraw) {
  const decide = async (state) => {
    await records
      .post(`/leave-requests/${request.key}/decision`, { version: request.version, state })
      .finally(redraw);
    if (state === "granted") await coverAbsence(request);
  };
  const choice = (label, state, key) => {
    const name = `${label}: ${nameOf(request.employee)}`;
    return button(label, () => decide(state), {
      look: "small",
      key: `${key} ${request.key}`,
      "aria-label": name,
    });
  };
  if (request.state !== "pending")
    return choice(request.state === "denied" ? tr("Ask again") : tr("Reopen"), "pending", "decide");
  return [choice(tr("Grant"), "granted", "decide"), choice(tr("Deny"), "denied", "deny")];
}
