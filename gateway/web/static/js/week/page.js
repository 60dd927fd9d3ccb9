// The week by person: who works when, who is away, and everyone's hours.

import { h, redraw } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { byId, groupBy } from "../core/lists.js";
import { keepFresh, stampOf } from "../core/news.js";
import { noteRoute, pageLink } from "../core/route.js";
import {
  holidayOn,
  isEmployed,
  nameOf,
  openingDay,
  records,
  refreshTerminal,
  terminal,
} from "../core/terminal.js";
import { dayName, isDay, weekOf } from "../core/time.js";
import { hours } from "../core/words.js";
import { board } from "../plan/board.js";
import { flagWords, isFlagged, mendButton, shiftLink } from "../plan/flags.js";
import { isCancelled, isUnchecked, rolesOf } from "../plan/shifts.js";
import { cannotWork } from "../plan/staffing.js";
import { button, linkButton, notice, pageHead, searchBox, spacer } from "../ui/controls.js";
import { weekPicker } from "../ui/date-pickers.js";
import { select } from "../ui/fields.js";
import { personColumn } from "../ui/people.js";
import { dataTable } from "../ui/table.js";
import { dayCell, seatAsWork } from "./cells.js";

const MOST_FLAGGED_TOLD = 3;
const MOST_SHIFTS_NAMED = 8;
const EMPTY_ROW = { hours: 0, overtime_hours: 0, skills: [], work: [], absences: [], wishes: [] };

/** The hours leave out a seat that an absence covers, but its flag must still show. */
function lostSeats(shifts, work) {
  const counts = new Set(work.map(({ shift, employee }) => JSON.stringify([shift, employee])));
  const isLost = (shift, { employee }) =>
    shift.plan.flags.some((flag) => flag.employee === employee) &&
    !counts.has(JSON.stringify([shift.id, employee]));
  return shifts
    .filter(isFlagged)
    .flatMap((shift) =>
      shift.plan.approved
        .filter((seat) => isLost(shift, seat))
        .map((seat) => seatAsWork(shift, seat, "approved")),
    );
}

function poolRow(shifts) {
  const seats = (shift) =>
    rolesOf(shift)
      .filter(({ pool }) => pool.length)
      .map(({ skill, pool }) => seatAsWork(shift, { skill: `${pool.length} × ${skill}` }, "pool"));
  const work = shifts.flatMap(seats);
  return work.length ? [{ ...EMPTY_ROW, employee: null, work }] : [];
}

async function readWeek(week) {
  await refreshTerminal();
  const stamp = stampOf(terminal);
  const range = { from: week[0], to: week[6] };
  const [all, work, ...others] = await Promise.all([
    records.all("/shifts", range),
    records.all("/work", { ...range, count_drafts: true }),
    records.all("/hours", { ...range, count_drafts: true }),
    records.all("/absences", range),
    records.all("/wishes", range),
  ]);
  const shifts = all.filter((shift) => !isCancelled(shift));
  const [workOf, totalsOf, absencesOf, wishesOf] = [[...work, ...lostSeats(shifts, work)], ...others].map(
    (rows) => groupBy(rows, (row) => row.employee),
  );
  const row = ({ id, skills }) => ({
    ...EMPTY_ROW,
    ...totalsOf.get(id)?.[0],
    employee: id,
    skills,
    work: workOf.get(id) ?? [],
    absences: absencesOf.get(id) ?? [],
    wishes: wishesOf.get(id) ?? [],
  });
  const staff = [...terminal.people.values()].filter(
    (person) => isEmployed(person, week[0], week[6]) || workOf.has(person.id),
  );
  return { stamp, shifts: byId(shifts), rows: [...poolRow(shifts), ...staff.map(row)] };
}

