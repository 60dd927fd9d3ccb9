"""Why someone is away is health data. Only planners and admins read it, whichever route answers.

That goes for an absence's reason and kind, and for the free text of a decision or an approval, which may
repeat them. A viewer does not read how to reach someone either.
"""

from typing import Any

from flask import Response, current_app, g

from gateway.auth.caller import PLANNER, Caller
from shared.language import marked, tr

AWAY = "absent"
CONTACT = ("phone", "email", "language")
WAIVED_ABSENCE = marked("Approved in spite of an absence.")


def keep_discreet(response: Response) -> Response:
    if (
        (caller := g.get("caller"))
        and not caller.has_role(PLANNER)
        and response.is_json
        and response.content_length
    ):
        response.set_data(current_app.json.dumps(discreet(response.get_json())))
    return response


def for_caller(caller: Caller, document: Any) -> Any:
    """For what is not sent as JSON."""
    return document if caller.has_role(PLANNER) else discreet(document)


def discreet(document: Any) -> Any:
    if isinstance(document, list):
        return [discreet(item) for item in document]
    if not isinstance(document, dict):
        return document
    shown = {key: discreet(value) for key, value in document.items()}
    private: tuple[str, ...] = ("reason", "note", "kind") if "employee" in shown and "start" in shown else ()
    private += ("reason",) if "office" in shown or "period" in shown else ()
    private += CONTACT if "id" in shown and isinstance(shown.get("skills"), list) else ()
    shown |= {key: None for key in private if isinstance(shown.get(key), str)}
    if isinstance(by_kind := shown.get("absence_hours"), dict) and by_kind:
        shown["absence_hours"] = {AWAY: round(sum(by_kind.values()), 2)}
    if isinstance(shown.get("message"), str):
        shown["message"] = _without_reasons(document)
    return shown


def _without_reasons(told: dict[str, Any]) -> str:
    """Jobs and approvals from before migration 0004 have the reason in their sentences."""
    message = told["message"]
    if told.keys() == {"id", "rule", "message"} and told["rule"] == "absence":
        return tr(WAIVED_ABSENCE)
    for reason in _reasons_in(told):
        message = message.replace(f" ({reason})", "")
    return message


def _reasons_in(part: Any) -> list[str]:
    if isinstance(part, list):
        return [reason for item in part for reason in _reasons_in(item)]
    if not isinstance(part, dict):
        return []
    own = [part["reason"]] if isinstance(part.get("reason"), str) else []
    return own + _reasons_in(list(part.values()))
