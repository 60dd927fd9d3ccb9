// Reaching the crew: who knows of their work, and the links to their pages.

import { tr } from "../core/language.js";
import { goTo } from "../core/route.js";
import { segments } from "../ui/controls.js";
import { linksView } from "./links.js";
import { whoKnowsView } from "./who-knows.js";

export function page(query, signal) {
  const view = query.view === "links" ? "links" : "knows";
  const choices = [
    ["knows", tr("Who knows?")],
    ["links", tr("Personal links")],
  ];
  const switcher = segments(tr("View"), choices, view, (other) => goTo("crew", { view: other }));
  return view === "links" ? linksView(switcher) : whoKnowsView(switcher, query, signal);
}
