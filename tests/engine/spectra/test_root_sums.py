import pytest
from flint import fmpq, fmpz_poly

from cograph_gui.engine.spectra import root_sums
from cograph_gui.engine.spectra.root_sums import RootSum
from cograph_gui.engine.spectra.roots import isolate
from cograph_gui.engine.spectra.spectrum import Eigenvalue


def root(index, *falling):
    factor = fmpz_poly(list(falling[::-1]))
    return Eigenvalue(*isolate(factor)[index], 1, factor, index)


def nested_difference():
    """√(5 + 2√6) − √2 − √3, which is 0 although no term cancels."""
    return RootSum.of([(1, root(3, 1, 0, -10, 0, 1)), (-1, root(1, 1, 0, -2)), (-1, root(1, 1, 0, -3))])


def test_roots_that_differ_by_a_shift_a_scale_or_a_sign_cancel():
    assert RootSum.of([(1, root(1, 1, -2, -7)), (2, root(0, 1, 0, -2))]) == RootSum(fmpq(1), {})
    cubic, turned = (1, 0, -3, 1), (1, -3, -9, 3)  # its roots, and 1 − 2 · each
    assert RootSum.of([(2, root(0, *cubic)), (1, root(2, *turned))]) == RootSum(fmpq(1), {})
    assert RootSum.of([(1, root(i, *turned)) for i in range(3)]) == RootSum(fmpq(3), {})


def test_a_tie_with_no_cancelling_is_proved_and_a_near_tie_is_parted():
    zero = nested_difference()
    assert zero.weights and zero.sign() == 0
    assert (zero - RootSum(fmpq(1, 10**200), {})).sign() == -1


def test_a_tie_that_would_take_too_long_to_prove_is_left_open(monkeypatch):
    monkeypatch.setattr(root_sums, "MAX_TIE_BITS", 10)
    assert nested_difference().sign() is None


@pytest.mark.parametrize(
    ("terms", "form", "digits"),
    [
        ([(2, root(1, 1, -1, -4)), (1, root(0, 1, 0, -8))], "1 - 2√2 + √17", "2.29468"),
        ([(1, root(0, 4, 4, -1))], "-1/2 - √2/2", "-1.20711"),
        ([(1, root(2, 1, 0, -3, 1))], None, "1.53209"),
        ([], "0", "0"),
    ],
)
def test_a_sum_is_written_exactly_where_it_has_only_square_roots(terms, form, digits):
    assert (RootSum.of(terms).closed_form(), RootSum.of(terms).decimal(5)) == (form, digits)
