// One person in the right pane: their hours, what bars them, and the button that seats them.

import { h } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { unique } from "../core/lists.js";
import { nameOf, terminal, vesselOf } from "../core/terminal.js";
import { clockOf, shortDate } from "../core/time.js";
import { capitalized, hours, hoursOf, listed, ruleName } from "../core/words.js";
import { badge, button } from "../ui/controls.js";
import { board, shiftById, shiftsOn } from "./board.js";
import { seatPerson, swapSeats } from "./edits.js";
import { whoIsFree } from "./questions.js";
import { hasLivePlan } from "./shifts.js";
import { leaveSeat } from "./team.js";

const [SEAT, MOVE, SWAP] = [trc("verb", "Seat"), trc("verb", "Move"), trc("verb", "Swap")];

/** The [words, edit] pairs that would seat a candidate. "Anyway" marks an edit that breaks a rule. */
function offers({ employee, available, suggestion }, seat, work) {
  const elsewhere = !available && (work.find(({ shift }) => shift === seat.shift) ?? work[0]);
  const seating = () => seatPerson(seat, employee, suggestion);
  const checked = suggestion && !suggestion.relax?.length;
  if (!elsewhere) return [[available || checked ? SEAT : tr("Seat anyway"), seating]];
  if (!seat.employee)
    return [checked ? [MOVE, seating] : [tr("Move anyway"), () => swapSeats(seat, elsewhere)]];
  if (checked && suggestion.add.some((row) => row.employee === seat.employee)) return [[SWAP, seating]];
  return [checked && [MOVE, seating], [SWAP, () => swapSeats(seat, elsewhere)]].filter(Boolean);
}

function seatsThatDay(employee) {
  const own = (shift) =>
    shift.plan.team
      .filter((member) => member.employee === employee)
      .map(({ skill }) => ({ shift: shift.id, employee, skill }));
  return shiftsOn(board.day).filter(hasLivePlan).flatMap(own);
}

function seatButtons(candidate) {
  const { employee } = candidate;
  const work = seatsThatDay(employee);
  const seat = { shift: board.shiftId, skill: board.seat.skill, employee: board.seat.employee };
  if (work.some(({ shift, skill }) => shift === seat.shift && skill === seat.skill))
    return badge("plain", tr("Seated"));
  return offers(candidate, seat, work).map(([label, edit]) =>
    button(label, () => edit().then(() => leaveSeat({ ...seat, employee })), {
      look: "small choice",
      key: `${label} ${employee}`,
      disabled: whoIsFree().stale,
      "aria-label": `${label}: ${nameOf(employee)}`,
    }),
  );
}

/** What else the edit does, besides filling the seat. */
function sideEffects({ employee, suggestion }) {
  const place = (shift) => `${vesselOf(shift)} ${clockOf(shift.start)}`;
  const others = suggestion.add.filter((row) => row.employee !== employee || row.shift !== board.shiftId);
  const moves = others.map((row) => {
    const seat = { name: nameOf(row.employee), shift: place(shiftById(row.shift)), role: row.skill };
    return row.employee === employee
      ? tr("also works {shift} as {role}", seat)
      : tr("{name} goes to {shift} as {role}", seat);
  });
  if (suggestion.opens_seats) moves.push(tr("another seat is left open"));
  const isOnlyOwn = !suggestion.opens_seats && others.every((row) => row.employee === employee);
  const effects = listed(moves);
  const words = isOnlyOwn ? `${capitalized(effects)}.` : tr("If moved here, {effects}.", { effects });
  return moves.length > 0 && h("small", { title: suggestion.message }, words);
}

/** The row gives the name already, so a sentence whose only subject it is can do without. */
function barText(message, name) {
  const isSubject = message.startsWith(`${name} `) && !message.startsWith(listed([name, "x"]).slice(0, -1));
  return h("p.bar", isSubject ? capitalized(message.slice(name.length + 1)) : message);
}

function drawbackText(drawbacks) {
  const title = drawbacks.map(({ message }) => message).join("\n");
  const rules = unique(drawbacks.map(({ rule }) => ruleName(rule))).join(", ");
  return h("p.bar", { title }, tr("Goes against: {rules}", { rules }));
}

export function personRow(candidate) {
  const { employee, rank, available, bars, last_heavy_day: heavyDay } = candidate;
  const name = nameOf(employee);
  const due = candidate.due_hours ?? board.hours.get(employee)?.due_hours;
  const overtime = available ? candidate.extra_overtime_hours : candidate.suggestion?.extra_overtime_hours;
  const heavy = heavyDay
    ? tr("Last heavy: {role}, {day}", { role: candidate.last_heavy_skill, day: shortDate(heavyDay) })
    : tr("No heavy role yet");
  const week = hoursOf(candidate.week_hours, due);
  const skills = available && terminal.people.get(employee)?.skills.join(", ");
  return h(
    "li.person",
    h(
      "div.row",
      board.seat && rank && h("span.rank", { title: candidate.message }, rank),
      h("b.clip", { title: name }, name),
      name !== employee && h("small.clip", employee),
      h("span.week-hours", { title: tr("Hours this week, of those due") }, week),
      board.seat && seatButtons(candidate),
    ),
    bars.map(({ message }) => barText(message, name)),
    available && candidate.drawbacks?.length > 0 && drawbackText(candidate.drawbacks),
    board.seat && candidate.suggestion && sideEffects(candidate),
    overtime > 0 && h("small.toned.warn", tr("Costs {hours} of overtime", { hours: hours(overtime) })),
    h("small.clip", { title: skills || null }, heavy, skills && ` · ${skills}`),
  );
}
