// The address after "#" names the page and what it shows, so every view can be reloaded and shared.

import { address } from "./http.js";

export function currentRoute() {
  const [page, query] = location.hash.replace(/^#\/?/, "").split("?");
  return { page, query: Object.fromEntries(new URLSearchParams(query)) };
}

export const pageLink = (page, query) => address(`#/${page}`, query);

export function goTo(page, query) {
  location.hash = pageLink(page, query);
}

/** Keep the address in step with a page that has changed what it shows. */
export function noteRoute(page, query) {
  if (currentRoute().page === page) history.replaceState(null, "", pageLink(page, query));
}
