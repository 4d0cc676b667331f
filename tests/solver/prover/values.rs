//! Every case of the algorithm, by a value that it gives.

use super::{assert_occur, names, proved, proved_with, values};
use blowcert::certificate::Algorithm;

#[test]
fn root_values_follow_the_definitions() {
    let table = [
        // z is the LGS, with constant term x³+y⁵: μ = 3/2. The companion (x³+y⁵, 3) has LGS x and constant term y⁵.
        (0, "z^2+x^3+y^5", "([2],3/2,0)([1],5/3,0)([0],inf,0)"),
        // (y⁵, 5) has no derivative in characteristic 5, so y⁵ is a leading generator of level 5.
        (5, "z^2+x^3+y^5", "([2],3/2,0)([1],5/3,0)([1,0],inf,0)"),
        // The LGS is f itself, and the derivatives x⁶+y⁴ and 0 have level 1.
        (2, "z^2+x^7+x*y^4", "([3,2],4,0)([3,2,1],2,0)([3,2,0],inf,0)"),
        // The derivatives of the quadric are the maximal ideal.
        (3, "x^2+y^2+z^2", "([0],inf,0)"),
        // Only (z, 1) has order equal to its level, and (x³, 2) is its own constant term.
        (0, "z:1;x^3:2", "([2],3/2,0)([1],inf,0)"),
    ];
    for (p, generators, value) in table {
        assert_eq!(values(&proved(p, generators))[0], value, "{generators} in characteristic {p}");
    }
}

#[test]
fn the_problems_boundary_is_aged() {
    // (z, 1) has μ = ∞ with the divisor x aged, and (x, 1) then joins the LGS.
    let certificate = proved_with(0, "z^2", |spec| spec.boundary = names("x"));
    assert_eq!(values(&certificate)[0], "([2],inf,1)([1],inf,0)");
    assert_eq!(certificate.nodes[0].centre, Some(names("x,z")));
}

#[test]
fn all_five_configurations_and_level_four_are_reached() {
    let level_four = proved(2, "z^4+x^5*y^3*z+x^8*y*z");
    assert_occur(&level_four, &["([3,3,2],0,0) MON(0,0,4/3)", "([3,3,2],0,0) MON(0,0,2/3,4/3)"]);
    let good_and_bad = proved(2, "z^2+x^3*y^2*z+x^6*z+y^3");
    assert_occur(&good_and_bad, &["([3,2],0,0) MON(3/2,0,3)", "([3,2],0,0) MON(1,2)", "([3,2],0,0) MON(1,3/2)"]);
}

#[test]
fn the_kangaroo_point_has_a_lower_value_than_its_parent() {
    assert_occur(
        &proved(2, "z^2+x^7+x*y^4"),
        &["([3,2],2,0)([3,1],inf,1)([2,0],inf,1)([1,0],inf,0)", "([3,2],2,0)([3,1],inf,0)"],
    );
}

#[test]
fn gamma_and_the_falling_exponent_are_reached() {
    // Blowing up x = y = 0 in x³y² leaves the divisor of year 1 with μ = 5/2 − 1.
    assert_occur(&proved(2, "x^3*y^2:2"), &["([3],0,0) GAMMA(-1,3/2,(1))"]);
    // τ = 2 and μ = 8/3 at the root, so the new divisor has 8/3 − 1.
    assert_occur(&proved(2, "z^3+x*z^2+x^2*z^3+y^8"), &["([2,1],0,0) MU(5/3)"]);
}

#[test]
fn the_classical_strand_descends_by_maximal_contact() {
    let classic = |generators| proved_with(0, generators, |spec| spec.algorithm = Algorithm::Classic);
    assert_eq!(values(&classic("z^2+x^3+y^5"))[0], "(3,1,0)(2,3/2,0)(1,5/3,0)(0,inf)");
    assert_eq!(values(&classic("z^2"))[0], "(3,1,0)(2,inf)");
    assert_occur(&classic("x^3*y^2:2"), &["(3,5/2,0)(2,1,0)(1,inf)", "(3,0) GAMMA(-1,3/2,(1))"]);
}

#[test]
fn threefolds_and_fivefolds_are_resolved() {
    for p in [0, 3, 5] {
        for surface in ["x*y+z^5", "z^2+x^2*y+y^4", "z^2+x^3+y^4", "z^2+x^3+x*y^3", "z^2+x^3+y^5"] {
            proved_with(p, &format!("{surface}+w^2"), |spec| spec.vars = names("x,y,z,w"));
        }
    }
    let fivefold = proved_with(0, "u^2+v^2+w^2+z^2+x^3+y^5", |spec| spec.vars = names("x,y,z,u,v,w"));
    assert_eq!(values(&fivefold)[0], "([2],3/2,0)([1],5/3,0)([0],inf,0)");
}
