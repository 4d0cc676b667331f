"""A folder of proofs, named by their hashes."""

from __future__ import annotations

import builtins
from collections.abc import Iterator
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal, SupportsIndex

from . import _native
from ._options import Limits, settings, whole
from ._polynomials import Generators, Ring, texts_of
from ._result import Result, Source, content

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Entry:
    """A certificate in an archive. Its verdict is the recorded one; `Archive.get` and `Archive.check` verify again."""

    hash: str
    verdict: Literal["VERIFIED", "INCOMPLETE"]
    geometry_only: bool
    #: The problem, as arguments of `blowcert solve`.
    problem: str


class Archive:
    """The folder that `blowcert archive` and `blowcert batch` use. The first proof that is added makes it."""

    def __init__(self, folder: str | PathLike[str] = "archive", **limits: Unpack[Limits]) -> None:
        self.folder, self._settings = Path(folder), settings(limits)
        self._native = _native.Archive(self.folder, self._settings)

    def add(self, certificate: Source, *, geometry: bool = False, allow_incomplete: bool = False) -> Entry:
        """Verifies a certificate and stores it. One that is not VERIFIED raises `ArchiveError`."""
        return Entry(*self._native.add(content(certificate), geometry, allow_incomplete))

    def get(self, hash: str) -> Result:
        """The certificate whose hash starts with this, verified again."""
        return Result(self._native.get(hash), self._settings)

    def list(self, *generators: Generators, char: SupportsIndex | None = None) -> builtins.list[Entry]:
        """The entries whose problems have these generators, however they are spelt, and this characteristic."""
        texts = texts_of(generators)
        ring = texts.ring.joined(Ring(char=whole("char", char)))
        return [Entry(*listed) for listed in self._native.entries(texts.polynomials, ring.char)]

    def check(self) -> builtins.list[str]:
        """Hashes and verifies every entry again, and says what is wrong. The list is empty if nothing is."""
        return self._native.check()

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.list())

    def __repr__(self) -> str:
        return f"blowcert.Archive({str(self.folder)!r})"
