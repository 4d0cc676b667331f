//! The transform of an element under a blowup (`spec/geometry.md`, "The transform").

use super::{Changes, Element, Ideal, Images, Ring, Series};
use crate::algebra::{Field, MAX_VARIABLES, Monomial, Scalar, Var};
use crate::finder::dropped_before_moving;
use crate::verifier::stop::{Checked, Stop};

/// The way from a point to one of the fibre over it.
pub struct Blowup<'a> {
    pub centre: &'a [Var],
    pub chart: Var,
    /// The coordinates of the new point.
    pub point: &'a [Scalar; MAX_VARIABLES],
    /// The changes that follow. No answer depends on them.
    pub changes: Option<&'a Changes>,
}

impl Blowup<'_> {
    /// The pullback divided by the power `divided` of the new divisor. The order along the centre must be at least that.
    pub fn transform(&self, element: &Element, divided: u32, images: &Images, ring: Ring) -> Checked<Element> {
        let field = ring.field;
        let mut image = Element::monomial(self.without_units(self.pull_back(&element.monomial), field)?, element.level);
        for factor in &element.factors {
            if !images.multiply(&mut image, factor, |series| self.pull_back_series(series, ring), ring)? {
                return Err(Stop::Unexpected("a transform is not zero"));
            }
        }
        let image = image.over(&Monomial::power(self.chart, 1), divided, field)?;
        image.admit(field)?;
        Ok(image)
    }

    /// The pullback of a monomial to the origin of the chart.
    fn pull_back(&self, monomial: &Monomial) -> Monomial {
        monomial.with(self.chart, monomial.degree_in(self.centre))
    }

    /// The coordinates of the chart that may not vanish at the new point.
    fn moved(&self) -> impl Iterator<Item = Var> {
        self.centre.iter().copied().filter(|&var| !self.point[var].is_identically_zero())
    }

    /// The part of a monomial that the move to the new point leaves alone.
    fn fixed_part(&self, monomial: &Monomial) -> Monomial {
        self.moved().fold(*monomial, |fixed, var| fixed.with(var, 0))
    }

    /// `monomial` without the coordinates that are units at the new point.
    fn without_units(&self, mut monomial: Monomial, field: &Field) -> Checked<Monomial> {
        for var in self.moved() {
            if monomial[var] > 0 && !field.is_zero(&self.point[var])? {
                monomial = monomial.with(var, 0);
            }
        }
        Ok(monomial)
    }

    fn pull_back_series(&self, series: &Series, ring: Ring) -> Checked<Option<Element>> {
        let field = ring.field;
        let pulled = series.map_monomials(|m| self.pull_back(m), field)?;
        // Powers of the coordinates are split off first: most become units, and need not be multiplied out.
        let common = pulled.monomial_factor();
        let mut rest = if common == Monomial::ONE { pulled } else { pulled.over(&common) };
        let monomial = self.without_units(common, field)?;
        if self.moved().next().is_some() {
            if self.is_unit(&rest, field)? {
                return Ok(Some(Element::monomial(monomial, 0)));
            }
            let room = [rest.is_exact(), false].map(|exact| ring.precision.terms(exact).saturating_mul(2));
            let (moved, wanted) = (Vec::from_iter(self.moved()), self.changes.into_iter().flat_map(Changes::support));
            let dropped = Ideal::new(dropped_before_moving(rest.known(), &moved, wanted, room));
            if !dropped.is_zero() {
                rest = Series::new(rest.known().clone(), rest.error().sum(&dropped));
            }
            for var in self.moved() {
                rest = rest.shift(var, &self.point[var], field)?;
            }
        }
        // A series that has not grown is cheap to keep, and a later blowup may bring any of its terms forward.
        // One of order 1 may be about to become a coordinate.
        if !ring.asks() && (self.changes.is_none() || rest.order_bound() != 1) {
            rest = rest.cut(ring);
        }
        let Some(mut element) = Element::new(rest, 0, field)? else { return Ok(None) };
        element.raise(&monomial, 1, field)?;
        Ok(Some(element))
    }

    /// Whether a series on the chart is proved not to vanish at the new point.
    fn is_unit(&self, series: &Series, field: &Field) -> Checked<bool> {
        let on_fibre = series.without(|m| self.fixed_part(m) != Monomial::ONE);
        if !on_fibre.is_exact() {
            return Ok(false);
        }
        let value =
            self.moved().try_fold(on_fibre.known().clone(), |poly, var| poly.evaluate(var, &self.point[var], field))?;
        Ok(!field.is_zero(&value.coefficient(&Monomial::ONE))?)
    }
}
