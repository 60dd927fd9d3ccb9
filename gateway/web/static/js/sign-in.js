// The sign-in page. A link carries its token after "#", which a browser never sends to a server.

import { h, redraw } from "./core/dom.js";
import { messageOf } from "./core/errors.js";
import { send } from "./core/http.js";
import { tr } from "./core/language.js";
import { sessionHasEnded } from "./core/session.js";
import { otherLanguages, translationNote } from "./shell/languages.js";
import { button, notice } from "./ui/controls.js";

const LINKED = "#token=";
const fault = document.querySelector("#fault");

function tell(tone, message) {
  redraw(fault, notice(tone, message)).hidden = false;
}

async function signIn(token) {
  try {
    await send("POST", "/session", { body: { token } });
    location.replace(`/${location.search}${location.hash}`);
  } catch (error) {
    tell("bad", messageOf(error));
  }
}

function followLink() {
  if (!location.hash.startsWith(LINKED)) return;
  const token = location.hash.slice(LINKED.length);
  history.replaceState(null, "", location.pathname + location.search);
  signIn(decoded(token));
}

function decoded(token) {
  try {
    return decodeURIComponent(token);
  } catch {
    return token;
  }
}

redraw(
  document.querySelector("#languages"),
  otherLanguages.map(({ label, symbol, action }) =>
    button(label, action, { symbol, look: "quiet small", key: label.lang }),
  ),
  translationNote && h("small", translationNote),
);
document.querySelector("form").addEventListener("submit", (event) => {
  event.preventDefault();
  signIn(event.target.token.value);
});
addEventListener("hashchange", followLink);
if (sessionHasEnded()) tell("info", tr("Your session has ended. Sign in again to go on."));
followLink();
