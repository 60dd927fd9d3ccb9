// One list of all that needs a planner's attention, the most pressing first.

import { h } from "../core/dom.js";
import { tr, trn } from "../core/language.js";
import { freshElement } from "../core/news.js";
import { pageLink } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { nameOf, records } from "../core/terminal.js";
import { addDays, isPast, today } from "../core/time.js";
import { number } from "../core/words.js";
import { periodName } from "../absences/period.js";
import { isMisled, seatWords } from "../crew/words.js";
import { flagWords, mendButton, shiftLink } from "../plan/flags.js";
import { isBooked, isCancelled, isChanged, stateOf } from "../plan/shifts.js";
import { cannotWork, shortWords } from "../plan/staffing.js";
import { badge, card, emptyState, pageHead } from "../ui/controls.js";

const DAYS_AHEAD = 14;
const DAYS_TO_RING = 2;
const MOST_ITEMS = 100;

/** `line(item)` gives what it is, what is wrong with it, and a button if there is one. */
function group(tone, title, items, line) {
  const row = (item) => {
    const [subject, words, action] = line(item);
    return h("li", h("b", subject), h("span.notice-text", words), action);
  };
  const untold = items.length - MOST_ITEMS;
  return (
    items.length > 0 &&
    card(
      title,
      badge(tone, number(items.length)),
      h(
        "ul.attention",
        items.slice(0, MOST_ITEMS).map(row),
        untold > 0 && h("li.soft", trn("And {count} more.", "And {count} more.", untold)),
      ),
    )
  );
}

function leaveLine(words) {
  const link = ({ employee }) => h("a", { href: pageLink("absences", { view: "leave" }) }, nameOf(employee));
  return (request) => [link(request), words(periodName(request))];
}

async function content(reload) {
  const [found, nearby, waiting, crew] = await Promise.all([
    records.get("/attention"),
    records.all("/shifts", { from: addDays(today(), -1), to: addDays(today(), DAYS_AHEAD) }),
    records.all("/leave-requests", { from: today(), state: "pending" }),
    mayPlan() && records.get("/who-knows", { from: addDays(today(), -1), to: addDays(today(), DAYS_TO_RING) }),
  ]);
  const coming = nearby.filter((shift) => !isPast(shift.end) && !isCancelled(shift));
  const isDue = (shift) => shift.day <= addDays(today(), 1) && !isBooked(shift);
  const hasGaps = (shift) => isBooked(shift) && shift.plan.open_seats > 0 && !cannotWork(shift);
  const shiftGroup = (tone, title, shifts, words, action) =>
    group(tone, title, shifts, (shift) => [shiftLink(shift), words(shift), action?.(shift, reload)]);
  const groups = [
    shiftGroup("bad", tr("Approved teams that no longer hold"), found.flagged, flagWords, mendButton),
    shiftGroup(
      "bad",
      tr("Ships that cannot work"),
      coming.filter(cannotWork),
      (shift) => tr("It has {shortage}.", { shortage: shortWords(shift) }),
    ),
    group("bad", tr("People who have not heard of a change"), crew ? crew.items.filter(isMisled) : [], (posting) => [
      h("a", { href: pageLink("crew", { day: posting.day }) }, nameOf(posting.employee)),
      posting.seat.cancelled ? tr("Cancelled: {work}", { work: seatWords(posting.seat) }) : seatWords(posting.seat),
    ]),
    shiftGroup(
      "warn",
      tr("Not yet checked"),
      found.unchecked,
      () => tr("The records have changed, and a check is on its way."),
    ),
    shiftGroup(
      "warn",
      tr("Not approved for today or tomorrow"),
      coming.filter(isDue),
      (shift) => stateOf(shift)[1],
    ),
    shiftGroup(
      "warn",
      tr("Edits that await approval"),
      coming.filter(isChanged),
      () => tr("Until then, the approved team stays booked."),
    ),
    shiftGroup("warn", tr("Approved with open seats"), coming.filter(hasGaps), ({ plan }) =>
      trn("{count} open seat", "{count} open seats", plan.open_seats),
    ),
    group("warn", tr("Work on record twice"), found.overlaps, ({ employee, day, message }) => [
      h("a", { href: pageLink("week", { day }) }, nameOf(employee)),
      message,
    ]),
    group(
      "warn",
      tr("Granted leave with no absence"),
      found.leave,
      leaveLine((period) => tr("{period}. Reopen the request, and grant it again.", { period })),
    ),
    group("info", tr("Leave requests that wait"), waiting, leaveLine((period) => period)),
  ].filter(Boolean);
  const calm = tr(
    "Every approved team has been checked and holds, and no ship of the next {days} days is known to be short.",
    { days: DAYS_AHEAD },
  );
  return [pageHead(tr("Needs attention")), groups.length ? groups : emptyState(tr("Nothing needs attention"), calm)];
}

export const page = (_query, signal) => freshElement(h("div.page.narrow"), content, signal);
