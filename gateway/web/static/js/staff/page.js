// The staff's records, in five views.

import { tabbedPage } from "../ui/tabs.js";
import { historyView } from "./history.js";
import { hoursView } from "./hours.js";
import { matrixView } from "./matrix.js";
import { peopleView } from "./people.js";
import { skillsView } from "./skills.js";

const tabs = (query) => [
  { name: "people", title: "People", view: peopleView },
  { name: "matrix", title: "Skill matrix", view: matrixView },
  { name: "skills", title: "Skills", view: skillsView },
  { name: "history", title: "Earlier work", view: historyView },
  { name: "hours", title: "Hours", view: () => hoursView(query) },
];

export const page = (query) => tabbedPage("staff", "Staff", tabs(query), query);
