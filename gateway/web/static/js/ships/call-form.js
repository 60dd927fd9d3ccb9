// A ship's call: where and when it lies, and what it brings and takes.

import { h, redraw } from "../core/dom.js";
import { tr, trc, trParts } from "../core/language.js";
import { byId, unique } from "../core/lists.js";
import { pageLink } from "../core/route.js";
import { deleteRecord, records, saveRecord } from "../core/terminal.js";
import { dayOf, instantOf } from "../core/time.js";
import { formDialog } from "../ui/dialog.js";
import { field, fieldGroup, fieldRow, momentInput, numberInput, select, textInput, textOrNull } from "../ui/fields.js";
import { plainTable } from "../ui/table.js";

const WAYS = { discharge: tr("To discharge"), load: tr("To load") };

/** A row for each kind of vehicle that the call has or the template knows. */
function vehicleInputs(call) {
  const inputs = new Map();
  const element = h("div.editable-rows");
  const inputsOf = (kind) => {
    const input = (way) => numberInput(new Map(Object.entries(call[way] ?? {})).get(kind), { step: 1, "aria-label": `${WAYS[way]}: ${kind}` });
    if (!inputs.has(kind)) inputs.set(kind, { discharge: input("discharge"), load: input("load") });
    return inputs.get(kind);
  };
  const counts = (way) =>
    Object.fromEntries([...inputs].map(([kind, row]) => [kind, row[way].valueAsNumber]).filter(([, count]) => count > 0));
  const read = () => ({ discharge: counts("discharge"), load: counts("load") });

  function show(template) {
    const given = Object.values(read()).flatMap(Object.keys);
    const kinds = unique([...given, ...(template?.rates ?? []).map(({ kind }) => kind)]);
    const columns = Object.entries(WAYS).map(([way, title]) => ({ title, cell: (kind) => inputsOf(kind)[way] }));
    const link = h("a", { href: pageLink("ships", { view: "templates" }) }, trc("link", "gang template"));
    const table = plainTable(tr("Vehicles"), [{ title: tr("Kind"), cell: (kind) => kind }, ...columns], kinds);
    redraw(element, kinds.length ? table : h("p.soft", trParts("The kinds of vehicle come from the {template}.", { template: link })));
  }

  for (const kind of Object.keys({ ...call.discharge, ...call.load })) inputsOf(kind);
  return Object.assign(element, { read, show });
}

/** `call` is a stored one, or the first values of a new one. Resolves to the saved call; to true if deleted. */
export async function callForm(call) {
  const stored = call.key ? call : null;
  const templates = byId(await records.all("/gang-templates"));
  const vessel = textInput(call.vessel, { required: true });
  const berth = textInput(call.berth);
  const id = textInput(call.id, { readonly: Boolean(stored), placeholder: tr("The vessel and the date") });
  const notes = textInput(call.notes);
  const [arrival, departure] = [call.arrival, call.departure].map((at) => momentInput(at, { required: true }));
  const [arrived, left] = [call.actual_arrival, call.actual_departure].map((at) => momentInput(at));
  const choices = [...[...templates.keys()].map((key) => [key, key]), ["", trc("template", "None")]];
  const vehicles = vehicleInputs(call);
  const showVehicles = () => vehicles.show(templates.get(template.value));
  const template = select(choices, stored ? (call.template ?? "") : undefined, { onchange: showVehicles });
  showVehicles();

  let before = arrival.read();
  arrival.addEventListener("input", ({ target }) => {
    if (!target.validity.valid) return;
    const stay = departure.read() && instantOf(departure.read()) - instantOf(before);
    if (stay > 0) departure.write(new Date(instantOf(arrival.read()) + stay).toISOString());
    before = arrival.read();
  });

  const read = () => ({
    id: textOrNull(id) ?? `${vessel.value.trim()} ${dayOf(arrival.read())}`,
    vessel: vessel.value.trim(),
    berth: textOrNull(berth),
    arrival: arrival.read(),
    departure: departure.read(),
    actual_arrival: arrived.read(),
    actual_departure: left.read(),
    template: template.value || null,
    notes: textOrNull(notes),
    ...vehicles.read(),
  });
  return formDialog({
    title: stored ? tr("Edit the call of {vessel}", { vessel: call.vessel }) : tr("Add a call"),
    wide: true,
    content: [
      fieldRow(field(tr("Vessel"), vessel), field(tr("Berth"), berth), field(tr("Call or voyage number"), id)),
      fieldRow(field(tr("Expected arrival"), arrival), field(tr("Expected departure"), departure)),
      fieldRow(field(tr("Actual arrival"), arrived), field(tr("Actual departure"), left)),
      fieldRow(field(tr("Gang template"), template), field(tr("Notes"), notes)),
      fieldGroup(tr("Vehicles"), vehicles),
    ],
    extra: stored && !call.shifts.length && { label: tr("Delete"), action: () => deleteRecord("calls", call) },
    save: () => saveRecord("calls", stored, read()),
  });
}
