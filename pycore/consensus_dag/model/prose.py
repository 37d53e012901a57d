"""Names and numbers as messages show them."""

from collections.abc import Iterable

_CHUNK_DIGITS = 600  # below the lowest cap that Python can put on int-to-text conversion


def digits(number: int) -> str:
    """The decimal digits of a count of any size; `str` refuses more than 4,300."""
    chunks = []
    while number >= 10**_CHUNK_DIGITS:
        number, low = divmod(number, 10**_CHUNK_DIGITS)
        chunks.append(f"{low:0{_CHUNK_DIGITS}d}")
    return str(number) + "".join(reversed(chunks))


def readable(number: int) -> str:
    """A count for a sentence: exact up to 24 digits, then cut (not rounded) to three.

    >>> readable(2142), readable(10**30 - 1)
    ('2,142', 'about 9.99e29')
    """
    if number < 10**24:
        return f"{number:,}"
    text = digits(number)
    return f"about {text[0]}.{text[1:3]}e{len(text) - 1}"


def counted(number: int, thing: str) -> str:
    """`1 arc`, `2 arcs`."""
    return f"{readable(number)} {thing}{'' if number == 1 else 's'}"


def quoted(text: str) -> str:
    """User's text inside a message: in quotes, on one line, and cut if it is very long."""
    shown = text if len(text) <= 120 else text[:117] + "..."
    return f'"{printable(shown)}"'


def printable(line: str) -> str:
    """The line with its control characters spelled out, so that none reaches a terminal."""
    if line.isprintable():
        return line
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)


def listed(items: Iterable[str], most: int = 8) -> str:
    """A list for a sentence.

    >>> listed("abc"), listed("abcde", most=2)
    ('a, b and c', 'a, b and 3 more')
    """
    words = list(items)
    if len(words) > most:
        words[most:] = [f"{len(words) - most:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
