// The planning screen: calendar, shift and people, side by side.

import { arrowKeys, h, redraw } from "../core/dom.js";
import { tr } from "../core/language.js";
import { keepFresh } from "../core/news.js";
import { mayPlan } from "../core/session.js";
import { openingDay, terminal } from "../core/terminal.js";
import { fullDate, isDay } from "../core/time.js";
import { attempt, button, emptyState } from "../ui/controls.js";
import { board, boardEvents, currentShift, readWeek } from "./board.js";
import { calendarDays, calendarFoot, calendarHead } from "./calendar.js";
import { redo, undo } from "./changes.js";
import { firstSteps } from "./first-steps.js";
import { focusCalendar, focusSeats, keepingFocus } from "./focus.js";
import { checkStatus, outcomeNotice, shiftNotices } from "./notices.js";
import { peoplePane } from "./people.js";
import { outdateAnswers, updateAnswers } from "./questions.js";
import { shiftForm } from "./shift-form.js";
import { shiftHead } from "./shift-head.js";
import { isCancelled } from "./shifts.js";
import { leaveSeat, team } from "./team.js";

export async function page(query, signal) {
  if (!terminal.counts.shifts) return firstSteps();
  const asked = isDay(query.day);
  await readWeek(
    asked ? query.day : (board.day ?? openingDay()),
    asked ? (query.shift ?? null) : board.shiftId,
  );
  const { element, draw } = screen();
  const drawSoon = heldDuringClicks(draw, signal);
  const look = () => {
    updateAnswers();
    drawSoon();
  };
  const lookAgain = () => {
    outdateAnswers();
    look();
  };
  boardEvents.addEventListener("change", drawSoon, { signal });
  boardEvents.addEventListener("look", look, { signal });
  boardEvents.addEventListener("records", lookAgain, { signal });
  addEventListener("keydown", shortcuts, { signal });
  keepFresh(() => board.stamp, takeInNews, signal);
  lookAgain();
  requestAnimationFrame(() => element.querySelector(".current")?.scrollIntoView({ block: "nearest" }));
  return element;
}

function screen() {
  const calendar = { head: h("div.pane-bar"), days: h("div.pane-scroll"), foot: h("div.pane-bar.foot") };
  const [running, outcome] = [h("div"), h("div", { role: "status" })];
  const head = h("header.shift-head");
  const roles = arrowKeys(h("div.pane-scroll.team", { tabindex: -1 }), "button.seat");
  const status = h("footer.pane-bar.foot.check-status", { role: "status" });
  const people = peoplePane();
  let drawn = {};

  function draw() {
    const shift = currentShift();
    redraw(calendar.head, calendarHead());
    redraw(calendar.days, calendarDays());
    redraw(calendar.foot, calendarFoot());
    // These two change seldom. Left alone, Stop keeps the focus and a screen reader does not repeat itself.
    if (board.running !== drawn.running) redraw(running, board.running?.element);
    if (board.outcome !== drawn.outcome) redraw(outcome, outcomeNotice());
    redraw(head, shift && [shiftHead(shift), shiftNotices(shift)]);
    redraw(roles, seatsPane(shift));
    redraw(status, shift && checkStatus(shift));
    people.draw();
    if (board.shiftId !== drawn.shiftId) {
      roles.scrollTop = 0;
      calendar.days.querySelector(".current")?.scrollIntoView({ block: "nearest" });
    }
    element.classList.toggle("seating", board.seat !== null);
    drawn = { ...board };
  }

  const left = h("nav.pane.calendar", { "aria-label": tr("Calendar") }, Object.values(calendar));
  const element = h(
    "div.planning",
    arrowKeys(left, ".shift-row"),
    h("div.middle", running, outcome, h("section.pane", { "aria-label": tr("Shift") }, head, roles, status)),
    people.element,
  );
  calendar.days.addEventListener("keydown", (event) => leadsToSeats(event) && openSeats(event, element));
  roles.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !board.seat) focusCalendar(element);
  });
  return { element, draw: () => keepingFocus(element, draw) };
}

function leadsToSeats({ key, target, altKey }) {
  if (!target.matches(".shift-row") || altKey) return false;
  return key === "ArrowRight" || (key === "Enter" && target.ariaCurrent === "true");
}

function openSeats(event, element) {
  event.preventDefault();
  event.stopPropagation();
  event.target.click();
  focusSeats(element);
}

function seatsPane(shift) {
  if (!shift) return noShift();
  if (!isCancelled(shift)) return h("div.roles", team(shift));
  return emptyState(
    tr("This shift is cancelled"),
    tr("Its people are free for other work, and no run plans it."),
  );
}

function noShift() {
  const add =
    mayPlan() &&
    button(tr("New shift"), () => shiftForm(null), { look: "primary", symbol: "add", key: "first" });
  return emptyState(
    tr("No shifts on {day}", { day: fullDate(board.day) }),
    tr("Choose a shift in the calendar, or another week."),
    add,
  );
}

/** A control that is replaced between press and release loses its click, so drawing waits for the release. */
function heldDuringClicks(draw, signal) {
  let pressed = false;
  let owed = false;
  const release = () => {
    pressed = false;
    setTimeout(() => owed && !pressed && drawNow());
  };
  const drawNow = () => {
    owed = pressed;
    if (!pressed) draw();
  };
  addEventListener("pointerdown", () => (pressed = true), { signal });
  for (const name of ["pointerup", "pointercancel", "contextmenu", "blur"])
    addEventListener(name, release, { signal });
  return drawNow;
}

function shortcuts(event) {
  if (!mayPlan() || document.querySelector("dialog[open]")) return;
  if (event.key === "Escape" && board.seat) leaveSeat();
  const typing = event.target.matches("input[type=search]") && event.target.value;
  const step = { z: event.shiftKey ? redo : undo, y: redo }[event.key?.toLowerCase()];
  if (!step || typing || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  attempt(step);
}

async function takeInNews() {
  if (!board.writing) await readWeek();
}
