//! From a problem to its proof and answers. May import `prove` and `resolution`.

use crate::certificate::{Certificate, Goal, Problem};
use crate::prove;
use crate::resolution::{self, Answers, describe};
use crate::solver::{self, Error};
use crate::verifier::Outcome;

/// A certificate with the verifier's findings on it, and the answers that follow.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Resolution {
    /// The certificate. Its problem has the goal that was taken.
    pub certificate: Certificate,
    /// What the verifier found.
    pub outcome: Outcome,
    /// The values. All are absent unless the verdict is `VERIFIED`.
    pub answers: Answers,
}

/// Finds an embedded resolution of a reduced equation, and principalises any other equation or an ideal. The goal and the levels of
/// `problem` are ignored. Its algorithm is followed: [`Short`](crate::certificate::Algorithm::Short) gives the smallest trees.
///
/// ```
/// use blowcert::certificate::{Algorithm, Problem, ProblemSpec};
///
/// let mut spec = ProblemSpec::default();
/// spec.algorithm = Algorithm::Short;
/// let cusp = Problem::parse(&["y^2-x^3"], &spec)?;
/// let answers = blowcert::resolve::resolve(&cusp, &Default::default(), &Default::default())?.answers;
/// assert_eq!(answers.lct?.to_string(), "5/6");
/// assert_eq!(answers.curve?.branches[0].multiplicities, [2, 1, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn resolve(
    problem: &Problem,
    search: &solver::Options,
    options: &resolution::Options,
) -> Result<Resolution, Error> {
    let mut problem = Problem { goal: Goal::Embedded, ..problem.clone() };
    problem.generators.iter_mut().for_each(|generator| generator.level = 1);
    if problem.generators.len() == 1 {
        match as_stated(&problem, search, options) {
            Err(Error::NotReduced(_)) => {}
            resolution => return resolution,
        }
    }
    as_stated(&Problem { goal: Goal::Order, ..problem }, search, options)
}

/// As [`resolve`], with the goal and the levels of `problem`. The answers that do not follow from these are absent.
pub fn as_stated(
    problem: &Problem,
    search: &solver::Options,
    options: &resolution::Options,
) -> Result<Resolution, Error> {
    let trace = Certificate::new(problem.clone(), Vec::new());
    let (proof, answers) = prove::settle_with(solver::attempts(&trace, search), search, |certificate, checking| {
        let description = describe(certificate, checking, options);
        (description.outcome, description.answers)
    })?;
    Ok(Resolution { certificate: proof.certificate, outcome: proof.outcome, answers })
}
