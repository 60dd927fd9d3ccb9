// The chosen call, its shifts, and all that can be done to it.

import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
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
  if (state === "cancelled") return ["plain", tr("Cancelled")];
  if (!seats) return ["warn", tr("No shifts")];
  const figures = { covered, seats };
  if (flagged) return ["bad", tr("{covered}/{seats}, needs attention", figures)];
  if (!covered) return ["plain", tr("{covered}/{seats}, no team", figures)];
  if (covered < seats && below) return ["bad", tr("{covered}/{seats}, below minimum", figures)];
  if (covered < seats)
    return ["warn", trn("{covered}/{seats}, {count} open", "{covered}/{seats}, {count} open", seats - covered, figures)];
  if (approved && !checked) return ["plain", tr("{covered}/{seats}, not yet checked", figures)];
  return approved ? ["good", tr("{covered}/{seats}, approved", figures)] : ["info", tr("{covered}/{seats}, draft", figures)];
}

const vehicles = (counts = {}) =>
  Object.entries(counts)
    .map(([kind, count]) => `${number(count)} × ${kind}`)
    .join(", ");

function shiftsTable(shifts) {
  const link = (shift) =>
    h("a", { href: pageLink("plan", { day: shift.day, shift: shift.id }) }, `${dayName(shift.day)} ${clockSpan(shift)}`);
  const columns = [
    { title: tr("Shift"), cell: link },
    { title: tr("Seats covered"), cell: (shift) => badge(...staffingOf(shift)) },
    { title: tr("From the pool"), look: "figures", cell: ({ pool }) => pool || "–" },
  ];
  return h("div.table-frame", plainTable(tr("The call's shifts"), columns, shifts));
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
  if (!call.key) return button(tr("Make it a call…"), act(() => editCall(call)));
  const onCall = (dialog) => act(async () => dialog([await callScope(call)]));
  if (call.state === "cancelled") return button(tr("Restore…"), onCall(restoreDialog), { symbol: "undo" });
  return [
    button(tr("Delay…"), onCall(delayDialog), { symbol: "clock" }),
    button(tr("Extend…"), onCall(extendDialog), { symbol: "forward" }),
    button(tr("Cancel…"), onCall(cancelDialog), { symbol: "barred" }),
    button(tr("Edit…"), act(() => editCall(call)), { symbol: "edit" }),
    menuButton(tr("Shifts"), [
      { label: tr("Change them…"), action: act(() => proposalDialog(call)) },
      { label: tr("Propose them afresh…"), action: act(() => proposalDialog(call, true)) },
    ]),
  ];
}

const cancelledBy = ({ office, reason }) =>
  reason ? tr("Cancelled by {office}: {reason}", { office, reason }) : tr("Cancelled by {office}", { office });

export function callCard(call, act) {
  const span = (from, to) => (from || to) && [from, to].map((at) => (at ? momentName(at) : "…")).join(" – ");
  const { cancellation } = call;
  const offer = mayPlan() && button(tr("Fit the shifts…"), act(() => proposalDialog(call)), { look: "primary" });
  return card(
    call.vessel,
    mayPlan() && buttons(call, act),
    h(
      "div.card-body.stack",
      call.changed && notice("warn", tr("The ship's times or vehicles have changed since its shifts were set."), offer),
      cancellation && notice("info", cancelledBy(cancellation)),
      facts([
        [tr("Call"), call.id],
        [tr("Berth"), call.berth],
        [trc("call times", "Expected"), span(call.arrival, call.departure)],
        [trc("call times", "Actual"), span(call.actual_arrival, call.actual_departure)],
        [tr("To discharge"), vehicles(call.discharge)],
        [tr("To load"), vehicles(call.load)],
        [tr("Gang template"), call.template],
        [tr("Notes"), call.notes],
      ]),
    ),
    call.shifts.length > 0 && shiftsTable(call.shifts),
  );
}
