"""The explainer's answers to tiny requests."""

from explainer_worker.jobs import run_explainer
from shared.schemas.request import read_request
from shared.watch import Watch
from tests.support.builders import assignments


class Cancelled(Watch):
    def cancelled(self):
        return True


def check(document, rows, explained=True, **keys):
    request = {"kind": "check", "problem": document, "plan": {"assignments": assignments(rows)}} | keys
    return run_explainer(read_request(request), Watch() if explained else Cancelled())


def candidates(document, rows, shift, skill=None, leaver=None, **more):
    seat = {"shift": shift, "skill": skill, "employee": leaver} | more
    return check(document, rows, kind="candidates", seat=seat)


def only(findings, rule=None):
    (finding,) = [row for row in findings if rule is None or row["rule"] == rule]
    return finding


def causes_of(finding):
    return {(cause["employee"], cause["rule"]) for cause in finding["causes"]}


def findings_in(value):
    """Everything with a message, at any depth."""
    if isinstance(value, dict):
        if "message" in value:
            yield value
        value = list(value.values())
    if isinstance(value, list):
        for item in value:
            yield from findings_in(item)
