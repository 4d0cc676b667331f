//! What the verifier computed at a point, for the views. No check reads these records.

use crate::algebra::{Halt, Poly, Ratio, UniPoly, Var};
use crate::certificate::{Expr, Invariant, Name, Powers, Root, Scope, WeakOrder, Year};

/// The terms of a_q from which on a record lists only those that no other divides.
const SUPPORT: usize = 64;

/// One point, in the coordinates after the node's changes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PointRecord {
    /// The year.
    pub year: Year,
    /// The transforms of the problem's generators, up to units; for the goals `embedded` and `smooth`, the strict transform.
    pub equations: Vec<Expr>,
    /// Whether the equations are only the first terms of power series.
    pub truncated: bool,
    /// The monomial by which the transform of the generator differs from the strict transform, if the goal has one.
    pub exceptional: Powers,
    /// The roots in scope. Where the roots of a name behave differently, the record is of those of this factor alone.
    pub roots: Vec<Root>,
    /// The parameters in scope. The record is of their general values.
    pub parameters: Vec<Name>,
    /// The boundary divisors through the point.
    pub divisors: Vec<DivisorRecord>,
    /// The recomputed invariant.
    pub invariant: Option<Invariant>,
    /// One record for each unit of the strand.
    pub stages: Vec<StageRecord>,
    /// The data of §5.2 to §5.4, where the tail is `MON`.
    pub monomial: Option<MonomialRecord>,
    /// Whether this is a monomial case that the paper leaves unsolved.
    pub unsolved: bool,
}

impl PointRecord {
    /// Adds the values that the names in scope have in this run.
    pub(crate) fn add_names(&mut self, scope: &Scope) -> Result<(), Halt> {
        let (field, mut height) = (scope.field(), 0);
        for name in scope.names().collect::<Vec<_>>().into_iter().rev() {
            let Some(value) = scope.lookup(name) else { continue };
            let opens_step = height < field.height() && *value == field.generator(height + 1);
            height += usize::from(opens_step);
            let linear = UniPoly::variable().sub(&UniPoly::new(vec![value.clone()]), field);
            match if opens_step { field.modulus(height) } else { Some(&linear) } {
                Some(poly) => {
                    self.roots.push(Root { name: name.clone(), root_of: scope.write_univariate(poly, name)? })
                }
                None => self.parameters.push(name.clone()),
            }
        }
        Ok(())
    }
}

/// A boundary divisor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DivisorRecord {
    /// Its coordinate.
    pub var: Name,
    /// The year of its birth.
    pub year: Year,
}

/// One stage of the weaving.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StageRecord {
    /// The year in which the stage was born.
    pub born: Year,
    /// The leading generators, or their first terms, with their levels. For `inv_classic`, the hypersurfaces of maximal contact.
    pub leading: Vec<(Expr, u32)>,
    /// For each leading generator, whether only its first terms are given.
    pub truncated: Vec<bool>,
    /// The young divisors, each with its μ.
    pub young: Vec<(DivisorRecord, WeakOrder)>,
    /// The aged divisors; for `inv_classic`, the old ones.
    pub aged: Vec<DivisorRecord>,
}

/// The monomial case with τ = 1 on a threefold: the whole space, or what the leading generators of level 1 cut out.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MonomialRecord {
    /// The configuration, 1 to 5.
    pub configuration: u8,
    /// The level q of the leading generator.
    pub level: u32,
    /// The young divisors.
    pub young: Vec<YoungRecord>,
    /// The two coordinates on the threefold other than the pivot.
    pub axes: [Name; 2],
    /// Exponents on those axes of the lowest terms of a_q that are no q-th powers, after cleaning.
    pub support: Vec<[u32; 2]>,
    /// Whether a_q is known only by its first terms, so that its Newton polygon may have further vertices.
    pub truncated: bool,
}

impl MonomialRecord {
    /// [`MonomialRecord::support`], from the known terms of a_q.
    pub(crate) fn support_of(constant: &Poly, axes: [Var; 2], q: u32) -> Vec<[u32; 2]> {
        let mut support: Vec<[u32; 2]> = Vec::new();
        for [a, b] in constant.support().map(|m| axes.map(|var| m[var])) {
            let is_power = a % q == 0 && b % q == 0;
            if !is_power && (support.len() < SUPPORT || support.iter().all(|[c, d]| *c > a || *d > b)) {
                support.push([a, b]);
            }
        }
        support
    }
}

/// A young divisor in the monomial case.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct YoungRecord {
    /// The divisor.
    pub divisor: DivisorRecord,
    /// Its μ.
    pub mu: Ratio,
    /// Its H.
    pub slope: Ratio,
    /// Its ρ if it is bad; `None` if it is good.
    pub rho: Option<Ratio>,
}
