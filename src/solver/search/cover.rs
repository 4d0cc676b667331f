//! Cutting a locus into points, conjugate points and families, one coordinate after another (`spec/geometry.md`).

use super::Search;
use super::names::{PARAMETERS, ROOTS};
use super::tree::{Branch, are_alike};
use crate::algebra::{Generic, Poly, Scalar, UniPoly, Var};
use crate::certificate::{Coordinate, Name, Root, Scope};
use crate::finder::eliminant::{eliminant, is_promising};
use crate::solver::roots::peel;
use crate::solver::stop::{Attempt, Stop};
use rayon::prelude::*;

/// The coordinates of a point that are not identically zero.
pub type Offsets = [(Var, Scalar)];

/// What to do at a point.
pub type Visit<'a> = dyn Fn(&Scope, &Offsets) -> Attempt<Vec<Branch>> + Sync + 'a;

/// What to do once one more coordinate has a value.
pub type Continue<'a> = dyn Fn(&Scope, &Scalar) -> Attempt<Vec<Branch>> + Sync + 'a;

pub fn with_offset(offsets: &Offsets, var: Var, value: &Scalar) -> Vec<(Var, Scalar)> {
    offsets.iter().cloned().chain((!value.is_identically_zero()).then(|| (var, value.clone()))).collect()
}

/// The branches of all `items`, in order.
pub fn gather<T: Sync>(
    items: &[T],
    scope: &Scope,
    work: impl Fn(&T) -> Attempt<Vec<Branch>> + Sync,
) -> Attempt<Vec<Branch>> {
    Ok(gather_each(items, scope, work)?.into_iter().flatten().collect())
}

/// The branches of each of `items`. Where the budget runs out the item's points stay hidden, and the others are kept.
///
/// Over a tower the items run in turn: which of them splits it first must not depend on the threads.
fn gather_each<T: Sync>(
    items: &[T],
    scope: &Scope,
    work: impl Fn(&T) -> Attempt<Vec<Branch>> + Sync,
) -> Attempt<Vec<Vec<Branch>>> {
    let work = |item: &T| Branch::or_hidden(work(item));
    if items.len() > 1 && scope.field().height() == 0 {
        items.par_iter().map(work).collect::<Vec<_>>().into_iter().collect()
    } else {
        items.iter().map(work).collect()
    }
}

