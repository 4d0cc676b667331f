//! Towers of roots and parameters over a prime field, with dynamic evaluation (`spec/fields.md`).

use super::prime::Number;
use super::scalar::{Fraction, Repr};
use super::{Budget, Halt, Limit, Scalar, Split, UniPoly};
use num_rational::BigRational;
use std::borrow::Cow;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

/// A scalar that is non-zero at every point still under consideration. Only [`Field::decide`] makes one.
#[derive(Clone, Debug)]
pub struct Unit {
    inverse: Scalar,
}

impl Unit {
    /// The inverse of the scalar.
    pub fn inverse(&self) -> &Scalar {
        &self.inverse
    }
}

/// The proof that some scalars do not all vanish, at any point still under consideration. Only [`Field::nonzero`] makes one.
///
/// ```compile_fail
/// let forged = blowcert::algebra::Nonzero(());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Nonzero(());

/// The answer of [`Field::decide`].
#[derive(Clone, Debug)]
pub enum Decision {
    /// Zero at every point.
    Zero,
    /// Zero at none.
    Unit(Unit),
}

#[derive(Debug)]
enum Step {
    /// A root of this monic polynomial.
    Root(UniPoly),
    /// A parameter, with the polynomials in it that were taken as non-zero.
    Parameter(Mutex<BTreeSet<UniPoly>>),
}

/// F_p or Q with a tower of roots and parameters on top. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Field {
    characteristic: u32,
    steps: Arc<[Arc<Step>]>,
    budget: Arc<Budget>,
}

impl Field {
    /// Q for characteristic 0, and F_p otherwise. `None` unless the characteristic is 0 or a prime below 2^31.
    pub fn prime(characteristic: u32, budget: Arc<Budget>) -> Option<Self> {
        let valid = characteristic == 0 || (characteristic < 1 << 31 && super::is_prime(characteristic));
        valid.then(|| Self { characteristic, steps: Arc::new([]), budget })
    }

    /// The characteristic.
    pub fn characteristic(&self) -> u32 {
        self.characteristic
    }

    /// The number of steps above the prime field.
    pub fn height(&self) -> usize {
        self.steps.len()
    }

    /// The root or parameter of a step, counted from 1.
    ///
    /// # Panics
    /// If there is no such step.
    pub fn generator(&self, height: usize) -> Scalar {
        assert!((1..=self.height()).contains(&height), "the tower has this step");
        if self.is_root(height) {
            Scalar::algebraic(height, UniPoly::variable())
        } else {
            Scalar::rational(height, 1, UniPoly::one(), None)
        }
    }

    /// The monic polynomial of the root at a step, counted from 1; `None` if that step is no root.
    pub fn modulus(&self, height: usize) -> Option<&UniPoly> {
        match &**self.steps.get(height.checked_sub(1)?)? {
            Step::Root(modulus) => Some(modulus),
            Step::Parameter(_) => None,
        }
    }

    /// Whether some step is a parameter.
    pub fn has_parameter(&self) -> bool {
        self.steps.iter().any(|step| matches!(**step, Step::Parameter(_)))
    }

    /// The budget that arithmetic in this field draws on.
    pub fn budget(&self) -> &Arc<Budget> {
        &self.budget
    }

    /// The same tower, recording into the same sets, but drawing on another budget.
    pub fn with_budget(&self, budget: Arc<Budget>) -> Self {
        Self { budget, ..self.clone() }
    }

    /// The image of an integer.
    pub fn integer(&self, n: i64) -> Scalar {
        Scalar(Repr::Prime(Number::integer(n, self.characteristic)))
    }

    /// The image of a fraction; `None` if the characteristic divides its denominator.
    pub fn rational(&self, value: &BigRational) -> Option<Scalar> {
        Number::rational(value, self.characteristic).map(|number| Scalar(Repr::Prime(number)))
    }

