//! Exact changes of coordinates that make a centre a coordinate subspace.
//!
//! The invariant gives the centre by series. It is algebraic, so polynomials cut it out too, and the certificate needs those.

mod along;
mod choice;
mod deflation;
mod guess;
pub mod linear;
mod relation;
mod smooth;

pub use smooth::contact;

use super::factor::{self, KnownRoots, power_root};
use super::invariant::Locus;
use super::series::{Bound, Jet, Leading, Ring, Substitution, VarSet, reduce};
use super::stop::{Attempt, Stop};
use crate::algebra::{Monomial, Poly, Scalar, Var};
use choice::Choice;
use std::cmp::Reverse;

/// A change of several coordinates at once.
pub type Coordinates = Vec<(Var, Poly)>;

/// A centre as coordinates, with the changes that lead to them.
pub struct Straightened<Change = (Var, Poly)> {
    pub changes: Vec<Change>,
    pub centre: VarSet,
}

/// What is known at the point besides the centre.
pub struct Setting<'a> {
    pub boundary: VarSet,
    /// The problem's generators, which vanish on the centre.
    pub generators: Vec<Jet>,
    /// Polynomials that may vanish on the centre.
    pub candidates: Vec<Poly>,
    /// The multiple of a new coordinate that the certificate will hold.
    pub as_written: &'a dyn Fn(&Poly) -> Attempt<Poly>,
    pub ring: Ring<'a>,
}

/// Series of order 1 that cut out the centre together with its divisors, or else a scalar whose p-th root that takes.
pub fn equations(locus: &Locus, known: &KnownRoots, ring: Ring) -> Attempt<Result<Vec<Jet>, Scalar>> {
    if locus.divisors.len() + locus.leading.len() == ring.dimension {
        return Ok(Ok((0..ring.dimension).map(Jet::variable).collect()));
    }
    let mut equations = Vec::new();
    for h in &locus.leading {
        let jet = h.jet.restricted(locus.divisors).without_unit(ring)?;
        if h.level == 1 {
            equations.push(jet);
            continue;
        }
        // The generator is a unit times the q-th power of an equation, and so is the sum of its terms that are q-th powers.
        let q = h.level;
        let powers = jet.poly().filter(|m| m.exponents().iter().all(|e| e % q == 0));
        let mut root = power_root(&factor::normalised(&powers, ring.field)?, q, known, ring.field)?;
        if root.is_err() {
            root = power_root(&factor::primitive_part(&powers, h.pivot, ring.field)?, q, known, ring.field)?;
        }
        let error = jet.error().map(|Bound { factor, vars, depth }| {
            let root = Monomial::new(factor.exponents().map(|e| e.div_ceil(q)));
            Bound::new(root, vars, (vars.degree_of(&factor) + depth).div_ceil(q).saturating_sub(vars.degree_of(&root)))
        });
        match root {
            Ok(root) => equations.push(Jet::new(root, error)),
            Err(scalar) => return Ok(Err(scalar)),
        }
    }
    Ok(Ok(equations))
}

/// The coordinate outside `avoided` that `jet` had best replace.
fn best_pivot(jet: &Jet, avoided: VarSet) -> Option<Var> {
    let free = Leading::pivots(jet, 1).filter(|(var, _)| !avoided.contains(*var));
    free.min_by_key(|(var, c)| (Leading::difficulty(jet, 1, *var), c.height(), Reverse(*var))).map(|(var, _)| var)
}

