//! Dense polynomials in one variable, and Euclid's algorithm over a tower.

use super::{Field, Halt, Scalar};
use std::convert::Infallible;

/// A polynomial in one variable. Its top coefficient is not identically zero, but may vanish at some points until
/// [`UniPoly::monic`] has decided it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct UniPoly(Vec<Scalar>);

impl UniPoly {
    /// The polynomial with these coefficients, the constant one first.
    pub fn new(mut coefficients: Vec<Scalar>) -> Self {
        while coefficients.last().is_some_and(Scalar::is_identically_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// 1.
    pub fn one() -> Self {
        Self(vec![Scalar::ONE])
    }

    /// The variable.
    pub fn variable() -> Self {
        Self(vec![Scalar::ZERO, Scalar::ONE])
    }

    /// The coefficients, the constant one first; none for the zero polynomial.
    pub fn coefficients(&self) -> &[Scalar] {
        &self.0
    }

    /// Whether this is zero at every point.
    pub fn is_identically_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// An upper bound for the degree, exact for a monic polynomial; 0 for the zero polynomial.
    pub fn degree_bound(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// A lower bound for the order at 0; 0 for the zero polynomial.
    pub fn order_bound(&self) -> usize {
        self.0.iter().position(|c| !c.is_identically_zero()).unwrap_or(0)
    }

    /// The size in machine words, roughly. Zeros count for little, since arithmetic skips them.
    pub fn weight(&self) -> usize {
        self.0.len() / 16 + self.0.iter().filter(|c| !c.is_identically_zero()).map(Scalar::weight).sum::<usize>()
    }

    /// The sum.
    pub fn add(&self, other: &Self, field: &Field) -> Self {
        let (long, short) = if self.0.len() >= other.0.len() { (self, other) } else { (other, self) };
        let sum = long.0.iter().enumerate().map(|(i, a)| short.0.get(i).map_or_else(|| a.clone(), |b| field.add(a, b)));
        Self::new(sum.collect())
    }

    /// The product with the n-th power of the variable.
    pub(super) fn raised(&self, n: usize) -> Self {
        Self::new(std::iter::repeat_n(Scalar::ZERO, n).chain(self.0.iter().cloned()).collect())
    }

    /// The highest power of the variable that is seen to divide this, and the quotient.
    pub(super) fn without_variable(mut self) -> (isize, Self) {
        let order = self.order_bound();
        self.0.drain(..order);
        (order.cast_signed(), self)
    }

    /// The difference.
    pub fn sub(&self, other: &Self, field: &Field) -> Self {
        self.add(&other.scale(&field.integer(-1), field), field)
    }

    /// The multiple by a scalar.
    pub fn scale(&self, c: &Scalar, field: &Field) -> Self {
        Self::new(self.0.iter().map(|a| if a.is_identically_zero() { Scalar::ZERO } else { field.mul(a, c) }).collect())
    }

    /// The product.
    pub fn mul(&self, other: &Self, field: &Field) -> Self {
        let mut product = vec![Scalar::ZERO; (self.0.len() + other.0.len()).saturating_sub(1)];
        for (i, a) in self.0.iter().enumerate().filter(|(_, a)| !a.is_identically_zero()) {
            for (j, b) in other.0.iter().enumerate().filter(|(_, b)| !b.is_identically_zero()) {
                product[i + j] = field.add(&product[i + j], &field.mul(a, b));
            }
        }
        Self::new(product)
    }

    /// Quotient and remainder.
    ///
    /// # Panics
    /// If the divisor is not monic.
    pub fn divide_monic(&self, divisor: &Self, field: &Field) -> (Self, Self) {
        let Ok(division) = self.divide_paying(divisor, field, |_| Ok::<_, Infallible>(()));
        division
    }

    /// [`UniPoly::divide_monic`] within the budget. The coefficients can grow at each step, so each is paid for in turn.
    fn divide(&self, divisor: &Self, field: &Field) -> Result<(Self, Self), Halt> {
        let weight = divisor.weight();
        self.divide_paying(divisor, field, |factor| field.pay(factor, weight))
    }

    fn divide_paying<E>(
        &self,
        divisor: &Self,
        field: &Field,
        pay: impl Fn(&Scalar) -> Result<(), E>,
    ) -> Result<(Self, Self), E> {
        assert_eq!(divisor.0.last(), Some(&Scalar::ONE), "the divisor is monic");
        let degree = divisor.degree_bound();
        let mut rest = self.0.clone();
        for top in (degree..rest.len()).rev() {
            if rest[top].is_identically_zero() {
                continue;
            }
            pay(&rest[top])?;
            let factor = field.neg(&rest[top]);
            for (i, d) in divisor.0[..degree].iter().enumerate().filter(|(_, d)| !d.is_identically_zero()) {
                rest[top - degree + i] = field.add(&rest[top - degree + i], &field.mul(&factor, d));
            }
        }
        let quotient = rest.split_off(degree.min(rest.len()));
        Ok((Self::new(quotient), Self::new(rest)))
    }

    /// The monic multiple, having decided that the top coefficient is not zero. Zero stays zero.
    pub fn monic(&self, field: &Field) -> Result<Self, Halt> {
        Ok(self.monic_with_scale(field)?.0)
    }

    pub(super) fn monic_with_scale(&self, field: &Field) -> Result<(Self, Scalar), Halt> {
        let Some((top, lower)) = self.0.split_last() else { return Ok((Self::default(), Scalar::ONE)) };
        let scale = field.inverse(top)?.expect("a scalar that is not identically zero is inverted or splits the tower");
        let mut monic = Vec::with_capacity(self.0.len());
        for c in lower {
            monic.push(if c.is_identically_zero() {
                Scalar::ZERO
            } else {
                field.pay(c, scale.weight()).map(|()| field.mul(c, &scale))?
            });
        }
        monic.push(Scalar::ONE);
        field.budget().charge(monic.len())?;
        Ok((Self(monic), scale))
    }

    /// The monic greatest common divisor; zero if both are zero.
    pub fn gcd(&self, other: &Self, field: &Field) -> Result<Self, Halt> {
        let (long, short) = if self.0.len() >= other.0.len() { (self, other) } else { (other, self) };
        if short.is_identically_zero() {
            return long.monic(field);
        }
        let (mut a, mut b) = (long.clone(), short.monic(field)?);
        while b.0.len() > 1 {
            let rest = a.divide(&b, field)?.1;
            if rest.is_identically_zero() {
                break;
            }
            (a, b) = (b, rest.monic(field)?);
        }
        Ok(b)
    }

    /// The monic gcd g with a monic `modulus`, and u such that u·self ≡ g modulo it.
    pub(super) fn gcd_and_cofactor(&self, modulus: &Self, field: &Field) -> Result<(Self, Self), Halt> {
        let (mut a, mut u) = (modulus.clone(), Self::default());
        let (mut b, mut v) = (self.clone(), Self::one());
        while !b.is_identically_zero() {
            let (monic, scale) = b.monic_with_scale(field)?;
            let cofactor = v.scale(&scale, field);
            if monic.0.len() == 1 {
                return Ok((monic, cofactor));
            }
            let (quotient, rest) = a.divide(&monic, field)?;
            field.budget().charge(quotient.weight().saturating_mul(cofactor.weight()))?;
            (b, v) = (rest, u.sub(&quotient.mul(&cofactor, field), field));
            (a, u) = (monic, cofactor);
        }
        Ok((a, u))
    }

    /// The monic factor whose roots are those of `self` that are not roots of `other`. Zero stays zero.
    pub fn without_roots_of(&self, other: &Self, field: &Field) -> Result<Self, Halt> {
        let mut rest = self.monic(field)?;
        let mut common = other.clone();
        while rest.0.len() > 1 {
            common = rest.gcd(&common, field)?;
            if common.0.len() == 1 {
                break;
            }
            rest = rest.divide(&common, field)?.0;
        }
        Ok(rest)
    }

    /// A monic polynomial with the same roots. They are simple, except where that would take p-th roots outside the prime field.
    pub fn with_simple_roots(&self, field: &Field) -> Result<Self, Halt> {
        let monic = self.monic(field)?;
        if monic.0.len() <= 2 {
            return Ok(monic);
        }
        let repeated = monic.gcd(&monic.derivative(field), field)?;
        let separable = monic.divide(&repeated, field)?.0;
        let mut power = repeated.without_roots_of(&separable, field)?;
        // What is left is a p-th power, and Frobenius fixes the prime field.
        if power.0.len() > 1 && field.characteristic() > 0 && power.0.iter().all(|c| c.height() == 0) {
            let root = power.0.iter().step_by(field.characteristic() as usize).cloned();
            power = Self::new(root.collect()).with_simple_roots(field)?;
        }
        Ok(separable.mul(&power, field))
    }

    /// The derivative.
    pub fn derivative(&self, field: &Field) -> Self {
        Self::new(self.0.iter().zip(0..).skip(1).map(|(c, n)| field.mul(c, &field.integer(n))).collect())
    }

    /// The value at `point`, which may lie higher in the tower.
    pub fn evaluate(&self, point: &Scalar, field: &Field) -> Result<Scalar, Halt> {
        self.0.iter().rev().try_fold(Scalar::ZERO, |value, c| {
            field.pay(&value, point.weight())?;
            Ok(field.add(&field.mul(&value, point), c))
        })
    }
}
