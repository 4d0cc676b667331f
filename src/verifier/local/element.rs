//! Elements of a filtration, kept as formal products and up to units, and their transforms.

use super::{Ring, Series};
use crate::algebra::{Field, MAX_VARIABLES, Monomial, Poly, Scalar, Var};
use crate::verifier::stop::{Checked, Stop};

/// A monomial times powers of series, up to a unit, with a level. No factor is known to be zero, a unit or a multiple of a
/// variable.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Element {
    pub level: u32,
    pub monomial: Monomial,
    pub factors: Vec<(Series, u32)>,
}

/// The way from a point to one of the fibre over it.
pub struct Blowup<'a> {
    pub centre: &'a [Var],
    pub chart: Var,
    /// The coordinates of the new point.
    pub point: &'a [Scalar; MAX_VARIABLES],
}

impl Blowup<'_> {
    /// The pullback of a monomial to the origin of the chart.
    pub fn pull_back(&self, monomial: &Monomial) -> Monomial {
        monomial.with(self.chart, monomial.degree_in(self.centre))
    }

    /// `monomial` without the coordinates that are units at the new point.
    pub fn without_units(&self, mut monomial: Monomial, field: &Field) -> Checked<Monomial> {
        for &var in self.centre {
            if monomial[var] > 0 && !field.is_zero(&self.point[var])? {
                monomial = monomial.with(var, 0);
            }
        }
        Ok(monomial)
    }
}

impl Element {
    pub fn monomial(monomial: Monomial, level: u32) -> Self {
        Self { level, monomial, factors: Vec::new() }
    }

    /// `None` if the series is proved to be zero.
    pub fn new(series: Series, level: u32, field: &Field) -> Checked<Option<Self>> {
        Self::monomial(Monomial::ONE, level).times(series, 1, field)
    }

    /// The product with a power of a series, at the same level; `None` if the series is proved to be zero.
    pub fn times(mut self, series: Series, power: u32, field: &Field) -> Checked<Option<Self>> {
        if series.is_zero() {
            return Ok(None);
        }
        let factor = series.monomial_factor();
        self.raise(&factor, power, field)?;
        let rest = if factor == Monomial::ONE { series } else { series.over(&factor) };
        if rest.known().order_bound() != Some(0) || field.is_zero(&rest.known().terms()[0].1)? {
            match self.factors.iter_mut().find(|(other, _)| rest.is_exact() && *other == rest) {
                Some((_, exponent)) => *exponent += power,
                None => self.factors.push((rest, power)),
            }
            self.admit(field)?;
        }
        Ok(Some(self))
    }

    /// Multiplies by a power of a monomial.
    pub fn raise(&mut self, monomial: &Monomial, power: u32, field: &Field) -> Checked {
        if monomial.degree() > 0 {
            let degree = u64::from(self.monomial.degree()) + u64::from(monomial.degree()) * u64::from(power);
            field.budget().admit(degree, 0)?;
            self.monomial = self.monomial.times(&Monomial::new(monomial.exponents().map(|e| e * power)));
        }
        Ok(())
    }

    /// Holds the order to the limit on degrees, so that sums of exponents cannot overflow.
    pub fn admit(&self, field: &Field) -> Checked {
        let orders = self.factors.iter().map(|(f, n)| u64::from(f.order_bound().max(1)) * u64::from(*n));
        Ok(field.budget().admit(orders.fold(self.monomial.degree().into(), u64::saturating_add), 0)?)
    }

    pub fn is_exact(&self) -> bool {
        self.factors.iter().all(|(factor, _)| factor.is_exact())
    }

    pub fn mentions(&self, var: Var) -> bool {
        self.monomial[var] > 0 || self.factors.iter().any(|(factor, _)| factor.mentions(var))
    }

    /// A lower bound for the order.
    pub fn order_bound(&self) -> u32 {
        self.monomial.degree() + self.factors.iter().map(|(f, n)| f.order_bound() * n).sum::<u32>()
    }

    /// A lower bound for the order along the subspace where `vars` vanish.
    pub fn order_bound_along(&self, vars: &[Var]) -> u32 {
        self.monomial.degree_in(vars) + self.factors.iter().map(|(f, n)| f.order_bound_along(vars) * n).sum::<u32>()
    }

    /// The order.
    pub fn order(&self, field: &Field) -> Checked<u32> {
        self.factors.iter().try_for_each(|(factor, _)| factor.attains_order(field))?;
        Ok(self.order_bound())
    }