    /// The binomial coefficient, by Lucas's theorem in characteristic p.
    pub fn binomial(&self, mut n: u32, mut k: u32) -> Scalar {
        let p = self.characteristic;
        let base = if p == 0 { u32::MAX } else { p };
        let (mut value, mut divisor) = (Number::Small(1, 1), Number::Small(1, 1));
        while k > 0 {
            let (top, bottom) = (n % base, k % base);
            if bottom > top {
                return Scalar::ZERO;
            }
            for i in 0..bottom.min(top - bottom) {
                value = value.mul(&Number::integer((top - i).into(), p), p);
                if p == 0 {
                    value = value.mul(&Number::Small(1, i + 1), p);
                } else {
                    divisor = divisor.mul(&Number::integer((i + 1).into(), p), p);
                }
            }
            (n, k) = (n / base, k / base);
        }
        // Every factor of the divisor is below p.
        divisor.inverse(p).map_or(Scalar::ZERO, |inverse| Scalar(Repr::Prime(value.mul(&inverse, p))))
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (&a.0, &b.0) {
            (Repr::Prime(a), Repr::Prime(b)) => Scalar(Repr::Prime(a.add(b, self.characteristic))),
            (Repr::Tower(f), Repr::Tower(g)) if f.height == g.height => {
                self.add_fraction(f, g.power, &g.numerator, g.denominator.as_ref())
            }
            (Repr::Tower(f), _) if f.height > b.height() => self.add_lower(f, b),
            (_, Repr::Tower(g)) => self.add_lower(g, a),
            (Repr::Tower(f), Repr::Prime(_)) => self.add_lower(f, b),
        }
    }

    fn is_root(&self, height: usize) -> bool {
        self.modulus(height).is_some()
    }

    fn add_lower(&self, f: &Arc<Fraction>, c: &Scalar) -> Scalar {
        if c.is_identically_zero() {
            return Scalar(Repr::Tower(f.clone()));
        }
        self.add_fraction(f, 0, &UniPoly::new(vec![c.clone()]), None)
    }

    /// f plus a fraction at its height.
    fn add_fraction(&self, f: &Fraction, power: isize, numerator: &UniPoly, denominator: Option<&UniPoly>) -> Scalar {
        if self.is_root(f.height) {
            return Scalar::algebraic(f.height, f.numerator.add(numerator, self));
        }
        let least = f.power.min(power);
        let [a, b] = [(&f.numerator, f.power), (numerator, power)].map(|(poly, power)| match power.abs_diff(least) {
            0 => Cow::Borrowed(poly),
            excess => Cow::Owned(poly.raised(excess)),
        });
        let (sum, denominator) = match (&f.denominator, denominator) {
            (None, None) => (a.add(&b, self), None),
            (Some(d), None) => (a.add(&b.mul(d, self), self), Some(d.clone())),
            (None, Some(e)) => (b.add(&a.mul(e, self), self), Some(e.clone())),
            (Some(d), Some(e)) => {
                let (d_only, e_only, common) = self.cancel(d, e);
                let sum = a.mul(&e_only, self).add(&b.mul(&d_only, self), self);
                let (sum, common, _) = self.cancel(&sum, &common);
                (sum, Some(d_only.mul(&e_only, self).mul(&common, self)))
            }
        };
        Scalar::rational(f.height, least, sum, denominator)
    }

    /// a/g, b/g and g, for a monic common divisor g of `a` and the monic `b`. If Euclid's algorithm halts, g is 1: a
    /// fraction that is not in lowest terms still has the right value.
    fn cancel(&self, a: &UniPoly, b: &UniPoly) -> (UniPoly, UniPoly, UniPoly) {
        if a == b {
            return (UniPoly::one(), UniPoly::one(), b.clone());
        }
        match (a.order_bound() < a.degree_bound() && b.degree_bound() > 0).then(|| a.gcd(b, self)) {
            Some(Ok(g)) if g.degree_bound() > 0 => (a.divide_monic(&g, self).0, b.divide_monic(&g, self).0, g),
            _ => (a.clone(), b.clone(), UniPoly::one()),
        }
    }

