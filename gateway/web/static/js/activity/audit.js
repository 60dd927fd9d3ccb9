// Who changed what and when, in words.

import { h } from "../core/dom.js";
import { nameOf, records } from "../core/terminal.js";
import { fullMoment } from "../core/time.js";
import { capitalized, counted, number } from "../core/words.js";
import { periodName } from "../absences/period.js";
import { emptyState } from "../ui/controls.js";
import { dataTable } from "../ui/table.js";

const MOST_ENTRIES = 1000;
const MOST_NAMES = 4;
const NOUNS = {
  employees: "Person",
  "leave-requests": "Leave request",
  history: "Earlier work",
  wishes: "Wish",
};

const nounFor = (kind) => NOUNS[kind] ?? capitalized(kind.replace(/s$/, "").replaceAll("_", " "));

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

function valueText(value) {
  if (value === null || value === undefined) return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(valueText).join(", ") || "none";
  if (!isObject(value)) return String(value);
  return value.employee
    ? nameOf(value.employee)
    : valueText(Object.entries(value).map((pair) => pair.join(" ")));
}

function teamDifference(before, after) {
  const only = (team, other) =>
    team.filter((a) => !other.some((b) => a.employee === b.employee && a.skill === b.skill));
  const told = (word, team) =>
    team.length > 0 &&
    `${word} ${team.length > MOST_NAMES ? counted(team.length, "person", "people") : valueText(team)}`;
  return [told("on:", only(after, before)), told("off:", only(before, after))].filter(Boolean).join("; ");
}

/** The fields that differ between two states of a record. */
export function differences(before, after) {
  const told = (name) => {
    if ([before[name], after[name]].every(isObject)) return differences(before[name], after[name]);
    const [was, now] = [before[name], after[name]].map(valueText);
    return was !== now && `${name.replaceAll("_", " ")}: ${was} → ${now}`;
  };
  return Object.keys({ ...before, ...after })
    .map(told)
    .filter(Boolean)
    .join("; ");
}

function whatChanged({ action, before, after }) {
  const team = (state) => state?.approved ?? state?.draft ?? [];
  if (action === "drafted" && !after?.draft) return "draft dropped";
  if (["drafted", "approved", "corrected"].includes(action)) return teamDifference(team(before), team(after));
  if (["updated", "decided", "renamed"].includes(action)) return differences(before ?? {}, after ?? {});
  const record = after ?? before;
  return record?.start && [record.vessel, periodName(record)].filter(Boolean).join(", ");
}

function details(entry) {
  const waived = entry.after?.waived ?? [];
  return [
    h("span.soft", capitalized(whatChanged(entry) || "")),
    waived.map(({ message }) => h("p", `Despite: ${message}`)),
    entry.reason && h("p", `Reason: ${entry.reason}`),
  ];
}

function recordName({ kind, label }) {
  return ["employees", "absences", "history", "leave-requests", "wishes"].includes(kind)
    ? nameOf(label)
    : label;
}

export const AUDIT_COLUMNS = [
  { title: "When", look: "whole", cell: ({ at }) => fullMoment(at) },
  { title: "Who", cell: ({ office, name }) => [office, name && [" ", h("small", name)]] },
  { title: "Did", cell: ({ action }) => capitalized(action) },
  { title: "Record", cell: (entry) => [h("span.soft", nounFor(entry.kind)), " ", recordName(entry)] },
  { title: "Details", cell: details },
];

export async function auditView() {
  const { items, total } = await records.get("/audit", { page_size: MOST_ENTRIES });
  const table = dataTable({
    label: "Changes",
    columns: AUDIT_COLUMNS,
    text: (entry) =>
      [entry.office, entry.name, entry.action, nounFor(entry.kind), recordName(entry), entry.reason].join(
        " ",
      ),
    empty: emptyState("Nothing has changed yet"),
  });
  table.show(items);
  const note =
    total > items.length &&
    `The latest ${number(items.length)} of ${number(total)} changes. A shift's own history has all of its changes.`;
  return { table, search: "Find an office or a record", note };
}
