"""Beam search: many orders built side by side from the last node backwards."""

import heapq
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

from consensus_dag.model.bits import members
from consensus_dag.search.bit_panel import BitPanel, Family
from consensus_dag.search.meter import Task


class _Ending(NamedTuple):
    """The end of an order, last node first. Each node `left` has the family that it would get as
    the next one, and `moves` are those that may be next, cheapest first, by their `prices`."""

    placed: tuple[int, ...]
    price: int
    left: int
    families: dict[int, Family]
    prices: dict[int, int]
    moves: list[int]


class Found(NamedTuple):
    """The best `order` of a beam search, if any, and whether the beam left nothing out."""

    order: list[int]
    is_exact: bool


def beam_search(
    panel: BitPanel, width: int, ceiling: int | None = None, bias: Sequence[int] = (), scan: int = 0
) -> Task[Found]:
    """Keep the `width` cheapest endings of each length, and lengthen them by one node at a time.

    A family's price is its cost times its node's `bias`. Of endings with the same nodes only the
    cheapest matters. Those that reach the `ceiling` are dropped.

    The cheapest endings are much alike, and often all put off the same costly step. So `scan`
    endings of each length are looked through, and the *novel* ones are kept too: those that are
    the first with their newest node to have some other node before it, or after it.
    """
    known, after, meter = panel.known, panel.precedence.after, panel.meter
    weights = bias or [1] * panel.size

    def ending(
        placed: tuple[int, ...],
        price: int,
        left: int,
        families: dict[int, Family],
        prices: dict[int, int],
    ) -> _Ending:
        moves = sorted(prices, key=prices.__getitem__)
        if panel.precedence:
            moves = [node for node in moves if not after[node] & left]
        meter.work += 10 + len(prices) // 5
        return _Ending(placed, price, left, families, prices, moves)

    def lengthened(old: _Ending, node: int, price: int) -> _Ending:
        left, families, prices = old.left ^ 1 << node, old.families.copy(), old.prices.copy()
        hidden = families.pop(node)
        del prices[node]
        # Hiding a node changes only its parents' families: each may gain the other parents.
        for other in members(hidden.parents):
            candidates = (families[other].parents | hidden.parents) & left ^ 1 << other
            family = known[other].get(candidates) or panel.family(other, candidates)
            families[other], prices[other] = family, family.cost * weights[other]
        meter.work += hidden.parents.bit_count()
        return ending((*old.placed, node), price, left, families, prices)

    first = {}
    for node in members(panel.nodes):
        first[node] = panel.family(node, panel.nodes ^ 1 << node)
        if meter.is_due():
            yield
    beam = [ending((), 0, panel.nodes, first, {v: first[v].cost * weights[v] for v in first})]
    is_exact = True
    while beam and beam[0].left:
        # The queue holds each ending's cheapest untried move, by its rank in `moves`.
        queue = [(old.price + old.prices[old.moves[0]], i, 0) for i, old in enumerate(beam)]
        heapq.heapify(queue)
        longer: dict[int, _Ending] = {}
        seen: set[int] = set()
        # For each newest node: the nodes that some kept ending has before it, and after it.
        ever_left, ever_placed = [0] * panel.size, [0] * panel.size
        for looked in count():
            if not queue or (ceiling is not None and queue[0][0] >= ceiling):
                break
            if len(longer) >= width and looked >= scan:
                is_exact = False
                break
            price, i, rank = heapq.heappop(queue)
            old = beam[i]
            if rank + 1 < len(old.moves):
                heapq.heappush(queue, (old.price + old.prices[old.moves[rank + 1]], i, rank + 1))
            node = old.moves[rank]
            left, placed = old.left ^ 1 << node, panel.nodes ^ old.left
            meter.work += 4
            if left in seen:
                continue
            seen.add(left)
            if len(longer) < width or left & ~ever_left[node] or placed & ~ever_placed[node]:
                ever_left[node] |= left
                ever_placed[node] |= placed
                longer[left] = lengthened(old, node, price)
                if meter.is_due():
                    yield
            else:
                is_exact = False
        beam = list(longer.values())
    return Found(list(reversed(beam[0].placed)) if beam else [], is_exact)
