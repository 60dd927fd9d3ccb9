// What an action on a shift may take in: the shift, its double, or the ship's whole call.

import { h, uniqueId } from "../core/dom.js";
import { tr, trn } from "../core/language.js";
import { records, vesselOf } from "../core/terminal.js";
import { instantOf } from "../core/time.js";
import { partnerId, scopeName, versioned } from "../plan/shifts.js";
import { checkLabel, fieldGroup } from "../ui/fields.js";

const isCancelled = (shift) => shift.plan.state === "cancelled";
const inOrder = (shifts) => shifts.toSorted((a, b) => instantOf(a.start) - instantOf(b.start));

export async function readOne(kind, id) {
  const { items } = await records.get(`/${kind}`, { id });
  return items[0];
}

/** `ask(verb, more)` gives the request. `start` and `end` are the moments that a move is measured from. */
function shiftScope(label, given) {
  const shifts = inOrder(given);
  const ask = (verb, more) => [`/shifts/${verb}`, { shifts: shifts.map(versioned), ...more }];
  return { label, ask, name: vesselOf(shifts[0]), start: shifts[0].start, last: shifts.at(-1) };
}

export async function callScope(call) {
  const live = call.shifts.filter(({ state }) => state !== "cancelled");
  const next = live.find(({ end, state }) => state !== "worked" && instantOf(end) > Date.now());
  const last = live.length ? await readOne("shifts", live.at(-1).id) : { end: call.departure };
  return {
    label: trn("The whole call: {count} shift, and the ship's own times", "The whole call: {count} shifts, and the ship's own times", call.shifts.length),
    ask: (verb, more) => [`/calls/${call.key}/${verb}`, { version: call.version, ...more }],
    name: call.vessel,
    start: next?.start ?? call.arrival,
    last,
  };
}

/** The narrowest first. */
export async function scopesOf(shifts) {
  const scopes = [shiftScope(scopeName(shifts), shifts)];
  const [shift] = shifts;
  if (shifts.length > 1) return scopes;
  const [partner, call] = await Promise.all([
    partnerId(shift) && readOne("shifts", partnerId(shift)),
    shift.call && readOne("calls", shift.call),
  ]);
  if (partner && partner.plan.state !== "worked") {
    scopes.push(shiftScope(tr("Both halves of the double"), [shift, partner]));
  }
  if (call && (call.state === "cancelled") === isCancelled(shift)) scopes.push(await callScope(call));
  return scopes;
}

/** `read()` gives the chosen scope. A lone one is only named. */
export function scopeChoice(scopes, chosen) {
  if (scopes.length === 1) return Object.assign(h("p", scopes[0].label), { read: () => scopes[0] });
  const name = uniqueId();
  const radios = scopes.map((scope) => h("input", { type: "radio", name, checked: scope === chosen }));
  const labels = radios.map((radio, index) => checkLabel(radio, scopes[index].label));
  const read = () => scopes[radios.findIndex((radio) => radio.checked)];
  return Object.assign(fieldGroup(tr("For"), labels), { read });
}
