// A change to the policy or to someone's terms is tried first, so that nobody moves pay or breaks a plan unawares.

import { h, redraw } from "../core/dom.js";
import { messageOf } from "../core/errors.js";
import { tr, trc, trn } from "../core/language.js";
import { unique } from "../core/lists.js";
import { nameOf, records, vesselOf } from "../core/terminal.js";
import { clockSpan, dayName, fullDate, mondayOf, today } from "../core/time.js";
import { number } from "../core/words.js";
import { PAY_FIGURES } from "../staff/pay-figures.js";
import { button, loading, notice, spacer } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { dayInput, field } from "../ui/fields.js";
import { stackingTable } from "../ui/table.js";

// A date passes through other dates as it is typed, and a trial far in the past is dear.
const TYPING_MS = 350;

const hasConsequences = (trial) =>
  trial.past_pay?.length > 0 || trial.would_break === null || trial.would_break?.length > 0;

const shortTable = (...table) => h("div.table-frame.short", h("div.table-scroll", stackingTable(...table)));

function pastPay({ past_pay: rows = [], past_pay_count: count = rows.length }) {
  if (!rows.length) return null;
  const moved = ({ before, after }) =>
    Object.entries(PAY_FIGURES)
      .filter(([key]) => before[key] !== after[key])
      .map(([key, title]) => `${title} ${number(before[key] ?? 0)} → ${number(after[key] ?? 0)} h`);
  const columns = [
    { title: tr("Person"), cell: (row) => nameOf(row.employee) },
    { title: tr("Week of"), look: "whole", cell: (row) => fullDate(row.monday) },
    { title: trc("pay", "Changes"), cell: (row) => moved(row).join("; ") },
  ];
  return [
    notice("warn", [
      h("b", tr("Past pay would change.")),
      " ",
      trn(
        "{count} row of payroll, each a person's ended week, would have other figures.",
        "{count} rows of payroll, each a person's ended week, would have other figures.",
        count,
      ),
      count > rows.length && [" ", trn("The first is listed.", "The first {count} are listed.", rows.length)],
    ]),
    shortTable(tr("Past pay"), columns, rows),
  ];
}

function brokenShifts({ would_break: shifts }) {
  if (shifts === null) {
    return notice(
      "warn",
      tr("The approved shifts could not be checked just now. They will be, after saving."),
    );
  }
  if (!shifts?.length) return null;
  const columns = [
    { title: tr("Vessel"), cell: vesselOf },
    { title: tr("When"), look: "whole", cell: (shift) => `${dayName(shift.day)} ${clockSpan(shift)}` },
    { title: tr("Why"), cell: ({ flags }) => unique(flags.map(({ message }) => message)).map((text) => h("div", text)) },
  ];
  return [
    notice("warn", [
      h(
        "b",
        trn(
          "This would break {count} approved shift.",
          "This would break {count} approved shifts.",
          shifts.length,
        ),
      ),
      " ",
      tr("Nobody is taken off a team: such a shift is flagged until you mend it."),
    ]),
    shortTable(tr("Approved shifts that would break"), columns, shifts),
  ];
}

function consequences(trial) {
  if (hasConsequences(trial)) return [pastPay(trial), brokenShifts(trial)];
  return notice(
    "good",
    trial.would_break
      ? tr("With this, no past pay changes and no approved shift breaks.")
      : tr("With this, no past pay changes."),
  );
}

/** Save stays off until the consequences of the date in view are in view too. */
async function confirm({ title, summary, remark, start, send, tried }) {
  let saved = false;
  const from = start && dayInput(start, { required: true, oninput: () => preview(null, TYPING_MS) });
  const outcome = h("div.stack", { "aria-live": "polite" });
  const save = h("button.primary", { type: "submit" }, tr("Save"));
  let latest;

  async function preview(known, wait = 0) {
    const day = from?.value;
    const turn = Symbol();
    latest = turn;
    save.disabled = true;
    if (from && !from.validity.valid) return redraw(outcome);
    redraw(outcome, loading(tr("Checking what would change…")));
    await new Promise((resolve) => setTimeout(resolve, wait));
    if (latest !== turn) return;
    try {
      const trial = known ?? (await send(day, true));
      if (latest !== turn) return;
      redraw(outcome, remark?.(day), consequences(trial));
      Object.assign(save, {
        disabled: false,
        textContent: hasConsequences(trial) ? tr("Save anyway") : tr("Save"),
      });
    } catch (error) {
      if (latest === turn)
        redraw(
          outcome,
          notice(
            "bad",
            messageOf(error),
            button(tr("Try again"), () => preview()),
          ),
        );
    }
  }

  const onsubmit = () =>
    dialog.attempt(async () => {
      saved = await send(from?.value, false);
      dialog.close();
    });
  const dialog = openDialog(title, { wide: true, onsubmit });
  const question =
    from && field(tr("From when?"), from, tr("The days before it keep the terms that they had."));
  dialog.show(
    [summary, question && h("div.from-when", question), outcome],
    spacer(),
    button(tr("Cancel"), dialog.close),
    save,
  );
  preview(tried);
  await dialog.closed;
  return saved;
}

const sender = (path, body) => (from, dryRun) =>
  records.patch(dryRun ? `${path}?dry_run=true` : path, { ...body(from), from });

/**
 * Ask from when a change holds. `body(from)` is what to PATCH, and `remark(from)` more to say of that day.
 * Resolves to the saved record, or to false if the user thinks better of it.
 */
export function saveFromDate(path, body, { start = mondayOf(today()), ...words }) {
  return confirm({ ...words, start, send: sender(path, body) });
}

/** Likewise for a change that has no date. The user is asked only if there is something to warn of. */
export async function saveWithCare(path, body, words) {
  const send = sender(path, () => body);
  const tried = await send(undefined, true);
  return hasConsequences(tried) ? confirm({ ...words, send, tried }) : send(undefined, false);
}

/** Likewise, but the user is always asked. */
export function confirmWithCare(path, body, words) {
  return confirm({ ...words, send: sender(path, () => body) });
}
