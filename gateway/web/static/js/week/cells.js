// What stands in one person's day.

import { h } from "../core/dom.js";
import { tr, trc, trParts } from "../core/language.js";
import { pageLink } from "../core/route.js";
import { vesselOf } from "../core/terminal.js";
import { clockSpan, daysTouched, isWholeDay } from "../core/time.js";
import { capitalized } from "../core/words.js";
import { absenceKindName } from "../absences/kinds.js";
import { periodName } from "../absences/period.js";
import { flagName, flagOn } from "../plan/flags.js";
import { isUnchecked } from "../plan/shifts.js";
import { icon } from "../ui/icons.js";
import { skillMarks } from "../ui/people.js";

/** `shift` is undefined for work from outside Quaycrew. */
function workCell(work, shift) {
  const flag = shift && work.employee && flagOn(shift, work.employee);
  const unchecked = shift && work.source === "approved" && isUnchecked(shift);
  const details = [work.skill, work.vessel].filter(Boolean).join(" · ") || tr("other work");
  const href = work.shift ? pageLink("plan", { day: work.day, shift: work.shift }) : null;
  const warning = flag ? flagName(flag) : unchecked && tr("Not yet checked");
  return h(
    href ? "a.work" : "div.work",
    {
      class: [work.source, warning && (flag ? "bad" : "warn")],
      href,
      "data-key": href && `${href} ${work.employee}`,
      title: flag?.message ?? details,
    },
    h("span.row", clockSpan(work), work.source === "draft" && h("small", trc("plan", "draft"))),
    h("span.role", skillMarks(work.skill), h("small.clip", details)),
    warning && h("small.toned.clip", icon(flag ? "alert" : "clock"), " ", warning),
  );
}

/** A seat as a row of work, for one that the hours leave out. */
export function seatAsWork(shift, { employee, skill }, source) {
  const { id, start, end, day } = shift;
  return { employee, skill, start, end, day, source, shift: id, vessel: vesselOf(shift) };
}

function forDay(words, period, day) {
  const isPart = !isWholeDay(period.start) && daysTouched(period).includes(day);
  return isPart ? trParts("{what} (part)", { what: words }) : words;
}

/** The printed week hangs on the notice board, so it never says why someone is away. */
function awayCell(absence, day) {
  const why = absence.kind ? absenceKindName(absence.kind) : capitalized(absence.reason ?? "");
  const away = tr("Away");
  const words = why ? [h("span.on-screen", why), h("span.on-paper", away)] : away;
  return h("div.away.clip", { title: periodName(absence) }, forDay(words, absence, day));
}

function wishCell(wish, day) {
  const words = forDay(wish.want === "off" ? tr("Wishes off") : tr("Wishes to work"), wish, day);
  return h("small.wish.clip.on-screen", { title: periodName(wish) }, icon("heart"), " ", words);
}

/** `shifts` maps ids to shifts. */
export function dayCell(row, day, shifts) {
  const touches = (period) => daysTouched(period)[0] <= day && day <= daysTouched(period)[1];
  return [
    row.work.filter((work) => work.day === day).map((work) => workCell(work, shifts.get(work.shift))),
    row.absences.filter(touches).map((absence) => awayCell(absence, day)),
    row.wishes.filter(touches).map((wish) => wishCell(wish, day)),
  ];
}
