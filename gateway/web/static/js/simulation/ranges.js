// The uncertain runs as ranges. They are drawn alike from a result and from the runs so far.

import { h } from "../core/dom.js";
import { shortDate } from "../core/time.js";
import { counted, number } from "../core/words.js";
import { dotChart, rangeChart } from "../ui/charts.js";
import { card } from "../ui/controls.js";

const MEASURES = [
  { title: "Overtime", key: "overtime_hours", unit: "\u00a0h" },
  { title: "Open seats", key: "open_seats", unit: "" },
  { title: "Pool hours", key: "pool_hours", unit: "\u00a0h", onlyIfAny: true },
  { title: "Seats below minimum", key: "below_minimum", unit: "", onlyIfAny: true },
];

/** `totals`, the plan's own if nothing goes wrong, come only with the result. */
export function rangeCards({ ranges, week_ranges: weeks, runs, runs_asked: asked, totals }) {
  if (!ranges) return null;
  const ended = runs.length < asked ? `${runs.length} of ${counted(asked, "run")}` : counted(asked, "run");
  const most = runs.length < 10 ? "these runs" : "eight runs of ten";

  function rangeCard({ title, key, unit }) {
    const { p10, p50, p90 } = ranges[key];
    const between = p10 === p90 ? number(p90) : `${number(p10)} to ${number(p90)}`;
    const mark = totals && { label: "As planned", value: totals[key] };
    const figures = runs.map((run) => run[key]);
    const byWeek = weeks.length > 1 && key in weeks[0];
    const points = weeks.map((week) => ({ label: shortDate(week.period), ...week[key] }));
    return card(
      `${title} when things go wrong`,
      h("small", ended),
      h(
        "div.card-body.stack",
        h("p", h("b", between + unit), ` in ${most}. The middle run has ${number(p50)}${unit}.`),
        dotChart(`${title} of each run`, figures, ranges[key], mark),
        byWeek && [h("small", "By the week's Monday"), rangeChart(`Range of ${title.toLowerCase()} by week`, points)],
      ),
    );
  }

  const shown = MEASURES.filter(({ key, onlyIfAny }) => !onlyIfAny || ranges[key].p90);
  return h("div.columns", shown.map(rangeCard));
}
