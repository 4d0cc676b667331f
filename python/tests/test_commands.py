"""The commands, on strings."""

import hashlib
import json
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import blowcert

CERTS = Path(__file__).parents[2] / "certs"


def test_e12_has_its_answers_and_its_proof(tmp_path: Path) -> None:
    result = blowcert.resolve("z^2+x^3+y^7")
    assert (result.verdict, result.lct, result.milnor) == ("VERIFIED", Fraction(41, 42), 12)
    assert result.graph is not None
    assert sorted(curve.self_intersection for curve in result.graph.curves) == [-7, -3, -2, -1]
    assert len(result.graph.edges) == 3
    assert (result.minimally_elliptic, result.rational) == (True, False)
    for name in ("e12.json", "e12.bcert"):
        result.save(tmp_path / name)
        assert blowcert.verify(str(tmp_path / name)).hash == result.hash
        assert blowcert.describe(tmp_path / name).data == result.data
    assert hashlib.sha256((tmp_path / "e12.bcert").read_bytes()).hexdigest() == result.hash


def test_the_cusp_has_the_values_of_the_textbooks() -> None:
    cusp = blowcert.resolve("y^2 = x^3")
    assert (cusp.multiplicity, cusp.delta, cusp.isolated) == (2, 1, True)
    assert (cusp.poles, cusp.eigenvalues) == ({Fraction(-1): 1, Fraction(-5, 6): 1}, {6: 1})
    assert [branch.multiplicities for branch in cusp.branches or []] == [[2, 1, 1]]
    assert blowcert.Divisor(N=6, nu=5, discrepancy=4) in (cusp.pairs or [])
    assert cusp.graph is not None
    assert {(curve.N, curve.nu) for curve in cusp.graph.curves} == {(2, 2), (3, 3), (6, 5)}
    # The total transform meets each exceptional curve in 0 points.
    for row, curve in zip(cusp.graph.intersection_matrix(), cusp.graph.curves, strict=True):
        assert sum(entry * (other.N or 0) for entry, other in zip(row, cusp.graph.curves, strict=True)) == -(
            curve.branches or 0
        )


def test_a_value_that_does_not_apply_is_none_with_a_reason() -> None:
    result = blowcert.resolve("y^2+x^3", char=2)
    assert (result.lct, result.zeta) == (Fraction(5, 6), None)
    assert "characteristic" in result.absent["zeta"]


def test_options_are_the_flags() -> None:
    assert blowcert.resolve("(y-1)^2-(x-1/2)^3", at=(Fraction(1, 2), 1)).milnor == 2
    assert blowcert.resolve("y^2-x^3", vars="x,y,z").isolated is False
    assert blowcert.resolve("(x^2+1)^2+y^3", field="i^2+1", at="i,0").milnor == 2
    assert blowcert.resolve("x^2", "-y^3").hash == blowcert.resolve(["ideal(x^2, -y^3)"]).hash
    points = blowcert.resolve("y^2-x^2*(x-1)^3", everywhere=True).points or []
    assert sorted(point.milnor or 0 for point in points) == [1, 2]


def test_solve_has_the_defaults_of_the_program() -> None:
    kangaroo = blowcert.solve("z^2+x^7+x*y^4", char=2, jobs=1)
    assert kangaroo.hash == blowcert.solve("ring r=2,(x,y,z),dp; poly f=z2+x7+xy4;", jobs=3).hash
    problem = json.loads(kangaroo.to_json())["problem"]
    assert (problem["goal"], problem["generators"][0]["level"], kangaroo.data["geometry_only"]) == ("order", 2, False)


def test_only_a_verified_result_is_true() -> None:
    trace = json.loads((CERTS / "kangaroo-trace.json").read_text())
    assert (blowcert.verify(trace).verdict, bool(blowcert.verify(trace))) == ("INCOMPLETE", False)
    assert blowcert.complete(trace)
    trace["nodes"][0]["centre"] = ["y", "z"]
    wrong = blowcert.describe(json.dumps(trace))
    assert (wrong.verdict, wrong.data["rejection"]["rule"], wrong.lct, bool(wrong)) == (
        "REJECTED",
        "permissible",
        None,
        False,
    )


