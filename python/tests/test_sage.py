"""A polynomial of Sage brings its characteristic, its field and its variables."""

import importlib
import importlib.util

import pytest

import blowcert

if importlib.util.find_spec("sage") is None:
    pytest.skip("needs Sage, or passagemath-modules and passagemath-pari", allow_module_level=True)
sage = importlib.import_module("sage.all" if importlib.util.find_spec("sage.all") else "sage.all__sagemath_modules")


def test_the_ring_comes_along() -> None:
    z, x, y, _ = sage.PolynomialRing(sage.GF(2), "z,x,y,w").gens()
    assert blowcert.solve(z**2 + x**3 + y**5).hash == blowcert.solve("z^2+x^3+y^5", char=2, vars="z,x,y,w").hash
    with pytest.raises(blowcert.InputError, match="disagree about `char`"):
        blowcert.solve(z**2 + x**3, char=0)


def test_the_numbers_and_ideals_of_sage_are_understood() -> None:
    ring = sage.PolynomialRing(sage.QQ, "mu,x2")
    mu, x2 = ring.gens()
    assert (
        blowcert.resolve(
            (mu - sage.QQ("1/2")) ** 2 - x2**3 / 5, at=[sage.QQ("1/2"), sage.ZZ(0)], timeout=sage.QQ("121/2")
        ).milnor
        == 2
    )
    assert (
        blowcert.solve(ring.ideal([mu**2, x2**3]), level=sage.ZZ(2)).hash
        == blowcert.solve("mu^2, x2^3", vars="mu,x2").hash
    )


def test_a_finite_field_brings_its_generator() -> None:
    field = sage.GF(4, "a")
    x, y = sage.PolynomialRing(field, "x,y").gens()
    assert (
        blowcert.solve(y**2 + (field.gen() + 1) * x**3).hash
        == blowcert.solve("y^2+(a+1)*x^3", char=2, field="a^2+a+1").hash
    )


def test_other_rings_are_refused() -> None:
    x, y = sage.PolynomialRing(sage.RDF, "x,y").gens()
    with pytest.raises(blowcert.InputError, match="Real Double Field"):
        blowcert.resolve(y**2 - x**3)
    with pytest.raises(TypeError, match="no polynomial"):
        blowcert.resolve(sage.PowerSeriesRing(sage.QQ, "t").gen())
