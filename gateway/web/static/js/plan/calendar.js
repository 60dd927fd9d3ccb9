// The left pane: the week's days and their vessels.

import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { mayPlan } from "../core/session.js";
import { holidayOn, vesselOf } from "../core/terminal.js";
import { clockSpan, dayName, today, weekOf } from "../core/time.js";
import { button, iconButton, spacer } from "../ui/controls.js";
import { checkbox } from "../ui/fields.js";
import { icon } from "../ui/icons.js";
import { menuButton, openMenu } from "../ui/menu.js";
import { weekPicker } from "../ui/date-pickers.js";
import { approve } from "./approval.js";
import { announce, board, chooseShift, readWeek, shiftsOn, tick, tickedShifts, weekShifts } from "./board.js";
import { isHard } from "./findings.js";
import { isMissing } from "./flags.js";
import { groupItems, shiftItems } from "./menus.js";
import { violationsOn } from "./questions.js";
import { planShifts } from "./runs.js";
import { shiftForm } from "./shift-form.js";
import {
  awaitsApproval,
  hasLivePlan,
  isDraft,
  isUnchecked,
  partnerId,
  seatsOf,
  shiftCount,
  shiftName,
  stateOf,
} from "./shifts.js";
import { cannotWork, shortRoles, shortWords } from "./staffing.js";

const CROWDED = 70;
const unfolded = new Map();

export function calendarHead() {
  return [
    weekPicker(board.day, (day) => readWeek(day, null)),
    spacer(),
    button(tr("Today"), () => readWeek(today(), null), { look: "quiet small" }),
  ];
}

function runButton(label, shifts, scope, options) {
  const waiting = shifts.filter(awaitsApproval);
  const disabled = !waiting.length || Boolean(board.running);
  const title = tr("Plan the shifts of {scope} that are not yet approved", { scope });
  return button(label, () => planShifts(waiting, scope), { symbol: "run", disabled, title, ...options });
}

/** The actions for the ticked shifts or, with none ticked, for the week. */
export function calendarFoot() {
  if (!mayPlan()) return null;
  const ticked = tickedShifts();
  const [shifts, scope] = ticked.length ? [ticked, shiftCount(ticked)] : [weekShifts(), tr("the week")];
  const toPlan = ticked.length ? ticked : shifts.filter(({ day }) => day >= today());
  const pastWaits = !ticked.length && shifts.some((shift) => shift.day < today() && awaitsApproval(shift));
  const title = tr(
    "Plan the shifts from today on that are not yet approved. To plan a past day, press its ▷.",
  );
  return [
    runButton(ticked.length ? tr("Plan {scope}", { scope }) : tr("Plan week"), toPlan, scope, {
      key: "plan several",
      ...(pastWaits && { title }),
    }),
    menuButton("", groupItems(shifts, scope, toPlan), {
      look: "square",
      key: "more for several",
      disabled: !shifts.length,
      "aria-label": tr("More for {scope}", { scope }),
    }),
    spacer(),
    ticked.length
      ? button(trc("selection", "Clear"), () => tick(ticked, false), { look: "quiet" })
      : button(trc("calendar", "New shift"), () => shiftForm(null), { symbol: "add" }),
  ];
}

function tickBox(shifts, label, key) {
  const count = shifts.filter(({ id }) => board.ticked.has(id)).length;
  return checkbox(count && count === shifts.length, {
    indeterminate: count > 0 && count < shifts.length,
    disabled: !shifts.length,
    "aria-label": tr("Select {scope}", { scope: label }),
    "data-key": `tick ${key}`,
    onchange: (event) => tick(shifts, event.target.checked),
  });
}

function trouble(shift) {
  const { flags, open_seats: open } = shift.plan;
  if (flags.some(isMissing)) return h("span.toned.bad", icon("sick", tr("Someone is missing")));
  if (flags.length || violationsOn(shift).some(isHard)) {
    return h("span.toned.bad", icon("alert", tr("Breaks a rule")));
  }
  if (shift.plan.state !== "approved" && isUnchecked(shift))
    return h("span.toned.warn", icon("clock", tr("Not yet checked")));
  if (!hasLivePlan(shift) || open <= 0) return null;
  return h("span.toned.warn", trn("{count} open", "{count} open", open));
}

