// Granting and denying leave, here and on the simulation's page.

import { nameOf, records } from "../core/terminal.js";
import { badge, button } from "../ui/controls.js";
import { coverAbsence } from "./sick-call.js";

const STATES = {
  pending: ["warn", "Waiting", "history"],
  granted: ["good", "Granted", "check"],
  denied: ["plain", "Denied", "barred"],
};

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
    return choice(request.state === "denied" ? "Ask again" : "Reopen", "pending", "decide");
  return [choice("Grant", "granted", "decide"), choice("Deny", "denied", "deny")];
}
