//! Closing generators under Hasse derivatives, without those that the others generate (`spec/invariants.md`, "Pruning").

use crate::algebra::{MAX_VARIABLES, Monomial, Scalar, Var};
use crate::verifier::local::{Element, Ideal, Ring, Series, Variety, lowered, same};
use crate::verifier::stop::Checked;

/// The derivatives of an element in the `pivots` that have positive level, restricted to a subvariety. Those that are zero there
/// are left out.
pub fn taylor_coefficients(element: &Element, pivots: &[Var], variety: &Variety, ring: Ring) -> Checked<Vec<Element>> {
    let mut coefficients = Vec::from_iter(variety.restrict(element.clone())?);
    let is_constant = element.is_exact() && !pivots.iter().any(|&var| element.mentions(var));
    if element.level == 1 || is_constant {
        return Ok(coefficients);
    }
    let mut derivatives = vec![(element.expand(ring)?, element.level)];
    for &var in pivots {
        for index in 0..derivatives.len() {
            let (series, level) = derivatives[index].clone();
            let degree = if series.is_exact() { series.known().degree_bound_in(var) } else { level };
            for k in 1..=degree.min(level - 1) {
                let derivative = series.hasse(&Monomial::power(var, k), ring.field)?;
                derivatives.extend((!derivative.is_zero()).then_some((derivative, level - k)));
                ring.field.budget().charge(16)?;
                ring.field.budget().admit(0, derivatives.len())?;
            }
        }
    }
    for (series, level) in derivatives.into_iter().skip(1) {
        if let Some(derivative) = Element::new(series, level, ring.field)? {
            coefficients.extend(variety.restrict(derivative)?);
        }
    }
    Ok(coefficients)
}

/// An element whose monomial and level count in units of 1/L, with its class in Z/L.
#[derive(Clone)]
pub struct Fractional {
    pub element: Element,
    pub class: u32,
}

/// The monomials of a filtration. Terms that their products divide are redundant in every other element.
#[derive(Clone, Default)]
pub struct Monomials(Vec<Fractional>);

impl Monomials {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether a product of level at least `level` is found that divides `monomial`.
    pub fn generate(&self, monomial: &Monomial, level: u32) -> bool {
        // No product has more level for its degree than the first monomial.
        let is_possible =
            |degree: u32, level: u32| self.0.first().is_some_and(|best| reaches(&best.element, degree, level));
        is_possible(monomial.degree(), level)
            && self.0.iter().any(|Fractional { element: first, .. }| {
                let wanted = level.saturating_sub(first.level);
                is_possible(monomial.degree().saturating_sub(first.monomial.degree()), wanted)
                    && monomial.over(&first.monomial).is_some_and(|rest| self.greedily(rest, wanted))
            })
    }

    fn greedily(&self, mut monomial: Monomial, mut wanted: u32) -> bool {
        for Fractional { element, .. } in &self.0 {
            if wanted == 0 || !reaches(element, monomial.degree(), wanted) {
                break;
            }
            if element.monomial.divides(&monomial) {
                let times =
                    element.monomial.variables().map(|var| monomial[var] / element.monomial[var]).min().unwrap_or(0);
                monomial = lowered(&monomial, &Monomial::new(element.monomial.exponents().map(|e| e * times)));
                wanted = wanted.saturating_sub(element.level.saturating_mul(times));
            }
        }
        wanted == 0
    }

    /// Whether they generate every term of a product whose monomial counts in units of 1/`scale`.
    pub fn generate_all(&self, element: &Element, scale: u32) -> bool {
        const GENERATORS: usize = 16;
        if self.0.is_empty() {
            return false;
        }
        let mut hull = Ideal::new([Monomial::ONE]);
        let mut degree = u64::from(element.monomial.degree());
        for (factor, power) in &element.factors {
            let own = factor.hull();
            degree += own.generators().last().map_or(0, |m| u64::from(m.degree())) * u64::from(*power);
            if degree.saturating_mul(scale.into()) > u64::from(u32::MAX / 2) {
                return false;
            }
            hull = hull.product(&own.power(*power, GENERATORS)).coarsened(GENERATORS);
        }
        hull.generators().all(|m| self.generate(&scaled(&m, scale).times(&element.monomial), element.level))
    }

