"""A rule is one file: the solver and the check follow it with no Python of its own."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from shared.asp.rulebook import RULES_DIR_VARIABLE, load_rulebook
from shared.errors import InputError
from tests.solver.test_counting import assert_counted_as_judged
from tests.support.builders import check, person, problem, rows_of, shift, solve, worked

ROOT = Path(__file__).parents[2]
HEADING = '%*\ntitle = "Ours"\nmessage = "Not {employee} on {shift}"\nweight = 1\n*%\n'
# The preferences would give Tuesday to Ada, whom each of these shapes would rather not have on it.
DOCUMENT = problem(
    [person("ada", tags=["spare"]), person("bea", "foreman")],
    [shift("s", "Tue 06-14"), shift("later", "Thu 06-14"), shift("last", "Fri 06-14")],
    history=worked("ada", "Mon 12-18"),
)
ADA = 'tagged(P, "spare")'
SOFT_SHAPES = [
    f"bar(ours, P, S) :- {ADA}, shift(S, _).",
    f"unfit(ours, P, S, K) :- {ADA}, needs(S, K, _).",
    f"cost(ours, P, S, 5) :- {ADA}, shift(S, _).",
    "clash(ours, E, L, 1200) :- break(E, L, M), M < 1200.",
    "period(ours, days, F, F + 1) :- day(D), F = D - 1..D. cap(ours, P, 1) :- person(P).",
    f"period(ours, minutes, M, M + 6) :- week(M). cap(ours, P, 400) :- {ADA}.",
    "stretch(ours, 1500, 1).",
    f"week_price(ours, P, M, 400, 9) :- {ADA}, week(M).",
]


@pytest.fixture
def site(tmp_path, monkeypatch):
    monkeypatch.setenv(RULES_DIR_VARIABLE, str(tmp_path))

    def write(name, text):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)

    return write


def on_tuesday(document):
    return [who for key, who, _ in rows_of(solve(document)) if key == "s"]


@pytest.mark.parametrize("shape", SOFT_SHAPES)
def test_a_sites_rule_of_any_shape_can_be_soft(site, shape):
    site("soft/ours.lp", HEADING + shape)
    assert on_tuesday(DOCUMENT) == ["bea"]
    assert on_tuesday(DOCUMENT | {"policy": {"weights": {"ours": 0}}}) == ["ada"]
    assert_counted_as_judged(DOCUMENT)


def test_its_breach_is_reported_in_its_own_words(site):
    site("soft/ours.lp", HEADING + SOFT_SHAPES[0])
    result = check(DOCUMENT, [("s", "ada"), ("later", "bea"), ("last", "bea")])
    [violation] = [row for row in result["violations"] if row["rule"] == "ours"]
    assert (violation["severity"], result["status"]) == ("preference", "complete")
    assert violation["message"].startswith("Not ada on")


def test_an_operators_file_joins_the_catalogue_with_no_restart(site):
    document = DOCUMENT | {"policy": {"rules": [{"rule": "benched", "parameters": {"who": "ada"}}]}}
    with pytest.raises(InputError, match="no such rule in the catalogue"):
        solve(document)
    site(
        "catalogue/benched.lp",
        '%*\ntitle = "Benched"\nmessage = "{who} is benched"\n'
        'parameters = [{name = "who", type = "employee", label = "Who"}]\n*%\n'
        "able(R, P) :- uses(benched, R), parameter(R, who, P).\nbar(R, P, S) :- able(R, P), shift(S, _).",
    )
    assert on_tuesday(document) == ["bea"]


@pytest.mark.parametrize(
    ("name", "text", "told"),
    [
        ("soft/ours.lp", SOFT_SHAPES[0], "must open with a heading"),
        ("soft/ours.lp", HEADING.replace("weight", "wieght"), "wieght"),
        ("soft/ours.lp", HEADING.replace("{shift}", "{ship}"), "not {ship}"),
        ("soft/ours.lp", HEADING + ":- person(P).", "line 6"),
        ("soft/ours.lp", HEADING + '#include "other.lp".', "#include"),
        ("soft/wish.lp", HEADING, "named wish already"),
        ("soft/Our rule.lp", HEADING, "small letters"),
    ],
)
def test_a_faulty_file_is_named(site, name, text, told):
    site(name, text)
    with pytest.raises(InputError) as error:
        load_rulebook()
    assert name in str(error.value)
    assert told in str(error.value)


def test_a_plain_site_rule_keeps_names_that_the_built_in_rules_use_too(site):
    site(
        "ours.lp",
        'site_rule(weekly_rest, "{employee} rests").\n'
        f"soft(P) :- {ADA}.\nweight(P, 3) :- soft(P).\nbar(weekly_rest, P, S) :- weight(P, 3), shift(S, _).",
    )
    assert on_tuesday(DOCUMENT) == ["bea"]
    [violation] = [row for row in check(DOCUMENT, [("s", "ada")])["violations"] if row["severity"] == "hard"]
    assert (violation["rule"], violation["message"]) == ("weekly_rest", "ada rests.")


def test_a_changed_preference_takes_its_file_alone_even_on_a_day_too_large_to_search(tmp_path):
    for folder in ("shared", "encodings"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    crucial = tmp_path / "encodings/preferences/crucial.lp"
    crucial.write_text(crucial.read_text().replace("Person, Count)", "Person, -Count)"))
    script = """
from tests.support.builders import *
people = [f"plain {n}" for n in range(100)] + [person(f"rare {n}", "foreman") for n in range(100)]
result = solve(problem(people, [shift("s", "Mon 06-14", driver=100)]))
print(*{who.split()[0] for _, who, _ in rows_of(result)}, result["preferences"])
"""
    environment = os.environ | {"PYTHONPATH": f"{tmp_path}{os.pathsep}{ROOT}"}
    run = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert run.stdout.split() == ["rare", "strict"], run.stderr
