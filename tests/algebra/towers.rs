use crate::{prime, uni};
use blowcert::algebra::{Budget, Field, Halt, Limit, Limits, Poly, Scalar};

#[test]
fn a_zero_divisor_splits_its_root() {
    let q = prime(0);
    let mut runs = q.each_root(&uni(&q, &[-1, 0, 0, 1]), |f, a| f.is_zero(&f.sub(a, &Scalar::ONE))).unwrap();
    runs.sort_by_key(|(factor, _)| factor.degree_bound());
    assert_eq!(runs, [(uni(&q, &[-1, 1]), true), (uni(&q, &[1, 1, 1]), false)]);
}

#[test]
fn a_split_passes_through_the_steps_above_it() {
    let q = prime(0);
    let above = |f: &Field, a: &Scalar| {
        let generic = f.at_parameter(|top, t| top.is_zero(&top.mul(t, &top.add(a, &Scalar::ONE))))?;
        Ok::<_, Halt>((generic.value, generic.special.len()))
    };
    let mut runs = q.each_root(&uni(&q, &[-1, 0, 1]), above).unwrap();
    runs.sort();
    assert_eq!(runs, [(uni(&q, &[-1, 1]), (false, 1)), (uni(&q, &[1, 1]), (true, 0))]);
}

#[test]
fn a_parameter_records_what_was_taken_as_non_zero_and_nothing_else() {
    let q = prime(0);
    let generic = q.at_parameter(|f, t| {
        let unexamined = uni(f, &[5, 1]).evaluate(t, f)?;
        f.is_zero(&uni(f, &[-2, 0, 2]).evaluate(t, f)?)?;
        f.inverse(&uni(f, &[1, 1]).evaluate(t, f)?)?;
        Ok::<_, Halt>(f.mul(&unexamined, t).is_identically_zero())
    });
    assert_eq!(generic.unwrap().special, [uni(&q, &[1, 1]), uni(&q, &[-1, 1])]);
}

#[test]
fn inverting_a_root_over_a_parameter_records_its_norm() {
    let q = prime(0);
    let generic = q.at_parameter(|f, t| {
        let square_root = blowcert::algebra::UniPoly::new(vec![f.neg(t), Scalar::ZERO, Scalar::ONE]);
        f.each_root(&square_root, |top, a| top.is_zero(&top.sub(a, &top.integer(3))))
    });
    assert!(generic.unwrap().special.contains(&uni(&q, &[-9, 1])));
}

#[test]
fn limits_stop_a_large_power() {
    let power = |limits: Limits, n| {
        let f = Field::prime(0, Budget::new(limits, None, None)).unwrap();
        let base = (0..3).fold(Poly::one(), |sum, var| sum.add(&Poly::variable(var), &f));
        match base.pow(n, &f) {
            Err(Halt::Limit(limit)) => Err(limit),
            other => Ok(other.unwrap().terms().len()),
        }
    };
    let with = |set: fn(&mut Limits)| {
        let mut limits = Limits::default();
        set(&mut limits);
        limits
    };
    assert_eq!(power(Limits::default(), 10), Ok(286));
    assert_eq!(power(with(|l| l.degree = 9), 10), Err(Limit::Degree(9)));
    assert_eq!(power(with(|l| l.terms = 285), 10), Err(Limit::Terms(285)));
    assert_eq!(power(with(|l| l.work = 1000), 10), Err(Limit::Work(1000)));
}
