//! Children that a strategy gives, as a trace does.

use super::Search;
use super::cover::{Offsets, Visit, with_offset};
use super::tree::Branch;
use crate::algebra::{Scalar, Var};
use crate::certificate::{Child, Coordinate, Scope};
use crate::solver::series::VarSet;
use crate::solver::stop::Attempt;

impl Search<'_> {
    /// Visits the points of `child`, whose `free` coordinates are not yet fixed.
    pub(super) fn follow(
        &self,
        scope: &Scope,
        child: &Child,
        free: &[Var],
        offsets: &Offsets,
        visit: &Visit,
    ) -> Attempt<Vec<Branch>> {
        let Some((&var, later)) = free.split_first() else { return visit(scope, offsets) };
        let next =
            |scope: &Scope, value: &Scalar| self.follow(scope, child, later, &with_offset(offsets, var, value), visit);
        match child.at.get(&self.vars()[var]) {
            None => next(scope, &Scalar::ZERO),
            Some(coordinate @ Coordinate::Value(value)) => {
                Ok(self.tag(next(scope, &scope.scalar(value)?)?, var, coordinate))
            }
            Some(Coordinate::Root(root)) => {
                self.at_roots(scope, var, Some(&root.name), &scope.univariate(&root.root_of, &root.name)?, &next)
            }
            Some(Coordinate::Family { name, except }) => {
                self.at_family(scope, var, Some(name), &scope.univariate(except, name)?, &next)
            }
        }
    }

    /// Whether `child` contains the point with these `offsets` in `chart` of the blowup of `centre`.
    pub(super) fn contains(
        &self,
        child: &Child,
        centre: VarSet,
        chart: Option<Var>,
        offsets: &Offsets,
        scope: &Scope,
    ) -> Attempt<bool> {
        let field = scope.field();
        let homogeneous = |var: Var| match offsets.iter().find(|(known, _)| *known == var) {
            Some((_, value)) => value.clone(),
            None if Some(var) == chart => Scalar::ONE,
            None => Scalar::ZERO,
        };
        let own_chart = child.chart.as_ref().map(|name| self.var(name)).transpose()?;
        let Some(scale) = field.inverse(&own_chart.map_or(Scalar::ONE, homogeneous))? else { return Ok(false) };
        let mut scope = scope.clone();
        for var in centre.iter().filter(|&var| Some(var) != own_chart) {
            let value = field.mul(&homogeneous(var), &scale);
            let (test, vanishes) = match child.at.get(&self.vars()[var]) {
                None => (value, true),
                Some(Coordinate::Value(expr)) => (field.sub(&scope.scalar(expr)?, &value), true),
                Some(Coordinate::Root(root)) => {
                    scope = scope.bind(&root.name, field, &value);
                    (scope.scalar(&root.root_of)?, true)
                }
                Some(Coordinate::Family { name, except }) => {
                    scope = scope.bind(name, field, &value);
                    (scope.scalar(except)?, false)
                }
            };
            if field.is_zero(&test)? != vanishes {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
