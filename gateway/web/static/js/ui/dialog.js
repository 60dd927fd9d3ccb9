// Modal dialogs. The browser traps the focus, closes on Escape and gives the focus back.

import { h, redraw, refocus, uniqueId } from "../core/dom.js";
import { messageOf } from "../core/errors.js";
import { tr, trc } from "../core/language.js";
import { button, iconButton, notice, spacer } from "./controls.js";

export function openDialog(title, { wide = false, onsubmit = () => {} } = {}) {
  const opener = document.activeElement;
  const titleId = uniqueId();
  const body = h("div.dialog-body");
  const fault = h("div.dialog-fault", { role: "alert" });
  const foot = h("footer.dialog-foot");
  const close = () => element.close();
  const head = h(
    "header.dialog-head",
    h("h2", { id: titleId }, title),
    iconButton("close", tr("Close"), close),
  );
  const submit = (event) => {
    event.preventDefault();
    onsubmit();
  };
  const form = h("form", { onsubmit: submit }, head, body, fault, foot);
  const element = h("dialog", { class: wide && "wide", "aria-labelledby": titleId }, form);
  const closed = new Promise((resolve) => element.addEventListener("close", resolve)).then(() => {
    element.remove();
    if (document.activeElement === document.body) refocus(opener);
  });
  document.body.append(element);
  element.showModal();

  return {
    close,
    closed,
    show(content, ...actions) {
      redraw(body, content);
      redraw(foot, actions);
      redraw(fault);
      const first = body.querySelector("input:enabled, select, textarea") ?? foot.querySelector(".primary");
      (first ?? foot.querySelector("button"))?.focus({ preventScroll: true });
    },
    /** Run an action. If it fails, say why here and keep what was typed. */
    async attempt(action) {
      if (form.hasAttribute("aria-busy")) return;
      form.setAttribute("aria-busy", "true");
      redraw(fault);
      try {
        await action();
      } catch (error) {
        redraw(fault, notice("bad", messageOf(error)));
      }
      form.removeAttribute("aria-busy");
    },
  };
}

/** Resolves to what `save` returns (or true), and to undefined if the user cancels. `false` keeps it open. */
export async function formDialog({
  title,
  content,
  submit = tr("Save"),
  look = "primary",
  save,
  wide,
  extra,
}) {
  let outcome;
  const finish = (action) =>
    dialog.attempt(async () => {
      const result = await action();
      if (result === false) return;
      outcome = result ?? true;
      dialog.close();
    });
  const dialog = openDialog(title, { wide, onsubmit: () => finish(save) });
  dialog.show(
    content,
    extra && button(extra.label, () => finish(extra.action), { look: "quiet danger" }),
    spacer(),
    button(tr("Cancel"), dialog.close),
    h("button", { type: "submit", class: look }, submit),
  );
  await dialog.closed;
  return outcome;
}

export function confirmDialog(title, text, submit, save) {
  return formDialog({ title, content: h("p", text), submit, look: "danger", save });
}

export function infoDialog(title, content, options) {
  const dialog = openDialog(title, options);
  dialog.show(content, spacer(), button(trc("dialog", "Done"), dialog.close, { look: "primary" }));
  return dialog.closed;
}
