//! Rewriting series in new coordinates, one coordinate at a time (`spec/exactness.md`, "Changes").

use super::hint::{NewFrame, compose};
use super::substitution::{Substitution, invert, is_linear};
use super::{Element, Images, Ladder, Precision, Ring, Series};
use crate::algebra::{Field, MAX_VARIABLES, Monomial, Poly, Scalar, Var};
use crate::finder::easiest;
use crate::verifier::stop::{Checked, Stop};
use crate::verifier::vars::Vars;
use std::sync::OnceLock;

/// The changes of a node.
pub struct Changes {
    list: Vec<Vec<(Var, Poly)>>,
    /// The subspace that they are meant to straighten. No answer depends on it.
    centre: Vars,
    rewritings: Ladder<Vec<Rewriting>>,
    images: Images,
}

impl Changes {
    pub fn new(list: Vec<Vec<(Var, Poly)>>, centre: Vars) -> Self {
        Self { list, centre, rewritings: Ladder::default(), images: Images::default() }
    }

    /// The monomials of the first change.
    pub fn support(&self) -> impl Iterator<Item = &Monomial> {
        self.list.iter().take(1).flatten().flat_map(|(_, poly)| poly.support())
    }

    /// The elements in the new coordinates.
    pub fn apply(&self, elements: Vec<Element>, ring: Ring) -> Checked<Vec<Element>> {
        let rewrite = |element: Element| {
            let mut image = self.rewrite(Element::monomial(element.monomial, element.level), ring)?;
            for factor in &element.factors {
                let single = Element { level: 0, monomial: Monomial::ONE, factors: vec![(factor.0.clone(), 1)] };
                self.images.multiply(&mut image, factor, |_| self.rewrite(single, ring).map(Some), ring)?;
            }
            Ok(image)
        };
        elements.into_iter().map(rewrite).collect()
    }

    /// Applies the changes in turn. Where that gives a series, hints are asked about the last polynomial on the way.
    fn rewrite(&self, mut image: Element, ring: Ring) -> Checked<Element> {
        let prepare =
            |precision| self.list.iter().map(|change| Rewriting::new(change, Ring { precision, ..ring })).collect();
        let (rewritings, mut last_exact) = (self.rewritings.get(ring.precision, prepare)?, None);
        for (index, rewriting) in rewritings.iter().enumerate() {
            if image.is_exact() {
                last_exact = Some((index, image.clone()));
            }
            image = rewriting.apply(image, ring)?;
            if let Some((since, exact)) = &last_exact
                && !image.is_exact()
                && ring.asks()
            {
                let coordinates = composite(&self.list[*since..=index], ring.field)?;
                let images = &|polys: &[Poly]| images(polys, &rewritings[*since..=index], ring);
                image = NewFrame { coordinates, images }.sharpened(image, &exact.expand(ring)?, &self.centre, ring)?;
            }
        }
        Ok(image)
    }
}

/// The coordinates after some changes, as polynomials in those before.
fn composite(changes: &[Vec<(Var, Poly)>], field: &Field) -> Checked<Vec<Poly>> {
    changes.iter().try_fold((0..MAX_VARIABLES).map(Poly::variable).collect(), |old: Vec<Poly>, change| {
        let mut new = old.clone();
        for (var, poly) in change {
            new[*var] = compose(poly, &old, field)?;
        }
        Ok(new)
    })
}

/// Polynomials after some changes, all times the same unit.
fn images(polys: &[Poly], changes: &[Rewriting], ring: Ring) -> Checked<Vec<Series>> {
    let start = polys.iter().map(|poly| poly.clone().into()).collect();
    changes.iter().flat_map(|change| &change.0).try_fold(start, |all: Vec<Series>, (step, _)| match step {
        Move::Replace(replacement) => replacement.together(&all, ring),
        Move::Rename(names) => {
            all.iter().map(|series| series.map_monomials(|m| rename(m, names), ring.field)).collect()
        }
    })
}

/// A change, ready to be applied.
pub struct Rewriting(Vec<(Move, Images)>);

enum Move {
    Replace(Replacement),
    /// The variable in each place takes the name listed there.
    Rename([Var; MAX_VARIABLES]),
}

/// A new coordinate that takes the place of an old one.
struct Replacement {
    var: Var,
    /// Its numerator, and its denominator, which is a unit.
    new: [Series; 2],
    /// It is solved for only when needed: a polynomial in the new coordinate does without.
    inverse: OnceLock<Checked<Substitution>>,
    /// The precision of the inverse.
    precision: Precision,
}

