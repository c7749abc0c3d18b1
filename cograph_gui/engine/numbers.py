"""Exact numbers and intervals: reading them, and writing them for people."""

from __future__ import annotations

import numbers
import re
from dataclasses import dataclass

from flint import fmpq, fmpz

from cograph_gui.engine.errors import CographError, LimitError, excerpt
from cograph_gui.engine.limits import MAX_DIGITS
from cograph_gui.engine.surd_reading import is_formula, read_surd, without_spacing
from cograph_gui.engine.surds import Real, Surd

Rational = fmpq
MINUS = "−"

_DECIMAL = re.compile(r"([+-]?)\s*([0-9]*)(?:[.,]([0-9]*))?(?:[eE]([+-]?)([0-9]+))?")
_INFINITY = re.compile(r"([+-]?)\s*(?:inf|infinity|∞|oo|\\infty)", re.IGNORECASE)
_TOO_LONG = f"The number is too long: the limit is {MAX_DIGITS:,} digits, exponent included."


def _plain(text: str) -> str:
    return text.strip().replace(MINUS, "-").replace("–", "-")


def parse_number(text: str, digits: int = MAX_DIGITS) -> Rational:
    """Read an integer, a decimal, `1e-9` or `-3/2` exactly: `0.1` is 1/10."""
    if not text.strip():
        raise CographError("Type a number, such as 2, 0.25 or -3/2.")
    if len(text) > 3 * digits:
        raise LimitError(_TOO_LONG)
    top, slash, bottom = _plain(text).partition("/")
    value = _parse_decimal(top.strip(), text, digits)
    if not slash:
        return value
    divisor = _parse_decimal(bottom.strip(), text, digits)
    if divisor == 0:
        raise CographError(f"{excerpt(text)} divides by zero.")
    return value / divisor


def parse_point(text: str, digits: int = MAX_DIGITS) -> Real:
    """Read what `parse_number` does, or a quadratic surd such as `(-1+sqrt(2))/2`."""
    if not is_formula(text):
        return parse_number(text, digits)
    if len(text) > 3 * digits:
        raise LimitError(_TOO_LONG)
    return read_surd(_plain(text), lambda part: _parse_decimal(part, text, digits), digits)


def _parse_decimal(part: str, text: str, digits: int) -> Rational:
    match = _DECIMAL.fullmatch(part)
    if not match or not (match[2] or match[3]):
        if re.search("(?i)sqrt|√", text):
            raise CographError(
                f"{excerpt(text)} has a square root, and here the number must be rational. "
                "Roots can be counted at, and can be the ends of an interval."
            )
        raise CographError(f"{excerpt(text)} is not a number. Write it like 2, 0.25, 1e-9 or -3/2.")
    if re.fullmatch(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}", part):
        raise CographError(f"The comma in {excerpt(text)} can be read in two ways. Use a point, or none.")
    places = match[3] or ""
    exponent = int((match[5] or "").lstrip("0")[:9] or "0")
    if len(match[2]) + len(places) + exponent > digits:
        raise LimitError(_TOO_LONG)
    power = (-exponent if match[4] == "-" else exponent) - len(places)
    value = fmpq(fmpz(match[2] + places)) * fmpq(10) ** power
    return -value if match[1] == "-" else value


def rational(value: object) -> Rational:
    """Convert a Python number or text. A float means the decimal it prints as."""
    if isinstance(value, fmpq):
        return value
    if isinstance(value, numbers.Rational):
        return fmpq(int(value.numerator), int(value.denominator))
    return parse_number(str(value))


def real(value: object) -> Real:
    """As `rational`, but text may be a quadratic surd."""
    return rational(value) if isinstance(value, fmpq | numbers.Rational) else parse_point(str(value))


def rational_point(value: object) -> Rational:
    """As `real`, for a number such as x that must be rational: "2-2/7" is, and "sqrt(2)" is refused."""
    return rational(str(value)) if isinstance(point := real(value), Surd) else point


def from_float(value: float) -> Rational:
    """The exact binary value of a float."""
    return fmpq(*value.as_integer_ratio())


def to_float(value: Real) -> float:
    """The nearest float, held within ±1e300."""
    if isinstance(value, Surd):
        value = value.near()
    try:
        return max(-1e300, min(1e300, int(value.p) / int(value.q)))
    except OverflowError:
        return 1e300 * sign(value)


def sign(value: Rational) -> int:
    """1, 0 or −1."""
    return (value > 0) - (value < 0)


def pretty(value: object) -> str:
    """A number in full, with a real minus sign."""
    return str(value).replace("-", MINUS)


