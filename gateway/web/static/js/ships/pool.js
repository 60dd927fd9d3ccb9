// The order to the port's labour pool: what is open, what is ordered, and what the pool has confirmed.

import { h } from "../core/dom.js";
import { sum, unique } from "../core/lists.js";
import { pageLink } from "../core/route.js";
import { mayPlan } from "../core/session.js";
import { records, terminal } from "../core/terminal.js";
import { clockSpan, dayName, fullDate } from "../core/time.js";
import { counted, listed } from "../core/words.js";
import { download } from "../sheets/download.js";
import { badge, button, emptyState, iconButton, linkButton } from "../ui/controls.js";
import { menuButton } from "../ui/menu.js";
import { actionColumn, plainTable } from "../ui/table.js";
import { toast } from "../ui/toast.js";
import { poolDialog } from "./pool-dialog.js";
import { readOne } from "./scopes.js";

const figure = (title, key, look) => ({ title, look: ["figures", look].join(" "), cell: (row) => row[key] || "–" });
const isOrdered = (line) => line.seats.length > 0;

function vesselCell(line) {
  const link = h("a", { href: pageLink("plan", { day: line.day, shift: line.shift }) }, line.vessel || line.shift);
  return [link, " ", line.cancelled > 0 && badge("bad", `Cancelled: ${line.cancelled} no longer needed`)];
}

const SHIFT_COLUMNS = [
  { title: "Shift", look: "whole", cell: (line) => `${dayName(line.day)} ${clockSpan(line)}` },
  { title: "Vessel", cell: vesselCell },
  { title: "Berth", cell: ({ berth }) => berth },
  { title: "Role", cell: ({ skill }) => skill },
];
const NAMES = { title: "Names", cell: ({ names }) => names.join(", ") };

/** Paper goes to the pool, so it has the order alone. */
function paper(lines, day) {
  const wanted = { title: "People", look: "figures", cell: (line) => line.ordered + line.confirmed };
  const columns = [...SHIFT_COLUMNS, wanted, figure("Confirmed", "confirmed"), NAMES];
  const total = sum(lines.map(wanted.cell));
  return h(
    "div.stack.pool-paper",
    h("h1", `Order to the labour pool: ${terminal.name}`),
    h("p", `${fullDate(day)}: ${counted(total, "person", "people")}`),
    plainTable("Order", columns, lines.filter(isOrdered)),
  );
}

function nothing() {
  const roles = Object.entries(terminal.policy.pool ?? {}).filter(([, count]) => count);
  if (!roles.length) {
    const settings = linkButton("Open Settings", pageLink("settings"));
    return emptyState("No pool yet", "Say which roles the port's pool supplies, and how many a shift.", settings);
  }
  const supply = listed(roles.map(([skill, count]) => `${skill} (${count})`));
  return emptyState("Nothing to order on this day", `No seat is open in the pool's roles: ${supply}.`);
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
      toast("The seats are on the order, and count as covered. Print or export it for the pool.");
    });
  const buttons = (line) =>
    mayPlan() &&
    !line.cancelled &&
    iconButton(
      "edit",
      `Pool seats of ${line.vessel || line.shift}, ${clockSpan(line)}, ${line.skill}`,
      then(async () => poolDialog(await readOne("shifts", line.shift))),
    );
  const openCell = (line) => (line.state === "none" && line.open ? [h("small", "no team yet "), line.open] : line.open || "–");
  const columns = [
    ...SHIFT_COLUMNS,
    { title: "Open", look: "figures", cell: openCell },
    figure("Can be ordered", "can_order"),
    figure("Ordered", "ordered"),
    figure("Confirmed", "confirmed"),
    NAMES,
    actionColumn(buttons),
  ];
  // A shift that nobody has planned yet is open everywhere, which is no reason to order.
  const short = lines.filter((line) => line.can_order && line.state !== "none");
  const seats = counted(sum(short.map((line) => line.can_order)), "open seat");
  const exports = ["xlsx", "csv"].map((format) => ({
    label: format === "csv" ? "CSV" : "Excel",
    action: () => download("pool-order", { ...range, format }),
  }));
  const unordered = { disabled: !lines.some(isOrdered) };
  return {
    content: lines.length
      ? [h("div.table-frame.pool-screen", h("div.table-scroll", plainTable("Pool labour", columns, lines))), paper(lines, day)]
      : nothing(),
    actions: [
      button("Print", () => print(), { symbol: "print", ...unordered }),
      menuButton("Export", exports, { symbol: "download", ...unordered }),
      mayPlan() && short.length > 0 && button(`Order ${seats}`, order(short), { look: "primary", key: "order" }),
    ],
  };
}
