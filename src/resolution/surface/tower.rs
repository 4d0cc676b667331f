//! Linear algebra over a part of a tower, and maps between towers.

use crate::algebra::{Field, Monomial, Poly, Scalar, ScalarView, UniPoly, Var};
use crate::verifier::observer::{Checked, Stop};

/// The polynomials of the roots above the step `base`.
pub fn moduli(field: &Field, base: usize) -> impl Iterator<Item = &UniPoly> {
    (base + 1..=field.height()).filter_map(|height| field.modulus(height))
}

/// The product of the degrees of the roots above the step `base`.
pub fn degree(field: &Field, base: usize) -> usize {
    moduli(field, base).map(UniPoly::degree_bound).product()
}

/// `scalar` as a polynomial in the root of the step `height`, above which it does not lie.
pub fn in_root(scalar: &Scalar, height: usize) -> UniPoly {
    match (scalar.height() == height).then(|| scalar.view()) {
        Some(ScalarView::Tower { numerator, .. }) => numerator.clone(),
        _ => UniPoly::new(vec![scalar.clone()]),
    }
}

/// The coordinates of `scalar` in the monomials of the steps above `base`, which are all roots.
pub fn coordinates(scalar: &Scalar, base: usize, field: &Field) -> Vec<Scalar> {
    (base + 1..=field.height()).rev().fold(vec![scalar.clone()], |coordinates, height| {
        let degree = field.modulus(height).map_or(1, UniPoly::degree_bound);
        let spread = |scalar: Scalar| {
            let mut coefficients = in_root(&scalar, height).coefficients().to_vec();
            coefficients.resize(degree, Scalar::ZERO);
            coefficients
        };
        coordinates.into_iter().flat_map(spread).collect()
    })
}

/// `poly` as a polynomial in `var`.
pub fn sparse(poly: &UniPoly, var: Var, field: &Field) -> Checked<Poly> {
    let terms = poly.coefficients().iter().zip(0..).map(|(c, n)| (Monomial::power(var, n), c.clone()));
    Ok(Poly::from_terms(terms.collect(), field)?)
}

/// The map from a tower of roots to `field` that sends the roots to `images`. It reduces the rational numbers if `field` is finite.
pub struct Embedding<'a> {
    pub images: &'a [Scalar],
    pub field: &'a Field,
}

impl Embedding<'_> {
    /// [`Stop::Imprecise`] if the characteristic divides a denominator: another prime may do.
    pub fn scalar(&self, scalar: &Scalar) -> Checked<Scalar> {
        match scalar.view() {
            ScalarView::Prime(number) => {
                self.field.rational(&number).ok_or(Stop::Imprecise("a prime of good reduction"))
            }
            ScalarView::Tower { height, numerator, .. } => {
                Ok(self.poly(numerator)?.evaluate(&self.images[height - 1], self.field)?)
            }
        }
    }

    pub fn poly(&self, poly: &UniPoly) -> Checked<UniPoly> {
        Ok(UniPoly::new(poly.coefficients().iter().map(|c| self.scalar(c)).collect::<Checked<_>>()?))
    }
}

/// `row` less `factor` times `other`.
fn subtract(row: &mut Vec<Scalar>, factor: &Scalar, other: &[Scalar], field: &Field) -> Checked {
    if factor.is_identically_zero() {
        return Ok(());
    }
    row.resize(row.len().max(other.len()), Scalar::ZERO);
    for (entry, other) in row.iter_mut().zip(other).filter(|(_, other)| !other.is_identically_zero()) {
        field.budget().charge(factor.weight().saturating_mul(other.weight()))?;
        *entry = field.sub(entry, &field.mul(factor, other));
    }
    Ok(())
}

/// The span of independent vectors of one length.
#[derive(Default)]
pub struct Span {
    /// For each vector a row of the reduced echelon form: its pivot, and its entries followed by its combination of the vectors.
    rows: Vec<(usize, Vec<Scalar>)>,
}

impl Span {
    fn reduced(&self, mut vector: Vec<Scalar>, field: &Field) -> Checked<Vec<Scalar>> {
        vector.resize(vector.len() + self.rows.len(), Scalar::ZERO);
        for (pivot, row) in &self.rows {
            let factor = vector[*pivot].clone();
            subtract(&mut vector, &factor, row, field)?;
        }
        Ok(vector)
    }

    /// The coefficients of `vector` in the vectors so far, if it lies in their span. If it does not, it joins them.
    pub fn insert(&mut self, vector: Vec<Scalar>, field: &Field) -> Checked<Option<Vec<Scalar>>> {
        let length = vector.len();
        let mut row = self.reduced(vector, field)?;
        let Some(pivot) = row[..length].iter().position(|entry| !entry.is_identically_zero()) else {
            return Ok(Some(row[length..].iter().map(|entry| field.neg(entry)).collect()));
        };
        let inverse = field.inverse(&row[pivot])?.ok_or(Stop::Unexpected("a pivot is not zero"))?;
        row.push(Scalar::ONE);
        row.iter_mut().for_each(|entry| *entry = field.mul(entry, &inverse));
        for (_, other) in &mut self.rows {
            let factor = other[pivot].clone();
            subtract(other, &factor, &row, field)?;
        }
        self.rows.push((pivot, row));
        Ok(None)
    }

    /// The rows of the reduced echelon form, of vectors of this length.
    pub fn echelon(&self, length: usize) -> impl Iterator<Item = &[Scalar]> {
        self.rows.iter().map(move |(_, row)| &row[..length])
    }
}

/// The minimal polynomial of `element` over the steps up to `base`, and the span of its powers.
pub fn minimal_polynomial(element: &Scalar, base: usize, field: &Field) -> Checked<(UniPoly, Span)> {
    let (mut span, mut power) = (Span::default(), Scalar::ONE);
    loop {
        if let Some(lower) = span.insert(coordinates(&power, base, field), field)? {
            let coefficients = lower.iter().map(|c| field.neg(c)).chain([Scalar::ONE]);
            return Ok((UniPoly::new(coefficients.collect()), span));
        }
        power = field.mul(&power, element);
    }
}

/// The inverse of a scalar that is known not to vanish.
pub fn invert(scalar: &Scalar, field: &Field) -> Checked<Scalar> {
    field.inverse(scalar)?.ok_or(Stop::Unexpected("a unit has an inverse"))
}
