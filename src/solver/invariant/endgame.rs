//! The algorithm on a monomial, where its exponents decide every step (`spec/invariants.md`, "Endgames").
//!
//! Nearly all nodes of a large tree lie in endgames. They need no series and no field, so they are counted before they are made.

use super::{Boundary, Run, Woven, count, has_no_leading_generator};
use crate::algebra::{MAX_VARIABLES, Monomial, Ratio, Var};
use crate::certificate::{Invariant, NewUnit, Sigma, Strand, Tail, WeakOrder, Year};
use crate::solver::filtration::{Young, leading_powers};
use crate::solver::series::{Jet, Ring, VarSet};
use std::cmp::Reverse;

/// A singular point of an endgame.
#[derive(Clone, PartialEq, Eq)]
pub struct Endgame {
    monomial: Monomial,
    level: u32,
    boundary: Boundary,
    dimension: usize,
    characteristic: u32,
    /// The stages, once the degree is the level. Before that the exponents tell them.
    stages: Vec<Stage>,
}

/// A stage whose weak order is ∞.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Stage {
    /// For each coordinate, the power of it that is a leading generator; 0 if none is.
    powers: Monomial,
    born: Year,
    aged: VarSet,
}

impl Endgame {
    fn new(monomial: Monomial, level: u32, boundary: Boundary, ring: Ring) -> Option<Self> {
        let (dimension, characteristic) = (ring.dimension, ring.field.characteristic());
        let endgame = Self { monomial, level, boundary, dimension, characteristic, stages: Vec::new() };
        (monomial.degree() > level && endgame.free().len() <= 1 && endgame.residual() < level).then_some(endgame)
    }

    /// The endgame at a child of a point with the value `before`, if the one generator shows it without a weave: it is a monomial
    /// in the divisors, and these are all young in a stage 0 that lives on.
    pub fn after(before: &Invariant, (jet, level): (&Jet, u32), boundary: Boundary, ring: Ring) -> Option<Self> {
        let first = first_unit(before).filter(|unit| unit.aged == 0 && has_no_leading_generator(unit, ring.dimension));
        Self::new(first.and(jet.as_monomial())?, level, boundary, ring).filter(|endgame| endgame.free().is_empty())
    }

    /// The endgame at a point where the problem has this one generator, if one starts there. The generator is its monomial as it
    /// stands, or in some other coordinates, if the weak order is that of a smooth factor or a unit.
    pub fn at(woven: &Woven, (jet, level): (&Jet, u32), boundary: Boundary, ring: Ring) -> Option<Self> {
        let first = first_unit(&woven.invariant).filter(|_| woven.invariant.tail.is_some())?;
        let exponent = |mu: Ratio| u32::try_from((mu * i128::from(level)).to_integer()).ok();
        let monomial = jet.as_monomial().or_else(|| {
            let WeakOrder::Finite(weak_order) = first.weak_order else { return None };
            let residual = exponent(weak_order).filter(|&residual| residual <= 1)?;
            let free = VarSet::first(ring.dimension).minus(boundary.divisors()).iter().next_back();
            let start = free.map_or(Monomial::ONE, |var| Monomial::power(var, residual));
            woven.history.young().iter().try_fold(start, |m, divisor| Some(m.with(divisor.var, exponent(divisor.mu)?)))
        });
        Self::new(monomial?, level, boundary, ring).filter(|endgame| endgame.invariant() == woven.invariant)
    }

    /// Whether a child of a point with the value `before` is likely to be an endgame: beyond the divisors, the generator is smooth.
    pub fn is_near(before: &Invariant, level: u32, ring: Ring) -> bool {
        let smooth = WeakOrder::Finite(Ratio::new(1, level.into()));
        first_unit(before)
            .is_some_and(|unit| unit.weak_order == smooth && has_no_leading_generator(unit, ring.dimension))
    }

    pub fn has_factor(&self, var: Var) -> bool {
        self.monomial[var] > 0
    }

    /// The coordinates of the monomial that are no divisors.
    fn free(&self) -> VarSet {
        self.monomial.variables().filter(|&var| self.boundary.births[var].is_none()).collect()
    }

    /// Their degree.
    fn residual(&self) -> u32 {
        self.free().degree_of(&self.monomial)
    }

    /// The divisors that Γ takes in the last stage.
    fn gamma(&self) -> VarSet {
        let (mut taken, needed) = (VarSet::EMPTY, self.level - self.residual());
        let mut vars: [Var; MAX_VARIABLES] = std::array::from_fn(|var| var);
        vars.sort_unstable_by_key(|&var| Reverse(self.boundary.births[var].map(|year| (self.monomial[var], year))));
        for var in vars {
            if taken.degree_of(&self.monomial) < needed {
                taken = taken.with(var);
            }
        }
        taken
    }

    pub fn centre(&self) -> VarSet {
        match self.stages.last() {
            Some(last) => last.powers.variables().collect(),
            None => self.gamma().union(self.free()),
        }
    }

    /// Whether this is a step that a run can stand for.
    fn is_in_run(&self) -> bool {
        let (centre, degree) = (self.centre(), self.monomial.degree());
        self.stages.is_empty() && centre.len() == 1 && degree >= 2 * self.level
    }

