// The language switch, for the user menu and the sign-in page.

import { h } from "../core/dom.js";
import { language, languageNames, switchLanguage, tr } from "../core/language.js";

/** As menu items. Each is named in its own words, for a reader who is lost in this one. */
export const otherLanguages = Object.entries(languageNames)
  .filter(([code]) => code !== language)
  .map(([code, name]) => ({
    label: h("span", { lang: code }, name),
    symbol: "globe",
    action: () => switchLanguage(code),
  }));

export const translationNote = language !== "en" && tr("This translation was made by an AI model.");
