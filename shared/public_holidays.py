"""Public holidays by country and region, from the `holidays` library, which is slow and so loads late."""

import re
from collections.abc import Iterable
from datetime import date

from shared.documents import Document
from shared.errors import InputError, quoted
from shared.language import ENGLISH, language, tr
from shared.once import loaded_once


def public_holidays(
    country: str, region: str | None, years: Iterable[int], named_in: str = ENGLISH
) -> dict[date, str]:
    """Their names by date, earliest first. Raises InputError for a place that the library lacks."""
    import holidays

    regions = _regions_by_country().get(country)
    if regions is None:
        raise InputError(
            tr("country: no holidays are known for {country}; use a code like 'IT'", country=quoted(country))
        )
    if region is not None and region not in regions:
        named = {"country": country, "region": quoted(region), "known": ", ".join(regions)}
        raise InputError(
            tr("region: {country} has no region {region}; it has {known}", **named)
            if regions
            else tr("region: {country} has no region {region}; it has none", **named)
        )
    spoken = _names_language(named_in, getattr(holidays, country).supported_languages)
    return dict(sorted(holidays.country_holidays(country, region, years, language=spoken).items()))


def holiday_calendars() -> list[Document]:
    """Every country with its regions, by name."""
    return _calendars(language())


def _names_language(wanted: str, offered: Iterable[str]) -> str:
    """The library has each country's holidays in its own languages, and in American English."""
    ours = [code for code in offered if code.partition("_")[0] == wanted != ENGLISH]
    return ours[0] if ours else "en_US"


@loaded_once
def _calendars(spoken: str) -> list[Document]:
    from holidays import registry

    rows: list[Document] = [
        {"country": code, "name": re.sub("(?<=[a-z])(?=[A-Z])", " ", name), "regions": _named_regions(code)}
        for name, code, *_ in registry.COUNTRIES.values()
    ]
    if spoken != ENGLISH:
        from babel import Locale

        names = Locale.parse(spoken).territories
        rows = [row | {"name": names.get(row["country"], row["name"])} for row in rows]
    return sorted(rows, key=lambda row: row["name"])


@loaded_once
def _regions_by_country() -> dict[str, list[str]]:
    import holidays

    return holidays.list_supported_countries(include_aliases=False)


def _named_regions(country: str) -> list[Document]:
    import holidays

    aliases = getattr(holidays, country).get_subdivision_aliases()
    return [
        {"region": region, "name": max(aliases.get(region) or [region], key=len)}
        for region in _regions_by_country()[country]
    ]
