// Making personal links, and showing each once: to copy, to scan from the screen, or to print as a card.

import { h, svg } from "../core/dom.js";
import { tr, trn } from "../core/language.js";
import { nameOf, records, terminal } from "../core/terminal.js";
import { button, notice, spacer } from "../ui/controls.js";
import { confirmDialog, openDialog } from "../ui/dialog.js";
import { field, textInput } from "../ui/fields.js";
import { personLabel } from "../ui/people.js";

const QUIET_ZONE = 4;
const MOST_AT_ONCE = 2000;
const THIS_MACHINE = /^(localhost|127\.[\d.]+|\[::1\])$/;

function qrCode({ employee, qr }) {
  const side = qr.length + 2 * QUIET_ZONE;
  const bar = (y) => (run) => `M${run.index + QUIET_ZONE} ${y + QUIET_ZONE}h${run[0].length}v1h-${run[0].length}z`;
  const d = qr.flatMap((row, y) => [...row.matchAll(/1+/g)].map(bar(y))).join("");
  const label = tr("QR code of {name}'s link", { name: nameOf(employee) });
  return svg(
    "svg.qr",
    { viewBox: `0 0 ${side} ${side}`, role: "img", "aria-label": label },
    svg("rect", { width: side, height: side, fill: "#fff" }),
    svg("path", { d, fill: "#000" }),
  );
}

function linkCard(link) {
  const advice = tr("Scan this with your phone to see your shifts. Keep it to yourself.");
  return h(
    "li.link-card",
    qrCode(link),
    h("div", h("h3", personLabel(link.employee)), h("p", terminal.name), h("p.soft", advice)),
  );
}

/** A dialog prints on one sheet at most, so the cards stand in for the whole page meanwhile. */
function printCards(links) {
  const sheets = h("ul.link-cards.on-paper.alone", links.map(linkCard));
  document.body.append(sheets);
  addEventListener("afterprint", () => sheets.remove(), { once: true });
  print();
}

function showLinks(links) {
  const dialog = openDialog(trn("{count} new link", "{count} new links", links.length), { wide: links.length > 1 });
  const address = textInput(links[0].url, { readonly: true, onfocus: () => address.select() });
  const content = [
    notice("warn", tr("A link is shown only now. Print it or pass it on before you close this.")),
    THIS_MACHINE.test(new URL(links[0].url).hostname) &&
      notice("info", tr("This address works only on this computer. For phones, the operator sets QUAYCREW_PUBLIC_URL.")),
    links.length === 1 && field(tr("Personal link"), address),
    h("ul.link-cards", links.map(linkCard)),
  ];
  const printing = button(tr("Print"), () => printCards(links), { symbol: "print", look: "primary" });
  dialog.show(content, spacer(), button(tr("Close"), dialog.close, { key: "done" }), printing);
  return dialog.closed;
}

export async function makeLinks(ids) {
  const links = [];
  try {
    for (let first = 0; first < ids.length; first += MOST_AT_ONCE) {
      const employees = ids.slice(first, first + MOST_AT_ONCE);
      links.push(...(await records.post("/links", { employees })).items);
    }
  } finally {
    if (links.length) await showLinks(links);
  }
}

/** It asks first if there is a link to lose. */
export async function handOutLink({ id }) {
  const hasOne = (await records.get("/links")).items.some(({ employee }) => employee === id);
  const title = tr("Replace {name}'s link?", { name: nameOf(id) });
  const loss = tr("Their old link and its calendar stop working at once.");
  if (!hasOne || (await confirmDialog(title, loss, tr("Replace"), () => true))) await makeLinks([id]);
}