impl Search<'_> {
    pub(super) fn tag(&self, mut branches: Vec<Branch>, var: Var, coordinate: &Coordinate) -> Vec<Branch> {
        if !matches!(coordinate, Coordinate::Value(value) if value.is_zero()) {
            for branch in &mut branches {
                branch.child.at.insert(self.vars()[var].clone(), coordinate.clone());
            }
        }
        branches
    }

    /// Visits the common zeros of `conditions`, which are polynomials in the `free` coordinates.
    pub(super) fn cover(
        &self,
        scope: &Scope,
        conditions: &[Poly],
        free: &[Var],
        offsets: &Offsets,
        visit: &Visit,
    ) -> Attempt<Vec<Branch>> {
        let field = scope.field();
        let constants = conditions.iter().filter(|f| f.degree_bound() == 0);
        if !field.all_zero(constants.flat_map(Poly::terms).map(|(_, c)| c))? {
            return Ok(Vec::new());
        }
        let Some((&var, later)) = free.split_first() else { return visit(scope, offsets) };
        let (mut alone, mixed): (Vec<&Poly>, Vec<&Poly>) =
            conditions.iter().partition(|f| f.support().all(|m| m[var] == m.degree()));
        let next = |scope: &Scope, value: &Scalar| {
            let values = mixed.iter().map(|f| f.evaluate(var, value, scope.field())).collect::<Result<Vec<_>, _>>()?;
            self.cover(scope, &values, later, &with_offset(offsets, var, value), visit)
        };
        alone.sort_by_key(|f| (f.degree_bound(), f.weight()));
        let mut common = UniPoly::default();
        for f in alone {
            common = common.gcd(&f.on_axis(var, field)?, field)?;
            if common.coefficients().len() == 1 {
                return Ok(Vec::new());
            }
        }
        if common.is_identically_zero()
            && is_promising(conditions.iter(), free.len(), field)
            && let Some(found) = eliminant(conditions.to_vec(), var, field)?
        {
            common = found.on_axis(var, field)?;
        }
        if common.is_identically_zero() {
            self.at_family(scope, var, None, &UniPoly::one(), &next)
        } else {
            self.at_roots(scope, var, None, &common, &next)
        }
    }

    /// Continues at the roots of `poly`. A name that is `given` is bound even where a value would do.
    pub(super) fn at_roots(
        &self,
        scope: &Scope,
        var: Var,
        given: Option<&Name>,
        poly: &UniPoly,
        next: &Continue,
    ) -> Attempt<Vec<Branch>> {
        let factors = if given.is_some() { vec![poly.clone()] } else { peel(poly, scope.field())? };
        gather(&factors, scope, |factor| self.at_factor(scope, var, given, factor, next))
    }

    fn at_factor(
        &self,
        scope: &Scope,
        var: Var,
        given: Option<&Name>,
        factor: &UniPoly,
        next: &Continue,
    ) -> Attempt<Vec<Branch>> {
        let field = scope.field();
        let name = given.cloned().unwrap_or_else(|| self.fresh_name(ROOTS, scope));
        let runs = field.each_root(factor, |extension, root| {
            let value =
                (given.is_none() && extension.height() == field.height()).then(|| scope.write_scalar(root)).flatten();
            let branches =
                if value.is_some() { next(scope, root)? } else { next(&scope.bind(&name, extension, root), root)? };
            Ok::<_, Stop>((value, branches))
        })?;
        let mut all = Vec::new();
        for (modulus, (value, branches)) in runs.into_iter().filter(|(_, (_, branches))| !branches.is_empty()) {
            let coordinate = match value {
                Some(value) => Coordinate::Value(value),
                None => {
                    Coordinate::Root(Root { name: name.clone(), root_of: scope.write_univariate(&modulus, &name)? })
                }
            };
            all.extend(self.tag(branches, var, &coordinate));
        }
        Ok(all)
    }

    /// Continues at every value but the roots of `except`: at a parameter, and then wherever that run took something as non-zero.
    /// Where the result is the same again, the exception is spurious and is not written.
    pub(super) fn at_family(
        &self,
        scope: &Scope,
        var: Var,
        given: Option<&Name>,
        except: &UniPoly,
        next: &Continue,
    ) -> Attempt<Vec<Branch>> {
        let field = scope.field();
        let name = given.cloned().unwrap_or_else(|| self.fresh_name(PARAMETERS, scope));
        let Generic { value: family, special } =
            field.at_parameter(|extension, parameter| next(&scope.bind(&name, extension, parameter), parameter))?;
        let mut factors = Vec::new();
        for poly in &special {
            factors.extend(peel(&poly.without_roots_of(except, field)?, field)?);
        }
        // The name is taken at the special values too, so that equal subtrees get equal names.
        let taken = if given.is_some() { scope.clone() } else { scope.bind(&name, field, &Scalar::ZERO) };
        let found = gather_each(&factors, scope, |factor| self.at_factor(&taken, var, given, factor, next))?;
        let (mut except, mut branches) = (except.clone(), Vec::new());
        for (factor, found) in factors.iter().zip(found) {
            if !are_alike(&found, &family, &self.vars()[var]) {
                except = except.mul(factor, field);
                branches.extend(found);
            }
        }
        if !family.is_empty() {
            let except = scope.write_univariate(&except, &name)?;
            branches.extend(self.tag(family, var, &Coordinate::Family { except, name }));
        }
        Ok(branches)
    }
}
