//! Elements of a filtration, kept as formal products and up to units, and their transforms.

use super::series::lowered;
use super::{Precision, Ring, Series};
use crate::algebra::{Field, Monomial, Poly, Scalar, Var};
use crate::verifier::stop::{Checked, Stop};
use std::collections::btree_map::{BTreeMap, Entry};
use std::sync::{Arc, Mutex, PoisonError};

/// A monomial times powers of series, up to a unit, with a level. No factor is known to be zero, a unit or a multiple of a
/// variable.
#[derive(Clone, Debug)]
pub struct Element {
    pub level: u32,
    pub monomial: Monomial,
    pub factors: Vec<(Factor, u32)>,
}

/// A series that elements can share. Sharing proves that two factors are equal even where their terms are not all known.
pub type Factor = Arc<Series>;

/// Whether two factors are proved to be equal.
pub fn same(a: &Factor, b: &Factor) -> bool {
    Arc::ptr_eq(a, b) || (a.is_exact() && a == b)
}

/// The images of factors under one map, so that a shared factor is mapped once and stays shared. `None` is zero. Threads may
/// share them, and each precision has its own.
#[derive(Default)]
pub struct Images(Mutex<BTreeMap<(usize, Precision), Image>>);

/// A factor with its image. It is held so that its address is not reused.
type Image = (Factor, Option<Element>);

impl Images {
    /// Multiplies `product` by a power of the image of `factor`, unless that is zero; says whether it did. `map` must not
    /// use these images.
    pub fn multiply(
        &self,
        product: &mut Element,
        (factor, power): &(Factor, u32),
        map: impl FnOnce(&Series) -> Checked<Option<Element>>,
        ring: Ring,
    ) -> Checked<bool> {
        let mut images = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let (_, image) = match images.entry((Arc::as_ptr(factor).addr(), ring.precision)) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => entry.insert((factor.clone(), map(factor)?)),
        };
        image.as_ref().map_or(Ok(false), |image| product.multiply(image, *power, ring.field).map(|()| true))
    }
}

impl Element {
    pub fn monomial(monomial: Monomial, level: u32) -> Self {
        Self { level, monomial, factors: Vec::new() }
    }

    /// `None` if the series is proved to be zero.
    pub fn new(series: Series, level: u32, field: &Field) -> Checked<Option<Self>> {
        if series.is_zero() {
            return Ok(None);
        }
        let mut element = Self::monomial(series.monomial_factor(), level);
        let rest = if element.monomial == Monomial::ONE { series } else { series.over(&element.monomial) };
        match rest.known().terms().first() {
            Some((Monomial::ONE, constant)) if !field.is_zero(constant)? => {}
            _ => element.factors.push((Arc::new(rest.normalised(field)?), 1)),
        }
        Ok(Some(element))
    }

    /// A coordinate, at level 1.
    pub fn variable(var: Var) -> Self {
        Self::monomial(Monomial::power(var, 1), 1)
    }

    /// Multiplies by a power of another element. The level stays.
    pub fn multiply(&mut self, other: &Self, power: u32, field: &Field) -> Checked {
        self.raise(&other.monomial, power, field)?;
        for (factor, exponent) in &other.factors {
            field.budget().admit(u64::from(*exponent) * u64::from(power), 0)?;
            match self.factors.iter_mut().find(|(own, _)| same(own, factor)) {
                Some((_, own)) => *own += exponent * power,
                None => self.factors.push((factor.clone(), exponent * power)),
            }
        }
        self.admit(field)
    }

    /// The same element, given that `divisor` divides it: its monomial then shows that.
    pub fn divisible_by(&self, divisor: &Monomial, field: &Field) -> Checked<Self> {
        if divisor.divides(&self.monomial) {
            return Ok(self.clone());
        }
        let [(factor, power)] = &self.factors[..] else {
            return Err(Stop::Imprecise("the order of a product along a divisor"));
        };
        let lacking = Monomial::new(lowered(divisor, &self.monomial).exponents().map(|e| e.div_ceil(*power)));
        let contrary = factor.known().terms().iter().filter(|(m, _)| !lacking.divides(m));
        if !field.all_zero(contrary.map(|(_, c)| c))? {
            return Err(Stop::Unexpected("a divisor has the μ that its history gives"));
        }
        let rest = Self::new(factor.over(&lacking), 0, field)?.ok_or(Stop::Unexpected("a factor is not zero"))?;
        let mut element = Self::monomial(self.monomial, self.level);
        element.raise(&lacking, *power, field)?;
        element.multiply(&rest, *power, field)?;
        Ok(element)
    }

    /// The quotient by a power of a monomial that is known to divide it.
    pub fn over(mut self, monomial: &Monomial, power: u32, field: &Field) -> Checked<Self> {
        let mut divisor = Self::monomial(Monomial::ONE, 0);
        divisor.raise(monomial, power, field)?;
        if !divisor.monomial.divides(&self.monomial) {
            self = self.divisible_by(&divisor.monomial, field)?;
        }
        Ok(Self { monomial: lowered(&self.monomial, &divisor.monomial), ..self })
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
        let mut form: Option<Poly> = None;
        for (factor, n) in &self.factors {
            let own = factor.form(factor.order_bound())?;
            let power = if *n == 1 { own } else { own.pow(*n, field)? };
            form = Some(if let Some(form) = form { form.mul(&power, field)? } else { power });
        }
        Ok(match form {
            None => Poly::term(self.monomial, Scalar::ONE),
            Some(form) if self.monomial == Monomial::ONE => form,
            Some(form) => form.mul_term(&self.monomial, &Scalar::ONE, field)?,
        })
    }

    /// The image under a map of rings that moves only `var`, and sends it to `image` up to a unit. `map` gives the image of a
    /// factor. `None` is zero.
    pub fn map(
        &self,
        var: Var,
        image: impl FnOnce() -> Checked<Option<Self>>,
        map: impl Fn(&Series) -> Checked<Option<Self>>,
        images: &Images,
        ring: Ring,
    ) -> Checked<Option<Self>> {
        let mut product = Self::monomial(self.monomial.with(var, 0), self.level);
        if self.monomial[var] > 0 {
            let Some(image) = image()? else { return Ok(None) };
            product.multiply(&image, self.monomial[var], ring.field)?;
        }
        for factor in &self.factors {
            if !factor.0.mentions(var) {
                product.factors.push(factor.clone());
            } else if !images.multiply(&mut product, factor, &map, ring)? {
                return Ok(None);
            }
        }
        product.admit(ring.field)?;
        Ok(Some(product))
    }
}
