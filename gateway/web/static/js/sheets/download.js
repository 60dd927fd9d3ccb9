// Saving an export. It is fetched first, so that a refusal is told in words instead of saved as a file.

import { h } from "../core/dom.js";
import { records } from "../core/terminal.js";

const LINK_LIFETIME_MS = 60_000;

function fileName(disposition) {
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(disposition);
  return encoded ? decodeURIComponent(encoded[1]) : /filename="?([^";]+)/.exec(disposition)[1];
}

export async function download(name, query) {
  const response = await records.file(`/exports/${name}`, query);
  const href = URL.createObjectURL(await response.blob());
  h("a", { href, download: fileName(response.headers.get("Content-Disposition")) }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFETIME_MS);
}
