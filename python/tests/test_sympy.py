"""SymPy's polynomials go in, and formulas and graphs come out."""

import re
from pathlib import Path

import networkx
import pytest
import sympy
from sympy.abc import s, t, x, y, z

import blowcert


def test_an_expression_is_the_problem_that_its_text_is() -> None:
    plain = blowcert.resolve("y^2-x^3/2").hash
    _, u, v = sympy.ring("x,y", sympy.QQ)
    for polynomial in (y**2 - x**3 / 2, sympy.Eq(y**2, x**3 / 2), sympy.Poly(y**2 - x**3 / 2), v**2 - u**3 / 2):
        assert blowcert.resolve(polynomial).hash == plain
    assert blowcert.resolve(sympy.Matrix([x**2, y**3])).hash == blowcert.resolve("x^2, y^3").hash


def test_a_symbol_is_one_variable_whatever_its_name() -> None:
    mu, foo, x2, x10 = sympy.symbols("mu foo x2 x10")
    assert blowcert.resolve(mu**2 + foo**3).hash == blowcert.resolve("mu^2+foo^3", vars="foo,mu").hash
    assert blowcert.resolve(x2 * x10).hash == blowcert.resolve("x2*x10", vars=[x2, x10]).hash
    indexed = sympy.IndexedBase("x")
    assert blowcert.resolve(indexed[1] ** 2 + indexed[2] ** 3).hash == blowcert.resolve("x_1^2+x_2^3").hash


def test_a_poly_brings_its_ring_and_i_is_a_number() -> None:
    assert (
        blowcert.solve(sympy.Poly(y**2 + x**3, x, y, z, modulus=2)).hash
        == blowcert.solve("y2+x3", char=2, vars="x,y,z").hash
    )
    basis = sympy.groebner([x**2, y**3], x, y, modulus=2)
    assert blowcert.solve(basis).hash == blowcert.solve("x^2, y^3", char=2).hash
    assert blowcert.resolve(y**2 + sympy.I * x**3).milnor == 2
    assert blowcert.resolve(y**2 + t * x**3, field=t**2 - 2).milnor == 2
    with pytest.raises(blowcert.InputError, match="disagree about `char`"):
        blowcert.solve(sympy.Poly(y**2 + x**3, modulus=2), char=3)


@pytest.mark.parametrize(
    ("expression", "cause"),
    [
        (sympy.sin(x), "`sin`"),
        (sympy.sqrt(2) * x, "--field"),
        (sympy.pi * x, "`pi`"),
        (1 / x, "denominator"),
        (1 / 3 * x, "floating-point"),
        (sympy.Symbol("a b") ** 3, "another name"),
    ],
)
def test_what_is_no_polynomial_is_refused(expression: sympy.Expr, cause: str) -> None:
    with pytest.raises(blowcert.InputError, match=cause):
        blowcert.resolve(y**2 + expression)


def test_the_examples_of_the_manual_run(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    page = (Path(__file__).parents[2] / "docs" / "python.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec("".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    assert blowcert.verify("e12.json").hash == blowcert.Archive("proofs").list()[0].hash


def test_formulas_convert_to_sympy() -> None:
    cusp = blowcert.resolve(y**2 - x**3)
    assert cusp.zeta is not None
    assert sympy.cancel(cusp.zeta.to_sympy() - (4 * s + 5) / ((s + 1) * (6 * s + 5))) == 0
    assert sympy.cancel(sympy.sympify(cusp.characteristic_polynomial)) == t**2 - t + 1


def test_a_graph_converts_to_networkx_with_its_double_edges() -> None:
    cycle = blowcert.resolve(x**3 + y**4 + z**4 + x * y * z).graph
    assert cycle is not None
    graph = cycle.to_networkx()
    assert sorted(networkx.get_node_attributes(graph, "self_intersection").values()) == [-4, -3]
    assert graph.number_of_edges(0, 1) == 2
