//! Linear coordinates in which the equations have a small Newton diagram.
//!
//! The corners of an equation are the monomials that no other of its monomials divides, so a unit does not change them. Shears are
//! tried until the corners are as few as they get, in the lowest degree first. That makes coordinates of the directrix, then of the
//! linear factors of the tangent cone, and then of the like in the forms that follow. The freedom that is left goes into fewer terms.

use crate::algebra::{Field, MAX_VARIABLES, Monomial, Poly, Scalar, UniPoly, Var};
use crate::finder::residues::number;
use crate::solver::roots::roots_in_field;
use crate::solver::series::{Ring, VarSet};
use crate::solver::stop::Attempt;
use num_bigint::BigInt;
use num_integer::Integer;
use std::collections::{BTreeMap, BTreeSet};

/// The search sees the forms of each equation that hold about this many terms.
const SEEN: usize = 500;
/// Up to this characteristic coefficients often vanish by chance, so that the way to fewer corners may lead over more.
const SMALL_PRIME: u32 = 7;
/// The most steps in a row that may bring no gain there.
const PATIENCE: usize = 24;
/// An equation is dense if it has this many terms for each corner.
const DENSE: usize = 4;

/// A linear change, and the equations after it.
pub struct Simpler {
    pub coordinates: Vec<(Var, Poly)>,
    pub equations: Vec<Poly>,
}

/// Puts `var` + `factor`·`along` for `var`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Shear {
    var: Var,
    along: Var,
    factor: Scalar,
}

impl Shear {
    fn apply(&self, f: &Poly, field: &Field) -> Attempt<Poly> {
        let Self { var, along, factor } = self;
        let affine = f.map_monomials(|m| Some(m.with(*along, m[*along] + m[*var])), field)?;
        Ok(affine.shift(*var, factor, field)?.map_monomials(|m| Some(m.with(*along, m[*along] - m[*var])), field)?)
    }
}

/// The equations after some shears. The better of two is the lesser.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Trial {
    /// The degrees of the corners, lowest first and negated. So a corner counts for more than all of higher degree.
    corners: Vec<i64>,
    terms: usize,
    shears: Vec<Shear>,
    equations: Vec<Poly>,
}

fn corners(f: &Poly, field: &Field) -> Attempt<Vec<Monomial>> {
    let mut corners: Vec<Monomial> = Vec::new();
    for monomial in f.support() {
        if !corners.iter().any(|corner| corner.divides(monomial)) {
            field.budget().charge(f.terms().len())?;
            corners.push(*monomial);
        }
    }
    Ok(corners)
}

/// The monomials of highest degree in which a variable has its greatest exponent. Cancelling one makes a coordinate of a linear
/// factor of the highest form.
fn summits(f: &Poly, _: &Field) -> Attempt<Vec<Monomial>> {
    let highest = || f.support().filter(|m| m.degree() == f.degree_bound());
    let summits = (0..MAX_VARIABLES).filter_map(|var| highest().max_by_key(|m| m[var]).filter(|m| m[var] > 0));
    Ok(summits.copied().collect())
}

type Targets = fn(&Poly, &Field) -> Attempt<Vec<Monomial>>;

fn terms<'a>(equations: impl IntoIterator<Item = &'a Poly>) -> usize {
    equations.into_iter().map(|f| f.terms().len()).sum()
}

impl Trial {
    fn new(equations: Vec<Poly>, shears: Vec<Shear>, field: &Field) -> Attempt<Self> {
        let mut degrees = Vec::new();
        for f in &equations {
            degrees.extend(corners(f, field)?.iter().map(|corner| -i64::from(corner.degree())));
        }
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        Ok(Self { corners: degrees, terms: terms(&equations), shears, equations })
    }

    /// The shears of the `free` variables that cancel one of the `targets` of an equation.
    fn moves(&self, targets: Targets, free: VarSet, field: &Field) -> Attempt<BTreeSet<Shear>> {
        let mut moves = BTreeSet::new();
        for f in &self.equations {
            for corner in targets(f, field)? {
                for (var, along) in
                    corner.variables().flat_map(|along| free.without(along).iter().map(move |v| (v, along)))
                {
                    let factors = roots_in_field(&coefficient_after(f, &corner, var, along, field)?, field)?;
                    moves.extend(factors.into_iter().map(|factor| Shear { var, along, factor }));
                }
            }
        }
        Ok(moves)
    }

    fn after(&self, shear: Shear, field: &Field) -> Attempt<Self> {
        let equations = self.equations.iter().map(|f| shear.apply(f, field)).collect::<Attempt<_>>()?;
        Self::new(equations, self.shears.iter().cloned().chain([shear]).collect(), field)
    }
}

/// The coefficient of `corner` after a shear, as a polynomial in its factor. It is left zero if its degree would cost too much.
fn coefficient_after(f: &Poly, corner: &Monomial, var: Var, along: Var, field: &Field) -> Attempt<UniPoly> {
    let source = |k: u32| corner.with(var, corner[var] + k).with(along, corner[along] - k);
    let reach = if corner[along] as usize > SEEN { 0 } else { corner[along] };
    field.budget().charge(reach as usize)?;
    let coefficient = |k: u32| match f.coefficient(&source(k)) {
        c if c.is_identically_zero() => c,
        c => field.mul(&c, &field.binomial(corner[var] + k, k)),
    };
    Ok(UniPoly::new((0..=reach).map(coefficient).collect()))
}

