// Who changed what and when, in words.

import { h } from "../core/dom.js";
import { nameOf, records } from "../core/terminal.js";
import { fullMoment } from "../core/time.js";
import { capitalized, counted, number } from "../core/words.js";
import { emptyState } from "../ui/controls.js";
import { dataTable } from "../ui/table.js";

const MOST_ENTRIES = 1000;
const MOST_NAMES = 4;
const NOUNS = { employees: "Person", "leave-requests": "Leave request", history: "Earlier work" };

export const nounFor = (kind) => NOUNS[kind] ?? capitalized(kind.replace(/s$/, "").replaceAll("_", " "));

function valueText(value) {
  if (value === null || value === undefined) return "none";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(valueText).join(", ") || "none";
  if (typeof value !== "object") return String(value);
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
export function differences(before, after, fields = Object.keys(after)) {
  const changed = fields.filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
  const told = (name) =>
    ["team", "draft", "approved"].includes(name)
      ? teamDifference(before[name] ?? [], after[name] ?? [])
      : `${name.replaceAll("_", " ")}: ${valueText(before[name])} → ${valueText(after[name])}`;
  return [...new Set(changed.map(told))].filter(Boolean).join("; ");
}

function details({ action, before, after, reason }) {
  const what = after && action !== "created" && differences(before ?? {}, after);
  return [what && h("span.soft", what), reason && h("p", `Reason: ${reason}`)];
}

export const AUDIT_COLUMNS = [
  { title: "When", look: "whole", cell: ({ at }) => fullMoment(at) },
  { title: "Who", cell: ({ office, name }) => [office, name && [" ", h("small", name)]] },
  { title: "Did", cell: ({ action }) => capitalized(action) },
  { title: "Record", cell: ({ kind, label }) => [h("span.soft", nounFor(kind)), " ", label] },
  { title: "Details", cell: details },
];

export async function auditView() {
  const { items, total } = await records.get("/audit", { page_size: MOST_ENTRIES });
  const table = dataTable({
    label: "Changes",
    columns: AUDIT_COLUMNS,
    text: ({ office, name, action, kind, label, reason }) =>
      [office, name, action, nounFor(kind), label, reason].join(" "),
    empty: emptyState("Nothing has changed yet"),
  });
  table.show(items);
  const note =
    total > items.length &&
    `The latest ${number(items.length)} of ${number(total)} changes. A shift's own history has all of its changes.`;
  return { table, search: "Find an office or a record", note };
}
