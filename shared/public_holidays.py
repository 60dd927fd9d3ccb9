"""Public holidays by country and region, from the `holidays` library, which is slow and so loads late."""

import re
from collections.abc import Iterable
from datetime import date
from functools import cache

from shared.documents import Document
from shared.errors import InputError, quoted


def public_holidays(country: str, region: str | None, years: Iterable[int]) -> dict[date, str]:
    """Their names by date, earliest first. Raises InputError for a place that the library lacks."""
    import holidays

    regions = _regions_by_country().get(country)
    if regions is None:
        raise InputError(f"country: no holidays are known for {quoted(country)}; use a code like 'IT'")
    if region is not None and region not in regions:
        known = ", ".join(regions) or "none"
        raise InputError(f"region: {country} has no region {quoted(region)}; it has {known}")
    return dict(sorted(holidays.country_holidays(country, region, years, language="en_US").items()))


@cache
def holiday_calendars() -> list[Document]:
    """Every country with its regions, by name."""
    from holidays import registry

    rows = [
        {"country": code, "name": re.sub("(?<=[a-z])(?=[A-Z])", " ", name), "regions": _named_regions(code)}
        for name, code, *_ in registry.COUNTRIES.values()
    ]
    return sorted(rows, key=lambda row: row["name"])


@cache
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
