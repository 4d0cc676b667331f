//! The one place where the finder's hints become facts (`spec/exactness.md`, "Hints"). Each is multiplied out, and each clause of the
//! lemma has one function.

use super::substitution::Substitution;
use super::{Element, Ideal, Ring, Series};
use crate::algebra::{Field, MAX_VARIABLES, Monomial, Poly, Scalar, Var};
use crate::finder::{Expansion, Hint, unit_factor};
use crate::verifier::stop::{Checked, Stop};

impl Hint {
    /// v·f − Σ c·g, with nothing cut.
    fn rest(&self, f: &Series, rows: &[&Series], field: &Field) -> Checked<Series> {
        let times = |poly: &Poly, series: &Series| -> Checked<Series> {
            let error = if series.is_exact() { Ideal::ZERO } else { Ideal::new(poly.support().copied()) };
            Ok(Series::new(poly.mul(series.known(), field)?, error.product(series.error())))
        };
        let mut pairs = self.cofactors.iter().zip(rows);
        pairs.try_fold(times(&self.multiplier, f)?, |rest, (c, g)| Ok(rest.sub(&times(c, g)?, field)))
    }

    /// Whether this proves that `f` lies in the ideal of `rows`.
    pub(super) fn proves_member(&self, f: &Series, rows: &[&Series], field: &Field) -> Checked<bool> {
        Ok(self.rest(f, rows, field)?.is_zero() && is_unit(&self.multiplier, field)?)
    }

    /// Whether this proves that `f` divides `multiple`.
    pub(super) fn proves_divisor(&self, f: &Series, multiple: &Series, field: &Field) -> Checked<bool> {
        let [cofactor] = &self.cofactors[..] else { return Ok(false) };
        Ok(self.rest(f, &[multiple], field)?.is_zero() && is_unit(cofactor, field)?)
    }

    /// What this proves of `image`, the restriction of `f` by the `solution` of `equation` = 0. `None` is zero.
    pub(super) fn restricted(
        &self,
        image: Element,
        [f, equation]: [&Series; 2],
        solution: &Substitution,
        ring: Ring,
    ) -> Checked<Option<Element>> {
        let (field, rest) = (ring.field, self.rest(f, &[equation], ring.field)?);
        if rest.is_zero() {
            let multiplier = solution.apply(&self.multiplier.clone().into(), ring)?.0;
            return Ok(multiplier.known().order(field)?.is_none().then_some(image));
        }
        if rest.is_exact() && !rest.mentions(solution.var) {
            return stand_in(image, rest.known(), field).map(Some);
        }
        if !is_unit(&self.multiplier, field)? {
            return Ok(Some(image));
        }
        let bound = solution.apply(&Series::new(Poly::ZERO, rest.hull()), ring)?.0;
        image.divisible_by(&bound.monomial_factor(), field).map(Some)
    }
}

fn is_unit(poly: &Poly, field: &Field) -> Checked<bool> {
    Ok(!field.is_zero(&poly.coefficient(&Monomial::ONE))?)
}

/// `image`, which divides `multiple`. If the orders prove that they differ by a unit and a monomial, the polynomial stands in.
fn stand_in(image: Element, multiple: &Poly, field: &Field) -> Checked<Element> {
    let [(factor, 1)] = &image.factors[..] else { return Ok(image) };
    let (known, multiple) = (factor.known(), multiple.quotient_by(&multiple.monomial_factor()));
    let (monomial, bound) = (known.monomial_factor(), Some(factor.order_bound()));
    if multiple.order(field)?.map(|order| order + monomial.degree()) != bound || known.order(field)? != bound {
        return Ok(image);
    }
    (0..MAX_VARIABLES).try_for_each(|var| known.order_along(&[var], field).map(drop))?;
    let exact = multiple.mul_term(&image.monomial.times(&monomial), &Scalar::ONE, field)?;
    Element::new(exact.into(), image.level, field)?.ok_or(Stop::Unexpected("a factor is not zero"))
}

/// `poly`, less a factor that is proved to be a unit.
pub fn without_unit(poly: Poly, field: &Field) -> Checked<Series> {
    let Some(factors) = unit_factor(&poly, field)? else { return Ok(poly.into()) };
    let hint = Hint { multiplier: Poly::one(), cofactors: vec![factors.unit] };
    let (poly, rest) = (poly.into(), factors.rest.into());
    Ok(if hint.proves_divisor(&poly, &rest, field)? { rest } else { poly })
}

