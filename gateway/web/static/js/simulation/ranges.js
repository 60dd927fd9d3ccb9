// The uncertain runs as ranges. They are drawn alike from a result and from the runs so far.

import { h } from "../core/dom.js";
import { tr, trc, trn, trParts } from "../core/language.js";
import { shortDate } from "../core/time.js";
import { number } from "../core/words.js";
import { dotChart, rangeChart } from "../ui/charts.js";
import { card } from "../ui/controls.js";

const MEASURES = [
  {
    key: "overtime_hours",
    unit: "\u00a0h",
    title: tr("Overtime when things go wrong"),
    dotsTitle: tr("Overtime of each run"),
    weeksTitle: tr("Range of overtime by week"),
  },
  {
    key: "open_seats",
    unit: "",
    title: tr("Open seats when things go wrong"),
    dotsTitle: tr("Open seats of each run"),
    weeksTitle: tr("Range of open seats by week"),
  },
  {
    key: "pool_hours",
    unit: "\u00a0h",
    onlyIfAny: true,
    title: tr("Pool hours when things go wrong"),
    dotsTitle: tr("Pool hours of each run"),
    weeksTitle: tr("Range of pool hours by week"),
  },
  {
    key: "below_minimum",
    unit: "",
    onlyIfAny: true,
    title: tr("Seats below minimum when things go wrong"),
    dotsTitle: tr("Seats below minimum of each run"),
    weeksTitle: tr("Range of seats below minimum by week"),
  },
];

/** `totals`, the plan's own if nothing goes wrong, come only with the result. */
export function rangeCards({ ranges, week_ranges: weeks, runs, runs_asked: asked, totals }) {
  if (!ranges) return null;
  const ended =
    runs.length < asked
      ? trn("{ended} of {count} run", "{ended} of {count} runs", asked, { ended: runs.length })
      : trn("{count} run", "{count} runs", asked);
  const summary = (values) =>
    runs.length < 10
      ? trParts("{range} in these runs. The middle run has {middle}.", values)
      : trParts("{range} in eight runs of ten. The middle run has {middle}.", values);

  function rangeCard({ key, unit, title, dotsTitle, weeksTitle }) {
    const { p10, p50, p90 } = ranges[key];
    const between = p10 === p90 ? number(p90) : trc("range", "{least} to {most}", { least: p10, most: p90 });
    const mark = totals && { label: tr("As planned"), value: totals[key] };
    const figures = runs.map((run) => run[key]);
    const byWeek = weeks.length > 1 && key in weeks[0];
    const points = weeks.map((week) => ({ label: shortDate(week.period), ...week[key] }));
    return card(
      title,
      h("small", ended),
      h(
        "div.card-body.stack",
        h("p", summary({ range: h("b", between + unit), middle: number(p50) + unit })),
        dotChart(dotsTitle, figures, ranges[key], mark),
        byWeek && [h("small", tr("By the week's Monday")), rangeChart(weeksTitle, points)],
      ),
    );
  }

  const shown = MEASURES.filter(({ key, onlyIfAny }) => !onlyIfAny || ranges[key].p90);
  return h("div.columns", shown.map(rangeCard));
}
