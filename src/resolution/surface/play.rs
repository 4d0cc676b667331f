//! Playing a branch down a descent, as if it lay on one of its curves (`spec/surfaces.md`, "Branches").
//!
//! On that assumption the orders in u are known, so nothing has to be proved zero. One term that should not be there refutes it.

use super::curves::Curves;
use super::family::Step;
use super::germ::Germ;
use super::node::purely_inseparable;
use super::plane::Function;
use super::series::{Ring, Series, UNKNOWN};
use super::tower::{self, sparse};
use crate::algebra::{Field, Scalar, ScalarView, UniPoly, Var};
use crate::verifier::observer::{Checked, Stop};
use std::cmp::Ordering;

/// A curve over the closure: the position of its part, and the values of the part's roots above the tower of its first node.
pub type Component = (usize, Vec<Scalar>);

/// The curve among `curves` that holds the branch u = 0 of `germ`, if one of them does; `None` if none can. The germ is given at the
/// node in whose fibre they begin, after its changes.
pub fn play(curves: &Curves, germ: Germ, ring: Ring) -> Checked<Option<Component>> {
    let steps = &curves.descent.steps;
    let base = steps.last().map_or(0, |step| step.changes.1);
    let mut play = Play { curves, ring, germ, base, values: Vec::new() };
    for (n, step) in steps.iter().rev().enumerate() {
        if n > 0 {
            play.change(step)?;
        }
        if !play.blow_up(step, n + 1 == steps.len())? {
            return Ok(None);
        }
    }
    play.component()
}

struct Play<'a> {
    curves: &'a Curves,
    ring: Ring<'a>,
    germ: Germ,
    /// The steps that the tower of the descent shares with that of the crossing.
    base: usize,
    /// The series in s that the later steps are on the branch.
    values: Vec<Series>,
}

/// The series of a scalar, when the steps above `base` have these values.
fn series(scalar: &Scalar, base: usize, values: &[Series], ring: Ring) -> Checked<Series> {
    let Some(ScalarView::Tower { height, numerator, denominator }) = (scalar.height() > base).then(|| scalar.view())
    else {
        return Ok(Series::constant(scalar.clone()));
    };
    let value = values.get(height - base - 1).ok_or(Stop::Unexpected("a step has its value before it is used"))?;
    let above = evaluate(numerator, value, base, values, ring)?;
    let Some(denominator) = denominator else { return Ok(above) };
    ring.mul(&above, &ring.inverse(&evaluate(denominator, value, base, values, ring)?)?)
}

fn evaluate(poly: &UniPoly, at: &Series, base: usize, values: &[Series], ring: Ring) -> Checked<Series> {
    ring.compose(&sparse(poly, 0, ring.field)?, std::slice::from_ref(at), |c| series(c, base, values, ring))
}

/// The q-th root in a finite tower, where some power of Frobenius is the identity.
fn frobenius_root(scalar: &Scalar, q: usize, field: &Field) -> Checked<Scalar> {
    let mut root = scalar.clone();
    loop {
        let power = field.pow(&root, q as u64)?;
        if field.is_zero(&field.sub(&power, scalar))? {
            return Ok(root);
        }
        root = power;
    }
}

