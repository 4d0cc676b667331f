//! The goals: the rule `leaf`, and the equations of the points at which a goal is unmet.

use super::Setting;
use crate::algebra::{Field, Monomial, Poly, Scalar, Var};
use crate::verifier::Rule;
use crate::verifier::local::{Precision, Series};
use crate::verifier::place::Place;
use crate::verifier::stop::{Checked, Stop};
use std::collections::BTreeMap;

/// The goal is met at a child that names no node.
pub fn leaf(place: &Place, index: usize) -> Checked {
    Rule::Leaf
        .demands(goal_is_met(place)?, || format!("child {} names no node, but the goal is not met there", index + 1))
}

/// Whether every generator has order at least its level.
pub fn is_singular(place: &Place) -> Checked<bool> {
    Precision::default().climb(|precision| {
        let mut answer = Ok(true);
        for generator in place.generators(precision)?.iter() {
            match generator.is_singular(&place.field) {
                Ok(true) => {}
                open @ Err(Stop::Imprecise(_)) => answer = open,
                other => return other,
            }
        }
        answer
    })
}

pub fn goal_is_met(place: &Place) -> Checked<bool> {
    if !place.setting.has_strict_transform() {
        return Ok(!is_singular(place)?);
    }
    Precision::default().climb(|precision| {
        let strict = &place.equations(precision)?[0];
        match strict.order_bound() {
            0 => strict.order(&place.field).map(|_| true),
            1 => {
                let form = strict.lowest_form(&place.field)?;
                let transversal = |m: &Monomial| m.variables().all(|var| !is_to_be_crossed(var, place));
                Ok(!place.field.all_zero(form.terms().iter().filter(|(m, _)| transversal(m)).map(|(_, c)| c))?)
            }
            _ => Ok(false),
        }
    })
}

/// Whether `var` is a divisor that the strict transform has to cross normally, so that its derivative does not count.
fn is_to_be_crossed(var: Var, place: &Place) -> bool {
    place.setting.needs_crossings() && place.frame.divisors[var].is_some()
}

/// A polynomial in the coordinates of a chart, with the order that it has wherever the goal is unmet.
pub type Condition = (Poly, u32);

/// A fibre or affine space, with conditions that hold at exactly the points where the goal is unmet.
pub struct Fibre {
    /// Homogeneous in the coordinates of the centre, for a fibre.
    conditions: Vec<Condition>,
    /// The strict transform on the fibre, if the goal has one, and the divisors that it has to cross normally.
    strict: Option<(Poly, Vec<Var>)>,
}

impl Fibre {
    pub fn affine_space(setting: &Setting) -> Self {
        let crossed = if setting.needs_crossings() { setting.boundary.clone() } else { Vec::new() };
        let strict = setting.has_strict_transform().then(|| (setting.generators[0].0.clone(), crossed));
        Self { conditions: setting.generators.clone(), strict }
    }

    /// The fibre over a point, where the strict transform has this multiplicity along the centre.
    pub fn over(place: &Place, centre: &[Var], multiplicity: u32, precision: Precision) -> Checked<Self> {
        let equations = place.equations(precision)?;
        if place.setting.has_strict_transform() {
            return Self::of_strict_transform(
                &equations[0].expand(place.ring(precision))?,
                place,
                centre,
                multiplicity,
            );
        }
        let mut conditions = Vec::new();
        // A term of degree n has order n − a in the coordinates that vanish on the fibre, so those from 2a on play no part.
        for generator in equations.iter().filter(|generator| generator.order_bound() < 2 * generator.level) {
            let bound = 2 * generator.level;
            if generator.factors.is_empty() {
                let form = Poly::term(inside(&generator.monomial, centre), Scalar::ONE);
                conditions.push((form, bound - generator.monomial.degree()));
                continue;
            }
            let series = generator.expand(place.ring(precision))?;
            let forms = forms(&series, centre, |m| m.degree() < bound, &place.field)?;
            conditions.extend(forms.into_iter().map(|((degree, _), form)| (form, bound - degree)));
        }
        Ok(Self { conditions, strict: None })
    }

    /// The transform and those of its derivatives that count, restricted to the fibre.
    fn of_strict_transform(series: &Series, place: &Place, centre: &[Var], multiplicity: u32) -> Checked<Self> {
        let is_boundary = |var: Var| is_to_be_crossed(var, place);
        let matters = |m: &Monomial| {
            // A term of higher degree along the centre is the derivative across the new divisor.
            (m.degree_in(centre) <= multiplicity || !place.setting.needs_crossings())
                && m.degree() <= multiplicity + 1
                && m.variables().all(|var| centre.contains(&var) || !is_boundary(var))
        };
        let forms = forms(series, centre, matters, &place.field)?;
        let restriction = forms.get(&(multiplicity, Monomial::ONE)).cloned().unwrap_or_default();
        let boundary = centre.iter().copied().filter(|&var| is_boundary(var)).collect();
        Ok(Self {
            conditions: forms.into_values().map(|form| (form, 1)).collect(),
            strict: Some((restriction, boundary)),
        })
    }

    /// Whether the conditions that are monomials allow a point at which exactly the coordinates `zeros` vanish.
    pub fn may_meet(&self, zeros: &[Var]) -> bool {
        self.conditions.iter().all(|(poly, order)| match poly.terms() {
            [(monomial, coefficient)] if coefficient.height() == 0 => monomial.degree_in(zeros) >= *order,
            _ => true,
        })
    }

    /// The conditions in a chart, whose coordinates are `free`.
    pub fn conditions(&self, chart: Option<Var>, free: &[Var], field: &Field) -> Checked<Vec<Condition>> {
        let mut conditions = self.conditions.clone();
        if let Some((strict, boundary)) = &self.strict {
            for &var in free {
                // The factor makes the condition void on a boundary divisor.
                let (by, exponent) = (Monomial::power(var, 1), boundary.contains(&var).into());
                let derivative = strict.hasse(&by, field)?;
                conditions.push((derivative.mul_term(&Monomial::power(var, exponent), &Scalar::ONE, field)?, 1));
            }
        }
        if let Some(chart) = chart {
            for (poly, _) in &mut conditions {
                *poly = poly.map_monomials(|m| Some(m.with(chart, 0)), field)?;
            }
        }
        Ok(conditions)
    }
}

/// The part of a monomial in the coordinates of the centre.
fn inside(monomial: &Monomial, centre: &[Var]) -> Monomial {
    centre.iter().fold(Monomial::ONE, |inside, &var| inside.with(var, monomial[var]))
}

/// The terms that matter, as forms in the coordinates of the centre, by their total degree and their monomial in the others.
/// A divisor of a monomial that matters must matter too.
fn forms(
    series: &Series,
    centre: &[Var],
    matters: impl Fn(&Monomial) -> bool,
    field: &Field,
) -> Checked<BTreeMap<(u32, Monomial), Poly>> {
    if series.error().generators().any(|m| matters(&m)) {
        return Err(Stop::Imprecise("the points of the fibre at which the goal is unmet"));
    }
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (m, c) in series.known().terms().iter().filter(|(m, _)| matters(m)) {
        let outside = centre.iter().fold(*m, |outside, &var| outside.with(var, 0));
        groups.entry((m.degree(), outside)).or_default().push((inside(m, centre), c.clone()));
    }
    groups.into_iter().map(|(key, terms)| Ok((key, Poly::from_terms(terms, field)?))).collect()
}
