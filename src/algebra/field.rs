//! Towers of roots and parameters over a prime field, with dynamic evaluation (`spec/geometry.md`, "Sets of points").

use super::prime::Number;
use super::{Budget, Halt, Limit, Split, UniPoly};
use num_rational::BigRational;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

/// An element of a [`Field`], or of any tower built on it.
///
/// Equality and order compare representations: equal scalars have equal values at every point, and nothing follows from
/// unequal ones. Use [`Field::decide`] to branch on a value.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Scalar(Repr);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Repr {
    Prime(Number),
    Tower(Arc<Fraction>),
}

/// A fraction in the generator of step `height` that does not lie lower in the tower. The denominator is monic, and is
/// absent if it is 1, as it always is for a root.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Fraction {
    height: usize,
    numerator: UniPoly,
    denominator: Option<UniPoly>,
    /// [`Scalar::weight`], which is asked for at every operation.
    weight: usize,
}

/// The representation of a [`Scalar`], for printing it.
pub enum ScalarView<'a> {
    /// An element of Q, or a residue in 0..p.
    Prime(BigRational),
    /// A quotient of polynomials in the generator of a step.
    Tower {
        /// The step, counted from 1.
        height: usize,
        /// The numerator.
        numerator: &'a UniPoly,
        /// The monic denominator, unless it is 1.
        denominator: Option<&'a UniPoly>,
    },
}

impl Scalar {
    /// Zero, in every field.
    pub const ZERO: Self = Self(Repr::Prime(Number::Small(0, 1)));
    /// One, in every field.
    pub const ONE: Self = Self(Repr::Prime(Number::Small(1, 1)));

    /// Whether this is zero at every point. `false` does not mean that it is zero at none.
    #[inline]
    pub fn is_identically_zero(&self) -> bool {
        matches!(self.0, Repr::Prime(Number::Small(0, _)))
    }

    /// The highest step of the tower that this involves; 0 for the prime field.
    #[inline]
    pub fn height(&self) -> usize {
        match &self.0 {
            Repr::Prime(_) => 0,
            Repr::Tower(fraction) => fraction.height,
        }
    }

    /// The size in machine words, roughly.
    #[inline]
    pub fn weight(&self) -> usize {
        match &self.0 {
            Repr::Prime(number) => number.weight(),
            Repr::Tower(f) => f.weight,
        }
    }

