//! The points of towers of roots, listed in one finite field (`spec/surfaces.md`, "Listing the curves").

use super::tower::{self, Embedding};
use crate::algebra::{Field, Scalar, UniPoly};
use crate::verifier::observer::{Checked, Stop};
use std::collections::BTreeMap;

/// A finite field that grows until it has the roots asked for. Its steps are irreducible, so equal elements are written alike.
pub struct Closure {
    pub field: Field,
    known: BTreeMap<UniPoly, Vec<Scalar>>,
    /// The state of the sequence that the splitting of polynomials draws from.
    seed: u64,
}

impl Closure {
    pub fn new(prime_field: Field) -> Self {
        Self { field: prime_field, known: BTreeMap::new(), seed: 1 }
    }

    /// The values of the roots at each point of `tower`. For characteristic 0, [`Stop::Imprecise`] unless the points stay distinct.
    pub fn points(&mut self, tower: &Field) -> Checked<Vec<Vec<Scalar>>> {
        let mut points = vec![Vec::new()];
        for modulus in tower::moduli(tower, 0) {
            let mut longer = Vec::new();
            for point in points {
                let roots = self.roots(Embedding { images: &point, field: &self.field }.poly(modulus)?)?;
                if tower.characteristic() == 0 && roots.len() < modulus.degree_bound() {
                    return Err(Stop::Imprecise("a prime of good reduction"));
                }
                longer.extend(roots.into_iter().map(|root| [&point[..], &[root]].concat()));
            }
            points = longer;
        }
        Ok(points)
    }

    /// The distinct irreducible factors of a monic polynomial over the present field.
    pub fn factors(&mut self, poly: UniPoly) -> Checked<Vec<UniPoly>> {
        let (mut pending, mut factors) = (vec![poly], Vec::new());
        while let Some(factor) = self.next_factor(&mut pending)? {
            factors.push(factor);
        }
        Ok(factors)
    }

    /// Takes an irreducible factor out of polynomials that have no root in common.
    fn next_factor(&mut self, pending: &mut Vec<UniPoly>) -> Checked<Option<UniPoly>> {
        pending.retain(|rest| rest.degree_bound() > 0);
        let Some(rest) = pending.pop() else { return Ok(None) };
        let (mut factor, degree) = self.lowest_factors(&rest)?;
        pending.push(rest.without_roots_of(&factor, &self.field)?);
        while factor.degree_bound() > degree {
            let part = self.some_factors(&factor, degree)?;
            pending.push(factor.divide_monic(&part, &self.field).0);
            factor = part;
        }
        Ok(Some(factor))
    }

    /// The distinct roots of a monic polynomial.
    fn roots(&mut self, poly: UniPoly) -> Checked<Vec<Scalar>> {
        if let Some(roots) = self.known.get(&poly) {
            return Ok(roots.clone());
        }
        let (mut pending, mut roots) = (vec![poly.clone()], Vec::new());
        while let Some(factor) = self.next_factor(&mut pending)? {
            let mut runs = self.field.each_root(&factor, |field, root| Ok::<_, Stop>((field.clone(), root.clone())))?;
            let (_, (field, mut root)) = runs.pop().ok_or(Stop::Unexpected("a factor has a root"))?;
            for _ in 1..factor.degree_bound() {
                roots.push(root.clone());
                root = (0..self.degree()).try_fold(root, |root, _| field.pow(&root, field.characteristic().into()))?;
            }
            roots.push(root);
            self.field = field;
        }
        self.known.insert(poly, roots.clone());
        Ok(roots)
    }

    /// The degree over the prime field.
    fn degree(&self) -> usize {
        tower::degree(&self.field, 0)
    }

    fn power(&self, base: &UniPoly, n: u32, modulus: &UniPoly) -> Checked<UniPoly> {
        let (field, mut power) = (&self.field, UniPoly::one());
        for bit in (0..u32::BITS - n.leading_zeros()).rev() {
            field.budget().charge(power.weight().saturating_mul(power.weight() + modulus.weight()))?;
            power = power.mul(&power, field).divide_monic(modulus, field).1;
            if n >> bit & 1 == 1 {
                power = power.mul(base, field).divide_monic(modulus, field).1;
            }
        }
        Ok(power)
    }

    /// The product of the distinct irreducible factors of least degree, and that degree.
    fn lowest_factors(&self, poly: &UniPoly) -> Checked<(UniPoly, usize)> {
        let (field, mut power) = (&self.field, UniPoly::variable());
        for degree in 1..=poly.degree_bound() / 2 {
            power = (0..self.degree()).try_fold(power, |power, _| self.power(&power, field.characteristic(), poly))?;
            let common = poly.gcd(&power.sub(&UniPoly::variable(), field), field)?;
            if common.degree_bound() > 0 {
                return Ok((common, degree));
            }
        }
        Ok((poly.clone(), poly.degree_bound()))
    }

    /// A proper factor of a product of distinct irreducible polynomials of one degree, by Cantor and Zassenhaus's method: the trace of
    /// a residue is a square of the prime field, or 0 in characteristic 2, at about half of them.
    fn some_factors(&mut self, poly: &UniPoly, degree: usize) -> Checked<UniPoly> {
        loop {
            let mut power = UniPoly::new((0..poly.degree_bound()).map(|_| self.draw(self.field.height())).collect());
            let (field, p, mut trace) = (&self.field, self.field.characteristic(), power.clone());
            for _ in 1..self.degree() * degree {
                power = self.power(&power, p, poly)?;
                trace = trace.add(&power, field);
            }
            let common = poly.gcd(&self.power(&trace, p / 2, poly)?.sub(&UniPoly::one(), field), field)?;
            if (1..poly.degree_bound()).contains(&common.degree_bound()) {
                return Ok(common);
            }
        }
    }

    /// A pseudo-random element of the steps up to `height`.
    fn draw(&mut self, height: usize) -> Scalar {
        let Some(degree) = self.field.modulus(height).map(UniPoly::degree_bound) else {
            self.seed = self.seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            return self.field.integer((self.seed >> 33).cast_signed());
        };
        (0..degree).fold(Scalar::ZERO, |sum, _| {
            let coefficient = self.draw(height - 1);
            self.field.add(&self.field.mul(&sum, &self.field.generator(height)), &coefficient)
        })
    }
}
