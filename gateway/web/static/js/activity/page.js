// What has been going on: jobs, and changes to the records.

import { tabbedPage } from "../ui/tabs.js";
import { auditView } from "./audit.js";
import { jobsView } from "./jobs.js";

const TABS = [
  { name: "jobs", title: "Jobs", view: jobsView },
  { name: "changes", title: "Changes", view: auditView },
];

export const page = (query, signal) => tabbedPage("activity", "Activity", TABS, query, signal);
