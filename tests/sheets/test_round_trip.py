"""Exported records import unchanged, whatever their texts."""

import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gateway.sheets.reading.options import KINDS
from gateway.sheets.writing.delimited import write_csv
from gateway.sheets.writing.records import records_sheet, template_sheet
from gateway.sheets.writing.workbook import write_workbook
from shared.language import languages, speaking
from shared.schemas.fields import UNPRINTABLE
from shared.schemas.reading import read_problem
from tests.sheets.support import read
from tests.support.strategies import seeded

AWKWARD = [
    *(
        "007",
        "7",
        "7.0",
        "1e3",
        "x",
        "X",
        "no",
        "-",
        "---",
        "n/a",
        "idem",
        "#N/A",
        "TRUE",
        "2027-05-03",
        "13/05/2027",
    ),
    *("Name", "Employee id", "Skill", "Skill 1", "Skill: a", "Notes", "Start", "a", "A", "Ore", "a expires"),
    *(
        "Total",
        "Totale maggio",
        "Legend",
        "Shift",
        "(h)",
        "sep=;",
        "Drivers",
        "Driver",
        "a_b",
        "a b",
        "a as b",
    ),
    *(
        "Pool",
        "Priority",
        "Min a",
        "Contracts",
        "As exported",
        "Leave end",
        "Overtime before 2027",
        "Retired",
    ),
    *("Mobile", "Phone", "Lingua", "Mansione: a", "Doppio di", "Come esportato", "Gravosa", "sì", "Stato"),
    *("=1+1", "+39", "@a", "'=a", "'007", '="a"', '\'"a"', '"', '"a"', "a;b", "a,b", "a: b", "a (b)", "a/b"),
    *(
        " a",
        "a ",
        "a  b",
        " ",
        "a\xa0b",
        "a\u200bb",
        "a\u2028b",
        "e\u0301",
        "é",
        "_x0041_",
        "\\u{41}",
        "<b>&",
    ),
]
PRINTABLE = st.text(min_size=1, max_size=6).filter(lambda text: not UNPRINTABLE.search(text))
TEXTS = st.sampled_from(AWKWARD) | PRINTABLE


def terminal(skills, people, shifts, text):
    return {
        "timezone": "Europe/Rome",
        "skills": [{"id": key, "heavy": n == 0, "crucial": n == 1} for n, key in enumerate(skills)],
        "employees": [
            {"id": people[0], "name": text, "skills": skills, "regular_weekly_hours": 22.55, "tags": skills},
            {"id": people[1], "skills": skills[:2], "no_nights": True}
            | {"first_day": "2027-01-04", "last_day": "2027-12-31", "max_weekly_overtime_hours": 0}
            | {"regular_weekly_hours": 0, "overtime_before": {"2026": 7.3, "2027": 180}}
            | {"contracts": [{"from": "2027-03-01", "regular_weekly_hours": 22.15}]}
            | {"unavailable": [{"weekday": "sun"}, {"weekday": "fri", "start": "14:00", "end": "13:00"}]}
            | {"expires": {skills[0]: "2027-06-30", skills[1]: "2027-07-01T00:00"}},
            *({"id": key, "name": people[0], "skills": []} for key in people[2:]),
        ],
        "shifts": [
            {"id": shifts[0], "vessel": text, "start": "2027-10-30T20:00", "end": "2027-10-31T02:30+01:00"}
            | {"needs": dict.fromkeys(skills, 2), "exclude": people[1:]}
            | {
                "minimum": dict.fromkeys(skills, 0),
                "pool": {skills[0]: 1},
                "priority": 2,
                "break_minutes": 3,
            },
            {"id": shifts[1], "start": "2027-10-31T03:00", "end": "2027-11-01T00:00", "needs": {}}
            | {
                "continues": shifts[0],
                "include": [{"employee": people[0], "skill": skills[0]}, {"employee": people[1]}],
            },
        ],
        "absences": [
            {"employee": people[0], "start": "2027-05-03", "end": "2027-05-04", "reason": text},
            {"employee": people[1], "start": "2027-05-03T00:00", "end": "2027-05-04T00:00"},
            {"employee": people[-1], "start": "2027-06-03T14:00", "end": "2027-06-04", "paid": False},
        ],
        "wishes": [{"employee": people[0], "start": "2027-05-05", "end": "2027-05-05T14:00", "want": "off"}],
        "holidays": ["2027-06-02"],
        "history": [
            {
                "employee": people[0],
                "skill": skills[-1],
                "start": "2027-04-01T22:00",
                "end": "2027-04-02T00:00",
            },
            {
                "employee": people[1],
                "start": "2027-04-02T00:00",
                "end": "2027-04-02T04:00",
                "counts_for": "2027-04-01",
                "break_minutes": 15,
            },
        ],
    }


def exported(document, form, language=None):
    with speaking(language):
        sheets = {kind: records_sheet(kind, document) for kind in KINDS}
        if form == "xlsx":
            return {"workbook": write_workbook(list(sheets.values()))}
    return {kind: write_csv(sheet, form) for kind, sheet in sheets.items()}


def several(least):
    return st.lists(TEXTS, min_size=least, max_size=4, unique=True)


@pytest.mark.parametrize("form", ["comma", "semicolon", "xlsx"])
@seeded(40)
@given(st.builds(terminal, several(2), several(2), several(2), TEXTS), st.sampled_from(languages()))
def test_any_records_come_back_the_same(form, document, language):
    assert read_problem(read(**exported(document, form, language)).document) == read_problem(document)


@pytest.mark.parametrize("language", languages())
@pytest.mark.parametrize("form", ["comma", "xlsx"])
def test_every_awkward_text_side_by_side(form, language):
    document = terminal(AWKWARD[:50], AWKWARD, AWKWARD, "=SUM(A1)")
    document["skills"] += [{"id": key} for key in AWKWARD[50:]]
    document["employees"][0]["skills"] = AWKWARD
    assert read_problem(read(**exported(document, form, language)).document) == read_problem(document)


def test_a_text_like_a_formula_stays_text():
    document = terminal(["=a", "+b"], ["-c", "@d"], ["=e", "f"], '=HYPERLINK("x")')
    workbook = openpyxl.load_workbook(io.BytesIO(exported(document, "xlsx")["workbook"]))
    assert workbook["Staff"]["B2"].value == '=HYPERLINK("x")'
    assert {cell.data_type for sheet in workbook for row in sheet for cell in row} == {"s", "n", "d"}
    for data in exported(document, "comma").values():
        cells = [cell for row in csv.reader(io.StringIO(data.decode("utf-8-sig"))) for cell in row]
        assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]


@pytest.mark.parametrize(
    ("skills", "staff", "shift"),
    [
        ([], {"Skills": "Driver"}, {"Needs": "Driver: 2"}),
        ([{"id": "Driver"}], {"Driver": "x"}, {"Driver": 2}),
    ],
)
def test_a_filled_in_template_imports(skills, staff, shift):
    workbook = openpyxl.load_workbook(
        io.BytesIO(write_workbook([template_sheet(kind, skills) for kind in KINDS]))
    )
    typed = {
        "Staff": {"Employee id": "007"} | staff,
        "Shifts": {"Start": "2027-05-03 06:00", "End": "14:00"} | shift,
    }
    for title, cells in typed.items():
        workbook[title].append([cells.get(heading.value) for heading in workbook[title][1]])
    workbook.save(out := io.BytesIO())
    reading = read(workbook=out.getvalue())
    assert reading.skills == {"007": ["Driver"]} and reading.column("shifts", "needs") == [{"Driver": 2}]
