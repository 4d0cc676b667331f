//! Rewriting series in new coordinates, one coordinate at a time (`spec/exactness.md`, "Changes").

use super::elimination::Equation;
use super::substitution::{Substitution, invert, is_linear};
use super::{Basis, Element, Ideal, Images, Ladder, Precision, Ring, Series};
use crate::algebra::{Field, MAX_VARIABLES, Monomial, Poly, Scalar, Var};
use crate::verifier::stop::{Checked, Stop};
use crate::verifier::vars::Vars;
use std::sync::OnceLock;

/// The changes of a node.
pub struct Changes {
    list: Vec<Vec<(Var, Poly)>>,
    /// The subspace that they are meant to straighten. No answer depends on it.
    centre: Vars,
    rewriting: Ladder<Rewriting>,
}

impl Changes {
    pub fn new(list: Vec<Vec<(Var, Poly)>>, centre: Vars) -> Self {
        Self { list, centre, rewriting: Ladder::default() }
    }

    /// The monomials of the first change.
    pub fn support(&self) -> impl Iterator<Item = &Monomial> {
        self.list.iter().take(1).flatten().flat_map(|(_, poly)| poly.support())
    }

    /// The elements in the new coordinates.
    pub fn apply(&self, elements: Vec<Element>, ring: Ring) -> Checked<Vec<Element>> {
        let rewriting =
            self.rewriting.get(ring.precision, |precision| Rewriting::new(&self.list, Ring { precision, ..ring }))?;
        let rewrite = |element: Element| {
            let mut image = rewriting.apply(element.clone(), ring)?;
            self.sharpen(&mut image, &element, ring)?;
            Ok(image)
        };
        elements.into_iter().map(rewrite).collect()
    }

    /// Sharpens the `image` of `element` in the new coordinates: if it is proved to have the order along the
    /// centre that the known terms suggest, so has the error.
    fn sharpen(&self, image: &mut Element, element: &Element, ring: Ring) -> Checked {
        let centre = &self.centre[..];
        let [(factor, 1)] = &mut image.factors[..] else { return Ok(()) };
        let Some(order) = factor.known().support().map(|m| m.degree_in(centre)).min() else { return Ok(()) };
        if factor.order_bound_along(centre) == order
            || !element.is_exact()
            || order as usize > ring.precision.reductions() / 16
        {
            return Ok(());
        }
        let mut coordinates: [Series; MAX_VARIABLES] = std::array::from_fn(|var| Poly::variable(var).into());
        for change in &self.list {
            let old = coordinates.clone();
            for (var, poly) in change {
                coordinates[*var] = compose(poly, &old, ring)?;
            }
        }
        let mut ideal = Basis::default();
        for &var in centre {
            if !coordinates[var].is_exact() || !ideal.insert(coordinates[var].clone(), 1, &[], ring)? {
                return Ok(());
            }
        }
        if ideal.contains(&element.expand(ring)?, order + image.monomial.degree_in(centre), ring)? {
            *factor = Series::new(factor.known().clone(), factor.error().within_power(centre, order)).into();
        }
        Ok(())
    }
}

/// A list of changes, ready to be applied.
pub struct Rewriting(Vec<(Move, Images)>);

enum Move {
    Replace(Replacement),
    /// The variable in each place takes the name listed there.
    Rename([Var; MAX_VARIABLES]),
}

/// A new coordinate, as a quotient by a unit.
struct Quotient {
    numerator: Series,
    denominator: Series,
}

/// A new coordinate that takes the place of an old one.
struct Replacement {
    var: Var,
    new: Quotient,
    /// It is solved for only when needed: a polynomial in the new coordinate does without.
    inverse: OnceLock<Checked<Substitution>>,
    /// The precision of the inverse.
    precision: Precision,
}

