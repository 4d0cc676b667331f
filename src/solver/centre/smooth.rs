//! A smooth strict transform as a coordinate.
//!
//! Once the generator is a monomial times a smooth hypersurface that crosses the boundary normally, every later centre lies in
//! that hypersurface or in the boundary. One change then serves the whole subtree, where the equation of each centre in turn would
//! need ever longer polynomials.

use super::best_pivot;
use crate::algebra::{Monomial, Poly, Ratio, Var};
use crate::certificate::{Strand, WeakOrder};
use crate::solver::invariant::{Locus, has_no_leading_generator};
use crate::solver::series::{Jet, Ring, VarSet};

/// Up to this many terms a strict transform is written whole.
const SHORT: usize = 16;

/// No exponent of what is left out is higher, so that their sum fits.
const LONGEST: u32 = 1 << 24;

/// A new coordinate that is the strict transform, but for terms that no later blowup reaches.
pub struct Contact {
    pub pivot: Var,
    /// The centre in the new coordinates.
    pub centre: VarSet,
    pub poly: Poly,
    /// A monomial that divides what is left out.
    pub negligible: Option<Monomial>,
}

/// The coordinate that vanishes on the centre with its divisors, if the strict transform is smooth and is no coordinate yet.
pub fn contact(
    generators: &[(Jet, u32)],
    strand: &Strand,
    locus: &Locus,
    boundary: VarSet,
    ring: Ring,
) -> Option<Contact> {
    let ([(f, level)], Strand::New(units)) = (generators, strand) else { return None };
    let (first, codimension) = (&units[0], locus.divisors.len() + locus.leading.len());
    let plain = locus.leading.iter().filter(|h| h.jet.dominant_term().is_some() && boundary.contains(h.pivot));
    let divisors = locus.divisors.union(plain.map(|h| h.pivot).collect());
    if divisors.len() + 1 != codimension || codimension == ring.dimension {
        return None;
    }
    let is_smooth = first.weak_order == WeakOrder::Finite(Ratio::new(1, (*level).into())) && first.aged == 0;
    if !is_smooth || !has_no_leading_generator(first, ring.dimension) {
        return None;
    }
    let (monomial, strict) = f.split_monomial_outside(VarSet::first(ring.dimension).minus(boundary));
    // The last fibres are searched to the order of the level.
    let margin = (level + 1).saturating_mul(ring.degrees / 4);
    // Each blowup of a divisor in the hypersurface takes a − 1 off its exponent, and one off that of the terms left out.
    let unreached = (*level > 1).then(|| {
        Monomial::new(
            monomial
                .exponents()
                .map(|n| if n == 0 { 0 } else { (n / (level - 1)).saturating_add(margin).min(LONGEST) }),
        )
    });
    let negligible = unreached.filter(|_| !strict.is_exact() || strict.len() > SHORT);
    let is_negligible = |m: &Monomial| negligible.is_some_and(|negligible| negligible.divides(m));
    if strict.error().is_some_and(|error| !is_negligible(&error.factor)) {
        return None;
    }
    let jet = Jet::from(strict.poly().filter(|m| !is_negligible(m)));
    let pivot = best_pivot(&jet, boundary)?;
    let moves = jet.poly().support().any(|m| m[pivot] == 0);
    moves.then(|| Contact { pivot, centre: divisors.with(pivot), poly: jet.poly().clone(), negligible })
}
