// Each leave request with its verdict and cost, to grant or deny.

import { h, redraw } from "../core/dom.js";
import { mayPlan } from "../core/session.js";
import { records } from "../core/terminal.js";
import { signed } from "../core/words.js";
import { decisionButtons, leaveState } from "../absences/leave.js";
import { periodName } from "../absences/period.js";
import { badge, card } from "../ui/controls.js";
import { personColumn } from "../ui/people.js";
import { actionColumn, plainTable } from "../ui/table.js";

const ADVICE = { grant: ["good", "Can be granted", "check"], deny: ["bad", "Leaves seats open", "alert"] };

export async function verdictsCard(verdicts) {
  const frame = h("div.table-frame");

  async function draw() {
    const stored = new Map(
      (await records.all("/leave-requests")).map((request) => [String(request.key), request]),
    );
    const decision = ({ id, start, end }) => {
      const request = stored.get(id);
      if (request?.start !== start || request.end !== end) return h("small", "Changed since");
      return [
        (request.state !== "pending" || !mayPlan()) && leaveState(request),
        mayPlan() && decisionButtons(request, draw),
      ];
    };
    const columns = [
      { ...personColumn, look: "whole" },
      { title: "When", look: "whole", cell: periodName },
      { title: "Verdict", cell: ({ verdict }) => badge(...ADVICE[verdict]) },
      { title: "Open seats", look: "figures", cell: (row) => signed(row.extra_open_seats) },
      { title: "Overtime", look: "figures", cell: (row) => `${signed(row.extra_overtime_hours)}\u00a0h` },
      { title: "Why", look: "soft", cell: ({ message }) => message },
      actionColumn(decision),
    ];
    return redraw(frame, plainTable("Leave requests", columns, verdicts));
  }

  const order = h("small", "Oldest first. Each cost is on top of the requests above it that can be granted.");
  return card("Leave requests", order, await draw());
}
