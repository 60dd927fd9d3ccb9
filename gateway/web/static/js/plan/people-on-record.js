// Who is away or at work on a day, from the records alone, in the shape of the explainer's candidates.

import { tr, trc } from "../core/language.js";
import { groupBy } from "../core/lists.js";
import { isEmployed, records, terminal } from "../core/terminal.js";
import { clockSpan } from "../core/time.js";
import { board } from "./board.js";

export async function peopleOnRecord({ day }) {
  const range = { from: day, to: day };
  const [absences, work] = await Promise.all([
    records.all("/absences", range),
    records.all("/work", { ...range, count_drafts: true }),
  ]);
  const reasons = [
    ...absences.map(({ employee }) => ({ employee, message: trc("person", "Away") })),
    ...work.map((row) => ({
      employee: row.employee,
      message: tr("Works {times} {vessel}", { times: clockSpan(row), vessel: row.vessel ?? "" }),
    })),
  ];
  const barsOf = groupBy(reasons, ({ employee }) => employee);
  const candidate = ({ id }) => {
    const { hours = 0, last_heavy_day, last_heavy_skill } = board.hours.get(id) ?? {};
    const bars = barsOf.get(id) ?? [];
    return {
      employee: id,
      available: !bars.length,
      bars,
      week_hours: hours,
      last_heavy_day,
      last_heavy_skill,
    };
  };
  const staff = [...terminal.people.values()].filter((person) => isEmployed(person, day));
  return { onRecord: true, candidates: staff.map(candidate) };
}
