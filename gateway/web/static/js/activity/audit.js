// Who changed what and when, in words.

import { h } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { nameOf, records } from "../core/terminal.js";
import { fullMoment } from "../core/time.js";
import { capitalized } from "../core/words.js";
import { periodName } from "../absences/period.js";
import { emptyState } from "../ui/controls.js";
import { dataTable, stackingTable } from "../ui/table.js";
import { actionName, kindName } from "./codes.js";
import { differences, teamDifference } from "./differences.js";

export { differences };

const MOST_ENTRIES = 1000;
const ABOUT_A_PERSON = ["employees", "absences", "history", "leave_requests", "wishes"];

function whatChanged({ action, before, after }) {
  const team = (state) => state?.approved ?? state?.draft ?? [];
  if (action === "drafted" && !after?.draft) return tr("Draft dropped");
  if (["drafted", "approved", "corrected"].includes(action)) return teamDifference(team(before), team(after));
  if (["updated", "decided", "renamed"].includes(action)) return differences(before ?? {}, after ?? {});
  const record = after ?? before;
  return record?.start && [record.vessel, periodName(record)].filter(Boolean).join(", ");
}

function details(entry) {
  const waived = entry.after?.waived ?? [];
  return [
    h("span.soft", capitalized(whatChanged(entry) || "")),
    waived.map(({ message }) => h("p", tr("Despite: {message}", { message }))),
    entry.reason && h("p", tr("Reason: {reason}", { reason: entry.reason })),
  ];
}

function recordName({ kind, label }) {
  return ABOUT_A_PERSON.includes(kind) ? nameOf(label) : label;
}

export const AUDIT_COLUMNS = [
  { title: tr("When"), look: "whole", cell: ({ at }) => fullMoment(at) },
  { title: tr("Who"), cell: ({ office, name }) => [office, name && [" ", h("small", name)]] },
  { title: tr("Did"), cell: ({ action }) => actionName(action) },
  { title: trc("audit", "Record"), cell: (entry) => [h("span.soft", kindName(entry.kind)), " ", recordName(entry)] },
  { title: tr("Details"), cell: details },
];

export async function auditView() {
  const { items, total } = await records.get("/audit", { page_size: MOST_ENTRIES });
  const table = dataTable({
    layout: stackingTable,
    label: tr("Changes"),
    columns: AUDIT_COLUMNS,
    text: ({ office, name, action, kind, label, reason }) =>
      [office, name, actionName(action), kindName(kind), recordName({ kind, label }), reason].join(" "),
    empty: emptyState(tr("Nothing has changed yet")),
  });
  table.show(items);
  const note =
    total > items.length &&
    tr("The latest {shown} of {total} changes. A shift's own history has all of its changes.", {
      shown: items.length,
      total,
    });
  return { table, search: tr("Find an office or a record"), note };
}