function lack(shift) {
  const roles = shortRoles(shift).map(({ skill }) => skill);
  const title = tr("It has {few}", { few: shortWords(shift) });
  const words = trn("Cannot work: lacks {roles}", "Cannot work: lacks {roles}", roles.length, {
    roles: roles.join(", "),
  });
  return h("span.short.toned.bad", { title }, words);
}

function shiftRow(shift) {
  const [tone, state, symbol] = stateOf(shift);
  const current = shift.id === board.shiftId;
  const oncontextmenu = (event) => {
    event.preventDefault();
    openMenu(event.currentTarget, shiftItems(shift, vesselOf(shift)));
  };
  const attributes = { "aria-current": current, "data-key": `shift ${shift.id}`, oncontextmenu };
  return h(
    "li",
    { class: [current && "current", cannotWork(shift) && "unworkable"] },
    mayPlan() && tickBox([shift], shiftName(shift), `shift ${shift.id}`),
    h(
      "button.shift-row",
      {
        ...attributes,
        onclick: () => chooseShift(shift),
        title: `${state} · ${trn("{count} seat", "{count} seats", seatsOf(shift))}`,
      },
      h(
        "span.row",
        h("span.toned", { class: tone }, icon(symbol, state)),
        h("span.clip.vessel", { class: shift.plan.state }, vesselOf(shift)),
        partnerId(shift) && h("span.soft", icon("link", tr("Half of a double"))),
        shift.priority > 0 &&
          h("span.soft", icon("priority", tr("Priority {priority}", { priority: shift.priority }))),
        spacer(),
        trouble(shift),
        h("span.clock", clockSpan(shift)),
      ),
      cannotWork(shift) && lack(shift),
    ),
  );
}

function dayActions(day, shifts) {
  const scope = dayName(day);
  const drafts = shifts.filter(isDraft);
  const add = { label: tr("New shift…"), symbol: "add", action: () => shiftForm(null, day) };
  const small = { look: "quiet square small" };
  const running = { ...small, key: `plan ${day}`, "aria-label": tr("Plan {scope}", { scope }) };
  return [
    drafts.length > 0 &&
      iconButton("approved", tr("Approve {scope}", { scope }), () => approve(drafts), small),
    shifts.some(awaitsApproval) && runButton("", shifts, scope, running),
    iconButton(
      "more",
      tr("More for {scope}", { scope }),
      (opener) => openMenu(opener, [add, ...groupItems(shifts, scope)]),
      small,
    ),
  ];
}

/** In a crowded week only the day in view is unfolded, unless the planner says otherwise. */
function isUnfolded(day) {
  return unfolded.get(day) ?? (board.shifts.size <= CROWDED || day === board.day);
}

function daySection(day) {
  const shifts = shiftsOn(day);
  const open = isUnfolded(day);
  const fold = () => {
    unfolded.set(day, !open);
    announce();
  };
  const title = button(dayName(day), fold, { look: "fold", key: `fold ${day}`, "aria-expanded": open });
  title.append(icon(open ? "down" : "forward"));
  return h(
    "section.day",
    { "aria-label": dayName(day) },
    h(
      "header",
      mayPlan() && tickBox(shifts, dayName(day), `day ${day}`),
      h("h3", shifts.length ? title : dayName(day)),
      day === today() && h("span.badge.info", tr("Today")),
      !(open && shifts.length) && h("small.clip", shifts.length ? shiftCount(shifts) : tr("No shifts")),
      spacer(),
      mayPlan() && dayActions(day, shifts),
    ),
    holidayOn(day) && h("p.holiday.clip", icon("calendar", tr("Holiday")), " ", holidayOn(day)),
    open && h("ul", shifts.map(shiftRow)),
  );
}

export const calendarDays = () => weekOf(board.day).map(daySection);