    /// μ of a divisor in the last stage.
    fn mu(&self, divisors: VarSet) -> Ratio {
        Ratio::new(divisors.degree_of(&self.monomial).into(), (self.level - self.residual()).into())
    }

    fn young(&self) -> impl Iterator<Item = Young> {
        self.boundary.divisors().iter().map(|var| Young { var, mu: self.mu(VarSet::EMPTY.with(var)) })
    }

    fn sigma(&self, powers: &Monomial) -> Sigma {
        let highest = powers.exponents().iter().copied().max().unwrap_or(0).max(1);
        let levels = std::iter::successors(Some(1u32), |level| level.checked_mul(self.characteristic));
        let entry = |level: u32| {
            count(VarSet::first(self.dimension).minus(powers.variables().filter(|&var| powers[var] <= level).collect()))
        };
        Sigma::new(levels.take_while(|level| (1..=highest).contains(level)).map(entry).collect())
    }

    fn strand(&self) -> Strand {
        let unit = |powers: &Monomial, weak_order, aged| NewUnit { sigma: self.sigma(powers), weak_order, aged };
        if !self.stages.is_empty() {
            let units = self.stages.iter().map(|stage| unit(&stage.powers, WeakOrder::Infinite, count(stage.aged)));
            return Strand::New(units.collect());
        }
        let first = unit(&Monomial::ONE, WeakOrder::Finite(Ratio::new(self.residual().into(), self.level.into())), 0);
        let second = self.free().iter().map(|var| unit(&Monomial::power(var, 1), WeakOrder::Finite(Ratio::ZERO), 0));
        Strand::New(std::iter::once(first).chain(second).collect())
    }

    fn tail(&self) -> Tail {
        match (self.free().len(), self.dimension) {
            (1, 2) => Tail::Mu(self.mu(self.boundary.divisors())),
            (1, 3) => {
                let mut entries = vec![Ratio::ZERO; 2];
                entries.extend(self.young().map(|divisor| divisor.mu));
                entries.sort_unstable();
                Tail::Mon(entries)
            }
            _ => {
                let divisors = self.gamma();
                let mut years: Vec<Year> = divisors.iter().map(|var| self.boundary.year_of(var)).collect();
                years.sort_unstable();
                Tail::Gamma { sum: self.mu(divisors), years }
            }
        }
    }

    pub fn invariant(&self) -> Invariant {
        Invariant { strand: self.strand(), tail: self.stages.is_empty().then(|| self.tail()) }
    }

    /// Passes to the end of the run that starts here, if one does. Returns it, with how often it blows up each divisor.
    pub fn skip_run(&mut self) -> Option<(Run, Monomial)> {
        let (mut whole, mut total): (Option<Run>, _) = (None, Monomial::ONE);
        while self.is_in_run() {
            let step = Run::step(&self.strand(), &self.young().collect::<Vec<_>>(), &self.boundary)?;
            let run = step.clone().longest(Year::MAX).unwrap_or(step);
            let (_, boundary, counts) = run.end(self.boundary);
            self.monomial = Monomial::new(std::array::from_fn(|var| self.monomial[var] - counts[var] * self.level));
            (self.boundary, total) = (boundary, total.times(&counts));
            whole = Some(whole.map_or_else(|| run.clone(), |earlier| earlier.then(&run)));
            if self.monomial.degree() == self.level {
                self.weave(&[]);
            }
        }
        whole.map(|run| (run, total))
    }

    /// The monomial at the points of the fibre in `chart` where just the coordinates `moved` are not zero, if they are singular.
    pub fn transform(&self, centre: VarSet, chart: Var, moved: VarSet) -> Option<Monomial> {
        let monomial = moved.erase_from(&self.monomial).with(chart, centre.degree_of(&self.monomial) - self.level);
        (monomial.degree() >= self.level).then_some(monomial)
    }

    /// The endgame at those points.
    pub fn child(&self, centre: VarSet, chart: Var, moved: VarSet) -> Option<Self> {
        let (monomial, mut boundary) = (self.transform(centre, chart, moved)?, self.boundary);
        moved.iter().for_each(|var| boundary.births[var] = None);
        boundary.year += 1;
        boundary.births[chart] = Some(boundary.year);
        let mut child = Self { monomial, boundary, stages: Vec::new(), ..*self };
        if monomial.degree() == self.level {
            child.weave(&self.stages);
        }
        Some(child)
    }

    /// Finds the stages where the degree is the level. Each adds the aged divisors of the one before to its leading generators.
    fn weave(&mut self, mut last_year: &[Stage]) {
        let (mut powers, mut divisors) =
            (leading_powers(&self.monomial, self.characteristic), self.boundary.divisors());
        loop {
            let last = last_year.first();
            let born = last.map_or(self.boundary.year, |last| last.born);
            let young = self.boundary.born_after(born, divisors);
            let aged = divisors.minus(young);
            self.stages.push(Stage { powers, born, aged });
            if aged.is_empty() {
                return;
            }
            last_year = if last.is_some_and(|last| last.aged == aged) { &last_year[1..] } else { &[] };
            (powers, divisors) = (aged.iter().fold(powers, |powers, var| powers.with(var, 1)), young);
        }
    }
}

fn first_unit(value: &Invariant) -> Option<&NewUnit> {
    let Strand::New(units) = &value.strand else { return None };
    units.first()
}
