// The way to what needs attention. On every page it tells whether the approved teams still hold.

import { h, redraw } from "../core/dom.js";
import { news } from "../core/news.js";
import { pageLink } from "../core/route.js";
import { terminal } from "../core/terminal.js";
import { counted, number } from "../core/words.js";
import { icon } from "../ui/icons.js";

const link = h("a.attention-link", { href: pageLink("attention"), "data-key": "attention" });

/** [tone, icon, short words, long words] */
function standing({ flagged, unchecked }) {
  if (news.lost)
    return ["warn", "alert", "Offline", "Quaycrew cannot be reached, so this page may be out of date"];
  if (flagged) return ["bad", "alert", number(flagged), `${counted(flagged, "approved shift")} flagged`];
  if (unchecked)
    return ["warn", "clock", number(unchecked), `${counted(unchecked, "shift")} not yet checked`];
  return ["calm", "bell", "", "no approved shift is flagged"];
}

function draw({ attention }) {
  const [tone, symbol, short, long] = standing(attention);
  const label = `Needs attention: ${long}`;
  if (label === link.title) return;
  Object.assign(link, { className: `attention-link ${tone}`, title: label, ariaLabel: label });
  redraw(link, icon(symbol), short);
}

news.addEventListener("look", () => draw(news.latest ?? terminal));

export function attentionLink(isCurrent) {
  draw(terminal);
  link.ariaCurrent = isCurrent ? "page" : null;
  return link;
}
