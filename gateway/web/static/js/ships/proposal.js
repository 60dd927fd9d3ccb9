// The shifts that a call needs, as proposed by its gang template and then changed by the planner.

import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { byId, unique } from "../core/lists.js";
import { records, terminal } from "../core/terminal.js";
import { clockSpan, dayName, dayOf, instantOf } from "../core/time.js";
import { notice } from "../ui/controls.js";
import { checkbox, checkLabel, momentInput, numberInput } from "../ui/fields.js";
import { stackingTable } from "../ui/table.js";
import { previewDialog } from "./preview-dialog.js";
import { editableRows } from "./rows.js";

const SHIFT_MS = 8 * 3_600_000;

function shiftRows(call, rows) {
  const stored = byId(call.shifts);
  const skills = unique([...rows.flatMap(({ needs }) => Object.keys(needs)), ...terminal.skills.keys()]);
  const was = ({ id }) => {
    const shift = stored.get(id);
    if (!shift) return h("small", trc("shift", "New"));
    const times = `${dayName(dayOf(shift.start))} ${clockSpan(shift)}`;
    return h("small", trn("{times}, {count} person", "{times}, {count} people", shift.seats, { times }));
  };
  const needOf = (skill) => (row) =>
    numberInput(new Map(Object.entries(row.needs)).get(skill), { step: 1, placeholder: 0 });
  const next = (others) => {
    const start = others.at(-1)?.inputs[2].read() ?? call.arrival;
    return { start, end: new Date(instantOf(start) + SHIFT_MS).toISOString(), needs: others.at(-1)?.value.needs ?? {} };
  };
  const table = editableRows({
    label: tr("Shifts"),
    addLabel: tr("Add a shift"),
    rowName: (number) => tr("shift {number}", { number }),
    values: rows,
    fresh: next,
    layout: stackingTable,
    columns: [
      [trc("shift as it is", "Now"), was],
      [tr("Start"), ({ start }) => momentInput(start, { required: true })],
      [tr("End"), ({ end }) => momentInput(end, { required: true })],
      ...skills.map((skill) => [skill, needOf(skill)]),
    ],
  });
  const shiftOf = ({ value, inputs: [, start, end, ...counts] }) => {
    const needs = new Map(skills.map((skill, at) => [skill, counts[at].valueAsNumber]).filter(([, count]) => count > 0));
    const minimum = Object.entries(value.minimum ?? {})
      .filter(([skill]) => needs.has(skill))
      .map(([skill, least]) => [skill, Math.min(least, needs.get(skill))]);
    const typed = { needs: Object.fromEntries(needs), minimum: Object.fromEntries(minimum) };
    return { ...value, start: start.read(), end: end.read(), ...typed };
  };
  return Object.assign(h("div.proposal", table), { read: () => table.read().map(shiftOf) });
}

/** With `afresh`, the template proposes as if the call had no shifts yet. */
export async function proposalDialog(call, afresh = false) {
  const { notes, shifts, version } = await records.get(`/calls/${call.key}/proposal`, { afresh });
  const rows = shiftRows(call, shifts);
  const keep = checkbox(false, { oninput: () => rows.toggleAttribute("hidden", keep.checked) });
  const path = `/calls/${call.key}/shifts`;
  return previewDialog({
    title: tr("Shifts for {vessel}", { vessel: call.vessel }),
    content: [
      notes.map((note) => notice("info", note)),
      rows,
      call.changed && checkLabel(keep, tr("Leave the shifts as they are")),
    ],
    request: () => [path, keep.checked ? { version } : { version, shifts: rows.read() }],
    submit: tr("Save the shifts"),
    done: tr("The shifts of {vessel} are saved.", { vessel: call.vessel }),
  });
}
