// Buttons, badges and notices.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { icon } from "./icons.js";
import { toastError } from "./toast.js";

const TONE_ICONS = { good: "check", info: "info", warn: "alert", bad: "alert" };

/** Run a user's action, and tell them if it fails. */
export async function attempt(action) {
  try {
    await action();
  } catch (error) {
    toastError(error);
  }
}

/** A second click does nothing while the first one's action lasts. */
export function button(label, action, { symbol, look, key = label, ...attributes } = {}) {
  const element = h("button", { type: "button", class: look, "data-key": key, ...attributes });
  element.append(...[symbol && icon(symbol), label].filter(Boolean));
  element.addEventListener("click", async () => {
    if (element.hasAttribute("aria-busy")) return;
    element.setAttribute("aria-busy", "true");
    await attempt(() => action(element));
    element.removeAttribute("aria-busy");
  });
  return element;
}

export function iconButton(symbol, label, action, options = {}) {
  const named = { "aria-label": label, title: label, key: label };
  return button("", action, { symbol, look: "quiet square", ...named, ...options });
}

export function linkButton(label, href, { symbol, look, ...attributes } = {}) {
  return h("a.button", { href, class: look, ...attributes }, symbol && icon(symbol), label);
}

export function badge(tone, text, symbol) {
  return h("span.badge", { class: tone }, symbol && icon(symbol), text);
}

export function notice(tone, text, ...actions) {
  return h(
    "div.notice",
    { class: tone },
    icon(TONE_ICONS[tone]),
    h("div.notice-text", text),
    actions.some(Boolean) && h("div.row", actions),
  );
}

export function emptyState(title, text, ...actions) {
  return h("div.empty", h("h2", title), text && h("p", text), h("div.row", actions));
}

export function loading(text = tr("Loading…")) {
  return h("p.loading", { role: "status" }, h("span.spinner"), text);
}

/** One choice among a few, as a row of buttons. `choices` are [value, label] pairs. */
export function segments(label, choices, chosen, choose) {
  const segment = ([value, text]) =>
    button(text, () => choose(value), { key: `${label} ${value}`, "aria-pressed": value === chosen });
  return h("div.segments", { role: "group", "aria-label": label }, choices.map(segment));
}

export function searchBox(label, search) {
  const oninput = (event) => search(event.target.value);
  return h("input.search", { type: "search", placeholder: label, "aria-label": label, oninput });
}

export function card(title, actions, ...content) {
  const head = h("header.card-head", h("h2", title), h("div.row", actions));
  return h("section.card", { "aria-label": title }, head, content);
}

export function pageHead(title, ...controls) {
  return h("header.page-head", h("h1", title), controls);
}

export const spacer = () => h("span.spacer");

/** [name, value] pairs in a row. Those without a value are left out. */
export function facts(pairs) {
  const given = pairs.filter(([, value]) => value);
  return (
    given.length > 0 &&
    h(
      "dl.facts",
      given.map(([name, value]) => h("div", h("dt", name), h("dd", value))),
    )
  );
}

/** An item of a short list. With `remove`, it has a cross, which `removal` names. */
export function chip(content, removal, remove) {
  const cross = remove && iconButton("close", removal, remove, { look: "quiet square small" });
  return h("span.chip", h("span.clip", content), cross);
}
