// Looking again, for as long as a page is open and in view.

export function keepLooking(milliseconds, look, signal) {
  if (signal.aborted) return;
  // A look that fails leaves the page as it is. The next one tries again, and the user's next action tells why.
  let looking = false;
  const quietly = async () => {
    if (document.hidden || looking) return;
    looking = true;
    await look().catch(() => {});
    looking = false;
  };
  const timer = setInterval(quietly, milliseconds);
  signal.addEventListener("abort", () => clearInterval(timer));
  document.addEventListener("visibilitychange", quietly, { signal });
}
