// The four charts of a simulation. A case is {name, report}: the baseline, and perhaps one scenario.

import { h } from "../core/dom.js";
import { tr, trn } from "../core/language.js";
import { unique } from "../core/lists.js";
import { shortDate } from "../core/time.js";
import { barChart, columnChart } from "../ui/charts.js";
import { card } from "../ui/controls.js";

const MOST_BANDS = 10;
const MOST_SKILLS = 10;
const BAND_WIDTHS = [1, 2, 4, 5, 10, 20, 25, 50, 100, 200, 500, 1000];

/** A point for each value of `key` in the reports' `part`, with each case's `measure`. */
function pointsBy(cases, part, key, measure) {
  const ids = unique(cases.flatMap(({ report }) => report[part].map((row) => row[key])));
  const valueFor =
    (id) =>
    ({ report }) =>
      report[part].find((row) => row[key] === id)?.[measure] ?? 0;
  return ids.map((id) => ({ label: id, values: cases.map(valueFor(id)) }));
}

/** How many people fall in each band of a measure. */
function spread(cases, measure) {
  const samples = cases.map(({ report }) => report.people.map((person) => Math.floor(person[measure])));
  const [least, most] = [Math.min(...samples.flat()), Math.max(...samples.flat())];
  const width = BAND_WIDTHS.find((each) => (most - least) / each < MOST_BANDS - 1) ?? most;
  const bandOf = (value) => Math.floor(value / width) - Math.floor(least / width);
  return Array.from({ length: bandOf(most) + 1 }, (_, band) => {
    const from = (Math.floor(least / width) + band) * width;
    const values = samples.map((sample) => sample.filter((value) => bandOf(value) === band).length);
    return { label: width === 1 ? `${from}` : `${from}–${from + width - 1}`, values };
  });
}

function shortSkills(cases) {
  const seats = new Map(cases[0].report.skills.map((row) => [row.skill, row.seats]));
  return pointsBy(cases, "skills", "skill", "open_seats")
    .sort((a, b) => Math.max(...b.values) - Math.max(...a.values))
    .slice(0, MOST_SKILLS)
    .map((point) => ({
      ...point,
      note: trn("of {count} seat", "of {count} seats", seats.get(point.label) ?? 0),
    }));
}

export function charts(cases) {
  const names = cases.map(({ name }) => name);
  const chart = (title, about, draw, points) =>
    card(
      title,
      h("small", about),
      h("div.card-body", points.length ? draw(title, names, points) : h("p.nothing", tr("Nothing to show."))),
    );
  const weeks = pointsBy(cases, "weeks", "period", "overtime_hours").map((point) => ({
    ...point,
    label: shortDate(point.label),
  }));
  return [
    chart(tr("Overtime by week"), tr("Hours, by the week's Monday"), columnChart, weeks),
    chart(
      tr("Open seats by skill"),
      tr("Where seats stay open. Advice tells whether the skill is the cause."),
      barChart,
      shortSkills(cases),
    ),
    chart(tr("Spread of hours"), tr("People, by hours worked"), columnChart, spread(cases, "hours")),
    chart(
      tr("Spread of heavy roles"),
      tr("People, by number of heavy shifts"),
      columnChart,
      spread(cases, "heavy_shifts"),
    ),
  ];
}
