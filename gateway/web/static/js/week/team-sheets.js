// A sheet for each shift's team, to print and hand to the quay.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { freshElement } from "../core/news.js";
import { goTo } from "../core/route.js";
import { holidayOn, nameOf, openingDay, records, terminal, vesselOf } from "../core/terminal.js";
import { clockSpan, fullDate, fullMoment, isDay, momentName } from "../core/time.js";
import { capitalized, compare } from "../core/words.js";
import { board } from "../plan/board.js";
import { flagName, flagOn, flagWords, isFlagged, isMissing, mendButton } from "../plan/flags.js";
import {
  isBooked,
  isCancelled,
  isDraft,
  isUnchecked,
  isWorked,
  members,
  ownTimes,
  poolWords,
  rolesOf,
} from "../plan/shifts.js";
import { shortRoles, shortWords } from "../plan/staffing.js";
import { badge, button, emptyState, facts, notice, pageHead, spacer } from "../ui/controls.js";
import { dayPicker } from "../ui/date-pickers.js";
import { select } from "../ui/fields.js";

function personWords(shift, employee) {
  const flag = flagOn(shift, employee);
  const booking = shift.plan.approved?.find((member) => member.employee === employee);
  const times = booking && ownTimes(shift, booking);
  return [
    nameOf(employee),
    nameOf(employee) !== employee && [" ", h("small", employee)],
    times && h("b", ` ${times}`),
    flag && h("b.toned.bad", " ", isMissing(flag) ? tr("not coming") : `⚠ ${flagName(flag)}`),
  ];
}

function roleLines(shift, { skill, needed, people, pool, covered }) {
  const seats = [
    ...people.sort((a, b) => compare(nameOf(a), nameOf(b))).map((employee) => personWords(shift, employee)),
    ...pool.map(poolWords),
    ...Array.from({ length: Math.max(0, needed - covered) }, () => h("i", tr("Open seat"))),
  ];
  return h(
    "div.sheet-role",
    h("h3", capitalized(skill)),
    h(
      "ul",
      seats.map((words) => h("li", h("span.tick-box"), h("span", words))),
    ),
  );
}

function warnings(shift, team, reload) {
  const isShort = !isWorked(shift) && shortRoles(shift, team).length > 0;
  return [
    isShort && notice("bad", tr("This ship cannot work. It has {shortage}.", { shortage: shortWords(shift, team) })),
    isFlagged(shift) && notice("bad", flagWords(shift), mendButton(shift, reload)),
    isUnchecked(shift) &&
      notice("warn", tr("Not yet checked: the records have changed since this team was last checked.")),
  ];
}

/** The quay works by the approved team, so that one is printed while there is one. */
function sheet(shift, reload) {
  const { approved, draft, approval } = shift.plan;
  const team = members(approved ?? draft);
  const standing = approval
    ? tr("Approved by {office}, {when}", { office: approval.office, when: fullMoment(approval.at) })
    : tr("Draft: not yet approved");
  return h(
    "article.card.sheet",
    h(
      "header.row",
      h("h2", vesselOf(shift)),
      !isBooked(shift) && badge("warn", tr("Draft")),
      spacer(),
      h("b", `${fullDate(shift.day)} · ${clockSpan(shift)}`),
    ),
    warnings(shift, team, reload),
    facts([
      [tr("Holiday"), holidayOn(shift.day)],
      [tr("Berth"), shift.berth],
      [tr("Arrival"), shift.arrival && momentName(shift.arrival)],
      [tr("Departure"), shift.departure && momentName(shift.departure)],
      [tr("Break"), shift.break_minutes > 0 && tr("{minutes} min", { minutes: shift.break_minutes })],
      [tr("Double shift"), (shift.continues && tr("Second half")) || (shift.continued_by && tr("First half"))],
      [tr("Notes"), shift.notes],
    ]),
    h(
      "div",
      rolesOf(shift, team).map((role) => roleLines(shift, role)),
    ),
    h(
      "small",
      `${terminal.name} · ${standing}`,
      approval && isDraft(shift) && [" · ", tr("later edits await approval")],
    ),
  );
}

function sheets(day, shifts, chosenId, reload) {
  const planned = shifts.filter((shift) => shift.plan.state !== "none" && !isCancelled(shift));
  const one = planned.find(({ id }) => id === chosenId);
  const shown = one ? [one] : planned;

  const choices = [
    ["", tr("All shifts")],
    ...planned.map((shift) => [shift.id, `${vesselOf(shift)} ${clockSpan(shift)}`]),
  ];
  const choose = ({ target }) => goTo("teams", { day, shift: target.value || null });

  return [
    pageHead(
      tr("Team sheets"),
      dayPicker(day, (other) => goTo("teams", { day: other })),
      select(choices, one?.id, { "aria-label": tr("Shift"), "data-key": "shift", onchange: choose }),
      spacer(),
      button(tr("Print"), () => print(), { symbol: "print", look: "primary", disabled: !shown.length }),
    ),
    shown.length
      ? shown.map((shift) => sheet(shift, reload))
      : emptyState(
          tr("No teams on {day}", { day: fullDate(day) }),
          tr("Plan the day, and its sheets appear here."),
        ),
  ];
}

export function page(query, signal) {
  const day = isDay(query.day) ? query.day : (board.day ?? openingDay());
  const content = async (reload) =>
    sheets(day, await records.all("/shifts", { from: day, to: day }), query.shift, reload);
  return freshElement(h("div.page.narrow.sheets"), content, signal);
}
