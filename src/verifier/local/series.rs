//! Power series that are known up to a monomial ideal (`spec/exactness.md`, "Series").

use super::Ring;
use super::ideal::Ideal;
use crate::algebra::{Field, Monomial, Poly, Scalar, Var};
use crate::verifier::stop::{Checked, Stop};

/// A series that differs from the polynomial `known` by an element of the ideal `error`. No term of `known` lies in that
/// ideal, so each is a term of the series.
///
/// Equality compares what is known: two equal values stand for the same series only if they are exact.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Series {
    known: Poly,
    error: Ideal,
}

impl From<Poly> for Series {
    fn from(known: Poly) -> Self {
        Self { known, error: Ideal::ZERO }
    }
}

impl From<Monomial> for Series {
    fn from(monomial: Monomial) -> Self {
        Poly::term(monomial, Scalar::ONE).into()
    }
}

impl Series {
    pub fn new(known: Poly, error: Ideal) -> Self {
        if error.is_zero() { known.into() } else { Self { known: known.filter(|m| !error.contains(m)), error } }
    }

    pub fn known(&self) -> &Poly {
        &self.known
    }

    pub fn error(&self) -> &Ideal {
        &self.error
    }

    pub fn is_exact(&self) -> bool {
        self.error.is_zero()
    }

    /// Whether this is proved to be zero.
    pub fn is_zero(&self) -> bool {
        self.is_exact() && self.known.is_identically_zero()
    }

