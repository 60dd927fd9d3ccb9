"""An import answers in the request's language. An export changes language only when asked to."""

import io

import openpyxl
import pytest

from gateway.sheets.reading.options import RECORD_KINDS

WEEK = {"from": "2027-05-03", "to": "2027-05-09"}
STAFF = "Id;Nome;Gruista\n007;Ada Neri;x"
GRID = "Giugno 2027\n;14;15;16\nAda Neri;Q;;Q"


def browse_in(terminal, language):
    terminal.client.headers["Accept-Language"] = language


def test_a_question_is_translated_and_its_answer_holds_in_any_language(terminal):
    [english] = terminal.upload(staff=STAFF, history=GRID).json()["findings"]
    browse_in(terminal, "it-IT")
    [italian] = terminal.upload(staff=STAFF, history=GRID).json()["findings"]
    assert italian["message"].startswith("history.csv, riga 3, colonna B: che cosa significa 'Q'?")
    assert italian["remedies"] == english["remedies"]
    report = terminal.load(staff=STAFF, history=GRID, form={"code": italian["choices"][1]})
    assert report["counts"]["absences"]["created"] == 2
    browse_in(terminal, "en")
    assert terminal.load(history=GRID)["changes"] == []


@pytest.mark.parametrize(
    ("route", "query", "english", "italian"),
    [
        ("roster", WEEK, "Day,Shift,", "Giorno,Turno,"),
        ("roster", WEEK | {"by": "person"}, "Employee id,Name,Day", "Matricola,Nome,Giorno"),
        ("payroll", WEEK, "Employee id,Name,", "Matricola,Nome,"),
        ("pool-order", WEEK, "Day,Shift,", "Giorno,Turno,"),
        ("records", {"kind": "skills"}, "Skill,Heavy", "Mansione,Gravosa"),
        ("template", {"kind": "shifts"}, "Shift id,Vessel", "Codice turno,Nave"),
    ],
)
def test_the_browsers_language_leaves_an_export_alone(terminal, route, query, english, italian):
    def text(**more):
        return terminal.get(f"exports/{route}", format="csv", **query, **more).content.decode("utf-8-sig")

    terminal.load_examples()
    plain = text()
    assert plain.startswith(english) and text(language="it").startswith(italian)
    browse_in(terminal, "it")
    assert text() == plain


def test_an_unknown_language_is_refused(terminal):
    answer = terminal.get("exports/records", language="xx")
    assert answer.status_code in (400, 422) and "language" in answer.text


def test_italian_records_and_templates_read_back_with_no_question(terminal, new_terminal):
    terminal.load_examples()
    terminal.load(
        calls="Vessel,ETA,ETD,ATA,Discharge\nZefiro,2027-08-02 06:00,2027-08-02 20:00,,car: 300",
        absences="Id,From,To,Kind,Paid\n033,2027-08-02,2027-08-03,sick,no",
    )
    data, other = terminal.get("exports/records", language="it").content, new_terminal()
    assert openpyxl.load_workbook(io.BytesIO(data)).sheetnames[0] in ("Personale", "Mansioni")
    assert terminal.load(workbook=data)["changes"] == []
    assert terminal.load(workbook=terminal.get("exports/template", language="it").content)["changes"] == []
    assert not [note["message"] for note in other.load(workbook=data)["notes"] if "left out" in note["text"]]

    def rows(source, kind):
        return [
            {**row, "key": None, "version": None} for row in source.items(kind.replace("staff", "employees"))
        ]

    for kind in set(RECORD_KINDS) - {"holidays"}:
        assert rows(other, kind) == rows(terminal, kind)
