// A card of settings, which an admin can save.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { tr } from "../core/language.js";
import { hasRole } from "../core/session.js";
import { attempt, card, spacer } from "../ui/controls.js";

const valuePart = (control) => (control.type === "checkbox" ? "checked" : "value");
const labelOf = (control) => (control.closest("label") ?? control.closest(".field").firstChild).textContent;
const controlsOf = (form) =>
  new Map([...form.querySelectorAll("input, select")].map((control) => [labelOf(control), control]));
const valuesOf = (form) =>
  new Map([...controlsOf(form)].map(([label, control]) => [label, control[valuePart(control)]]));

/** The card has `takeEditsOf(old)`, so that redrawing it loses nothing that was typed and not yet saved. */
export function formCard({ title, actions, note, save }, ...content) {
  const admin = hasRole("admin");
  let submitting = false;
  const onsubmit = async (event) => {
    event.preventDefault();
    if (!admin) return;
    submitting = true;
    await attempt(save);
    submitting = false;
  };
  const foot = h(
    "div.row",
    h("small", note, !admin && [" ", tr("An admin can change these.")]),
    spacer(),
    admin && h("button.primary", { type: "submit", "data-key": `save ${title}` }, tr("Save")),
  );
  const form = h("form.card-body.stack", { onsubmit }, content, foot);
  const stored = valuesOf(form);
  const unsaved = () => (submitting ? [] : valuesOf(form));

  function takeEditsOf(old) {
    for (const [label, value] of old.unsaved()) {
      // Looked up each time, since one choice can replace another's control.
      const control = controlsOf(form).get(label);
      const wasSavedAnew = stored.get(label) !== old.stored.get(label);
      if (!control || wasSavedAnew || control[valuePart(control)] === value) continue;
      control[valuePart(control)] = value;
      control.dispatchEvent(new Event("change"));
    }
  }

  return Object.assign(card(title, actions, form), { stored, unsaved, takeEditsOf });
}

/** The values that differ. Only those are dated, so a later change to the others still holds. */
export function changed(before, after) {
  const entries = Object.entries(after).filter(([key, value]) => value !== before[key]);
  if (!entries.length) throw new Refusal(tr("Nothing was changed, so there is nothing to save."));
  return Object.fromEntries(entries);
}
