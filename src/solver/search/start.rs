//! From a problem to the root of the search.

use super::Search;
use super::cover::with_offset;
use super::endgame::Folding;
use super::flat::Form;
use super::node::Cell;
use super::point::Point;
use super::site::{Parent, Strategy};
use super::tree::Tree;
use crate::algebra::{Budget, Field, Halt, MAX_VARIABLES, Poly};
use crate::certificate::{Algorithm, Certificate, Goal, Node, Problem, Root, Scope, ScopeError};
use crate::solver::series::{Blowup, Precision, VarSet};
use crate::solver::stop::{Attempt, Stop};
use crate::solver::{Error, Options, factor};
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, AtomicUsize};

/// The result of one search.
pub struct Run {
    pub certificate: Certificate,
    /// Whether anything rests on the first terms of a series.
    pub guessed: bool,
}

/// Searches for a certificate of `given`'s problem with the centres of `strategy`. The names in `given` are not used anew.
pub fn run(
    given: &Certificate,
    strategy: &dyn Strategy,
    options: &Options,
    precision: Precision,
) -> Result<Run, Error> {
    check_shape(&given.problem)?;
    let mut folding = if options.may_write_endgames() || !given.problem.algorithm.has_invariant() {
        Folding::All
    } else {
        Folding::None
    };
    loop {
        let budget = Budget::leaving_room(options.limits.clone(), options.deadline, options.cancel.clone());
        let prime = Field::prime(given.problem.characteristic, budget);
        let scope =
            Scope::new(prime.ok_or_else(|| malformed("the characteristic is neither 0 nor a prime below 2^31"))?);
        let (nodes, guessed) = (AtomicUsize::new(0), AtomicBool::new(false));
        let search = Search {
            problem: &given.problem,
            options,
            reserved: given.names().collect(),
            precision,
            folding,
            nodes,
            guessed,
        };
        let tree = search.over_field(&scope, strategy)?;
        let most = if search.wants_endgames() { 0 } else { options.max_nodes };
        let size = tree.size(most, || options.is_stopped());
        let limit = scope.field().budget().check().err();
        if size.needs_coordinates && search.form(&size) != Form::Endgames && limit.is_none() {
            // The tree is small enough to list, and that takes a search through the endgames that are not plain.
            folding = Folding::Plain;
        } else {
            let certificate = Certificate::new(given.problem.clone(), search.flatten(tree, &size, limit));
            return Ok(Run { certificate, guessed: search.guessed.into_inner() });
        }
    }
}

fn malformed(reason: &str) -> Error {
    Error::Problem(reason.to_owned())
}

fn settle(stop: Stop) -> Error {
    match stop {
        Stop::Halt(Halt::Limit(limit)) => Error::Limit(limit),
        _ => malformed("a polynomial of the problem uses an unknown name, or has a denominator that is zero"),
    }
}

fn check_shape(problem: &Problem) -> Result<(), Error> {
    let Problem { vars, generators, .. } = problem;
    let faults = [
        (vars.is_empty() || vars.len() > MAX_VARIABLES, "a problem has one to seven variables"),
        (vars.iter().collect::<BTreeSet<_>>().len() < vars.len(), "a variable is listed twice"),
        (generators.is_empty(), "there is no generator"),
        (generators.iter().any(|g| g.level == 0), "a level is 0"),
        (problem.boundary.iter().any(|name| !vars.contains(name)), "the boundary lists a name that is no variable"),
        (!problem.at.is_empty() && problem.at.len() != vars.len(), "the point needs one coordinate for each variable"),
        (!problem.at.is_empty() && problem.everywhere, "a point cannot be given together with `everywhere`"),
        (
            problem.goal == Goal::Smooth && !matches!(&generators[..], [only] if only.level == 1),
            "the goal `smooth` takes one generator, of level 1",
        ),
        (
            problem.goal == Goal::Embedded && !matches!(&generators[..], [only] if only.level == 1),
            "the goal `embedded` takes one generator, of level 1",
        ),
    ];
    match faults.iter().find(|(found, _)| *found) {
        Some((_, fault)) => Err(malformed(fault)),
        None if problem.algorithm == Algorithm::Classic && problem.characteristic != 0 => {
            Err(Error::NoMaximalContact(problem.characteristic))
        }
        None => Ok(()),
    }
}

impl Search<'_> {
    /// The whole tree, over the problem's field.
    fn over_field(&self, prime: &Scope, strategy: &dyn Strategy) -> Result<Tree, Error> {
        let Some(Root { name, root_of }) = &self.problem.field else {
            return self.root(prime, strategy).map_err(settle)?;
        };
        let poly = prime.univariate(root_of, name).map_err(|error| settle(error.into()))?;
        let runs = prime.field().each_root(&poly, |field, root| self.root(&prime.bind(name, field, root), strategy));
        let mut runs = runs.map_err(settle)?;
        let only = runs.pop().filter(|_| runs.is_empty());
        only.ok_or_else(|| malformed(&format!("the polynomial {root_of} of the field is not irreducible")))?.1
    }

    /// The whole tree, or what is wrong with the problem.
    fn root(&self, scope: &Scope, strategy: &dyn Strategy) -> Attempt<Result<Tree, Error>> {
        let problem = self.problem;
        let mut generators = Vec::new();
        for generator in &problem.generators {
            let poly = self.read(&generator.poly, scope)?;
            if let Some(fault) = self.fault(&poly, scope)? {
                return Ok(Err(fault));
            }
            generators.push((poly.into(), generator.level));
        }
        let divisors = problem.boundary.iter().map(|name| self.var(name)).collect::<Attempt<_>>()?;
        let (point, centre) = (Point::new(problem.goal, generators, divisors), VarSet::first(problem.vars.len()));
        let height = scope.field().height();
        let parent = Parent { point: &point, changes: Vec::new(), centre, height, precision: None };
        if problem.everywhere {
            let ring = self.ring(scope, self.precision);
            let cell = point.unmet(centre, ring)?.map(|conditions| Cell { chart: None, free: centre, conditions });
            let branches = self.branches(scope, &parent, cell.as_slice(), strategy)?;
            return Ok(Ok(Tree::new(Node::default(), branches)));
        }
        let mut coordinates = problem.at.iter().enumerate();
        let offsets = coordinates.try_fold(Vec::new(), |offsets, (var, c)| {
            Ok::<_, ScopeError>(with_offset(&offsets, var, &scope.scalar(c)?))
        })?;
        self.subtree(scope, &parent, Blowup { centre, chart: None, offsets: &offsets }, strategy, true).map(Ok)
    }

    fn fault(&self, generator: &Poly, scope: &Scope) -> Attempt<Option<Error>> {
        if generator.order(scope.field())?.is_none() {
            return Ok(Some(malformed("a generator is zero")));
        }
        if !self.problem.goal.has_strict_transform() {
            return Ok(None);
        }
        let reduced = factor::radical(generator, scope.field())?;
        let repeats = reduced.degree_bound() < generator.degree_bound();
        let reduced = repeats.then(|| scope.write_multiple(&factor::normalised(&reduced, scope.field())?, self.vars()));
        Ok(reduced.transpose()?.map(Error::NotReduced))
    }
}
