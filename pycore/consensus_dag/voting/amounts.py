"""Votes, weights and dissent are exact fractions. These are their forms for people and for JSON."""

from fractions import Fraction


def json_amount(value: Fraction) -> int | float | str:
    """A number if a reader of JSON gets just this value from it, and else the fraction as text.

    >>> [json_amount(Fraction(n, 30)) for n in (60, 9, 10)]
    [2, 0.3, '1/3']
    """
    if value.denominator == 1:
        return value.numerator
    nearest = float(value)
    return nearest if Fraction(repr(nearest)) == value else str(value)


def amount(value: Fraction) -> str:
    """For a sentence.

    >>> amount(Fraction(1200)), amount(Fraction(2, 3)), amount(Fraction(1000, 3001))
    ('1,200', '2/3', 'about 0.333222')
    """
    exact = json_amount(value)
    text = exact if isinstance(exact, str) else f"{exact:,}"
    is_short = len(text) <= (7 if isinstance(exact, str) else 15)
    return text if is_short else f"about {float(value):.6g}"
