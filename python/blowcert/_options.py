"""The keyword arguments, which are the program's flags."""

from __future__ import annotations

import operator
import warnings
from collections.abc import Iterable, Mapping
from typing import Literal, SupportsFloat, SupportsIndex, TypedDict

from . import _native
from ._polynomials import Generators, Ring, exact, texts_of


class ReadingWarning(UserWarning):
    """The input had two plausible readings. The message says which was taken, and how to get the other."""


class Limits(TypedDict, total=False):
    """Threads and limits. `timeout` is in seconds, and a number of bytes may be a string such as "2G"."""

    timeout: SupportsFloat | None
    jobs: SupportsIndex | None
    max_file_size: SupportsIndex | str
    max_memory: SupportsIndex | str
    max_nodes: SupportsIndex
    max_nesting: SupportsIndex
    max_degree: SupportsIndex
    max_terms: SupportsIndex
    max_expansion: SupportsIndex
    max_tower_height: SupportsIndex
    max_tower_degree: SupportsIndex
    max_work: SupportsIndex


class Options(Limits, total=False):
    """All of a problem but its generators. A list may also be one string with commas."""

    char: SupportsIndex | None
    field: object
    vars: str | Iterable[object] | None
    at: str | Iterable[object] | None
    boundary: str | Iterable[object] | None
    level: SupportsIndex | None
    goal: Literal["order", "embedded", "smooth"] | None
    algorithm: Literal["new", "classic", "short"] | None
    everywhere: bool


def settings(given: Mapping[str, object], known: type = Limits) -> _native.Settings:
    """The limits among `given`, all of whose keys must be those of `known`."""
    for key in given.keys() - known.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument '{key}'")
    limits = {key: value for key, value in given.items() if key in Limits.__annotations__ and value is not None}
    if isinstance(seconds := limits.get("timeout"), SupportsFloat):
        limits["timeout"] = float(seconds)
    return _native.Settings([f"--{key.replace('_', '-')}={value}" for key, value in limits.items()])


def whole(name: str, value: SupportsIndex | None) -> int | None:
    number = None if value is None else operator.index(value)
    if number is not None and not 0 <= number < 2**32:
        raise _native.InputError(f"`{name}` is {number}, and should be a whole number from 0 to 2^32 - 1")
    return number


def _strings(values: str | Iterable[object] | None) -> list[str]:
    if isinstance(values, Mapping | set):
        raise TypeError(f"give a list or a string, and no {type(values).__name__}: the order matters")
    return [] if values is None else [values] if isinstance(values, str) else [exact(value) for value in values]


def question(
    generators: Generators, options: Options, limits: _native.Settings, level: int | None, algorithm: str
) -> _native.Question:
    """Reads the problem, and warns of doubtful readings. `level` and `algorithm` are the defaults."""
    texts, field = texts_of(generators), options.get("field")
    given = Ring(char=whole("char", options.get("char")), field=None if field is None else exact(field))
    ring = texts.ring.joined(given)
    given_level = whole("level", options.get("level"))
    read = _native.Question(
        {
            "texts": texts.script(),
            "char": ring.char,
            "field": ring.field,
            "vars": _strings(options.get("vars")) or _strings(ring.vars),
            "at": _strings(options.get("at")),
            "boundary": _strings(options.get("boundary")),
            "level": level if given_level is None else given_level,
            "goal": options.get("goal") or "order",
            "algorithm": options.get("algorithm") or algorithm,
            "everywhere": bool(options.get("everywhere")),
        },
        limits,
    )
    for note in read.notes:
        warnings.warn(note, ReadingWarning, stacklevel=3)
    return read
