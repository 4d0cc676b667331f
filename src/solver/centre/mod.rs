//! Exact changes of coordinates that make a centre a coordinate subspace.
//!
//! The invariant gives the centre by series. It is algebraic, so polynomials cut it out too, and the certificate needs those.

mod relation;
mod smooth;

pub use smooth::contact;

use super::factor::{self, KnownRoots, power_root};
use super::invariant::Locus;
use super::series::{Bound, Jet, Leading, Ring, Substitution, VarSet, normal_form, reduce};
use super::stop::{Attempt, Stop};
use crate::algebra::{Monomial, Poly, Scalar, Var};
use std::cmp::Reverse;

/// A centre as coordinates, with the changes that lead to them.
pub struct Straightened {
    pub changes: Vec<(Var, Poly)>,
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
    /// Straightens the subvariety on which `zero` and `equations` vanish.
    pub fn straighten(mut self, mut zero: VarSet, mut equations: Vec<Jet>) -> Attempt<Straightened> {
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
            let (var, poly) = self.next_coordinate(&system, zero)?;
            let poly = (self.as_written)(&factor::normalised(&poly, self.ring.field)?)?;
            zero = zero.with(var);
            if system.len() > 1 {
                let change = Substitution::new(vec![(var, poly.clone())], self.ring)?;
                let apply = |jet: &Jet| change.apply(jet, self.ring.generous());
                equations = system.iter().map(|h| apply(&h.jet)).collect::<Attempt<_>>()?;
                self.generators = self.generators.iter().map(apply).collect::<Attempt<_>>()?;
                let moved =
                    self.candidates.iter().map(|poly| apply(&poly.clone().into())).collect::<Attempt<Vec<_>>>()?;
                self.candidates = moved.iter().filter(|jet| jet.is_exact()).map(|jet| jet.poly().clone()).collect();
            } else {
                equations.clear();
            }
            changes.push((var, poly));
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

    /// A polynomial of order 1 that vanishes on the centre, with the coordinate that it replaces. One with a rational inverse is
    /// preferred, because it keeps everything below exact.
    fn next_coordinate(&self, system: &[Leading], zero: VarSet) -> Attempt<(Var, Poly)> {
        let ring = self.ring;
        let is_rational = |(var, poly): &(Var, Poly)| poly.degree_bound_in(*var) == 1;
        let exact = || system.iter().filter(|h| h.jet.is_exact());
        if let Some(h) = exact().filter(|h| h.jet.poly().degree_bound_in(h.pivot) == 1).min_by_key(|h| h.jet.len()) {
            return Ok((h.pivot, factor::primitive_part(h.jet.poly(), h.pivot, ring.field)?));
        }
        let mut found = self.factor_of_generators(system, zero)?;
        if let Some(equation) = &found {
            if is_rational(equation) {
                return Ok(equation.clone());
            }
            if let Some(factor) = self.rational_factor(&equation.1, system, zero)? {
                return Ok(factor);
            }
        }
        for candidate in &self.candidates {
            if found.is_none() {
                found = self.cuts(Jet::from(candidate.clone()).restricted(zero).poly().clone(), system, zero)?;
            }
        }
        if found.is_none() {
            let relation = relation::find(system, zero, exact().next().is_some(), ring)?;
            found = relation.and_then(|poly| Some((self.pivot(&poly.clone().into(), zero)?, poly)));
        }
        let found = found.or_else(|| exact().min_by_key(|h| h.jet.len()).map(|h| (h.pivot, h.jet.poly().clone())));
        let found = found.ok_or(Stop::Imprecise("a polynomial equation of the centre"))?;
        Ok(if is_rational(&found) { found } else { self.whole_transform(system, zero)?.unwrap_or(found) })
    }

    /// An equation `poly` of the centre without its unit factors, if that leaves it linear in a coordinate.
    fn rational_factor(&self, poly: &Poly, system: &[Leading], zero: VarSet) -> Attempt<Option<(Var, Poly)>> {
        let ([h], ring) = (system, self.ring) else { return Ok(None) };
        // Series over a field of rational functions cost more than the unit does.
        if ring.field.has_parameter() {
            return Ok(None);
        }
        // The division is the proof, so the known terms of the graph are worth trying however few they are.
        let graph = normal_form(&Jet::variable(h.pivot), system, ring)?;
        let polynomial = Poly::variable(h.pivot).sub(graph.poly(), ring.field);
        if factor::divide_exactly(poly, &polynomial, ring.field)?.is_some() {
            return Ok(Some((h.pivot, polynomial)));
        }
        let Some(relation) = relation::find(system, zero, true, ring)? else { return Ok(None) };
        Ok(factor::divide_exactly(poly, &relation, ring.field)?.map(|_| (h.pivot, relation)))
    }

    /// Whether `poly` has order 1 and seems to vanish on the centre; then the coordinate that it may replace.
    fn cuts(&self, poly: Poly, system: &[Leading], zero: VarSet) -> Attempt<Option<(Var, Poly)>> {
        let jet = Jet::from(poly);
        let Some(pivot) = self.pivot(&jet, zero) else { return Ok(None) };
        Ok(reduce(&jet.restricted(zero), system, self.ring)?.is_blank().then(|| (pivot, jet.poly().clone())))
    }

    /// A generator's strict transform, if it is smooth and contains the centre. As a coordinate it stays exact.
    fn whole_transform(&self, system: &[Leading], zero: VarSet) -> Attempt<Option<(Var, Poly)>> {
        let mut strict = self.generators.iter().filter(|f| f.is_exact()).map(|f| f.split_monomial().1.poly().clone());
        strict.find_map(|poly| self.cuts(poly, system, zero).transpose()).transpose()
    }

    /// Where the centre is a hypersurface in the subspace `zero`, its equation as a factor of exact polynomials.
    fn factor_of_generators(&self, system: &[Leading], zero: VarSet) -> Attempt<Option<(Var, Poly)>> {
        let ([h], field) = (system, self.ring.field) else { return Ok(None) };
        let mut multiples: Vec<Poly> = Vec::from_iter(h.jet.is_exact().then(|| h.jet.poly().clone()));
        for f in &self.generators {
            let strict = f.split_monomial().1.restricted(zero).split_monomial().1;
            if strict.is_exact() && !strict.is_blank() && reduce(&strict, system, self.ring)?.is_blank() {
                multiples.push(strict.poly().clone());
            }
        }
        let mut common = factor::common_divisor(multiples, field)?;
        // The factors of each multiplicity are tried in turn, with those of every higher one.
        while common.order_bound() > Some(0) {
            let radical =
                if common.order_bound() == Some(1) { common.clone() } else { factor::radical(&common, field)? };
            let repeated = factor::divide_exactly(&common, &radical, field)?.unwrap_or_else(Poly::one);
            let simple = factor::divide_exactly(&radical, &factor::gcd(&radical, &repeated, field)?, field)?;
            if let Some((pivot, poly)) = simple.map(|poly| self.cuts(poly, system, zero)).transpose()?.flatten() {
                return Ok(Some((pivot, factor::primitive_part(&poly, pivot, field)?)));
            }
            common = repeated;
        }
        Ok(None)
    }
}