    /// The representation.
    pub fn view(&self) -> ScalarView<'_> {
        match &self.0 {
            Repr::Prime(number) => ScalarView::Prime(number.to_big()),
            Repr::Tower(f) => {
                ScalarView::Tower { height: f.height, numerator: &f.numerator, denominator: f.denominator.as_ref() }
            }
        }
    }

    fn fraction(height: usize, numerator: UniPoly, denominator: Option<UniPoly>) -> Self {
        let denominator = denominator.filter(|d| d.coefficients().len() > 1);
        match numerator.coefficients() {
            [] => Self::ZERO,
            [constant] if denominator.is_none() => constant.clone(),
            _ => {
                let weight = 2 + numerator.weight() + denominator.as_ref().map_or(0, |d| 4 * d.weight());
                Self(Repr::Tower(Arc::new(Fraction { height, numerator, denominator, weight })))
            }
        }
    }
}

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
        Scalar::fraction(height, UniPoly::variable(), None)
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
            (Repr::Tower(f), Repr::Tower(g)) if f.height == g.height => self.add_fractions(f, g),
            (Repr::Tower(f), _) if f.height > b.height() => self.add_lower(f, b),
            (_, Repr::Tower(g)) => self.add_lower(g, a),
            (Repr::Tower(f), Repr::Prime(_)) => self.add_lower(f, b),
        }
    }

    fn add_lower(&self, f: &Arc<Fraction>, c: &Scalar) -> Scalar {
        if c.is_identically_zero() {
            return Scalar(Repr::Tower(f.clone()));
        }
        let summand = f.denominator.as_ref().map_or_else(|| UniPoly::new(vec![c.clone()]), |d| d.scale(c, self));
        Scalar::fraction(f.height, f.numerator.add(&summand, self), f.denominator.clone())
    }

    fn add_fractions(&self, f: &Fraction, g: &Fraction) -> Scalar {
        let (a, b) = (&f.numerator, &g.numerator);
        match (&f.denominator, &g.denominator) {
            (None, None) => Scalar::fraction(f.height, a.add(b, self), None),
            (Some(d), None) => Scalar::fraction(f.height, a.add(&b.mul(d, self), self), Some(d.clone())),
            (None, Some(e)) => Scalar::fraction(f.height, b.add(&a.mul(e, self), self), Some(e.clone())),
            (Some(d), Some(e)) => {
                let (d_only, e_only, common) = self.cancel(d, e);
                let sum = a.mul(&e_only, self).add(&b.mul(&d_only, self), self);
                let (sum, common, _) = self.cancel(&sum, &common);
                Scalar::fraction(f.height, sum, Some(d_only.mul(&e_only, self).mul(&common, self)))
            }
        }
    }

    /// a/g, b/g and g, for a monic common divisor g of `a` and the monic `b`. If Euclid's algorithm halts, g is 1: a
    /// fraction that is not in lowest terms still has the right value.
    fn cancel(&self, a: &UniPoly, b: &UniPoly) -> (UniPoly, UniPoly, UniPoly) {
        let common = a.order_bound().min(b.order_bound());
        if a.order_bound() == a.degree_bound() || b.order_bound() == b.degree_bound() {
            let lowered = |poly: &UniPoly| UniPoly::new(poly.coefficients().iter().skip(common).cloned().collect());
            return (lowered(a), lowered(b), UniPoly::new([vec![Scalar::ZERO; common], vec![Scalar::ONE]].concat()));
        }
        match a.gcd(b, self) {
            Ok(g) if g.coefficients().len() > 1 => (a.divide_monic(&g, self).0, b.divide_monic(&g, self).0, g),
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
        Scalar::fraction(f.height, f.numerator.scale(c, self), f.denominator.clone())
    }

    fn mul_fractions(&self, f: &Fraction, g: &Fraction) -> Scalar {
        if let Step::Root(modulus) = &*self.steps[f.height - 1] {
            return Scalar::fraction(f.height, f.numerator.mul(&g.numerator, self).divide_monic(modulus, self).1, None);
        }
        if f.denominator.is_none() && g.denominator.is_none() {
            return Scalar::fraction(f.height, f.numerator.mul(&g.numerator, self), None);
        }
        let one = UniPoly::one();
        let (a, e, _) = self.cancel(&f.numerator, g.denominator.as_ref().unwrap_or(&one));
        let (b, d, _) = self.cancel(&g.numerator, f.denominator.as_ref().unwrap_or(&one));
        Scalar::fraction(f.height, a.mul(&b, self), Some(d.mul(&e, self)))
    }

    /// aⁿ.
    pub fn pow(&self, a: &Scalar, n: u64) -> Result<Scalar, Halt> {
        let mut power = Scalar::ONE;
        for bit in (0..u64::BITS - n.leading_zeros()).rev() {
            self.budget.charge(power.weight().saturating_mul(power.weight() + a.weight()))?;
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
                    if monic.coefficients().len() > 1 {
                        assumed.lock().unwrap_or_else(PoisonError::into_inner).insert(monic.clone());
                    }
                    Scalar::fraction(f.height, numerator, Some(monic))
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
        Ok(Scalar::fraction(f.height, inverse, None))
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

    /// Whether all of `scalars` are zero. If not, only the simplest is assumed to be non-zero.
    pub fn all_zero<'a>(&self, scalars: impl IntoIterator<Item = &'a Scalar>) -> Result<bool, Halt> {
        let candidates = scalars.into_iter().filter(|c| !c.is_identically_zero());
        candidates.min_by_key(|c| (c.height(), c.weight())).map_or(Ok(true), |c| self.is_zero(c))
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
        let generator = Scalar::fraction(steps.len(), UniPoly::variable(), None);
        Ok((Self { steps, ..self.clone() }, generator))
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
