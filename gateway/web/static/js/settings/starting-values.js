// A policy and holidays to start from, for a new terminal and in Settings.

import { api } from "../core/api.js";
import { h, redraw } from "../core/dom.js";
import { tr } from "../core/language.js";
import { terminal } from "../core/terminal.js";
import { notice } from "../ui/controls.js";
import { formDialog } from "../ui/dialog.js";
import { field, select } from "../ui/fields.js";
import { calendarFields, readCalendars } from "./calendar-fields.js";
import { savePolicy } from "./timeline.js";

/** `others` are choices that come before the sets. `read()` gives {policy, holiday_calendar}. */
async function chooser(others, chosenCalendar) {
  const [offer, calendars] = await Promise.all([api.get("/starting-values"), readCalendars()]);
  const set = select([...others, ...offer.items.map(({ id, name }) => [id, name])], null, {
    onchange: describe,
  });
  const chosen = () => offer.items.find(({ id }) => id === set.value);
  const calendar = calendarFields(calendars, chosenCalendar);
  const about = h("div.stack");

  function describe() {
    const { sources, country } = chosen() ?? {};
    if (country && calendar.read()?.country !== country) calendar.write({ country });
    const source = ({ source: name, says }) => h("li", h("b", `${name}: `), says);
    redraw(
      about,
      notice("warn", offer.warning),
      sources && h("ul.bullets.sources", { "aria-label": tr("Sources") }, sources.map(source)),
    );
  }

  describe();
  const read = () => ({
    policy: chosen()?.policy ?? { weights: offer.weights },
    holiday_calendar: calendar.read(),
  });
  return Object.assign(h("div.stack", field(tr("Starting values"), set), calendar, about), { read });
}

/** For the form of a new terminal: `read()` gives the keys to send with it. */
export const startingValues = () => chooser([["", tr("Quaycrew's plain defaults")]], null);

export async function applyStartingValues() {
  const content = await chooser([], terminal.holiday_calendar);
  function save() {
    const { policy, holiday_calendar: calendar } = content.read();
    const [now, next] = [terminal.holiday_calendar, calendar].map(
      (each) => `${each?.country} ${each?.region ?? ""}`,
    );
    return savePolicy(tr("Take the starting values"), () => policy, {
      more: now === next ? {} : { holiday_calendar: calendar },
    });
  }
  return formDialog({ title: tr("Starting values"), submit: tr("Continue"), wide: true, content, save });
}
