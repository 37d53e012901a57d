"""Three small structure learners, which make the benchmark's learned panels.

`data` has, for each variable and state, the bit set of the cases in that state. Ties are broken by
the order of its variables, so shuffling them gives another of the equally good DAGs.
"""

import math
from functools import cache
from itertools import combinations, permutations

DIGITS = 6  # scores are rounded, so that the last bits of a logarithm never break a tie
PRIOR_CASES = 1  # the equivalent sample size of BDeu
CRITICAL_Z = 1.645  # of the normal distribution, for tests at the level of 5%
MOST_GIVEN = 2  # variables that a test of independence conditions on


def groups(data, nodes):
    """The cases, split by the states of `nodes`. Empty groups are left out."""
    found = [-1]  # all bits are set
    for node in nodes:
        found = [part for group in found for cases in data[node] if (part := group & cases)]
    return found


def counts(data, node, parents):
    return [
        [(group & cases).bit_count() for cases in data[node]] for group in groups(data, parents)
    ]


def log_likelihood(table):
    return sum(count * math.log(count / sum(row)) for row in table for count in row if count)


def configurations(data, nodes):
    return math.prod(len(data[node]) for node in nodes)


def bic(data, node, parents):
    table = counts(data, node, parents)
    free = (len(data[node]) - 1) * configurations(data, parents)
    return log_likelihood(table) - free * math.log(sum(map(sum, table))) / 2


def bdeu(data, node, parents):
    per_row = PRIOR_CASES / configurations(data, parents)
    per_cell = per_row / len(data[node])
    return sum(
        math.lgamma(per_row)
        - math.lgamma(per_row + sum(row))
        + sum(math.lgamma(per_cell + count) - math.lgamma(per_cell) for count in row)
        for row in counts(data, node, parents)
    )


def hill_climbing(data, score=bic, candidates=None):
    """From the empty graph, add, remove or reverse the arc that gains most, while one gains."""
    parents = {node: frozenset() for node in data}
    pairs = list(permutations(data, 2)) if candidates is None else candidates

    @cache
    def family_score(node, family):
        return score(data, node, sorted(family))

    @cache
    def gain(parent, child, family):
        """What adding the parent to the child's family gains, or removing it if it is there."""
        return family_score(child, family ^ {parent}) - family_score(child, family)

    def moves():
        """Each move's gain, and the arcs that it adds or removes."""
        for a, b in pairs:
            yield gain(a, b, parents[b]), [(a, b)]
            if a in parents[b]:
                yield gain(a, b, parents[b]) + gain(b, a, parents[a]), [(a, b), (b, a)]

    while True:
        gaining = [move for move in moves() if move[0] > 10**-DIGITS]
        for _, arcs in sorted(gaining, key=lambda move: -round(move[0], DIGITS)):
            changed = parents | {b: parents[b] ^ {a} for a, b in arcs}
            if not is_on_cycle(arcs[-1][1], changed):
                parents = changed
                break
        else:
            return [(a, b) for a, b in pairs if a in parents[b]]


def is_on_cycle(node, parents):
    ancestors, frontier = set(), parents[node]
    while frontier:
        ancestors |= frontier
        frontier = {above for below in frontier for above in parents[below]} - ancestors
    return node in ancestors


def seem_independent(data, a, b, given):
    """The G-test, with the approximation of Wilson and Hilferty to the chi-squared quantile."""
    without = counts(data, a, given)
    statistic = 2 * (log_likelihood(counts(data, a, [*given, b])) - log_likelihood(without))
    freedom = (len(data[a]) - 1) * (len(data[b]) - 1) * len(without)
    variance = 2 / (9 * freedom)
    return statistic < freedom * (1 - variance + CRITICAL_Z * math.sqrt(variance)) ** 3


def hybrid(data):
    """Hill climbing among the pairs that the first phase of the PC algorithm leaves adjacent."""
    near = {a: [b for b in data if b != a] for a in data}
    for size in range(MOST_GIVEN + 1):
        for a, b in permutations(data, 2):
            if b in near[a]:
                subsets = combinations([c for c in near[a] if c != b], size)
                if any(seem_independent(data, a, b, given) for given in subsets):
                    near[a].remove(b)
                    near[b].remove(a)
    return hill_climbing(data, candidates=[(a, b) for a in data for b in near[a]])


def bayesian_hill_climbing(data):
    return hill_climbing(data, bdeu)
