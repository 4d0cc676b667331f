//! The game on a Newton polyhedron, which predicts the blowups of coordinate subspaces if no coefficients cancel.

use super::polyhedron::{self, minimal, order_along, variables};
use crate::algebra::Monomial;
use crate::certificate::Goal;
use crate::solver::series::VarSet;

/// The blowups that are tried after each centre, in up to four variables. Above that a fibre has too many strata.
const LOOKAHEAD: u32 = 1;

/// What stays the same throughout a play.
#[derive(Clone, Copy)]
pub struct Rules {
    pub goal: Goal,
    /// The common level to which the exponents of all generators are scaled.
    pub level: u32,
    /// Whether a monomial times a smooth factor is an endgame.
    pub has_endgames: bool,
}

/// A point as the game sees it.
#[derive(Clone)]
pub struct Board {
    pub rules: Rules,
    /// The minimal monomials of the equations, in increasing order.
    pub corners: Vec<Monomial>,
    pub divisors: VarSet,
}

impl Board {
    /// The greatest monomial in the divisors that divides all corners.
    fn divisor_factor(&self) -> Monomial {
        let common = self.corners.iter().fold(self.corners[0], |common, m| common.gcd(m));
        Monomial::new(std::array::from_fn(|var| if self.divisors.contains(var) { common[var] } else { 0 }))
    }

    /// Whether the first corners are `factor` times 1 or a coordinate that is no divisor.
    fn is_transversal(&self, factor: &Monomial) -> bool {
        let mut low = self.corners.iter().take_while(|m| m.degree() <= factor.degree() + 1);
        low.any(|m| self.divisors.degree_of(m) == factor.degree())
    }

    /// Whether the play needs no further centre.
    pub fn is_won(&self) -> bool {
        let order = self.corners[0].degree();
        match self.rules.goal {
            Goal::Smooth => order < 2,
            Goal::Embedded => self.is_transversal(&Monomial::ONE),
            _ => order < self.rules.level || self.is_endgame(),
        }
    }

    pub fn is_endgame(&self) -> bool {
        let is_power = matches!(&self.corners[..], [only] if self.divisors.erase_from(only).variables().count() == 1);
        self.rules.has_endgames && (is_power || self.is_transversal(&self.divisor_factor()))
    }

    /// How far the goal seems to be.
    pub fn size(&self) -> f64 {
        let sum: f64 = self.corners.iter().map(|m| f64::from(m.degree())).sum();
        if self.rules.goal.has_strict_transform() {
            return sum;
        }
        // A monomial in the divisors is soon blown away.
        let factor = f64::from(self.divisor_factor().degree());
        let count: f64 = self.corners.iter().map(|_| 1.).sum();
        (sum - factor * (count - 0.25)) / f64::from(self.rules.level)
    }

    /// The board at a general point of the subspace on which just the coordinates `moved` are not zero.
    pub fn along(&self, moved: VarSet) -> Self {
        let corners = polyhedron::vertices(self.corners.iter().map(|m| moved.erase_from(m)).collect());
        Self { corners, divisors: self.divisors.minus(moved), ..*self }
    }

    /// The centres that the rules allow, each with the power of the new divisor that it takes off.
    fn centres(&self) -> impl Iterator<Item = (VarSet, u32)> {
        subsets(variables(&self.corners)).filter_map(|centre| {
            let order = order_along(&self.corners, centre);
            if !self.rules.goal.has_strict_transform() {
                return (order >= self.rules.level).then_some((centre, self.rules.level));
            }
            let is_in_divisor = centre.meets(self.divisors);
            let is_allowed =
                if centre.len() == 1 { order == 1 && is_in_divisor } else { order > u32::from(!is_in_divisor) };
            is_allowed.then_some((centre, order))
        })
    }

    /// The boards that are not won on the fibre, one for each set of its homogeneous coordinates that are not zero.
    fn children(&self, centre: VarSet, order: u32) -> impl Iterator<Item = Self> {
        subsets(centre).filter_map(move |nonzero| {
            let chart = nonzero.iter().next()?;
            let image = |m: &Monomial| nonzero.erase_from(m).with(chart, centre.degree_of(m) - order);
            if self.corners.iter().any(|m| image(m).degree() == 0) {
                return None;
            }
            let (corners, divisors) = (self.corners.iter().map(image).collect(), self.divisors.minus(nonzero));
            let mut child = Self { corners: minimal(corners), divisors: divisors.with(chart), ..*self };
            if !self.rules.goal.has_strict_transform() {
                let least = order_along(&child.corners, VarSet::EMPTY.with(chart));
                let run = least - least % self.rules.level;
                child.corners.iter_mut().for_each(|m| *m = m.with(chart, m[chart] - run));
            }
            (!child.is_won()).then_some(child)
        })
    }

    /// What remains after blowing up `centre` and `depth` further centres, the best ones. It may stop counting at `bound`.
    fn cost(&self, (centre, order): (VarSet, u32), depth: u32, bound: f64) -> f64 {
        let mut cost = 0.;
        for child in self.children(centre, order) {
            cost += match depth.checked_sub(1) {
                None => child.size().powi(2),
                Some(depth) => 1. + child.best(|_| true, depth, bound - cost).1,
            };
            if cost >= bound {
                break;
            }
        }
        cost
    }

    fn best(&self, is_fit: impl Fn((VarSet, u32)) -> bool, depth: u32, bound: f64) -> (Option<VarSet>, f64) {
        self.centres().filter(|&centre| is_fit(centre)).fold((None, bound), |(best, least), centre| {
            let cost = self.cost(centre, depth, least);
            if cost < least { (Some(centre.0), cost) } else { (best, least) }
        })
    }

    /// The centre that promises the smallest tree. With a strict transform it lies over the singular locus if any does: the
    /// transform is singular along it, or it lies in one of the divisors `born` of a blowup.
    pub fn centre(&self, born: VarSet) -> Option<VarSet> {
        let depth = if variables(&self.corners).len() > 4 { 0 } else { LOOKAHEAD };
        let is_over_singular_locus = |(centre, order): (VarSet, u32)| order > 1 || centre.meets(born);
        let first =
            self.rules.goal.has_strict_transform().then(|| self.best(is_over_singular_locus, depth, f64::MAX).0);
        first.flatten().or_else(|| self.best(|_| true, depth, f64::MAX).0)
    }
}

/// The subsets of `set` but the empty one. Each comes before those that contain it.
pub fn subsets(set: VarSet) -> impl Iterator<Item = VarSet> {
    let subset =
        move |mask: u32| set.iter().zip(0..).filter(|(_, bit)| mask >> bit & 1 == 1).map(|(var, _)| var).collect();
    (1..1 << set.len()).map(subset)
}
