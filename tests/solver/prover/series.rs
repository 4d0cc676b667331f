//! Inputs on which the first terms of a series mislead, or polynomial division does not end.

use super::{proved, values};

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
