//! The problem as it looks at a point: its equations, and where its goal is unmet.

use crate::algebra::{Monomial, Poly, Scalar, Var};
use crate::certificate::Goal;
use crate::solver::filtration::Young;
use crate::solver::invariant::Boundary;
use crate::solver::series::{Blowup, Jet, Ring, Step, Substitution, VarSet};
use crate::solver::stop::{Attempt, Stop};

/// The transform of the problem.
#[derive(Clone)]
pub struct Point {
    pub goal: Goal,
    pub boundary: Boundary,
    /// For the goal `order`, the generators with their levels. For the others, the strict transform at level 1.
    equations: Vec<(Jet, u32)>,
    /// With a strict transform, the monomial by which the generator differs from its strict transform.
    exceptional: Option<Monomial>,
    /// Factors of the strict transform that pass through the point, as far as they are known and stay polynomials.
    sheets: Vec<Poly>,
}

/// Exact equations give exact centres, so they may grow further than other series before they are cut.
fn room<'a>(jet: &Jet, ring: Ring<'a>) -> Ring<'a> {
    if jet.is_exact() { ring.generous() } else { ring }
}

impl Point {
    /// The problem at the origin of affine space.
    pub fn new(goal: Goal, generators: Vec<(Jet, u32)>, divisors: VarSet) -> Self {
        let births = std::array::from_fn(|var| divisors.contains(var).then_some(0));
        let exceptional = goal.has_strict_transform().then_some(Monomial::ONE);
        Self { goal, boundary: Boundary { year: 0, births }, equations: generators, exceptional, sheets: Vec::new() }
    }

    /// The same problem, whose strict transform has these `factors`.
    pub fn with_sheets(self, factors: impl IntoIterator<Item = Jet>) -> Self {
        let through = factors.into_iter().filter(|jet| jet.is_exact() && jet.poly().order_bound() > Some(0));
        let sheets: Vec<Poly> = through.map(|jet| jet.poly().clone()).collect();
        Self { sheets: if sheets.len() > 1 { sheets } else { Vec::new() }, ..self }
    }

    pub fn sheets(&self) -> &[Poly] {
        &self.sheets
    }

    fn mapped_sheets(&self, map: impl Fn(&Jet) -> Attempt<Jet>) -> Attempt<Vec<Jet>> {
        self.sheets.iter().map(|sheet| map(&sheet.clone().into())).collect()
    }

    /// The problem with other equations, and no sheets.
    fn with_equations(&self, equations: Vec<(Jet, u32)>) -> Self {
        Self { equations, sheets: Vec::new(), ..*self }
    }

    pub fn is_exact(&self) -> bool {
        self.equations.iter().all(|(jet, _)| jet.is_exact())
    }

    /// The generators of the filtration.
    pub fn generators(&self, ring: Ring) -> Attempt<Vec<(Jet, u32)>> {
        let Some(monomial) = &self.exceptional else { return Ok(self.equations.clone()) };
        self.equations.iter().map(|(jet, level)| Ok((jet.mul_term(monomial, &Scalar::ONE, ring)?, *level))).collect()
    }

    pub fn changed(self, change: &Substitution, ring: Ring) -> Attempt<Self> {
        self.mapped(|jet| change.apply(jet, room(jet, ring))?.without_unit(ring))
    }

    /// The generators with their levels, or the strict transform if the goal has one.
    pub fn equations(&self) -> &[(Jet, u32)] {
        &self.equations
    }

    /// The problem with the image of each equation.
    pub fn mapped(&self, map: impl Fn(&Jet) -> Attempt<Jet>) -> Attempt<Self> {
        let equations = self.equations.iter().map(|(jet, level)| Ok((map(jet)?, *level)));
        Ok(self.with_equations(equations.collect::<Attempt<_>>()?).with_sheets(self.mapped_sheets(&map)?))
    }

    /// The problem that starts with this strict transform and this boundary. Its centres are permissible here too.
    pub fn afresh(self) -> Self {
        Self { exceptional: self.exceptional.map(|_| Monomial::ONE), ..self }
    }

    /// The monomials of the equations.
    pub fn support(&self) -> impl Iterator<Item = &Monomial> {
        self.equations.iter().flat_map(|(jet, _)| jet.poly().support())
    }

