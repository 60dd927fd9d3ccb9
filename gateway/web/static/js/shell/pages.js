// The pages, in the order of the top bar. Each is loaded when it is first opened.
// One that stands `apart` has its own link there.

import { trc } from "../core/language.js";
import { hasRole } from "../core/session.js";

const PAGES = [
  { name: "plan", title: trc("page", "Planning"), load: () => import("../plan/page.js") },
  { name: "ships", title: trc("page", "Ships"), load: () => import("../ships/page.js") },
  { name: "week", title: trc("page", "Week"), load: () => import("../week/page.js") },
  { name: "teams", title: trc("page", "Team sheets"), load: () => import("../week/team-sheets.js") },
  { name: "crew", title: trc("page", "Crew"), role: "planner", load: () => import("../crew/page.js") },
  { name: "simulation", title: trc("page", "Simulation"), load: () => import("../simulation/page.js") },
  { name: "staff", title: trc("page", "Staff"), load: () => import("../staff/page.js") },
  { name: "absences", title: trc("page", "Absences"), load: () => import("../absences/page.js") },
  {
    name: "import",
    title: trc("page", "Import"),
    role: "planner",
    load: () => import("../sheets/import.js"),
  },
  { name: "export", title: trc("page", "Export"), load: () => import("../sheets/export.js") },
  { name: "activity", title: trc("page", "Activity"), load: () => import("../activity/page.js") },
  {
    name: "attention",
    title: trc("page", "Attention"),
    apart: true,
    load: () => import("../attention/page.js"),
  },
  { name: "settings", title: trc("page", "Settings"), load: () => import("../settings/page.js") },
];

export const pagesInReach = () => PAGES.filter(({ role = "viewer" }) => hasRole(role));
