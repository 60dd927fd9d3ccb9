// An import's questions, faults and notes, each with the controls that settle it.

import { h } from "../core/dom.js";
import { tr } from "../core/language.js";
import { terminal } from "../core/terminal.js";
import { capitalized } from "../core/words.js";
import { button, notice } from "../ui/controls.js";
import { select, textInput } from "../ui/fields.js";
import { isRepeatable, meaningOf, partsOf } from "./answers.js";
import { SHEETS } from "./kinds.js";

const typed = (label, attributes) => () =>
  textInput("", {
    placeholder: label,
    size: label.length,
    required: true,
    class: "small",
    "aria-label": label,
    ...attributes,
  });
const chosen = (label, choices) => () =>
  select([["", label], ...choices()], "", { required: true, class: "small", "aria-label": label });
const people = () => [...terminal.people.values()].map(({ id, name }) => [id, name ? `${name} (${id})` : id]);

// The parts of a choice that are left for the user to fill in, with the control for each.
const BLANKS = {
  encoding: { NAME: typed(tr("Another encoding, if wrong")) },
  rename: { HEADING: typed(tr("Heading in the file")), MEANING: typed(tr("Means, such as id or start")) },
  skill_level: { N: typed(tr("Least level that counts")) },
  worksheet: { KIND: chosen(tr("What it holds"), () => SHEETS), NAME: typed(tr("Worksheet's name")) },
  code: { "HH:MM-HH:MM": typed(tr("Times, like 06:00-14:00")) },
  month: { "YYYY-MM": typed(tr("Month, like 2027-06"), { pattern: "\\d{4}-\\d\\d(-\\d\\d)?" }) },
  person: { ID: () => (terminal.people.size ? chosen(tr("Who is it?"), people) : typed(tr("Their id")))() },
};

function control(option, choice, settle) {
  const isPair = isRepeatable(option) && option !== "ignore_column";
  const parts = isPair ? partsOf([option, choice]) : [choice];
  const blanks = parts.map((part) => new Map(Object.entries(BLANKS[option] ?? {})).get(part)?.());
  if (!blanks.some(Boolean))
    return button(meaningOf([option, choice]), () => settle([option, choice]), { look: "small" });
  const onsubmit = (event) => {
    event.preventDefault();
    settle([option, parts.map((part, index) => blanks[index]?.value.trim() ?? part).join("=")]);
  };
  return h("form.row.wrap", { onsubmit }, blanks, h("button.small", { type: "submit" }, tr("Use")));
}

function controls({ remedies }, settle) {
  const all = remedies.flatMap(({ option, choices }) => choices.map((one) => control(option, one, settle)));
  return all.length > 0 && h("div.row.wrap.remedies", all);
}

/** The sheet as a spreadsheet program shows it, with the cell in question marked. */
function excerpt({ cells, row, column }) {
  const isMeant = (number, letters) => number === row && (column ?? letters) === letters;
  const line = ({ row: number, texts }) =>
    h(
      "tr",
      h("th", { scope: "row" }, number),
      texts.map((text, index) => h("td", { class: isMeant(number, cells.columns[index]) && "meant" }, text)),
    );
  const letters = cells.columns.map((name) => h("th", { scope: "col" }, name));
  const table = h("table", h("thead", h("tr", h("td"), letters)), h("tbody", cells.rows.map(line)));
  return h("div.excerpt", { tabindex: 0, role: "group", "aria-label": tr("The sheet's cells") }, table);
}

/** A fault that an answer can settle is a question. The others are to be mended in the file. */
export function faultCards(findings, settle) {
  return findings.map((finding) =>
    h(
      "section.card.question",
      { class: !finding.option && "fault", "aria-label": finding.place },
      h("div", h("p.soft", finding.place), h("h3", capitalized(finding.text)), controls(finding, settle)),
      finding.cells && excerpt(finding),
    ),
  );
}

export function noteNotices(tone, notes, settle) {
  return notes.map((note) => notice(tone, [`${note.place}: ${note.text}`, controls(note, settle)]));
}
