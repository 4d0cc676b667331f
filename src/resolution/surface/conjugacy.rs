//! Which points of a tower of roots are conjugate over the prime field (`spec/surfaces.md`, "Listing the curves"). The polynomials of a
//! tower need not be irreducible, so over Q this factors one, by Zassenhaus's method.

use super::closure::Closure;
use super::tower::{self, Embedding};
use crate::algebra::{Field, Scalar, ScalarView, UniPoly};
use crate::verifier::observer::{Checked, Stop};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use std::collections::BTreeSet;

/// Past so many sets of factors modulo the prime, it stays unknown which points are conjugate.
const MOST_SETS: usize = 1 << 18;
/// The primes that are tried for the fewest factors, unless one has no more than these.
const MOST_PRIMES: usize = 8;
const FEW_FACTORS: usize = 8;
/// The primitive elements that are tried before another prime is.
const MOST_ELEMENTS: i64 = 32;

const BAD_PRIME: Stop = Stop::Imprecise("a prime of good reduction");

/// The orbits of the Galois group on the `points` of `tower`, which are listed in `finite`; `None` if they were not found.
pub fn orbits(tower: &Field, points: &[Vec<Scalar>], finite: &Field) -> Checked<Option<Vec<Vec<usize>>>> {
    let cycles = frobenius_cycles(points, finite)?;
    if cycles.len() <= 1 || tower.characteristic() > 0 {
        return Ok(Some(cycles));
    }
    for multiplier in 1..=MOST_ELEMENTS {
        let roots = (1..=tower.height()).map(|height| tower.generator(height));
        let element =
            roots.fold(Scalar::ZERO, |sum, root| tower.add(&tower.mul(&sum, &tower.integer(multiplier)), &root));
        let values = points.iter().map(|images| Embedding { images, field: finite }.scalar(&element));
        let values: Vec<Scalar> = values.collect::<Checked<_>>()?;
        if values.iter().collect::<BTreeSet<_>>().len() < points.len() {
            continue;
        }
        let poly = tower::minimal_polynomial(&element, 0, tower)?.0;
        let Some(factors) = rational_factors(&poly, tower)? else { return Ok(None) };
        let mut orbits = Vec::new();
        for factor in factors {
            let (factor, mut orbit) = (polynomial(numbers(&factor), finite)?, Vec::new());
            for (point, value) in values.iter().enumerate() {
                orbit.extend(factor.evaluate(value, finite)?.is_identically_zero().then_some(point));
            }
            orbits.push(orbit);
        }
        return Ok(Some(orbits));
    }
    Err(BAD_PRIME)
}

/// The irreducible factors of a monic polynomial over Q that has simple roots; `None` if they were not found.
fn rational_factors(poly: &UniPoly, rationals: &Field) -> Checked<Option<Vec<UniPoly>>> {
    let (mut fewest, mut tried): (Option<(Field, Vec<UniPoly>)>, _) = (None, 0);
    for prime in (3..).filter_map(|p| Field::prime(p, rationals.budget().clone())) {
        rationals.budget().check()?;
        let Ok(reduced) = polynomial(numbers(poly), &prime) else { continue };
        if reduced.gcd(&reduced.derivative(&prime), &prime)?.degree_bound() > 0 {
            continue;
        }
        let factors = Closure::new(prime.clone()).factors(reduced)?;
        let (_, factors) = match fewest.take() {
            Some(known) if known.1.len() <= factors.len() => fewest.insert(known),
            _ => fewest.insert((prime, factors)),
        };
        tried += 1;
        if factors.len() <= FEW_FACTORS || tried == MOST_PRIMES {
            break;
        }
    }
    let (prime, factors) = fewest.ok_or(BAD_PRIME)?;
    Lifting::new(poly, &factors, rationals, &prime)?.rational_factors()
}

fn frobenius_cycles(points: &[Vec<Scalar>], finite: &Field) -> Checked<Vec<Vec<usize>>> {
    let (mut cycles, mut seen) = (Vec::new(), vec![false; points.len()]);
    for start in 0..points.len() {
        let (mut cycle, mut point) = (Vec::new(), start);
        while !std::mem::replace(&mut seen[point], true) {
            cycle.push(point);
            let powers = points[point].iter().map(|value| finite.pow(value, finite.characteristic().into()));
            let image: Vec<Scalar> = powers.collect::<Result<_, _>>()?;
            point =
                points.iter().position(|other| *other == image).ok_or(Stop::Unexpected("Frobenius permutes points"))?;
        }
        cycles.extend((!cycle.is_empty()).then_some(cycle));
    }
    Ok(cycles)
}

/// The coefficients of a polynomial over the prime field.
fn numbers(poly: &UniPoly) -> Vec<BigRational> {
    let number = |c: &Scalar| if let ScalarView::Prime(number) = c.view() { number } else { BigRational::zero() };
    poly.coefficients().iter().map(number).collect()
}

fn polynomial(numbers: impl IntoIterator<Item = BigRational>, field: &Field) -> Checked<UniPoly> {
    let coefficients = numbers.into_iter().map(|number| field.rational(&number).ok_or(BAD_PRIME));
    Ok(UniPoly::new(coefficients.collect::<Checked<_>>()?))
}

