// The week by person: who works when, who is away, and everyone's hours.

import { h, redraw } from "../core/dom.js";
import { groupBy } from "../core/lists.js";
import { noteRoute, pageLink } from "../core/route.js";
import { hasLeft, nameOf, openingDay, records, terminal } from "../core/terminal.js";
import { clockSpan, dayName, daysTouched, isDay, isWholeDay, weekOf } from "../core/time.js";
import { capitalized, hours } from "../core/words.js";
import { periodName } from "../absences/period.js";
import { board } from "../plan/board.js";
import { button, pageHead, searchBox, spacer } from "../ui/controls.js";
import { select } from "../ui/fields.js";
import { personColumn, skillMarks } from "../ui/people.js";
import { dataTable } from "../ui/table.js";
import { weekPicker } from "../ui/date-pickers.js";

async function readRows(week) {
  const range = { from: week[0], to: week[6] };
  const [work, totals, absences] = await Promise.all([
    records.all("/work", { ...range, count_drafts: true }),
    records.all("/hours", { ...range, count_drafts: true }),
    records.all("/absences", range),
  ]);
  const [workOf, totalsOf, absencesOf] = [work, totals, absences].map((rows) =>
    groupBy(rows, (row) => row.employee),
  );
  const row = ({ id, skills }) => ({
    hours: 0,
    overtime_hours: 0,
    ...totalsOf.get(id)?.[0],
    employee: id,
    skills,
    work: workOf.get(id) ?? [],
    absences: absencesOf.get(id) ?? [],
  });
  return [...terminal.people.values()]
    .filter((person) => !hasLeft(person, week[0]) || workOf.has(person.id))
    .map(row);
}

function workCell(work) {
  const draft = work.source === "draft";
  const details = [work.skill, work.vessel].filter(Boolean).join(" · ") || "other work";
  const href = work.shift ? pageLink("plan", { day: work.day, shift: work.shift }) : null;
  return h(
    href ? "a.work" : "div.work",
    { class: work.source, href, title: details },
    h("span.row", clockSpan(work), draft && h("small", "draft")),
    h("span.role", skillMarks(work.skill), h("small.clip", details)),
  );
}

function dayCell(row, day) {
  const touches = (absence) => daysTouched(absence)[0] <= day && day <= daysTouched(absence)[1];
  const away = (absence) => {
    const part = !isWholeDay(absence.start) && daysTouched(absence).includes(day) ? " (part)" : "";
    return h("div.away.clip", { title: periodName(absence) }, capitalized(absence.reason || "away") + part);
  };
  return [row.work.filter((work) => work.day === day).map(workCell), row.absences.filter(touches).map(away)];
}

function weekTable(week) {
  const overtime = (row) => (row.overtime_hours ? h("b.toned.warn", hours(row.overtime_hours)) : "–");
  return dataTable({
    label: "The week by person",
    columns: [
      personColumn,
      ...week.map((day) => ({ title: dayName(day), look: "day-cell", cell: (row) => dayCell(row, day) })),
      { title: "Hours", look: "figures", cell: (row) => hours(row.hours), sort: (row) => row.hours },
      { title: "Overtime", look: "figures", cell: overtime, sort: (row) => row.overtime_hours },
    ],
    text: (row) => [nameOf(row.employee), row.employee, ...row.work.map(({ vessel }) => vessel)].join(" "),
    empty: h("p.nothing", "Nobody to show."),
  });
}

export async function page(query, signal) {
  const [picker, slot] = [h("div"), h("div.week-grid")];
  const search = searchBox("Find a person or a vessel", (text) => table.search(text));
  const skills = [["", "All skills"], ...[...terminal.skills.keys()].map((id) => [id, id])];
  const skill = select(skills, "", { "aria-label": "Skill", onchange: () => filter() });
  const filter = () => table.show(rows.filter((row) => !skill.value || row.skills.includes(skill.value)));
  let [table, rows, asked] = [];

  async function show(day) {
    asked = day;
    const read = await readRows(weekOf(day));
    if (asked !== day) return;
    [table, rows] = [weekTable(weekOf(day)), read];
    table.search(search.value);
    filter();
    redraw(picker, weekPicker(day, show));
    redraw(slot, table.element);
    noteRoute("week", { day });
  }

  await show(isDay(query.day) ? query.day : (board.day ?? openingDay()));
  addEventListener("beforeprint", () => table.unfold(true), { signal });
  addEventListener("afterprint", () => table.unfold(false), { signal });
  const printing = button("Print", () => print(), { symbol: "print" });
  return h(
    "div.page.filling.landscape",
    pageHead("Week by person", picker, spacer(), skill, search, printing),
    slot,
  );
}
