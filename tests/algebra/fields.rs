use crate::{for_all, in_every_field, prime, scalars};
use blowcert::algebra::{Budget, Field, Limits, Scalar};
use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;

#[test]
fn scalars_obey_the_field_axioms() {
    in_every_field(|f| {
        for_all(48, (scalars(f), scalars(f), scalars(f)), |(a, b, c)| {
            assert_eq!(f.add(&a, &b), f.add(&b, &a));
            assert_eq!(f.mul(&a, &b), f.mul(&b, &a));
            assert_eq!(f.add(&f.add(&a, &b), &c), f.add(&a, &f.add(&b, &c)));
            assert_eq!(f.mul(&f.mul(&a, &b), &c), f.mul(&a, &f.mul(&b, &c)));
            assert_eq!(f.mul(&a, &f.add(&b, &c)), f.add(&f.mul(&a, &b), &f.mul(&a, &c)));
            assert_eq!(f.add(&a, &f.neg(&a)), Scalar::ZERO);
            assert_eq!(f.pow(&a, 3).unwrap(), f.mul(&a, &f.mul(&a, &a)));
            match f.inverse(&a).unwrap() {
                Some(inverse) => assert_eq!(f.mul(&a, &inverse), Scalar::ONE),
                None => assert_eq!(a, Scalar::ZERO),
            }
        });
    });
}

#[test]
fn word_arithmetic_agrees_with_big_fractions() {
    let numerators = prop_oneof![any::<i64>(), -9i64..9, Just(i64::MIN), Just(i64::MAX)];
    let denominators = prop_oneof![1u64..9, 1u64..1 << 33, Just(u64::from(u32::MAX))];
    let fractions = (numerators, denominators).prop_map(|(n, d)| BigRational::new(n.into(), d.into()));
    for f in [prime(0), prime(2_147_483_647)] {
        for_all(2000, (fractions.clone(), fractions.clone()), |(a, b)| {
            let (x, y) = (f.rational(&a).unwrap(), f.rational(&b).unwrap());
            assert_eq!(Some(f.add(&x, &y)), f.rational(&(&a + &b)));
            assert_eq!(Some(f.sub(&x, &y)), f.rational(&(&a - &b)));
            assert_eq!(Some(f.mul(&x, &y)), f.rational(&(&a * &b)));
        });
    }
}

#[test]
fn binomials_are_those_of_pascals_triangle() {
    for f in [0, 2, 3, 5, 101].map(prime) {
        let mut row = vec![BigInt::from(1)];
        for n in 0..80 {
            for (k, value) in (0..).zip(&row) {
                assert_eq!(Some(f.binomial(n, k)), f.rational(&value.clone().into()), "{n} choose {k}");
            }
            assert_eq!(f.binomial(n, n + 1), Scalar::ZERO);
            row = [vec![1.into()], row.windows(2).map(|pair| &pair[0] + &pair[1]).collect(), vec![1.into()]].concat();
        }
    }
}

#[test]
fn only_zero_and_primes_below_two_to_the_31_are_characteristics() {
    let is_field = |p| Field::prime(p, Budget::new(Limits::default(), None, None)).is_some();
    assert!([0, 2, 3, 32003, 2_147_483_647].into_iter().all(is_field));
    assert!(![1, 4, 561, 46337 * 46337, 2_147_483_659].into_iter().any(is_field));
}

#[test]
fn a_denominator_that_the_characteristic_divides_has_no_image() {
    assert_eq!(prime(3).rational(&BigRational::new(1.into(), 6.into())), None);
    assert_eq!(prime(5).rational(&BigRational::new(1.into(), 3.into())), Some(prime(5).integer(2)));
}

#[test]
fn long_fractions_agree_with_those_of_num_rational() {
    use num_bigint::BigInt;
    use num_rational::BigRational;
    use proptest::prelude::*;
    let q = crate::prime(0);
    let long = || {
        let words = prop::collection::vec(prop_oneof![any::<i64>(), -2i64..3], 0..5);
        words.prop_map(|words| words.into_iter().fold(BigInt::ZERO, |n, word| (n << 61) + word) * 2 + 1)
    };
    for_all(400, [long(), long(), long(), long(), long()], |[a, b, c, d, e]: [BigInt; 5]| {
        let (x, y) = (BigRational::new(a * &d, b * &e), BigRational::new(c * &e, &d * &d * &e + &e * 2 * &e * &d));
        let [s, t] = [&x, &y].map(|value| q.rational(value).unwrap());
        for (ours, theirs) in [(q.add(&s, &t), &x + &y), (q.mul(&s, &t), &x * &y), (q.sub(&s, &s), &x - &x)] {
            let blowcert::algebra::ScalarView::Prime(ours) = ours.view() else { panic!("a fraction") };
            assert_eq!(ours.into_raw(), theirs.into_raw());
        }
    });
}