/// The best trial that shears lead to from `start`, the most promising first.
fn search(start: Trial, free: VarSet, field: &Field) -> Attempt<Trial> {
    let is_small = (1..=SMALL_PRIME).contains(&field.characteristic());
    let patience = if is_small { PATIENCE.min(start.terms / DENSE) } else { 0 };
    let (mut best, mut idle) = (start.clone(), 0);
    let (mut seen, mut pending) = (BTreeSet::from([start.equations.clone()]), BTreeSet::from([start]));
    while let Some(trial) = pending.pop_first() {
        if (&trial.corners, trial.terms) < (&best.corners, best.terms) {
            (best, idle) = (trial.clone(), 0);
        } else if idle > patience {
            break;
        }
        idle += 1;
        for shear in trial.moves(corners, free, field)? {
            let next = trial.after(shear, field)?;
            if seen.insert(next.equations.clone()) {
                pending.insert(next);
            }
        }
        while pending.len() > patience + 1 {
            pending.pop_last();
        }
    }
    Ok(best)
}

/// `trial` after the shears that each save the most terms, among those that lead to a trial that `is_fit`.
fn thinned(mut trial: Trial, is_fit: impl Fn(&Trial) -> bool, free: VarSet, field: &Field) -> Attempt<Trial> {
    while trial.terms > 2 * trial.corners.len() {
        let mut moves = trial.moves(summits, free, field)?;
        moves.append(&mut trial.moves(corners, free, field)?);
        let next = moves.into_iter().map(|shear| trial.after(shear, field)).collect::<Attempt<Vec<_>>>()?;
        match next.into_iter().filter(|next| next.terms < trial.terms && is_fit(next)).min_by_key(|next| next.terms) {
            Some(next) => trial = next,
            None => break,
        }
    }
    Ok(trial)
}

/// Better coordinates for `equations` that keep the `boundary`, if a change is worth its while: it makes them shorter, or they are dense.
pub fn simplify(equations: &[&Poly], boundary: VarSet, ring: Ring) -> Attempt<Option<Simpler>> {
    let field = ring.field;
    // Along a family each shear would bring special members, and the equations of the family would be lost.
    if field.has_parameter() {
        return Ok(None);
    }
    let lowest = |f: &&Poly| f.filter(|m| f.terms().get(SEEN).is_none_or(|(last, _)| m.degree() <= last.degree()));
    let start = Trial::new(equations.iter().map(lowest).collect(), Vec::new(), field)?;
    let is_dense = start.terms >= DENSE * start.corners.len();
    let free = VarSet::first(ring.dimension).minus(boundary);
    let mut best = search(start.clone(), free, field)?;
    if start.terms == terms(equations.iter().copied()) {
        best = thinned(best.clone(), |trial| trial.corners <= best.corners, free, field)?;
        // Corners are given up only for an equation that has little else.
        let thinnest = thinned(best.clone(), |_| true, free, field)?;
        if thinnest.terms <= 2 * thinnest.corners.len() {
            best = thinnest;
        }
    }
    if best.terms >= start.terms && !(is_dense && best.corners < start.corners) {
        return Ok(None);
    }
    let mut coordinates: [Poly; MAX_VARIABLES] = std::array::from_fn(Poly::variable);
    let mut changed: Vec<Poly> = equations.iter().map(|&f| f.clone()).collect();
    for shear in &best.shears {
        coordinates[shear.var] =
            coordinates[shear.var].sub(&coordinates[shear.along].scale(&shear.factor, field)?, field);
        changed = changed.iter().map(|f| shear.apply(f, field)).collect::<Attempt<_>>()?;
    }
    let coordinates = coordinates.into_iter().enumerate().filter(|(var, poly)| *poly != Poly::variable(*var)).collect();
    // An equation that is too long to be seen whole may have been short in its higher forms.
    let is_worth = terms(&changed) <= DENSE * terms(equations.iter().copied());
    is_worth.then(|| without_fractions(Simpler { coordinates, equations: changed }, field)).transpose()
}

/// The same with each new coordinate multiplied by the denominators in it.
fn without_fractions(Simpler { mut coordinates, mut equations }: Simpler, field: &Field) -> Attempt<Simpler> {
    for (var, poly) in &mut coordinates {
        let numbers = poly.terms().iter().filter_map(|(_, c)| number(c));
        let denominator = numbers.fold(BigInt::from(1), |common, c| common.lcm(c.denom()));
        let Some(scale) = field.rational(&denominator.into()).filter(|scale| *scale != Scalar::ONE) else { continue };
        let Some(inverse) = field.inverse(&scale)? else { continue };
        *poly = poly.scale(&scale, field)?;
        for f in &mut equations {
            let mut powers = BTreeMap::new();
            for exponent in f.coefficients_in(*var).into_keys() {
                powers.insert(exponent, field.pow(&inverse, exponent.into())?);
            }
            *f = Poly::from_terms(
                f.terms().iter().map(|(m, c)| (*m, field.mul(c, &powers[&m[*var]]))).collect(),
                field,
            )?;
        }
    }
    Ok(Simpler { coordinates, equations })
}
