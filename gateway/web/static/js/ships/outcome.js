// What a delay, an extension, a cancellation or a restoring does to people.

import { h } from "../core/dom.js";
import { tr, trn } from "../core/language.js";
import { byId, groupBy } from "../core/lists.js";
import { nameOf } from "../core/terminal.js";
import { clockSpan, dayName, dayOf } from "../core/time.js";
import { shiftName } from "../plan/shifts.js";
import { notice } from "../ui/controls.js";
import { personLabel } from "../ui/people.js";
import { stackingTable } from "../ui/table.js";

const hoursName = (times) => `${dayName(dayOf(times.start))} ${clockSpan(times)}`;
const namesOf = (ids) => ids.map(nameOf).sort().join(", ");
const part = (title, content) => h("section.outcome-part", h("h3", title), content);

function seatsTable(changes, shifts) {
  const isNeeded = ({ shift, skill }) => {
    const { needs, plan } = shifts.get(shift);
    return [...(plan.approved ?? []), ...plan.pool].filter((seat) => seat.skill === skill).length < needs[skill];
  };
  const coming = (row) => {
    if (row.added) return h("b", personLabel(row.added));
    return isNeeded(row) ? h("b.toned.warn", tr("Nobody: the seat is open")) : "–";
  };
  const columns = [
    { title: tr("Shift"), cell: ({ shift }) => shiftName(shifts.get(shift)) },
    { title: tr("Role"), cell: ({ skill }) => skill },
    { title: tr("Goes"), cell: ({ removed }) => (removed ? personLabel(removed) : "–") },
    { title: tr("Comes"), cell: coming },
  ];
  return stackingTable(tr("Who comes and who goes"), columns, changes);
}

function timesTable(times) {
  const groups = groupBy(times, ({ shift, before, after }) => JSON.stringify([shift, before, after]));
  const columns = [
    { title: tr("Was"), look: "whole", cell: ([{ before }]) => hoursName(before) },
    { title: tr("Becomes"), look: "whole", cell: ([{ after }]) => h("b", hoursName(after)) },
    { title: tr("For"), cell: (rows) => namesOf(rows.map(({ employee }) => employee)) },
  ];
  return stackingTable(tr("Whose times change"), columns, [...groups.values()]);
}

export function outcomeView({ items, changes, times, notes, violations = [] }) {
  const shifts = byId(items);
  const isFreed = ({ shift }) => shifts.get(shift).plan.state === "cancelled";
  const freed = [...new Set(changes.filter(isFreed).map(({ removed }) => removed))];
  const seats = changes.filter((row) => !isFreed(row));
  const cancelled = items.filter(({ plan }) => plan.state === "cancelled");
  const open = items.reduce((total, { plan }) => total + (plan.approved ? plan.open_seats : 0), 0);
  const upset = changes.length > 0 || violations.length > 0;
  const untouched = times.length ? tr("Everyone stays.") : tr("No approved team changes.");
  const openWords = trn("{count} seat on these shifts will be open.", "{count} seats on these shifts will be open.", open);
  const freedTitle = trn("Freed: {count} person", "Freed: {count} people", freed.length);
  return h(
    "div.stack.outcome",
    !upset && notice("good", untouched),
    upset && open > 0 && notice("warn", openWords),
    notes.map((note) => notice("info", note)),
    cancelled.length > 0 && part(tr("To be cancelled"), h("p", cancelled.map(shiftName).join("; "))),
    freed.length > 0 && part(freedTitle, h("p", namesOf(freed))),
    seats.length > 0 && part(tr("Who comes and who goes"), seatsTable(seats, shifts)),
    times.length > 0 && part(tr("Whose times change"), timesTable(times)),
  );
}
