//! The rule `cover`.
//!
//! The fibre is the disjoint union, over the charts, of the points whose earlier coordinates vanish. Each part is searched one
//! coordinate at a time: at the roots of the conditions that bind that coordinate alone, or else at a parameter and then at
//! the values that the parameter left out. The tower's zero tests do the elimination.

use super::goal::Condition;
use super::{Coordinates, Fibre, PointSet, Setting};
use crate::algebra::{Field, Halt, MAX_VARIABLES, Monomial, Poly, Scalar, UniPoly, Var};
use crate::certificate::{Child, Scope};
use crate::finder::eliminant::{Member, eliminant, is_promising};
use crate::verifier::stop::{Checked, Stop};
use crate::verifier::vars::Vars;
use crate::writing::{Cell, cells};

/// The children that are lacking: the points of the fibre over `centre`, or of affine space if there is none, at which the goal
/// is unmet and that lie in none of `children`.
pub fn cover(
    fibre: &Fibre,
    centre: Option<&[Var]>,
    children: &[PointSet],
    setting: &Setting,
    scope: &Scope,
) -> Checked<Vec<Child>> {
    if centre.is_some_and(|centre| covers_strata(fibre, centre, children)) {
        return Ok(Vec::new());
    }
    let field = scope.field();
    let all: Vec<Var> = centre.map_or_else(|| (0..setting.dimension()).collect(), <[Var]>::to_vec);
    let charts: Vec<Option<Var>> = centre.map_or(vec![None], |centre| centre.iter().copied().map(Some).collect());
    let mut missing = Vec::new();
    for chart in charts {
        let free: Vec<Var> = all.iter().copied().filter(|&var| Some(var) != chart).collect();
        let (earlier, later) = free.split_at(free.partition_point(|&var| Some(var) < chart));
        let mut conditions = fibre.conditions(chart, &free, field)?;
        for &var in earlier {
            conditions = specialise(&conditions, var, &Scalar::ZERO, field)?;
        }
        let search = Search { chart, children, setting, scope };
        for at in search.cells(later, &conditions, None, field)? {
            missing.push(Child { chart: chart.map(|var| setting.name(var).clone()), at, ..Child::default() });
        }
    }
    Ok(missing)
}

/// Whether the supports alone show that the fibre is covered: each stratum, on which the same coordinates vanish throughout, has
/// no point at which the goal is unmet, or lies in one child.
fn covers_strata(fibre: &Fibre, centre: &[Var], children: &[PointSet]) -> bool {
    // The coordinates of a point of the fibre do not all vanish.
    (0..(1usize << centre.len()) - 1).all(|subset| {
        let zeros: Vars = (0..centre.len()).filter(|bit| subset >> bit & 1 == 1).map(|bit| centre[bit]).collect();
        !fibre.may_meet(&zeros) || children.iter().any(|child| child.contains_stratum(&zeros))
    })
}

/// The conditions on the other coordinates once `var` has a value.
fn specialise(conditions: &[Condition], var: Var, value: &Scalar, field: &Field) -> Checked<Vec<Condition>> {
    let mut special = Vec::new();
    for (poly, order) in conditions {
        special.push((poly.evaluate(var, value, field)?, *order));
        for k in 1..(*order).min(poly.degree_bound_in(var) + 1) {
            special.push((poly.hasse(&Monomial::power(var, k), field)?.evaluate(var, value, field)?, order - k));
        }
        special.retain(|(poly, _)| !poly.is_identically_zero());
    }
    Ok(special)
}

/// A polynomial whose roots are the values of `var` that the conditions in it alone allow; zero if there are none of these.
fn allowed_values(conditions: &[Condition], var: Var, field: &Field) -> Checked<UniPoly> {
    let mut alone: Vec<&Condition> =
        conditions.iter().filter(|(poly, _)| poly.support().all(|m| m[var] == m.degree())).collect();
    alone.sort_by_key(|(poly, _)| (poly.degree_bound(), poly.weight()));
    let mut common = UniPoly::default();
    for (poly, order) in alone {
        for k in 0..(*order).min(poly.degree_bound() + 1) {
            common = common.gcd(&poly.hasse(&Monomial::power(var, k), field)?.on_axis(var, field)?, field)?;
            if common.coefficients().len() == 1 {
                return Ok(common);
            }
        }
    }
    Ok(common)
}