/// What `f` becomes under the `solution` of `equation` = 0, as exactly as hints prove it. `None` is zero.
pub fn restriction(f: &Series, equation: &Series, solution: &Substitution, ring: Ring) -> Checked<Option<Element>> {
    let Some(mut image) = Element::new(solution.apply(f, ring)?.0, 0, ring.field)? else { return Ok(None) };
    let Some((first, is_sharp)) = first_terms(&image, ring)? else { return Ok(Some(image)) };
    let eliminates = f.is_exact() && equation.is_exact() && (is_sharp || first.is_identically_zero());
    // A unit factor is a hypersurface away from the point, and its zeros would enter the resultant.
    let shorter = eliminates.then(|| without_unit(equation.known().clone(), ring.field)).transpose()?;
    let equation = shorter.as_ref().unwrap_or(equation);
    let (finder, polys) = (ring.finder(), [f.known(), equation.known()]);
    for hint in finder.restrictions(polys, solution.var, &first, &image.monomial, eliminates)? {
        let Some(better) = hint.restricted(image, [f, equation], solution, ring)? else { return Ok(None) };
        image = better;
    }
    Ok(Some(image))
}

/// The known terms of an element for which hints are worth asking, and whether they give its order.
fn first_terms(image: &Element, ring: Ring) -> Checked<Option<(Poly, bool)>> {
    let ([(factor, 1)], false, true) = (&image.factors[..], image.is_exact(), ring.asks()) else { return Ok(None) };
    let is_sharp = factor.known().order_bound() == Some(factor.order_bound());
    Ok(Some((factor.known().mul_term(&image.monomial, &Scalar::ONE, ring.field)?, is_sharp)))
}

/// New coordinates: as polynomials in the old ones, and as the map that rewrites polynomials in them, all times one unit.
pub struct NewFrame<'a> {
    pub coordinates: Vec<Poly>,
    pub images: &'a dyn Fn(&[Poly]) -> Checked<Vec<Series>>,
}

impl NewFrame<'_> {
    /// `image`, which is `f` in these coordinates, as exactly as hints prove it.
    pub fn sharpened(&self, mut image: Element, f: &Series, centre: &[Var], ring: Ring) -> Checked<Element> {
        let Some((first, _)) = first_terms(&image, ring)?.filter(|_| f.is_exact()) else { return Ok(image) };
        for expansion in ring.finder().in_coordinates(f.known(), &self.coordinates, &first, centre)? {
            image = if image.is_exact() { image } else { self.expanded(image, f, &expansion, ring.field)? };
        }
        Ok(image)
    }

    /// What an expansion proves of `image`.
    pub(super) fn expanded(&self, image: Element, f: &Series, by: &Expansion, field: &Field) -> Checked<Element> {
        let old = by.rows.iter().map(|row| compose(row, &self.coordinates, field).map(Series::from));
        let old: Vec<Series> = old.collect::<Checked<_>>()?;
        if let ([row], [multiple]) = (&by.rows[..], &old[..])
            && by.hint.proves_divisor(f, multiple, field)?
        {
            return stand_in(image, row, field);
        }
        if !by.hint.proves_member(f, &Vec::from_iter(&old), field)? {
            return Ok(image);
        }
        let mut sum = Series::default();
        for (cofactor, row) in (self.images)(&by.hint.cofactors)?.iter().zip(&by.rows) {
            for (monomial, coefficient) in row.terms() {
                sum = sum.add(&cofactor.mul_term(monomial, coefficient, field)?, field);
            }
        }
        Element::new(sum, image.level, field)?
            .ok_or(Stop::Unexpected("a factor is not zero"))?
            .divisible_by(&image.monomial, field)
    }
}

/// `poly` with `values` in place of the variables.
pub fn compose(poly: &Poly, values: &[Poly], field: &Field) -> Checked<Poly> {
    let Some((value, earlier)) = values.split_last() else { return Ok(poly.clone()) };
    let (mut sum, mut above) = (Poly::ZERO, poly.degree_bound_in(earlier.len()));
    for (exponent, coefficient) in poly.coefficients_in(earlier.len()).into_iter().rev() {
        sum = sum.mul(&value.pow(above - exponent, field)?, field)?.add(&compose(&coefficient, earlier, field)?, field);
        above = exponent;
    }
    Ok(sum.mul(&value.pow(above, field)?, field)?)
}