/// A monic polynomial over Q with its monic factors modulo a power of a prime.
struct Lifting<'a> {
    poly: &'a UniPoly,
    rationals: &'a Field,
    /// The common denominator of the coefficients. Times this, a monic factor over Q has integers up to `bound`.
    denominator: BigInt,
    bound: BigInt,
    modulus: BigInt,
    factors: Vec<Vec<BigInt>>,
}

impl<'a> Lifting<'a> {
    /// Lifts the distinct irreducible `factors` over the field `prime`, by Hensel's lemma.
    fn new(poly: &'a UniPoly, factors: &[UniPoly], rationals: &'a Field, prime: &Field) -> Checked<Self> {
        let denominator = numbers(poly).iter().fold(BigInt::one(), |common, c| common.lcm(c.denom()));
        let whole: Vec<BigInt> = numbers(poly).iter().map(|c| (c * &denominator).to_integer()).collect();
        let bound = whole.iter().map(Signed::abs).sum::<BigInt>() << poly.degree_bound();
        let slope = polynomial(whole.iter().cloned().map(Into::into), prime)?.derivative(prime);
        // The inverse of the product of the other factors and the denominator, modulo each factor.
        let mut inverses = Vec::new();
        for factor in factors {
            let runs = prime.each_root(factor, |field, root| {
                let inverse = tower::invert(&slope.evaluate(root, field)?, field)?;
                Ok::<_, Stop>(tower::in_root(&field.mul(&inverse, &factor.derivative(field).evaluate(root, field)?), 1))
            })?;
            inverses.extend(runs.into_iter().map(|(_, inverse)| inverse));
        }
        let lifted =
            factors.iter().map(|factor| numbers(factor).iter().map(BigRational::to_integer).collect()).collect();
        let modulus = BigInt::from(prime.characteristic());
        let mut lifting = Self { poly, rationals, denominator, bound, modulus, factors: lifted };
        // The spare digits let a wrong set of factors fail by its size alone.
        while lifting.modulus.bits() < lifting.bound.bits() + 32 {
            let (old, new) = (lifting.modulus.clone(), &lifting.modulus * prime.characteristic());
            lifting.modulus = new;
            let product = lifting.product(0..factors.len())?;
            let excess = polynomial(whole.iter().zip(product).map(|(a, b)| ((a - b) / &old).into()), prime)?;
            for ((lifted, factor), inverse) in lifting.factors.iter_mut().zip(factors).zip(&inverses) {
                let correction = numbers(&excess.mul(inverse, prime).divide_monic(factor, prime).1);
                lifted.iter_mut().zip(correction).for_each(|(c, correction)| *c += correction.to_integer() * &old);
            }
        }
        Ok(lifting)
    }

    fn least_residue(&self, n: &BigInt) -> BigInt {
        let residue = n.mod_floor(&self.modulus);
        if &residue * 2 > self.modulus { residue - &self.modulus } else { residue }
    }

    /// The denominator times the product of some factors.
    fn product(&self, factors: impl IntoIterator<Item = usize>) -> Checked<Vec<BigInt>> {
        let mut product = vec![self.denominator.clone()];
        for factor in factors.into_iter().map(|factor| &self.factors[factor]) {
            self.rationals
                .budget()
                .charge(product.len() * factor.len() * (1 + self.modulus.iter_u64_digits().len()))?;
            let mut next = vec![BigInt::zero(); product.len() + factor.len() - 1];
            for (i, a) in product.iter().enumerate() {
                next[i..].iter_mut().zip(factor).for_each(|(sum, b)| *sum += a * b);
            }
            product = next.iter().map(|c| self.least_residue(c)).collect();
        }
        Ok(product)
    }

    /// The product of some factors, if that is a factor over Q.
    fn rational(&self, set: &[usize]) -> Checked<Option<UniPoly>> {
        let trace: BigInt = set.iter().map(|&factor| &self.factors[factor][self.factors[factor].len() - 2]).sum();
        if self.least_residue(&(trace * &self.denominator)).abs() > self.bound {
            return Ok(None);
        }
        let product = self.product(set.iter().copied())?;
        if product.iter().any(|c| c.abs() > self.bound) {
            return Ok(None);
        }
        let factor =
            polynomial(product.into_iter().map(|c| BigRational::new(c, self.denominator.clone())), self.rationals)?;
        Ok(self.poly.divide_monic(&factor, self.rationals).1.is_identically_zero().then_some(factor))
    }

    /// The irreducible factors over Q.
    fn rational_factors(&self) -> Checked<Option<Vec<UniPoly>>> {
        let (mut rest, mut found): (Vec<usize>, _) = ((0..self.factors.len()).collect(), Vec::new());
        let (mut chosen, mut tried) = (vec![0], 0);
        while 2 * chosen.len() <= rest.len() {
            tried += 1;
            if tried > MOST_SETS {
                return Ok(None);
            }
            let (set, size): (Vec<usize>, _) = (chosen.iter().map(|&n| rest[n]).collect(), chosen.len());
            if let Some(factor) = self.rational(&set)? {
                rest.retain(|factor| !set.contains(factor));
                found.push(factor);
                chosen = (0..size).collect();
            } else if let Some(last) = (0..size).rfind(|&n| chosen[n] + size - n < rest.len()) {
                let next = chosen[last] + 1;
                chosen.splice(last.., next..next + size - last);
            } else {
                chosen = (0..=size).collect();
            }
        }
        found.push(self.rational(&rest)?.ok_or(Stop::Unexpected("the factors that are left form one over Q"))?);
        Ok(Some(found))
    }
}
