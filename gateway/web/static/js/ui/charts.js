// SVG charts. Every bar carries its figure, and a second series differs in pattern as well as in colour.

import { h, svg, uniqueId } from "../core/dom.js";
import { number } from "../core/words.js";

const WIDTH = 520;
const COLUMNS = { height: 160, top: 18, bottom: 22, widest: 44, mostLabels: 10, mostFigures: 18 };
const BARS = { label: 130, row: 21, figure: 90, longestLabel: 22 };

function frame(label, height, series, draw) {
  const hatch = uniqueId();
  const pattern = svg(
    "pattern",
    { id: hatch, width: 5, height: 5, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" },
    svg("rect.hatch-ground", { width: 5, height: 5 }),
    svg("rect.hatch-line", { width: 1.5, height: 5 }),
  );
  const bar = (index, box, title) =>
    svg(
      "rect",
      { class: !index && "bar", fill: index ? `url(#${hatch})` : null, rx: 2, ...box },
      svg("title", title),
    );
  const key = (name, index) =>
    h("span", svg("svg.swatch", bar(index, { width: 12, height: 12 }, name)), name);
  const picture = { viewBox: `0 0 ${WIDTH} ${height}`, role: "img", "aria-label": label };
  return h(
    "figure.chart",
    svg("svg.plot", picture, svg("defs", pattern), draw(bar)),
    series.length > 1 && h("figcaption", series.map(key)),
  );
}

function spoken(title, series, points) {
  const figures = ({ values }) =>
    values.map((value, index) => `${series[index]} ${number(value)}`).join(", ");
  return `${title}. ${points.map((point) => `${point.label}: ${figures(point)}`).join("; ")}`;
}

/** `series` are names; a point is {label, values}, with a value for each series. */
export function columnChart(title, series, points) {
  const { height, top, bottom, widest, mostLabels, mostFigures } = COLUMNS;
  const floor = height - bottom;
  const most = Math.max(1, ...points.flatMap((point) => point.values));
  const slot = WIDTH / points.length;
  const width = Math.min(widest, (slot * 0.8) / series.length);
  const labelEvery = Math.ceil(points.length / mostLabels);
  const crowded = points.length * series.length > mostFigures;

  const column = (bar, point, middle) => (value, index) => {
    const x = middle + (index - series.length / 2) * width;
    const tall = ((floor - top) * value) / most;
    const box = { x: x + 0.5, y: floor - tall, width: width - 1, height: tall };
    const figure = svg("text.figure", { x: x + width / 2, y: floor - tall - 4 }, number(Math.round(value)));
    return [bar(index, box, `${point.label}: ${number(value)}`), (!crowded || value === most) && figure];
  };
  return frame(spoken(title, series, points), height, series, (bar) => [
    points.map((point, place) => {
      const middle = slot * (place + 0.5);
      const label = place % labelEvery === 0 && svg("text.tick", { x: middle, y: height - 6 }, point.label);
      return [point.values.map(column(bar, point, middle)), label];
    }),
    svg("line.axis", { x1: 0, x2: WIDTH, y1: floor, y2: floor }),
  ]);
}

/** Like `columnChart`, lying down, for long names. A point may have a `note` to follow its first figure. */
export function barChart(title, series, points) {
  const { label, row, figure, longestLabel } = BARS;
  const most = Math.max(1, ...points.flatMap((point) => point.values));
  const band = row + (series.length - 1) * 10;
  const thick = (band - 7) / series.length;
  const shorten = (text) => (text.length > longestLabel ? `${text.slice(0, longestLabel - 1)}…` : text);
  const height = points.length * band;

  return frame(spoken(title, series, points), height, series, (bar) => [
    points.map((point, place) => [
      svg("text.name", { x: label - 8, y: (place + 0.5) * band + 4 }, shorten(point.label)),
      point.values.map((value, index) => {
        const width = ((WIDTH - label - figure) * value) / most;
        const y = place * band + 3.5 + index * thick;
        const text = [number(value), !index && point.note].filter(Boolean).join(" ");
        return [
          bar(index, { x: label, y, width, height: thick - 1 }, `${point.label}: ${number(value)}`),
          svg("text.figure.after", { x: label + width + 5, y: y + thick / 2 + 3.5 }, text),
        ];
      }),
    ]),
    svg("line.axis", { x1: label, x2: label, y1: 0, y2: height }),
  ]);
}
