//! The searches, on polynomials whose answers are known.

use super::{Finder, unit_factor};
use crate::algebra::{Budget, Field, Limits, Monomial, Poly};

fn prime(p: u32) -> Field {
    Field::prime(p, Budget::new(Limits::default(), None, None)).unwrap()
}

fn poly(terms: impl IntoIterator<Item = (i64, [u32; 4])>, field: &Field) -> Poly {
    let monomial = |exponents: [u32; 4]| (0..4).fold(Monomial::ONE, |m, var| m.with(var, exponents[var]));
    Poly::from_terms(terms.into_iter().map(|(c, e)| (monomial(e), field.integer(c))).collect(), field).unwrap()
}

/// The standard example of a remainder sequence, whose degrees are 8, 6, 4, 2, 1 and 0, made homogeneous.
#[test]
fn subresultants_survive_gaps_in_the_degrees() {
    let field = &prime(0);
    let form = |coefficients: &[i64]| {
        let degree = u32::try_from(coefficients.len()).unwrap() - 1;
        poly(coefficients.iter().zip(0..).map(|(&c, n)| (c, [degree - n, n, 0, 0])), field)
    };
    let (a, b) = (form(&[1, 0, 1, 0, -3, -3, 8, 2, -5]), form(&[3, 0, 5, 0, -4, -9, 21]));
    let hint = Finder::new(field, 1 << 20).attempt(1, |finder| finder.elimination(&a, &b, 0)).unwrap().unwrap();
    let rest = hint.multiplier.mul(&a, field).unwrap().sub(&hint.cofactors[0].mul(&b, field).unwrap(), field);
    assert!([260708, -260708].map(|c| poly([(c, [0, 48, 0, 0])], field)).contains(&rest), "{rest:?}");
}

#[test]
fn a_unit_is_split_off_and_nothing_else() {
    for field in &[0, 2, 3, 32003].map(prime) {
        let germs = [
            poly([(1, [2, 0, 0, 0]), (1, [0, 3, 0, 0])], field),
            poly([(1, [0, 0, 2, 0]), (1, [7, 0, 0, 0]), (1, [1, 4, 0, 0])], field),
            poly([(1, [1, 1, 1, 0]), (5, [0, 0, 0, 4]), (1, [2, 1, 1, 1]), (1, [0, 5, 0, 0])], field),
        ];
        let units = [
            poly([(1, [0; 4]), (1, [0, 1, 0, 0])], field),
            poly([(1, [0; 4]), (-7, [1, 0, 0, 0]), (1, [0, 1, 1, 0]), (5, [2, 0, 0, 0])], field),
            poly([(1, [0; 4]), (1, [1, 1, 1, 0]), (1, [0, 0, 0, 1])], field),
        ];
        for (germ, unit) in germs.iter().flat_map(|germ| units.iter().map(move |unit| (germ, unit))) {
            let product = germ.mul(unit, field).unwrap();
            let found = unit_factor(&product, field).unwrap().map(|factors| (factors.unit, factors.rest));
            assert_eq!(found, Some((unit.clone(), germ.clone())), "{}", field.characteristic());
            let irreducible = product.add(&poly([(1, [3, 2, 1, 0])], field), field);
            assert!(unit_factor(&irreducible, field).unwrap().is_none(), "{irreducible:?}");
        }
    }
}

/// The equations x·(1 + z)² + y²·(1 + z)² and y + x² + z·x·y cut out the z-axis at the origin, and other curves too.
#[test]
fn a_unit_cancels_the_other_components_of_a_centre() {
    for field in &[0, 2, 5].map(prime) {
        let (x, y) = (Monomial::power(0, 1), Monomial::power(1, 1));
        let unit = poly([(1, [0; 4]), (1, [0, 0, 1, 0])], field).pow(2, field).unwrap();
        let first = poly([(1, [1, 0, 0, 0]), (1, [0, 2, 0, 0])], field).mul(&unit, field).unwrap();
        let coordinates = [first, poly([(1, [0, 1, 0, 0]), (1, [2, 0, 0, 0]), (1, [1, 1, 1, 0])], field)];
        let search = |f: &Poly, ideal: &[Monomial]| {
            Finder::new(field, 1 << 22).attempt(1, |finder| finder.in_powers(f, &coordinates, ideal)).unwrap()
        };
        let f = poly([(1, [1, 0, 0, 0]), (1, [0, 2, 3, 0])], field);
        let hint = search(&f, &[x, y]).unwrap();
        let parts = [0, 1].map(|index| hint.cofactors[index].mul(&coordinates[index], field).unwrap());
        assert_eq!(hint.multiplier.mul(&f, field).unwrap(), parts[0].add(&parts[1], field));
        assert_eq!(hint.multiplier.order_bound(), Some(0));
        assert!(search(&f, &[x.times(&x), y]).is_none());
    }
}
