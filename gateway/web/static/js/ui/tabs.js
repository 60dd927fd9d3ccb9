// A page made of several views, each with its own address.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { goTo } from "../core/route.js";
import { pageHead, searchBox, segments, spacer } from "./controls.js";

/** A tab is {name, title, view}. `view(signal)` resolves to {table, search, actions, note}. */
export async function tabbedPage(page, title, tabs, query, signal) {
  const tab = tabs.find(({ name }) => name === query.view) ?? tabs[0];
  const { table, search, actions, note } = await tab.view(signal);
  const choices = tabs.map(({ name, title: words }) => [name, words]);
  const switcher = segments(tr("View"), choices, tab.name, (view) => goTo(page, { view }));
  return h(
    "div.page.filling",
    pageHead(title, switcher, spacer(), searchBox(search, table.search), actions),
    note && h("p.soft", note),
    table.element,
  );
}
