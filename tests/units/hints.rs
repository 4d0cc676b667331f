//! Each clause of the lemma on hints, with hints that prove it and with hints that a faulty finder might give.

use super::super::hint::{NewFrame, compose};
use super::super::substitution::Substitution;
use super::{Changes, Checked, Element, Ideal, Precision, Ring, Series, assert_consistent, for_cases};
use crate::algebra::{Budget, Field, Limits, MAX_VARIABLES, Monomial, Poly};
use crate::certificate::{Certificate, Scope};
use crate::finder::{Expansion, Hint};

fn rationals() -> Field {
    Field::prime(0, Budget::new(Limits::default(), None, None)).unwrap()
}

fn poly(text: &str) -> Poly {
    let problem = format!(r#"{{"char":0,"vars":["x","y","z"],"generators":[{{"poly":"{text}","level":1}}]}}"#);
    let certificate = Certificate::from_json(&format!(r#"{{"format":"blowcert/1","problem":{problem},"nodes":[]}}"#));
    let problem = certificate.unwrap().problem;
    Scope::new(rationals()).poly(&problem.generators[0].poly, &problem.vars).unwrap()
}

fn hint(multiplier: &str, cofactors: &[&str]) -> Hint {
    Hint { multiplier: poly(multiplier), cofactors: cofactors.iter().map(|c| poly(c)).collect() }
}

/// The terms of `known`, and an error that the monomials of `error` generate.
fn series(known: &str, error: &str) -> Series {
    Series::new(poly(known), Ideal::new(poly(error).support().copied()))
}

fn element(series: Series) -> Element {
    Element::new(series, 1, &rationals()).unwrap().unwrap()
}

fn whole(element: &Element) -> Series {
    element.expand(Ring { field: &rationals(), precision: Precision::FOR_DISPLAY }).unwrap()
}

#[test]
fn a_membership_needs_a_unit_and_no_rest() {
    let rows = [
        (series("x", "0"), hint("1+y", &["1", "0"]), true),
        (series("x*y+z^2*x", "0"), hint("1+y", &["y", "x+x*y"]), true),
        (series("x", "0"), hint("1+y", &["1+z", "0"]), false),
        (series("x", "0"), hint("1+y", &[]), false),
        (series("x", "y^9"), hint("1+y", &["1", "0"]), false),
        (series("z", "0"), hint("z", &["0", "1"]), false),
        (series("y", "0"), hint("0", &["0", "0"]), false),
    ];
    for (f, hint, holds) in rows {
        let ideal = [&series("x+x*y", "0"), &series("z^2", "0")];
        assert_eq!(hint.proves_member(&f, &ideal, &rationals()).unwrap(), holds, "{f:?}");
    }
    assert!(!hint("1", &["1"]).proves_member(&series("x", "0"), &[&series("x", "y^9")], &rationals()).unwrap());
}

#[test]
fn a_divisor_needs_a_unit_for_its_cofactor() {
    let rows = [
        ("x+x*y", hint("x", &["1+y"]), true),
        ("x+x*y", hint("x", &["1+z"]), false),
        ("x^3", hint("1", &["x"]), false),
        ("y", hint("0", &["0"]), false),
        ("y", hint("0", &[]), false),
    ];
    for (f, hint, holds) in rows {
        assert_eq!(hint.proves_divisor(&series(f, "0"), &series("x^2", "0"), &rationals()).unwrap(), holds, "{f}");
    }
}

/// On z + z² + x·y = 0, z is x·y times a unit.
#[test]
fn a_restriction_is_only_as_exact_as_its_hint_proves() -> Checked {
    let (field, h) = (&rationals(), "(z+z^2+x*y)");
    let (ring, equation) = (Ring { field, precision: Precision::default() }, series(h, "0"));
    let solution = Substitution::solving(2, &equation, &Monomial::ONE.into(), &Series::default(), ring)?;
    let restricted = |f: &str, image: &Series, hint: Hint| {
        let image = hint.restricted(element(image.clone()), [&series(f, "0"), &equation], &solution, ring).unwrap();
        image.as_ref().map(whole)
    };
    let (blank, first) = (series("0", "x^4+y^4"), series("x*y+x^3", "x^4+y^4"));
    assert_eq!(restricted(&format!("x^4*{h}"), &blank, hint("y", &["x^4*y"])), None);
    assert_eq!(restricted("z^9", &blank, hint(h, &["z^9"])), Some(blank));
    // The resultant of x³ − z and the equation.
    let (f, cofactor) = ("x^3-z", "1+x^3+z");
    assert_eq!(restricted(f, &first, hint(cofactor, &["-1"])), Some(series("x*y+x^3+x^6", "0")));
    assert_eq!(restricted(f, &first, hint(&format!("y*({cofactor})"), &["-y"])), Some(series("x*y+x^3+x^6", "0")));
    assert_eq!(restricted(f, &first, hint(&format!("(x+y)*({cofactor})"), &["-x-y"])), Some(first.clone()));
    // Each monomial of the polynomial itself becomes a multiple of x.
    assert_eq!(restricted(f, &first, hint("1", &["0"])), Some(series("x*y+x^3", "x^4+x*y^4")));
    assert_eq!(restricted(f, &first, hint("y^5", &["0"])), Some(first));
    Ok(())
}

#[test]
fn an_image_is_only_as_exact_as_its_expansion_proves() {
    let mut coordinates: Vec<Poly> = (0..MAX_VARIABLES).map(Poly::variable).collect();
    coordinates[2] = poly("z+z^2+x*y");
    // Only the first terms of each cofactor are known, and none mentions z.
    let images = &|polys: &[Poly]| {
        Ok(polys.iter().map(|c| Series::new(c.clone(), Ideal::new([Monomial::power(0, 3)]))).collect())
    };
    let frame = NewFrame { coordinates, images };
    let (f, first) = (series("x*((z+z^2+x*y)^2+y^3)", "0"), series("x*z^2+x*y^3", "x^6"));
    let rows = [
        (&["z^2*x+y^3*x"][..], hint("1", &["1"]), series("x*z^2+x*y^3", "0")),
        (&["(z^2*x+y^3*x)*(y+z)"], hint("y+z+z^2+x*y", &["1"]), first.clone()),
        (&["z^2*x+y^3*x+x^7"], hint("1", &["1"]), first.clone()),
        (&["z^2", "y^3"], hint("1", &["x", "x"]), series("x*z^2+x*y^3", "x^3*z^2+x^3*y^3")),
        (&["z^2+y^3", "y"], hint("1+y", &["x+x*y", "0"]), series("(x+x*y)*(z^2+y^3)", "x^3*y+x^3*z^2")),
        (&["z^2", "y^4"], hint("y", &["x*y", "x"]), first.clone()),
    ];
    for (rows, hint, expected) in rows {
        let by = Expansion { rows: rows.iter().map(|row| poly(row)).collect(), hint };
        let image = frame.expanded(element(first.clone()), &f, &by, &rationals()).unwrap();
        assert_eq!(whole(&image), expected, "{rows:?}");
    }
}

#[test]
fn two_changes_in_turn_are_undone() {
    for_cases(200, |dice, ring| {
        let (field, (z, _, new)) = (ring.field, dice.change()?);
        let y = Poly::variable(1).add(&dice.poly(2, 2, 2), field);
        let old = new.substitute(1, &y, field)?.substitute(2, &z, field)?;
        assert_eq!(compose(&new, &[Poly::variable(0), y.substitute(2, &z, field)?, z.clone()], field)?, old);
        let Some(element) = Element::new(old.into(), 1, field)? else { return Ok(()) };
        let changes = Changes::new(vec![vec![(2, z)], vec![(1, y)]], [1, 2].into_iter().collect());
        assert_consistent(changes.apply(vec![element], ring)?.first(), &new, field);
        Ok(())
    });
}