impl Rewriting {
    /// Prepares a change that has passed the rule `change`.
    pub fn new(change: &[(Var, Poly)], ring: Ring) -> Checked<Self> {
        let mut moves = Vec::new();
        let mut pending =
            Vec::from_iter(change.iter().map(|(var, f)| (*var, [f.clone(), Poly::one()].map(Series::from))));
        let mut places: Vec<Var> = change.iter().map(|(var, _)| *var).collect();
        let mut names: [Var; MAX_VARIABLES] = std::array::from_fn(|var| var);
        while !pending.is_empty() {
            let step = easiest(pending.iter().map(|(name, [numerator, _])| (*name, numerator.known())), &places);
            let (index, position) = step.ok_or(Stop::Imprecise("the inverse of a change"))?;
            let ((name, new), place) = (pending.swap_remove(index), places.remove(position));
            names[place] = name;
            invert(&new[0].known().coefficient(&Monomial::power(place, 1)), ring)?;
            let replacement = Replacement { var: place, new, inverse: OnceLock::new(), precision: ring.precision };
            for (_, other) in &mut pending {
                replacement.together(other, ring)?.swap_with_slice(other);
            }
            moves.push(Move::Replace(replacement));
        }
        if names.iter().enumerate().any(|(place, name)| place != *name) {
            moves.push(Move::Rename(names));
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

fn rename(monomial: &Monomial, names: &[Var]) -> Monomial {
    monomial.variables().fold(Monomial::ONE, |new, var| new.with(names[var], monomial[var]))
}

fn renamed(element: &Element, names: &[Var], images: &Images, ring: Ring) -> Checked<Option<Element>> {
    let mut product = Element::monomial(rename(&element.monomial, names), element.level);
    let map = |series: &Series| Element::new(series.map_monomials(|m| rename(m, names), ring.field)?, 0, ring.field);
    for factor in &element.factors {
        if !images.multiply(&mut product, factor, map, ring)? {
            return Ok(None);
        }
    }
    Ok(Some(product))
}

impl Replacement {
    fn inverse(&self, field: &Field) -> Checked<&Substitution> {
        let (Self { var, new, precision, .. }, target) = (self, Monomial::power(self.var, 1).into());
        let ring = Ring { field, precision: *precision };
        let solve = || Substitution::solving(*var, &new[0], &new[1], &target, ring);
        self.inverse.get_or_init(solve).as_ref().map_err(Stop::clone)
    }

    /// The image of `series`, where the inverse is a series.
    fn substituted(&self, series: Series, ring: Ring) -> Checked<Series> {
        if series.mentions(self.var) { Ok(self.inverse(ring.field)?.apply(&series, ring)?.0) } else { Ok(series) }
    }

    fn element(&self, element: &Element, images: &Images, ring: Ring) -> Checked<Option<Element>> {
        let (var, field, [numerator, denominator]) = (self.var, ring.field, &self.new);
        let image = || {
            // The equation is the old coordinate times a unit, plus these terms without it.
            let target = denominator.at_zero(var).mul_term(&Monomial::power(var, 1), &Scalar::ONE, field)?;
            Element::new(target.sub(&numerator.at_zero(var), field), 0, field)
        };
        let map = |series: &Series| Element::new(self.series(series, ring)?.0, 0, field);
        element.map(var, image, map, images, ring)
    }

    /// The images of some series, all times the same unit.
    fn together(&self, all: &[Series], ring: Ring) -> Checked<Vec<Series>> {
        let images = all.iter().map(|series| self.series(series, ring)).collect::<Checked<Vec<_>>>()?;
        let most = images.iter().map(|(_, power)| *power).max().unwrap_or(0);
        let scaled = |(image, power): (Series, u32)| match most - power {
            0 => Ok(image),
            lacking => image.mul(&self.inverse(ring.field)?.denominator_power(lacking, ring)?, ring),
        };
        images.into_iter().map(scaled).collect()
    }

    /// As [`Substitution::apply`]. Where the inverse is a series, powers of the new coordinate are divided out first, so that
    /// they stay exact.
    fn series(&self, series: &Series, ring: Ring) -> Checked<(Series, u32)> {
        let (var, field, [numerator, denominator]) = (self.var, ring.field, &self.new);
        let is_rational = is_linear(numerator, var) && is_linear(denominator, var);
        if is_rational || !numerator.is_exact() || !series.mentions(var) {
            return self.inverse(field)?.apply(series, ring);
        }
        // What is left after the linear term often has a monomial factor, which the division would wear down.
        let linear = Monomial::power(var, 1);
        let slope = |f: &Series| f.known().coefficient(&linear);
        let multiple = field.mul(&slope(series), &invert(&slope(numerator), ring)?);
        let rest = series.sub(&numerator.scale(&multiple, field)?, field);
        let head = self.substituted(denominator.scale(&multiple, field)?, ring)?;
        let tail = self.expanded(&if ring.asks() { rest } else { rest.cut(ring) }, ring)?;
        Ok((head.mul_term(&linear, &Scalar::ONE, field)?.add(&tail, field).cut(ring), 0))
    }

    /// The image of `series`, from its expansion in powers of the new coordinate modulo its error.
    fn expanded(&self, series: &Series, ring: Ring) -> Checked<Series> {
        let (var, field, [numerator, denominator]) = (self.var, ring.field, &self.new);
        let shortened = |poly: &Poly| poly.filter(|m| !series.error().contains(m));
        let (divisor, factor) = (shortened(numerator.known()), series.monomial_factor().with(var, 0));
        let mut image = self.substituted(Series::new(Poly::ZERO, series.error().clone()), ring)?;
        let (mut rest, mut scale, mut power) = (series.known().quotient_by(&factor), Series::from(factor), 0);
        while !rest.is_identically_zero() {
            let (quotient, remainder) = rest.divide(&divisor, var, field)?;
            let coefficient = self.substituted(scale.mul(&shortened(&remainder).into(), ring)?, ring)?;
            image = image.add(&coefficient.mul_term(&Monomial::power(var, power), &Scalar::ONE, field)?, field);
            (rest, scale, power) = (quotient, scale.mul(denominator, ring)?, power + 1);
        }
        Ok(image)
    }
}