    /// −a.
    #[inline]
    pub fn neg(&self, a: &Scalar) -> Scalar {
        match &a.0 {
            Repr::Prime(a) => Scalar(Repr::Prime(a.neg(self.characteristic))),
            Repr::Tower(f) => self.mul_lower(f, &self.integer(-1)),
        }
    }

    /// a − b.
    pub fn sub(&self, a: &Scalar, b: &Scalar) -> Scalar {
        self.add(a, &self.neg(b))
    }

    /// a·b.
    #[inline]
    pub fn mul(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (&a.0, &b.0) {
            (Repr::Prime(a), Repr::Prime(b)) => Scalar(Repr::Prime(a.mul(b, self.characteristic))),
            (Repr::Tower(f), Repr::Tower(g)) if f.height == g.height => self.mul_fractions(f, g),
            (Repr::Tower(f), _) if f.height > b.height() => self.mul_lower(f, b),
            (_, Repr::Tower(g)) => self.mul_lower(g, a),
            (Repr::Tower(f), Repr::Prime(_)) => self.mul_lower(f, b),
        }
    }

    fn mul_lower(&self, f: &Arc<Fraction>, c: &Scalar) -> Scalar {
        if *c == Scalar::ONE {
            return Scalar(Repr::Tower(f.clone()));
        }
        if c.is_identically_zero() {
            return Scalar::ZERO;
        }
        let numerator = f.numerator.scale(c, self);
        if self.is_root(f.height) {
            Scalar::algebraic(f.height, numerator)
        } else {
            Scalar::rational(f.height, f.power, numerator, f.denominator.clone())
        }
    }

    fn mul_fractions(&self, f: &Fraction, g: &Fraction) -> Scalar {
        if let Step::Root(modulus) = &*self.steps[f.height - 1] {
            return Scalar::algebraic(f.height, f.numerator.mul(&g.numerator, self).divide_monic(modulus, self).1);
        }
        if f.denominator.is_none() && g.denominator.is_none() {
            return Scalar::rational(f.height, f.power + g.power, f.numerator.mul(&g.numerator, self), None);
        }
        let one = UniPoly::one();
        let (a, e, _) = self.cancel(&f.numerator, g.denominator.as_ref().unwrap_or(&one));
        let (b, d, _) = self.cancel(&g.numerator, f.denominator.as_ref().unwrap_or(&one));
        Scalar::rational(f.height, f.power + g.power, a.mul(&b, self), Some(d.mul(&e, self)))
    }

    /// Pays for the products of `a` with scalars of this weight together. A sum can write out a power of a parameter in full,
    /// so the limit on degrees holds for these too.
    #[inline]
    pub(super) fn pay(&self, a: &Scalar, weight: usize) -> Result<(), Halt> {
        if a.height() > 0 && a.weight() > 64 {
            self.budget.admit(a.degree() as u64, 0)?;
        }
        Ok(self.budget.charge(a.weight().saturating_mul(weight))?)
    }

