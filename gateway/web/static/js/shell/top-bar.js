// The bar above every page.

import { h } from "../core/dom.js";
import { tr, trc } from "../core/language.js";
import { pageLink } from "../core/route.js";
import { roleName, runsInstallation, session, signOut } from "../core/session.js";
import { terminal } from "../core/terminal.js";
import { button, spacer } from "../ui/controls.js";
import { infoDialog } from "../ui/dialog.js";
import { menuButton } from "../ui/menu.js";
import { plainTable } from "../ui/table.js";
import { attentionLink } from "./attention-link.js";
import { otherLanguages, translationNote } from "./languages.js";
import { pagesInReach } from "./pages.js";
import { newTerminal, terminalLink } from "./terminals.js";

const KEYS = [
  [["Tab"], tr("Go to the next control")],
  [["↑", "↓"], tr("Move through shifts, seats, candidates and menus")],
  [["→"], tr("Go from a shift in the calendar to its seats")],
  [[trc("keyboard", "Enter")], tr("Open a shift, list a seat's candidates, or seat a candidate")],
  [[trc("keyboard", "Delete")], tr("Take the person off the seat")],
  [["P"], tr("Pin or unpin the person on the seat")],
  [["Esc"], tr("Leave the candidates, the seats, a menu or a dialog")],
  [["Ctrl+Z", "Ctrl+Y"], tr("Undo and redo")],
];

function showKeys() {
  const columns = [
    {
      title: trc("keyboard", "Key"),
      look: "whole",
      cell: ([keys]) => keys.map((key) => [h("kbd", key), " "]),
    },
    { title: trc("keyboard", "Does"), cell: ([, meaning]) => meaning },
  ];
  return infoDialog(tr("Keyboard"), plainTable(trc("keyboard", "Keys"), columns, KEYS));
}

function terminalMenu(terminals) {
  const other = ({ id, name }) => ({ label: name, symbol: "forward", href: terminalLink(id) });
  const items = [
    ...terminals.filter(({ id }) => id !== terminal.id).map(other),
    runsInstallation() && { label: tr("New terminal…"), symbol: "add", action: newTerminal },
  ].filter(Boolean);
  if (!items.length) return h("span.terminal-name.clip", terminal.name);
  return menuButton(h("span.terminal-name.clip", terminal.name), items, {
    look: "quiet",
    key: "terminals",
    title: tr("Terminal"),
  });
}

function userMenu() {
  const { office, role } = session.caller;
  const items = [
    { label: tr("Keyboard"), action: showKeys },
    { label: tr("API reference"), href: "/api/docs" },
    { label: tr("Sign out"), action: signOut },
    ...otherLanguages,
    translationNote && { note: translationNote },
  ];
  const name = h("span.clip", `${office} · ${roleName(role)}`);
  return menuButton(name, items, { look: "quiet", key: "user" });
}

export function topBar(current, terminals) {
  const link = ({ name, title }) =>
    h(
      "a",
      { href: pageLink(name), "data-key": name, "aria-current": name === current.name ? "page" : null },
      title,
    );

  return [
    button(tr("Skip to the page"), () => document.querySelector("main").focus(), { look: "skip" }),
    h("span.brand", h("img", { src: "/static/logo.svg", alt: "" }), "Quaycrew"),
    terminal.id &&
      h(
        "nav",
        { "aria-label": tr("Pages") },
        pagesInReach()
          .filter(({ apart }) => !apart)
          .map(link),
      ),
    spacer(),
    terminal.name && attentionLink(current.name === "attention"),
    terminal.name && terminalMenu(terminals),
    userMenu(),
  ];
}
