// The form for a rule of the catalogue. Its fields come from the rule's file.

import { h, redraw, uniqueId } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { tr, trn } from "../core/language.js";
import { unique } from "../core/lists.js";
import { hasLeft, nameOf, records, terminal } from "../core/terminal.js";
import { mondayOf, today } from "../core/time.js";
import { formDialog } from "../ui/dialog.js";
import { field, fieldRow, numberInput, select, textInput } from "../ui/fields.js";
import { ruleFiles } from "./timeline.js";
import { HEAVIEST } from "./weights.js";

const SHIFTS_SEARCHED = 1000;
const USUAL_WEIGHT = 5;
const STRENGTHS = [
  ["hard", tr("Hard: never broken, even if a seat stays open")],
  ["soft", tr("Soft: gives way to fill a seat or save overtime")],
];

const choice = (options, value) => select([["", tr("Choose…")], ...options], value, { required: true });

/** Free text, with what is in use on offer. A slip of the keys would bar everyone or nobody, so `told` says what matches. */
function suggesting(value, known, told) {
  const list = h(
    "datalist",
    { id: uniqueId() },
    unique(known)
      .sort()
      .map((text) => h("option", { value: text })),
  );
  const note = h("small", { "aria-live": "polite" });
  const tell = () => {
    const matches = known.filter((text) => text === input.value.trim()).length;
    note.className = matches ? "" : "toned warn";
    redraw(note, input.value.trim() && told(matches));
  };
  const input = textInput(value, { required: true, list: list.id, oninput: tell });
  tell();
  return h("div.field", input, list, note);
}

function parameterControl({ type, least, most }, value, vessels) {
  const staff = [...terminal.people.values()].filter((person) => !hasLeft(person) || person.id === value);
  const controls = {
    employee: () =>
      choice(
        staff.map(({ id }) => [id, nameOf(id) === id ? id : `${nameOf(id)} (${id})`]),
        value,
      ),
    skill: () =>
      choice(
        [...terminal.skills.keys()].map((id) => [id, id]),
        value,
      ),
    number: () => numberInput(value, { required: true, step: 1, min: least, max: most }),
    tag: () =>
      suggesting(
        value,
        staff.flatMap(({ tags }) => tags),
        (count) =>
          count
            ? trn("Held by {count} person.", "Held by {count} people.", count)
            : tr("Nobody has this tag yet. Tags are given in Staff."),
      ),
    vessel: () =>
      suggesting(value, vessels, (count) =>
        count
          ? trn("On {count} shift from this week on.", "On {count} shifts from this week on.", count)
          : tr("No shift from this week on is for this vessel."),
      ),
  };
  return controls[type]();
}

/** `save(use)` resolves to false if the user backs out. */
export async function ruleForm(use, save) {
  const shifts = await records.get("/shifts", { from: mondayOf(today()), page_size: SHIFTS_SEARCHED });
  const vessels = shifts.items.map(({ vessel }) => vessel).filter(Boolean);
  const titles = [...ruleFiles.catalogue.values()].map(({ rule, title }) => [rule, title]);
  const rule = select(titles, use?.rule, { disabled: Boolean(use), onchange: offerParameters });
  const details = h("div.stack");
  const weight = numberInput(use?.weight || USUAL_WEIGHT, { required: true, min: 1, max: HEAVIEST, step: 1 });
  const weightField = field(tr("Weight"), weight, tr("Against the other soft rules. A wish usually has 3."));
  const strength = select(STRENGTHS, use?.weight ? "soft" : "hard", { onchange: offerWeight });
  let inputs = [];

  function offerParameters() {
    const { about, parameters } = ruleFiles.catalogue.get(rule.value);
    const controls = parameters.map((each) => [
      each,
      parameterControl(each, use?.parameters[each.name], vessels),
    ]);
    inputs = controls.map(([each, control]) => ({
      ...each,
      input: control.querySelector("input") ?? control,
    }));
    redraw(
      details,
      h("p.soft", about),
      fieldRow(controls.map(([{ label }, control]) => field(label, control))),
    );
  }

  function offerWeight() {
    weightField.hidden = strength.value === "hard";
    weight.disabled = weightField.hidden;
  }

  function read() {
    const people = inputs.filter(({ type }) => type === "employee").map(({ input }) => input.value);
    if (unique(people).length < people.length) throw new Refusal(tr("Choose different people."));
    const valueIn = ({ type, input }) =>
      type === "number" ? input.valueAsNumber : input.list ? input.value.trim() : input.value;
    return {
      rule: rule.value,
      weight: weight.disabled ? null : weight.valueAsNumber,
      parameters: Object.fromEntries(inputs.map((each) => [each.name, valueIn(each)])),
    };
  }

  if (use && !ruleFiles.catalogue.has(use.rule)) {
    throw new Refusal(
      tr("The file of the rule “{rule}” is gone from the catalogue. It can only be turned off.", {
        rule: use.rule,
      }),
    );
  }
  offerParameters();
  offerWeight();
  return formDialog({
    title: use ? tr("Edit the rule") : tr("Add a rule"),
    submit: tr("Continue"),
    content: [field(tr("Rule"), rule), details, field(tr("Holds as"), strength), weightField],
    save: () => save(read()),
  });
}
