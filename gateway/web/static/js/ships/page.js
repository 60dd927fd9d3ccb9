// The ships: their calls by berth, the labour ordered for them, and the gang templates.

import { h, redraw } from "../core/dom.js";
import { tr } from "../core/language.js";
import { keepLooking } from "../core/polling.js";
import { goTo, noteRoute } from "../core/route.js";
import { openingDay, refreshTerminal, terminal } from "../core/terminal.js";
import { isDay, today } from "../core/time.js";
import { pageHead, segments, spacer } from "../ui/controls.js";
import { dayPicker } from "../ui/date-pickers.js";
import { berthsView } from "./berths.js";
import { poolView } from "./pool.js";
import { templatesView } from "./templates.js";

const LOOK_EVERY_MS = 5000;
// `view(day, reload)` resolves to {content, actions}.
const TABS = [
  { name: "berths", title: tr("Berths"), view: berthsView, dated: true },
  { name: "pool", title: tr("Pool labour"), view: poolView, dated: true },
  { name: "templates", title: tr("Gang templates"), view: templatesView },
];

const stateNow = () => `${terminal.revision} ${terminal.attention.stamp}`;

export async function page(query, signal) {
  const tab = TABS.find(({ name }) => name === query.view) ?? TABS[0];
  const element = h("div.page.filling.ships");
  let day = isDay(query.day) ? query.day : terminal.first_day ? openingDay() : today();
  let [turn, drawnAt] = [0, null];

  async function show(wanted = day) {
    day = wanted;
    const mine = ++turn;
    await refreshTerminal(false);
    drawnAt = stateNow();
    const { content, actions } = await tab.view(day, () => show());
    if (mine !== turn) return;
    const choices = TABS.map(({ name, title }) => [name, title]);
    const switcher = segments(tr("View"), choices, tab.name, (view) => goTo("ships", { view, day }));
    redraw(element, pageHead(tr("Ships"), switcher, tab.dated && dayPicker(day, show), spacer(), actions), content);
    noteRoute("ships", { view: tab.name, day });
  }

  async function follow() {
    if (document.querySelector("dialog[open], .menu")) return;
    await refreshTerminal(false);
    if (stateNow() !== drawnAt) await show();
  }

  await show();
  keepLooking(LOOK_EVERY_MS, follow, signal);
  return element;
}