impl Play<'_> {
    fn series(&self, scalar: &Scalar) -> Checked<Series> {
        series(scalar, self.base, &self.values, self.ring)
    }

    fn differ(&self, a: &Series, b: &Series) -> Checked<bool> {
        self.ring.sub(a, b)?.has_term_below(1, self.ring.field)
    }

    /// Takes the node's roots, after putting a power of s for s, and makes its changes.
    fn change(&mut self, Step { changes: (changes, height), .. }: &Step) -> Checked {
        let (ring, tower) = (self.ring, &self.curves.descent.field);
        for height in self.base + self.values.len() + 1..=*height {
            let modulus =
                tower.modulus(height).and_then(|m| Some((&m.coefficients()[0], purely_inseparable(m, tower)?)));
            let (constant, q) = modulus.ok_or(Stop::Unexpected("an adjoined root has one value"))?;
            let mut root = self.series(&tower.neg(constant))?;
            for (_, c) in &mut root.terms {
                *c = frobenius_root(c, q, ring.field)?;
            }
            let stretch = |[u, s]: [i64; 2]| [u, s * q as i64];
            self.germ = self.germ.moved(stretch, ring)?;
            self.values = self.values.iter().map(|value| ring.moved(value, stretch)).collect::<Checked<_>>()?;
            self.values.push(root);
        }
        for change in changes {
            let old = self.germ.clone();
            for (var, poly) in change {
                self.germ.0[*var] = ring.compose(poly, &old.0, |c| self.series(c))?;
            }
        }
        Ok(())
    }

    /// Whether the branch may go where the step does.
    fn blow_up(&mut self, step: &Step, is_last: bool) -> Checked<bool> {
        let (ring, order) = (self.ring, step.order);
        for (var, coordinate) in self.germ.0.iter_mut().enumerate() {
            let least = if step.centre.contains(&var) { order } else { 1 };
            if coordinate.has_term_below(least, ring.field)? {
                return Ok(false);
            }
            *coordinate = coordinate.tail(least);
        }
        let (chart, at) = &step.found;
        let divisor = self.germ.0[*chart].row(order);
        if self.leaves_chart(step, &divisor)? {
            return Ok(false);
        }
        for &var in step.centre.iter().filter(|&var| var != chart) {
            let (row, height) = (self.germ.0[var].row(order), self.base + self.values.len() + 1);
            let agrees = if at[var].height() == height {
                self.bind(height, [row, divisor.clone()])?
            } else {
                !self.differ(&row, &ring.mul(&self.series(&at[var])?, &divisor)?)?
            };
            if !agrees {
                return Ok(false);
            }
        }
        if !is_last {
            self.divide(&step.centre, step.entered.0, order)?;
        }
        Ok(true)
    }

    /// A bound for the degree of the parameter on each of the curves. A function of degree d takes no value to a higher order than d.
    fn degree(&self) -> i64 {
        tower::degree(&self.curves.descent.field, self.curves.parameter) as i64
    }

    /// Whether the chart's coordinate, with the leading coefficient `divisor`, vanishes on the branch as it cannot on the curves. At
    /// the first step that takes a pole of too high an order in another coordinate of the fibre.
    fn leaves_chart(&self, step: &Step, divisor: &Series) -> Checked<bool> {
        let Some([_, least]) = divisor.exponents().min() else { return Ok(true) };
        if !self.values.is_empty() {
            return Ok(false);
        }
        let bound = self.degree() * i64::from(step.degree);
        let terms = step.centre.iter().flat_map(|&var| &self.germ.0[var].terms);
        let poles = terms.filter(|([u, s], _)| *u == step.order && s + bound < least);
        Ok(!self.ring.field.all_zero(poles.map(|(_, c)| c))?)
    }

    /// Gives the step `height` the quotient of two series for its value, and says whether that may be one.
    fn bind(&mut self, height: usize, quotient: [Series; 2]) -> Checked<bool> {
        let (ring, Curves { descent, parameter, .. }) = (self.ring, self.curves);
        if let Some(modulus) = descent.field.modulus(height) {
            let poly = sparse(modulus, 0, ring.field)?;
            let form = poly.map_monomials(|m| Some(m.with(1, poly.degree_bound() - m.degree())), ring.field)?;
            if ring.compose(&form, &quotient, |c| self.series(c))?.has_term_below(1, ring.field)? {
                return Ok(false);
            }
        }
        let value = ring.mul(&quotient[0], &ring.inverse(&quotient[1])?)?;
        let varies = !ring.field.all_zero(value.terms.iter().filter(|([_, s], _)| *s != 0).map(|(_, c)| c))?;
        let value = match height.cmp(parameter) {
            Ordering::Less if varies => return Ok(false),
            Ordering::Less => Series::constant(value.coefficient([0, 0])?),
            Ordering::Equal if !varies => {
                return if value.error.iter().all(|&[_, s]| s > self.degree()) { Ok(false) } else { Err(UNKNOWN) };
            }
            _ => value,
        };
        self.values.push(value);
        Ok(true)
    }

    /// Passes to the chart, and moves the point that the branch lies over to its origin.
    fn divide(&mut self, centre: &[Var], chart: Var, order: i64) -> Checked {
        if centre.len() == 1 {
            return Ok(());
        }
        let (ring, divisor) = (self.ring, &self.germ.0[chart]);
        let &([_, lead], _) = divisor.terms.first().filter(|([u, _], _)| *u == order).ok_or(UNKNOWN)?;
        // With sᵃ·u for u, which is as good an equation of the branch, the first term divides the others.
        let needed =
            divisor.exponents().filter(|&[u, s]| u > order && s < lead).map(|[u, s]| (lead - s - 1) / (u - order) + 1);
        if let Some(a) = needed.max() {
            self.germ = self.germ.moved(|[u, s]| [u, s + a * u], ring)?;
        }
        let inverse = ring.inverse(&self.germ.0[chart])?;
        for &var in centre.iter().filter(|&&var| var != chart) {
            self.germ.0[var] = ring.mul(&self.germ.0[var], &inverse)?.tail(1);
        }
        Ok(())
    }

    /// The component on which the constant functions have the values that they have on the branch.
    fn component(&self) -> Checked<Option<Component>> {
        let (ring, Curves { parameter, separator, parts, .. }) = (self.ring, self.curves);
        let (lines, rest) = self.values.split_at(parameter - self.base - 1);
        let point = [rest.first().ok_or(UNKNOWN)?.clone(), self.series(separator)?];
        'parts: for (position, part) in parts.iter().enumerate() {
            let mut values = lines.to_vec();
            for (Function { numerator, denominator }, modulus) in &part.constants {
                let [above, below] = [numerator, denominator]
                    .map(|poly| ring.compose(poly, &point, |c| series(c, self.base, &values, ring)));
                let value = Series::constant(ring.mul(&above?, &ring.inverse(&below?)?)?.coefficient([0, 0])?);
                if evaluate(modulus, &value, self.base, &values, ring)?.has_term_below(1, ring.field)? {
                    continue 'parts;
                }
                values.extend((modulus.degree_bound() > 1).then_some(value));
            }
            let values = values.iter().map(|value| value.coefficient([0, 0])).collect::<Checked<_>>()?;
            return Ok(Some((position, values)));
        }
        Ok(None)
    }
}
