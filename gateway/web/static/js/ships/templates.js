// Gang templates: how a terminal turns a ship's vehicles into shifts and people.

import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { mayPlan } from "../core/session.js";
import { deleteRecord, records, saveRecord, terminal } from "../core/terminal.js";
import { number } from "../core/words.js";
import { button, emptyState, iconButton } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, fieldGroup, fieldRow, numberInput, numberOrNull, select, textInput, textOrNull } from "../ui/fields.js";
import { actionColumn, stackingTable } from "../ui/table.js";
import { editableRows } from "./rows.js";

const skillSelect = ({ skill }) => select([...terminal.skills.keys()].map((id) => [id, id]), skill, { required: true });
const count = (key) => (row) => numberInput(row[key] || "", { step: 1 });
const clock = (key) => (row) => h("input", { type: "time", required: true, value: row[key]?.replace("24:", "00:") ?? "" });

function templateForm(template) {
  const id = textInput(template?.id, { required: true, readonly: Boolean(template) });
  const most = numberInput(template?.most_drivers, { step: 1, min: 1 });
  const notes = textInput(template?.notes);
  const rates = editableRows({
    label: tr("Vehicles"),
    addLabel: tr("Add a kind of vehicle"),
    rowName: (number) => tr("kind of vehicle {number}", { number }),
    values: template?.rates ?? [{}],
    columns: [
      [tr("Kind"), ({ kind }) => textInput(kind, { required: true, placeholder: trc("vehicle", "car") })],
      [tr("Driven by"), skillSelect],
      [tr("For each driver and hour"), (row) => numberInput(row.vehicles_an_hour, { required: true, min: 0.01 })],
    ],
  });
  const roles = editableRows({
    label: tr("Roles"),
    addLabel: tr("Add a role"),
    rowName: (number) => tr("role {number}", { number }),
    values: template?.roles ?? [],
    columns: [
      [tr("Role"), skillSelect],
      [tr("One for so many drivers"), (row) => numberInput(row.drivers_each, { min: 0.01 })],
      [trc("number of people", "Fixed"), count("fixed")],
      [tr("Minimum"), count("minimum")],
    ],
  });
  const times = editableRows({
    label: tr("Usual shift times"),
    addLabel: tr("Add a shift time"),
    rowName: (number) => tr("shift time {number}", { number }),
    values: template?.shift_times ?? [{ start: "06:00", end: "14:00" }, { start: "14:00", end: "22:00" }],
    columns: [[tr("Start"), clock("start")], [tr("End"), clock("end")]],
  });
  const read = () => ({
    id: id.value.trim(),
    most_drivers: numberOrNull(most),
    notes: textOrNull(notes),
    rates: rates.read().map(({ inputs: [kind, skill, rate] }) => ({
      kind: kind.value.trim(),
      skill: skill.value,
      vehicles_an_hour: rate.valueAsNumber,
    })),
    roles: roles.read().map(({ inputs: [skill, each, fixed, minimum] }) => ({
      skill: skill.value,
      drivers_each: numberOrNull(each),
      fixed: numberOrNull(fixed) ?? 0,
      minimum: numberOrNull(minimum) ?? 0,
    })),
    shift_times: times.read().map(({ inputs: [start, end] }) => ({ start: start.value, end: end.value })),
  });
  return formDialog({
    title: template ? tr("Edit {name}", { name: template.id }) : tr("Add a gang template"),
    wide: true,
    content: [
      fieldRow(field(tr("Name"), id), field(tr("Most drivers on a shift"), most, tr("More work takes more shifts."))),
      fieldGroup(tr("Vehicles"), rates),
      fieldGroup(tr("Other roles, and minimums"), roles),
      fieldGroup(tr("Usual shift times"), times),
      field(tr("Notes"), notes),
    ],
    extra: template && { label: tr("Delete"), action: () => deleteRecord("gang-templates", template) },
    save: () => saveRecord("gang-templates", template, read()),
  });
}

function roleWords({ skill, drivers_each: each, fixed, minimum }) {
  const ratio = each && trn("1 for {count} driver", "1 for {count} drivers", each);
  const least = minimum && tr("at least {minimum}", { minimum });
  const parts = [fixed, ratio].filter(Boolean).join(" + ");
  return `${skill}: ${[parts, least].filter(Boolean).join(", ")}`;
}

export async function templatesView(_day, reload) {
  const templates = await records.all("/gang-templates");
  const change = async (template) => (await templateForm(template)) && reload();
  const lines = (key, words) => (row) => h("ul", row[key].map((each) => h("li", words(each))));
  const columns = [
    { title: tr("Template"), cell: ({ id, notes }) => [h("b", id), h("p.soft", notes)] },
    {
      title: tr("Vehicles for each driver and hour"),
      cell: lines("rates", (rate) => `${rate.kind}: ${number(rate.vehicles_an_hour)} (${rate.skill})`),
    },
    { title: tr("Roles"), cell: lines("roles", roleWords) },
    { title: tr("Most drivers"), look: "figures", cell: (row) => row.most_drivers ?? "–" },
    { title: tr("Shift times"), look: "whole", cell: lines("shift_times", ({ start, end }) => `${start}–${end}`) },
    actionColumn((row) => mayPlan() && iconButton("edit", tr("Edit {name}", { name: row.id }), () => change(row))),
  ];
  const about = tr("A template holds your own ratios, and proposes a call's shifts and people from its vehicles.");
  return {
    content: templates.length
      ? h("div.table-frame.templates", h("div.table-scroll", stackingTable(tr("Gang templates"), columns, templates)))
      : emptyState(tr("No gang templates yet"), about),
    actions: mayPlan() && button(tr("Add a template"), () => change(null), { symbol: "add", look: "primary" }),
  };
}
