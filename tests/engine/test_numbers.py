import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.numbers import Interval, decimal, parse_number, short, typed


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1", (1, 10)),
        ("−3/2", (-3, 2)),
        ("1e-9", (1, 10**9)),
        (" .5 ", (1, 2)),
        ("0,25", (1, 4)),
        ("+2E2", (200, 1)),
    ],
)
def test_typed_numbers_are_exact(text, value):
    assert parse_number(text) == fmpq(*value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1/0", "divides by zero"),
        ("nan", "not a number"),
        ("inf", "not a number"),
        ("", "Type a number"),
        ("1,000", "two ways"),
        ("1e999999999", "10,000 digits"),
        pytest.param("9" * 10_001, "10,000 digits", id="long"),
    ],
)
def test_bad_numbers_name_their_cause(text, cause):
    with pytest.raises(CographError, match=cause):
        parse_number(text)


@given(st.integers(-(10**30), 10**30), st.sampled_from([1, 2, 3, 10, 16, 125, 10**20]))
def test_what_is_shown_in_a_field_reads_back(p, q):
    assert parse_number(typed(fmpq(p, q))) == fmpq(p, q)


def test_long_values_are_marked_as_approximate():
    values = [fmpq(-3, 2), fmpq(10**12 + 1, 3 * 10**12), fmpq(-2, 10**400), fmpq(10**5000)]
    assert list(map(short, values)) == ["−3/2", "≈0.3333", "≈−2.000e−400", "≈1.000e5000"]
    assert [decimal(fmpq(-2, 3), 3), decimal(fmpq(5, 2), 0)] == ["-0.667", "3"]


def test_intervals_take_any_brackets_and_infinite_ends():
    assert Interval.parse("[-inf, 3/2)") == Interval(None, fmpq(3, 2), True, False)
    assert str(Interval.parse("]0,5; ∞]")) == "(1/2, inf)"
    for text, cause in [("(2,1]", "greater"), ("(inf,1]", "left end"), ("1,2", "not an interval")]:
        with pytest.raises(CographError, match=cause):
            Interval.parse(text)
