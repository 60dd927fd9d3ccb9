// The staff's records, in five views.

import { tr } from "../core/language.js";
import { tabbedPage } from "../ui/tabs.js";
import { historyView } from "./history.js";
import { hoursView } from "./hours.js";
import { matrixView } from "./matrix.js";
import { peopleView } from "./people.js";
import { skillsView } from "./skills.js";

const tabs = (query) => [
  { name: "people", title: tr("People"), view: peopleView },
  { name: "matrix", title: tr("Skill matrix"), view: matrixView },
  { name: "skills", title: tr("Skills"), view: skillsView },
  { name: "history", title: tr("Earlier work"), view: historyView },
  { name: "hours", title: tr("Hours"), view: () => hoursView(query) },
];

export const page = (query) => tabbedPage("staff", tr("Staff"), tabs(query), query);
