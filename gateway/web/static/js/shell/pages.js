// The pages, in the order of the top bar. Each is loaded when it is first opened.
// One that stands `apart` has its own link there.

import { hasRole } from "../core/session.js";

const PAGES = [
  { name: "plan", title: "Planning", load: () => import("../plan/page.js") },
  { name: "ships", title: "Ships", load: () => import("../ships/page.js") },
  { name: "week", title: "Week", load: () => import("../week/page.js") },
  { name: "teams", title: "Team sheets", load: () => import("../week/team-sheets.js") },
  { name: "simulation", title: "Simulation", load: () => import("../simulation/page.js") },
  { name: "staff", title: "Staff", load: () => import("../staff/page.js") },
  { name: "absences", title: "Absences", load: () => import("../absences/page.js") },
  { name: "import", title: "Import", role: "planner", load: () => import("../sheets/import.js") },
  { name: "export", title: "Export", load: () => import("../sheets/export.js") },
  { name: "activity", title: "Activity", load: () => import("../activity/page.js") },
  { name: "attention", title: "Attention", apart: true, load: () => import("../attention/page.js") },
  { name: "settings", title: "Settings", load: () => import("../settings/page.js") },
];

export const pagesInReach = () => PAGES.filter(({ role = "viewer" }) => hasRole(role));
