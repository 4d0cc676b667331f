"""A certificate with the verifier's verdict."""

from __future__ import annotations

import html
import json
import operator
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Literal, TypeAlias

from . import _native
from ._answers import Answers, Point
from ._graph import Json

#: Labels beside their values and the graph beside both, whatever the notebook's own style for these elements.
_STYLE = """<style>
div.blowcert, div.blowcert p { text-align: left }
div.blowcert .answer { display: flex; flex-wrap: wrap; align-items: center; gap: 1em 3em; margin: 1em 0 }
div.blowcert dl { display: grid; grid-template-columns: auto 1fr; align-items: baseline; gap: .3em 1.5em; margin: 0 }
div.blowcert dt, div.blowcert dd { float: none; width: auto; margin: 0; padding: 0 }
div.blowcert figure { margin: 0 }
div.blowcert figcaption { max-width: 22em; font-size: smaller }
</style>"""


class Result:
    """A certificate, and what the verifier says of it. It is true only if the verdict is VERIFIED."""

    verdict: Literal["VERIFIED", "REJECTED", "INCOMPLETE", "UNDECIDED"]
    #: The SHA-256 that names the certificate, in hexadecimal.
    hash: str
    #: The number of nodes in its tree.
    nodes: int
    #: The problem, in words.
    problem: str
    #: What is proved, in words.
    statement: str | None
    #: All that the program prints with `--json`, such as the `rejection` and the `gaps`.
    data: Json
    # None if no answers were asked for.
    _uncontracted: bool | None = None

    def __init__(self, proof: _native.Proof, settings: _native.Settings) -> None:
        self._proof, self._settings = proof, settings
        self.data = data = json.loads(proof.printed(json=True))
        self.verdict, self.hash, self.nodes = data["verdict"], data["hash"], data["nodes"]
        self.problem, self.statement = data["problem"], data["statement"]

    def __bool__(self) -> bool:
        return self.verdict == "VERIFIED"

    def __reduce__(self) -> tuple[object, ...]:
        """A pickle holds the certificate and no verdict: loading it verifies again."""
        return _restored, (self.to_bytes(), self.data["geometry_only"], self._uncontracted, self._settings.flags)

    def __repr__(self) -> str:
        return self._proof.printed(json=False).rstrip("\n")

    def _repr_html_(self) -> str:
        answers = self._proof.view("answers", self._settings) if self and isinstance(self, Answers) else ""
        if not answers:
            return f'<pre style="white-space: pre-wrap">{html.escape(repr(self))}</pre>'
        problem, statement = html.escape(self.problem), html.escape(self.statement or "")
        head = f"<p><strong>{self.verdict}</strong> {problem}</p>"
        proved = f"<details><summary>What is proved</summary><p>{statement}</p></details>"
        return f"{_STYLE}<div class=blowcert>{head}{answers}{proved}<p>SHA-256 <code>{self.hash}</code></p></div>"

    def save(self, path: str | PathLike[str]) -> None:
        """Writes the certificate whole or not at all: as JSON to a name that ends in .json, and otherwise in binary."""
        self._proof.save(path)

    def to_json(self) -> str:
        """The certificate's JSON form."""
        return self._proof.to_json()

    def to_bytes(self) -> bytes:
        """The certificate's binary form, whose SHA-256 is `hash`."""
        return self._proof.to_bytes()

    def tree(self) -> str:
        """The tree of blowups, as `blowcert show` prints it."""
        return self._proof.view("tree", self._settings)

    def charts(self) -> str:
        """Each blowup with all its standard charts, as `blowcert show --charts` prints them."""
        return self._proof.view("charts", self._settings)

    def node(self, index: int) -> str:
        """The chart and the invariant at one node, as `blowcert show --node` prints them."""
        text = self._proof.node(index, self._settings) if index >= 0 else None
        if text is None:
            raise IndexError(f"there is no node {index}: the certificate has {self.nodes}, from 0 on")
        return text

    def html(self) -> str:
        """The self-contained page of `blowcert report`."""
        return self._proof.view("html", self._settings)

    def latex(self) -> str:
        """The LaTeX of `blowcert export --to latex`."""
        return self._proof.view("latex", self._settings)


class Resolution(Result, Answers):
    """A result with the answers that follow from its tree. All are None unless the verdict is VERIFIED."""

    #: With `everywhere`, the singular points, each with its own answers.
    points: list[Point] | None

    def __init__(self, proof: _native.Proof, settings: _native.Settings, uncontracted: bool) -> None:
        Result.__init__(self, proof, settings)
        self._uncontracted = bool(uncontracted)
        Answers.__init__(self, self.data)
        self.points = None if self.data["points"] is None else [Point(point) for point in self.data["points"]]


def _restored(certificate: bytes, geometry: bool, uncontracted: bool | None, flags: list[str]) -> Result:
    settings = _native.Settings(flags)
    proof = _native.verify(certificate, geometry, uncontracted, settings)
    return Result(proof, settings) if uncontracted is None else Resolution(proof, settings, uncontracted)


#: A certificate or a trace: a result, the name of a file, the content of one, or its JSON as a dictionary.
Source: TypeAlias = Result | str | PathLike[str] | bytes | Json


def content(source: Source) -> bytes:
    if isinstance(source, Result):
        return source.to_bytes()
    if isinstance(source, bytes):
        return source
    if isinstance(source, Mapping):
        # Sage's integers are no JSON numbers.
        return json.dumps(dict(source), default=operator.index).encode()
    if isinstance(source, str) and source.lstrip().startswith("{"):
        return source.encode()
    return Path(source).read_bytes()
