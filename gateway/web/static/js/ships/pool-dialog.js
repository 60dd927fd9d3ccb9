// One shift's seats from the port's pool: ordering them, confirming them and naming who comes.

import { h, redraw } from "../core/dom.js";
import { tr, trc, trn, trParts } from "../core/language.js";
import { pageLink } from "../core/route.js";
import { records } from "../core/terminal.js";
import { shiftName, versioned } from "../plan/shifts.js";
import { button, iconButton, spacer } from "../ui/controls.js";
import { formDialog, infoDialog } from "../ui/dialog.js";
import { checkbox, checkLabel, fieldGroup, textInput, textOrNull } from "../ui/fields.js";

/** `read()` gives the role's seats. */
function roleSeats({ skill, can_order: spare }, stored) {
  const seatOf = ({ state, name }) => ({
    confirmed: checkbox(state === "confirmed"),
    name: textInput(name, { placeholder: tr("Name, once it is known") }),
  });
  const seats = stored.filter((seat) => seat.skill === skill).map(seatOf);
  const most = seats.length + spare;
  const list = h("div.stack");
  const change = (edit) => () => {
    edit();
    draw();
  };

  function row(seat, index) {
    const place = { role: skill, number: index + 1 };
    seat.name.setAttribute("aria-label", tr("Name of {role} {number}", place));
    seat.confirmed.setAttribute("aria-label", tr("Confirmed: {role} {number}", place));
    const remove = change(() => seats.splice(index, 1));
    return h(
      "div.row.pool-seat",
      seat.name,
      checkLabel(seat.confirmed, trc("pool seat", "Confirmed")),
      iconButton("close", tr("Give up {role} {number}", place), remove),
    );
  }

  function draw() {
    const add = change(() => seats.push(seatOf({})));
    const confirmAll = change(() => {
      for (const { confirmed } of seats) confirmed.checked = true;
    });
    redraw(
      list,
      seats.map(row),
      h(
        "div.row.wrap",
        button(tr("Order one more"), add, { symbol: "add", key: `order ${skill}`, disabled: seats.length >= most }),
        h("small", trn("{count} more seat can be ordered", "{count} more seats can be ordered", most - seats.length)),
        spacer(),
        seats.length > 1 && button(tr("Confirm all"), confirmAll, { key: `confirm ${skill}`, look: "quiet" }),
      ),
    );
  }

  draw();
  const read = () =>
    seats.map(({ confirmed, name }) => ({
      skill,
      state: confirmed.checked ? "confirmed" : "ordered",
      name: textOrNull(name),
    }));
  return Object.assign(fieldGroup(skill, list), { read });
}

export async function poolDialog(shift) {
  const title = tr("Pool labour: {shift}", { shift: shiftName(shift) });
  const { items } = await records.get("/pool", { from: shift.day, to: shift.day });
  const lines = items.filter((line) => line.shift === shift.id && (line.can_order || line.seats.length));
  if (!lines.length) {
    const settings = h("a", { href: pageLink("settings") }, tr("Settings"));
    const words = trParts("No seat is open in a role that the pool supplies. Those are in {settings}.", { settings });
    await infoDialog(title, h("p", words));
    return undefined;
  }
  const roles = lines.map((line) => roleSeats(line, line.seats));
  const save = async () => {
    const row = { ...versioned(shift), seats: roles.flatMap((role) => role.read()) };
    return (await records.post("/pool/seats", { shifts: [row] })).items;
  };
  return formDialog({ title, content: roles, save });
}
