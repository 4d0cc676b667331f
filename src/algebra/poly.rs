//! Sparse polynomials in several variables.

use super::products::Products;
use super::{Field, Halt, Monomial, Scalar, UniPoly, Var};
use std::cmp::Ordering;
use std::collections::btree_map::{BTreeMap, Entry};

/// A monomial with its coefficient.
pub type Term = (Monomial, Scalar);

/// A polynomial, as its terms in increasing order. No coefficient is identically zero, but any may vanish at some points of
/// the tower: see the module's introduction.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Poly(Vec<Term>);

impl Poly {
    /// 0.
    pub const ZERO: Self = Self(Vec::new());

    /// A single term.
    pub fn term(monomial: Monomial, coefficient: Scalar) -> Self {
        if coefficient.is_identically_zero() { Self::ZERO } else { Self(vec![(monomial, coefficient)]) }
    }

    /// A constant.
    pub fn constant(value: Scalar) -> Self {
        Self::term(Monomial::ONE, value)
    }

    /// 1.
    pub fn one() -> Self {
        Self::constant(Scalar::ONE)
    }

    /// A variable.
    pub fn variable(var: Var) -> Self {
        Self::term(Monomial::power(var, 1), Scalar::ONE)
    }

    /// The sum of terms in any order.
    pub fn from_terms(mut terms: Vec<Term>, field: &Field) -> Result<Self, Halt> {
        field.budget().charge(terms.len())?;
        terms.sort_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            next.0 == kept.0 && {
                kept.1 = field.add(&kept.1, &next.1);
                true
            }
        });
        terms.retain(|(_, c)| !c.is_identically_zero());
        let poly = Self(terms);
        field.budget().admit(poly.degree_bound().into(), poly.0.len())?;
        Ok(poly)
    }

    /// The terms, lowest first.
    #[inline]
    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    /// The monomials that may occur, lowest first.
    pub fn support(&self) -> impl Iterator<Item = &Monomial> + Clone {
        self.0.iter().map(|(monomial, _)| monomial)
    }

    /// Whether this is zero at every point of the tower. `false` does not mean that it is zero at none.
    #[inline]
    pub fn is_identically_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The coefficient of a monomial.
    pub fn coefficient(&self, monomial: &Monomial) -> Scalar {
        self.0.binary_search_by(|(m, _)| m.cmp(monomial)).map_or(Scalar::ZERO, |i| self.0[i].1.clone())
    }

    /// The size in machine words of the coefficients, roughly.
    pub fn weight(&self) -> usize {
        self.0.iter().map(|(_, c)| c.weight()).sum()
    }

    /// A lower bound for the order at the origin; `None` for the zero polynomial.
    pub fn order_bound(&self) -> Option<u32> {
        self.0.first().map(|(m, _)| m.degree())
    }

    /// The order at the origin, decided in the field; `None` for the zero polynomial.
    pub fn order(&self, field: &Field) -> Result<Option<u32>, Halt> {
        let bound = self.order_bound();
        Ok(field.nonzero(self.0.iter().take_while(|(m, _)| Some(m.degree()) == bound).map(|(_, c)| c))?.and(bound))
    }

    /// The order along the subspace where `vars` vanish, decided in the field; `None` for the zero polynomial.
    pub fn order_along(&self, vars: &[Var], field: &Field) -> Result<Option<u32>, Halt> {
        let bound = self.support().map(|m| m.degree_in(vars)).min();
        Ok(field.nonzero(self.0.iter().filter(|(m, _)| Some(m.degree_in(vars)) == bound).map(|(_, c)| c))?.and(bound))
    }

    /// An upper bound for the total degree.
    pub fn degree_bound(&self) -> u32 {
        self.0.last().map_or(0, |(m, _)| m.degree())
    }

    /// An upper bound for the degree in one variable.
    pub fn degree_bound_in(&self, var: Var) -> u32 {
        self.support().map(|m| m[var]).max().unwrap_or(0)
    }

    /// The greatest monomial that divides every term; 1 for the zero polynomial.
    pub fn monomial_factor(&self) -> Monomial {
        self.support().copied().reduce(|a, b| a.gcd(&b)).unwrap_or(Monomial::ONE)
    }

    /// The terms whose monomials satisfy `keep`.
    pub fn filter(&self, mut keep: impl FnMut(&Monomial) -> bool) -> Self {
        Self(self.0.iter().filter(|(m, _)| keep(m)).cloned().collect())
    }

    /// Moves each term to another monomial, or drops it.
    pub fn map_monomials(
        &self,
        mut map: impl FnMut(&Monomial) -> Option<Monomial>,
        field: &Field,
    ) -> Result<Self, Halt> {
        Self::from_terms(self.0.iter().filter_map(|(m, c)| Some((map(m)?, c.clone()))).collect(), field)
    }

    /// The terms that `divisor` divides, divided by it.
    pub fn quotient_by(&self, divisor: &Monomial) -> Self {
        Self(self.0.iter().filter_map(|(m, c)| Some((m.over(divisor)?, c.clone()))).collect())
    }

    /// The sum.
    pub fn add(&self, other: &Self, field: &Field) -> Self {
        let mut sum = Vec::with_capacity(self.0.len() + other.0.len());
        let (mut i, mut j) = (0, 0);
        while let (Some(a), Some(b)) = (self.0.get(i), other.0.get(j)) {
            match a.0.cmp(&b.0) {
                Ordering::Less => (sum.push(a.clone()), i += 1),
                Ordering::Greater => (sum.push(b.clone()), j += 1),
                Ordering::Equal => {
                    let c = field.add(&a.1, &b.1);
                    (sum.extend((!c.is_identically_zero()).then_some((a.0, c))), (i, j) = (i + 1, j + 1))
                }
            };
        }
        sum.extend_from_slice(&self.0[i..]);
        sum.extend_from_slice(&other.0[j..]);
        Self(sum)
    }

    /// The negative.
    pub fn neg(&self, field: &Field) -> Self {
        Self(self.0.iter().map(|(m, c)| (*m, field.neg(c))).collect())
    }

    /// The difference.
    pub fn sub(&self, other: &Self, field: &Field) -> Self {
        self.add(&other.neg(field), field)
    }

    /// The multiple by a scalar.
    pub fn scale(&self, factor: &Scalar, field: &Field) -> Result<Self, Halt> {
        self.mul_term(&Monomial::ONE, factor, field)
    }

    /// The multiple by a term.
    pub fn mul_term(&self, monomial: &Monomial, factor: &Scalar, field: &Field) -> Result<Self, Halt> {
        field.budget().admit(u64::from(self.degree_bound()) + u64::from(monomial.degree()), self.0.len())?;
        let mut terms = Vec::with_capacity(self.0.len());
        for chunk in self.0.chunks(64) {
            field.pay(factor, chunk.iter().map(|(_, c)| c.weight()).sum())?;
            terms.extend(chunk.iter().map(|(m, c)| (m.times(monomial), field.mul(c, factor))));
        }
        terms.retain(|(_, c)| !c.is_identically_zero());
        Ok(Self(terms))
    }

    /// The product.
    pub fn mul(&self, other: &Self, field: &Field) -> Result<Self, Halt> {
        self.mul_where(other, u32::MAX, |_| true, field)
    }

    /// The terms of the product of degree below `bound` whose monomials satisfy `keep`. The others are not computed.
    pub fn mul_where(
        &self,
        other: &Self,
        bound: u32,
        mut keep: impl FnMut(&Monomial) -> bool,
        field: &Field,
    ) -> Result<Self, Halt> {
        let (short, long) = if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        let partners = |m: &Monomial| 0..long.0.partition_point(|(n, _)| m.degree() + n.degree() < bound);
        let monomial = |m: &Monomial, n: &Monomial| Some(m.times(n)).filter(&mut keep);
        Products { left: &short.0, right: &long.0, partners, monomial, field }.sum()
    }

    /// The n-th power.
    pub fn pow(&self, n: u32, field: &Field) -> Result<Self, Halt> {
        field.budget().admit(u64::from(self.degree_bound()) * u64::from(n), 0)?;
        let mut power = Self::one();
        for bit in (0..u32::BITS - n.leading_zeros()).rev() {
            power = power.mul(&power, field)?;
            if n >> bit & 1 == 1 {
                power = power.mul(self, field)?;
            }
        }
        Ok(power)
    }

    /// The Hasse derivative: the coefficient of T^`by` in f(x + T).
    pub fn hasse(&self, by: &Monomial, field: &Field) -> Result<Self, Halt> {
        let mut terms = Vec::new();
        for (m, c) in &self.0 {
            let Some(rest) = m.over(by) else { continue };
            let factor = by.variables().fold(Scalar::ONE, |factor, v| field.mul(&factor, &field.binomial(m[v], by[v])));
            if factor.weight() > 1 {
                field.budget().charge(factor.weight().saturating_mul(by.degree() as usize))?;
            }
            if !factor.is_identically_zero() {
                terms.push((rest, field.mul(c, &factor)));
            }
        }
        field.budget().charge(self.0.len() * (1 + by.degree().min(1 << 10) as usize))?;
        Ok(Self(terms))
    }

    /// The polynomial with `var + offset` in place of `var`.
    pub fn shift(&self, var: Var, offset: &Scalar, field: &Field) -> Result<Self, Halt> {
        if offset.is_identically_zero() {
            return Ok(self.clone());
        }
        let (mut rows, mut powers) = (BTreeMap::new(), Vec::new());
        for m in self.support() {
            if let Entry::Vacant(row) = rows.entry(m[var]) {
                let start = powers.len();
                powers.extend(
                    binomial_row(m[var], offset, field)?.into_iter().map(|(k, c)| (Monomial::power(var, k), c)),
                );
                row.insert(start..powers.len());
            }
        }
        let partners = |m: &Monomial| rows[&m[var]].clone();
        let monomial = |m: &Monomial, n: &Monomial| Some(m.with(var, n[var]));
        Products { left: &self.0, right: &powers, partners, monomial, field }.sum()
    }

    /// The coefficients of the powers of `var` that may occur.
    pub fn coefficients_in(&self, var: Var) -> BTreeMap<u32, Self> {
        let mut coefficients: BTreeMap<u32, Self> = BTreeMap::new();
        for (m, c) in &self.0 {
            coefficients.entry(m[var]).or_default().0.push((m.with(var, 0), c.clone()));
        }
        coefficients
    }

    /// The polynomial with the scalar `value` in place of `var`.
    pub fn evaluate(&self, var: Var, value: &Scalar, field: &Field) -> Result<Self, Halt> {
        if value.is_identically_zero() {
            return Ok(self.filter(|m| m[var] == 0));
        }
        let mut powers: BTreeMap<u32, Scalar> = BTreeMap::new();
        let mut terms = Vec::with_capacity(self.0.len());
        for (m, c) in &self.0 {
            if let Entry::Vacant(power) = powers.entry(m[var]) {
                power.insert(field.pow(value, m[var].into())?);
            }
            field.pay(c, powers[&m[var]].weight())?;
            terms.push((m.with(var, 0), field.mul(c, &powers[&m[var]])));
        }
        Self::from_terms(terms, field)
    }

    /// The restriction to the axis of `var`, as a dense polynomial.
    pub fn on_axis(&self, var: Var, field: &Field) -> Result<UniPoly, Halt> {
        let mut coefficients = Vec::new();
        for (m, c) in self.0.iter().filter(|(m, _)| m[var] == m.degree()) {
            field.budget().admit(0, m[var] as usize)?;
            coefficients.resize(m[var] as usize, Scalar::ZERO);
            coefficients.push(c.clone());
        }
        field.budget().charge(coefficients.len())?;
        Ok(UniPoly::new(coefficients))
    }

    /// The polynomial with each coefficient raised to the n-th power.
    pub fn map_powers(&self, n: u32, field: &Field) -> Result<Self, Halt> {
        let terms = self.0.iter().map(|(m, c)| Ok((*m, field.pow(c, n.into())?)));
        Self::from_terms(terms.collect::<Result<_, Halt>>()?, field)
    }
}

/// The terms of (x + offset)ⁿ whose binomial coefficients are not zero.
fn binomial_row(n: u32, offset: &Scalar, field: &Field) -> Result<Vec<(u32, Scalar)>, Halt> {
    let p = field.characteristic();
    let (mut row, mut power, mut binomial) = (Vec::new(), Scalar::ONE, Scalar::ONE);
    for k in (0..=n).rev() {
        field.pay(&power, offset.weight() + binomial.weight())?;
        if !binomial.is_identically_zero() {
            row.push((k, field.mul(&binomial, &power)));
            field.budget().admit(0, row.len().max(binomial.weight().saturating_mul(row.len()) / 16))?;
        }
        if k == 0 {
            break;
        }
        power = field.mul(&power, offset);
        binomial = match field.inverse(&field.integer((n - k + 1).into()))? {
            Some(inverse) if p == 0 || n < p => field.mul(&field.mul(&binomial, &field.integer(k.into())), &inverse),
            _ => field.binomial(n, k - 1),
        };
    }
    Ok(row)
}
