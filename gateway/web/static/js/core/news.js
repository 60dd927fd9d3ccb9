// Watching the terminal for other offices' changes, and for flags that come and go by themselves.
// It leaves `terminal` alone, so that an open form keeps the version that it started from.

import { redraw } from "./dom.js";
import { keepLooking } from "./polling.js";
import { records, refreshTerminal, terminal } from "./terminal.js";

const LOOK_MS = 2000;

/** `latest` is the terminal as last read. `lost` is true while the gateway does not answer. */
export const news = Object.assign(new EventTarget(), { latest: null, lost: false });

/** It differs whenever a record or a flag does. */
export const stampOf = ({ revision, attention }) => JSON.stringify([revision, attention]);

async function look() {
  const latest = await records.get("").catch(() => null);
  Object.assign(news, { latest: latest ?? news.latest, lost: !latest });
  news.dispatchEvent(new Event("look"));
}

export function watchTerminal() {
  keepLooking(LOOK_MS, look, new AbortController().signal);
}

/** Call `reload` when what a page shows, as of `shownStamp()`, is out of date, but never under a dialog or menu. */
export function keepFresh(shownStamp, reload, signal) {
  let reloading = false;
  const catchUp = async () => {
    if (news.lost || reloading || document.querySelector("dialog[open], .menu")) return;
    if (stampOf(news.latest) === shownStamp()) return;
    reloading = true;
    await reload().catch(() => {});
    reloading = false;
  };
  news.addEventListener("look", catchUp, { signal });
}

/** Resolves to `element`, filled with what `content(reload)` resolves to, and filled again at any news. */
export async function freshElement(element, content, signal) {
  let shown = null;
  async function reload() {
    await refreshTerminal();
    const stamp = stampOf(terminal);
    redraw(element, await content(reload));
    shown = stamp;
  }
  await reload();
  keepFresh(() => shown, reload, signal);
  return element;
}
