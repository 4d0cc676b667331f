//! The rational inverse of a change, one coordinate at a time (`spec/charts.md`, "Changes").

use super::factored::{Factored, identity};
use super::stop::Attempt;
use crate::algebra::{Field, Monomial, Poly, Scalar, Var};

/// The earlier coordinates as functions of the later ones.
pub struct Substitution {
    pub images: Vec<Factored>,
    /// The determinant of their derivatives.
    pub jacobian: Factored,
}

impl Substitution {
    /// This one, and then `later`.
    fn followed_by(&self, later: &Self, field: &Field) -> Attempt<Self> {
        let images = self.images.iter().map(|image| image.substitute(&later.images, field)).collect::<Attempt<_>>()?;
        Ok(Self { images, jacobian: later.pull_jacobian(&self.jacobian, field)? })
    }

    /// The chain rule.
    pub fn pull_jacobian(&self, earlier: &Factored, field: &Field) -> Attempt<Factored> {
        let mut jacobian = earlier.substitute(&self.images, field)?;
        jacobian.multiply(&self.jacobian, 1, field)?;
        Ok(jacobian)
    }
}

/// The substitution that puts `top`/`bottom` in the place of `var`, if that is (av + b)/(cv + d) in v = `var`, with a unit a.
fn exchange((top, bottom): &(Poly, Poly), var: Var, dimension: usize, field: &Field) -> Attempt<Option<Substitution>> {
    let v = Monomial::power(var, 1);
    if top.degree_bound_in(var) > 1 || bottom.degree_bound_in(var) > 1 || field.is_zero(&top.coefficient(&v))? {
        return Ok(None);
    }
    let [(a, b), (c, d)] = [top, bottom].map(|poly| (poly.quotient_by(&v), poly.filter(|m| m[var] == 0)));
    let denominator = Factored::from(a.sub(&c.mul_term(&v, &Scalar::ONE, field)?, field));
    let mut images = identity(dimension);
    images[var] = d.mul_term(&v, &Scalar::ONE, field)?.sub(&b, field).into();
    images[var].multiply(&denominator, -1, field)?;
    let mut jacobian = Factored::from(a.mul(&d, field)?.sub(&b.mul(&c, field)?, field));
    jacobian.multiply(&denominator, -2, field)?;
    Ok(Some(Substitution { images, jacobian }))
}

/// The inverse of the change that gives each listed variable a new coordinate; `None` if none is found.
pub fn invert(change: &[(Var, Poly)], dimension: usize, field: &Field) -> Attempt<Option<Substitution>> {
    let mut inverse = Substitution { images: identity(dimension), jacobian: Factored::one() };
    // The new coordinates that have no place yet, and the places that still hold an old one.
    let (mut pending, mut free): (Vec<_>, Vec<Var>) =
        (change.iter().collect(), change.iter().map(|(var, _)| *var).collect());
    let mut holds: Vec<Var> = (0..dimension).collect();
    'next: while !pending.is_empty() {
        for (index, (target, poly)) in pending.iter().enumerate() {
            let fraction = Factored::evaluate(poly, &inverse.images, field)?.fraction(field)?;
            // A coefficient that is a constant brings no denominator.
            free.sort_by_cached_key(|&var| {
                (fraction.0.quotient_by(&Monomial::power(var, 1)).degree_bound(), var != *target)
            });
            for (position, &var) in free.iter().enumerate() {
                if let Some(step) = exchange(&fraction, var, dimension, field)? {
                    (inverse, holds[var]) = (inverse.followed_by(&step, field)?, *target);
                    free.remove(position);
                    pending.remove(index);
                    continue 'next;
                }
            }
        }
        return Ok(None);
    }
    let inversions =
        (0..dimension).flat_map(|i| (0..i).map(move |j| (j, i))).filter(|&(j, i)| holds[j] > holds[i]).count();
    let sign = Poly::constant(field.integer(if inversions % 2 == 0 { 1 } else { -1 }));
    let images = holds.into_iter().map(|var| Monomial::power(var, 1).into()).collect();
    inverse.followed_by(&Substitution { images, jacobian: sign.into() }, field).map(Some)
}