impl Setting<'_> {
    /// Straightens the subvariety on which `zero` and `equations` vanish, one coordinate after another.
    pub fn straighten(self, zero: VarSet, equations: Vec<Jet>) -> Attempt<Straightened> {
        let Straightened { changes, centre } = self.straighten_by(1, zero, equations)?;
        Ok(Straightened { changes: changes.concat(), centre })
    }

    /// The same by changes of up to `most` coordinates each.
    pub fn straighten_by(
        mut self,
        most: usize,
        mut zero: VarSet,
        mut equations: Vec<Jet>,
    ) -> Attempt<Straightened<Coordinates>> {
        let mut changes = Vec::new();
        loop {
            let system = self.triangulate(&mut zero, &equations)?;
            if system.iter().any(|h| !h.jet.is_exact()) {
                self.ring.guess();
            }
            let pivots: VarSet = system.iter().map(|h| h.pivot).collect();
            if system.iter().all(|h| h.jet.restricted(pivots).is_blank()) {
                return Ok(Straightened { changes, centre: zero.union(pivots) });
            }
            let mut coordinates = Choice { setting: &self, system: &system, zero }.coordinates()?;
            coordinates.truncate(most);
            zero = zero.union(coordinates.iter().map(|(var, _)| *var).collect());
            if coordinates.len() < most {
                coordinates = self.completed(&coordinates)?.unwrap_or(coordinates);
            }
            for (_, poly) in &mut coordinates {
                *poly = (self.as_written)(&factor::normalised(poly, self.ring.field)?)?;
            }
            if system.len() > coordinates.len() {
                let change = Substitution::new(coordinates.clone(), self.ring)?;
                let apply = |jet: &Jet| change.apply(jet, self.ring.generous());
                equations = system.iter().map(|h| apply(&h.jet)).collect::<Attempt<_>>()?;
                self.generators = self.generators.iter().map(apply).collect::<Attempt<_>>()?;
                let moved =
                    self.candidates.iter().map(|poly| apply(&poly.clone().into())).collect::<Attempt<Vec<_>>>()?;
                self.candidates = moved.iter().filter(|jet| jet.is_exact()).map(|jet| jet.poly().clone()).collect();
            } else {
                equations.clear();
            }
            coordinates.retain(|(var, poly)| *poly != Poly::variable(*var));
            changes.extend((!coordinates.is_empty()).then_some(coordinates));
        }
    }

    /// `coordinates` and one more, if they cut out a curve along which the one generator has a better coordinate than the old one.
    fn completed(&self, coordinates: &Coordinates) -> Attempt<Option<Coordinates>> {
        let left = VarSet::first(self.ring.dimension).minus(coordinates.iter().map(|(var, _)| *var).collect());
        match (&self.generators[..], Vec::from_iter(left.iter()).as_slice()) {
            ([f], &[var]) if f.is_exact() && coordinates.len() > 1 && !self.boundary.contains(var) => {
                along::completed(coordinates, var, f.poly(), self.ring)
            }
            _ => Ok(None),
        }
    }

    /// Independent equations, each free of the pivots before it, and none a pivot on the boundary. Coordinates that are
    /// found to vanish go to `zero` instead.
    fn triangulate(&self, zero: &mut VarSet, equations: &[Jet]) -> Attempt<Vec<Leading>> {
        let ring = self.ring;
        'again: loop {
            let mut pending: Vec<Jet> = equations.iter().map(|jet| jet.restricted(*zero)).collect();
            pending.sort_by_key(|jet| (!jet.is_exact(), jet.len()));
            let mut system = Vec::new();
            for jet in pending {
                let jet = reduce(&jet, &system, ring)?;
                if jet.form(1)?.is_identically_zero() {
                    continue;
                }
                let linear: VarSet = Leading::pivots(&jet, 1).map(|(var, _)| var).collect();
                // A divisor that is tangent to a transversal centre contains it.
                if jet.dominant_term().is_some() || linear.minus(self.boundary).is_empty() {
                    *zero = zero.union(linear);
                    continue 'again;
                }
                let pivot = self.pivot(&jet, *zero).ok_or(Stop::Imprecise("an equation of the centre"))?;
                system.push(Leading::new(jet, 1, pivot, ring)?);
            }
            return Ok(system);
        }
    }

    fn pivot(&self, jet: &Jet, zero: VarSet) -> Option<Var> {
        best_pivot(jet, self.boundary.union(zero))
    }
}