impl Rewriting {
    /// Prepares changes that have passed the rule `change`.
    pub fn new(changes: &[Vec<(Var, Poly)>], ring: Ring) -> Checked<Self> {
        let mut moves = Vec::new();
        for change in changes {
            let quotient = |poly: &Poly| Quotient { numerator: poly.clone().into(), denominator: Monomial::ONE.into() };
            let mut pending: Vec<(Var, Quotient)> = change.iter().map(|(var, poly)| (*var, quotient(poly))).collect();
            let mut places: Vec<Var> = change.iter().map(|(var, _)| *var).collect();
            let mut names: [Var; MAX_VARIABLES] = std::array::from_fn(|var| var);
            while let Some((index, place)) = easiest(&pending, &places) {
                let (name, new) = pending.swap_remove(index);
                places.retain(|&other| other != place);
                names[place] = name;
                invert(&new.numerator.known().coefficient(&Monomial::power(place, 1)), ring)?;
                let replacement = Replacement { var: place, new, inverse: OnceLock::new(), precision: ring.precision };
                for (_, other) in &mut pending {
                    *other = replacement.quotient(other, ring)?;
                }
                moves.push(Move::Replace(replacement));
            }
            if !pending.is_empty() {
                return Err(Stop::Imprecise("the inverse of a change"));
            }
            if names.iter().enumerate().any(|(place, name)| place != *name) {
                moves.push(Move::Rename(names));
            }
        }
        Ok(Self(moves.into_iter().map(|step| (step, Images::default())).collect()))
    }

    /// The element in the new coordinates.
    pub fn apply(&self, element: Element, ring: Ring) -> Checked<Element> {
        self.0.iter().try_fold(element, |element, (step, images)| {
            let image = match step {
                Move::Replace(replacement) => replacement.element(&element, images, ring)?,
                Move::Rename(names) => renamed(&element, names, images, ring)?,
            };
            image.ok_or(Stop::Unexpected("a change of coordinates is injective"))
        })
    }
}

/// `poly` with `values` in place of the variables.
fn compose(poly: &Poly, values: &[Series], ring: Ring) -> Checked<Series> {
    poly.terms().iter().try_fold(Series::default(), |sum, (m, c)| {
        let mut term = Series::from(Poly::constant(c.clone()));
        for var in m.variables() {
            term = term.mul(&values[var].pow(m[var], ring)?, ring)?;
        }
        Ok(sum.add(&term, ring.field))
    })
}

fn renamed(element: &Element, names: &[Var], images: &Images, ring: Ring) -> Checked<Option<Element>> {
    let rename = |m: &Monomial| m.variables().fold(Monomial::ONE, |new, var| new.with(names[var], m[var]));
    let mut product = Element::monomial(rename(&element.monomial), element.level);
    let map = |series: &Series| Element::new(series.map_monomials(rename, ring.field)?, 0, ring.field);
    for factor in &element.factors {
        if !images.multiply(&mut product, factor, map, ring)? {
            return Ok(None);
        }
    }
    Ok(Some(product))
}

/// The new coordinate to bring in next, and the place it takes: one that it has a linear term in. Multiples of an
/// old coordinate come first, so that the boundary stays monomial, and then low degrees, which have rational inverses.
fn easiest(pending: &[(Var, Quotient)], places: &[Var]) -> Option<(usize, Var)> {
    let pairs = (0..pending.len()).flat_map(|index| places.iter().map(move |&place| (index, place)));
    let slope = |index: usize, place| pending[index].1.numerator.known().coefficient(&Monomial::power(place, 1));
    pairs.filter(|&(index, place)| !slope(index, place).is_identically_zero()).min_by_key(|&(index, place)| {
        let (name, new) = &pending[index];
        let moves_hyperplane = !new.numerator.at_zero(place).is_zero();
        (moves_hyperplane, new.numerator.known().degree_bound_in(place), slope(index, place).height(), *name != place)
    })
}

impl Replacement {
    fn inverse(&self, field: &Field) -> Checked<&Substitution> {
        let (Self { var, new, precision, .. }, target) = (self, Monomial::power(self.var, 1).into());
        let ring = Ring { field, precision: *precision };
        let solve = || Substitution::solving(*var, &new.numerator, &new.denominator, &target, ring);
        self.inverse.get_or_init(solve).as_ref().map_err(Stop::clone)
    }

    /// The image of `series`, where the inverse is a series.
    fn substituted(&self, series: Series, ring: Ring) -> Checked<Series> {
        if series.mentions(self.var) { Ok(self.inverse(ring.field)?.apply(&series, ring)?.0) } else { Ok(series) }
    }

