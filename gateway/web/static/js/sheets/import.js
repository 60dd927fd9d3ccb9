// Import by upload: choose files, see what they would change, then save all of it or nothing.

import { h, redraw } from "../core/dom.js";
import { messageOf } from "../core/errors.js";
import { pageLink } from "../core/route.js";
import { records } from "../core/terminal.js";
import { counted } from "../core/words.js";
import {
  button,
  card,
  chip,
  emptyState,
  iconButton,
  linkButton,
  loading,
  notice,
  pageHead,
} from "../ui/controls.js";
import { field } from "../ui/fields.js";
import { download } from "./download.js";
import { findingNotices } from "./import-findings.js";
import { changeCount, previewTables } from "./import-preview.js";
import { SHEETS } from "./kinds.js";

const WORKBOOK = ["workbook", "Or one workbook", "An Excel file with a worksheet for each kind."];
const REPEATABLE = new Set(["worksheet", "rename", "ignore_column"]);

function fileField([name, title, about], onchange) {
  const input = h("input.spacer", { type: "file", name, accept: ".xlsx,.xlsm,.csv,.tsv,.txt", onchange });
  const clear = () => {
    input.value = "";
    input.dispatchEvent(new Event("change"));
  };
  const remove = iconButton("close", `Remove the file for ${title}`, clear, {
    look: "quiet square small",
    hidden: true,
  });
  input.addEventListener("change", () => (remove.hidden = !input.value));
  // A browser tells of no change when the same file, mended, is chosen again.
  input.addEventListener("click", () => input.value && clear());
  const template = () => download("template", { kind: name === "workbook" ? null : name });
  const link = button("Template", template, { look: "link", "aria-label": `Template: ${title}` });
  return field(title, h("div.row", input, remove), [about, " ", link]);
}

export function page() {
  const form = h(
    "form.card-body.stack",
    [...SHEETS, WORKBOOK].map((kind) => fileField(kind, preview)),
  );
  const outcome = h("div.stack.import-outcome", { "aria-live": "polite" });
  let options = [];
  let latest = 0;

  function upload(more = []) {
    const body = new FormData();
    const files = [...new FormData(form)].filter(([, file]) => file.name);
    for (const [name, value] of [...files, ...options, ...more]) body.append(name, value);
    return files.length ? body : null;
  }

  function setOptions(chosen) {
    options = chosen;
    return preview();
  }

  const settle = (name, value) =>
    setOptions([...options.filter(([other]) => other !== name || REPEATABLE.has(name)), [name, value]]);

  function chosenOptions() {
    const optionChip = (option) => {
      const words = `${option[0].replaceAll("_", " ")}: ${option[1]}`;
      return chip(words, `Take back ${words}`, () => setOptions(options.filter((other) => other !== option)));
    };
    return options.length > 0 && h("div.row.wrap", h("span.soft", "Read with"), options.map(optionChip));
  }

  function showRefusal(error) {
    const { findings, notes = [] } = error.details ?? {};
    const again = button("Read again", preview, { look: "small" });
    redraw(
      outcome,
      findings
        ? h("h2", `Nothing is imported yet: ${counted(findings.length, "thing")} to settle`)
        : notice("bad", messageOf(error), again),
      chosenOptions(),
      findingNotices("bad", findings ?? [], settle),
      findingNotices("info", notes, settle),
    );
  }

  async function save({ revision }) {
    const saved = await records.post("/imports", upload([["revision", revision]])).catch(showRefusal);
    if (!saved) return;
    form.reset();
    for (const remove of form.querySelectorAll(".square")) remove.hidden = true;
    options = [];
    const planning = linkButton("Go to planning", pageLink("plan"), { look: "primary" });
    const cover = linkButton("See absences", pageLink("absences"), { look: "small" });
    redraw(
      outcome,
      notice("good", `Imported: ${counted(changeCount(saved), "record")} added or changed.`, planning),
      saved.hits.length > 0 &&
        notice("warn", "Some of these absences fall on approved shifts, which need cover.", cover),
    );
    planning.focus();
  }

  async function preview() {
    const turn = ++latest;
    const body = upload();
    if (!body) return redraw(outcome, invitation());
    redraw(outcome, loading("Reading…"));
    try {
      const found = await records.post("/imports/preview", body);
      if (turn !== latest) return null;
      const count = changeCount(found);
      const confirm = button(`Import ${counted(count, "record")}`, () => save(found), {
        look: "primary",
        symbol: "upload",
      });
      return redraw(
        outcome,
        notice(
          "info",
          count
            ? "This is a preview. Nothing is saved until you import."
            : "All of this is on record already.",
          count > 0 && confirm,
        ),
        chosenOptions(),
        findingNotices("warn", found.notes, settle),
        previewTables(found),
      );
    } catch (error) {
      return turn === latest && showRefusal(error);
    }
  }

  return h(
    "div.page",
    pageHead("Import"),
    h("div.importing", card("Files", null, form), redraw(outcome, invitation())),
  );
}

function invitation() {
  const text =
    "CSV or Excel, with English or Italian headings. You see what would change before anything is saved. An import adds and updates, and never deletes.";
  return h("div.card", emptyState("Choose one file or several", text));
}
