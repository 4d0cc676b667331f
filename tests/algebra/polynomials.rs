use crate::{for_all, in_every_field, prime, scalars, uni};
use blowcert::algebra::{Field, Monomial, Poly, Scalar, UniPoly};
use proptest::prelude::*;

fn polys(field: &Field) -> impl Strategy<Value = Poly> + use<> {
    let term = (0u32..4, 0u32..4, scalars(field)).prop_map(|(i, j, c)| (Monomial::power(0, i).with(1, j), c));
    let field = field.clone();
    prop::collection::vec(term, 0..4).prop_map(move |terms| Poly::from_terms(terms, &field).unwrap())
}

#[test]
fn polynomials_obey_the_ring_axioms() {
    in_every_field(|f| {
        for_all(12, (polys(f), polys(f), polys(f)), |(a, b, c)| {
            let mul = |a: &Poly, b: &Poly| a.mul(b, f).unwrap();
            assert_eq!(mul(&a, &b), mul(&b, &a));
            assert_eq!(mul(&mul(&a, &b), &c), mul(&a, &mul(&b, &c)));
            assert_eq!(mul(&a, &b.add(&c, f)), mul(&a, &b).add(&mul(&a, &c), f));
            assert_eq!(a.add(&b, f).sub(&b, f), a);
            assert_eq!(a.pow(2, f).unwrap(), mul(&a, &a));
            let orders = a.order(f).unwrap().zip(b.order(f).unwrap());
            assert_eq!(mul(&a, &b).order(f).unwrap(), orders.map(|(m, n)| m + n));
            assert_eq!(
                a.mul_where(&b, 5, |m| m[0] != 1, f).unwrap(),
                mul(&a, &b).filter(|m| m.degree() < 5 && m[0] != 1)
            );
        });
    });
}

#[test]
fn hasse_derivatives_obey_leibniz_and_taylor() {
    in_every_field(|f| {
        for_all(12, (polys(f), polys(f), scalars(f), 0u32..5), |(a, b, c, n)| {
            let d = |poly: &Poly, n| poly.hasse(&Monomial::power(0, n), f).unwrap();
            let leibniz = (0..=n).fold(Poly::ZERO, |sum, k| sum.add(&d(&a, k).mul(&d(&b, n - k), f).unwrap(), f));
            assert_eq!(d(&a.mul(&b, f).unwrap(), n), leibniz);
            let taylor = (0..4)
                .fold(Poly::ZERO, |sum, k| sum.add(&d(&a, k).scale(&f.pow(&c, k.into()).unwrap(), f).unwrap(), f));
            assert_eq!(a.shift(0, &c, f).unwrap(), taylor);
            assert_eq!(a.substitute(0, &Poly::variable(0).add(&Poly::constant(c.clone()), f), f).unwrap(), taylor);
            assert_eq!(a.evaluate(0, &c, f).unwrap(), taylor.filter(|m| m[0] == 0));
        });
    });
}

#[test]
fn division_and_gcd_in_one_variable_agree_with_multiplication() {
    in_every_field(|f| {
        let monic =
            || prop::collection::vec(scalars(f), 0..3).prop_map(|low| UniPoly::new([low, vec![Scalar::ONE]].concat()));
        for_all(8, (monic(), monic(), monic()), |(a, b, c)| {
            let (quotient, rest) = a.divide_monic(&b, f);
            assert_eq!(quotient.mul(&b, f).add(&rest, f), a);
            assert!(rest.coefficients().len() < b.coefficients().len());
            assert_eq!(a.mul(&c, f).gcd(&b.mul(&c, f), f).unwrap(), a.gcd(&b, f).unwrap().mul(&c, f));
        });
    });
}

#[test]
fn repeated_roots_are_kept_once() {
    let q = prime(0);
    let x_squared_times_cube = uni(&q, &[0, 0, -1, 3, -3, 1]);
    assert_eq!(x_squared_times_cube.with_simple_roots(&q).unwrap(), uni(&q, &[0, -1, 1]));
    assert_eq!(x_squared_times_cube.without_roots_of(&uni(&q, &[-1, 1]), &q).unwrap(), uni(&q, &[0, 0, 1]));
    // x³(x+1)² in characteristic 2: the derivative does not see the square, and its root must not be lost.
    let f2 = prime(2);
    assert_eq!(uni(&f2, &[0, 0, 0, 1, 0, 1]).with_simple_roots(&f2).unwrap(), uni(&f2, &[0, 1, 1]));
}

/// Long polynomials take other paths than short ones: sums in words, in long integers, and in the field.
#[test]
fn long_products_and_shifts_agree_with_those_of_their_terms() {
    in_every_field(|f| {
        let (cases, tiny) = (if f.height() == 0 { 24 } else { 1 }, (-9i64..9, 1i64..5));
        let coefficients = (prop::collection::vec((scalars(f), tiny), 24), 0u64..4, 0usize..3);
        for_all(cases, (coefficients, scalars(f)), |((drawn, power, kind), offset)| {
            let ratio = f.pow(&offset, power).unwrap();
            let terms = drawn.iter().zip(0u32..).map(|((any, (n, d)), i)| {
                let small = f.mul(&f.integer(*n), &f.inverse(&f.integer(*d)).unwrap().unwrap_or(Scalar::ONE));
                let c = [small.clone(), f.mul(&small, &ratio), any.clone()][kind].clone();
                (Monomial::power(0, i % 4).with(1, i / 4 % 3), c)
            });
            let terms: Vec<_> = terms.collect();
            let [a, b] = [&terms[..12], &terms[12..]].map(|terms| Poly::from_terms(terms.to_vec(), f).unwrap());
            let termwise = |each: &dyn Fn(&Monomial, &Scalar) -> Poly| {
                a.terms().iter().fold(Poly::ZERO, |sum, (m, c)| sum.add(&each(m, c), f))
            };
            let product = termwise(&|m, c| b.mul_term(m, c, f).unwrap());
            assert_eq!(a.mul(&b, f).unwrap(), product);
            assert_eq!(a.mul_where(&b, 6, |m| m[1] != 2, f).unwrap(), product.filter(|m| m.degree() < 6 && m[1] != 2));
            let shifted = termwise(&|m, c| Poly::term(*m, c.clone()).shift(0, &offset, f).unwrap());
            assert_eq!(a.shift(0, &offset, f).unwrap(), shifted);
        });
    });
}

/// The largest sums that are taken in words, and the least that are not.
#[test]
fn sums_of_products_do_not_overflow() {
    let q = prime(0);
    for bits in 58..68 {
        let c = q.sub(&Scalar::ONE, &q.pow(&q.integer(2), bits).unwrap());
        let poly = Poly::from_terms((0..15).map(|i| (Monomial::power(0, i), c.clone())).collect(), &q).unwrap();
        let middle = poly.mul(&poly, &q).unwrap().coefficient(&Monomial::power(0, 14));
        assert_eq!(middle, q.mul(&q.mul(&c, &c), &q.integer(15)));
    }
}