    /// The problem at another point of affine space.
    pub fn translated(&self, to: &Blowup, ring: Ring) -> Attempt<Self> {
        self.mapped(|jet| to.apply(jet, ring)?.without_unit(ring))?.without_missed_divisors(to, ring)
    }

    /// The problem at a point of a blowup.
    pub fn transformed(&self, step: &Step, ring: Ring) -> Attempt<Self> {
        let strict = |jet: &Jet| {
            let image = step.pull(jet, ring.generous())?;
            Ok(image.split_monomial_outside(VarSet::first(ring.dimension).without(step.divisor)).1)
        };
        Ok(self.pulled_back(step, true, ring)?.with_sheets(self.mapped_sheets(strict)?))
    }

    /// The problem of the goal `order` after each divisor is blown up as often as its exponent in `counts` says.
    pub fn divided(&self, counts: &Monomial, boundary: Boundary) -> Attempt<Self> {
        let divide = |(jet, level): &(Jet, u32)| {
            Ok((jet.over(&Monomial::new(counts.exponents().map(|count| count * level)))?, *level))
        };
        Ok(Self { boundary, ..self.with_equations(self.equations.iter().map(divide).collect::<Attempt<_>>()?) })
    }

    /// The same, with the divisors taken in the order of the variables.
    pub fn after_run(&self, counts: &Monomial) -> Attempt<Self> {
        let mut boundary = self.boundary;
        for var in counts.variables() {
            boundary.year += counts[var];
            boundary.births[var] = Some(boundary.year);
        }
        self.divided(counts, boundary)
    }

    /// Uses that these divisors divide each generator, μ times for each unit of its level. A cut series may not show that.
    pub fn sharpen(&mut self, divisors: &[Young], ring: Ring) -> Attempt<()> {
        for (jet, level) in self.equations.iter_mut().filter(|_| self.exceptional.is_none()) {
            *jet = Young::sharpened(std::mem::take(jet), *level, divisors, ring)?.without_unit(ring)?;
        }
        Ok(())
    }

    /// Whether the equations are exact, and are the generators themselves.
    pub fn is_plain(&self) -> bool {
        self.exceptional.is_none() && self.is_exact()
    }

    /// The generator with its level, if the goal is `order` and there is just one.
    pub fn only_generator(&self) -> Option<(&Jet, u32)> {
        let [(jet, level)] = &self.equations[..] else { return None };
        self.exceptional.is_none().then_some((jet, *level))
    }

    /// The problem without the terms that play no part in where the goal is unmet on a fibre. For the goal `order`, these are
    /// those of twice the level and more.
    pub fn for_fibre(mut self) -> Self {
        for (jet, level) in self.equations.iter_mut().filter(|_| self.exceptional.is_none()) {
            let bound = level.saturating_mul(2);
            *jet =
                Jet::new(jet.poly().filter(|m| m.degree() < bound), jet.error().filter(|error| error.order() < bound));
        }
        self
    }

    /// The problem along the whole fibre in a chart, where what is a unit at the origin need not be one.
    pub fn in_chart(&self, step: &Step, ring: Ring) -> Attempt<Self> {
        self.pulled_back(step, false, ring)
    }

    fn pulled_back(&self, step: &Step, is_local: bool, ring: Ring) -> Attempt<Self> {
        let mut point = self.with_equations(Vec::new()).without_missed_divisors(&step.blowup, ring)?;
        let mut exponent = self.exceptional.map_or(0, |monomial| step.blowup.centre.degree_of(&monomial));
        for (jet, level) in &self.equations {
            let mut image = step.pull(jet, room(jet, ring))?;
            if is_local {
                image = image.without_unit(ring)?;
            }
            let order = if self.exceptional.is_some() {
                image.poly().order_along(&[step.divisor], ring.field)?
            } else {
                Some(*level)
            };
            let order = order.ok_or(Stop::Imprecise("the strict transform"))?;
            point.equations.push((image.over(&Monomial::power(step.divisor, order))?, *level));
            exponent += order;
        }
        point.boundary.year += 1;
        point.boundary.births[step.divisor] = Some(point.boundary.year);
        let exponent = exponent.checked_sub(1).ok_or(Stop::Imprecise("a permissible centre"))?;
        ring.field.budget().admit(exponent.into(), 0)?;
        point.exceptional = point.exceptional.map(|monomial| monomial.with(step.divisor, exponent));
        Ok(point)
    }

