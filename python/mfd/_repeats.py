"""Repeated edges that an unused column tells apart, as when one table holds several samples."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

# Columns that name single rows or parallel edges. The file readers have the same list.
EDGE_LABELS = ("", "unnamed: 0", "key", "id", "index", "edge", "edge_id", "row")


def telling_column(
    edges: Sequence[tuple[Any, ...]], rows: Sequence[Mapping[Any, Any]], unused: Iterable[Hashable]
) -> Hashable | None:
    """Return the column that tells the most repeated edges apart, and with the fewest different cells."""
    distinct_edges = len(set(edges))
    if distinct_edges == len(edges):
        return None
    ranks = {}
    for name in unused:
        if str(name).lower() in EDGE_LABELS:
            continue
        # A cell may be a list, which has no hash.
        cells = [repr(row.get(name)) for row in rows]
        told_apart = len(set(zip(edges, cells, strict=True)))
        groups = len(set(cells))
        # A sample has several edges. A column that differs in every row is a label or a measurement.
        if told_apart > distinct_edges and (groups < len(rows) or distinct_edges == 1):
            ranks[name] = (-told_apart, groups)
    return min(ranks, key=ranks.__getitem__, default=None)
