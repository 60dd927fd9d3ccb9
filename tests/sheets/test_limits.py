"""Oversized and damaged files get a clear refusal."""

import resource
import subprocess
import sys
from contextlib import suppress
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gateway.sheets import limits
from gateway.sheets.reading.options import KINDS
from shared.errors import InputError, TooLargeError
from tests.sheets.support import EXAMPLES, read, refusal, repacked, xlsx
from tests.support.strategies import seeded

SMALL = xlsx(["Id", "Driver"], ["007", "x"])
MEMORY_CAP = 768 * 2**20


def with_worksheet(xml):
    return repacked(SMALL, lambda name, part: xml if name.endswith("sheet1.xml") else part)


def with_merge(reference):
    merge = f'</sheetData><mergeCells><mergeCell ref="{reference}"/></mergeCells>'.encode()
    return repacked(SMALL, lambda _, part: part.replace(b"</sheetData>", merge))


def unpacking_too_far(path):
    path.write_bytes(SMALL)
    with (
        ZipFile(path, "a", ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/padding.xml", "w") as part,
    ):
        for _ in range(limits.UNPACKED_BYTES // 2**20 + 1):
            part.write(bytes(2**20))


def writing(make):
    return lambda path: path.write_bytes(make())


@pytest.mark.parametrize(
    ("write", "told"),
    [
        (unpacking_too_far, "unpacks to more than 128 MB"),
        (writing(lambda: b"a" * (limits.FILE_BYTES + 1)), "larger than 32 MB"),
        (writing(lambda: b"Id\n" + b"a\n" * limits.ROWS), "more than 250,000 rows"),
        (writing(lambda: b"Id" + b"\n" * 30_000_000), "lines, which is the limit"),
        (writing(lambda: b"Id\n" + b"," * 30_000_000), "characters in a line"),
        (writing(lambda: b"Id" + b",a" * limits.COLUMNS), "more than 2,000 columns"),
        (writing(lambda: (b"a," * 1_000 + b"\n") * 2_001), "more than 2,000,000 filled cells"),
        (writing(lambda: b"Id" + b",a" * 999 + b"\n1" * 10_000), "rows times columns"),
        (writing(lambda: with_merge("A2:XFD1048576")), "more than 2,000,000 filled cells"),
        (writing(lambda: with_worksheet(b"<c><v>" + b"1" * 20_000_000)), "bytes in one cell"),
        (writing(lambda: with_worksheet(b"<a>" * 100_000)), "damaged xlsx"),
        (writing(lambda: with_worksheet(b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')), "damaged xlsx"),
    ],
)
def test_refusals_under_a_cap_on_memory(tmp_path, write, told):
    write(tmp_path / "staff")
    done = subprocess.run(
        [sys.executable, "-m", "cli", "import", "--timezone", "UTC", "--staff", tmp_path / "staff"],
        capture_output=True,
        text=True,
        timeout=120,
        preexec_fn=lambda: (
            sys.platform == "linux" and resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP,) * 2)
        ),
    )
    assert done.returncode == 2 and told in done.stderr


def test_too_many_people():
    with pytest.raises(TooLargeError, match="row 10002: more than 10,000 employees"):
        read(staff="Id\n" + "\n".join(f"p{number}" for number in range(10_001)))


def test_a_lone_cell_in_the_last_row_costs_nothing():
    def add(workbook):
        workbook.active["A1048576"] = "012"

    assert list(read(staff=xlsx(["Id"], ["007"], edit=add)).skills) == ["007", "012"]


def test_a_file_full_of_faults_is_not_read_to_its_end():
    assert len(refusal(absences="Id,Date\n" + "007,never\n" * 5_000).splitlines()) == 50


PIECES = st.sampled_from(
    [*',;"\n\t(): /-=#\x00\x85é', "x", "7", "Id", "Date", "Skill", "2027-05-03", "24:00", "1e99", "99999"]
)


@seeded(300)
@given(
    st.sampled_from(KINDS), st.lists(st.tuples(st.integers(0, 330), st.integers(0, 8), PIECES), max_size=4)
)
def test_a_spoiled_sheet_is_read_or_refused_and_never_crashes(kind, edits):
    sheets = {name: (EXAMPLES / f"{name}.csv").read_text("utf-8") for name in KINDS}
    for at, length, piece in edits:
        at %= len(sheets[kind])
        sheets[kind] = sheets[kind][:at] + piece + sheets[kind][at + length :]
    try:
        assert read(**sheets).document["timezone"] == "Europe/Rome"
    except InputError as error:
        assert all(fault.startswith(KINDS) and "[" not in fault.partition(":")[0] for fault in error.faults)


@seeded(100)
@given(st.integers(0, len(SMALL) - 1), st.integers(1, 255))
def test_a_damaged_workbook_is_read_rightly_or_refused(at, flip):
    damaged = SMALL[:at] + bytes([SMALL[at] ^ flip]) + SMALL[at + 1 :]
    with suppress(InputError):
        assert read(staff=damaged).skills == {"007": ["Driver"]}
