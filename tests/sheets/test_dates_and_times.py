import pytest

from tests.sheets.support import read, refusal


def shift(day, start="06:00", end="14:00"):
    return f"Date;Start;End;Driver\n{day};{start};{end};1\n"


def times(sheet, **more):
    return read(shifts=sheet, **more).column("shifts", "start", "end")[0]


@pytest.mark.parametrize(
    "text",
    [
        *("2027-05-04", "2027/5/4", "2027.05.04", "20270504", "2027-05-04 00:00:00", "46511"),
        *("4 May 2027", "May 4, 2027", "4th of May 2027", "04-MAY-27", "2027-May-04", "4May2027"),
        *("4 maggio 2027", "04-mag-27", "martedì 4 maggio 2027", "mar 4 mag. 2027", "Tuesday, May 4th, 2027"),
        *("Tue 04/05/2027", "Tue 05/04/2027", "04/05/2027 (mar)"),
    ],
)
def test_dates_that_leave_no_doubt(text):
    assert times(shift(text)) == ("2027-05-04T06:00", "2027-05-04T14:00")


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("13/04/2027", "04-13"),
        ("4/13/27", "04-13"),
        ("13.4.2027", "04-13"),
        ("04-04-2027", "04-04"),
        ("Mar 4, 2027", "03-04"),
    ],
)
def test_numbers_that_fit_one_order_only(text, day):
    assert times(shift(text))[0] == f"2027-{day}T06:00"


def test_an_ambiguous_date_names_its_cell_both_readings_and_the_option_once():
    told = refusal(shifts=shift("03/04/2027") + "05/04/2027;6;14;1")
    assert told.startswith("shifts, row 2, column A (Date): '03/04/2027' is ambiguous")
    assert "3 April or 4 March" in told and told.count("--date-order dmy or mdy") == 1


@pytest.mark.parametrize(("order", "day"), [("dmy", "2027-04-03"), ("mdy", "2027-03-04")])
def test_the_option_settles_the_order(order, day):
    assert times(shift("03/04/2027"), date_order=order)[0] == f"{day}T06:00"


@pytest.mark.parametrize(("other", "day"), [("20/04/2027", "2027-04-03"), ("04/20/2027", "2027-03-04")])
def test_any_other_date_settles_the_order(other, day):
    assert times(shift("03/04/2027") + f"{other};6;14;1")[0] == f"{day}T06:00"
    reading = read(shifts=shift("03/04/2027"), absences=f"Id,From\n007,{other}")
    assert reading.column("shifts", "start") == [f"{day}T06:00"]
    assert f"like '{other}' in absences" in reading.notes


def test_a_files_own_dates_come_before_another_files():
    sheet = shift("03/04/2027") + "04/20/2027;6;14;1"
    assert times(sheet, absences="Id,From\n007,20/04/2027")[0] == "2027-03-04T06:00"


def test_an_id_that_looks_like_a_date_settles_nothing():
    assert "is ambiguous" in refusal(shifts="Id;Date;Start;End;Driver\n20-04-27;03/04/2027;6;14;1")


def test_dates_in_both_orders_are_refused():
    told = refusal(shifts=shift("20/04/2027") + "04/21/2027;6;14;1")
    assert "the dates disagree" in told and "row 2" in told and "row 3" in told
    assert "no date when read month first" in refusal(shifts=shift("20/04/2027"), date_order="mdy")


@pytest.mark.parametrize(
    "text", ["31/02/2027", "3 May", "13/05", "Mon 4 May 2027", "13/05/0227", "tomorrow", "5", ""]
)
def test_what_is_no_date(text):
    assert "row 2, column A (Date)" in refusal(shifts=shift(text))


@pytest.mark.parametrize(
    ("text", "clock"),
    [
        *(
            (text, "06:30")
            for text in ("6:30", "06.30", "6,30", "6h30", "0630", "06:30:00", "6:30 AM", "ore 6.30")
        ),
        *((text, "13:00") for text in ("13", "1pm", "1:00 p.m.", "13h", "1899-12-30 13:00", "11:00Z")),
        ("12:15 am", "00:15"),
        ("12 pm", "12:00"),
        ("noon", "12:00"),
    ],
)
def test_times_of_day(text, clock):
    assert times(shift("2027-05-04", text))[0] == f"2027-05-04T{clock}"


