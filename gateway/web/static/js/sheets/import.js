// Import by upload: choose files, see what they would change, then save all of it or nothing.

import { h, redraw } from "../core/dom.js";
import { messageOf } from "../core/errors.js";
import { tr, trn } from "../core/language.js";
import { pageLink } from "../core/route.js";
import { records } from "../core/terminal.js";
import {
  button,
  card,
  emptyState,
  iconButton,
  linkButton,
  loading,
  notice,
  pageHead,
} from "../ui/controls.js";
import { field } from "../ui/fields.js";
import { replaces } from "./answers.js";
import { download, PAGE_LANGUAGE } from "./download.js";
import { faultCards, noteNotices } from "./import-findings.js";
import { changeCount, mendingCard, pastPayNotice, previewTables } from "./import-preview.js";
import { SHEETS } from "./kinds.js";
import { answerChips, rememberedCard } from "./remembered.js";

const WORKBOOK = ["workbook", tr("Or one workbook"), tr("An Excel file with a worksheet for each kind.")];
const FORMATS = ".xlsx,.xlsm,.xls,.xlsb,.ods,.csv,.tsv,.txt";
// These answers are about the files in hand, and must not settle a question about the next ones.
const FOR_ONE_FILE = new Set(["month", "conflicts"]);

function fileField([name, title, about], onchange) {
  const input = h("input.spacer", { type: "file", name, accept: FORMATS, onchange });
  const clear = () => {
    input.value = "";
    input.dispatchEvent(new Event("change"));
  };
  const remove = iconButton("close", tr("Remove the file for {kind}", { kind: title }), clear, {
    look: "quiet square small",
    hidden: true,
  });
  input.addEventListener("change", () => (remove.hidden = !input.value));
  // A browser tells of no change when the same file, mended, is chosen again.
  input.addEventListener("click", () => input.value && clear());
  const template = () => download("template", { kind: name === "workbook" ? null : name, ...PAGE_LANGUAGE });
  const link = button(tr("Template"), template, {
    look: "link",
    "aria-label": tr("Template: {kind}", { kind: title }),
  });
  return field(title, h("div.row", input, remove), [about, " ", link]);
}

export function page() {
  const form = h(
    "form.card-body.stack",
    [...SHEETS, WORKBOOK].map((kind) => fileField(kind, readOtherFiles)),
  );
  const outcome = h("div.stack.import-outcome", { "aria-live": "polite" });
  const remembered = rememberedCard(preview);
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

  function readOtherFiles() {
    return setOptions(options.filter(([name]) => !FOR_ONE_FILE.has(name)));
  }

  async function settle(answer) {
    await setOptions([...options.filter((other) => !replaces(answer, other)), answer]);
    outcome.querySelector(".question :is(input, select, button), .primary")?.focus();
  }

  function chosenOptions() {
    const chips = answerChips(options, (answer) => setOptions(options.filter((other) => other !== answer)));
    return options.length > 0 && h("div.row.wrap", h("span.soft", tr("Read with")), chips);
  }

  function showRefusal(error) {
    const { findings, notes = [] } = error.details ?? {};
    const again = button(tr("Read again"), preview, { look: "small" });
    redraw(
      outcome,
      findings
        ? h(
            "h2",
            trn(
              "Nothing is imported yet: {count} thing to settle",
              "Nothing is imported yet: {count} things to settle",
              findings.length,
            ),
          )
        : notice("bad", messageOf(error), again),
      chosenOptions(),
      faultCards(findings ?? [], settle),
      noteNotices("info", notes, settle),
    );
  }

  async function save({ revision }) {
    const saved = await records.post("/imports", upload([["revision", revision]])).catch(showRefusal);
    if (!saved) return;
    form.reset();
    for (const remove of form.querySelectorAll(".square")) remove.hidden = true;
    options = [];
    remembered.reload();
    const planning = linkButton(tr("Go to planning"), pageLink("plan"), { look: "primary" });
    const cover = linkButton(tr("See absences"), pageLink("absences"), { look: "small" });
    redraw(
      outcome,
      notice(
        "good",
        trn(
          "Imported: {count} record added or changed.",
          "Imported: {count} records added or changed.",
          changeCount(saved),
        ),
        planning,
      ),
      saved.hits.length > 0 &&
        notice("warn", tr("Some of these absences fall on approved shifts, which need cover."), cover),
      mendingCard(saved),
    );
    planning.focus();
  }

  async function preview() {
    const turn = ++latest;
    const body = upload();
    if (!body) return redraw(outcome, invitation());
    redraw(outcome, loading(tr("Reading…")));
    try {
      const found = await records.post("/imports/preview", body);
      if (turn !== latest) return null;
      const count = changeCount(found);
      const label = count
        ? trn("Import {count} record", "Import {count} records", count)
        : tr("Keep these answers");
      const confirm = button(label, () => save(found), {
        look: "primary",
        symbol: "upload",
      });
      return redraw(
        outcome,
        notice(
          "info",
          count
            ? tr("This is a preview. Nothing is saved until you import.")
            : tr("All of this is on record already."),
          (count > 0 || options.length > 0) && confirm,
        ),
        chosenOptions(),
        pastPayNotice(found),
        mendingCard(found),
        noteNotices("warn", found.notes, settle),
        previewTables(found),
      );
    } catch (error) {
      return turn === latest && showRefusal(error);
    }
  }

  return h(
    "div.page",
    pageHead(tr("Import")),
    h(
      "div.importing",
      h("div.stack", card(tr("Files"), null, form), remembered),
      redraw(outcome, invitation()),
    ),
  );
}

function invitation() {
  const text = tr(
    "Lists or grids of days, in CSV, Excel or OpenDocument files. You are asked about whatever is unclear, and see what would change before anything is saved. An import adds and updates, and never deletes.",
  );
  return h("div.card", emptyState(tr("Choose one file or several"), text));
}
