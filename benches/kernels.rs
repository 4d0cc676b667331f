//! Criterion benchmarks of the arithmetic, and of the solver and the verifier on their own.

use blowcert::algebra::{Budget, Field, Halt, Limits, Monomial, Poly, Scalar, UniPoly};
use blowcert::certificate::{Goal, Problem, ProblemSpec};
use blowcert::{solver, verifier};
use criterion::{Criterion, criterion_group, criterion_main};

fn prime_field(characteristic: u32) -> Field {
    let mut limits = Limits::default();
    limits.work = u64::MAX;
    Field::prime(characteristic, Budget::new(limits, None, None)).expect("the characteristic is 0 or a prime")
}

/// Products, Taylor shifts and derivatives of (c + x + y + z)⁷.
fn kernels(criterion: &mut Criterion, name: &str, field: &Field, c: &Scalar) -> Result<(), Halt> {
    let linear = (0..3).fold(Poly::constant(c.clone()), |sum, var| sum.add(&Poly::variable(var), field));
    let dense = linear.pow(7, field)?;
    let mut group = criterion.benchmark_group(name);
    group.bench_function("multiply", |b| b.iter(|| dense.mul(&dense, field)));
    group.bench_function("shift", |b| b.iter(|| dense.shift(1, c, field)));
    group.bench_function("derive", |b| b.iter(|| dense.hasse(&Monomial::power(0, 2), field)));
    group.finish();
    Ok(())
}

fn arithmetic(criterion: &mut Criterion) {
    let (rationals, binary) = (prime_field(0), prime_field(2));
    let cubic = UniPoly::new([1, 1, 0, 1].map(|c| binary.integer(c)).into());
    let runs = [
        kernels(criterion, "F_32003", &prime_field(32003), &Scalar::ONE),
        kernels(criterion, "Q", &rationals, &rationals.integer(3)),
        binary.each_root(&cubic, |field, root| kernels(criterion, "F_8", field, root)).map(drop),
        rationals.at_parameter(|field, t| kernels(criterion, "Q(t)", field, t)).map(drop),
    ];
    runs.into_iter().for_each(|run| run.expect("no limit is reached"));
}

fn proofs(criterion: &mut Criterion) {
    let problems = [
        ("kangaroo", "z^2+x^7+x*y^4", 2, Goal::Order),
        ("E8 embedded", "z^2+x^3+y^5", 0, Goal::Embedded),
        ("E8 embedded, p = 2", "z^2+x^3+y^5", 2, Goal::Embedded),
    ];
    for (name, equation, characteristic, goal) in problems {
        let mut spec = ProblemSpec::default();
        (spec.characteristic, spec.goal) = (characteristic, goal);
        let problem = Problem::parse(&[equation], &spec).expect("the equation is well formed");
        let certificate = solver::solve(&problem, &Default::default()).expect("the problem is well formed");
        let mut group = criterion.benchmark_group(name);
        group.bench_function("solve", |b| b.iter(|| solver::solve(&problem, &Default::default())));
        group.bench_function("verify", |b| b.iter(|| verifier::verify(&certificate, &Default::default())));
        group.bench_function("hash", |b| b.iter(|| certificate.hash()));
        group.finish();
    }
}

criterion_group!(benches, arithmetic, proofs);
criterion_main!(benches);
