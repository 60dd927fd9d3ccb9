// The calls on a timeline, a row for each berth, with how well each is staffed.

import { h, redraw } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { groupBy } from "../core/lists.js";
import { mayPlan } from "../core/session.js";
import { records } from "../core/terminal.js";
import { addDays, dayName, instantOf, momentName } from "../core/time.js";
import { compare } from "../core/words.js";
import { button, emptyState, segments } from "../ui/controls.js";
import { icon } from "../ui/icons.js";
import { callCard, editCall, staffingOf } from "./call-card.js";

const LENGTHS = [[1, tr("Day")], [3, tr("3 days")], [7, tr("Week")]];
const HOUR_MARKS = { 1: [3, 6, 9, 12, 15, 18, 21], 3: [6, 12, 18], 7: [12] };
const NO_BERTH = tr("No berth");
const view = { days: 3, chosen: null };

const nameOf = (call) => call.id ?? `shift ${call.shifts[0].id}`;
const midnight = (day) => instantOf(`${day}T00:00`);

/** Pages may carry no style attributes, so places are set as properties. */
function placed(element, from, to, [first, last]) {
  const share = (instant) => Math.min(1, Math.max(0, (instant - first) / (last - first)));
  element.style.left = `${share(from) * 100}%`;
  element.style.width = `${(share(to) - share(from)) * 100}%`;
  return element;
}

/** Calls that lie at one berth at the same time each get a lane. */
function inLanes(calls) {
  const lanes = [];
  for (const call of calls) {
    const free = lanes.find((lane) => instantOf(lane.at(-1).end) <= instantOf(call.start));
    if (free) free.push(call);
    else lanes.push([call]);
  }
  return lanes;
}

function callBar(call, frame, choose) {
  const [tone, words] = staffingOf({ ...call.staffing, state: call.state });
  const [start, end] = [call.start, call.end].map(momentName);
  const label = tr("{vessel}, {start} to {end}: {staffing}", { vessel: call.vessel, start, end, staffing: words });
  const bar = h(
    "button.call-bar",
    {
      class: [tone, call.state === "cancelled" && "cancelled"],
      title: label,
      "aria-label": label,
      "aria-pressed": nameOf(call) === view.chosen,
      "data-key": nameOf(call),
      onclick: () => choose(call),
    },
    h("b.clip", call.changed && icon("alert", tr("Its shifts no longer fit")), call.vessel),
    h("small.clip", words),
  );
  const work = call.shifts.filter(({ state }) => state !== "cancelled");
  const mark = (shift) =>
    placed(h("span.shift-mark", { class: staffingOf(shift)[0] }), instantOf(shift.start), instantOf(shift.end), frame);
  return [placed(bar, instantOf(call.start), instantOf(call.end), frame), work.map(mark)];
}

function timeline(calls, days, choose) {
  const frame = [midnight(days[0]), midnight(addDays(days.at(-1), 1))];
  const overDay = (element, day) => placed(element, midnight(day), midnight(addDays(day, 1)), frame);
  const hourMark = (day, hour) => {
    const clock = String(hour).padStart(2, "0");
    const at = instantOf(`${day}T${clock}:00`);
    return placed(h("small.hour", clock), at, at, frame);
  };
  const scale = days.map((day) => [
    overDay(h("b.day", dayName(day)), day),
    HOUR_MARKS[days.length].map((hour) => hourMark(day, hour)),
  ]);
  const now = Date.now();
  const ruling = () => [
    days.map((day) => overDay(h("span.day"), day)),
    frame[0] < now && now < frame[1] && placed(h("span.now"), now, now, frame),
  ];
  const berths = [...groupBy(calls, ({ berth }) => berth ?? NO_BERTH)].sort(
    ([a], [b]) => (a === NO_BERTH) - (b === NO_BERTH) || compare(a, b),
  );
  const row = ([berth, own]) =>
    h(
      "div.berth",
      { role: "group", "aria-label": berth },
      h("b.clip", berth),
      h("div.lanes", ruling(), inLanes(own).map((lane) => h("div.lane", lane.map((call) => callBar(call, frame, choose))))),
    );
  return h("div.timeline", h("div.berth.scale", h("span"), h("div.lanes", scale)), berths.map(row));
}

export async function berthsView(day, reload) {
  const days = Array.from({ length: view.days }, (_, index) => addDays(day, index));
  const { items: calls } = await records.get("/berths", { from: day, to: days.at(-1) });
  const element = h("div.berths");
  const act = (action) => async () => {
    try {
      const id = await action();
      if (typeof id === "string") view.chosen = id;
    } finally {
      await reload();
    }
  };

  function choose(call) {
    view.chosen = nameOf(call);
    draw();
  }

  function draw() {
    const chosen = calls.find((call) => nameOf(call) === view.chosen);
    const hint = h("p.soft", tr("Choose a ship to see its call. The thin bars are its shifts."));
    redraw(element, timeline(calls, days, choose), chosen ? callCard(chosen, act) : hint);
  }

  draw();
  const add = act(() => editCall({ arrival: `${day}T06:00`, departure: `${day}T22:00` }));
  const lengthen = (count) => {
    view.days = count;
    return reload();
  };
  return {
    content: calls.length ? element : emptyState(tr("No ships on these days"), tr("Add a call, or import a ship list.")),
    actions: [
      segments(trc("timeline", "Length"), LENGTHS, view.days, lengthen),
      mayPlan() && button(tr("Add a call"), add, { symbol: "add", look: "primary" }),
    ],
  };
}
