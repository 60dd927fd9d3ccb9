// The chosen shift: its name, its actions, its logistics, and who must or must not be on it.

import { h } from "../core/dom.js";
import { mayPlan } from "../core/session.js";
import { holidayOn, isEmployed, nameOf, vesselOf } from "../core/terminal.js";
import { clockSpan, fullDate, hoursBetween, momentName } from "../core/time.js";
import { counted, hours, signed } from "../core/words.js";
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
  const title = fresh ? "Build this shift's team" : "Mend this team with as few changes as possible";
  const runLook = {
    symbol: "run",
    look: fresh && "primary",
    key: "run",
    title,
    disabled: Boolean(board.running),
  };
  return [
    stepButton("undo", "Undo", undo),
    stepButton("redo", "Redo", redo),
    !isClosed(shift) && [
      button("Edit", () => shiftForm(shift), { symbol: "edit" }),
      button(fresh ? "Plan shift" : "Replan", run, runLook),
    ],
    isDraft(shift) && button("Approve", () => approve([shift]), { symbol: "approved", look: "primary" }),
  ];
}

function logistics(shift) {
  const partner = board.shifts.get(partnerId(shift));
  const { approval, cancellation } = shift.plan;
  const half =
    partner && `${shift.continues ? "Second half, after" : "First half, then"} ${clockSpan(partner)}`;
  const side = (other) => button(shiftName(other), () => readWeek(other.day, other.id), { look: "link" });
  const sides = otherSides([shift], knownShifts()).map(side);
  return facts([
    ["Holiday", holidayOn(shift.day)],
    ["Berth", shift.berth],
    ["Arrival", shift.arrival && momentName(shift.arrival)],
    ["Departure", shift.departure && momentName(shift.departure)],
    ["Needs", counted(seatsOf(shift), "person", "people")],
    ["Break", shift.break_minutes > 0 && `${shift.break_minutes} min, unpaid`],
    ["Priority", shift.priority && signed(shift.priority)],
    ["Swapped with", sides.length > 0 && h("span.row.wrap", sides)],
    ["Double", half && button(half, () => chooseShift(partner), { look: "link", key: "other half" })],
    ["Approved by", approval && `${approval.office}, ${momentName(approval.at)}`],
    ["Cancelled by", cancellation && `${cancellation.office}, ${momentName(cancellation.at)}`],
    ["Reason", (cancellation ?? approval)?.reason],
    ["Notes", shift.notes],
  ]);
}

function includeDialog(shift) {
  const person = personPicker((each) => isEmployed(each, shift.day));
  const roles = rolesOf(shift, []).map(({ skill }) => [skill, skill]);
  const role = select([["", "Any role"], ...roles]);
  return formDialog({
    title: "Include someone",
    submit: "Include",
    content: [field("Person", person), field("Role", role, "Every run keeps this person on the shift.")],
    save: () => pin(shift, person.read(), role.value),
  });
}

function excludeDialog(shift) {
  const person = personPicker((each) => isEmployed(each, shift.day) && !shift.exclude.includes(each.id));
  return formDialog({
    title: "Exclude someone",
    submit: "Exclude",
    content: field("Person", person, "No run puts this person on the shift."),
    save: () => exclude(shift, person.read()),
  });
}

function pinList(shift, title, pins, { adding, add, dropping, drop }) {
  const editable = mayPlan() && !isClosed(shift);
  const small = { look: "quiet square small" };
  const pinChip = ({ employee, skill }) => {
    const words = [nameOf(employee), skill && h("span.soft", ` as ${skill}`)];
    return chip(words, `${dropping} ${nameOf(employee)}`, editable && (() => drop(shift, employee)));
  };
  return h(
    "div.row.wrap",
    { role: "group", "aria-label": title },
    h("span.soft", title),
    pins.length ? pins.map(pinChip) : h("span", "nobody"),
    editable && iconButton("add", adding, () => add(shift), small),
  );
}

export function shiftHead(shift) {
  const more = (opener) => openMenu(opener, shiftItems(shift, vesselOf(shift)));
  const included = { adding: "Include someone", add: includeDialog, dropping: "Unpin", drop: unpin };
  const excluded = {
    adding: "Exclude someone",
    add: excludeDialog,
    dropping: "Stop excluding",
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
      iconButton("more", "More for this shift", more, { look: "square", "aria-haspopup": "menu" }),
    ),
    logistics(shift),
    h(
      "div.pins",
      pinList(shift, "Included", shift.include, included),
      pinList(
        shift,
        "Excluded",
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
