// A sheet for each shift's team, to print and hand to the quay.

import { h } from "../core/dom.js";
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
    flag && h("b.toned.bad", ` ${isMissing(flag) ? "not coming" : `⚠ ${flagName(flag)}`}`),
  ];
}

function roleLines(shift, { skill, needed, people, pool, covered }) {
  const seats = [
    ...people.sort((a, b) => compare(nameOf(a), nameOf(b))).map((employee) => personWords(shift, employee)),
    ...pool.map(poolWords),
    ...Array.from({ length: Math.max(0, needed - covered) }, () => h("i", "Open seat")),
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
    isShort && notice("bad", `This ship cannot work. It has ${shortWords(shift, team)}.`),
    isFlagged(shift) && notice("bad", flagWords(shift), mendButton(shift, reload)),
    isUnchecked(shift) &&
      notice("warn", "Not yet checked: the records have changed since this team was last checked."),
  ];
}

/** The quay works by the approved team, so that one is printed while there is one. */
function sheet(shift, reload) {
  const { approved, draft, approval } = shift.plan;
  const team = members(approved ?? draft);
  const standing = approval
    ? `Approved by ${approval.office}, ${fullMoment(approval.at)}`
    : "Draft: not yet approved";
  return h(
    "article.card.sheet",
    h(
      "header.row",
      h("h2", vesselOf(shift)),
      !isBooked(shift) && badge("warn", "Draft"),
      spacer(),
      h("b", `${fullDate(shift.day)} · ${clockSpan(shift)}`),
    ),
    warnings(shift, team, reload),
    facts([
      ["Holiday", holidayOn(shift.day)],
      ["Berth", shift.berth],
      ["Arrival", shift.arrival && momentName(shift.arrival)],
      ["Departure", shift.departure && momentName(shift.departure)],
      ["Break", shift.break_minutes > 0 && `${shift.break_minutes} min`],
      ["Double shift", (shift.continues && "Second half") || (shift.continued_by && "First half")],
      ["Notes", shift.notes],
    ]),
    h(
      "div",
      rolesOf(shift, team).map((role) => roleLines(shift, role)),
    ),
    h(
      "small",
      `${terminal.name} · ${standing}`,
      approval && isDraft(shift) && " · later edits await approval",
    ),
  );
}

function sheets(day, shifts, chosenId, reload) {
  const planned = shifts.filter((shift) => shift.plan.state !== "none" && !isCancelled(shift));
  const one = planned.find(({ id }) => id === chosenId);
  const shown = one ? [one] : planned;

  const choices = [
    ["", "All shifts"],
    ...planned.map((shift) => [shift.id, `${vesselOf(shift)} ${clockSpan(shift)}`]),
  ];
  const choose = ({ target }) => goTo("teams", { day, shift: target.value || null });

  return [
    pageHead(
      "Team sheets",
      dayPicker(day, (other) => goTo("teams", { day: other })),
      select(choices, one?.id, { "aria-label": "Shift", "data-key": "shift", onchange: choose }),
      spacer(),
      button("Print", () => print(), { symbol: "print", look: "primary", disabled: !shown.length }),
    ),
    shown.length
      ? shown.map((shift) => sheet(shift, reload))
      : emptyState(`No teams on ${fullDate(day)}`, "Plan the day, and its sheets appear here."),
  ];
}

export function page(query, signal) {
  const day = isDay(query.day) ? query.day : (board.day ?? openingDay());
  const content = async (reload) =>
    sheets(day, await records.all("/shifts", { from: day, to: day }), query.shift, reload);
  return freshElement(h("div.page.narrow.sheets"), content, signal);
}
