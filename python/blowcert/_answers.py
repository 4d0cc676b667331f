"""The values that follow from a verified tree."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from ._graph import Graph, Json

if TYPE_CHECKING:
    import sympy


class Formula(str):
    """A rational function in `s` or `t`, as the program prints it. `sympy.sympify` takes it too."""

    __slots__ = ()

    def to_sympy(self) -> sympy.Expr:
        """The same as an expression in `sympy.Symbol("s")` or `sympy.Symbol("t")`."""
        import sympy

        return sympy.sympify(str(self))

    def _symbolic_(self, ring: Callable[[str], object]) -> object:
        """Sage's `SR(formula)`."""
        return ring(str(self))


@dataclass(frozen=True)
class Divisor:
    """N is the order of the equation along a divisor, and nu is 1 plus the order of the Jacobian."""

    N: int
    nu: int
    discrepancy: int


@dataclass(frozen=True)
class Branch:
    """A branch of a plane curve: its multiplicities, its power in the equation, and the curve that it crosses."""

    multiplicities: list[int]
    power: int
    curve: int | None


class Answers:
    """The values at one point. One that does not apply, or is not proved, is None, and `absent` has the reason."""

    #: The order of the equation or the ideal.
    multiplicity: int | None
    #: The log canonical threshold.
    lct: Fraction | None
    #: The pairs (N, nu) of the tree's divisors.
    pairs: list[Divisor] | None
    #: The local topological zeta function, in s.
    zeta: Formula | None
    #: The order of each of its poles.
    poles: dict[Fraction, int] | None
    #: The monodromy zeta function, in t.
    monodromy_zeta: Formula | None
    #: The characteristic polynomial of the monodromy, in t.
    characteristic_polynomial: Formula | None
    #: For each n, how often each primitive n-th root of 1 is an eigenvalue of the monodromy.
    eigenvalues: dict[int, int] | None
    #: Whether the singularity is isolated.
    isolated: bool | None
    #: The Milnor number.
    milnor: int | None
    #: The branches of a plane curve.
    branches: list[Branch] | None
    #: The δ-invariant of a plane curve.
    delta: int | None
    #: The graph of the exceptional curves, of a plane curve or a surface.
    graph: Graph | None
    #: The name of a surface singularity, where its graph gives one.
    type: str | None
    #: The intersection numbers of the curves on a surface.
    intersection_matrix: list[list[int]] | None
    #: The determinant of that matrix.
    determinant: int | None
    #: The coefficient of each curve in the fundamental cycle.
    fundamental_cycle: list[int] | None
    #: K² on the resolved surface.
    canonical_square: int | None
    #: The geometric genus of a surface singularity.
    geometric_genus: int | None
    rational: bool | None
    minimally_elliptic: bool | None
    log_canonical: bool | None
    #: For each value that is None, the reason.
    absent: dict[str, str]
    #: All that the program prints with `--json`.
    data: Json

    def __init__(self, data: Json) -> None:
        def formula(key: str) -> Formula | None:
            return None if data[key] is None else Formula(data[key])

        pairs, poles, eigenvalues, branches = (data[key] for key in ("pairs", "poles", "eigenvalues", "branches"))
        self.data, self.absent = data, data["absent"]
        self.multiplicity, self.isolated = data["multiplicity"], data["isolated"]
        self.milnor, self.delta = data["milnor"], data["delta"]
        self.lct = None if data["lct"] is None else Fraction(data["lct"])
        self.zeta, self.monodromy_zeta = formula("zeta"), formula("monodromy_zeta")
        self.characteristic_polynomial = formula("characteristic_polynomial")
        self.pairs = None if pairs is None else [Divisor(p["N"], p["nu"], p["discrepancy"]) for p in pairs]
        self.poles = None if poles is None else {Fraction(pole["at"]): pole["order"] for pole in poles}
        self.eigenvalues = None if eigenvalues is None else {e["order"]: e["multiplicity"] for e in eigenvalues}
        self.branches = (
            None if branches is None else [Branch(b["multiplicities"], b["power"], b["curve"]) for b in branches]
        )
        self.type, self.intersection_matrix = data["type"], data["intersection_matrix"]
        self.determinant = None if data["determinant"] is None else int(data["determinant"])
        self.fundamental_cycle, self.canonical_square = data["fundamental_cycle"], data["canonical_square"]
        self.geometric_genus, self.rational = data["geometric_genus"], data["rational"]
        self.minimally_elliptic, self.log_canonical = data["minimally_elliptic"], data["log_canonical"]
        self.graph = None if data["graph"] is None else Graph._from_json(data["graph"])


class Point(Answers):
    """Singular points that have the same answers."""

    #: Their coordinates, in words.
    at: str
    #: How many they are; None for infinitely many.
    count: int | None

    def __init__(self, data: Json) -> None:
        super().__init__(data)
        self.at, self.count = data["at"], data["count"]

    def __repr__(self) -> str:
        return f"<blowcert.Point {self.at}>"
