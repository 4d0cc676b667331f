//! Inputs on which the first terms of a series mislead, or polynomial division does not end.

use super::{names, proved, proved_with, values};

#[test]
fn a_high_order_is_not_taken_for_infinity() {
    // In the coordinates u, v, w of the three brackets this is u² + v² + w⁴⁰: μ = 40/2.
    let certificate = proved(7, "(x+y*z+z^3)^2+(y+x*z)^2+(z+x^2)^40");
    assert_eq!(values(&certificate)[0], "([1],20,0)([0],inf,0)");
}

#[test]
fn an_infinite_order_is_proved_modulo_series() {
    // u² + v² for coordinates u and v that are no graphs of polynomials: the centre is the curve u = v = 0.
    for p in [0, 3, 7] {
        let certificate = proved(p, "(x+x^2+y^2+z^3)^2+(y+y^2+z^2)^2");
        assert_eq!(values(&certificate), ["([1],inf,0)"]);
    }
}

#[test]
fn a_centre_may_be_an_elliptic_curve() {
    // The pinch point z² + x·u², whose singular curve u = y + y² + x³ = 0 has genus 1.
    for p in [0, 5] {
        let [elliptic, line] = ["z^2+x*(y+y^2+x^3)^2", "z^2+x*y^2"].map(|equation| values(&proved(p, equation)));
        assert_eq!(elliptic[0], line[0]);
        assert_eq!(elliptic.last(), line.last());
    }
}

#[test]
fn a_unit_changes_no_value_of_the_monomial_case() {
    let set = |equation| values(&proved(2, equation)).into_iter().collect::<std::collections::BTreeSet<_>>();
    assert_eq!(set("(1+z+x*y)*(z^2+x^5*z+x^7*y)"), set("z^2+x^5*z+x^7*y"));
}

#[test]
fn a_cusp_along_the_crossing_of_two_cylinders_is_resolved() {
    // u² + v³ for two cylinders u and v that cross at (1, 0, 1): a cusp along a curve, as z² + x³ has.
    for p in [0, 3, 5] {
        let crixxi = "(y^2+z^2-1)^2+(x^2+y^2-1)^3:2";
        let certificate = proved_with(p, crixxi, |spec| spec.at = names("1,0,1"));
        assert_eq!(values(&certificate), values(&proved(p, "z^2+x^3")));
        proved_with(p, crixxi, |spec| spec.everywhere = true);
    }
}

#[test]
fn a_smooth_strict_transform_becomes_a_coordinate_once() {
    // Once x is a young divisor, the generator is a power of x times a smooth g. The curves that follow lie in g = 0 and all need its equation.
    let certificate = proved(5, "x^6*(y+x^2+x^3*z+x^4*z^2+x^5*y^2):2");
    let changes = certificate.nodes.iter().filter(|node| !node.changes.is_empty()).count();
    let strands = |certificate| values(certificate).into_iter().collect::<std::collections::BTreeSet<_>>();
    assert_eq!(strands(&certificate), strands(&proved(5, "x^6*y:2")));
    assert!(changes <= 2, "{changes}");
}

#[test]
fn what_a_strict_transform_leaves_out_stays_beyond_the_level() {
    for level in [3, 4] {
        proved(5, &format!("x^9*(y+x^2+(x+x*y+x*z)^4+x^9*(1+y+z)^3):{level}"));
    }
}

#[test]
fn a_square_root_is_found_below_a_parameter() {
    // A square in characteristic 2, whose reduced surface has families over F₄.
    proved_with(2, "(y^2*z+y*z^2+z^3+x^2)^2:2", |spec| spec.everywhere = true);
}

#[test]
fn a_long_coordinate_before_a_high_power_of_a_divisor_takes_little_work() {
    // Deep in these trees the equation is h + xⁿ·g, where h becomes a coordinate, n is in the hundreds and g has thousands of terms.
    let mut options = blowcert::verifier::Options::default();
    options.limits.work = 1_000_000_000;
    for (p, equation) in
        [(2, "y^2*z+y^6*z^2+x^2*y*z^2+x^2*y^6+x^8"), (3, "z^3+2*y^5*z^3+2*x^3*z^2+2*x^3*z^3+2*x^5*y^2")]
    {
        let problem = super::problem(p, equation, |spec| spec.level = Some(2));
        let certificate = blowcert::solver::solve(&problem, &Default::default()).unwrap();
        let verdict = blowcert::verifier::verify(&certificate, &options).verdict();
        assert_eq!(verdict, blowcert::verifier::Verdict::Verified, "{equation}");
    }
}
