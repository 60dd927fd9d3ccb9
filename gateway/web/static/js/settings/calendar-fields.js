// The choice of a country's or a region's public holidays.

import { api } from "../core/api.js";
import { h, redraw } from "../core/dom.js";
import { language, tr, trc } from "../core/language.js";
import { compare } from "../core/words.js";
import { field, select } from "../ui/fields.js";

const countryNames = new Intl.DisplayNames(language, { type: "region", fallback: "none" });

/** Countries are named in the page's language. Intl knows no names of their regions. */
export async function readCalendars() {
  const { items } = await api.get("/holiday-calendars");
  return items
    .map((row) => ({ ...row, name: countryNames.of(row.country) ?? row.name }))
    .sort((a, b) => compare(a.name, b.name));
}

export function calendarName(calendars, chosen) {
  const country = calendars.find((row) => row.country === chosen.country);
  const region = country?.regions.find((row) => row.region === chosen.region);
  return [country?.name ?? chosen.country, region?.name ?? chosen.region].filter(Boolean).join(", ");
}

/** `read()` gives {country, region} or null, and `write` takes the same. */
export function calendarFields(calendars, chosen, attributes = {}) {
  const countries = [
    ["", trc("country", "None")],
    ...calendars.map(({ country: code, name }) => [code, name]),
  ];
  const country = select(countries, "", { ...attributes, onchange: () => write({ country: country.value }) });
  const regionField = h("div");
  let region;

  function write(calendar) {
    country.value = calendar?.country ?? "";
    const regions = calendars.find((row) => row.country === country.value)?.regions ?? [];
    const named = regions.map((row) => [row.region, row.name]).sort((a, b) => compare(a[1], b[1]));
    region = select([["", tr("The whole country")], ...named], calendar?.region ?? "", attributes);
    redraw(regionField, regions.length > 0 && field(tr("Region"), region));
  }

  write(chosen);
  const read = () => (country.value ? { country: country.value, region: region.value || null } : null);
  return Object.assign(h("div.field-row.even", field(tr("Public holidays of"), country), regionField), {
    read,
    write,
  });
}