    /// Adds a monomial unless it is generated already, and says whether it did.
    pub fn insert(&mut self, monomial: Fractional) -> bool {
        let new = &monomial.element;
        if self.generate(&new.monomial, new.level) {
            return false;
        }
        self.0.retain(|old| !(new.monomial.divides(&old.element.monomial) && new.level >= old.element.level));
        // The most level for the least degree comes first.
        let cross = |a: &Element, b: &Element| u64::from(a.level) * u64::from(b.monomial.degree());
        let place = self.0.partition_point(|old| {
            (cross(&old.element, new), new.level) >= (cross(new, &old.element), old.element.level)
        });
        self.0.insert(place, monomial);
        true
    }

    /// The monomials that the others do not generate.
    pub fn into_generators(mut self) -> Vec<Fractional> {
        for index in (0..self.0.len()).rev() {
            let monomial = self.0.remove(index);
            if !self.generate(&monomial.element.monomial, monomial.element.level) {
                self.0.insert(index, monomial);
            }
        }
        self.0
    }
}

/// Whether `degree` is enough for `level`, at the rate of a monomial element.
fn reaches(rate: &Element, degree: u32, level: u32) -> bool {
    u64::from(degree) * u64::from(rate.level) >= u64::from(level) * u64::from(rate.monomial.degree())
}

pub fn scaled(monomial: &Monomial, scale: u32) -> Monomial {
    Monomial::new(monomial.exponents().map(|exponent| exponent * scale))
}

/// A series over a fractional monomial, at a fractional level. Both count in units of 1/L.
#[derive(Clone)]
pub struct Quotient {
    pub numerator: Element,
    pub denominator: Monomial,
    pub class: u32,
}

/// The saturation of a filtration in characteristic p, for the operators that are logarithmic along some divisors.
pub struct Saturation<'a> {
    ring: Ring<'a>,
    /// L.
    scale: u32,
    coordinates: &'a [Var],
    logarithmic: &'a [Var],
    monomials: Monomials,
    others: Vec<Quotient>,
}

impl<'a> Saturation<'a> {
    pub fn new(scale: u32, coordinates: &'a [Var], logarithmic: &'a [Var], ring: Ring<'a>) -> Self {
        Self { ring, scale, coordinates, logarithmic, monomials: Monomials::default(), others: Vec::new() }
    }

    /// Generators of the saturation of `quotients`: the monomials, and the others.
    pub fn of(mut self, mut quotients: Vec<Quotient>) -> Checked<(Monomials, Vec<Fractional>)> {
        // Monomials prune the most, and above all one whose order is its level: its derivatives end in powers of variables.
        quotients.sort_by_key(|Quotient { numerator, denominator, .. }| {
            let order = u64::from(numerator.order_bound());
            let is_tight =
                order * u64::from(self.scale) == u64::from(denominator.degree()) + u64::from(numerator.level);
            (!numerator.factors.is_empty(), !is_tight, order)
        });
        for quotient in quotients {
            let fractional = self.fractional(&quotient)?;
            if quotient.numerator.factors.is_empty() {
                self.add_monomial(fractional)?;
            } else if !self.monomials.generate_all(&fractional.element, self.scale) {
                self.add_derivatives(&quotient)?;
            }
        }
        let mut others: Vec<Fractional> = Vec::new();
        for quotient in std::mem::take(&mut self.others) {
            let series = quotient.numerator.expand(self.ring)?;
            let Some((_, quotient)) = self.keep(series, &quotient, true)? else { continue };
            let new = self.fractional(&quotient)?;
            self.ring.field.budget().charge(others.len())?;
            if !others.iter().any(|old| divides(&old.element, &new.element)) {
                others.retain(|old| !divides(&new.element, &old.element));
                others.push(new);
            }
        }
        Ok((self.monomials, others))
    }

    pub fn fractional(&self, quotient: &Quotient) -> Checked<Fractional> {
        let Quotient { numerator, denominator, class } = quotient;
        self.ring.field.budget().admit(u64::from(numerator.monomial.degree()) * u64::from(self.scale), 0)?;
        let monomial = lowered(&scaled(&numerator.monomial, self.scale), denominator);
        Ok(Fractional { element: Element { monomial, ..numerator.clone() }, class: *class })
    }

    /// Adds a monomial and its derivatives. A logarithmic derivative of it is a multiple at a lower level.
    fn add_monomial(&mut self, monomial: Fractional) -> Checked {
        let mut pending = vec![monomial];
        while let Some(Fractional { element, class }) = pending.pop() {
            self.ring.field.budget().charge(16)?;
            if !self.monomials.insert(Fractional { element: element.clone(), class }) {
                continue;
            }
            for var in element.monomial.variables().filter(|var| !self.logarithmic.contains(var)) {
                let exponent = element.monomial[var] / self.scale;
                for k in self
                    .prime_powers(element.level)
                    .filter(|&k| !self.ring.field.binomial(exponent, k).is_identically_zero())
                {
                    let monomial = element.monomial.with(var, (exponent - k) * self.scale);
                    pending.push(Fractional {
                        element: Element::monomial(monomial, element.level - k * self.scale),
                        class,
                    });
                }
            }
        }
        Ok(())
    }

