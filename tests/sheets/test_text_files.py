import pytest

from tests.sheets.support import read, refusal

ROWS = "Matricola;Nome;Ore;Gruista\r\n007;Niccolò Fabbri;22,5;sì\r\n012;Zoè Trinità;36;\r\n"
PEOPLE = [("007", "Niccolò Fabbri", 22.5, ["Gruista"]), ("012", "Zoè Trinità", 36, [])]


def people(data, **options):
    return read(staff=data, **options).column("employees", "id", "name", "regular_weekly_hours", "skills")


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac_roman", "cp850"],
)
def test_common_encodings_are_recognised(encoding):
    assert people(ROWS.encode(encoding)) == PEOPLE


def test_a_guessed_code_page_is_told_with_a_word_to_judge_it_by():
    assert "encoding cp1252, which gives 'Niccolò'" in read(staff=ROWS.encode("cp1252")).notes


@pytest.mark.parametrize(
    ("name", "encoding"), [("Michał Żak", "cp1250"), ("Иван", "cp1251"), ("王伟", "gbk")]
)
def test_another_code_page_is_refused_until_it_is_named(name, encoding):
    data = f"Id,Name\n1,{name}\n".encode(encoding)
    told = refusal(staff=data)
    assert "row 2" in told and "--encoding" in told
    assert read(staff=data, encoding=encoding).column("employees", "name") == [name]


def test_the_encoding_option_leaves_unicode_files_alone():
    assert people(ROWS.encode(), encoding="cp1251") == PEOPLE


def test_one_foreign_byte_does_not_garble_a_utf8_file():
    assert "row 4: the file is UTF-8, but" in refusal(staff=ROWS.encode() + "031;Noè;;\r\n".encode("cp1252"))


@pytest.mark.parametrize(
    "text",
    [
        ROWS.replace(";", "\t"),
        ROWS.replace(";", "|"),
        ROWS.replace(";", " ; "),
        ROWS.replace("22,5", '"22,5"').replace(";", ","),
        ROWS.replace("\r\n", "\r"),
        ROWS.replace("\r\n", ";;\n").rstrip(),
        ROWS.replace(" ", "\xa0 ").replace("ò", "o\u0300").replace("007", "\u200b007\x00"),
        ROWS.replace("007", '="007"').replace("012", "'012"),
        "sep=:\n" + ROWS.replace(";", ":"),
        "Personale, maggio, turno A\n\n;;;\n" + ROWS + ";;;\n   \n",
        "```csv\n" + ROWS + "```\n",
    ],
)
def test_separators_line_ends_and_invisible_signs_change_nothing(text):
    assert people(text.encode()) == PEOPLE


def test_commas_in_cells_do_not_outvote_the_separator():
    reading = read(staff="Id;Skills\n1;a,b,c,d\n2;a,b,c,d\n")
    assert reading.skills == {"1": list("abcd"), "2": list("abcd")}


def test_a_single_column_is_not_cut_at_its_commas():
    assert list(read(staff="Name\nNeri, Ada\nSala, Bruno\n").skills) == ["Neri, Ada", "Sala, Bruno"]


def test_an_unquoted_decimal_comma_does_not_shift_its_row():
    told = refusal(staff="Id,Hours,Driver,Lasher\n1,36,1,0\n2,22,1,1,\n3,36,0,1\n")
    assert "row 3: has 5 cells under 4 headings" in told


@pytest.mark.parametrize("rows", ['1,"Ada\n2,Bruno\n', '1,"Ada\n2,"Bruno\n3,Carla\n', '1,",\n2,",\n'])
def test_a_stray_quotation_mark_swallows_no_rows(rows):
    assert 'row 2: a quotation mark (")' in refusal(staff="Id,Name,Note\n" + rows)


def test_rows_are_numbered_as_a_spreadsheet_shows_them():
    assert "row 4, column C (Hours)" in refusal(
        staff='sep=,\nId,Name,Hours\n1,"Ada\nNeri",36\n\n2,Bruno,many\n'
    )


@pytest.mark.parametrize(
    ("data", "told"),
    [
        (b"", "the file is empty"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "this xls file is damaged or has a password"),
        (b"%PDF-1.7", "a PDF file"),
        (b"<html><table><tr><td>Id", "a web page"),
        (b'{"timezone": "UTC"}', "a JSON document"),
        (b"PK\x03\x04 cut short", "a damaged xlsx file"),
        (b"007,Ada Neri,x\n012,Bruno Sala,\n", "no row of headings was found"),
    ],
)
def test_other_files_are_refused_for_what_they_are(data, told):
    assert told in refusal(staff=data)
