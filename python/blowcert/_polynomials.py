"""Polynomials of SymPy and Sage as text, with what they know of their ring. Neither system is imported here."""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from ._native import InputError

#: A string, a polynomial, equation or ideal of SymPy or Sage, or a list of these.
Generators: TypeAlias = object
#: An object of SymPy or Sage, which have no static types.
Foreign: TypeAlias = Any

#: A name that the reader takes for one variable, or refuses. SymPy allows any text, such as `a b`.
_NAME = re.compile(r"\\?\w+(\{\w+\}|\[\d+\]|\(\d+\))?")


def exact(value: object) -> str:
    """The text of a value. A floating-point number is refused: Python's 1/3 is not a third."""
    text = str(value)
    number = None if isinstance(value, str) else re.search(r"\d+\.\d*|(?<!\w)\d+e[-+]\d+", text)
    if number:
        raise InputError(f"`{number[0]}` is a floating-point number; give an exact one, such as Fraction(1, 3)")
    return text


@dataclass(frozen=True)
class Ring:
    """What a polynomial says of its ring. `field` is the minimal polynomial of a generator."""

    char: int | None = None
    field: str | None = None
    vars: tuple[str, ...] | None = None

    def joined(self, other: Ring) -> Ring:
        ring = self
        for part in ("char", "field", "vars"):
            own, new = getattr(self, part), getattr(other, part)
            if own is not None and new is not None and own != new:
                raise InputError(f"the polynomials and arguments disagree about `{part}`: {own} and {new}")
            ring = replace(ring, **{part: new if own is None else own})
        return ring


@dataclass
class Texts:
    """Generators as the program reads them."""

    polynomials: list[str] = field(default_factory=list)
    ring: Ring = Ring()
    #: The symbols of expressions that have no ring.
    symbols: set[str] = field(default_factory=set)

    def add(self, value: Generators) -> None:
        system = type(value).__module__.partition(".")[0]
        if isinstance(value, str):
            self.polynomials.append(value)
        elif system == "sympy":
            self._add_sympy(value)
        elif isinstance(value, list | tuple):
            for entry in value:
                self.add(entry)
        elif system == "sage":
            self._add_sage(value)
        elif isinstance(value, Iterable) and not isinstance(value, bytes | dict | set):
            self.add(list(value))
        else:
            raise TypeError(f"a generator is a string or a SymPy or Sage polynomial, and not {type(value).__name__}")

    def _add_sympy(self, value: Foreign) -> None:
        sympy = sys.modules["sympy"]
        if isinstance(value, sympy.Poly):
            char = int(value.domain.characteristic()) if value.domain.is_FiniteField else None
            self.ring = self.ring.joined(Ring(char=char, vars=tuple(map(str, value.gens))))
            value = value.as_expr()
        elif isinstance(value, sympy.polys.rings.PolyElement):
            return self._add_sympy(sympy.Poly(value.as_expr(), *value.ring.symbols, domain=value.ring.domain))
        elif isinstance(value, sympy.Equality):
            value = value.lhs - value.rhs
        elif isinstance(value, sympy.GroebnerBasis):
            return self.add(value.polys)
        elif isinstance(value, Iterable | sympy.MatrixBase):
            return self.add(list(value))
        if not isinstance(value, sympy.Expr):
            raise TypeError(f"SymPy's {type(value).__name__} is no polynomial")
        # An `Indexed` such as x[1] has its base among the free symbols too.
        bases = {indexed.base.label for indexed in value.atoms(sympy.Indexed)}
        names = [str(symbol) for symbol in value.free_symbols - bases]
        if len(set(names)) < len(names) or ("I" in names and value.has(sympy.I)):
            raise InputError("two different symbols have one name")
        for name in names:
            if not _NAME.fullmatch(name):
                raise InputError(f"the symbol `{name}` needs another name, such as `u`, `alpha`, `x1` or `x_1`")
        if value.has(sympy.I):
            self.ring = self.ring.joined(Ring(field="I^2+1"))
        self.symbols.update(names)
        self.polynomials.append(exact(value))
        return None

    def _add_sage(self, value: Foreign) -> None:
        if hasattr(value, "defining_polynomials") and hasattr(value, "ambient_space"):
            if value.ambient_space().is_projective():
                raise InputError("a projective scheme is not read: give an `affine_patch`, or the ideal of its cone")
            return self.add(list(value.defining_polynomials()))
        if hasattr(value, "gens") and hasattr(value, "ring"):
            return self.add(list(value.gens()))
        parent = value.parent() if hasattr(value, "parent") else None
        if type(parent).__name__.startswith("CallableSymbolicExpressionRing"):
            self.ring = self.ring.joined(Ring(vars=tuple(map(str, value.arguments()))))
            return self.add(value(*value.arguments()))
        if type(parent).__name__.startswith("SymbolicRing"):
            self.symbols.update(map(str, value.variables()))
            if "I" not in self.symbols and re.search(r"\bI\b", str(value)):
                self.ring = self.ring.joined(Ring(field="I^2+1"))
        elif re.match("M?PolynomialRing", type(parent).__name__):
            self.ring = self.ring.joined(_sage_ring(parent))
        else:
            raise TypeError(f"an element of {parent} is no polynomial")
        self.polynomials.append(exact(value))
        return None

    def script(self) -> list[str]:
        """The texts for the reader. Each is one statement, and the symbols are sorted as guessed ones are."""
        ordered = sorted(self.symbols, key=_rank)
        declaration = [f"var({', '.join(ordered)})"] if ordered else []
        return [f"{text}\n;" for text in declaration + self.polynomials]


def _rank(name: str) -> tuple[str, int, str]:
    """Sorts by the letters, and then by the index as a number."""
    letters = re.split(r"[\d_\[(]", name)[0]
    return letters, len(name), name


def _sage_ring(ring: Foreign) -> Ring:
    base, minimal = ring.base_ring(), None
    is_relative = hasattr(base, "is_absolute") and not base.is_absolute()
    if is_relative or not base.is_exact():
        raise InputError(f"the coefficients lie in {base}; a proof needs Q, a finite field or an absolute number field")
    if base.is_field() and not base.is_prime_field() and hasattr(base, "polynomial"):
        minimal = str(base.polynomial().change_variable_name(base.variable_name()))
    return Ring(int(base.characteristic()), minimal, tuple(ring.variable_names()))


def texts_of(generators: Generators) -> Texts:
    texts = Texts()
    texts.add(generators)
    return texts
