"""What an import asks instead of guessing, and what the sheet settles by itself."""

import re

import pytest

from gateway.sheets.reading.options import Options
from tests.sheets.support import read, refusal, xlsx

LEAVE = "Id;Dal;Al;{}\n007;14/06/2027;18/06/2027;{}\n012;14/06/2027;18/06/2027;{}"
SHIFTS = "Data;Inizio;Fine;Nave;Driver;{}\n14/06/2027;6;14;Alba;1;{}\n15/06/2027;6;14;Bora;1;{}"


@pytest.mark.parametrize(
    "sheet",
    [
        "Id;{};Gruista\n1;Sì;x\n2;No;x",
        "Id;{};Gruista\n1;1;x\n2;0;",
        "Id;{}\n1;Sì\n2;No",
    ],
)
@pytest.mark.parametrize("heading", ["Legge 104", "Mensa", "Reperibile", "In prova", "Trasferito", "Own car"])
def test_a_column_of_yes_and_no_that_is_unlike_the_skills(sheet, heading):
    sheet = sheet.format(heading)
    assert f"what does '{heading}' mean?" in refusal(staff=sheet)
    assert heading in read(staff=sheet, rename=[f"{heading}=Skill: {heading}"]).skills["1"]
    assert heading not in read(staff=sheet, ignore_column=[heading]).skills["1"]
    assert read(staff=sheet, rename=[f"{heading}=no nights"]).column("employees", "no_nights") == [True, None]
    assert list(read(staff=sheet, rename=[f"{heading}=has left"]).skills) == ["2"]


@pytest.mark.parametrize(
    "sheet",
    [
        "Id;Limitazione turni notturni;Gruista\n1;x;x",
        "Id;Skills;Esente dalle notti\n1;Gruista;sì",
        "Id;Retired\n1;x",
    ],
)
def test_a_heading_that_could_bar_someone_is_asked_about_whatever_its_marks(sheet):
    assert "may not be a skill" in refusal(staff=sheet)


@pytest.mark.parametrize("heading", ["Trasferito", "In prova", "Married", "Solo diurno"])
def test_among_columns_that_all_say_yes_or_no_a_state_is_asked_about(heading):
    assert f"what does '{heading}' mean?" in refusal(staff=f"Id;Zavorra;{heading}\n1;Sì;Sì")


def test_a_catalogue_or_a_shift_settles_that_a_column_is_a_skill():
    staff = "Id;Reefer;Gruista\n1;Sì;x"
    assert read(staff=staff, skills="Skill\nReefer").skills == {"1": ["Reefer", "Gruista"]}
    assert read(staff=staff, shifts="Start;End;Reefer\n2027-06-14 6:00;14;1").skills["1"][0] == "Reefer"


def test_with_no_catalogue_the_columns_taken_as_skills_are_told():
    reading = read(staff="Id;Picking;Reefer;Dock;Hazmat\n1;yes;no;yes;no")
    assert "taken as skills: 'Picking', 'Reefer', 'Dock', 'Hazmat'" in reading.notes


@pytest.mark.parametrize("heading", ["Fine rapporto", "Scadenza contratto", "Data di uscita", "Gone from"])
def test_a_staff_sheets_other_dates_could_end_a_job(heading):
    sheet = f"Id;Gruista;{heading}\n1;x;30/06/2150\n2;x;"
    assert f"what does '{heading}' mean?" in refusal(staff=sheet)
    assert (
        read(staff=sheet, rename=[f"{heading}=last day"]).column("employees", "last_day")[0] == "2150-06-30"
    )


@pytest.mark.parametrize("hired", ["03/04/2015", "14/02/1969", "2015"])
def test_a_hire_date_long_ago_raises_no_question(hired):
    assert read(staff=f"Id;Gruista;Data assunzione\n1;x;{hired}").column("employees", "first_day") == [None]


@pytest.mark.parametrize("status", ["Bocciata", "In valutazione", "Annullata per servizio", "?", "KO"])
def test_an_unknown_status(status):
    sheet = LEAVE.format("Stato", "Approvata", status)
    assert f"row 3, column D (Stato): does a row count if it is marked '{status}'?" in refusal(absences=sheet)
    assert read(absences=sheet, rows=[f"{status}=skip"]).column("absences", "employee") == ["007"]
    assert len(read(absences=sheet, rows=[f"absences:{status}=read"]).document["absences"]) == 2