function weekTable(week, shiftsOf) {
  const overtime = (row) => (row.overtime_hours ? h("b.toned.warn", hours(row.overtime_hours)) : "–");
  const figure = (title, key) => ({
    title,
    look: "figures",
    cell: (row) => (row.employee && Number.isFinite(row[key]) ? hours(row[key]) : "–"),
    sort: (row) => row[key] ?? 0,
  });
  const dayColumn = (day) => ({
    title: h(
      "span",
      dayName(day),
      holidayOn(day) && h("div.holiday.clip", { title: holidayOn(day) }, holidayOn(day)),
    ),
    look: "day-cell",
    cell: (row) => dayCell(row, day, shiftsOf()),
  });
  const nameColumn = {
    ...personColumn,
    cell: (row) => (row.employee ? personColumn.cell(row) : h("i", tr("The port's pool"))),
    sort: (row) => (row.employee ? personColumn.sort(row) : ""),
  };
  return dataTable({
    label: tr("The week by person"),
    columns: [
      nameColumn,
      ...week.map(dayColumn),
      figure(tr("Hours"), "hours"),
      figure(trc("hours", "Due"), "due_hours"),
      { ...figure(tr("Overtime"), "overtime_hours"), cell: overtime },
    ],
    text: (row) => [nameOf(row.employee), row.employee, ...row.work.map(({ vessel }) => vessel)].join(" "),
    empty: h("p.nothing", tr("Nobody to show.")),
  });
}

function troubles(shifts, reload) {
  const seeAll = () => linkButton(tr("See all"), pageLink("attention"), { look: "small" });
  const named = (tone, lead, some) => {
    const links = some
      .slice(0, MOST_SHIFTS_NAMED)
      .map((shift, index) => [index > 0 && "; ", shiftLink(shift)]);
    const more = some.length - links.length;
    const rest = more > 0 && ["; ", trn("and {count} more shift", "and {count} more shifts", more)];
    return some.length > 0 && notice(tone, [h("b", lead), " ", links, rest]);
  };
  const flagged = shifts.filter(isFlagged);
  const untold = flagged.length - MOST_FLAGGED_TOLD;
  return [
    named("bad", tr("Cannot work:"), shifts.filter(cannotWork)),
    flagged
      .slice(0, MOST_FLAGGED_TOLD)
      .map((shift) =>
        notice("bad", h("span.brief", shiftLink(shift), ": ", flagWords(shift)), mendButton(shift, reload)),
      ),
    untold > 0 && notice("bad", trn("{count} more shift is flagged.", "{count} more shifts are flagged.", untold), seeAll()),
    named("warn", tr("Not yet checked:"), shifts.filter(isUnchecked)),
  ];
}

export async function page(query, signal) {
  const [picker, notices, slot] = [h("div"), h("div.troubles"), h("div.week-grid")];
  const search = searchBox(tr("Find a person or a vessel"), (text) => table.search(text));
  const skills = [["", tr("All skills")], ...[...terminal.skills.keys()].map((id) => [id, id])];
  const skill = select(skills, "", { "aria-label": tr("Skill"), onchange: () => filter() });
  const filter = () =>
    table.show(shown.rows.filter((row) => !skill.value || row.skills.includes(skill.value)));
  let [table, shown, asked] = [];

  async function show(day) {
    asked = day;
    const read = await readWeek(weekOf(day));
    if (asked !== day) return;
    const isOtherDay = day !== shown?.day;
    shown = { ...read, day };
    // Fresh news of the same week leaves the order, the page and the scrolling as they are.
    if (isOtherDay) {
      table = weekTable(weekOf(day), () => shown.shifts);
      table.search(search.value);
      redraw(picker, weekPicker(day, show));
      redraw(slot, table.element);
      noteRoute("week", { day });
    }
    filter();
    redraw(notices, troubles([...shown.shifts.values()], reload));
  }

  const reload = () => show(asked);
  await show(isDay(query.day) ? query.day : (board.day ?? openingDay()));
  keepFresh(() => shown.stamp, reload, signal);
  addEventListener("beforeprint", () => table.unfold(true), { signal });
  addEventListener("afterprint", () => table.unfold(false), { signal });
  const printing = button(tr("Print"), () => print(), { symbol: "print" });
  return h(
    "div.page.filling.landscape",
    pageHead(tr("Week by person"), picker, spacer(), skill, search, printing),
    notices,
    slot,
  );
}
