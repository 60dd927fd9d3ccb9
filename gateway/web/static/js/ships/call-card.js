// The chosen call, its shifts, and all that can be done to it.

import { h } from "../core/dom.js";
import { pageLink } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { records } from "../core/terminal.js";
import { clockSpan, dayName, momentName } from "../core/time.js";
import { number } from "../core/words.js";
import { badge, button, card, facts, notice } from "../ui/controls.js";
import { menuButton } from "../ui/menu.js";
import { plainTable } from "../ui/table.js";
import { cancelDialog, restoreDialog } from "./actions.js";
import { callForm } from "./call-form.js";
import { delayDialog, extendDialog } from "./moves.js";
import { proposalDialog } from "./proposal.js";
import { callScope } from "./scopes.js";

/** [tone, words] for how well a call, or one of its shifts, is staffed. */
export function staffingOf({ state, seats, covered, approved, flagged, checked, below_minimum: below }) {
  if (state === "cancelled") return ["plain", "Cancelled"];
  if (!seats) return ["warn", "No shifts"];
  const count = `${covered}/${seats}`;
  if (flagged) return ["bad", `${count}, needs attention`];
  if (!covered) return ["plain", `${count}, no team`];
  if (covered < seats) return below ? ["bad", `${count}, below minimum`] : ["warn", `${count}, ${seats - covered} open`];
  if (approved && !checked) return ["plain", `${count}, not yet checked`];
  return approved ? ["good", `${count}, approved`] : ["info", `${count}, draft`];
}

const vehicles = (counts = {}) =>
  Object.entries(counts)
    .map(([kind, count]) => `${number(count)} × ${kind}`)
    .join(", ");

function shiftsTable(shifts) {
  const link = (shift) =>
    h("a", { href: pageLink("plan", { day: shift.day, shift: shift.id }) }, `${dayName(shift.day)} ${clockSpan(shift)}`);
  const columns = [
    { title: "Shift", cell: link },
    { title: "Seats covered", cell: (shift) => badge(...staffingOf(shift)) },
    { title: "From the pool", look: "figures", cell: ({ pool }) => pool || "–" },
  ];
  return h("div.table-frame", plainTable("The call's shifts", columns, shifts));
}

/** A saved call leads on to its shifts, if it has none or they no longer fit. Resolves to its id. */
export async function editCall(call) {
  const saved = await callForm(call);
  if (!saved?.key) return undefined;
  if (!call.key && call.shifts) {
    const adopt = call.shifts.map(({ id }) => id);
    await records.post(`/calls/${saved.key}/shifts`, { version: saved.version, adopt });
  } else if (saved.state !== "cancelled" && (saved.changed || !saved.shifts.length)) {
    await proposalDialog(saved);
  }
  return saved.id;
}

/** `act(action)` gives a handler that runs the action and then reads the calls again. */
function buttons(call, act) {
  if (!call.key) return button("Make it a call…", act(() => editCall(call)));
  const onCall = (dialog) => act(async () => dialog([await callScope(call)]));
  if (call.state === "cancelled") return button("Restore…", onCall(restoreDialog), { symbol: "undo" });
  return [
    button("Delay…", onCall(delayDialog), { symbol: "clock" }),
    button("Extend…", onCall(extendDialog), { symbol: "forward" }),
    button("Cancel…", onCall(cancelDialog), { symbol: "barred" }),
    button("Edit…", act(() => editCall(call)), { symbol: "edit" }),
    menuButton("Shifts", [
      { label: "Change them…", action: act(() => proposalDialog(call)) },
      { label: "Propose them afresh…", action: act(() => proposalDialog(call, true)) },
    ]),
  ];
}

export function callCard(call, act) {
  const span = (from, to) => (from || to) && [from, to].map((at) => (at ? momentName(at) : "…")).join(" – ");
  const { cancellation } = call;
  const offer = mayPlan() && button("Fit the shifts…", act(() => proposalDialog(call)), { look: "primary" });
  return card(
    call.vessel,
    mayPlan() && buttons(call, act),
    h(
      "div.card-body.stack",
      call.changed && notice("warn", "The ship's times or vehicles have changed since its shifts were set.", offer),
      cancellation && notice("info", [`Cancelled by ${cancellation.office}`, cancellation.reason].filter(Boolean).join(": ")),
      facts([
        ["Call", call.id],
        ["Berth", call.berth],
        ["Expected", span(call.arrival, call.departure)],
        ["Actual", span(call.actual_arrival, call.actual_departure)],
        ["To discharge", vehicles(call.discharge)],
        ["To load", vehicles(call.load)],
        ["Gang template", call.template],
        ["Notes", call.notes],
      ]),
    ),
    call.shifts.length > 0 && shiftsTable(call.shifts),
  );
}
