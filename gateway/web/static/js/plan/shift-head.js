// The chosen shift: its name, its actions, its logistics, and who must or must not be on it.

import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { mayPlan } from "../core/session.js";
import { holidayOn, isEmployed, nameOf, vesselOf } from "../core/terminal.js";
import { clockSpan, fullDate, hoursBetween, momentName } from "../core/time.js";
import { hours, signed } from "../core/words.js";
import { badge, button, chip, facts, iconButton, spacer } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, select } from "../ui/fields.js";
import { openMenu } from "../ui/menu.js";
import { personPicker } from "../ui/people.js";
import { approve } from "./approval.js";
import { board, chooseShift, knownShifts, readWeek } from "./board.js";
import { nextStep, redo, undo } from "./changes.js";
import { exclude, liftExclusion, pin, unpin } from "./edits.js";
import { shiftItems, shipItems } from "./menus.js";
import { planShifts, replanShifts } from "./runs.js";
import { shiftForm } from "./shift-form.js";
import { isClosed, isDraft, partnerId, rolesOf, seatsOf, shiftName, stateOf } from "./shifts.js";
import { otherSides } from "./swaps.js";

function stepButton(direction, word, action) {
  const label = nextStep(direction);
  // Not `disabled`, which would drop the focus after the last step.
  const options = { "aria-disabled": !label, title: label ? `${word}: ${label}` : word };
  return iconButton(direction, word, () => label && action(), options);
}

function actions(shift) {
  const fresh = shift.plan.state === "none";
  const run = () => (fresh ? planShifts : replanShifts)([shift], vesselOf(shift));
  const title = fresh ? tr("Build this shift's team") : tr("Mend this team with as few changes as possible");
  const runLook = {
    symbol: "run",
    look: fresh && "primary",
    key: "run",
    title,
    disabled: Boolean(board.running),
  };
  return [
    stepButton("undo", tr("Undo"), undo),
    stepButton("redo", tr("Redo"), redo),
    !isClosed(shift) && [
      button(tr("Edit"), () => shiftForm(shift), { symbol: "edit" }),
      button(fresh ? tr("Plan shift") : tr("Replan"), run, runLook),
    ],
    isDraft(shift) && button(tr("Approve"), () => approve([shift]), { symbol: "approved", look: "primary" }),
  ];
}

function logistics(shift) {
  const partner = board.shifts.get(partnerId(shift));
  const { approval, cancellation } = shift.plan;
  const times = partner && clockSpan(partner);
  const half =
    partner &&
    (shift.continues
      ? tr("Second half, after {times}", { times })
      : tr("First half, then {times}", { times }));
  const side = (other) => button(shiftName(other), () => readWeek(other.day, other.id), { look: "link" });
  const sides = otherSides([shift], knownShifts()).map(side);
  return facts([
    [tr("Holiday"), holidayOn(shift.day)],
    [tr("Berth"), shift.berth],
    [tr("Arrival"), shift.arrival && momentName(shift.arrival)],
    [tr("Departure"), shift.departure && momentName(shift.departure)],
    [tr("Needs"), trn("{count} person", "{count} people", seatsOf(shift))],
    [tr("Break"), shift.break_minutes > 0 && tr("{minutes} min, unpaid", { minutes: shift.break_minutes })],
    [tr("Priority"), shift.priority && signed(shift.priority)],
    [tr("Swapped with"), sides.length > 0 && h("span.row.wrap", sides)],
    [tr("Double"), half && button(half, () => chooseShift(partner), { look: "link", key: "other half" })],
    [tr("Approved by"), approval && `${approval.office}, ${momentName(approval.at)}`],
    [tr("Cancelled by"), cancellation && `${cancellation.office}, ${momentName(cancellation.at)}`],
    [tr("Reason"), (cancellation ?? approval)?.reason],
    [tr("Notes"), shift.notes],
  ]);
}

function includeDialog(shift) {
  const person = personPicker((each) => isEmployed(each, shift.day));
  const roles = rolesOf(shift, []).map(({ skill }) => [skill, skill]);
  const role = select([["", tr("Any role")], ...roles]);
  return formDialog({
    title: tr("Include someone"),
    submit: tr("Include"),
    content: [
      field(tr("Person"), person),
      field(tr("Role"), role, tr("Every run keeps this person on the shift.")),
    ],
    save: () => pin(shift, person.read(), role.value),
  });
}

function excludeDialog(shift) {
  const person = personPicker((each) => isEmployed(each, shift.day) && !shift.exclude.includes(each.id));
  return formDialog({
    title: tr("Exclude someone"),
    submit: tr("Exclude"),
    content: field(tr("Person"), person, tr("No run puts this person on the shift.")),
    save: () => exclude(shift, person.read()),
  });
}

function pinList(shift, title, pins, { adding, add, dropping, drop }) {
  const editable = mayPlan() && !isClosed(shift);
  const small = { look: "quiet square small" };
  const pinChip = ({ employee, skill }) => {
    const name = nameOf(employee);
    const words = [name, skill && h("span.soft", " ", tr("as {role}", { role: skill }))];
    return chip(words, dropping(name), editable && (() => drop(shift, employee)));
  };
  return h(
    "div.row.wrap",
    { role: "group", "aria-label": title },
    h("span.soft", title),
    pins.length ? pins.map(pinChip) : h("span", tr("nobody")),
    editable && iconButton("add", adding, () => add(shift), small),
  );
}

export function shiftHead(shift) {
  const more = (opener) => openMenu(opener, shiftItems(shift, vesselOf(shift)));
  const included = {
    adding: tr("Include someone"),
    add: includeDialog,
    dropping: (name) => tr("Unpin {name}", { name }),
    drop: unpin,
  };
  const excluded = {
    adding: tr("Exclude someone"),
    add: excludeDialog,
    dropping: (name) => tr("Stop excluding {name}", { name }),
    drop: liftExclusion,
  };
  const length = hours(hoursBetween(shift.start, shift.end) - (shift.break_minutes ?? 0) / 60);
  return [
    h(
      "div.row",
      h(
        "div.shift-title",
        h(
          "div.row",
          h("h1.clip", { title: shift.id, class: shift.plan.state }, vesselOf(shift)),
          badge(...stateOf(shift)),
        ),
        h("p.soft", `${fullDate(shift.day)} · ${clockSpan(shift)} · ${length}`),
      ),
      spacer(),
      mayPlan() && actions(shift),
      iconButton("more", tr("More for this shift"), more, { look: "square", "aria-haspopup": "menu" }),
    ),
    logistics(shift),
    h(
      "div.pins",
      pinList(shift, trc("people", "Included"), shift.include, included),
      pinList(
        shift,
        trc("people", "Excluded"),
        shift.exclude.map((employee) => ({ employee })),
        excluded,
      ),
      h(
        "div.row.ship-actions",
        shipItems(shift).map(({ label, symbol, action }) =>
          button(label, action, { symbol, look: "quiet small" }),
        ),
      ),
    ),
  ];
}
