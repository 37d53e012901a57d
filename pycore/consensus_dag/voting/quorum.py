"""The votes that a pair needs: the default, the setting, and the values that make a difference."""

from collections import Counter, defaultdict
from fractions import Fraction

from consensus_dag.model.bits import members
from consensus_dag.model.settings import Settings
from consensus_dag.voting.amounts import amount
from consensus_dag.voting.tally import Tally


def default_quorum(tally: Tally) -> Fraction:
    """The vote total whose kept pairs are most like the inputs' own; on a tie, the highest.

    Likeness is the weighted mean of the Dice coefficient, 2 |kept ∩ own| / (|kept| + |own|). The
    totals are tried from the highest down, so each only adds pairs. O(edges + totals × inputs).
    """
    joiners: dict[int, list[list[int]]] = defaultdict(list)
    sizes: Counter[int] = Counter()
    for pair, inputs in tally.joined.items():
        joiners[tally.votes[pair]].append(members(inputs))
        sizes.update(joiners[tally.votes[pair]][-1])

    # Inputs with equally many pairs share a denominator, so their numerators are kept as one sum.
    shared: dict[int, int] = defaultdict(int)
    kept = 0
    best = Fraction(1)  # stands only if no input joins any pair
    best_terms: list[tuple[int, int]] = []
    for total in sorted(joiners, reverse=True):
        kept += len(joiners[total])
        for indices in joiners[total]:
            for index in indices:
                shared[sizes[index]] += tally.weights[index]
        terms = [(overlap, kept + size) for size, overlap in shared.items()]
        if _exceeds(terms, best_terms):
            best, best_terms = total * tally.unit, terms
    return best


def _exceeds(terms: list[tuple[int, int]], others: list[tuple[int, int]]) -> bool:
    """Whether one sum of fractions is greater than another, exactly.

    Adding many fractions is slow, so they are first added with 64 binary places. Each is then too
    small by less than 1 in the last place, which leaves only near ties in doubt.
    """
    ours, theirs = (sum((top << 64) // bottom for top, bottom in sum_) for sum_ in (terms, others))
    if abs(ours - theirs) > len(terms) + len(others):
        return ours > theirs
    return sum(Fraction(*term) for term in terms) > sum(Fraction(*term) for term in others)


def stated_quorum(tally: Tally, settings: Settings) -> Fraction | None:
    """The votes that the setting `quorum` asks for, if it is given."""
    total = tally.total_weight
    if settings.quorum is None:
        return None
    if (quorum := settings.quorum.votes(total)) > total:
        raise settings.error(
            "quorum",
            f"The quorum of {amount(quorum)} is above the total weight of the inputs, "
            f"{amount(total)}, so no pair could reach it. Lower it, or give a share such as 50%.",
        )
    return quorum


def distinct_quorums(tally: Tally) -> list[Fraction]:
    """In rising order, the vote totals that occur. Any other quorum acts as the next one up."""
    totals = {*tally.votes.values(), *tally.bidirected_votes.values()}
    return [total * tally.unit for total in sorted(totals)]