    /// Generators of a monomial ideal that contains the series.
    pub fn monomials(&self) -> impl Iterator<Item = Monomial> + Clone + '_ {
        self.known.support().copied().chain(self.error.generators())
    }

    /// The least monomial ideal that is known to contain the series.
    pub fn hull(&self) -> Ideal {
        Ideal::new(self.monomials())
    }

    /// Whether `var` occurs in what is known, or in a generator of the error.
    pub fn mentions(&self, var: Var) -> bool {
        self.monomials().any(|m| m[var] > 0)
    }

    /// Moves the terms that the precision does not keep into the error.
    pub fn cut(self, ring: Ring) -> Self {
        let (terms, generators) = (ring.precision.terms(false), ring.precision.generators());
        if self.known.terms().len() <= ring.precision.terms(self.is_exact())
            && self.error.generators().count() <= generators
        {
            return self;
        }
        let error = Ideal::new(self.known.support().skip(terms).copied().chain(self.error.generators()));
        Self::new(self.known, error.coarsened(generators))
    }

    /// A lower bound for the order; `u32::MAX` for zero.
    pub fn order_bound(&self) -> u32 {
        self.known.order_bound().unwrap_or(u32::MAX).min(self.error.order().unwrap_or(u32::MAX))
    }

    /// A lower bound for the order along the subspace where `vars` vanish; `u32::MAX` for zero.
    pub fn order_bound_along(&self, vars: &[Var]) -> u32 {
        self.monomials().map(|m| m.degree_in(vars)).min().unwrap_or(u32::MAX)
    }

    /// Proves that [`Series::order_bound`] is the order.
    pub fn attains_order(&self, field: &Field) -> Checked {
        let attained = self.known.order(field)?.unwrap_or(u32::MAX) == self.order_bound();
        if attained { Ok(()) } else { Err(Stop::Imprecise("the order of a series")) }
    }

    /// Proves that [`Series::order_bound_along`] is the order along the subspace.
    pub fn attains_order_along(&self, vars: &[Var], field: &Field) -> Checked {
        let attained = self.known.order_along(vars, field)?.unwrap_or(u32::MAX) == self.order_bound_along(vars);
        if attained { Ok(()) } else { Err(Stop::Imprecise("the order of a series along a subspace")) }
    }

    /// The homogeneous part of a degree.
    pub fn form(&self, degree: u32) -> Checked<Poly> {
        if self.error.order().is_some_and(|order| order <= degree) {
            return Err(Stop::Imprecise("the initial form of a series"));
        }
        Ok(self.known.filter(|m| m.degree() == degree))
    }

    /// The greatest monomial that is known to divide the series; 1 for zero.
    pub fn monomial_factor(&self) -> Monomial {
        self.monomials().reduce(|a, b| a.gcd(&b)).unwrap_or(Monomial::ONE)
    }

    /// The quotient by a monomial that is known to divide the series, from its terms or otherwise.
    pub fn over(&self, divisor: &Monomial) -> Self {
        Self::new(self.known.quotient_by(divisor), self.error.map(|m| lowered(&m, divisor)))
    }

    /// A multiple by a unit that starts with the coefficient 1, where that takes no zero test.
    pub fn normalised(self, field: &Field) -> Checked<Self> {
        match self.known.terms().first() {
            Some((_, first)) if first.height() == 0 && *first != Scalar::ONE => {
                self.scale(&field.inverse(first)?.unwrap_or(Scalar::ONE), field)
            }
            _ => Ok(self),
        }
    }

    /// The series without the terms, known or not, in a monomial ideal.
    pub fn without(&self, in_ideal: impl Fn(&Monomial) -> bool) -> Self {
        Self {
            known: self.known.filter(|m| !in_ideal(m)),
            error: Ideal::new(self.error.generators().filter(|m| !in_ideal(m))),
        }
    }

    pub fn add(&self, other: &Self, field: &Field) -> Self {
        Self::new(self.known.add(&other.known, field), self.error.sum(&other.error))
    }

    pub fn neg(&self, field: &Field) -> Self {
        Self { known: self.known.neg(field), error: self.error.clone() }
    }

    pub fn sub(&self, other: &Self, field: &Field) -> Self {
        self.add(&other.neg(field), field)
    }

    pub fn mul_term(&self, monomial: &Monomial, factor: &Scalar, field: &Field) -> Checked<Self> {
        field.budget().admit(self.error_degree() + u64::from(monomial.degree()), 0)?;
        Ok(Self { known: self.known.mul_term(monomial, factor, field)?, error: self.error.map(|m| m.times(monomial)) })
    }

    pub fn scale(&self, factor: &Scalar, field: &Field) -> Checked<Self> {
        self.mul_term(&Monomial::ONE, factor, field)
    }

    pub fn mul(&self, other: &Self, ring: Ring) -> Checked<Self> {
        let generators = ring.precision.generators();
        let spread = |a: &Self, b: &Self| {
            if a.is_exact() { Ideal::ZERO } else { a.error.product(&b.hull().coarsened(generators)) }
        };
        let error = spread(self, other).sum(&spread(other, self)).coarsened(generators);
        let known = self.known.mul_where(&other.known, u32::MAX, |m| !error.contains(m), ring.field)?;
        let product = Self { known, error };
        ring.field.budget().admit(product.error_degree(), 0)?;
        Ok(product.cut(ring))
    }

    pub fn pow(&self, n: u32, ring: Ring) -> Checked<Self> {
        match n {
            0 => Ok(Monomial::ONE.into()),
            1 => Ok(self.clone()),
            _ => {
                let root = self.pow(n / 2, ring)?;
                let square = root.mul(&root, ring)?;
                if n % 2 == 1 { square.mul(self, ring) } else { Ok(square) }
            }
        }
    }

    /// The Hasse derivative.
    pub fn hasse(&self, by: &Monomial, field: &Field) -> Checked<Self> {
        let lost =
            |m: &Monomial| std::array::from_fn(|var| deepest_derivative(m[var], by[var], field.characteristic()));
        Ok(Self::new(self.known.hasse(by, field)?, self.error.map(|m| lowered(&m, &Monomial::new(lost(&m))))))
    }

    /// The series with `map` applied to its monomials. `map` must be multiplicative, and must not send a variable to 1.
    pub fn map_monomials(&self, map: impl Fn(&Monomial) -> Monomial, field: &Field) -> Checked<Self> {
        let image = Self::new(self.known.map_monomials(|m| Some(map(m)), field)?, self.error.map(|m| map(&m)));
        field.budget().admit(image.error_degree(), 0)?;
        Ok(image)
    }

    /// The series with `var + offset` in place of `var`. It must converge there, as a transform does on the fibre.
    pub fn shift(&self, var: Var, offset: &Scalar, field: &Field) -> Checked<Self> {
        let error = self.error.map(|m| m.with(var, 0));
        let known = self.known.filter(|m| !error.contains(m)).shift(var, offset, field)?;
        Ok(Self { known, error })
    }

    /// The restriction to the hyperplane where `var` vanishes.
    pub fn at_zero(&self, var: Var) -> Self {
        self.without(|m| m[var] > 0)
    }

    fn error_degree(&self) -> u64 {
        self.error.generators().last().map_or(0, |m| m.degree().into())
    }
}

/// `monomial` with the exponents of `by` taken off, as far as they go.
pub fn lowered(monomial: &Monomial, by: &Monomial) -> Monomial {
    Monomial::new(std::array::from_fn(|var| monomial[var].saturating_sub(by[var])))
}

/// The greatest j up to `bound` for which the j-th derivative of xⁿ is not zero in characteristic `p`. By Lucas's theorem, no digit
/// of j exceeds that of n.
fn deepest_derivative(n: u32, bound: u32, p: u32) -> u32 {
    if p == 0 || bound >= n || bound == 0 {
        return n.min(bound);
    }
    let high = deepest_derivative(n / p, bound / p, p);
    high * p + if high < bound / p { n % p } else { (n % p).min(bound % p) }
}

#[cfg(test)]
mod tests {
    use super::deepest_derivative;

    #[test]
    fn the_deepest_derivative_agrees_with_pascals_triangle() {
        for p in [2, 3, 5] {
            let mut row = vec![1];
            for n in 0..130 {
                for bound in 0..140 {
                    let deepest = (0..=bound.min(n)).rfind(|&j| row[j as usize] != 0);
                    assert_eq!(Some(deepest_derivative(n, bound, p)), deepest, "{n} {bound} {p}");
                }
                row = [&[0], &row[..], &[0]].concat().windows(2).map(|pair| (pair[0] + pair[1]) % p).collect();
            }
        }
    }
}