def test_bad_input_raises_with_the_message_of_the_program(tmp_path: Path) -> None:
    with pytest.raises(blowcert.InputError, match="`O` stands for unknown terms"):
        blowcert.resolve("z^2+x^3+O(x^4)")
    with pytest.raises(ValueError, match="characteristic 4"):
        blowcert.resolve("y^2-x^3", char=4)
    with pytest.raises(blowcert.InputError, match="`char` is -1"):
        blowcert.resolve("y^2-x^3", char=-1)
    with pytest.raises(blowcert.InputError, match="floating-point"):
        blowcert.resolve("y^2-(3*x-1)^3", at=(1 / 3, 0))
    with pytest.raises(blowcert.InputError, match="not reduced"):
        blowcert.solve("x^2*y", goal="embedded")
    with pytest.raises(blowcert.InputError, match="number of seconds"):
        blowcert.solve("x^2*y", timeout=-1)
    with pytest.raises(blowcert.LimitError, match="--max-degree"):
        blowcert.solve("y^2-x^30", max_degree=10)
    with pytest.raises(blowcert.InputError, match="missing key"):
        blowcert.verify("{}")
    with pytest.raises(TypeError, match="characteristic"):
        blowcert.resolve("y^2-x^3", characteristic=2)  # type: ignore[call-arg]
    with pytest.raises(TypeError, match="NoneType"):
        blowcert.resolve(None)
    with pytest.raises(FileNotFoundError, match="absent"):
        blowcert.solve("y^2-x^3").save(tmp_path / "absent" / "cusp.json")


def test_a_doubtful_reading_warns_at_the_call() -> None:
    with pytest.warns(blowcert.ReadingWarning, match="`i` was read as a variable") as caught:
        blowcert.solve("x^2+i*y^3")
    assert caught[0].filename == __file__


def test_a_result_shows_itself() -> None:
    result = blowcert.resolve("y^2-x^3")
    assert repr(result).startswith("VERIFIED")
    assert all(part in result._repr_html_() for part in ("VERIFIED", "<svg", result.hash))
    assert all("VERIFIED" in view() for view in (result.tree, result.charts, result.html))
    assert "\\begin" in result.latex()
    assert "Jacobian" in result.node(1)
    with pytest.raises(IndexError, match="no node 99"):
        result.node(99)
    trace = json.loads((CERTS / "kangaroo-trace.json").read_text())
    trace["nodes"][-1]["open"] = "<script>"
    assert "&lt;script&gt;" in blowcert.verify(trace)._repr_html_()


def test_a_result_passes_between_processes() -> None:
    uncontracted = blowcert.resolve("z^2+x^3+y^7", uncontracted=True)
    for result in (uncontracted, blowcert.solve("y^2-x^3"), blowcert.verify(CERTS / "a1.json", geometry=True)):
        copy = pickle.loads(pickle.dumps(result))
        assert (type(copy), copy.data) == (type(result), result.data)


def test_an_archive_keeps_what_is_proved(tmp_path: Path) -> None:
    archive, cusp = blowcert.Archive(tmp_path / "proofs"), blowcert.resolve("y^2-x^3")
    assert archive.add(cusp).hash == cusp.hash
    with pytest.raises(blowcert.ArchiveError, match="INCOMPLETE"):
        archive.add(CERTS / "kangaroo-trace.json")
    trace = archive.add(CERTS / "kangaroo-trace.json", allow_incomplete=True)
    assert (archive.list(char=2), len(list(archive)), archive.check()) == ([trace], 2, [])
    assert [entry.hash for entry in archive.list("f = y2-x3")] == [cusp.hash]
    assert blowcert.describe(archive.get(cusp.hash[:8])).milnor == 2
    with pytest.raises(blowcert.InputError, match="missing"):
        archive.list("y^2+")
    next(archive.folder.glob(f"{cusp.hash}.*")).write_bytes(b"spoilt")
    assert ["damaged" in fault for fault in archive.check()] == [True]
