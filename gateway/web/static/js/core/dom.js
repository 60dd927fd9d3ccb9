// Elements are built from nodes and text, never from markup, so a user's text stays text.

const SVG = "http://www.w3.org/2000/svg";
const PROPERTIES = new Set(["value", "checked", "indeterminate", "selected"]);

/** `h("button.primary", {onclick}, "Save")`. The attributes may be left out. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  return build(document.createElement(tag), classes, rest);
}

export function svg(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  return build(document.createElementNS(SVG, tag), classes, rest);
}

function build(element, classes, rest) {
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  const { class: more, ...others } = attributes;
  const names = [...classes, more].flat().filter(Boolean);
  if (names.length) element.setAttribute("class", names.join(" "));
  // Children come first, since a select's value needs its options.
  element.append(...nodes(rest));
  for (const [name, value] of Object.entries(others)) {
    if (value === undefined || value === null) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (PROPERTIES.has(name)) element[name] = value;
    else if (name.startsWith("aria-")) element.setAttribute(name, value);
    else if (value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  return element;
}

function nodes(children) {
  return children.flat(Infinity).filter((child) => child || child === 0);
}

/** Replace an element's content. The focus returns to the control with the same `data-key`. */
export function redraw(element, ...children) {
  const focused = element.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  const { scrollTop } = element;
  element.replaceChildren(...nodes(children));
  element.scrollTop = scrollTop;
  if (focused !== undefined && !element.contains(document.activeElement)) {
    findKey(element, focused)?.focus({ preventScroll: true });
  }
  return element;
}

export function findKey(element, key) {
  return element.querySelector(`[data-key="${CSS.escape(key)}"]`);
}

/** Focus a control, or the one that has been drawn in its place. */
export function refocus(control) {
  (control.isConnected ? control : findKey(document, control.dataset.key))?.focus();
}

let lastId = 0;

export function uniqueId() {
  lastId += 1;
  return `element-${lastId}`;
}

/** Let the arrow keys, Home and End move the focus among the matching controls inside an element. */
export function arrowKeys(element, selector) {
  element.addEventListener("keydown", (event) => {
    if (!event.target.matches(selector) || event.altKey) return;
    const items = [...element.querySelectorAll(selector)].filter((item) => !item.disabled);
    const at = items.indexOf(event.target);
    const moves = { ArrowDown: at + 1, ArrowRight: at + 1, ArrowUp: at - 1, ArrowLeft: at - 1 };
    const next = { ...moves, Home: 0, End: items.length - 1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    items[next]?.focus();
  });
  return element;
}
