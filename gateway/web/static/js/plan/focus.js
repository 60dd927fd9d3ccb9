// Where the keyboard's focus goes on the planning screen.

const seatsIn = (screen) => [...screen.querySelectorAll("button.seat")];
const roleOf = (seat) => seat.closest(".role-group").ariaLabel;
const currentRow = (screen) => screen.querySelector(".current .shift-row");

/** A viewer's seats are no controls, so the team as a whole takes the focus. */
export const focusSeats = (screen) => (seatsIn(screen)[0] ?? screen.querySelector(".team")).focus();
export const focusCalendar = (screen) => currentRow(screen)?.focus();

/** Run `draw`. If that takes away the focused control, as an undo does, the focus goes to what replaced it. */
export function keepingFocus(screen, draw) {
  const focused = document.activeElement;
  const before = seatsIn(screen);
  const among = focused.closest(".people, .team") !== null;
  const chosen = before.find((seat) => seat.ariaPressed === "true");
  const seat = before.includes(focused) ? focused : among && chosen;
  const role = seat && roleOf(seat);
  const held = screen.contains(focused);
  draw();
  if (!held || document.activeElement !== document.body) return;
  if (!among) return focusCalendar(screen);
  const known = new Set(before.map(({ dataset }) => dataset.key));
  const seats = seatsIn(screen).filter((each) => !role || roleOf(each) === role);
  const heir =
    seats.find(({ dataset }) => seat && dataset.key === seat.dataset.key) ??
    seats.find(({ dataset }) => !known.has(dataset.key)) ??
    (role && seats[0]);
  (heir || currentRow(screen))?.focus();
}
