// Each leave request with its verdict and cost, to grant or deny.

import { h, redraw } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { mayPlan } from "../core/session.js";
import { records } from "../core/terminal.js";
import { signed } from "../core/words.js";
import { decisionButtons, leaveState } from "../absences/leave.js";
import { periodName } from "../absences/period.js";
import { badge, card } from "../ui/controls.js";
import { personColumn } from "../ui/people.js";
import { actionColumn, stackingTable } from "../ui/table.js";

const ADVICE = {
  grant: ["good", tr("Can be granted"), "check"],
  deny: ["bad", tr("Leaves seats open"), "alert"],
};

export async function verdictsCard(verdicts) {
  const frame = h("div.table-frame");

  async function draw() {
    const stored = new Map(
      (await records.all("/leave-requests")).map((request) => [String(request.key), request]),
    );
    const decision = ({ id, start, end }) => {
      const request = stored.get(id);
      if (request?.start !== start || request.end !== end)
        return h("small", trc("leave request", "Changed since"));
      return [
        (request.state !== "pending" || !mayPlan()) && leaveState(request),
        mayPlan() && decisionButtons(request, draw),
      ];
    };
    const columns = [
      { ...personColumn, look: "whole" },
      { title: tr("When"), look: "whole", cell: periodName },
      { title: tr("Verdict"), cell: ({ verdict }) => badge(...ADVICE[verdict]) },
      { title: tr("Open seats"), look: "figures", cell: (row) => signed(row.extra_open_seats) },
      { title: tr("Overtime"), look: "figures", cell: (row) => `${signed(row.extra_overtime_hours)}\u00a0h` },
      { title: tr("Why"), look: "soft", cell: ({ message }) => message },
      actionColumn(decision),
    ];
    return redraw(frame, stackingTable(tr("Leave requests"), columns, verdicts));
  }

  const order = h(
    "small",
    tr("Oldest first. Each cost is on top of the requests above it that can be granted."),
  );
  return card(tr("Leave requests"), order, await draw());
}
