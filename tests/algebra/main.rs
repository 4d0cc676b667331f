//! The laws of the fields and the polynomials, on seeded random elements.

mod fields;
mod limits;
mod polynomials;
mod towers;

use blowcert::algebra::{Budget, Field, Halt, Limits, Scalar, UniPoly};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

fn prime(p: u32) -> Field {
    Field::prime(p, Budget::new(Limits::default(), None, None)).unwrap()
}

fn uni(field: &Field, coefficients: &[i64]) -> UniPoly {
    UniPoly::new(coefficients.iter().map(|&c| field.integer(c)).collect())
}

/// Runs `check` in prime fields, finite fields, a number field, and function fields with and without a root on top.
fn in_every_field(check: impl Fn(&Field)) {
    for p in [0, 2, 3, 7, 2_147_483_647] {
        check(&prime(p));
    }
    for (p, irreducible) in [(2, &[1, 1, 0, 1][..]), (5, &[2, 0, 1]), (0, &[-2, 0, 0, 1])] {
        let field = prime(p);
        let runs = field.each_root(&uni(&field, irreducible), |extension, _| {
            check(extension);
            Ok::<_, Halt>(())
        });
        assert_eq!(runs.unwrap().len(), 1);
    }
    for p in [0, 2] {
        let generic = prime(p).at_parameter(|field, t| {
            check(field);
            field.each_root(&UniPoly::new(vec![t.clone(), Scalar::ZERO, Scalar::ONE]), |top, _| {
                check(top);
                Ok::<_, Halt>(())
            })
        });
        assert_eq!(generic.unwrap().value.len(), 1);
    }
}

/// Quotients of small polynomials in the tower's generators; in a prime field, also of numbers that overflow a word.
fn scalars(field: &Field) -> impl Strategy<Value = Scalar> + use<> {
    let field = field.clone();
    let integers = if field.height() == 0 { prop_oneof![-4i64..5, any::<i64>()].boxed() } else { (-3i64..4).boxed() };
    prop::collection::vec(integers, 6).prop_map(move |n| {
        let linear = |n: &[i64]| {
            let terms =
                (1..=field.height()).map(|height| field.mul(&field.generator(height), &field.integer(n[height])));
            terms.fold(field.integer(n[0]), |sum, term| field.add(&sum, &term))
        };
        field.mul(&linear(&n[..3]), &field.inverse(&linear(&n[3..])).unwrap().unwrap_or(Scalar::ONE))
    })
}

fn for_all<S: Strategy>(cases: u32, strategy: S, check: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    runner
        .run(&strategy, |value| {
            check(value);
            Ok(())
        })
        .unwrap();
}
