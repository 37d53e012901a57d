"""Names in different DAGs that may be two spellings of one variable."""

import re
from collections.abc import Iterator, Mapping

SHORTEST_TYPO = 5  # shorter words are often one letter apart on purpose
LONGEST_TYPO = 80  # keeps the cost linear in the length of the input
MOST_ALIKE = 8  # more names than this on one pattern are a series, not a slip


def near_misses(owners: Mapping[str, int]) -> Iterator[tuple[str, str]]:
    """Pairs that no DAG uses together and that differ only in case, separators or one letter.

    `owners` gives for each name the DAGs that use it, as a bit set.

    >>> list(near_misses({"Road state": 1, "road_state": 2, "X1": 1, "X2": 2}))
    [('Road state', 'road_state')]
    """
    alike: dict[tuple[object, ...], list[str]] = {}
    for name in owners:
        # Numbers and lone letters tell the members of a series apart, so they must match.
        numbers = tuple(re.findall(r"\d+", name))
        letters = tuple(x.casefold() for x in re.findall(r"(?<![A-Z])[A-Z]$|(?<=[ _.-])\w$", name))
        bare = re.sub(r"[\s_.\-'\u2019]", "", name[:-1]).casefold() + name[-1].casefold()
        keys: list[tuple[object, ...]] = [(numbers, bare)]
        if SHORTEST_TYPO <= len(bare) <= LONGEST_TYPO:
            shorter = dict.fromkeys([bare, *(bare[:i] + bare[i + 1 :] for i in range(len(bare)))])
            keys += [(numbers, letters, word) for word in shorter]
        for key in keys:
            alike.setdefault(key, []).append(name)

    seen = set()
    for names in alike.values():
        for i, b in enumerate(names if len(names) <= MOST_ALIKE else ()):
            for a in names[:i]:
                if not owners[a] & owners[b] and (a, b) not in seen:
                    seen.add((a, b))
                    yield a, b
