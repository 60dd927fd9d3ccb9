// Who is signed in, and the ways out.

import { send } from "./http.js";
import { tr } from "./language.js";

const ROLES = ["viewer", "planner", "admin"];
const ROLE_NAMES = { viewer: tr("viewer"), planner: tr("planner"), admin: tr("admin") };
const ENDED = "quaycrew session ended";

export const session = { caller: null, headers: {} };

export async function openSession() {
  const { signed_in: signedIn, caller, csrf_token: csrfToken } = await send("GET", "/session");
  if (!signedIn) await leave();
  Object.assign(session, { caller, headers: { "X-CSRF-Token": csrfToken } });
}

export const roleName = (role) => ROLE_NAMES[role] ?? role;
export const hasRole = (role) => ROLES.indexOf(session.caller.role) >= ROLES.indexOf(role);
export const mayPlan = () => hasRole("planner");
export const runsInstallation = () => hasRole("admin") && session.caller.terminal === null;

export async function signOut() {
  await send("DELETE", "/session", { headers: session.headers });
  location.assign("/sign-in");
}

export function endSession() {
  sessionStorage.setItem(ENDED, "yes");
  return leave();
}

/** True once, on the sign-in page that follows. */
export function sessionHasEnded() {
  const ended = sessionStorage.getItem(ENDED) !== null;
  sessionStorage.removeItem(ENDED);
  return ended;
}

/** The promise never settles, so that nothing goes on in a page that is being left. */
function leave() {
  location.replace(`/sign-in${location.search}${location.hash}`);
  return new Promise(() => {});
}