    /// The order along the subspace where `vars` vanish.
    pub fn order_along(&self, vars: &[Var], field: &Field) -> Checked<u32> {
        self.factors.iter().try_for_each(|(factor, _)| factor.attains_order_along(vars, field))?;
        Ok(self.order_bound_along(vars))
    }

    /// Whether the order is at least the level.
    pub fn is_singular(&self, field: &Field) -> Checked<bool> {
        Ok(self.order_bound() >= self.level || self.order(field)? >= self.level)
    }

    /// Whether the order along the subspace where `vars` vanish is at least the level.
    pub fn is_singular_along(&self, vars: &[Var], field: &Field) -> Checked<bool> {
        Ok(self.order_bound_along(vars) >= self.level || self.order_along(vars, field)? >= self.level)
    }

    /// The product, multiplied out.
    pub fn expand(&self, ring: Ring) -> Checked<Series> {
        let mut powers = self.factors.iter().map(|(factor, n)| factor.pow(*n, ring));
        let first = powers.next().unwrap_or_else(|| Ok(Monomial::ONE.into()))?;
        let product = powers.try_fold(first, |product, power| product.mul(&power?, ring))?;
        if self.monomial == Monomial::ONE {
            Ok(product)
        } else {
            product.mul_term(&self.monomial, &Scalar::ONE, ring.field)
        }
    }

    /// The homogeneous part of degree [`Element::order_bound`].
    pub fn lowest_form(&self, field: &Field) -> Checked<Poly> {
        self.factors.iter().try_fold(Poly::term(self.monomial, Scalar::ONE), |form, (factor, n)| {
            Ok(form.mul(&factor.form(factor.order_bound())?.pow(*n, field)?, field)?)
        })
    }

    /// The pullback divided by the power `divided` of the new divisor. The order along the centre must be at least that.
    pub fn transform(&self, blowup: &Blowup, divided: u32, ring: Ring) -> Checked<Self> {
        let field = ring.field;
        let monomial = blowup.without_units(blowup.pull_back(&self.monomial), field)?;
        let mut image = Self::monomial(monomial, self.level);
        let lacking = divided.saturating_sub(self.order_bound_along(blowup.centre));
        for (factor, power) in &self.factors {
            let mut series = factor.map_monomials(|m| blowup.pull_back(m), field)?;
            let mut common = series.monomial_factor();
            if lacking > 0 && self.factors.len() == 1 {
                common = common.with(blowup.chart, common[blowup.chart] + lacking.div_ceil(*power));
                if !series.known().support().all(|m| common.divides(m)) {
                    factor.known().order_along(blowup.centre, field)?;
                    return Err(Stop::Unexpected("the centre lies in the singular locus of every stage"));
                }
            }
            image.raise(&blowup.without_units(common, field)?, *power, field)?;
            series = series.over(&common);
            for &var in blowup.centre.iter().filter(|&&var| !blowup.point[var].is_identically_zero()) {
                series = series.shift(var, &blowup.point[var], field)?;
            }
            image = image.times(series.cut(ring), *power, field)?.ok_or(Stop::Unexpected("a transform is not zero"))?;
        }
        let quotient = image.monomial.over(&Monomial::power(blowup.chart, divided));
        image.monomial = quotient.ok_or(Stop::Imprecise("the order of a product along the centre"))?;
        image.admit(field)?;
        Ok(image)
    }

    /// The image under a map of rings that moves only `var`, and sends it to `image` times a unit; `None` if it is proved to
    /// be zero. `map` gives the image of a series up to a unit.
    pub fn map(
        self,
        var: Var,
        image: &Series,
        map: impl Fn(&Series) -> Checked<Series>,
        field: &Field,
    ) -> Checked<Option<Self>> {
        if !self.mentions(var) {
            return Ok(Some(self));
        }
        let mut product = Some(Self::monomial(self.monomial.with(var, 0), self.level));
        let own = (self.monomial[var] > 0).then(|| Ok((image.clone(), self.monomial[var])));
        for factor in own.into_iter().chain(self.factors.iter().map(|(factor, n)| map(factor).map(|f| (f, *n)))) {
            let (factor, power) = factor?;
            product = product.map_or(Ok(None), |product| product.times(factor, power, field))?;
            if product.is_none() {
                break;
            }
        }
        Ok(product)
    }
}
