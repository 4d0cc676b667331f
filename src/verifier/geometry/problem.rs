//! The rule `problem`.

use super::Coordinates;
use crate::algebra::{Budget, Field, MAX_VARIABLES, Poly, Scalar, Var};
use crate::certificate::{Algorithm, Goal, Name, Problem, Scope};
use crate::verifier::Rule;
use crate::verifier::stop::{Checked, Stop};
use std::collections::BTreeSet;
use std::sync::Arc;

/// The part of the rule that needs no arithmetic. Returns the prime field.
pub fn problem(problem: &Problem, budget: Arc<Budget>) -> Checked<Field> {
    let demand = |holds: bool, message: &str| Rule::Problem.demands(holds, || message);
    let Problem { characteristic, vars, generators, boundary, at, .. } = problem;
    let field = Field::prime(*characteristic, budget).ok_or_else(|| {
        Rule::Problem.fails(format!("the characteristic {characteristic} is neither 0 nor a prime below 2^31"))
    })?;
    demand(!vars.is_empty(), "there is no variable")?;
    demand(are_distinct(vars), "a variable is listed twice")?;
    demand(!generators.is_empty(), "there is no generator")?;
    demand(generators.iter().all(|generator| generator.level > 0), "a generator has level 0")?;
    demand(are_distinct(boundary), "a boundary divisor is listed twice")?;
    demand(at.is_empty() || at.len() == vars.len(), "the point does not have one coordinate for each variable")?;
    demand(at.is_empty() || !problem.everywhere, "a point is given together with `everywhere`")?;
    let single = matches!(&generators[..], [generator] if generator.level == 1);
    Rule::Problem.demands(!problem.goal.has_strict_transform() || single, || {
        format!("the goal `{}` needs one generator, of level 1", problem.goal)
    })?;
    let classic = problem.algorithm == Algorithm::Classic;
    demand(!classic || *characteristic == 0, "the algorithm `classic` needs characteristic 0")?;
    if vars.len() > MAX_VARIABLES {
        return Err(Stop::Unsupported(format!("this verifier takes at most {MAX_VARIABLES} variables")));
    }
    demand(boundary.iter().all(|name| vars.contains(name)), "a boundary divisor is not a variable")?;
    Ok(field)
}

fn are_distinct(names: &[Name]) -> bool {
    names.iter().collect::<BTreeSet<_>>().len() == names.len()
}

/// The problem, read in its field of coefficients.
pub struct Setting<'a> {
    pub problem: &'a Problem,
    /// The generators with their levels, in the coordinates of affine space.
    pub generators: Vec<(Poly, u32)>,
    pub boundary: Vec<Var>,
    pub point: Coordinates,
}

impl<'a> Setting<'a> {
    /// The rest of the rule.
    pub fn new(problem: &'a Problem, scope: &Scope) -> Checked<Self> {
        let mut generators = Vec::new();
        for generator in &problem.generators {
            let poly = scope.poly(&generator.poly, &problem.vars)?;
            Rule::Problem.demands(poly.order(scope.field())?.is_some(), || "a generator is zero")?;
            scope.field().budget().admit(generator.level.into(), 0)?;
            generators.push((poly, generator.level));
        }
        let mut point = [Scalar::ZERO; MAX_VARIABLES];
        for (coordinate, value) in point.iter_mut().zip(&problem.at) {
            *coordinate = scope.scalar(value)?;
        }
        let boundary = (0..problem.vars.len()).filter(|&var| problem.boundary.contains(&problem.vars[var])).collect();
        Ok(Self { problem, generators, boundary, point })
    }

    pub fn dimension(&self) -> usize {
        self.problem.vars.len()
    }

    pub fn has_strict_transform(&self) -> bool {
        self.problem.goal.has_strict_transform()
    }

    /// Whether the strict transform has to cross the boundary normally.
    pub fn needs_crossings(&self) -> bool {
        self.problem.goal == Goal::Embedded
    }

    /// The variable of this name.
    pub fn var(&self, name: &str) -> Option<Var> {
        self.problem.vars.iter().position(|var| var == name)
    }

    pub fn name(&self, var: Var) -> &'a Name {
        &self.problem.vars[var]
    }

    /// The subspace where `vars` vanish, as `V(x,y)`.
    pub fn subspace(&self, vars: &[Var]) -> String {
        format!("V({})", vars.iter().map(|&var| self.name(var).as_str()).collect::<Vec<_>>().join(","))
    }
}