@pytest.mark.parametrize(
    ("kind", "sheet"),
    [
        ("absences", LEAVE.format("Responso", "Accolta", "Bocciata")),
        ("absences", LEAVE.format("Visto", "Sì", "No")),
        ("absences", LEAVE.format("Note", "", "non approvata dal capo")),
        ("absences", LEAVE.format("Decisione capo", "Via libera", "Niente da fare")),
        ("absences", LEAVE.format("Prorogata", "", "25/06/2027")),
        ("absences", LEAVE.format("Richiamato il", "", "16/06/2027")),
        ("absences", "Id;Dal;Si rivede\n007;14/06/2027;21/06/2027"),
        ("shifts", SHIFTS.format("Soppresso", "No", "Sì")),
        ("shifts", SHIFTS.format("Situazione", "Slittato", "Soppresso")),
        ("shifts", SHIFTS.format("Note", "", "annullato per vento")),
        ("history", "Id;Data;Entrata;Uscita;Timbro 3;Timbro 4\n007;14/06/2027;8:00;16:00;8:10;16:30"),
        ("absences", LEAVE.format("Iter", "OK", "KO")),
        ("absences", "Id;Dal;Scadenza certificato\n007;14/06/2027;16/06/2027"),
        ("absences", "Id;Dal;Durata\n007;14/06/2027;5 gg"),
        ("staff", "Id;Situazione\n1;In forza\n2;Licenziato"),
    ],
)
def test_an_unused_column_of_dates_or_statuses(kind, sheet):
    assert " mean? " in refusal(**{kind: sheet})


@pytest.mark.parametrize(
    ("kind", "sheet"),
    [
        ("absences", LEAVE.format("Consegnata", "20/05/2027", "14/06/2027")),
        ("absences", LEAVE.format("Rientro", "21/06/2027", "19/06/2027")),
        ("absences", LEAVE.format("Certificato", "Sì", "No")),
        ("absences", LEAVE.format("Reparto", "Piazzale", "Banchina")),
        ("absences", LEAVE.format("Approvato da", "Rossi", "Donato")),
        ("absences", LEAVE.format("Responso", "Approvata", "Concessa")),
        ("shifts", SHIFTS.format("Reefer", "Sì", "No")),
        ("shifts", SHIFTS.format("Stato", "Previsto", "In attesa")),
        ("shifts", SHIFTS.format("Pausa", "Sì", "No")),
        ("shifts", SHIFTS.format("Priority", "A", "B")),
    ],
)
def test_columns_that_leave_the_rows_as_they_are(kind, sheet):
    assert len(read(**{kind: sheet}).document[kind]) == 2


@pytest.mark.parametrize(
    "headings",
    [
        "Inizio congedo;Fine congedo",
        "In ferie dal;In ferie fino al",
        "First day of leave;Last day of leave",
        "Leave start date;Leave end date",
        "Dal;Termine aspettativa",
        "Inizio assenza richiesta;Fine periodo approvato",
    ],
)
def test_a_longer_heading_for_a_periods_side(headings):
    reading = read(absences=f"Id;{headings}\n007;14/06/2027;21/06/2027")
    assert reading.column("absences", "start", "end") == [("2027-06-14", "2027-06-21")]


@pytest.mark.parametrize("heading", ["Rientro", "Data di rientro in servizio", "Back at work on"])
def test_the_day_of_return_is_no_leave(heading):
    assert read(absences=f"Id;Dal;{heading}\n007;14/06/2027;21/06/2027").column("absences", "end") == [
        "2027-06-20"
    ]


@pytest.mark.parametrize(
    ("heading", "hours", "meaning", "week"),
    [
        ("Monte ore", 156, "monthly", 36),
        ("Ore", 1872, "yearly", 36),
        ("Hours (per month)", 52, "monthly", 12),
        ("Ore settimanali", 72, "weekly", 72),
        ("Ore", 8, "weekly", 8),
        ("Ore", 0, "weekly", 0),
    ],
)
def test_unlikely_weekly_hours(heading, hours, meaning, week):
    sheet, answer = f"Id;{heading}\n1;{hours}", f"staff:{heading}={meaning} hours"
    assert answer in refusal(staff=sheet)
    assert read(staff=sheet, rename=[answer]).column("employees", "regular_weekly_hours") == [week]


