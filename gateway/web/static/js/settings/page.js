// The terminal's settings, in three views.

import { h, redraw } from "../core/dom.js";
import { tr } from "../core/language.js";
import { goTo } from "../core/route.js";
import { hasRole } from "../core/session.js";
import { refreshTerminal, terminal } from "../core/terminal.js";
import { pageHead, segments } from "../ui/controls.js";
import { toast } from "../ui/toast.js";
import { calendarCard, holidaysCard } from "./holidays.js";
import { terminalCard } from "./identity.js";
import { ownRulesCard } from "./own-rules.js";
import { changesCard, policyCard } from "./policy.js";
import { poolCard } from "./pool.js";
import { readRuleFiles } from "./timeline.js";
import { tokensCard } from "./tokens.js";
import { weightsCard } from "./weights.js";

const tokens = () => hasRole("admin") && tokensCard();

// A card is a function of `saving`, which wraps an action that resolves to something if it saved.
const VIEWS = [
  { name: "general", title: tr("General"), cards: [terminalCard, policyCard, changesCard, tokens] },
  { name: "rules", title: tr("Rules"), cards: [ownRulesCard, weightsCard, poolCard, changesCard] },
  { name: "holidays", title: tr("Holidays"), cards: [calendarCard, holidaysCard] },
];

export async function page(query) {
  const view = VIEWS.find(({ name }) => name === query.view) ?? VIEWS[0];
  const cards = h("div.stack.settings");
  let shown = [];
  async function draw() {
    const fresh = await Promise.all(view.cards.map((make) => make(saving)));
    fresh.forEach((card, place) => shown[place] && card?.takeEditsOf?.(shown[place]));
    shown = fresh;
    redraw(cards, shown);
  }
  const saving = (action) => async () => {
    if (!(await action())) return;
    await refreshTerminal();
    await draw();
    redraw(document.querySelector(".terminal-name"), terminal.name);
    toast(tr("Saved."));
  };
  await readRuleFiles();
  await draw();
  const choices = VIEWS.map(({ name, title }) => [name, title]);
  const switcher = segments(tr("View"), choices, view.name, (name) => goTo("settings", { view: name }));
  return h("div.page.narrow", pageHead(tr("Settings"), switcher), cards);
}
