// The left pane: the week's days and their vessels.

import { h } from "../core/dom.js";
import { mayPlan } from "../core/session.js";
import { holidayOn, vesselOf } from "../core/terminal.js";
import { clockSpan, dayName, today, weekOf } from "../core/time.js";
import { counted } from "../core/words.js";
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
    button("Today", () => readWeek(today(), null), { look: "quiet small" }),
  ];
}

function runButton(label, shifts, scope, options) {
  const waiting = shifts.filter(awaitsApproval);
  const disabled = !waiting.length || Boolean(board.running);
  const title = `Plan the shifts of ${scope} that are not yet approved`;
  return button(label, () => planShifts(waiting, scope), { symbol: "run", disabled, title, ...options });
}

/** The actions for the ticked shifts or, with none ticked, for the week. */
export function calendarFoot() {
  if (!mayPlan()) return null;
  const ticked = tickedShifts();
  const [shifts, scope] = ticked.length
    ? [ticked, counted(ticked.length, "shift")]
    : [weekShifts(), "the week"];
  const toPlan = ticked.length ? ticked : shifts.filter(({ day }) => day >= today());
  const pastWaits = !ticked.length && shifts.some((shift) => shift.day < today() && awaitsApproval(shift));
  const title = "Plan the shifts from today on that are not yet approved. To plan a past day, press its ▷.";
  return [
    runButton(ticked.length ? `Plan ${scope}` : "Plan week", toPlan, scope, {
      key: "plan several",
      ...(pastWaits && { title }),
    }),
    menuButton("", groupItems(shifts, scope, toPlan), {
      look: "square",
      key: "more for several",
      disabled: !shifts.length,
      "aria-label": `More for ${scope}`,
    }),
    spacer(),
    ticked.length
      ? button("Clear", () => tick(ticked, false), { look: "quiet" })
      : button("New shift", () => shiftForm(null), { symbol: "add" }),
  ];
}

function tickBox(shifts, label, key) {
  const count = shifts.filter(({ id }) => board.ticked.has(id)).length;
  return checkbox(count && count === shifts.length, {
    indeterminate: count > 0 && count < shifts.length,
    disabled: !shifts.length,
    "aria-label": `Select ${label}`,
    "data-key": `tick ${key}`,
    onchange: (event) => tick(shifts, event.target.checked),
  });
}

function trouble(shift) {
  const { flags, open_seats: open } = shift.plan;
  if (flags.some(isMissing)) return h("span.toned.bad", icon("sick", "Someone is missing"));
  if (flags.length || violationsOn(shift).some(isHard)) {
    return h("span.toned.bad", icon("alert", "Breaks a rule"));
  }
  if (shift.plan.state !== "approved" && isUnchecked(shift))
    return h("span.toned.warn", icon("clock", "Not yet checked"));
  return hasLivePlan(shift) && open > 0 && h("span.toned.warn", `${open} open`);
}

function lack(shift) {
  const roles = shortRoles(shift).map(({ skill }) => skill);
  const title = `It has ${shortWords(shift)}`;
  return h("span.short.clip.toned.bad", { title }, `Cannot work: lacks ${roles.join(", ")}`);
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
        title: `${state} · ${counted(seatsOf(shift), "seat")}`,
      },
      h(
        "span.row",
        h("span.toned", { class: tone }, icon(symbol, state)),
        h("span.clip.vessel", { class: shift.plan.state }, vesselOf(shift)),
        partnerId(shift) && h("span.soft", icon("link", "Half of a double")),
        shift.priority > 0 && h("span.soft", icon("priority", `Priority ${shift.priority}`)),
        spacer(),
        trouble(shift),
        h("span.clock", clockSpan(shift)),
      ),
      cannotWork(shift) && lack(shift),
    ),
  );
}

function dayActions(day, shifts) {
  const name = dayName(day);
  const drafts = shifts.filter(isDraft);
  const add = { label: "New shift…", symbol: "add", action: () => shiftForm(null, day) };
  const small = { look: "quiet square small" };
  return [
    drafts.length > 0 && iconButton("approved", `Approve ${name}`, () => approve(drafts), small),
    shifts.some(awaitsApproval) &&
      runButton("", shifts, name, { ...small, key: `plan ${day}`, "aria-label": `Plan ${name}` }),
    iconButton(
      "more",
      `More for ${name}`,
      (opener) => openMenu(opener, [add, ...groupItems(shifts, name)]),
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
      day === today() && h("span.badge.info", "Today"),
      !(open && shifts.length) &&
        h("small.clip", shifts.length ? counted(shifts.length, "shift") : "No shifts"),
      spacer(),
      mayPlan() && dayActions(day, shifts),
    ),
    holidayOn(day) && h("p.holiday.clip", icon("calendar", "Holiday"), " ", holidayOn(day)),
    open && h("ul", shifts.map(shiftRow)),
  );
}

export const calendarDays = () => weekOf(board.day).map(daySection);