    fn element(&self, element: &Element, images: &Images, ring: Ring) -> Checked<Option<Element>> {
        let (var, field, Quotient { numerator, denominator }) = (self.var, ring.field, &self.new);
        let image = || {
            // The equation is the old coordinate times a unit, plus these terms without it.
            let target = denominator.at_zero(var).mul_term(&Monomial::power(var, 1), &Scalar::ONE, field)?;
            Element::new(target.sub(&numerator.at_zero(var), field), 0, field)
        };
        let map = |series: &Series| {
            if let Some(image) = self.near_coordinate(series, ring)? {
                return Element::new(image, 0, field);
            }
            let Some(image) = Element::new(self.series(series, ring)?.0, 0, field)? else { return Ok(None) };
            if image.is_exact() || *denominator != Monomial::ONE.into() {
                return Ok(Some(image));
            }
            Equation { left: numerator, target: &Poly::variable(var), solution: self.inverse(field)? }
                .make_exact(image, series, ring)
        };
        element.map(var, image, map, images, ring)
    }

    /// The image of a series that is a multiple of the new coordinate by a scalar. On the lowest rung a long one may differ from that by a
    /// multiple of other variables, which becomes the error.
    fn near_coordinate(&self, series: &Series, ring: Ring) -> Checked<Option<Series>> {
        let (Quotient { numerator, denominator }, field, linear) =
            (&self.new, ring.field, Monomial::power(self.var, 1));
        let slope = series.known().coefficient(&linear);
        if slope.is_identically_zero() || *denominator != Monomial::ONE.into() {
            return Ok(None);
        }
        let scale = field.mul(&slope, &invert(&numerator.known().coefficient(&linear), ring)?);
        let rest = series.sub(&numerator.scale(&scale, field)?, field);
        let factor = rest.monomial_factor().with(self.var, 0);
        let is_long = !series.is_exact() || series.known().terms().len() > ring.precision.terms(false);
        let error = if rest.is_zero() {
            Ideal::ZERO
        } else if ring.precision == Precision::default() && is_long && factor != Monomial::ONE {
            Ideal::new([factor])
        } else {
            return Ok(None);
        };
        Ok(Some(Series::new(Poly::term(linear, scale), error)))
    }

    fn quotient(&self, quotient: &Quotient, ring: Ring) -> Checked<Quotient> {
        let (numerator, m) = self.series(&quotient.numerator, ring)?;
        let (denominator, n) = self.series(&quotient.denominator, ring)?;
        let inverse = self.inverse(ring.field)?;
        Ok(Quotient {
            numerator: numerator.mul(&inverse.denominator_power(n.saturating_sub(m), ring)?, ring)?,
            denominator: denominator.mul(&inverse.denominator_power(m.saturating_sub(n), ring)?, ring)?,
        })
    }

    /// As [`Substitution::apply`]. Where the inverse is a series, powers of the new coordinate are divided out first, so that
    /// they stay exact.
    fn series(&self, series: &Series, ring: Ring) -> Checked<(Series, u32)> {
        let (var, field, Quotient { numerator, denominator }) = (self.var, ring.field, &self.new);
        let is_rational = is_linear(numerator, var) && is_linear(denominator, var);
        if is_rational || !numerator.is_exact() || !series.mentions(var) {
            return self.inverse(field)?.apply(series, ring);
        }
        let mut image = self.substituted(Series::new(Poly::ZERO, series.error().clone()), ring)?;
        let (mut rest, mut scale, mut power) = (series.known().clone(), Series::from(Monomial::ONE), 0);
        while !rest.is_identically_zero() {
            let (quotient, remainder) = rest.divide(self.new.numerator.known(), var, field)?;
            let coefficient = self.substituted(scale.mul(&remainder.into(), ring)?, ring)?;
            image = image.add(&coefficient.mul_term(&Monomial::power(var, power), &Scalar::ONE, field)?, field);
            (rest, scale, power) = (quotient, scale.mul(&self.new.denominator, ring)?, power + 1);
        }
        Ok((image.cut(ring), 0))
    }
}