/// A polynomial that vanishes wherever some conditions hold. The finder is not trusted: it can only combine these.
#[derive(Clone)]
struct Vanishing(Poly);

impl Vanishing {
    /// The polynomials of `conditions` with their derivatives, as far as these vanish too.
    fn at(conditions: &[Condition], free: &[Var], field: &Field) -> Checked<Vec<Self>> {
        let mut all = conditions.to_vec();
        for &var in free {
            for (poly, order) in all.clone() {
                for k in 1..order.min(poly.degree_bound_in(var) + 1) {
                    all.push((poly.hasse(&Monomial::power(var, k), field)?, order - k));
                }
            }
        }
        Ok(all.into_iter().map(|(poly, _)| Self(poly)).collect())
    }
}

impl Member for Vanishing {
    fn poly(&self) -> &Poly {
        &self.0
    }

    fn plus(&self, monomial: &Monomial, factor: &Scalar, other: &Self, field: &Field) -> Result<Self, Halt> {
        Ok(Self(self.0.add(&other.0.mul_term(monomial, factor, field)?, field)))
    }
}

/// The coordinates that have values so far, the last one first.
struct Chosen<'a> {
    var: Var,
    value: &'a Scalar,
    field: &'a Field,
    earlier: Option<&'a Chosen<'a>>,
}

struct Search<'a> {
    chart: Option<Var>,
    children: &'a [PointSet<'a>],
    setting: &'a Setting<'a>,
    scope: &'a Scope,
}

impl Search<'_> {
    fn cells(
        &self,
        free: &[Var],
        conditions: &[Condition],
        chosen: Option<&Chosen>,
        field: &Field,
    ) -> Checked<Vec<Cell>> {
        // A polynomial has no point whose order exceeds its degree, unless it is zero.
        let impossible = conditions.iter().filter(|(poly, order)| poly.degree_bound() < *order);
        if !field.all_zero(impossible.flat_map(|(poly, _)| poly.terms()).map(|(_, c)| c))? {
            return Ok(Vec::new());
        }
        let Some((&var, later)) = free.split_first() else {
            return Ok(if self.is_covered(chosen, field)? { Vec::new() } else { vec![Cell::new()] });
        };
        let visit = |field: &Field, value: &Scalar| {
            let chosen = Chosen { var, value, field, earlier: chosen };
            self.cells(later, &specialise(conditions, var, value, field)?, Some(&chosen), field)
        };
        let mut allowed = allowed_values(conditions, var, field)?;
        if allowed.is_identically_zero() && is_promising(conditions.iter().map(|(poly, _)| poly), free.len(), field) {
            let found = eliminant(Vanishing::at(conditions, free, field)?, var, field)?;
            allowed = allowed_values(found.map(|Vanishing(poly)| (poly, 1)).as_slice(), var, field)?;
        }
        let (general, special) = if allowed.is_identically_zero() {
            let generic = field.at_parameter(visit)?;
            (generic.value, generic.special)
        } else {
            (Vec::new(), vec![allowed])
        };
        let mut roots = Vec::new();
        for poly in &special {
            roots.extend(field.each_root(poly, visit)?.into_iter().filter(|(_, cells)| *cells != general));
        }
        if general.is_empty() && roots.is_empty() {
            return Ok(Vec::new());
        }
        let earlier: Vec<_> = std::iter::successors(chosen, |c| c.earlier).map(|c| (c.field, c.value)).collect();
        let described = cells(&self.setting.problem.vars, var, general, roots, self.scope, &earlier)?;
        if described.is_empty() { Err(Stop::Unexpected("a gap can be described")) } else { Ok(described) }
    }

    fn is_covered(&self, chosen: Option<&Chosen>, field: &Field) -> Checked<bool> {
        let mut point: Coordinates = [Scalar::ZERO; MAX_VARIABLES];
        for chosen in std::iter::successors(chosen, |chosen| chosen.earlier) {
            point[chosen.var] = chosen.value.clone();
        }
        field.budget().charge(self.children.len())?;
        // Children of this chart come first: they need no division.
        for same in [true, false] {
            for child in self.children.iter().filter(|child| (child.chart == self.chart) == same) {
                if child.contains(self.chart, &point, field)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
