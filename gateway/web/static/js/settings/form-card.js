// A card of settings, which an admin can save.

import { h } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { hasRole } from "../core/session.js";
import { attempt, card, spacer } from "../ui/controls.js";

export function formCard({ title, actions, note, save }, ...content) {
  const admin = hasRole("admin");
  const onsubmit = (event) => {
    event.preventDefault();
    if (admin) attempt(save);
  };
  const foot = h(
    "div.row",
    h("small", note, !admin && " An admin can change these."),
    spacer(),
    admin && h("button.primary", { type: "submit", "data-key": `save ${title}` }, "Save"),
  );
  return card(title, actions, h("form.card-body.stack", { onsubmit }, content, foot));
}

/** The values that differ. Only those are dated, so a later change to the others still holds. */
export function changed(before, after) {
  const entries = Object.entries(after).filter(([key, value]) => value !== before[key]);
  if (!entries.length) throw new Refusal("Nothing was changed, so there is nothing to save.");
  return Object.fromEntries(entries);
}