    /// aⁿ.
    pub fn pow(&self, a: &Scalar, n: u64) -> Result<Scalar, Halt> {
        let mut power = Scalar::ONE;
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            self.pay(&power, power.weight() + a.weight())?;
            power = self.mul(&power, &power);
            if n >> bit & 1 == 1 {
                power = self.mul(&power, a);
            }
        }
        Ok(power)
    }

    /// Whether `a` is zero or invertible. A parameter records the assumption; a root splits on a zero divisor.
    pub fn decide(&self, a: &Scalar) -> Result<Decision, Halt> {
        let inverse = match &a.0 {
            Repr::Prime(number) => number.inverse(self.characteristic).map(|n| Scalar(Repr::Prime(n))),
            Repr::Tower(f) => Some(match &*self.steps[f.height - 1] {
                Step::Root(modulus) => self.invert_root(f, modulus)?,
                Step::Parameter(assumed) => {
                    let (monic, scale) = f.numerator.monic_with_scale(self)?;
                    let numerator = f.denominator.clone().unwrap_or_else(UniPoly::one).scale(&scale, self);
                    // A negative power comes from an inverse, so the parameter is recorded already.
                    let whole = monic.raised((f.power > 0).into());
                    if whole.degree_bound() > 0 {
                        assumed.lock().unwrap_or_else(PoisonError::into_inner).insert(whole);
                    }
                    Scalar::rational(f.height, -f.power, numerator, Some(monic))
                }
            }),
        };
        Ok(inverse.map_or(Decision::Zero, |inverse| Decision::Unit(Unit { inverse })))
    }

    fn invert_root(&self, f: &Fraction, modulus: &UniPoly) -> Result<Scalar, Halt> {
        let (factor, inverse) = f.numerator.gcd_and_cofactor(modulus, self)?;
        if factor.coefficients().len() > 1 {
            return Err(Halt::Split(Split { height: f.height, factor }));
        }
        Ok(Scalar::algebraic(f.height, inverse))
    }

    /// [`Field::decide`], for callers that do not need the inverse.
    #[inline]
    pub fn is_zero(&self, a: &Scalar) -> Result<bool, Halt> {
        if a.height() == 0 { Ok(a.is_identically_zero()) } else { Ok(matches!(self.decide(a)?, Decision::Zero)) }
    }

    /// [`Field::decide`], giving the inverse, or `None` for zero.
    pub fn inverse(&self, a: &Scalar) -> Result<Option<Scalar>, Halt> {
        Ok(match self.decide(a)? {
            Decision::Zero => None,
            Decision::Unit(unit) => Some(unit.inverse),
        })
    }

    /// `None` if all of `scalars` are zero. Otherwise only the simplest is assumed to be non-zero.
    pub fn nonzero<'a>(&self, scalars: impl IntoIterator<Item = &'a Scalar>) -> Result<Option<Nonzero>, Halt> {
        let candidates = scalars.into_iter().filter(|c| !c.is_identically_zero());
        let is_zero = candidates.min_by_key(|c| (c.height(), c.weight())).map_or(Ok(true), |c| self.is_zero(c))?;
        Ok((!is_zero).then_some(Nonzero(())))
    }

    /// [`Field::nonzero`], for callers that do not need the proof.
    pub fn all_zero<'a>(&self, scalars: impl IntoIterator<Item = &'a Scalar>) -> Result<bool, Halt> {
        Ok(self.nonzero(scalars)?.is_none())
    }

    fn extend(&self, step: Step) -> Result<(Self, Scalar), Limit> {
        let steps: Arc<[Arc<Step>]> = self.steps.iter().cloned().chain([Arc::new(step)]).collect();
        let limits = self.budget.limits();
        if steps.len() > limits.tower_height {
            return Err(Limit::TowerHeight(limits.tower_height));
        }
        let degree = steps.iter().fold(1usize, |degree, step| match &**step {
            Step::Root(modulus) => degree.saturating_mul(modulus.degree_bound()),
            Step::Parameter(_) => degree,
        });
        if degree > limits.tower_degree {
            return Err(Limit::TowerDegree(limits.tower_degree));
        }
        let field = Self { steps, ..self.clone() };
        let generator = field.generator(field.height());
        Ok((field, generator))
    }

    /// Adjoins a root of a monic polynomial of degree at least 2.
    pub(super) fn with_root(&self, modulus: UniPoly) -> Result<(Self, Scalar), Limit> {
        self.extend(Step::Root(modulus))
    }

    pub(super) fn with_parameter(&self) -> Result<(Self, Scalar), Limit> {
        self.extend(Step::Parameter(Mutex::default()))
    }

    /// The monic polynomials in the top step's parameter that were taken as non-zero.
    pub(super) fn assumptions(&self) -> Vec<UniPoly> {
        match self.steps.last().map(|step| &**step) {
            Some(Step::Parameter(assumed)) => {
                assumed.lock().unwrap_or_else(PoisonError::into_inner).iter().cloned().collect()
            }
            _ => Vec::new(),
        }
    }
}
