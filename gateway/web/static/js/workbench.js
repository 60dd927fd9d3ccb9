// Start-up: the session, the terminal, then whichever page the address names.

import { api } from "./core/api.js";
import { h, redraw, refocus } from "./core/dom.js";
import { messageOf } from "./core/errors.js";
import { tr } from "./core/language.js";
import { watchTerminal } from "./core/news.js";
import { currentRoute } from "./core/route.js";
import { openSession } from "./core/session.js";
import { refreshTerminal, terminal } from "./core/terminal.js";
import { pagesInReach } from "./shell/pages.js";
import { chooseTerminal, noTerminal } from "./shell/terminals.js";
import { topBar } from "./shell/top-bar.js";
import { button, emptyState, loading } from "./ui/controls.js";

const main = document.querySelector("main");
let terminals = [];
let visit = new AbortController();

/** A page is a function of the address's query and of a signal that fires when the page is left. */
async function showPage() {
  visit.abort();
  visit = new AbortController();
  const { signal } = visit;
  const { page: name, query } = currentRoute();
  const page = pagesInReach().find((each) => each.name === name) ?? pagesInReach()[0];
  if (page.name !== name) history.replaceState(null, "", `#/${page.name}`);
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
  const focused = document.activeElement;
  redraw(main, loading());
  const content = await buildPage(page, query, signal).catch(failure);
  if (signal.aborted) return;
  document.title = [page.title, terminal.name, "Quaycrew"].filter(Boolean).join(" · ");
  redraw(document.querySelector(".top-bar"), topBar(page, terminals));
  centreCurrentLink();
  redraw(main, content).scrollTop = 0;
  refocus(focused);
}

/** On a phone the row of pages is wider than the screen. `scrollIntoView` would move where Tab starts. */
function centreCurrentLink() {
  const link = document.querySelector(".top-bar nav [aria-current]");
  if (link) link.parentElement.scrollLeft = link.offsetLeft - (innerWidth - link.offsetWidth) / 2;
}

async function buildPage(page, query, signal) {
  if (!terminal.id) return noTerminal();
  const [module] = await Promise.all([page.load(), refreshTerminal()]);
  return module.page(query, signal);
}

function failure(error) {
  const retry = button(tr("Try again"), () => location.reload(), { look: "primary" });
  const title = tr("This page could not be loaded");
  return h("div", { role: "alert" }, emptyState(title, messageOf(error), retry));
}

try {
  await openSession();
  ({ terminals } = await api.get("/me"));
  terminal.id = chooseTerminal(terminals);
  addEventListener("hashchange", showPage);
  await showPage();
  if (terminal.id) watchTerminal();
} catch (error) {
  redraw(main, failure(error));
}
