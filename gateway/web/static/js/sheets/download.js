// Saving an export. It is fetched first, so that a refusal is told in words instead of saved as a file.

import { h } from "../core/dom.js";
import { language } from "../core/language.js";
import { records } from "../core/terminal.js";

const LINK_LIFETIME_MS = 60_000;

function fileName(disposition) {
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition);
  return encoded ? decodeURIComponent(encoded[1]) : /filename="?([^";]+)/.exec(disposition)[1];
}

export function saveFile(blob, name) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFETIME_MS);
}

/** The argument that asks for an export in the page's language. Without it, headings are the released English. */
export const PAGE_LANGUAGE = language === "en" ? null : { language };

export async function download(name, query) {
  const response = await records.file(`/exports/${name}`, query);
  saveFile(await response.blob(), fileName(response.headers.get("Content-Disposition")));
}
