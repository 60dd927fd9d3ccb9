// Pop-up menus. An item is {label, symbol, action}, {label, symbol, href} for a link, or {note}.

import { arrowKeys, h, refocus } from "../core/dom.js";
import { attempt, button } from "./controls.js";
import { icon } from "./icons.js";

const MARGIN = 4;

export function openMenu(opener, items) {
  const close = () => {
    menu.hidePopover();
    refocus(opener);
  };
  const entry = ({ label, symbol, action, href, danger, note }) => {
    if (note) return h("small", { role: "none" }, note);
    const onclick = () => {
      close();
      if (action) attempt(action);
    };
    const attributes = { role: "menuitem", class: danger && "danger", href, onclick };
    return h(href ? "a" : "button", attributes, symbol && icon(symbol), label);
  };
  const menu = h("div.menu", { role: "menu", popover: "auto" }, items.filter(Boolean).map(entry));
  menu.addEventListener("toggle", (event) => event.newState === "closed" && menu.remove());
  menu.addEventListener("keydown", (event) => {
    if (event.key === "Escape") event.stopPropagation();
    if (event.key === "Tab" || event.key === "Escape") close();
  });
  document.body.append(arrowKeys(menu, "[role=menuitem]"));
  menu.showPopover();
  place(menu, opener.getBoundingClientRect());
  menu.firstChild.focus();
}

function place(menu, anchor) {
  const fitsBelow = anchor.bottom + menu.offsetHeight + MARGIN < innerHeight;
  const top = fitsBelow ? anchor.bottom + MARGIN : anchor.top - menu.offsetHeight - MARGIN;
  menu.style.top = `${Math.max(MARGIN, top)}px`;
  menu.style.left = `${Math.max(MARGIN, anchor.right - menu.offsetWidth)}px`;
}

export function menuButton(label, items, options = {}) {
  const element = button(label, (opener) => openMenu(opener, items), { "aria-haspopup": "menu", ...options });
  element.append(icon("down"));
  return element;
}
