"""The table of settings. Each row gives a DSL line `NAME: VALUE`, a flag `--NAME VALUE`, and a
keyword of the library. `formats/reading/settling.py` checks them against a panel."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from consensus_dag.formats.dsl import values
from consensus_dag.formats.dsl.tokens import Tokens
from consensus_dag.formats.dsl.values import Names, Words
from consensus_dag.formats.reading.sketch import Line, Stated
from consensus_dag.formats.writing import rows_of
from consensus_dag.model.errors import InputError, errors_at
from consensus_dag.model.panel import DEFAULT_STATES, Panel
from consensus_dag.model.prose import quoted

Reader = Callable[[Words], Iterable[tuple[Any, Line]]]
# The entries of the settings that a flag or a keyword gives, by name. They replace all lines.
Given = Mapping[str, Sequence[Any]]


@dataclass(frozen=True)
class Setting:
    """`read` makes entries of the words after the colon, `convert` makes them of a keyword's value,
    and `spell` writes one. See `values.py` for what an entry is."""

    name: str
    example: str
    purpose: str
    read: Reader
    convert: Callable[[Any], Iterable[Any]]
    spell: Callable[[Any], str]
    repeats: bool = False  # several lines add up, and need not agree
    is_table: bool = False  # its entries are `name=number`, several to a line

    @property
    def takes_a_name(self) -> bool:
        """Whether a string given to its keyword is a variable, and not the text of a line."""
        return self.spell is values.spell_names


def _whole_line(read: Callable[[Words], object]) -> Reader:
    return lambda words: [(read(words), None)]


def _choice(name: str, choices: Names, purpose: str) -> Setting:
    def checked(value: object) -> str:
        if (word := str(value).lower()) not in choices:
            options = " or ".join(map(quoted, choices))
            raise InputError(f'"{name}" must be {options}, not {quoted(str(value))}.')
        return word

    read = _whole_line(lambda words: checked(" ".join(word.text for word in words)))
    return Setting(name, "|".join(choices), purpose, read, lambda value: [checked(value)], str)


def _variables(name: str, example: str, purpose: str, repeats: bool = False) -> Setting:
    read, spell = _whole_line(values.names), values.spell_names
    return Setting(name, example, purpose, read, lambda v: [values.names_of(v)], spell, repeats)


_ROWS = (
    Setting(
        "states",
        "A=3,B=4",
        "numbers of states (default: 2)",
        values.read_states,
        values.states_of,
        values.spell_assignment,
        repeats=True,
        is_table=True,
    ),
    _variables("order", "A,B,C", "use this order, and do not search"),
    Setting(
        "same",
        "A=B",
        "these names are one variable, called by the first",
        _whole_line(values.read_same),
        values.same_of,
        lambda spellings: values.spell_names(spellings, " = "),
        repeats=True,
    ),
    Setting(
        "weights",
        "NAME=2",
        "the weights of graphs in the vote (default: 1)",
        values.read_weights,
        values.weights_of,
        values.spell_assignment,
        repeats=True,
        is_table=True,
    ),
    Setting(
        "quorum",
        "VOTES",
        "the votes that a pair needs: a number, or a share such as 50%",
        _whole_line(values.read_quorum),
        lambda number: parse_setting("quorum", str(number)),
        values.spell_quorum,
    ),
    Setting(
        "tiers",
        "'A,B < * < C'",
        "each variable comes before all of a later tier; * is all that are not named",
        _whole_line(values.read_tiers),
        values.tiers_of,
        values.spell_tiers,
        repeats=True,
    ),
    _choice("directions", ("free", "keep"), "keep the directions that no input disputes"),
    _choice("loops", ("refuse", "feedback"), "read a cycle as a feedback loop"),
    _variables("exposure", "A", "the cause (default: as the graphs mark it)"),
    _variables("outcome", "B", "the effect (default: as the graphs mark it)"),
    _variables("latent", "U,V", "what cannot be measured (default: as marked)", repeats=True),
)
SETTINGS = {row.name: row for row in _ROWS}
# A pattern for the start of any setting's line.
SETTING_START = rf"(?:{'|'.join(SETTINGS)})[ \t]*+:"


def read_line(name: str, words: Words, line: Line) -> list[Stated]:
    """The entries of the line with this number, given the words after its colon."""
    with errors_at(None, line):
        return [Stated(name, value, own or line) for value, own in SETTINGS[name].read(words)]


def parse_setting(name: str, text: str) -> list[Any]:
    """The entries of a flag's value. If the setting repeats, semicolons separate its lines.

    >>> parse_setting("tiers", "Age, Sex < *; A < B")
    [(('Age', 'Sex'), None), (('A',), ('B',))]
    """
    tokens, words = Tokens(text), []
    try:
        with tokens.in_setting():
            while tokens.peek().kind != "end":
                words.append(tokens.take())
        can_split = SETTINGS[name].repeats
        lines = [line for line in (values.split(words, ";") if can_split else [words]) if line]
        if not lines and SETTINGS[name].takes_a_name:
            lines = [[]]
        return [value for line in lines for value, _ in SETTINGS[name].read(line)]
    except InputError as error:
        error.line = None
        raise


def entries_of(name: str, value: object) -> list[Any]:
    """The entries of a keyword's value: a Python object, or text as it follows the colon."""
    if name not in SETTINGS:
        raise TypeError(f"{name!r} is no keyword here. The settings are {', '.join(SETTINGS)}.")
    setting = SETTINGS[name]
    if isinstance(value, str) and not setting.takes_a_name:
        return parse_setting(name, value)
    return list(setting.convert(value))


def given_by(keywords: Mapping[str, object]) -> Given:
    """What keywords say. One that is None says nothing."""
    return {name: entries_of(name, value) for name, value in keywords.items() if value is not None}


def stated_in(panel: Panel) -> Iterator[Stated]:
    """The entries that give a panel its settings, defaults aside."""
    counts = {node: panel.states[node] for node in panel.nodes}
    held = {
        **vars(panel.settings),
        "states": {node: count for node, count in counts.items() if count != DEFAULT_STATES},
        "order": panel.order,
    }
    defaults = vars(type(panel.settings)())
    for name, setting in SETTINGS.items():
        if (value := held.get(name)) is not None and value != defaults.get(name):
            several = value.items() if setting.is_table else value if name == "tiers" else [value]
            yield from (Stated(name, entry) for entry in several)


def setting_lines(stated: Iterable[Stated]) -> list[str]:
    """The entries as DSL lines, in the order of the table."""
    spellings: dict[str, list[str]] = {name: [] for name in SETTINGS}
    for name, value, _ in stated:
        spellings[name].append(SETTINGS[name].spell(value))
    return [
        # A line that ends in its colon would go on below.
        f"{name}: {text or ';'}"
        for name, texts in spellings.items()
        for text in (map(", ".join, rows_of(texts)) if SETTINGS[name].is_table else texts)
    ]
