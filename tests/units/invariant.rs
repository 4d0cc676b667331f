//! The constructions on filtrations, against their definitions.

use super::companion::rounded_products;
use super::rational::{coefficients, residual};
use super::saturation::{Fractional, Monomials, Quotient, Saturation, saturate};
use super::stage::{Young, weak_order};
use crate::algebra::{Budget, Field, Limits, Monomial, Poly, Ratio, Scalar};
use crate::certificate::WeakOrder;
use crate::verifier::local::{Basis, Element, Ideal, Precision, Ring, Series, Variety};

fn in_characteristic(p: u32, test: impl Fn(Ring)) {
    let field = Field::prime(p, Budget::new(Limits::default(), None, None)).unwrap();
    test(Ring { field: &field, precision: Precision::FOR_DISPLAY });
}

fn monomial(x: u32, y: u32) -> Monomial {
    Monomial::power(0, x).with(1, y)
}

/// The sum of the monomials with these exponents of x and y.
fn sum(exponents: &[(u32, u32)], ring: Ring) -> Poly {
    Poly::from_terms(exponents.iter().map(|&(x, y)| (monomial(x, y), Scalar::ONE)).collect(), ring.field).unwrap()
}

fn element(series: impl Into<Series>, level: u32, ring: Ring) -> Element {
    Element::new(series.into(), level, ring.field).unwrap().unwrap()
}

/// xᵐ·(x + y)ⁿ·(x + y²)ᵏ at a level.
fn product([m, n, k, level]: [u32; 4], ring: Ring) -> Element {
    let mut product = Element::monomial(monomial(m, 0), level);
    for (factor, power) in [([(1, 0), (0, 1)], n), ([(1, 0), (0, 2)], k)].into_iter().filter(|(_, power)| *power > 0) {
        product.multiply(&element(sum(&factor, ring), 1, ring), power, ring.field).unwrap();
    }
    product
}

#[test]
fn monomials_generate_only_multiples_of_their_products() {
    let given = [(monomial(3, 0), 2), (monomial(1, 2), 3), (monomial(0, 5), 3)];
    let mut monomials = Monomials::default();
    for (m, level) in given {
        assert!(monomials.insert(Fractional { element: Element::monomial(m, level), class: 0 }));
    }
    for (x, y) in (0..14).flat_map(|x| (0..14).map(move |y| (x, y))) {
        // The greatest level of a product with k factors xy².
        let best = (0..=x.min(y / 2)).map(|k| 3 * k + (x - k) / 3 * 2 + (y - 2 * k) / 5 * 3).max().unwrap();
        assert!(!monomials.generate(&monomial(x, y), best + 1), "{x} {y}");
        assert!(best == 0 || (x > 0 && y > 0) || monomials.generate(&monomial(x, y), best), "{x} {y}");
    }
}

#[test]
fn a_saturation_has_every_derivative() {
    for p in [3, 5] {
        in_characteristic(p, |ring| {
            // No derivative is a monomial, or a multiple of another.
            let f = sum(&[(4, 29), (14, 14), (29, 4), (9, 24)], ring);
            let saturated = saturate(vec![element(f.clone(), 5, ring)], &[0, 1], ring).unwrap();
            for by in (0..5).flat_map(|i| (0..5 - i).map(move |j| monomial(i, j))) {
                let derivative = f.hasse(&by, ring.field).unwrap();
                let is_it = |e: &Element| {
                    e.level == 5 - by.degree() && e.expand(ring).unwrap().known().support().eq(derivative.support())
                };
                assert!(derivative.terms().len() < 4 || saturated.iter().any(is_it), "{p} {by:?}");
            }
        });
    }
}

#[test]
fn in_characteristic_0_only_multiples_per_unit_of_level_are_dropped() {
    in_characteristic(0, |ring| {
        let all = (0..81u32).map(|i| [i % 3 * 2, i / 3 % 3 * 2, i / 9 % 3, 2 + i / 27]).filter(|e| e[..3] != [0; 3]);
        for (a, b) in all.clone().flat_map(|a| all.clone().step_by(3).map(move |b| (a, b))) {
            let divides = |a: [u32; 4], b: [u32; 4]| (0..3).all(|i| a[i] * b[3] <= b[i] * a[3]);
            let kept = coefficients(&[product(a, ring), product(b, ring)], &[], &Variety::new(ring), ring).unwrap();
            assert_eq!(kept.len() == 1, divides(a, b) || divides(b, a), "{a:?} {b:?}");
        }
    });
}

#[test]
fn a_residual_element_has_the_order_of_its_level() {
    in_characteristic(0, |ring| {
        let elements = residual(&[product([2, 4, 6, 4], ring)], &[], Ratio::from(3), ring.field).unwrap();
        assert_eq!((elements[0].order_bound(), elements[0].level), (6, 6));
    });
}

#[test]
fn a_known_order_proves_nothing_beside_a_lower_bound_that_is_less() {
    in_characteristic(2, |ring| {
        let mut basis = Basis::default();
        assert!(basis.insert(monomial(0, 2).into(), 2, &[], ring).unwrap());
        // The constant term of y²·x + x⁹ is x⁹.
        let known = element(sum(&[(1, 2), (9, 0)], ring), 2, ring);
        let order = |elements: &[Element]| weak_order(elements, &basis, &[], ring).ok();
        assert_eq!(order(std::slice::from_ref(&known)), Some(WeakOrder::Finite(Ratio::new(9, 2))));
        let unknown = element(Series::new(Poly::ZERO, Ideal::new([monomial(3, 0)])), 2, ring);
        assert_eq!(order(&[unknown, known]), None);
    });
}

/// Modulo h = y² + y³ + x⁹ the constant term of x⁴·(y² + zⁿ) is a series of order 4 + n, and μ_x is 2 at level 2. So μ̃a is n.
#[test]
fn a_congruent_multiple_stands_for_a_constant_term_only_up_to_the_level_of_the_leading_generators() {
    in_characteristic(2, |ring| {
        let mut basis = Basis::default();
        assert!(basis.insert(sum(&[(0, 2), (0, 3), (9, 0)], ring).into(), 2, &[0], ring).unwrap());
        let young = [Young { var: 0, year: 1, mu: 2.into() }];
        for n in 1..=4 {
            let f = sum(&[(4, 2)], ring).add(&Poly::term(monomial(4, 0).with(2, n), Scalar::ONE), ring.field);
            let weak_order = Ratio::new(n.into(), 2);
            let companion =
                rounded_products(&[element(f, 2, ring)], &basis, &young, weak_order, &[0, 1, 2], ring).unwrap();
            let [only] = &companion[..] else { panic!("{companion:?}") };
            assert_eq!((only.order_bound(), only.level, only.is_exact()), (n, n, n <= 2));
        }
    });
}

#[test]
fn scaled_exponents_are_held_to_the_limit_on_degrees() {
    let field = Field::prime(2, Budget::new(Limits { degree: 12, ..Limits::default() }, None, None)).unwrap();
    let ring = Ring { field: &field, precision: Precision::FOR_DISPLAY };
    for (n, fits) in [(4, true), (5, false)] {
        for terms in [&[(n, 0)][..], &[(n, 0), (0, 2)]] {
            let quotient =
                Quotient { numerator: element(sum(terms, ring), 3, ring), denominator: Monomial::ONE, class: 0 };
            assert_eq!(Saturation::new(3, &[0, 1], &[], ring).of(vec![quotient]).is_ok(), fits, "{terms:?}");
        }
    }
}
