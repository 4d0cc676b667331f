"""The graph of the exceptional curves."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    import networkx

#: An object that the program prints with `--json`.
Json: TypeAlias = Mapping[str, Any]


@dataclass(frozen=True)
class Curve:
    """An exceptional curve. What does not apply is None."""

    self_intersection: int
    genus: int
    #: For a surface, the coefficient of the curve in the canonical divisor.
    discrepancy: int | None = None
    #: The position of the first curve that is conjugate to this one.
    orbit: int | None = None
    #: For a plane curve, the order of its equation along this curve.
    N: int | None = None
    #: For a plane curve, 1 plus the order of the Jacobian.
    nu: int | None = None
    #: For a plane curve, the number of its branches that cross this curve.
    branches: int | None = None

    def _given(self) -> dict[str, int]:
        return {key: value for key, value in asdict(self).items() if value is not None}

    def __repr__(self) -> str:
        return f"Curve({', '.join(f'{key}={value}' for key, value in self._given().items())})"


@dataclass(frozen=True)
class Graph:
    """The curves, and for each crossing the positions of its two curves."""

    curves: list[Curve]
    edges: list[tuple[int, int]]

    @classmethod
    def _from_json(cls, data: Json) -> Graph:
        curves = [
            Curve(**{f.name: curve[f.name] for f in fields(Curve) if f.name in curve}) for curve in data["curves"]
        ]
        return cls(curves, [(first, second) for first, second in data["edges"]])

    def intersection_matrix(self) -> list[list[int]]:
        """The intersection numbers of the curves, as a list of rows."""
        matrix = [[0] * len(self.curves) for _ in self.curves]
        for position, curve in enumerate(self.curves):
            matrix[position][position] = curve.self_intersection
        for first, second in self.edges:
            matrix[first][second] += 1
            matrix[second][first] += 1
        return matrix

    def to_networkx(self) -> networkx.MultiGraph:
        """A multigraph, since two curves may cross twice. Each node is a position, with the curve's numbers."""
        import networkx

        graph = networkx.MultiGraph()
        for position, curve in enumerate(self.curves):
            graph.add_node(position, **curve._given())
        graph.add_edges_from(self.edges)
        return graph
