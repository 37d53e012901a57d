"""Names as LaTeX text that compiles with no package."""

import re
import unicodedata

from consensus_dag.formats.writing import one_line

_SIGNS = {sign: "\\" + sign for sign in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    '"': r"{\ttfamily\char34}",
    "-": "{-}",  # two in a row would become a dash
}
# LaTeX's default font encoding lacks these, so each switches to the encoding T1 for itself.
_IN_T1 = {
    **{letter: rf"\k{{{unicodedata.normalize('NFD', letter)[0]}}}" for letter in "ĄąĘęĮįǪǫŲų"},
    "Ð": r"\DH",
    "ð": r"\dh",
    "Đ": r"\DJ",
    "đ": r"\dj",
    "Þ": r"\TH",
    "þ": r"\th",
    "Ŋ": r"\NG",
    "ŋ": r"\ng",
    "«": r"\guillemotleft",
    "»": r"\guillemotright",
    "‹": r"\guilsinglleft",
    "›": r"\guilsinglright",
    "‚": r"\quotesinglbase",
    "„": r"\quotedblbase",
}
# What names such as "TNF-α" and "Age ≥ 65" borrow from mathematics.
_IN_MATH = {
    **{
        letter: "\\" + unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
        for letter in "αβγδεζηθικλμνξπρστυφχψω"
    },
    "Γ": r"\Gamma",
    "Δ": r"\Delta",
    "Θ": r"\Theta",
    "Λ": r"\Lambda",
    "Π": r"\Pi",
    "Σ": r"\Sigma",
    "Φ": r"\Phi",
    "Ψ": r"\Psi",
    "Ω": r"\Omega",
    "≤": r"\leq",
    "≥": r"\geq",
    "≠": r"\neq",
    "\u2212": "-",
    "′": "'",
    **{digit: f"_{value}" for value, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}
_COMMANDS = str.maketrans(
    _SIGNS
    | {
        letter: rf"{{\fontencoding{{T1}}\selectfont{command}}}"
        for letter, command in _IN_T1.items()
    }
    | {sign: f"${{{command}}}$" for sign, command in _IN_MATH.items()}
)
# What pdfLaTeX sets as it stands, as tried with TeX Live 2022: Latin-1 and Latin Extended-A but for
# a few letters, Romanian's letters, dashes, quotes and some signs.
_PLAIN = re.compile(r"(?![ĦħĸĿŀŉŦŧſ])[\x00-\u017fȘșȚțẞ\u2010-\u2016‘’“”†‡•…‰€™←↑→↓]")


def latex_text(name: str) -> str:
    r"""
    >>> print(latex_text("5% TNF-α"))
    5\% TNF{-}${\alpha}$
    """
    return one_line(name).translate(_COMMANDS)


def needs_unicode_engine(name: str) -> bool:
    """Whether the name has a character for which pdfLaTeX may stop."""
    return any(not _PLAIN.match(c) and ord(c) not in _COMMANDS for c in one_line(name))