def test_hours_that_could_have_minutes_or_hundredths():
    sheet = "Id;Data;Inizio;Ore\n007;14/06/2027;08:00;7,45"
    assert "--hours-notation clock or decimal" in refusal(history=sheet)
    assert read(history=sheet, hours_notation="clock").column("history", "end") == ["2027-06-14T15:45"]
    assert read(history=sheet, hours_notation="decimal").column("history", "end") == ["2027-06-14T15:27"]
    assert (
        read(history=sheet + "\n012;14/06/2027;08:00;7,75").column("history", "end")[0] == "2027-06-14T15:27"
    )


@pytest.mark.parametrize("group", ["PIAZZALE", "Terza mano 3", "Notturni", "Reparto merci varie"])
def test_a_name_alone_in_its_row_could_head_a_group(group):
    sheet = f"Nome;Gruista\nAda Neri;x\n{group};\nBea Blu;x\nUgo Senza;"
    assert f"is '{group}' a person?" in refusal(staff=sheet)
    assert list(read(staff=sheet, rows=[f"{group}=skip"]).skills) == ["Ada Neri", "Bea Blu", "Ugo Senza"]


def staff_of(rows):
    """A name with a star holds no skill."""
    names = [row.rstrip("*") for row in rows.split(", ")]
    lines = [row.replace("*", ";") if "*" in row else f"{row};x" for row in rows.split(", ")]
    return names, "\n".join(["Nome;Gruista", *lines])


@pytest.mark.parametrize(
    "rows",
    [
        "Ada Neri*, Bea Blu, Ugo Senza*, Ivo Sanna",
        "Alfa Ada*, Blu Bea, Conti Ivo, Dini Ugo*, Neri Eva, Sala Leo",
        "Alfa Ada, Blu Bea, CONTI IVO*, Dini*, Neri Eva, Neri Eva 2*, Sala Leo",
        "aneri, bblu2, usenza*, isanna",
    ],
)
def test_someone_with_no_skill_is_no_group(rows):
    names, sheet = staff_of(rows)
    assert list(read(staff=sheet).skills) == names


@pytest.mark.parametrize(
    ("rows", "groups"),
    [
        ("Merci Varie*, Ada Neri, Ivo Sanna, Auto Nuove*, Bea Blu", ["Merci Varie", "Auto Nuove"]),
        ("Prima mano*, Ada Neri, Seconda mano*, Bea Blu", ["Prima mano", "Seconda mano"]),
        ("AUTISTI*, Blu Bea, Conti Ivo, Dini Ugo, Neri Eva, Sala Leo", ["AUTISTI"]),
        ("e1, banchina*, e2", ["banchina"]),
    ],
)
def test_groups_are_still_told_from_people(rows, groups):
    assert re.findall(r"is '(.+)' a person", refusal(staff=staff_of(rows)[1])) == groups


def test_someone_who_is_known_heads_no_group(terminal):
    sheet = "Nome;Gruista\nAda Neri;x\nUGO;\nBea Blu;x"
    assert read(staff="Nome\nAda Neri\nUGO\nBea Blu", skills=sheet).skills["UGO"] == []
    assert terminal.upload(staff=sheet).status_code == 422
    terminal.post("employees", id="7", name="Ugo", skills=[])
    assert terminal.load(staff=sheet)["counts"]["employees"]["created"] == 2


def test_an_unknown_person_can_be_named_or_skipped():
    sheet = "Nome;Data\nBrunello;14/06/2027\nNERI A.;14/06/2027"
    assert "--person 'Brunello=ID'" in refusal(absences=sheet)
    assert read(absences=sheet, person=["brunello=012"]).column("absences", "employee") == ["012", "007"]
    assert read(absences=sheet, rows=["Brunello=skip"]).column("absences", "employee") == ["007"]


