"""Phone numbers, e-mail addresses and languages, in and out."""

import io

import openpyxl
import pytest

from tests.sheets.support import read, xlsx

STAFF = """
    Matricola;Nome;Cellulare;E-mail;Lingua;Gruista
    007;Ada Neri;+39 333 0000001;ada@example.org;Italiano;x
    012;Bruno Sala;0966000002;;en-GB;x
"""
CONTACTS = [("+39 333 0000001", "ada@example.org", "it"), ("0966000002", None, "en")]


def contacts(terminal):
    return [tuple(map(row.get, ("phone", "email", "language"))) for row in terminal.items("employees")]


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_contacts_come_in_go_out_and_come_back(terminal, new_terminal, form, language):
    terminal.load(staff=STAFF)
    assert contacts(terminal) == CONTACTS
    data = terminal.get("exports/records", kind="staff", format=form, language=language).content
    assert terminal.load(staff=data)["changes"] == []
    (other := new_terminal()).load(staff=data)
    assert contacts(other) == CONTACTS and [row["id"] for row in other.items("skills")] == ["Gruista"]


def test_a_phone_number_goes_out_as_text(terminal):
    terminal.load(staff=STAFF)
    assert ",'+39 333 0000001," in terminal.export("staff")
    sheet = openpyxl.load_workbook(io.BytesIO(terminal.get("exports/records", kind="staff").content)).active
    [cells] = [column[1:] for column in sheet.columns if column[0].value == "Phone"]
    assert [(cell.value, cell.data_type, cell.quotePrefix) for cell in cells] == [
        (phone, "s", True) for phone, _, _ in CONTACTS
    ]


def test_a_phone_number_in_a_numeric_cell(terminal):
    cells = [3330000001, 393330000002.0, (966000003, "0000000000"), "3330000004.0", "3.93E+11"]
    report = terminal.load(staff=xlsx(["Id", "Phone"], *enumerate(cells)))
    phones = [phone for phone, _, _ in contacts(terminal)]
    assert phones == ["3330000001", "393330000002", "0966000003", "3330000004", None]
    assert any("row 6" in note["place"] and "not one phone" in note["text"] for note in report["notes"])


def test_a_lost_zero_or_a_bad_value_changes_nothing_and_an_empty_cell_clears(terminal):
    terminal.load(staff=STAFF)
    terminal.load(staff="Id;Tel;Email;Language\n007;ask Bruno;ada at home;Klingon\n012;966000002;;")
    assert contacts(terminal) == [CONTACTS[0], ("0966000002", None, None)]


def test_a_viewer_gets_none_and_their_sheet_clears_none(stack, terminal):
    terminal.load(staff=STAFF)
    planner, terminal.client = terminal.client, stack.office("Board", "viewer", terminal.id)
    sheet, terminal.client = terminal.export("staff"), planner
    assert not [text for text in ("Phone", "0000001", "example.org", "Language") if text in sheet]
    assert terminal.load(staff=sheet)["changes"] == [] and contacts(terminal) == CONTACTS


def test_a_problem_document_has_none():
    reading = read(staff=STAFF)
    assert reading.document["employees"][0] == {"id": "007", "name": "Ada Neri", "skills": ["Gruista"]}
    assert reading.notes.count("a problem document has no place for it") == 3


@pytest.mark.parametrize("heading", ["Telefono", "E-mail", "Lingua", "Phone number"])
@pytest.mark.parametrize("cells", [("", ""), ("no", "-"), ("x", "3330000001"), ("sì", "no")])
def test_a_column_of_contacts_is_no_skill_whatever_it_holds(heading, cells):
    sheet = "Id;Gruista;{}\n1;x;{}\n2;x;{}".format(heading, *cells)
    assert read(staff=sheet).column("skills", "id") == ["Gruista"]


def test_mobile_can_be_a_crane_and_a_catalogue_can_have_any_skill():
    assert read(staff="Id;Lingua\n1;x", skills="Skill\nLingua").skills == {"1": ["Lingua"]}
    assert read(staff="Id;RTG;Mobile\n1;x;\n2;;x").skills == {"1": ["RTG"], "2": ["Mobile"]}
