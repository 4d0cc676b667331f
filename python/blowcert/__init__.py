"""Resolution of singularities that comes with a proof.

>>> import blowcert
>>> result = blowcert.resolve("y^2 - x^3")
>>> result.verdict, result.lct, result.milnor
('VERIFIED', Fraction(5, 6), 2)
"""

from importlib.metadata import version

from ._answers import Answers, Branch, Divisor, Formula, Point
from ._archive import Archive, Entry
from ._commands import complete, describe, resolve, solve, verify
from ._graph import Curve, Graph
from ._native import ArchiveError, Error, InputError, LimitError
from ._options import Limits, Options, ReadingWarning
from ._result import Resolution, Result

__version__ = version("blowcert")

__all__ = [
    "Answers",
    "Archive",
    "ArchiveError",
    "Branch",
    "Curve",
    "Divisor",
    "Entry",
    "Error",
    "Formula",
    "Graph",
    "InputError",
    "LimitError",
    "Limits",
    "Options",
    "Point",
    "ReadingWarning",
    "Resolution",
    "Result",
    "complete",
    "describe",
    "resolve",
    "solve",
    "verify",
]
