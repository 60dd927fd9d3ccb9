// For a shift, a day or all work ahead: whom to ring, who was told, and who has confirmed.

import { h, redraw } from "../core/dom.js";
import { tr, trc, trn } from "../core/language.js";
import { groupBy } from "../core/lists.js";
import { keepLooking } from "../core/polling.js";
import { goTo } from "../core/route.js";
import { nameOf, openingDay, records, refreshTerminal } from "../core/terminal.js";
import { clockSpan, isDay } from "../core/time.js";
import { compare, matcher, number } from "../core/words.js";
import { board } from "../plan/board.js";
import { badge, button, card, emptyState, iconButton, pageHead, searchBox, spacer } from "../ui/controls.js";
import { dayPicker } from "../ui/date-pickers.js";
import { formDialog } from "../ui/dialog.js";
import { select } from "../ui/fields.js";
import { personLabel, phoneLink } from "../ui/people.js";
import { fateWords, isMisled, seatWords } from "./words.js";

const [DAY_LOOK_MS, ALL_LOOK_MS] = [4000, 30_000];
const [MOST_PEOPLE, MOST_AT_ONCE] = [200, 2000];
const ALL_AHEAD = "\n";

function newsLine(posting) {
  const isChanged = posting.state === "ring" && posting.known && !posting.known.cancelled;
  const mark = posting.seat.cancelled
    ? badge("bad", trc("own shift", "Cancelled"))
    : isChanged && badge("warn", trc("own shift", "Changed"));
  return h("p", mark && [mark, " "], seatWords(posting.seat), " ", h("small", fateWords(posting)));
}

function personLine(postings, set) {
  const { employee, state } = postings[0];
  const name = nameOf(employee);
  const step = (label, named, to) =>
    button(label, () => set(postings, to), { look: "small", key: `${to} ${employee}`, "aria-label": named });
  return h(
    "li",
    h("b", personLabel(employee)),
    h("span.number", phoneLink(postings[0].phone) || h("span.soft", tr("No number"))),
    h("div.notice-text", postings.map(newsLine)),
    h(
      "div.row",
      state === "ring" && step(trc("crew action", "Told"), tr("{name} was told", { name }), "told"),
      ["ring", "told"].includes(state) &&
        step(trc("crew action", "Confirmed"), tr("{name} has confirmed", { name }), "confirmed"),
      ["told", "confirmed"].includes(state) &&
        iconButton("undo", tr("Ring {name} again", { name }), () => set(postings, "ring")),
    ),
  );
}

/** Those who would come at the wrong time, or for nothing, are rung first. */
function inOrder(people) {
  const isUrgent = (postings) => postings.some((row) => isMisled(row) || (row.state === "ring" && row.seat.cancelled));
  return people.sort(
    (a, b) =>
      isUrgent(b) - isUrgent(a) ||
      compare(a[0].seat.start, b[0].seat.start) ||
      compare(nameOf(a[0].employee), nameOf(b[0].employee)),
  );
}

function group(tone, title, postings, set, action) {
  const people = inOrder([...groupBy(postings, (row) => row.employee).values()]);
  const unlisted = people.length - MOST_PEOPLE;
  const list = h(
    "ul.attention.crew",
    people.slice(0, MOST_PEOPLE).map((theirs) => personLine(theirs, set)),
    unlisted > 0 && h("li.soft", trn("And {count} more.", "And {count} more.", unlisted)),
  );
  return people.length > 0 && card(title, [action, badge(tone, number(people.length))], list);
}

function groups(postings, set) {
  const inState = (state) => postings.filter((row) => row.state === state);
  const toRing = inState("ring").filter((row) => !row.ended);
  const allTold = () =>
    formDialog({
      title: tr("Has everyone on this list been told?"),
      content: h("p", tr("Say so once they have had it on paper or by word. Later changes bring them back here.")),
      submit: tr("All were told"),
      save: () => set(toRing, "told"),
    });
  return [
    group("bad", tr("To ring"), toRing, set, button(tr("All were told…"), allTold, { look: "small" })),
    group("info", tr("Told, not confirmed"), inState("told"), set),
    group("good", trc("crew group", "Confirmed"), inState("confirmed"), set),
    group("plain", tr("Absent at that time"), inState("away"), set),
    group("plain", tr("Over, with no record of telling"), inState("ring").filter((row) => row.ended), set),
  ].filter(Boolean);
}

function scopeSelect(day, chosen, postings) {
  const shifts = [...groupBy(postings, (row) => row.shift)].map(([id, rows]) => {
    const { seat } = rows.find((row) => !row.seat.cancelled) ?? rows[0];
    return [id, `${seat.vessel || id} ${clockSpan(seat)}`];
  });
  const choices = [[ALL_AHEAD, tr("All work ahead")], ["", tr("The whole day")], ...(chosen === ALL_AHEAD ? [] : shifts)];
  const onchange = ({ target: { value } }) =>
    goTo("crew", value === ALL_AHEAD ? { ahead: "all" } : { day, shift: value || null });
  return select(choices, chosen, { "aria-label": tr("Shift"), "data-key": "shift", onchange });
}

export async function whoKnowsView(switcher, query, signal) {
  const day = isDay(query.day) ? query.day : (board.day ?? openingDay());
  const list = h("div.stack");
  let answer = null;
  let search = "";

  function draw() {
    const matches = matcher(search);
    const isWanted = (row) =>
      (!query.shift || row.shift === query.shift) && matches(`${nameOf(row.employee)} ${row.employee}`);
    const cards = groups(answer.items.filter(isWanted), set);
    const nothing = search
      ? h("p.nothing", tr("Nothing matches the search."))
      : emptyState(tr("Nobody to tell"), tr("People appear here once their team is approved."));
    const silent = tr("No notices are sent by e-mail or to phones. Whoever runs Quaycrew can turn them on.");
    redraw(list, cards.length ? cards : nothing, !answer.channels.length && h("p.soft", silent));
  }

  async function read() {
    const fresh = await records.get("/who-knows", query.ahead ? {} : { from: day, to: day });
    if (JSON.stringify(fresh) === JSON.stringify(answer)) return;
    await refreshTerminal(false);
    answer = fresh;
    draw();
  }

  async function set(postings, state) {
    const items = postings.map(({ key, edition }) => ({ key, edition }));
    try {
      while (items.length) await records.post("/who-knows", { items: items.splice(0, MOST_AT_ONCE), state });
    } finally {
      await read();
    }
  }

  await read();
  const lookAgain = async () => document.querySelector("dialog[open]") || read();
  keepLooking(query.ahead ? ALL_LOOK_MS : DAY_LOOK_MS, lookAgain, signal);
  const find = (text) => {
    search = text;
    draw();
  };
  const head = pageHead(
    trc("page", "Crew"),
    switcher,
    !query.ahead && dayPicker(day, (other) => goTo("crew", { day: other })),
    scopeSelect(day, query.ahead ? ALL_AHEAD : (query.shift ?? ""), answer.items),
    spacer(),
    searchBox(tr("Find a person"), find),
  );
  return h("div.page.narrow", head, list);
}