@pytest.mark.parametrize("text", ["6.5", "6,50", "0.25", "25:00", "6:75", "13 pm", "early", "06:00-12:00"])
def test_what_is_no_time_of_day(text):
    assert "row 2, column B (Start)" in refusal(shifts=shift("2027-05-04", text))


@pytest.mark.parametrize(
    ("sheet", "start", "end"),
    [
        (shift("2027-05-04", "22:00", "06:00"), "04T22:00", "05T06:00"),
        (shift("2027-05-04", "16:00", "24:00"), "04T16:00", "05T00:00"),
        (shift("2027-05-04", "16:00", "00:00"), "04T16:00", "05T00:00"),
        (shift("2027-05-04", "24:00", "06:00"), "05T00:00", "05T06:00"),
        (shift("2027-05-04", "08:00", "08:00 (+1)"), "04T08:00", "05T08:00"),
        ("Start;End;Driver\n2027-05-04T22:00;2027-05-05T06:00;1", "04T22:00", "05T06:00"),
        ("Start;End;Driver\n2027-05-04T16:00-04:00;2027-05-05 06:00:00+02:00;1", "04T22:00", "05T06:00"),
        ("Inizio;Fine;Driver\n4 mag 2027 22.00;6.00;1", "04T22:00", "05T06:00"),
        (
            "Data inizio;Ora inizio;Data fine;Ora fine;Driver\n4 mag 27;22;5 mag 27;6;1",
            "04T22:00",
            "05T06:00",
        ),
        ("Start;;End;;\nDate;Time;Date;Time;Driver\n2027-05-04;22;2027-05-05;6;1", "04T22:00", "05T06:00"),
        ("Giorno;Orario;Driver\n2027-05-04;22:00 – 06:00;1", "04T22:00", "05T06:00"),
        ("Data;Turno;Driver\n2027-05-04;22-6;1", "04T22:00", "05T06:00"),
        ("Date;Driver\n2027-05-04 06:00-12:00;1", "04T06:00", "04T12:00"),
        ("Date;Start;Duration;Driver\n2027-05-04;22:00;7,5;1", "04T22:00", "05T05:30"),
        ("Vessel;Arrival;Departure;Driver\nAlba;2027-05-04 22:00;2027-05-05 06:00;1", "04T22:00", "05T06:00"),
    ],
)
def test_ways_to_give_a_start_and_an_end(sheet, start, end):
    assert times(sheet) == (f"2027-05-{start}", f"2027-05-{end}")


@pytest.mark.parametrize(
    ("start", "end", "told"),
    [
        ("9", "5", "would last 20 hours"),
        ("8", "8", "would last 24 hours"),
        ("8", "", "the time of the end is missing"),
        ("22", "2027-05-04 06:00", "must come after the start"),
        ("6", "2027-05-14 14:00", "longer than 48 hours"),
    ],
)
def test_ends_that_cannot_be_meant(start, end, told):
    message = refusal(shifts=shift("2027-05-04", start, end))
    assert "row 2, column C (End)" in message and told in message


def test_a_night_that_ends_after_the_last_year():
    assert "column C (End): '2200-01-01T06:00' is outside the years" in refusal(
        shifts=shift("2199-12-31", "22", "6")
    )


def test_the_nights_when_clocks_change():
    assert "does not exist in Europe/Rome" in refusal(shifts=shift("2027-03-28", "02:30"))
    assert "comes twice in Europe/Rome" in refusal(shifts=shift("2027-10-31", "02:30"))
    assert times(shift("2027-10-31", "02:30+01:00"))[0] == "2027-10-31T02:30+01:00"
    # Eight hours from 22:00 end at 05:00, since one hour passes twice.
    assert times("Date;Start;Hours;Driver\n2027-10-30;22:00;8;1")[1] == "2027-10-31T05:00"
