// The order to the port's labour pool: what is open, what is ordered, and what the pool has confirmed.

import { h } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { sum, unique } from "../core/lists.js";
import { pageLink } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { records, terminal } from "../core/terminal.js";
import { clockSpan, dayName, fullDate } from "../core/time.js";
import { listed } from "../core/words.js";
import { download } from "../sheets/download.js";
import { badge, button, emptyState, iconButton, linkButton } from "../ui/controls.js";
import { menuButton } from "../ui/menu.js";
import { actionColumn, plainTable, stackingTable } from "../ui/table.js";
import { toast } from "../ui/toast.js";
import { poolDialog } from "./pool-dialog.js";
import { readOne } from "./scopes.js";

const figure = (title, key, look) => ({ title, look: ["figures", look].join(" "), cell: (row) => row[key] || "–" });
const isOrdered = (line) => line.seats.length > 0;

function vesselCell(line) {
  const link = h("a", { href: pageLink("plan", { day: line.day, shift: line.shift }) }, line.vessel || line.shift);
  const spare = trn("Cancelled: {count} no longer needed", "Cancelled: {count} no longer needed", line.cancelled);
  return [link, " ", line.cancelled > 0 && badge("bad", spare)];
}

const SHIFT_COLUMNS = [
  { title: tr("Shift"), look: "whole", cell: (line) => `${dayName(line.day)} ${clockSpan(line)}` },
  { title: tr("Vessel"), cell: vesselCell },
  { title: tr("Berth"), cell: ({ berth }) => berth },
  { title: tr("Role"), cell: ({ skill }) => skill },
];
const NAMES = { title: tr("Names"), cell: ({ names }) => names.join(", ") };

/** Paper goes to the pool, so it has the order alone. */
function paper(lines, day) {
  const wanted = { title: tr("People"), look: "figures", cell: (line) => line.ordered + line.confirmed };
  const columns = [...SHIFT_COLUMNS, wanted, figure(trc("pool seats", "Confirmed"), "confirmed"), NAMES];
  const total = sum(lines.map(wanted.cell));
  return h(
    "div.stack.pool-paper",
    h("h1", tr("Order to the labour pool: {terminal}", { terminal: terminal.name })),
    h("p", trn("{day}: {count} person", "{day}: {count} people", total, { day: fullDate(day) })),
    plainTable(trc("pool", "Order"), columns, lines.filter(isOrdered)),
  );
}

function nothing() {
  const roles = Object.entries(terminal.policy.pool ?? {}).filter(([, count]) => count);
  if (!roles.length) {
    const settings = linkButton(tr("Open Settings"), pageLink("settings"));
    return emptyState(tr("No pool yet"), tr("Say which roles the port's pool supplies, and how many a shift."), settings);
  }
  const supply = listed(roles.map(([skill, count]) => `${skill} (${count})`));
  return emptyState(
    tr("Nothing to order on this day"),
    tr("No seat is open in the pool's roles: {roles}.", { roles: supply }),
  );
}

export async function poolView(day, reload) {
  const range = { from: day, to: day };
  const { items: lines } = await records.get("/pool", range);
  const then = (action) => async () => {
    try {
      await action();
    } finally {
      await reload();
    }
  };
  const order = (chosen) =>
    then(async () => {
      const shifts = unique(chosen.map(({ shift }) => shift)).map((id) => ({
        id,
        version: chosen.find(({ shift }) => shift === id).version,
      }));
      await records.post("/pool/order", { shifts });
      toast(tr("The seats are on the order, and count as covered. Print or export it for the pool."));
    });
  const buttons = (line) =>
    mayPlan() &&
    !line.cancelled &&
    iconButton(
      "edit",
      tr("Pool seats of {vessel}, {times}, {role}", { vessel: line.vessel || line.shift, times: clockSpan(line), role: line.skill }),
      then(async () => poolDialog(await readOne("shifts", line.shift))),
    );
  const openCell = (line) =>
    line.state === "none" && line.open ? [h("small", tr("no team yet")), " ", line.open] : line.open || "–";
  const columns = [
    ...SHIFT_COLUMNS,
    { title: trc("pool seats", "Open"), look: "figures", cell: openCell },
    figure(tr("Can be ordered"), "can_order"),
    figure(trc("pool seats", "Ordered"), "ordered"),
    figure(trc("pool seats", "Confirmed"), "confirmed"),
    NAMES,
    actionColumn(buttons),
  ];
  // A shift that nobody has planned yet is open everywhere, which is no reason to order.
  const short = lines.filter((line) => line.can_order && line.state !== "none");
  const seats = sum(short.map((line) => line.can_order));
  const orderAll = trn("Order {count} open seat", "Order {count} open seats", seats);
  const exports = ["xlsx", "csv"].map((format) => ({
    label: format === "csv" ? "CSV" : "Excel",
    action: () => download("pool-order", { ...range, format }),
  }));
  const unordered = { disabled: !lines.some(isOrdered) };
  return {
    content: lines.length
      ? [h("div.table-frame.pool-screen", h("div.table-scroll", stackingTable(tr("Pool labour"), columns, lines))), paper(lines, day)]
      : nothing(),
    actions: [
      button(tr("Print"), () => print(), { symbol: "print", ...unordered }),
      menuButton(trc("button", "Export"), exports, { symbol: "download", ...unordered }),
      mayPlan() && short.length > 0 && button(orderAll, order(short), { look: "primary", key: "order" }),
    ],
  };
}
