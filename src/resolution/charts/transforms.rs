//! Total transforms, each as a strict transform and the rest.

use super::data::Transform;
use super::factored::{Factored, add_factor, write_fraction};
use super::stop::Attempt;
use crate::algebra::{Field, Monomial, Poly};
use crate::certificate::{Name, Problem, Scope};
use crate::verifier::PointRecord;

/// For each coordinate that is an exceptional divisor, its exponent in the product of the pullbacks of all of them; 0 for any other.
pub type Divisors = Monomial;

#[derive(Clone)]
pub struct Transforms {
    /// For each generator, a unit times a monomial in the exceptional divisors, and the strict transform.
    each: Vec<(Factored, Poly)>,
    /// Whether the products are the total transforms themselves, and not only up to units.
    exact: bool,
}

/// Moves the exceptional divisors from `poly` to `rest`.
fn strict(mut rest: Factored, poly: &Poly, divisors: &Divisors, field: &Field) -> Attempt<(Factored, Poly)> {
    let mut monomial = Monomial::ONE;
    for var in divisors.variables() {
        monomial = monomial.with(var, poly.order_along(&[var], field)?.unwrap_or(0));
    }
    rest.multiply(&monomial.into(), 1, field)?;
    Ok((rest, poly.quotient_by(&monomial)))
}

impl Transforms {
    /// The generators themselves.
    pub fn new(problem: &Problem, scope: &Scope) -> Attempt<Self> {
        let each = problem
            .generators
            .iter()
            .map(|generator| Ok((Factored::one(), scope.poly(&generator.poly, &problem.vars)?)));
        Ok(Self { each: each.collect::<Attempt<_>>()?, exact: true })
    }

    /// The verifier's equations, unless they are series or belong to other roots.
    pub fn recorded(
        record: &PointRecord,
        problem: &Problem,
        divisors: &Divisors,
        scope: &Scope,
    ) -> Attempt<Option<Self>> {
        let (field, vars) = (scope.field(), &problem.vars);
        if record.truncated {
            return Ok(None);
        }
        for root in &record.roots {
            if !field.is_zero(&scope.scalar(&root.root_of)?)? {
                return Ok(None);
            }
        }
        let exponent = |var: &Name| record.exceptional.iter().find(|(name, _)| name == var).map_or(0, |(_, n)| *n);
        let excess =
            vars.iter().enumerate().fold(Monomial::ONE, |excess, (var, name)| excess.with(var, exponent(name)));
        let each = record.equations.iter().zip(&problem.generators).map(|(equation, generator)| {
            let mut rest = Factored::from(excess);
            rest.multiply(&(*divisors).into(), generator.level.into(), field)?;
            strict(rest, &scope.poly(equation, vars)?, divisors, field)
        });
        Ok(Some(Self { each: each.collect::<Attempt<_>>()?, exact: false }))
    }

    /// The transforms in later coordinates, among which these are the divisors.
    pub fn pull(&self, images: &[Factored], divisors: &Divisors, field: &Field) -> Attempt<Self> {
        let each = self.each.iter().map(|(rest, poly)| {
            let (numerator, denominator) = Factored::evaluate(poly, images, field)?.split(field)?;
            let mut rest = rest.substitute(images, field)?;
            rest.multiply(&denominator, 1, field)?;
            strict(rest, &numerator, divisors, field)
        });
        Ok(Self { each: each.collect::<Attempt<_>>()?, exact: self.exact })
    }

    /// Splits the roots in scope until no coefficient of a strict transform vanishes at any of them.
    pub fn decide(&self, field: &Field) -> Attempt<()> {
        let mut coefficients = self.each.iter().flat_map(|(_, poly)| poly.terms());
        Ok(coefficients.try_for_each(|(_, coefficient)| field.is_zero(coefficient).map(drop))?)
    }

    pub fn write(&self, scope: &Scope, vars: &[Name]) -> Attempt<Vec<Transform>> {
        let each = self.each.iter().map(|(rest, poly)| {
            let mut exceptional = rest.write_exceptional(self.exact, scope, vars)?;
            let (strict, denominator) = write_fraction(poly, scope, vars)?;
            if let Some(unit) = &mut exceptional.unit {
                add_factor(unit, denominator, -1);
            }
            Ok(Transform { exceptional, strict })
        });
        each.collect()
    }
}
