// A dialog that shows what its change will do before it may be made.

import { h, redraw } from "../core/dom.js";
import { messageOf } from "../core/errors.js";
import { tr } from "../core/language.js";
import { records } from "../core/terminal.js";
import { button, loading, notice, spacer } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { checkbox, checkLabel, field, textInput } from "../ui/fields.js";
import { toast } from "../ui/toast.js";
import { outcomeView } from "./outcome.js";

const TYPING_PAUSE_MS = 350;

/**
 * `request()` gives the change as [path, body], or nothing while the form asks for none.
 * Resolves to the shifts that were changed, or to undefined if the user leaves.
 */
export async function previewDialog({ title, content, request, submit, done, look = "primary" }) {
  const inputs = h("div.stack", content);
  const slot = h("div.stack.preview", { role: "region", "aria-label": tr("Preview"), "aria-live": "polite" });
  const reason = textInput("", { maxlength: 1000 });
  const confirm = h("button", { type: "submit", class: look, disabled: true }, submit);
  const despite = new Set();
  let [shown, timer, changed] = [];
  let turn = 0;

  function allowance({ id, message }) {
    const onchange = ({ target }) => {
      despite[target.checked ? "add" : "delete"](id);
      lookSoon();
    };
    return checkLabel(checkbox(despite.has(id), { onchange, "data-key": id }), message);
  }

  function reasons(violations = [], open = despite.size > 0) {
    if (!violations.length) return null;
    return h(
      "details.reasons",
      { open },
      h("summary", tr("The rules that the change runs into ({count})", { count: violations.length })),
      h("p.soft", tr("Tick one to let it stand and keep the person. That needs a reason.")),
      violations.map(allowance),
    );
  }

  async function lookNow(mine) {
    const complete = [...inputs.querySelectorAll("input")].every((input) => input.validity.valid);
    try {
      const [path, given] = (complete && request()) || [];
      if (!path) return redraw(slot, h("p.soft", tr("What it does to the teams will show here.")));
      const body = { ...given, despite: [...despite] };
      const outcome = await records.post(path, body, { dry_run: true });
      if (mine !== turn) return;
      shown = [path, { ...body, preview: outcome.preview }];
      confirm.disabled = false;
      reason.required = outcome.violations.some(({ id }) => despite.has(id));
      redraw(slot, outcomeView(outcome), reasons(outcome.violations));
    } catch (error) {
      if (mine !== turn) return;
      const { waivable, violations } = error.details ?? {};
      redraw(slot, notice("bad", messageOf(error)), waivable && reasons(violations, true));
    }
  }

  function lookSoon(pause = TYPING_PAUSE_MS) {
    turn += 1;
    confirm.disabled = true;
    redraw(slot, loading(tr("Working out the teams…")));
    clearTimeout(timer);
    timer = setTimeout(lookNow, pause, turn);
  }

  async function commit() {
    const [path, body] = shown;
    try {
      ({ items: changed } = await records.post(path, { ...body, reason: reason.value.trim() || null }));
    } catch (error) {
      if (error.details?.conflict === "preview") lookSoon(0);
      throw error;
    }
    dialog.close();
    toast(done);
  }

  const dialog = openDialog(title, { wide: true, onsubmit: () => confirm.disabled || dialog.attempt(commit) });
  inputs.addEventListener("input", () => lookSoon());
  dialog.show([inputs, field(tr("Reason"), reason), slot], spacer(), button(tr("Back"), dialog.close), confirm);
  lookSoon(0);
  await dialog.closed;
  clearTimeout(timer);
  return changed;
}

/** For a control that changes the form without typing, such as a button that removes a row. */
export const announceEdit = (element) => element.dispatchEvent(new Event("input", { bubbles: true }));
