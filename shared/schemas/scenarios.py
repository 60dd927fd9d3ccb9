"""A simulation's own input: each scenario as a problem document, and how many runs there may be."""

from collections import Counter

from shared import limits
from shared.documents import Document
from shared.domain.problem import Problem
from shared.errors import InputError, TooLargeError
from shared.language import tr
from shared.schemas.policy import merged_policy, with_rules_about
from shared.schemas.reading import build_problem, each_row, require_known
from shared.schemas.shape import row_path

# A quarter of 130 people may have all the runs that the schema allows.
RUNS_TIMES_EMPLOYEE_DAYS = limits.RUNS * 12_500


def check_runs(document: Document, problem: Problem) -> None:
    runs, people, days = (
        document.get("uncertainty", {}).get("runs", 0),
        len(problem.employees),
        len(problem.days),
    )
    if runs * people * days > RUNS_TIMES_EMPLOYEE_DAYS:
        raise TooLargeError(
            tr(
                "uncertainty.runs: {runs} runs of {people:,} people over {days:,} days are too many; "
                "ask for at most {most}, or simulate fewer days",
                runs=runs,
                people=people,
                days=days,
                most=RUNS_TIMES_EMPLOYEE_DAYS // (people * days),
            )
        )


def scenario_documents(document: Document) -> list[Document]:
    """A validated problem for each scenario of a well-shaped document."""
    documents = []
    for index, scenario in enumerate(document.get("scenarios", [])):
        try:
            documents.append(with_scenario(document, scenario))
            build_problem(documents[-1])
        except InputError as error:
            where = row_path("scenarios", index, scenario)
            raise type(error)([f"{where}: {fault}" for fault in error.faults]) from None
    return documents


def with_scenario(document: Document, scenario: Document) -> Document:
    known = {employee["id"] for employee in document["employees"]}
    removed = scenario.get("remove_employees", [])
    each_row("remove_employees", removed, lambda key: require_known("employee", [key], known))
    gone = set(removed)

    def staying(rows: list[Document]) -> list[Document]:
        return [row for row in rows if row["employee"] not in gone]

    shifts = [
        shift
        | {"include": staying(shift.get("include", []))}
        | {"exclude": [key for key in shift.get("exclude", []) if key not in gone]}
        for shift in _scaled(document["shifts"], scenario.get("demand_factor", 1))
    ]
    employees = [employee for employee in document["employees"] if employee["id"] not in gone]
    employees = _trained(employees + scenario.get("add_employees", []), scenario.get("add_skills", []))

    def changed(policy: Document) -> Document:
        return merged_policy(with_rules_about(policy, known - gone), scenario.get("policy", {}))

    return document | {
        "policy": changed(document.get("policy", {})),
        "policy_changes": [
            row | {"policy": changed(row["policy"])} for row in document.get("policy_changes", [])
        ],
        "employees": employees,
        "wishes": staying(document.get("wishes", [])),
        "absences": staying(scenario.get("absences", []) + document.get("absences", [])),
        "history": staying(document.get("history", [])),
        "shifts": shifts + scenario.get("add_shifts", []),
        "previous": staying(document.get("previous", [])),
        "scenarios": [],
        "leave_requests": [],
    }


def _trained(employees: list[Document], added: list[Document]) -> list[Document]:
    """A skill that is added is held for good, though it had an expiry."""
    by_id = {employee["id"]: employee for employee in employees}

    def train(row: Document) -> None:
        require_known("employee", [row["employee"]], by_id)
        employee = by_id[row["employee"]]
        expires = {skill: end for skill, end in employee.get("expires", {}).items() if skill != row["skill"]}
        by_id[row["employee"]] = employee | {
            "skills": [*employee["skills"], row["skill"]],
            "expires": expires,
        }

    each_row("add_skills", added, train)
    return [by_id[employee["id"]] for employee in employees]


def _scaled(shifts: list[Document], factor: float) -> list[Document]:
    """Carry each skill's remainder forward, so that 10% more also reaches roles of one seat."""
    asked: Counter[str] = Counter()
    given: Counter[str] = Counter()
    scaled = []
    for shift in sorted(shifts, key=lambda shift: (shift["start"], shift["id"])):
        asked.update(shift["needs"])
        needs = {skill: int(asked[skill] * factor + 0.5) - given[skill] for skill in shift["needs"]}
        given.update(needs)
        minimum = {
            skill: min(least, needs.get(skill, 0)) for skill, least in shift.get("minimum", {}).items()
        }
        scaled.append(shift | {"needs": needs, "minimum": minimum})
    return scaled
