// The form for one scenario: more or less work, extra shifts, other limits, hires, training, people gone or away.

import { h, redraw } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { tr, trn } from "../core/language.js";
import { nameOf, terminal } from "../core/terminal.js";
import { hoursBetween } from "../core/time.js";
import { number } from "../core/words.js";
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
  const itemChip = (item) =>
    chip(words(item), tr("Remove {name}", { name: words(item) }), () => items.delete(item) && draw());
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
    title: tr("Without someone"),
    submit: tr("Add"),
    content: field(tr("Person"), person),
    save: person.read,
  });
}

function askForTraining() {
  const person = personPicker();
  const skill = select([...terminal.skills.keys()].map((id) => [id, id]));
  return formDialog({
    title: tr("Train someone"),
    submit: tr("Add"),
    content: [field(tr("Person"), person), field(tr("New skill"), skill)],
    save: () => ({ employee: person.read(), skill: skill.value }),
  });
}

function askForAbsence({ from, to }) {
  const [person, period] = [personPicker(), periodInputs({ start: from, end: to })];
  const save = () => ({ employee: person.read(), ...period.read() });
  return formDialog({
    title: tr("Someone away"),
    submit: tr("Add"),
    content: [field(tr("Person"), person), period],
    save,
  });
}

function askForExtraShift({ from }) {
  const vessel = textInput("", { required: true });
  const [start, end] = hoursInputs(null, from);
  const needs = needsInputs({});
  function save() {
    const hours = { start: start.read(), end: end.read() };
    if (hoursBetween(hours.start, hours.end) <= 0)
      throw new Refusal(tr("The shift must end after it starts."));
    return { vessel: vessel.value.trim(), ...hours, needs: needs.read() };
  }
  return formDialog({
    title: tr("An extra shift"),
    submit: tr("Add"),
    wide: true,
    content: [
      fieldRow(field(tr("Vessel"), vessel), field(tr("Shift starts"), start), field(tr("Shift ends"), end)),
      fieldGroup(tr("People needed"), needs),
    ],
    save,
  });
}

function hires(count, skills) {
  if (count && !skills.length) throw new Refusal(tr("Tick the skills that the new people hold."));
  return Array.from({ length: count }, (_, index) => ({
    id: tr("New hire {number}", { number: index + 1 }),
    skills,
  }));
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
    placeholder: tr("Such as: 10% more ships"),
  });
  const demand = numberInput(Math.round(factor * 1000) / 10, { required: true, max: 1000 });
  const hireCount = numberInput(hired.length, { step: 1, max: MOST_HIRES });
  const hireSkills = skillBoxes(hired[0]?.skills ?? []);
  const hiring = fieldGroup(tr("Skills of the new people"), hireSkills);
  const offerSkills = () => (hiring.hidden = !(hireCount.valueAsNumber > 0));
  hireCount.addEventListener("input", offerSkills);
  offerSkills();
  const policy = policyFields(
    scenario?.policy ?? {},
    (key) => ({ placeholder: terminal.policy[key] && number(terminal.policy[key]) }),
    false,
  );
  const leavers = chipList(gone, nameOf, tr("Without someone"), askForLeaver);
  const trainingWords = ({ employee, skill }) => tr("{name} as {skill}", { name: nameOf(employee), skill });
  const training = chipList(trained, trainingWords, tr("Train someone"), askForTraining);
  const awayWords = (absence) => `${nameOf(absence.employee)}, ${periodName(absence)}`;
  const away = chipList(absences, awayWords, tr("Someone away"), () => askForAbsence(period));
  const shiftWords = (shift) =>
    [shift.vessel, periodName(shift), trn("{count} seat", "{count} seats", seatsOf(shift))].join(", ");
  const extras = chipList(added, shiftWords, tr("An extra shift"), () => askForExtraShift(period));

  function save() {
    if (taken.includes(name.value.trim())) throw new Refusal(tr("Another scenario has this name."));
    return {
      name: name.value.trim(),
      demand_factor: demand.valueAsNumber / 100,
      policy: policy.read(),
      add_employees: hires(hireCount.valueAsNumber || 0, hireSkills.read()),
      add_skills: training.read(),
      remove_employees: leavers.read(),
      absences: away.read(),
      add_shifts: extras
        .read()
        .map((shift, index) => ({ ...shift, id: tr("Extra shift {number}", { number: index + 1 }) })),
    };
  }

  return formDialog({
    title: scenario ? tr("Edit the scenario") : tr("Add a scenario"),
    wide: true,
    content: [
      fieldRow(
        field(tr("Name"), name),
        field(tr("Demand (% of planned seats)"), demand),
        field(tr("New people to hire"), hireCount),
      ),
      hiring,
      fieldGroup(tr("Training"), training),
      fieldGroup(tr("More ships"), extras),
      fieldGroup(tr("People missing"), h("div.row.wrap", leavers, away)),
      h("div.field-grid", policy.fields),
      h("small", tr("A limit that is left empty stays as in the terminal's policy.")),
    ],
    save,
  });
}
