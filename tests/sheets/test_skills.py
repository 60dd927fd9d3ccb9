import pytest

from tests.sheets.support import read, refusal

PEOPLE = "Id,Name\n007,Ada Neri\n012,Bruno Sala"


@pytest.mark.parametrize(
    "sheet",
    [
        "Skill,Heavy,Crucial\ndriver,no,yes\nlasher,x,",
        "id,heavy,crucial\ndriver,false,true\nlasher,true,false",
        "Id;Nome;Pesante;Cruciale\n1;driver;0;1\n2;lasher;1;0",
        "Codice;Mansione;Gravoso;Critico\n007;driver;;sì\n012;lasher;sì;",
    ],
)
def test_a_catalogue_sets_the_flags_and_the_spelling(sheet):
    reading = read(skills=sheet)
    assert reading.document["skills"] == [{"id": "driver", "crucial": True}, {"id": "lasher", "heavy": True}]
    assert reading.skills == {"007": ["driver", "lasher"], "012": ["driver"]}


def test_a_skill_that_the_catalogue_lacks_is_told():
    assert "'Lasher' is a new skill" in read(skills="Name\nDriver").notes


@pytest.mark.parametrize(
    "sheet",
    [
        "Id,Driver,Lasher\n7,x,x\n12,x,",
        "Id,Skill\n007,Driver\n007,Lasher\n012,Driver",
        "Name,Skills\nNeri Ada,Driver;Lasher\nBruno Sala,Driver",
        "Dipendente,Abilitazione\n007,Driver\n007,Lasher\nBruno Sala,Driver",
        "Skill,Ada Neri,012\nDriver,x,x\nLasher,x,",
    ],
)
def test_the_skills_sheet_can_say_who_holds_them(sheet):
    assert read(staff=PEOPLE, skills=sheet).skills == {"007": ["Driver", "Lasher"], "012": ["Driver"]}


def test_skills_from_both_sheets_add_up():
    assert read(skills="Employee,Skill\n012,Checker").skills["012"] == ["Driver", "Checker"]


@pytest.mark.parametrize(
    ("sheet", "told"),
    [
        ("Employee,Skill\n099,Driver", "row 2, column A (Employee): unknown employee '099'"),
        ("Skill,007,099\nDriver,x,x", "row 1, column C (099): unknown employee '099'"),
        ("Skill,Heavy\nDriver,very", "row 2, column B (Heavy): 'very' is neither yes nor no"),
        ("Skill,Heavy\nDriver,yes\ndriver,no", "row 3, column B (Heavy): 'driver' stands in an earlier row"),
    ],
)
def test_faults(sheet, told):
    assert told in refusal(skills=sheet)