    fn without_missed_divisors(mut self, at: &Blowup, ring: Ring) -> Attempt<Self> {
        for (var, offset) in at.offsets {
            if self.boundary.births[*var].is_some() && !ring.field.is_zero(offset)? {
                self.boundary.births[*var] = None;
                self.exceptional = self.exceptional.map(|monomial| monomial.with(*var, 0));
            }
        }
        Ok(self)
    }

    /// Fails unless the known terms let `centre` be blown up.
    pub fn check_permissible(&self, centre: VarSet, ring: Ring) -> Attempt<()> {
        let inside = |(jet, level): &(Jet, u32)| jet.poly().support().all(|m| centre.degree_of(m) >= *level);
        if self.generators(ring)?.iter().all(inside) { Ok(()) } else { Err(Stop::Imprecise("a permissible centre")) }
    }

    /// Polynomials in the `free` coordinates that all vanish just where the goal is unmet, when the other coordinates are zero.
    /// `None` if it is plainly met at all those points.
    pub fn unmet(&self, free: VarSet, ring: Ring) -> Attempt<Option<Vec<Poly>>> {
        let fixed = VarSet::first(ring.dimension).minus(free);
        let mut conditions = Vec::new();
        for (jet, level) in &self.equations {
            let depth = level + u32::from(self.exceptional.is_some());
            // For `embedded`, the derivatives along the divisors do not count.
            let jet =
                if self.goal == Goal::Embedded { &jet.restricted(self.boundary.divisors().minus(free)) } else { jet };
            if jet.error().is_some_and(|error| error.order_along(fixed) < depth) {
                return Err(Stop::Imprecise("the singular points of a fibre"));
            }
            let low = jet.poly().filter(|m| fixed.degree_of(m) < depth);
            let mut pieces = vec![(low, depth)];
            for var in fixed.iter() {
                let split = |(piece, depth): (Poly, u32)| {
                    piece.coefficients_in(var).into_iter().map(move |(n, c)| (c, depth - n))
                };
                pieces = pieces.into_iter().flat_map(split).collect();
            }
            let is_unit =
                |(piece, _): &(Poly, u32)| matches!(piece.terms(), [(m, c)] if m.degree() == 0 && c.height() == 0);
            for var in free.iter().filter(|_| !pieces.iter().any(is_unit)).collect::<VarSet>().iter() {
                pieces = self.derivatives(pieces, var, ring)?;
            }
            if pieces.iter().any(is_unit) {
                return Ok(None);
            }
            conditions.extend(pieces.into_iter().map(|(piece, _)| piece));
        }
        Ok(Some(conditions))
    }

    /// Polynomials that must vanish to some order, with their derivatives in `var`.
    fn derivatives(&self, pieces: Vec<(Poly, u32)>, var: Var, ring: Ring) -> Attempt<Vec<(Poly, u32)>> {
        let logarithmic = self.goal == Goal::Embedded && self.boundary.births[var].is_some();
        let mut all = Vec::new();
        for (piece, depth) in pieces {
            for n in 1..depth.min(piece.degree_bound_in(var) + 1) {
                let operator = Monomial::power(var, n);
                let mut derivative = piece.hasse(&operator, ring.field)?;
                if logarithmic {
                    derivative = derivative.mul_term(&operator, &Scalar::ONE, ring.field)?;
                }
                all.extend((!derivative.is_identically_zero()).then_some((derivative, depth - n)));
            }
            all.push((piece, depth));
        }
        Ok(all)
    }

    pub fn goal_is_met(&self, ring: Ring) -> Attempt<bool> {
        let Some(conditions) = self.unmet(VarSet::EMPTY, ring)? else { return Ok(true) };
        Ok(!ring.field.all_zero(conditions.iter().flat_map(Poly::terms).map(|(_, c)| c))?)
    }
}
