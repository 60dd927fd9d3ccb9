// SVG charts. Every bar carries its figure, and a second series differs in pattern as well as in colour.

import { h, svg, uniqueId } from "../core/dom.js";
import { tr } from "../core/language.js";
import { number } from "../core/words.js";

const WIDTH = 520;
const COLUMNS = { height: 160, top: 18, bottom: 22, widest: 44, mostLabels: 10, mostFigures: 18 };
const BARS = { label: 130, row: 21, figure: 90, longestLabel: 22 };
const DOTS = { height: 84, top: 16, floor: 66, margin: 32, radius: 3.5, mostSteps: 7 };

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

const rangeWords = ({ p10, p50, p90 }) => tr("{p10} to {p90}, middle {p50}", { p10, p50, p90 });

/** A floating column from `p10` to `p90` for each point {label, p10, p50, p90}, with a line at `p50`. */
export function rangeChart(title, points) {
  const { height, top, bottom, widest, mostLabels, mostFigures } = COLUMNS;
  const floor = height - bottom;
  const most = Math.max(1, ...points.map(({ p90 }) => p90));
  const level = (value) => floor - ((floor - top) * value) / most;
  const slot = WIDTH / points.length;
  const width = Math.min(widest, slot * 0.6);
  const labelEvery = Math.ceil(points.length / mostLabels);
  const column = (point, place) => {
    const { label, p10, p50, p90 } = point;
    const middle = slot * (place + 0.5);
    const x = middle - width / 2;
    const ends = [...new Set([p10, p90].map((value) => number(Math.round(value))))].join("–");
    return [
      svg(
        "rect.band",
        { x, width, y: level(p90), height: level(p10) - level(p90), rx: 2 },
        svg("title", `${label}: ${rangeWords(point)}`),
      ),
      svg("line.middle", { x1: x, x2: x + width, y1: level(p50), y2: level(p50) }),
      (2 * points.length <= mostFigures || p90 === most) &&
        svg("text.figure", { x: middle, y: level(p90) - 5 }, ends),
      place % labelEvery === 0 && svg("text.tick", { x: middle, y: height - 6 }, label),
    ];
  };
  const words = `${title}. ${points.map((point) => `${point.label}: ${rangeWords(point)}`).join("; ")}`;
  return frame(words, height, [], () => [
    svg("line.axis", { x1: 0, x2: WIDTH, y1: floor, y2: floor }),
    points.map(column),
  ]);
}

/** The least of 1, 2, 5, 10, 20 and so on that is no smaller. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return [1, 2, 5, 10].find((factor) => factor * power >= least) * power;
}

/** A dot for each of the `values` on one scale, over their `range`. `mark` is {label, value}, or nothing. */
export function dotChart(title, values, range, mark) {
  const { height, floor, top, margin, radius, mostSteps } = DOTS;
  const highest = Math.max(1, ...values, mark?.value ?? 0);
  const step = roundStep(highest / mostSteps);
  const steps = Math.ceil(highest / step);
  const most = steps * step;
  const along = (value) => margin + ((WIDTH - 2 * margin) * value) / most;
  // Dots that would cover each other are piled up, and closer together if a pile is tall.
  const piles = Map.groupBy(values, (value) => Math.round(along(value) / (2 * radius)));
  const tallest = Math.max(...[...piles.values()].map((pile) => pile.length));
  const rise = Math.min(2 * radius + 1, (floor - top - 2 * radius - 2) / tallest);
  const dot = (value, place) =>
    svg(
      "circle.bar",
      { cx: along(value), cy: floor - radius - 2 - place * rise, r: radius },
      svg("title", number(value)),
    );
  const upright = (look, value) => svg(look, { x1: along(value), x2: along(value), y1: top, y2: floor });
  const tick = (value) => svg("text.tick", { x: along(value), y: height - 4 }, number(value));
  const [left, right] = [along(range.p10), along(range.p90)];
  return frame(`${title}: ${rangeWords(range)}`, height, [], () => [
    svg("rect.band", { x: left, width: right - left, y: top, height: floor - top }),
    upright("line.middle", range.p50),
    mark && upright("line.mark", mark.value),
    mark && svg("text.tick", { x: along(mark.value), y: top - 5 }, mark.label),
    [...piles.values()].map((pile) => pile.map(dot)),
    svg("line.axis", { x1: margin, x2: WIDTH - margin, y1: floor, y2: floor }),
    Array.from({ length: steps + 1 }, (_, place) => tick(place * step)),
  ]);
}
