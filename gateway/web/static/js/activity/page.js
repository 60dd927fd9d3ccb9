// What has been going on: jobs, and changes to the records.

import { tr } from "../core/language.js";
import { tabbedPage } from "../ui/tabs.js";
import { auditView } from "./audit.js";
import { jobsView } from "./jobs.js";

const TABS = [
  { name: "jobs", title: tr("Jobs"), view: jobsView },
  { name: "changes", title: tr("Changes"), view: auditView },
];

export const page = (query, signal) => tabbedPage("activity", tr("Activity"), TABS, query, signal);
