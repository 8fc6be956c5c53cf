"""What `decompose` returns."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from . import _mfd
from ._graph import Converted


@dataclass(frozen=True)
class Confidence:
    """What every optimal decomposition shares."""

    safe: list[list[list[Any]]]
    """For each path, its maximal pieces that occur in every optimum, as lists of nodes."""
    unique: bool | None
    """Whether there is only one optimum. None if a limit came first."""
    complete: bool
    """False if a limit came first. The pieces are then still safe, but longer ones may be too."""


class Result:
    """A decomposition, heaviest path first.

    Attributes:
        status: `optimal`, `feasible`, `infeasible`, `unknown` or `error`.
        k: The number of paths, or None if there is no decomposition.
        lower_bound: No optimal decomposition has fewer paths.
        paths: Each path, as a list of the caller's own node objects.
        weights: The weight of each path.
        engine: What closed the graph: `bounds`, `search`, or a backend's name.
        message: The cause, and what to try, for any status but `optimal`.
    """

    def __init__(self, solution: _mfd.Solution, graph: Converted) -> None:
        self._solution = solution
        self._graph = graph
        self.status, self.k, self.lower_bound, self.engine, self.message = solution.summary()
        rows = solution.paths()
        self.weights: list[float] = [row[0] for row in rows]
        self.paths: list[list[Any]] = [self._nodes(row[1]) for row in rows]

    def _nodes(self, numbers: list[int]) -> list[Any]:
        return list(map(self._graph.nodes.__getitem__, numbers))

    @property
    def edges(self) -> list[list[tuple[Any, ...]]]:
        """Each path's edges: `(u, v)`, or `(u, v, key)` in a MultiDiGraph."""
        return [[self._graph.edges[edge] for edge in positions] for positions in self.edge_positions]

    @property
    def edge_positions(self) -> list[list[int]]:
        """Each path's edges, by their positions in the input. They tell parallel rows of a table apart."""
        return [row[2] for row in self._solution.paths()]

    @property
    def objective(self) -> float | None:
        """The error, with `minimize`."""
        return self._solution.objective()

    @property
    def slacks(self) -> list[float | None]:
        """The slack of each path, with `minimize="path-error"`."""
        return [row[3] for row in self._solution.paths()]

    @property
    def solutions(self) -> list[list[tuple[list[Any], float]]] | None:
        """With `all=True`, every minimum decomposition, as a list of (path, weight)."""
        listed = self._solution.solutions()
        return None if listed is None else [[(self._nodes(row[1]), row[0]) for row in rows] for rows in listed[0]]

    @property
    def complete(self) -> bool | None:
        """With `all=True`, whether `solutions` holds every one."""
        listed = self._solution.solutions()
        return None if listed is None else listed[1]

    @property
    def confidence(self) -> Confidence | None:
        """With `confidence=True`, what every optimum shares."""
        found = self._solution.confidence()
        if found is None:
            return None
        return Confidence([[self._nodes(piece) for piece in pieces] for pieces in found[0]], found[1], found[2])

    @property
    def statistics(self) -> dict[str, float] | None:
        """With `statistics=True`, the size of the models and the work done."""
        pairs = self._solution.statistics()
        return None if pairs is None else dict(pairs)

    def to_dataframe(self) -> Any:
        """Return a pandas DataFrame with a row for each path: its weight, nodes and edges."""
        import pandas

        return pandas.DataFrame({"weight": self.weights, "nodes": self.paths, "edges": self.edges})

    def to_svg(self) -> str | None:
        """Draw the graph with its paths as ribbons. None if it has a cycle, or is far too large to look at."""
        title = self.status if self.k is None else f"k = {self.k}, {self.status}"
        return self._solution.svg(self._graph.native, title)

    _repr_svg_ = to_svg

    def __repr__(self) -> str:
        return f"Result(status={self.status!r}, k={self.k}, lower_bound={self.lower_bound}, weights={self.weights})"
