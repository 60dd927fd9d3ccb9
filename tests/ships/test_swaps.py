import pytest

from tests.records.offices import team
from tests.ships.quay import THU, TUE, WED, away, double, people, shift


def swap(office, status=200, **who):
    seats = [office.named(key)[0] | {"employee": person} for key, person in who.items()]
    return office.post("plans/swap", {"seats": seats}, status)


@pytest.mark.parametrize("day", [TUE, THU])
def test_both_sides_are_approved_together(quay, day):
    office = quay(shift("s"), shift("t", day, "10:00", "18:00")).approve(s="ada", t="ivo")
    swap(office, s="ada", t="ivo")
    assert (office.crew("s"), office.crew("t")) == ("ivo", "ada")


def test_a_swap_takes_in_both_halves_of_a_double(quay):
    office = quay(*double(), shift("t", WED)).approve(a="ada", b="ada", t="ivo")
    swap(office, a="ada", t="ivo")
    assert [office.crew(key) for key in "abt"] == ["ivo", "ivo", "ada"]


def test_a_swap_that_breaks_a_rule_changes_neither_side(quay):
    office = quay(shift("s"), shift("t", THU), absences=[away("ada", THU)]).approve(s="ada", t="ivo")
    before = office.everything()
    assert [row["rule"] for row in swap(office, 409, s="ada", t="ivo")["violations"]] == ["absence"]
    assert "not approved" in swap(office, 422, s="ivo", t="ada")["message"]
    assert office.everything() == before


def test_the_refusal_of_one_side_names_the_others(quay):
    office = quay(
        shift("s"), shift("t"), shift("u"), shift("v", THU), employees=people("ada", "ivo", "eva", "ugo")
    )
    office.approve(s="ada", t="ivo", u="eva", v="ugo")
    office.step("draft", {"s": team("ivo"), "t": team("eva"), "u": team("ada"), "v": team("ada")})
    together = office.step("approve", ["s"], 409)["together"]
    assert together == office.named("t", "u")
    office.post("plans/approve", {"shifts": office.named("s") + together})
    assert [office.crew(key) for key in "stuv"] == ["ivo", "eva", "ada", "ugo"]
