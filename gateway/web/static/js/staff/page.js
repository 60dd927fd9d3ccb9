// The staff's records, in four views.

import { tabbedPage } from "../ui/tabs.js";
import { historyView } from "./history.js";
import { matrixView } from "./matrix.js";
import { peopleView } from "./people.js";
import { skillsView } from "./skills.js";

const TABS = [
  { name: "people", title: "People", view: peopleView },
  { name: "matrix", title: "Skill matrix", view: matrixView },
  { name: "skills", title: "Skills", view: skillsView },
  { name: "history", title: "Earlier work", view: historyView },
];

export const page = (query) => tabbedPage("staff", "Staff", TABS, query);