    /// The degrees pᵉ of the derivatives that leave a positive level. By Lucas's theorem they generate the others.
    fn prime_powers(&self, level: u32) -> impl Iterator<Item = u32> + use<> {
        let (p, bound) = (self.ring.field.characteristic(), level.div_ceil(self.scale));
        std::iter::successors(Some(1u32), move |k| k.checked_mul(p)).take_while(move |k| (1..bound).contains(k))
    }

    /// Adds a quotient and its derivatives. The operators commute, so each product of them is taken in one order only.
    fn add_derivatives(&mut self, quotient: &Quotient) -> Checked {
        let (field, p) = (self.ring.field, self.ring.field.characteristic());
        // With each series, the last operator and how often it was applied: its p-th power adds nothing.
        let mut pending = vec![(quotient.numerator.expand(self.ring)?, quotient.clone(), (MAX_VARIABLES, 0), 0, true)];
        while let Some((series, quotient, last, repeats, is_given)) = pending.pop() {
            let Some((series, quotient)) = self.keep(series, &quotient, is_given)? else { continue };
            let level = quotient.numerator.level;
            for &var in self.coordinates {
                for k in self.prime_powers(level).filter(|&k| (var, k) < last || ((var, k) == last && repeats + 1 < p))
                {
                    let by = Monomial::power(var, k);
                    let mut derivative = series.hasse(&by, field)?;
                    if self.logarithmic.contains(&var) {
                        derivative = derivative.mul_term(&by, &Scalar::ONE, field)?;
                    }
                    let numerator = Element::monomial(Monomial::ONE, level - k * self.scale);
                    let repeats = if (var, k) == last { repeats + 1 } else { 1 };
                    pending.push((derivative, Quotient { numerator, ..quotient }, (var, k), repeats, false));
                }
            }
            self.others.push(quotient);
            field.budget().admit(0, self.others.len())?;
        }
        Ok(())
    }

    /// What the monomials leave of `series`, in the place of the numerator of `quotient`; `None` if that is zero or a monomial.
    /// `is_numerator` says that the series is that numerator, whose factors then stay shared if nothing is dropped.
    fn keep(&mut self, series: Series, quotient: &Quotient, is_numerator: bool) -> Checked<Option<(Series, Quotient)>> {
        let (field, level) = (self.ring.field, quotient.numerator.level);
        let degree = series.monomials().map(|m| m.degree()).max().unwrap_or(0);
        field.budget().admit(u64::from(degree) * u64::from(self.scale), 0)?;
        field.budget().charge(series.monomials().count() * (1 + self.monomials.0.len()))?;
        let rest =
            series.without(|m| self.monomials.generate(&lowered(&scaled(m, self.scale), &quotient.denominator), level));
        if is_numerator && rest == series {
            return Ok(Some((rest, quotient.clone())));
        }
        let Some(numerator) = Element::new(rest.clone(), level, field)? else { return Ok(None) };
        let quotient = Quotient { numerator, ..*quotient };
        if quotient.numerator.factors.is_empty() {
            self.add_monomial(self.fractional(&quotient)?)?;
            return Ok(None);
        }
        Ok(Some((rest, quotient)))
    }
}

/// Whether `b` is a multiple of `a`, at no higher level.
pub fn divides(a: &Element, b: &Element) -> bool {
    a.level >= b.level
        && a.monomial.divides(&b.monomial)
        && a.factors.iter().all(|(f, m)| b.factors.iter().any(|(g, n)| m <= n && same(f, g)))
}

/// Generators of the saturation of `elements`, which are functions of `coordinates`.
pub fn saturate(elements: Vec<Element>, coordinates: &[Var], ring: Ring) -> Checked<Vec<Element>> {
    let quotients = elements.into_iter().map(|numerator| Quotient { numerator, denominator: Monomial::ONE, class: 0 });
    let (monomials, others) = Saturation::new(1, coordinates, &[], ring).of(quotients.collect())?;
    Ok(monomials.into_generators().into_iter().chain(others).map(|fractional| fractional.element).collect())
}
