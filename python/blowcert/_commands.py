"""The program's commands as functions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from . import _native
from ._options import Limits, Options, question, settings
from ._polynomials import Generators
from ._result import Resolution, Result, Source, content

if TYPE_CHECKING:
    from typing_extensions import Unpack


def resolve(*generators: Generators, uncontracted: bool = False, **options: Unpack[Options]) -> Resolution:
    """Resolves a singularity, verifies the tree, and reads the answers from it.

    A reduced equation gets an embedded resolution; any other, or an ideal, is principalised. A generator is a string,
    or a polynomial of SymPy or Sage. The options are the program's flags, such as `char=2`, `at=(1, 0)`, `vars="x,y,z"`
    or `timeout=10`. With `uncontracted`, the graph of a surface is the one that the blowups leave.
    """
    limits = settings(options, Options)
    read = question(generators, options, limits, level=1, algorithm="short")
    return Resolution(read.resolve(options.get("goal") is not None, uncontracted, limits), limits, uncontracted)


def solve(
    *generators: Generators, short_runs: bool = False, endgames: bool = False, **options: Unpack[Options]
) -> Result:
    """Runs Kawanoue and Matsuki's algorithm and verifies the result, with the defaults of `blowcert solve`.

    The default goal only brings the multiplicity down. `goal="embedded"` resolves, and so does `resolve`.
    """
    limits = settings(options, Options)
    read = question(generators, options, limits, level=None, algorithm="new")
    return Result(read.solve(short_runs, endgames, limits), limits)


def verify(certificate: Source, *, geometry: bool = False, **limits: Unpack[Limits]) -> Result:
    """Checks a certificate or a trace. With `geometry` it checks the blowups alone, and no invariant."""
    given = settings(limits)
    return Result(_native.verify(content(certificate), geometry, None, given), given)


def describe(
    certificate: Source, *, geometry: bool = False, uncontracted: bool = False, **limits: Unpack[Limits]
) -> Resolution:
    """Verifies anyone's certificate, and reads the answers from its tree."""
    given = settings(limits)
    return Resolution(_native.verify(content(certificate), geometry, bool(uncontracted), given), given, uncontracted)


def complete(trace: Source, **limits: Unpack[Limits]) -> Result:
    """Fills in the invariants of a trace, and finishes its open branches."""
    given = settings(limits)
    return Result(_native.complete(content(trace), given), given)
