// A sheet for each shift's team, to print and hand to the quay.

import { h } from "../core/dom.js";
import { goTo } from "../core/route.js";
import { nameOf, openingDay, records, terminal, vesselOf } from "../core/terminal.js";
import { clockSpan, fullDate, fullMoment, isDay, momentName } from "../core/time.js";
import { capitalized, compare } from "../core/words.js";
import { board } from "../plan/board.js";
import { isBooked, isDraft, members, rolesOf } from "../plan/shifts.js";
import { badge, button, emptyState, facts, pageHead, spacer } from "../ui/controls.js";
import { dayPicker } from "../ui/date-pickers.js";
import { select } from "../ui/fields.js";

function seatLine(shift, employee) {
  const flag = shift.plan.flags.find((each) => each.employee === employee);
  if (!employee) return h("li", h("span.tick-box"), h("i", "Open seat"));
  const id = nameOf(employee) !== employee && h("small", employee);
  return h(
    "li",
    h("span.tick-box"),
    h("span", nameOf(employee), " ", id, flag && h("b.toned.bad", " not coming")),
  );
}

function roleLines(shift, { skill, needed, people }) {
  const open = Array(Math.max(0, needed - people.length)).fill(null);
  const seats = [...people.sort((a, b) => compare(nameOf(a), nameOf(b))), ...open];
  return h(
    "div.sheet-role",
    h("h3", capitalized(skill)),
    h(
      "ul",
      seats.map((employee) => seatLine(shift, employee)),
    ),
  );
}

/** The quay works by the approved team, so that one is printed while there is one. */
function sheet(shift) {
  const { approved, draft, approval } = shift.plan;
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
    facts([
      ["Berth", shift.berth],
      ["Arrival", shift.arrival && momentName(shift.arrival)],
      ["Departure", shift.departure && momentName(shift.departure)],
      ["Double shift", (shift.continues && "Second half") || (shift.continued_by && "First half")],
      ["Notes", shift.notes],
    ]),
    h(
      "div",
      rolesOf(shift, members(approved ?? draft)).map((role) => roleLines(shift, role)),
    ),
    h(
      "small",
      `${terminal.name} · ${standing}`,
      approval && isDraft(shift) && " · later edits await approval",
    ),
  );
}

export async function page(query) {
  const day = isDay(query.day) ? query.day : (board.day ?? openingDay());
  const planned = (await records.all("/shifts", { from: day, to: day })).filter(
    ({ plan }) => plan.state !== "none",
  );
  const one = planned.find(({ id }) => id === query.shift);
  const shown = one ? [one] : planned;

  const choices = [
    ["", "All shifts"],
    ...planned.map((shift) => [shift.id, `${vesselOf(shift)} ${clockSpan(shift)}`]),
  ];
  const choose = ({ target }) => goTo("teams", { day, shift: target.value || null });

  return h(
    "div.page.narrow.sheets",
    pageHead(
      "Team sheets",
      dayPicker(day, (other) => goTo("teams", { day: other })),
      select(choices, one?.id, { "aria-label": "Shift", "data-key": "shift", onchange: choose }),
      spacer(),
      button("Print", () => print(), { symbol: "print", look: "primary", disabled: !shown.length }),
    ),
    shown.length
      ? shown.map(sheet)
      : emptyState(`No teams on ${fullDate(day)}`, "Plan the day, and its sheets appear here."),
  );
}
