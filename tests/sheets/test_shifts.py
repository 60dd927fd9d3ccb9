import pytest

from tests.sheets.support import read, refusal

WHEN, MORNING, EVENING = "Vessel,Date,Start,End", "Alba,2027-05-03,06:00,12:00", "Alba,2027-05-03,12:00,18:00"


@pytest.mark.parametrize(
    "sheet",
    [
        f"{WHEN},driver ,LASHER\n{MORNING},2,1.0",
        f"{WHEN},Drivers,No. of lashers,Total\n{MORNING},2,1,3\nTotal,,,,2,1,3",
        f"{WHEN},Role,Count\n{MORNING},Driver,2\n{MORNING},Lasher,1",
        f"{WHEN},Mansione,Fabbisogno\n{MORNING},Driver,2\n,,,,Lasher,1",
        f"{WHEN},Skill\n{MORNING},Driver\n{MORNING},Lasher\n{MORNING},Driver",
        f"{WHEN},Needs\n{MORNING},driver: 2; lasher=1",
        f'{WHEN},Needs\n{MORNING},"2 drivers, lasher"',
        f"{WHEN},Needs\n{MORNING},Driver x2 + Lasher (1)",
    ],
)
def test_each_layout_gives_the_same_shift(sheet):
    assert read(shifts=sheet).document["shifts"] == [
        {
            "id": "Alba 2027-05-03 06:00",
            "vessel": "Alba",
            "start": "2027-05-03T06:00",
            "end": "2027-05-03T12:00",
            "needs": {"Driver": 2, "Lasher": 1},
        }
    ]


def test_a_misspelt_role_stops_the_import_until_it_is_explained():
    sheet = f"{WHEN},Driver,Lahser\n{MORNING},1,2"
    told = refusal(shifts=sheet)
    assert (
        "row 1, column F (Lahser): 'Lahser' is no known skill" in told
        and "--rename 'shifts:Lahser=Lasher'" in told
    )
    assert read(shifts=sheet, rename=["Lahser=Lasher"]).column("shifts", "needs") == [
        {"Driver": 1, "Lasher": 2}
    ]
    assert read(shifts=sheet, ignore_column=["Lahser"]).column("shifts", "needs") == [{"Driver": 1}]


def test_a_role_that_nobody_holds_is_still_needed():
    reading = read(staff="Id,Driver,Checker\n1,x,", shifts=f"{WHEN},Checker\n{MORNING},1")
    assert reading.column("shifts", "needs") == [{"Checker": 1}]


def test_other_columns_are_left_out_and_told():
    reading = read(shifts=f"{WHEN},Driver,Berth,Moves,Boxes,Agent\n{MORNING},1,4,12,850,Rossi")
    assert reading.column("shifts", "needs") == [{"Driver": 1}]
    for name in "berth", "'Moves'", "'Boxes'", "'Agent'":
        assert f"{name} was left out" in reading.notes


def test_a_ship_called_total_is_no_total_and_a_cancelled_one_is_left_out():
    reading = read(shifts=f"{WHEN},Driver,Status\nTotal,2027-05-03,6,14,1,\n{EVENING},1,cancelled")
    assert reading.column("shifts", "vessel") == ["Total"]
    assert "it is marked 'cancelled'" in reading.notes


@pytest.mark.parametrize(
    ("heading", "labels", "ids"),
    [
        ("Id", "ab", ["a", "b"]),
        ("Shift", "ab", ["a", "b"]),
        ("Turno", "11", ["Alba 2027-05-03 06:00", "Alba 2027-05-03 12:00"]),
    ],
)
def test_ids_are_kept_where_the_sheet_has_them(heading, labels, ids):
    sheet = f"{heading},{WHEN},Driver\n{labels[0]},{MORNING},1\n{labels[1]},{EVENING},1"
    assert read(shifts=sheet).column("shifts", "id") == ids


def test_two_gangs_on_one_ship_are_two_shifts():
    reading = read(shifts=f"{WHEN},Driver\n{MORNING},1\n{MORNING},2")
    assert reading.column("shifts", "id") == ["Alba 2027-05-03 06:00", "Alba 2027-05-03 06:00 #2"]
    assert "read as a further shift" in reading.notes


def test_pins_exclusions_and_doubles():
    reading = read(
        shifts=f"Id,{WHEN},Driver,Include,Exclude,Continues\n"
        f"b,{EVENING},1,Neri Ada (driver),12,a\n"
        f"a,{MORNING},2,007: Lasher; Bruno Sala,,"
    )
    assert reading.column("shifts", "include", "exclude", "continues") == [
        ([{"employee": "007", "skill": "Driver"}], ["012"], "a"),
        ([{"employee": "007", "skill": "Lasher"}, {"employee": "012"}], None, None),
    ]


@pytest.mark.parametrize(
    ("sheet", "told"),
    [
        (f"{WHEN},Driver\n{MORNING},1.5", "row 2, column E (Driver): '1.5' must be a whole number"),
        (f"{WHEN},Driver\n{MORNING},1.000", "could part thousands or decimals"),
        (f"{WHEN},Driver\n{MORNING},-1", "row 2, column E (Driver)"),
        (f"{WHEN},Driver\n{MORNING},x", "row 2, column E (Driver)"),
        (
            f"{WHEN},Role,Count\n{MORNING},Drivr,1",
            "column E (Role): unknown skill 'Drivr'; did you mean 'Driver'?",
        ),
        (f"{WHEN},Role,Count\n{MORNING},Driver,", "column F (Count): the number of people is missing"),
        (
            f"{WHEN},Role,Count\n{MORNING},Driver,1\n{MORNING},Driver,2",
            "row 3, column E (Role): 'Driver' stands twice",
        ),
        (
            f"Id,{WHEN},Driver\na,{MORNING},1\na,{EVENING},1",
            "row 3, column A (Id): 'a' is the id of the shift in row 2",
        ),
        (f"{WHEN},Driver,Include\n{MORNING},1,099", "column F (Include): unknown employee '099'"),
        (f"Id,{WHEN},Driver,Continues\na,{MORNING},1,z", "column G (Continues): unknown shift 'z'"),
        (f"Id,{WHEN},Driver,Continues\na,{MORNING},1,b\nb,{EVENING},1,", "row 2, column G (Continues)"),
        (f"Shift,{WHEN},Driver\n#REF!,{MORNING},1", "column A (Shift): holds the error #REF!"),
        (f"{WHEN}\n{MORNING}", "no column says how many people are needed"),
    ],
)
def test_faults(sheet, told):
    assert told in refusal(shifts=sheet)
