// A simulation's result: the headline, the scenarios side by side, the ranges, the savings, the leave verdicts and the charts.

import { h, redraw } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { terminal } from "../core/terminal.js";
import { fullMoment, monthName, rangeName } from "../core/time.js";
import { hours, number, signed } from "../core/words.js";
import { card, notice, spacer } from "../ui/controls.js";
import { select } from "../ui/fields.js";
import { personColumn } from "../ui/people.js";
import { dataTable, stackingTable } from "../ui/table.js";
import { charts } from "./charts.js";
import { rangeCards } from "./ranges.js";
import { adviceCard, noticeCard } from "./savings.js";
import { verdictsCard } from "./verdicts.js";

const MEASURES = [
  [tr("Seats"), "seats", ""],
  [tr("Open seats"), "open_seats", ""],
  [tr("Below minimum"), "below_minimum", ""],
  [tr("Overtime"), "overtime_hours", "\u00a0h"],
  [tr("Pool hours"), "pool_hours", "\u00a0h"],
  [tr("Hours worked"), "hours", "\u00a0h"],
  [tr("Heavy days in a row"), "heavy_repeats", ""],
];

const ONLY_IF_ANY = ["below_minimum", "pool_hours"];

function measuresOf(result) {
  const plans = [result, ...result.scenarios];
  return MEASURES.filter(([, key]) => !ONLY_IF_ANY.includes(key) || plans.some(({ totals }) => totals[key]));
}

function headline(result) {
  const { totals, bound } = result;
  const least = (key, unit) =>
    bound?.[key] < totals[key] && h("small", tr("at best {figure}", { figure: number(bound[key]) + unit }));
  const tile = ([title, key, unit]) =>
    h("div.card", h("dt", title), h("dd", number(totals[key]) + unit, least(key, unit)));
  return h("dl.headline", measuresOf(result).map(tile));
}

function scenariosCard(result) {
  const { totals: baseline, scenarios } = result;
  const column = ([title, key, unit]) => ({
    title,
    look: "figures",
    cell: ({ totals }) => {
      const change = totals[key] - baseline[key];
      return [change !== 0 && h("small", `(${signed(change)}) `), number(totals[key]) + unit];
    },
  });
  const columns = [
    { title: tr("Scenario"), cell: ({ name }) => h("b", name) },
    ...measuresOf(result).map(column),
  ];
  const table = stackingTable(tr("Scenarios side by side"), columns, [
    { name: tr("Baseline"), totals: baseline },
    ...scenarios,
  ]);
  return card(tr("Scenarios side by side"), null, h("div.table-frame", table));
}

function chartSection(result) {
  const slot = h("div.columns");
  const baseline = { name: tr("Baseline"), report: result.report };
  const draw = (scenario) => redraw(slot, charts(scenario ? [baseline, scenario] : [baseline]));
  const choices = [
    ...result.scenarios.map(({ name }, index) => [index, name]),
    ["", trc("scenario", "Nothing")],
  ];
  const choice = select(choices, undefined, { onchange: () => draw(result.scenarios[choice.value]) });
  const comparing = result.scenarios.length > 0 && h("label.row.wrap", tr("Compare the baseline with"), choice);
  return [comparing, draw(result.scenarios[0])];
}

function peopleCard({ people, months }) {
  const figure = (title, read, words = hours) => ({
    title,
    look: "figures",
    cell: (row) => words(read(row)),
    sort: read,
  });
  const month = ({ period }) =>
    figure(
      tr("Overtime, {month}", { month: monthName(period) }),
      (row) => row.overtime_by_month[period] ?? 0,
    );
  const table = dataTable({
    label: tr("Hours by person"),
    columns: [
      personColumn,
      // A result that an earlier release stored has no due hours.
      ...(people.some((row) => "due_hours" in row)
        ? [figure(trc("hours", "Due"), (row) => row.due_hours)]
        : []),
      figure(tr("Hours"), (row) => row.hours),
      figure(tr("Overtime"), (row) => row.overtime_hours),
      ...(months.length > 1 ? months.map(month) : []),
      figure(tr("Heavy shifts"), (row) => row.heavy_shifts, number),
    ],
  });
  table.show([...people].sort((a, b) => b.overtime_hours - a.overtime_hours || b.hours - a.hours));
  table.element.classList.add("capped");
  return card(tr("Hours by person, in the baseline"), null, table.element);
}

function stopWords({ runs }) {
  return runs?.length
    ? tr(
        "This simulation stopped early. The ranges rest on the runs that had ended, and savings that it had not found yet are left out.",
      )
    : tr(
        "This simulation stopped early. Any days that it had not reached count as open seats, and savings that it had not found yet are left out.",
      );
}

function noticeWords(days) {
  return days
    ? trn("Ships known a day ahead", "Ships known {count} days ahead", days)
    : tr("Ships known for the whole period");
}

/** `addScenario` takes a scenario from the advice, for those who may run one. */
export async function report(job, result, addScenario) {
  const { origin } = job;
  const older = origin.revision !== terminal.revision && [" ", tr("The records have changed since.")];
  const shifts = trn("{count} shift", "{count} shifts", origin.shifts.length);
  return [
    h(
      "div.row.wrap",
      h("h2", `${rangeName(origin.from, origin.to)} · ${shifts}`),
      h("span.soft", noticeWords(result.notice_days)),
      spacer(),
      h(
        "small",
        tr("Run by {office}, {moment}.", { office: job.office, moment: fullMoment(job.created_at) }),
        older,
      ),
    ),
    result.stopped && notice("warn", stopWords(result)),
    result.too_little_history &&
      notice(
        "info",
        tr("The first days had too little earlier work to forecast from, so they were planned blind."),
      ),
    headline(result),
    result.scenarios.length > 0 && scenariosCard(result),
    rangeCards(result),
    noticeCard(result),
    adviceCard(result, addScenario),
    chartSection(result),
    result.leave_requests.length > 0 && (await verdictsCard(result.leave_requests)),
    peopleCard(result.report),
  ];
}
