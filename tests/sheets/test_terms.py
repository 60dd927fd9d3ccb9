"""Working time, minimums and wishes, as sheets give them."""

import pytest

from tests.sheets.support import read, refusal

WHEN = "Start;End;{}\n2027-06-14 06:00;14:00;{}"


def test_a_persons_terms():
    reading = read(
        staff="Id|Ore settimanali|Data assunzione|Variazioni orario|Max straordinario|Indisponibile|"
        "Straordinario pregresso 2027\n"
        "1|36|14/06/2027|13/09/2027: 24; 1/1/2028: usual|0|ven 14-22, sab-dom|180,5"
    )
    assert reading.document["employees"] == [
        {
            "id": "1",
            "skills": [],
            "regular_weekly_hours": 36,
            "first_day": "2027-06-14",
            "contracts": [
                {"from": "2027-09-13", "regular_weekly_hours": 24},
                {"from": "2028-01-01", "regular_weekly_hours": None},
            ],
            "max_weekly_overtime_hours": 0,
            "unavailable": [
                {"weekday": "fri", "start": "14:00", "end": "22:00"},
                {"weekday": "sat"},
                {"weekday": "sun"},
            ],
            "overtime_before": {"2027": 180.5},
        }
    ]


@pytest.mark.parametrize(
    ("headings", "cells", "told"),
    [
        ("First day|Last day", "2027-06-14|2027-06-13", "column C (Last day): the last day comes before"),
        ("Contracts", "2027-06-14: 24; 2027-06-14: 30", "each from a day of its own"),
        ("Contracts", "2027-06-14: 200", "200 hours must be at most 168"),
        ("Unavailable", "fri afternoon", "'fri afternoon' is not a weekday, alone or with times"),
        ("Overtime before", "180", "'180' needs its year"),
    ],
)
def test_faulty_terms(headings, cells, told):
    assert told in refusal(staff=f"Id|{headings}\n1|{cells}")


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        *(("Pausa", text) for text in ("30", "30 min", "30'", "0:30", "0,5", "0,30", "10:00-10:30")),
        ("Inizio pausa;Fine pausa", "10:00;10:30"),
    ],
)
def test_a_break(headings, cells):
    reading = read(shifts=WHEN.format(f"Driver;{headings}", f"1;{cells}"))
    assert reading.column("shifts", "break_minutes") == [30]


@pytest.mark.parametrize(
    "sheet",
    [
        WHEN.format("Driver;Lasher;Minimum;Pool;Priority", "4;2;2 drivers;Lasher: 1;1"),
        WHEN.format("Driver;Min drivers;Lasher;Lasher (pool);Priorità", "4;2;2;1;alta"),
        WHEN.format("Role;Count;Minimo;Pool;Priority", "Driver;4;2;;high\n;;Lasher;2;;1;"),
    ],
)
def test_minimums_pool_seats_and_priority(sheet):
    assert read(shifts=sheet).column("shifts", "minimum", "pool", "priority") == [
        ({"Driver": 2}, {"Lasher": 1}, 1)
    ]


@pytest.mark.parametrize(
    ("headings", "cells", "told"),
    [
        ("Driver;Minimum", "1;2", "row 2: the minimum of 2 for 'Driver' is above the need of 1"),
        ("Driver;Lasher;Minimum", "2;2;3", "'3' needs a role and a number"),
        ("Driver;Break", "1;480", "column D (Break): break_minutes, 480, must be less"),
    ],
)
def test_faulty_shifts(headings, cells, told):
    assert told in refusal(shifts=WHEN.format(headings, cells))


def test_unpaid_leave_and_sickness_on_the_same_dates():
    reading = read(absences="Id;Dal;Causale\n007;14/06/2027;Permesso non retribuito\n007;14/06/2027;Malattia")
    assert reading.column("absences", "paid") == [False, None]


def test_wishes_and_holidays():
    reading = read(
        wishes="Matricola;Data;Dalle;Alle;Desiderata\n007;14/06/2027;;;riposo\n012;14/06/2027;6;14;Lavoro",
        holidays="Data;Festa\n25/12/2027;Natale\n02/06/2027;Repubblica",
    )
    assert reading.column("wishes", "start", "want") == [("2027-06-14", "off"), ("2027-06-14T06:00", "work")]
    assert reading.document["holidays"] == ["2027-06-02", "2027-12-25"]
    assert "'maybe' is neither off nor work" in refusal(wishes="Id;Date;Want\n007;2027-06-14;maybe")
