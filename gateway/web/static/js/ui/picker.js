// Choose one of many by typing. Only the first matches are drawn, so a long list stays quick.

import { h, redraw, uniqueId } from "../core/dom.js";
import { Refusal } from "../core/errors.js";
import { tr } from "../core/language.js";
import { matcher } from "../core/words.js";

const MOST_SHOWN = 50;

/** An option is {id, name, note}. `read()` gives the chosen id, and a "choice" event tells of a new one. */
export function picker(options, placeholder) {
  const list = h("ul", { id: uniqueId(), role: "listbox", "aria-label": tr("Matches"), tabindex: -1 });
  const combobox = { role: "combobox", "aria-expanded": true, "aria-controls": list.id, autocomplete: "off" };
  const input = h("input", { type: "text", placeholder, oninput: filter, onkeydown: move, ...combobox });
  let shown = [];
  let chosen = -1;

  function choose(index) {
    chosen = index;
    [...list.children].forEach((item, place) => item.setAttribute("aria-selected", place === index));
    input.setAttribute("aria-activedescendant", list.children[index]?.id ?? "");
    list.children[index]?.scrollIntoView({ block: "nearest" });
    input.dispatchEvent(new CustomEvent("choice", { bubbles: true, detail: shown[index]?.id }));
  }

  function filter() {
    const matches = matcher(input.value);
    shown = options.filter(({ id, name }) => matches(`${name} ${id}`)).slice(0, MOST_SHOWN);
    const item = ({ name, note }, index) =>
      h("li", { id: uniqueId(), role: "option", onclick: () => choose(index) }, name, h("small.clip", note));
    redraw(list, shown.map(item));
    const exact = shown.findIndex(({ id, name }) => [id, name].includes(input.value.trim()));
    choose(input.value && shown.length ? Math.max(0, exact) : -1);
  }

  function move(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !shown.length) return;
    event.preventDefault();
    choose(Math.min(shown.length - 1, Math.max(0, chosen + step)));
  }

  function read() {
    if (chosen < 0) throw new Refusal(tr("Choose someone from the list."));
    return shown[chosen].id;
  }

  filter();
  return Object.assign(h("div.picker", input, list), { read });
}
