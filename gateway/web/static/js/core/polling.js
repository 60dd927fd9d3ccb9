// Looking again, for as long as a page is open and in view.

export function keepLooking(milliseconds, look, signal) {
  if (signal.aborted) return;
  // A look that fails leaves the page as it is. The next one tries again, and the user's next action tells why.
  const quietly = () => document.hidden || look().catch(() => {});
  const timer = setInterval(quietly, milliseconds);
  signal.addEventListener("abort", () => clearInterval(timer));
  document.addEventListener("visibilitychange", quietly, { signal });
}
