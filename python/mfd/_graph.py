"""From the graphs that callers have to the one that the extension takes."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from . import _mfd
from ._repeats import telling_column

# An edge as the caller names it (its ends, and a multigraph's key), and its value.
Edge = tuple[tuple[Any, ...], Any]


class Subpath:
    """Node sequences that must lie in one path, and the least total weight of the paths that contain them."""

    def __init__(self, *pieces: Sequence[Hashable], demand: float | None = None) -> None:
        self.pieces = pieces
        self.demand = demand


@dataclass(slots=True)
class Converted:
    """A graph for the extension, and the caller's objects by their numbers there."""

    native: _mfd.Graph
    nodes: list[Any]
    edges: list[tuple[Any, ...]]


@lru_cache(maxsize=256)
def columns(names: tuple[Hashable, ...], value_name: str | None) -> dict[str, Hashable]:
    """Find the column or attribute for each role, by the same names that files use."""
    found: dict[str, Hashable] = {}
    for name, role in zip(names, _mfd.column_roles([str(name) for name in names], value_name), strict=True):
        if role is not None and found.setdefault(role, name) != name:
            keyword = "value_name" if role == "value" else "columns"
            raise ValueError(f"both {found[role]!r} and {name!r} could be the {role}; choose with {keyword}=")
    if ("low" in found) != ("high" in found) or ("low" in found and "value" in found):
        raise ValueError("give either a value, or both low and high; choose with value_name=")
    return found


def is_missing(cell: Any) -> bool:
    """Whether it is None, or what pandas puts in an empty cell."""
    return cell is None or (not isinstance(cell, str | int) and str(cell) in ("nan", "<NA>"))


class Builder:
    """Collects the nodes and edges of one graph."""

    def __init__(self, value_name: str | None) -> None:
        self.value_name = value_name
        self.nodes: dict[Any, Any] = {}
        self.edges: list[Edge] = []
        self.unvalued: tuple[Any, ...] | None = None
        self.extras: list[tuple[str, tuple[Any, ...], Any]] = []
        self.warnings: list[str] = []

    def value(self, place: tuple[Any, ...], data: Mapping[Any, Any], roles: Mapping[str, Hashable]) -> Any:
        """Return the value among the attributes of an edge or node, and keep the others that matter."""
        if "length" in roles or "errorweight" in roles:
            for role in ("length", "errorweight"):
                if role in roles and not is_missing(data[roles[role]]):
                    self.extras.append((role, place[:2], data[roles[role]]))
        if "ignore" in roles and not is_missing(data[roles["ignore"]]) and data[roles["ignore"]]:
            return None
        if "value" in roles:
            return data[roles["value"]]
        if "low" in roles:
            low, high = data[roles["low"]], data[roles["high"]]
            return None if low is None and high is None else (low, high)
        if len(place) > 1:
            self.unvalued = place
        return None

    def read_networkx(self, graph: Any) -> None:
        if not graph.is_directed():
            raise ValueError("the graph is undirected; pass a DiGraph or MultiDiGraph")
        name, multi = self.value_name, graph.is_multigraph()
        for node, data in graph.nodes.items():
            self.nodes[node] = self.value((node,), data, columns(tuple(data), name)) if data else None
        for tail, heads in graph.adjacency():
            for head, between in heads.items():
                for key, data in between.items() if multi else ((None, between),):
                    edge = (tail, head, key) if multi else (tail, head)
                    self.edges.append((edge, self.value(edge, data, columns(tuple(data), name))))
        if multi:
            edges = list(graph.edges(data=True))
            self.look_for_samples([edge[:2] for edge in edges], [edge[2] for edge in edges])

    def read_table(self, table: Any, names: Sequence[str] | None) -> None:
        labels = tuple(table.columns if names is None else names)
        roles = columns(labels, self.value_name)
        if "from" not in roles or "to" not in roles or len(labels) != len(table.columns):
            raise ValueError("call the columns from, to and flow, or say what each is with columns=")
        rows = [dict(zip(labels, row, strict=True)) for row in table.itertuples(index=False, name=None)]
        if "graph" in roles and len({row[roles["graph"]] for row in rows}) > 1:
            raise ValueError(f"the table has several graphs; group it by {roles['graph']!r} for decompose_many")
        for row in rows:
            edge = (row[roles["from"]], row[roles["to"]])
            if any(is_missing(end) for end in edge):
                raise ValueError(f"an end of the edge {edge!r} is missing")
            # In a table, NaN is what pandas makes of R's NA.
            amounts = {name: None if is_missing(row[name]) else row[name] for name in roles.values()}
            self.edges.append((edge, self.value(edge, amounts, roles)))
        # With `columns=`, the caller has said what each column is.
        if names is None:
            self.look_for_samples([edge for edge, _ in self.edges], rows)

    def look_for_samples(self, edges: Sequence[tuple[Any, ...]], rows: Sequence[Mapping[Any, Any]]) -> None:
        """Warn if the edges of several graphs seem to have been put into one."""
        names = list(rows[0]) if rows else []
        roles = _mfd.column_roles([str(name) for name in names], None)
        unused = [name for name, role in zip(names, roles, strict=True) if role in (None, "graph")]
        name = telling_column(edges, rows, [name for name in unused if name != self.value_name])
        if name is not None:
            self.warnings.append(
                f"some edges are repeated with another {name!r}, which is not used, so all are edges of one graph; "
                "for a graph of each, group them by it for decompose_many"
            )

    def read_tuples(self, rows: Iterable[Any]) -> None:
        for row in rows:
            if not isinstance(row, tuple | list) or len(row) not in (3, 4):
                raise ValueError(f"an edge is (from, to, value) or (from, to, low, high), not {row!r}")
            self.edges.append(((row[0], row[1]), row[2] if len(row) == 3 else (row[2], row[3])))


