// Line icons on a 16-unit grid. Each stands beside words, or in a control that has a label.

import { svg } from "../core/dom.js";

const RING = "M8 1.75a6.25 6.25 0 1 0 0 12.5a6.25 6.25 0 0 0 0-12.5";
const PATHS = {
  add: "M8 3v10M3 8h10",
  alert: "M8 2 1.5 13.5h13zM8 6.5v3M8 11.5v.01",
  approved: `${RING}M5.25 8.25l2 2 3.5-4`,
  back: "M10 3.5 5.5 8l4.5 4.5",
  barred: `${RING}M3.6 3.6l8.8 8.8`,
  bell: "M4 7a4 4 0 0 1 8 0v2.5l1.25 2H2.75L4 9.5zM6.75 13.75h2.5",
  calendar: "M2.5 3.5h11v10h-11zM2.5 6.5h11M5.5 2v3M10.5 2v3",
  check: "M3 8.5 6.5 12 13 4.5",
  clock: `${RING}M8 4.75V8h2.75`,
  close: "M4 4l8 8M12 4l-8 8",
  copy: "M5.5 5.5h8v8h-8zM10.5 3V2.5h-8v8H3",
  crucial: "M8 2l1.8 3.9 4.2.5-3.1 2.9.8 4.2L8 11.4l-3.7 2.1.8-4.2L2 6.4l4.2-.5z",
  down: "M4 6.25l4 4 4-4",
  download: "M8 2.5v8M4.75 7.25 8 10.5l3.25-3.25M2.5 13.5h11",
  edit: "M2.5 13.5l.75-3L11 2.75 13.25 5 5.5 12.75zM9.5 4.25l2.25 2.25",
  forward: "M6 3.5 10.5 8 6 12.5",
  globe: `${RING}M1.75 8h12.5M8 1.75c-3.5 3.5-3.5 9 0 12.5c3.5-3.5 3.5-9 0-12.5`,
  heart: "M8 13.5 2.9 8.4A3.1 3.1 0 0 1 8 4.6a3.1 3.1 0 0 1 5.1 3.8z",
  heavy: "M2.5 4h2v8h-2zM11.5 4h2v8h-2zM4.5 8h7M.75 8H2.5M13.5 8h1.75",
  history: `${RING}M8 4.75V8l2.25 1.5`,
  info: `${RING}M8 7.5V11M8 5v.01`,
  link: "M6.5 9.5l3-3M7 4.5l1-1a3.18 3.18 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3.18 3.18 0 0 1 3.5 8l1-1",
  more: "M2.75 7.75h.5v.5h-.5zM7.75 7.75h.5v.5h-.5zM12.75 7.75h.5v.5h-.5z",
  night: "M13.5 9.5A6 6 0 1 1 6.5 2.5a5 5 0 0 0 7 7",
  open: "M5 8h6",
  people:
    "M6 2.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M1.5 13.5a4.5 4 0 0 1 9 0M10.5 2.7a2.5 2.5 0 0 1 0 4.6M12 9.9a4 4 0 0 1 2.5 3.6",
  pin: "M5.5 2h5M6.5 2v4L4 9.5h8L9.5 6V2M8 9.5V14",
  print: "M4.5 5.5v-3h7v3M4.5 11.5H2v-6h12v6h-2.5M4.5 9h7v4.5h-7z",
  priority: "M4 8l4-4 4 4M4 12l4-4 4 4",
  redo: "M10.5 3l3 3-3 3M13.5 6h-7a3.5 3.5 0 0 0 0 7H9",
  run: "M4.5 2.75v10.5L13 8z",
  ship: "M1.5 9h13l-2 4.5h-9zM4 9V5.5h8V9M7 5.5v-3h2v3",
  sick: "M6 2.5h4V6h3.5v4H10v3.5H6V10H2.5V6H6z",
  stop: "M4 4h8v8H4z",
  swap: "M10.5 2 13 4.5 10.5 7M13 4.5H3M5.5 9 3 11.5 5.5 14M3 11.5h10",
  trash: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9",
  undo: "M5.5 3l-3 3 3 3M2.5 6h7a3.5 3.5 0 0 1 0 7H7",
  up: "M4 9.75l4-4 4 4",
  upload: "M8 10.5v-8M4.75 5.75 8 2.5l3.25 3.25M2.5 13.5h11",
};

/** With a `label`, the icon speaks for itself to a screen reader and under the pointer. */
export function icon(name, label) {
  const meaning = label ? { role: "img", "aria-label": label } : { "aria-hidden": true };
  return svg(
    "svg.icon",
    { viewBox: "0 0 16 16", ...meaning },
    label && svg("title", label),
    svg("path", { d: PATHS[name] }),
  );
}
