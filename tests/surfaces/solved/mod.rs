mod artin;
mod brieskorn;
mod classical;
mod closure;
mod invariance;

use blowcert::certificate::{Algorithm, Goal, Problem, ProblemSpec};
use blowcert::resolution::surface::Surface;
use blowcert::resolution::{self, Answers, describe};

/// The answers for an equation in x, y and z, from the tree of `short` unless `adjust` says otherwise.
pub fn answers(p: u32, equation: &str, adjust: impl FnOnce(&mut ProblemSpec, &mut resolution::Options)) -> Answers {
    let (mut spec, mut options) = (ProblemSpec::default(), resolution::Options::default());
    (spec.characteristic, spec.goal, spec.algorithm) = (p, Goal::Embedded, Algorithm::Short);
    spec.vars = ["x", "y", "z"].map(String::from).into();
    adjust(&mut spec, &mut options);
    let proof = blowcert::prove::solve(&Problem::parse(&[equation], &spec).unwrap(), &Default::default()).unwrap();
    describe(&proof.certificate, &Default::default(), &options).answers
}

#[track_caller]
pub fn surface_with(
    p: u32,
    equation: &str,
    adjust: impl FnOnce(&mut ProblemSpec, &mut resolution::Options),
) -> Surface {
    match answers(p, equation, adjust).surface {
        Ok(surface) => surface,
        Err(absent) => panic!("{equation} in characteristic {p}: {absent}"),
    }
}

#[track_caller]
pub fn surface(p: u32, equation: &str) -> Surface {
    surface_with(p, equation, |_, _| ())
}