def distinct_names(nodes: Sequence[Any]) -> list[str]:
    """Name the nodes for messages and pictures. Different nodes, such as 1 and "1", get different names."""
    names = [str(node) for node in nodes]
    return names if len(set(names)) == len(names) else [f"{name} #{number}" for number, name in enumerate(names)]


def convert(graph: Any, reading: Mapping[str, Any], label: str = "") -> Converted:
    """Convert a graph, with the keywords that describe it. Its warnings start with `label`."""
    builder = Builder(reading.get("value_name"))
    if hasattr(graph, "is_multigraph"):
        builder.read_networkx(graph)
    else:
        if hasattr(graph, "itertuples"):
            builder.read_table(graph, reading.get("columns"))
        elif isinstance(graph, Iterable) and not isinstance(graph, str | bytes | Mapping):
            builder.read_tuples(graph)
        else:
            raise TypeError(f"pass a networkx graph, a pandas table or a list of tuples, not {type(graph).__name__}")
        builder.nodes = {node: None for edge, _ in builder.edges for node in edge}
    valued = [item for item in builder.nodes.items() if item[1] is not None]
    if builder.unvalued and not valued:
        raise ValueError(f"the edge {builder.unvalued!r} has no value; call it flow, or name it with value_name=")
    if not valued and all(value is None for _, value in builder.edges):
        lack = "no edge or node has a value" if builder.edges else "the graph has no edges"
        builder.warnings.append(f"{lack}, so there is nothing to decompose")

    nodes = list(builder.nodes)
    names = distinct_names(nodes)
    number = {node: at for at, node in enumerate(nodes)}
    ignored = reading.get("ignore_values")
    if ignored not in (None, "edges", "nodes"):
        raise ValueError(f"ignore_values is 'edges' or 'nodes', not {ignored!r}")
    edges = [(number[edge[0]], number[edge[1]], None if ignored == "edges" else value) for edge, value in builder.edges]
    native = _mfd.Graph(names, edges)
    for node, value in valued if ignored != "nodes" else ():
        native.set_node_value(names[number[node]], value)
    if reading or builder.extras:
        annotate(native, dict(zip(nodes, names, strict=True)), builder.extras, reading)
    for warning in builder.warnings + native.warnings():
        warnings.warn(label + warning, stacklevel=3)
    return Converted(native, nodes, [edge for edge, _ in builder.edges])


def annotate(
    native: _mfd.Graph,
    names: Mapping[Any, str],
    extras: Sequence[tuple[str, tuple[Any, ...], Any]],
    reading: Mapping[str, Any],
) -> None:
    """Apply what is said about single nodes and edges."""

    def name(node: Any) -> str:
        if not isinstance(node, Hashable) or node not in names:
            raise ValueError(f"the graph has no node {node!r}")
        return names[node]

    def ends(place: tuple[Any, ...]) -> tuple[str, str | None]:
        return name(place[0]), name(place[1]) if len(place) > 1 else None

    def listed(keyword: str) -> Iterable[Any]:
        items: Iterable[Any] = reading.get(keyword, ())
        if isinstance(items, str) or not isinstance(items, Iterable):
            raise TypeError(f"{keyword} takes a list, not {items!r}")
        return items

    # What a subpath means depends on where the values are, so this comes before any is ignored.
    for given in listed("subpaths"):
        subpath = given if isinstance(given, Subpath) else Subpath(given)
        native.add_subpath([[name(node) for node in piece] for piece in subpath.pieces], subpath.demand)
    for role, place, amount in extras:
        if role == "errorweight":
            native.weigh_error(*ends(place), amount)
        elif len(place) == 2:
            # One missing length makes floats of all the others in a pandas column.
            is_whole = isinstance(amount, float) and amount.is_integer()
            native.set_length(name(place[0]), name(place[1]), int(amount) if is_whole else amount)
    for place, factor in reading.get("error_weight", {}).items():
        native.weigh_error(*ends((place,) if place in names or not isinstance(place, tuple) else place), factor)
    for place in [*listed("ignore_edge"), *((node,) for node in listed("ignore_node"))]:
        native.ignore(*ends(place))
    for node in listed("start"):
        native.allow_start(name(node))
    for node in listed("end"):
        native.allow_end(name(node))
