// Short news at the foot of the window. Errors stay until they are dismissed.

import { h } from "../core/dom.js";
import { messageOf } from "../core/errors.js";
import { tr } from "../core/language.js";
import { icon } from "./icons.js";

const SHOWN_MS = 5000;

function show(tone, symbol, message) {
  const dismiss = h(
    "button.quiet.square",
    { "aria-label": tr("Dismiss"), onclick: () => note.remove() },
    icon("close"),
  );
  const role = tone === "bad" ? "alert" : null;
  const note = h("div.toast", { class: tone, role }, icon(symbol), h("span", message), dismiss);
  document.querySelector("#toasts").replaceChildren(note);
  return note;
}

export function toast(message) {
  const note = show("good", "check", message);
  setTimeout(() => note.remove(), SHOWN_MS);
}

export function toastError(error) {
  show("bad", "alert", messageOf(error));
}
