// The way to what needs attention. On every page it tells whether the approved teams still hold.

import { h, redraw } from "../core/dom.js";
import { tr, trn } from "../core/language.js";
import { news } from "../core/news.js";
import { pageLink } from "../core/route.js";
import { terminal } from "../core/terminal.js";
import { number } from "../core/words.js";
import { icon } from "../ui/icons.js";

const link = h("a.attention-link", { href: pageLink("attention"), "data-key": "attention" });

/** [tone, icon, short words, long words] */
function standing({ flagged, unchecked }) {
  if (news.lost) {
    const long = tr("Needs attention: Quaycrew cannot be reached, so this page may be out of date");
    return ["warn", "alert", tr("Offline"), long];
  }
  if (flagged) {
    const long = trn(
      "Needs attention: {count} approved shift flagged",
      "Needs attention: {count} approved shifts flagged",
      flagged,
    );
    return ["bad", "alert", number(flagged), long];
  }
  if (unchecked) {
    const long = trn(
      "Needs attention: {count} shift not yet checked",
      "Needs attention: {count} shifts not yet checked",
      unchecked,
    );
    return ["warn", "clock", number(unchecked), long];
  }
  return ["calm", "bell", "", tr("Needs attention: no approved shift is flagged")];
}

function draw({ attention }) {
  const [tone, symbol, short, label] = standing(attention);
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
