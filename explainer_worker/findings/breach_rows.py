"""Breaches as JSON, for the way from one worker to another."""

from datetime import date
from typing import Any

from shared.asp.review import Breach, Clash, Limit, Missed, Role
from shared.domain.clock import Span


def breach_row(breach: Breach) -> list[Any]:
    detail: list[Any] = []
    match breach.detail:
        case Role(skill):
            detail = ["role", skill]
        case Clash(in_history, other, needed):
            detail = ["clash", in_history, needed, other.start, other.end, other.day.isoformat(), *other[3:]]
        case Limit(unit, first, last, total, most):
            detail = ["limit", unit, first.isoformat(), last.isoformat(), total, most]
        case Missed(key):
            detail = ["missed", key]
    return [*breach._replace(detail=None), detail]


def read_breach(row: list[Any]) -> Breach:
    breach = Breach(*row[:-1])
    match row[-1]:
        case ["role", skill]:
            return breach._replace(detail=Role(skill))
        case ["clash", in_history, needed, start, end, day, *minutes]:
            other = Span(start, end, date.fromisoformat(day), *minutes)
            return breach._replace(detail=Clash(in_history, other, needed))
        case ["limit", unit, first, last, total, most]:
            period = date.fromisoformat(first), date.fromisoformat(last)
            return breach._replace(detail=Limit(unit, *period, total, most))
        case ["missed", key]:
            return breach._replace(detail=Missed(_term(key)))
    return breach


def _term(value: Any) -> Any:
    return tuple(map(_term, value)) if isinstance(value, list) else value
