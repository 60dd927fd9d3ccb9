// Tells the gateway that a person has their page before them, which a chat app's preview of the link does not.

const seen = document.querySelector("#seen");

function report() {
  if (document.hidden) return;
  document.removeEventListener("visibilitychange", report);
  const body = new URLSearchParams([...new FormData(seen), ["quietly", "yes"]]);
  // If it fails, the changes are marked again next time.
  fetch(location.pathname, { method: "POST", body }).catch(() => {});
}

if (seen) {
  document.addEventListener("visibilitychange", report);
  report();
}

// A phone keeps a page open for days. It is read afresh on return, unless something is being typed.
const STALE_AFTER = 60_000;
const opened = Date.now();
document.addEventListener("visibilitychange", () => {
  const isStale = Date.now() - opened > STALE_AFTER;
  if (!document.hidden && isStale && !document.querySelector("details[open]")) location.replace(location.pathname);
});
