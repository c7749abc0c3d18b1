"""Surds as people type them, and their order against decimal arithmetic."""

from decimal import Decimal, localcontext

import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st

from cograph_gui.engine.errors import CographError
from cograph_gui.engine.limits import MAX_STORED_DIGITS
from cograph_gui.engine.numbers import Interval, parse_number, parse_point, short, to_float, typed
from cograph_gui.engine.surds import Surd
from tests.oracle import surds


def decimal_of(value):
    def quotient(fraction):
        return Decimal(int(fraction.p)) / int(fraction.q)

    with localcontext(prec=120):
        if isinstance(value, Surd):
            return quotient(value.centre) + quotient(value.times) * Decimal(value.radicand).sqrt()
        return quotient(value)


@pytest.mark.parametrize(
    "text",
    [
        "(-1+sqrt(2))/2",
        "(−1 + √2)/2",
        "(√2 – 1)/2",
        "-1/2 + sqrt2/2",
        "-0.5+0,5*√(2)",
        "-1/2 + 1/√2",
        "-.5 + sqrt(1/2)",
        "(2^(1/2) - 1)/2",
        "(2**0.5 - 1)/2",
        "(Sqrt[8] - 2)/4",
        "1/(2(1 + √2))",
        "√3·√6/6 - 1/2",
        "(1 - √2)/-2",
        r"\frac{-1+\sqrt{2}}{2}",
        r"$-\tfrac{1}{2}\left(1 - \sqrt2\right)$",
        r"\frac{1}{2}\sqrt{2}\, - \frac{1}{2}",
    ],
)
def test_every_spelling_is_one_number(text):
    assert parse_point(text) == Surd(fmpq(-1, 2), fmpq(1, 2), 2)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("sqrt(9/4)", "3/2"),
        ("√0", "0"),
        ("√2√2", "2"),
        ("1+√5-√5", "1"),
        (r"\frac{1}{3}", "1/3"),
        ("-3/2", "-3/2"),
    ],
)
def test_a_rational_in_disguise_is_a_rational(text, value):
    assert parse_point(text) == parse_number(value) and isinstance(parse_point(text), fmpq)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("√2 + √3", "two different roots"),
        ("sqrt(1+sqrt(2))", "root inside a root"),
        ("sqrt(-2)", "negative"),
        ("1/(√2-√2)", "divides by zero"),
        ("1/2√2", "two ways"),
        (r"1\frac{1}{2}", "two ways"),
        ("2^1/2", "only power"),
        ("(-1 ± √2)/2", "two numbers"),
        ("(1+√2", "ends too soon"),
        ("sqrt", "ends too soon"),
        ("1+√2)", "out of place"),
        ("√2 3", "out of place"),
        ("cbrt(2)", "cbrt"),
        (r"\sqrt[3]{2}", "other than a square root"),
        ("√1e40", "30 digits"),
        ("1e9999*1e9999*√2", "too long"),
        pytest.param("(" * 2000 + "√2" + ")" * 2000, "inside each other", id="nested"),
    ],
)
def test_what_is_not_a_quadratic_surd_names_its_cause(text, cause):
    with pytest.raises(CographError, match=cause):
        parse_point(text)


def test_where_only_a_rational_will_do_the_error_says_where_roots_work():
    with pytest.raises(CographError, match="must be rational"):
        parse_number("sqrt(2)")


@given(st.text("0123.,+-*/^()[]{}√ e\\", max_size=12))
def test_any_text_is_a_number_or_a_clear_error(text):
    try:
        value = parse_point(text)
    except CographError:
        return
    assert parse_point(typed(value), MAX_STORED_DIGITS) == value


@given(surds(), surds() | st.builds(fmpq, st.integers(-9, 9), st.integers(1, 4)))
def test_surds_read_back_and_compare_as_their_decimals_do(a, b):
    assert parse_point(typed(a)) == a
    assert (a < b, a == b, b <= a) == (
        decimal_of(a) < decimal_of(b),
        typed(a) == typed(b),
        decimal_of(b) <= decimal_of(a),
    )
    low, high = a.enclosure(70)
    assert decimal_of(low) < decimal_of(a) < decimal_of(high) and high - low == fmpq(1, 2**70)
    assert to_float(a) == pytest.approx(float(decimal_of(a)), rel=1e-15)


def test_a_surd_that_nearly_cancels_keeps_its_digits():
    tiny = parse_point("√2 - 1.41421356237309504880168872420969807856967187537694807317667973799")
    assert tiny > 0 and short(tiny) == "≈7.325e−67"


def test_intervals_take_surds_as_papers_print_them():
    for text in (
        "[(-1-sqrt(2))/2, (-1+sqrt(2))/2]",
        r"$\left[\frac{-1-\sqrt{2}}{2},\, \frac{-1+\sqrt{2}}{2}\right]$",
    ):
        assert Interval.parse(text).pretty() == "[(−1 − √2)/2, (−1 + √2)/2]"
    assert str(Interval.parse(r"(-\infty, sqrt(12))")) == "(-inf, 2√3)"
    with pytest.raises(CographError, match="left end, √3, is greater than the right end, √2"):
        Interval.parse("(√3, √2)")
