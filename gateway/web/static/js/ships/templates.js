// Gang templates: how a terminal turns a ship's vehicles into shifts and people.

import { h } from "../core/dom.js";
import { mayPlan } from "../core/session.js";
import { deleteRecord, records, saveRecord, terminal } from "../core/terminal.js";
import { number } from "../core/words.js";
import { button, emptyState, iconButton } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, fieldGroup, fieldRow, numberInput, numberOrNull, select, textInput, textOrNull } from "../ui/fields.js";
import { actionColumn, plainTable } from "../ui/table.js";
import { editableRows } from "./rows.js";

const skillSelect = ({ skill }) => select([...terminal.skills.keys()].map((id) => [id, id]), skill, { required: true });
const count = (key) => (row) => numberInput(row[key] || "", { step: 1 });
const clock = (key) => (row) => h("input", { type: "time", required: true, value: row[key]?.replace("24:", "00:") ?? "" });

function templateForm(template) {
  const id = textInput(template?.id, { required: true, readonly: Boolean(template) });
  const most = numberInput(template?.most_drivers, { step: 1, min: 1 });
  const notes = textInput(template?.notes);
  const rates = editableRows({
    label: "Vehicles",
    noun: "kind of vehicle",
    values: template?.rates ?? [{}],
    columns: [
      ["Kind", ({ kind }) => textInput(kind, { required: true, placeholder: "car" })],
      ["Driven by", skillSelect],
      ["For each driver and hour", (row) => numberInput(row.vehicles_an_hour, { required: true, min: 0.01 })],
    ],
  });
  const roles = editableRows({
    label: "Roles",
    noun: "role",
    values: template?.roles ?? [],
    columns: [
      ["Role", skillSelect],
      ["One for so many drivers", (row) => numberInput(row.drivers_each, { min: 0.01 })],
      ["Fixed", count("fixed")],
      ["Minimum", count("minimum")],
    ],
  });
  const times = editableRows({
    label: "Usual shift times",
    noun: "shift time",
    values: template?.shift_times ?? [{ start: "06:00", end: "14:00" }, { start: "14:00", end: "22:00" }],
    columns: [["Start", clock("start")], ["End", clock("end")]],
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
    title: template ? `Edit ${template.id}` : "Add a gang template",
    wide: true,
    content: [
      fieldRow(field("Name", id), field("Most drivers on a shift", most, "More work takes more shifts.")),
      fieldGroup("Vehicles", rates),
      fieldGroup("Other roles, and minimums", roles),
      fieldGroup("Usual shift times", times),
      field("Notes", notes),
    ],
    extra: template && { label: "Delete", action: () => deleteRecord("gang-templates", template) },
    save: () => saveRecord("gang-templates", template, read()),
  });
}

function roleWords({ skill, drivers_each: each, fixed, minimum }) {
  const parts = [fixed, each && `1 for ${number(each)} drivers`].filter(Boolean).join(" + ");
  return `${skill}: ${[parts, minimum && `at least ${minimum}`].filter(Boolean).join(", ")}`;
}

export async function templatesView(_day, reload) {
  const templates = await records.all("/gang-templates");
  const change = async (template) => (await templateForm(template)) && reload();
  const lines = (key, words) => (row) => h("ul", row[key].map((each) => h("li", words(each))));
  const columns = [
    { title: "Template", cell: ({ id, notes }) => [h("b", id), h("p.soft", notes)] },
    {
      title: "Vehicles for each driver and hour",
      cell: lines("rates", (rate) => `${rate.kind}: ${number(rate.vehicles_an_hour)} (${rate.skill})`),
    },
    { title: "Roles", cell: lines("roles", roleWords) },
    { title: "Most drivers", look: "figures", cell: (row) => row.most_drivers ?? "–" },
    { title: "Shift times", look: "whole", cell: lines("shift_times", ({ start, end }) => `${start}–${end}`) },
    actionColumn((row) => mayPlan() && iconButton("edit", `Edit ${row.id}`, () => change(row))),
  ];
  const about = "A template holds your own ratios, and proposes a call's shifts and people from its vehicles.";
  return {
    content: templates.length
      ? h("div.table-frame.templates", h("div.table-scroll", plainTable("Gang templates", columns, templates)))
      : emptyState("No gang templates yet", about),
    actions: mayPlan() && button("Add a template", () => change(null), { symbol: "add", look: "primary" }),
  };
}
