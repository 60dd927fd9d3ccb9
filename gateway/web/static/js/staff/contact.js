// How to reach a person. A viewer is sent none of it.

import { languageNames, tr, trc } from "../core/language.js";
import { field, fieldRow, select, textInput, textOrNull } from "../ui/fields.js";

/** `read()` gives the record's three fields. The gateway judges them, and answers in the page's language. */
export function contactFields(person) {
  const phone = textInput(person?.phone, { type: "tel" });
  const email = textInput(person?.email, { inputmode: "email", autocapitalize: "off", spellcheck: "false" });
  const language = select([["", trc("language", "Not set")], ...Object.entries(languageNames)], person?.language);
  const read = () => ({ phone: textOrNull(phone), email: textOrNull(email), language: language.value || null });
  const row = fieldRow(
    field(tr("Phone"), phone, tr("With the country's code, such as +39.")),
    field(tr("E-mail"), email),
    field(tr("Language"), language, tr("Of their page and notices.")),
  );
  return Object.assign(row, { read });
}
