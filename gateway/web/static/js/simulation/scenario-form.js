// The form for one scenario: more or less work, extra shifts, other limits, hires, training, people gone or away.

import { h, redraw } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { nameOf, terminal } from "../core/terminal.js";
import { hoursBetween } from "../core/time.js";
import { counted } from "../core/words.js";
import { periodInputs, periodName } from "../absences/period.js";
import { hoursInputs, needsInputs } from "../plan/shift-inputs.js";
import { seatsOf } from "../plan/shifts.js";
import { policyFields } from "../settings/policy-fields.js";
import { button, chip } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, fieldGroup, fieldRow, numberInput, select, textInput } from "../ui/fields.js";
import { personPicker, skillBoxes } from "../ui/people.js";

const MOST_HIRES = 500;

/** A list of chips that `ask` adds to. `read()` gives its items. */
function chipList(initial, words, adding, ask) {
  const items = new Set(initial);
  const element = h("div.row.wrap");
  const itemChip = (item) => chip(words(item), `Remove ${words(item)}`, () => items.delete(item) && draw());
  const add = async () => {
    const item = await ask();
    if (item) items.add(item);
    draw();
  };
  const draw = () =>
    redraw(element, [...items].map(itemChip), button(adding, add, { symbol: "add", look: "small" }));
  return Object.assign(draw(), { read: () => [...items] });
}

function askForLeaver() {
  const person = personPicker();
  return formDialog({
    title: "Without someone",
    submit: "Add",
    content: field("Person", person),
    save: person.read,
  });
}

function askForTraining() {
  const person = personPicker();
  const skill = select([...terminal.skills.keys()].map((id) => [id, id]));
  return formDialog({
    title: "Train someone",
    submit: "Add",
    content: [field("Person", person), field("New skill", skill)],
    save: () => ({ employee: person.read(), skill: skill.value }),
  });
}

function askForAbsence({ from, to }) {
  const [person, period] = [personPicker(), periodInputs({ start: from, end: to })];
  const save = () => ({ employee: person.read(), ...period.read() });
  return formDialog({
    title: "Someone away",
    submit: "Add",
    content: [field("Person", person), period],
    save,
  });
}

function askForExtraShift({ from }) {
  const vessel = textInput("", { required: true });
  const [start, end] = hoursInputs(null, from);
  const needs = needsInputs({});
  function save() {
    const hours = { start: start.read(), end: end.read() };
    if (hoursBetween(hours.start, hours.end) <= 0) throw new Refusal("The shift must end after it starts.");
    return { vessel: vessel.value.trim(), ...hours, needs: needs.read() };
  }
  return formDialog({
    title: "An extra shift",
    submit: "Add",
    wide: true,
    content: [
      fieldRow(field("Vessel", vessel), field("Shift starts", start), field("Shift ends", end)),
      fieldGroup("People needed", needs),
    ],
    save,
  });
}

function hires(count, skills) {
  if (count && !skills.length) throw new Refusal("Tick the skills that the new people hold.");
  return Array.from({ length: count }, (_, index) => ({ id: `New hire ${index + 1}`, skills }));
}

/** `taken` are the other scenarios' names. */
export function scenarioForm(scenario, period, taken) {
  const {
    demand_factor: factor = 1,
    add_employees: hired = [],
    remove_employees: gone = [],
    add_skills: trained = [],
    absences = [],
    add_shifts: added = [],
  } = scenario ?? {};
  const name = textInput(scenario?.name, {
    required: true,
    maxlength: 200,
    placeholder: "Such as: 10% more ships",
  });
  const demand = numberInput(Math.round(factor * 1000) / 10, { required: true, max: 1000 });
  const hireCount = numberInput(hired.length, { step: 1, max: MOST_HIRES });
  const hireSkills = skillBoxes(hired[0]?.skills ?? []);
  const hiring = fieldGroup("Skills of the new people", hireSkills);
  const offerSkills = () => (hiring.hidden = !(hireCount.valueAsNumber > 0));
  hireCount.addEventListener("input", offerSkills);
  offerSkills();
  const policy = policyFields(
    scenario?.policy ?? {},
    (key) => ({ placeholder: terminal.policy[key] }),
    false,
  );
  const leavers = chipList(gone, nameOf, "Without someone", askForLeaver);
  const trainingWords = ({ employee, skill }) => `${nameOf(employee)} as ${skill}`;
  const training = chipList(trained, trainingWords, "Train someone", askForTraining);
  const awayWords = (absence) => `${nameOf(absence.employee)}, ${periodName(absence)}`;
  const away = chipList(absences, awayWords, "Someone away", () => askForAbsence(period));
  const shiftWords = (shift) => `${shift.vessel}, ${periodName(shift)}, ${counted(seatsOf(shift), "seat")}`;
  const extras = chipList(added, shiftWords, "An extra shift", () => askForExtraShift(period));

  function save() {
    if (taken.includes(name.value.trim())) throw new Refusal("Another scenario has this name.");
    return {
      name: name.value.trim(),
      demand_factor: demand.valueAsNumber / 100,
      policy: policy.read(),
      add_employees: hires(hireCount.valueAsNumber || 0, hireSkills.read()),
      add_skills: training.read(),
      remove_employees: leavers.read(),
      absences: away.read(),
      add_shifts: extras.read().map((shift, index) => ({ ...shift, id: `Extra shift ${index + 1}` })),
    };
  }

  return formDialog({
    title: scenario ? "Edit the scenario" : "Add a scenario",
    wide: true,
    content: [
      fieldRow(
        field("Name", name),
        field("Demand (% of planned seats)", demand),
        field("New people to hire", hireCount),
      ),
      hiring,
      fieldGroup("Training", training),
      fieldGroup("More ships", extras),
      fieldGroup("People missing", h("div.row.wrap", leavers, away)),
      h("div.field-grid", policy.fields),
      h("small", "A limit that is left empty stays as in the terminal's policy."),
    ],
    save,
  });
}