@pytest.mark.parametrize(
    ("sheet", "held"),
    [
        ("Id;Mansioni\n1;Alfa/Beta\n2;Alfa", ["Alfa", "Beta"]),
        ("Id;Mansioni\n1;Alfa e Beta\n2;Alfa\n3;beta", ["Alfa", "Beta"]),
        ("Id;Mansioni\n1;Gruista+Rizzatore", ["Gruista", "Rizzatore"]),
        ("Id;Mansioni\n1;RTG/RMG\n2;Alfa", ["RTG/RMG"]),
    ],
)
def test_skills_joined_in_one_item(sheet, held):
    assert read(staff=sheet).skills["1"] == held


@pytest.mark.parametrize(
    "month", ["02/2028", "2/2028", "feb-28", "Febbraio 2028", "2028-02", "02/28", (46784, "mmm-yy")]
)
def test_an_expiry_as_a_month_is_its_last_day(month):
    reading = read(staff=xlsx(["Id", "Gruista", "Scad.", "Autista", "Scad."], [1, "x", None, "x", month]))
    assert reading.column("employees", "expires") == [{"Autista": "2028-02-29"}]


@pytest.mark.parametrize(
    "headings",
    [
        "Entrata;Uscita;Entrata;Uscita",
        "In 1;Out 1;In 2;Out 2",
        "Inizio mattina;Fine mattina;Inizio sera;Fine sera",
    ],
)
def test_clocking_out_and_in_again(headings):
    reading = read(
        history=f"Id;Data;{headings}\n007;14/06/2027;20:00;23:30;00:30;04:00\n012;14/06/2027;6;14;;"
    )
    assert reading.column("history", "start", "end", "counts_for") == [
        ("2027-06-14T20:00", "2027-06-14T23:30", None),
        ("2027-06-15T00:30", "2027-06-15T04:00", "2027-06-14"),
        ("2027-06-14T06:00", "2027-06-14T14:00", None),
    ]


@pytest.mark.parametrize("headings", ["E1;U1;E2;U2", "Entrata;Uscita pranzo;Rientro;Uscita"])
def test_four_times_in_their_order_are_two_stretches_under_any_headings(headings):
    reading = read(history=f"Id;Data;{headings}\n007;14/06/2027;8:00;12:00;13:00;17:00")
    assert reading.column("history", "end") == ["2027-06-14T12:00", "2027-06-14T17:00"]


def test_planned_times_beside_clocked_ones_are_not_worked_twice():
    sheet = "Id;Data;Entrata prevista;Uscita prevista;Entrata;Uscita\n007;14/06/2027;8:00;16:00;8:10;16:30"
    assert read(history=sheet).column("history", "start", "end") == [("2027-06-14T08:10", "2027-06-14T16:30")]


def test_words_and_codes_in_a_list_of_work():
    sheet = "Id;Data;Turno\n007;14/06/2027;6-14\n;15/06/2027;Libero\n;16/06/2027;Malattia\n"
    sheet += "012;14/06/2027;ZZ\n;15/06/2027;"
    assert "what does 'ZZ' mean?" in refusal(history=sheet)
    reading = read(history=sheet, code=["zz=22-6 break 30"])
    assert reading.column("history", "employee", "end", "break_minutes") == [
        ("007", "2027-06-14T14:00", None),
        ("012", "2027-06-15T06:00", 30),
    ]
    assert reading.column("absences", "employee", "start", "reason") == [("007", "2027-06-16", "Malattia")]


def test_a_gap_in_a_column_that_is_typed_in_every_row_is_a_fault():
    sheet = "Data;Inizio;Fine;Driver\n14/06/2027;6;14;1\n14/06/2027;14;22;1\n;6;14;1"
    assert "row 4, column A (Data): the date is missing" in refusal(shifts=sheet)


def test_a_new_answer_ends_the_remembered_one_and_a_files_month_is_not_kept():
    first = Options(rename=["staff:Mensa=nights"], code=["M=6-14", "m=7-13"], month="2027-06").to_remember({})
    assert Options(ignore_column=["MENSA"], code=["M=off"]).to_remember(first) == {
        "ignore_column": ["MENSA"],
        "code": ["m=7-13", "M=off"],
    }
