// The right pane: who is free for the shift or, with a seat chosen, that seat's candidates.

import { arrowKeys, h, redraw } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { mayPlan } from "../core/session.js";
import { nameOf } from "../core/terminal.js";
import { today } from "../core/time.js";
import { capitalized, matcher, number } from "../core/words.js";
import { sickCall } from "../absences/sick-call.js";
import { button, iconButton, loading, notice, searchBox, segments, spacer } from "../ui/controls.js";
import { board, currentShift, readWeek } from "./board.js";
import { togglePin } from "./edits.js";
import { personRow } from "./person-row.js";
import { askForTheBarred, subjectInView, updateAnswers, whoIsFree } from "./questions.js";
import { isPinned, isUnderWay } from "./shifts.js";
import { swapDialog } from "./swap-dialog.js";
import { leaveSeat, vacate } from "./team.js";

const AT_A_TIME = 40;

/** A night shift that is under way belongs to yesterday, but the absence starts today. */
async function reportSick(employee) {
  const shift = currentShift();
  await sickCall(employee, shift && isUnderWay(shift) ? today() : board.day);
  await readWeek();
}

function seatHead(shift, seat) {
  const small = (label, symbol, action, key) => button(label, action, { symbol, look: "small", key });
  const pinning = isPinned(shift, seat.employee) ? tr("Unpin") : tr("Pin");
  return [
    h(
      "div.row",
      h("h2.clip", `${capitalized(seat.skill)}: ${seat.employee ? nameOf(seat.employee) : tr("open seat")}`),
      spacer(),
      iconButton("close", tr("Leave this seat"), () => leaveSeat()),
    ),
    seat.employee &&
      h(
        "div.row.wrap",
        small(pinning, "pin", () => togglePin(shift, seat), "pin"),
        small(trc("seat", "Remove"), "close", () => vacate(shift, seat)),
        small(tr("Swap…"), "swap", () => swapDialog(shift, seat.employee)),
        small(trc("button", "Sick call"), "sick", () => reportSick(seat.employee)),
      ),
  ];
}

function peopleHead() {
  const sick = mayPlan() && button(trc("button", "Sick call"), () => reportSick(null), { symbol: "sick" });
  return h("div.row", h("h2", tr("People")), spacer(), sick);
}

export function peoplePane() {
  const view = { available: true, search: "", shown: AT_A_TIME, subject: null };
  const head = h("div.stack");
  const tabs = h("div");
  const list = h("div.pane-scroll", { tabindex: 0, role: "group", "aria-label": tr("List of people") });
  const search = searchBox(tr("Find a person"), (text) => change({ search: text }));
  search.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowDown") return;
    event.preventDefault();
    list.querySelector(".choice")?.focus();
  });

  function change(changes) {
    Object.assign(view, { shown: AT_A_TIME }, changes);
    if (view.search || !view.available) askForTheBarred();
    draw();
  }

  function rows(found) {
    if (!currentShift()) return h("p.nothing", tr("Choose a shift to see who is free for it."));
    if (whoIsFree().fault)
      return notice("bad", whoIsFree().fault, button(tr("Try again"), updateAnswers, { look: "small" }));
    if (!whoIsFree().answer) return loading(tr("Looking…"));
    // A search answers "why not her?", so it looks among the barred too.
    const wanted = view.search ? found : found.filter(({ available }) => available === view.available);
    const more = () => change({ shown: view.shown + AT_A_TIME });
    return [
      h("ul", wanted.slice(0, view.shown).map(personRow)),
      !wanted.length && h("p.nothing", tr("Nobody.")),
      wanted.length > view.shown && h("p.nothing", button(tr("Show more"), more)),
    ];
  }

  function draw() {
    const subject = subjectInView();
    if (subject !== view.subject) {
      Object.assign(view, { subject, available: true, search: "", shown: AT_A_TIME });
      search.value = "";
      list.scrollTop = 0;
    }
    const matches = matcher(view.search);
    const everyone = whoIsFree().answer?.candidates ?? [];
    const found = everyone.filter(
      ({ employee }) => !view.search || matches(`${nameOf(employee)} ${employee}`),
    );
    const free = found.filter(({ available }) => available).length;
    const count = (value) => (whoIsFree().answer ? ` (${number(value)})` : "");
    const usual = whoIsFree().answer?.onRecord
      ? [tr("Off work"), tr("Away or at work")]
      : [trc("people", "Available"), trc("people", "Not available")];
    const [yes, no] = board.seat ? [tr("Can take it"), tr("Barred")] : usual;
    const choose = (available) => {
      search.value = "";
      list.scrollTop = 0;
      change({ available, search: "" });
    };
    const sides = [
      [true, yes + count(free)],
      [false, no + count(found.length - free + (whoIsFree().answer?.unlisted ?? 0))],
    ];
    redraw(head, board.seat ? seatHead(currentShift(), board.seat) : peopleHead());
    redraw(tabs, segments(tr("Who to show"), sides, view.search ? null : view.available, choose));
    redraw(list, rows(found)).setAttribute("aria-busy", whoIsFree().waiting);
  }

  const top = h("div.people-head", head, tabs, search);
  return {
    element: h("aside.pane.people", { "aria-label": tr("People") }, top, arrowKeys(list, ".choice")),
    draw,
  };
}