def counted(count: int, singular: str, plural: str = "") -> str:
    """A count with its noun: 1 edge, 2 edges."""
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def nearest(value: Rational, places: int) -> fmpz:
    """The integer nearest to value · 10^places; halves go up."""
    return (value * fmpz(10) ** places + fmpq(1, 2)).floor()


def decimal(value: Rational, places: int) -> str:
    """The value rounded to a number of decimal places."""
    scaled = nearest(value, places)
    digits = str(abs(scaled)).rjust(places + 1, "0")
    return ("-" if scaled < 0 else "") + (f"{digits[:-places]}.{digits[-places:]}" if places else digits)


def typed(value: Real) -> str:
    """Text that `parse_point` reads back: a surd, a fraction, or a decimal where that is shorter."""
    if isinstance(value, Surd):
        return str(value)
    fraction = str(value)
    places = len(str(value.q)) + 2
    if value.q > 9 and fmpz(10) ** places % value.q == 0:
        written = decimal(value, places).rstrip("0")
        return min(written, fraction, key=len)
    return fraction


def short(value: Real, width: int = 9) -> str:
    """The value in full if it fits the width, else ≈ and four significant digits.

    A surd is allowed twice the width.
    """
    if isinstance(value, Surd):
        fits = value.height_bits() <= 4 * width and len(text := pretty(value)) <= 2 * width
        return text if fits else short(value.near(), 0)
    if value.height_bits() <= 4 * width and len(text := pretty(value)) <= width:
        return text
    exponent = (value.p.bit_length() - value.q.bit_length()) * 30103 // 100000
    if abs(exponent) < 300:
        return "≈" + pretty(f"{to_float(value):.4g}".replace("e+", "e"))
    mantissa, _, extra = f"{to_float(value / fmpq(10) ** exponent):.3e}".partition("e")
    return "≈" + pretty(f"{mantissa}e{exponent + int(extra)}")


def parse_end(text: str, side: int, digits: int = MAX_DIGITS) -> Real | None:
    """Read the left (side −1) or right (+1) end of an interval; None is the infinity on that side."""
    match = _INFINITY.fullmatch(without_spacing(_plain(text)))
    if not match:
        return parse_point(text, digits)
    if (match[1] == "-") != (side < 0):
        raise CographError("The left end cannot be +∞." if side < 0 else "The right end cannot be −∞.")
    return None


def interval_parts(text: str) -> tuple[str, ...]:
    """The opening bracket, the two ends and the closing bracket."""
    bare = without_spacing(text)
    match = re.fullmatch(r"([(\[\]])([^;]*);([^;]*)([)\]\[])", bare) or re.fullmatch(
        r"([(\[\]])([^,]*),([^,]*)([)\]\[])", bare
    )
    if not match:
        raise CographError(f"{excerpt(text)} is not an interval. Write it like (-1,0] or [2,inf).")
    return match.groups()


@dataclass(frozen=True)
class Interval:
    """An interval of the real line, (low, high] by default. An end of None is infinite."""

    low: Real | None
    high: Real | None
    low_closed: bool = False
    high_closed: bool = True

    def __post_init__(self) -> None:
        if self.low is not None and self.high is not None and self.low > self.high:
            raise CographError(
                f"The left end, {short(self.low)}, is greater than the right end, {short(self.high)}."
            )

    @classmethod
    def parse(cls, text: str, digits: int = MAX_DIGITS) -> Interval:
        """Read text such as (-1,0], [2; inf), ]0,1[ or [-√2, √2]."""
        opening, low, high, closing = interval_parts(text)
        return cls(parse_end(low, -1, digits), parse_end(high, 1, digits), opening == "[", closing == "]")

    @property
    def brackets(self) -> tuple[str, str]:
        """The two brackets; an infinite end is always open."""
        return (
            "[" if self.low_closed and self.low is not None else "(",
            "]" if self.high_closed and self.high is not None else ")",
        )

    @property
    def ends(self) -> tuple[str, str]:
        """The two ends, as text that `parse_end` reads back."""
        return (
            "-inf" if self.low is None else typed(self.low),
            "inf" if self.high is None else typed(self.high),
        )

    def __str__(self) -> str:
        return f"{self.brackets[0]}{', '.join(self.ends)}{self.brackets[1]}"

    def pretty(self) -> str:
        """For people: with real minus signs, ∞, and long numbers rounded."""
        low = "−∞" if self.low is None else short(self.low)
        high = "∞" if self.high is None else short(self.high)
        return f"{self.brackets[0]}{low}, {high}{self.brackets[1]}"
