//! The local topological zeta function (`spec/answers.md`, "The zeta functions").

use super::census::Census;
use super::tree::Divisor;
use super::{Absent, Answer};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeMap;

/// A rational function of s in lowest terms: `scale` times `numerator`, over a factor (a·s + b)ᵉ for each pole −b/a of order e.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Zeta {
    /// The constant factor.
    pub scale: BigRational,
    /// Coprime coefficients, the constant one first and the last one positive.
    pub numerator: Vec<BigInt>,
    /// The poles, the one nearest to 0 first.
    pub poles: Vec<Pole>,
}

/// A pole of the zeta function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pole {
    /// Where it lies.
    pub at: BigRational,
    /// Its order.
    pub order: u32,
}

/// For each r, the coefficients of 1/(s + r), 1/(s + r)², and so on.
type PartialFractions = BTreeMap<BigRational, Vec<BigRational>>;

impl Zeta {
    /// The value at `s`, unless that is a pole.
    pub fn at(&self, s: &BigRational) -> Option<BigRational> {
        let top = self.numerator.iter().rev().fold(BigRational::zero(), |value, c| value * s + c);
        let factors = self.poles.iter().flat_map(|pole| (0..pole.order).map(|_| s * pole.at.denom() - pole.at.numer()));
        let bottom: BigRational = factors.product();
        (!bottom.is_zero()).then(|| &self.scale * top / bottom)
    }

    pub(super) fn of(census: &Census) -> Answer<Self> {
        // A tree has far more candidate poles than poles, and in this form they cancel without a common denominator.
        let mut fractions = PartialFractions::new();
        census.iter().for_each(|(class, euler)| add_class(&mut fractions, class, euler));
        for coefficients in fractions.values_mut() {
            coefficients.truncate(coefficients.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        }
        fractions.retain(|_, coefficients| !coefficients.is_empty());
        let zeta = Self::from_fractions(&fractions);
        let is_sound = zeta.at(&BigRational::zero()).is_some_and(|value| value.is_one());
        if is_sound { Ok(zeta) } else { Err(Absent::failed("Z(0) = 1")) }
    }

    fn from_fractions(fractions: &PartialFractions) -> Self {
        let (mut top, mut bottom) = (Vec::new(), vec![BigRational::one()]);
        let (mut scale, mut poles) = (BigRational::one(), Vec::new());
        for (r, coefficients) in fractions {
            // Horner's rule for top/bottom + Σ cⱼ/(s + r)ʲ, over bottom·(s + r)ᵉ.
            for c in coefficients {
                top = times_linear(&top, r);
                top.resize(top.len().max(bottom.len()), BigRational::zero());
                top.iter_mut().zip(&bottom).for_each(|(sum, b)| *sum += b * c);
            }
            let mut order = 0;
            for _ in coefficients {
                (bottom, scale, order) = (times_linear(&bottom, r), scale * r.denom(), order + 1);
            }
            poles.push(Pole { at: -r, order });
        }
        top.truncate(top.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
        let Some(leading) = top.last() else { return Self { scale, numerator: Vec::new(), poles } };
        let (gcd, lcm) =
            top.iter().fold((BigInt::ZERO, BigInt::one()), |(g, l), c| (g.gcd(c.numer()), l.lcm(c.denom())));
        let content = BigRational::new(gcd * leading.numer().signum(), lcm);
        Self { numerator: top.iter().map(|c| (c / &content).to_integer()).collect(), scale: scale * content, poles }
    }
}

/// The product with s + r.
fn times_linear(poly: &[BigRational], r: &BigRational) -> Vec<BigRational> {
    let mut product: Vec<BigRational> = std::iter::once(BigRational::zero()).chain(poly.iter().cloned()).collect();
    product.iter_mut().zip(poly).for_each(|(sum, c)| *sum += c * r);
    product
}

/// Adds χ/Π(N·s + ν).
fn add_class(fractions: &mut PartialFractions, class: &[Divisor], euler: &BigInt) {
    let slope = |a: &Divisor, b: &Divisor| BigInt::from(a.order) * b.nu - BigInt::from(b.order) * a.nu;
    for (position, pole) in class.iter().enumerate() {
        let slopes: Vec<BigInt> = class.iter().map(|other| slope(pole, other)).collect();
        if slopes[..position].iter().any(Zero::is_zero) {
            continue;
        }
        // With u = s + ν/N, each factor is N′·u + slope/N. Those that do not vanish at the pole are inverted as series in u.
        let mut series = vec![BigRational::zero(); slopes.iter().filter(|slope| slope.is_zero()).count()];
        let (mut top, mut bottom) = (euler.clone(), BigInt::one());
        series[0] = BigRational::one();
        for (other, slope) in class.iter().zip(&slopes) {
            if slope.is_zero() {
                bottom *= other.order;
                continue;
            }
            (top, bottom) = (top * pole.order, bottom * slope);
            for k in 1..series.len() {
                let step = BigRational::new(BigInt::from(other.order) * pole.order, slope.clone());
                series[k] = &series[k] - step * &series[k - 1];
            }
        }
        let (factor, sums) = (
            BigRational::new(top, bottom),
            fractions.entry(BigRational::new(pole.nu.into(), pole.order.into())).or_default(),
        );
        sums.resize(sums.len().max(series.len()), BigRational::zero());
        sums.iter_mut().zip(series.iter().rev()).for_each(|(sum, c)| *sum += c * &factor);
    }
}
