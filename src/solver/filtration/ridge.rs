//! σ, from the initial forms of the generators whose order equals their level (§4.2).
//!
//! The derivatives of these forms generate an algebra that additive forms generate too. Once those of degree q are made
//! coordinates and split off, what is left is a polynomial in the pq-th powers, so no root is ever taken.

use crate::algebra::{Field, Monomial, Poly, Var};
use crate::certificate::Sigma;
use crate::solver::series::Ring;
use crate::solver::stop::Attempt;

pub fn sigma(mut forms: Vec<Poly>, ring: Ring) -> Attempt<Sigma> {
    let (field, p) = (ring.field, ring.field.characteristic());
    let mut free = u32::try_from(ring.dimension).unwrap_or(u32::MAX);
    let mut entries = Vec::new();
    loop {
        while let Some((pivot, linear)) = linear_form(&forms, field)?.filter(|_| free > 0) {
            free -= 1;
            forms = split_off(&forms, pivot, &linear, field)?;
        }
        entries.push(free);
        if forms.is_empty() || p == 0 || free == 0 {
            return Ok(Sigma::new(entries));
        }
        for form in &mut forms {
            *form = form.map_monomials(|m| Some(Monomial::new(m.exponents().map(|e| e / p))), field)?;
        }
    }
}

/// A derivative of degree 1 that is not zero, with a variable that occurs in it.
fn linear_form(forms: &[Poly], field: &Field) -> Attempt<Option<(Var, Poly)>> {
    let p = field.characteristic();
    let candidates = forms.iter().flat_map(|form| {
        form.terms().iter().filter_map(move |(m, c)| {
            let var = m.variables().find(|&var| p == 0 || m[var] % p != 0)?;
            Some(((c.height(), form.terms().len(), c.weight()), form, m, var))
        })
    });
    let Some((_, form, monomial, var)) = candidates.min_by_key(|candidate| candidate.0) else { return Ok(None) };
    Ok(Some((var, form.hasse(&monomial.with(var, monomial[var] - 1), field)?)))
}

/// The coefficients of positive degree of `forms`, expanded in powers of `linear`.
fn split_off(forms: &[Poly], pivot: Var, linear: &Poly, field: &Field) -> Attempt<Vec<Poly>> {
    let variable = Monomial::power(pivot, 1);
    let inverse = field.inverse(&linear.coefficient(&variable))?.unwrap_or(crate::algebra::Scalar::ONE);
    let others = linear.filter(|m| *m != variable).scale(&inverse, field)?;
    let value = Poly::variable(pivot).sub(&others, field);
    let mut coefficients = Vec::new();
    for form in forms {
        let moved = !others.is_identically_zero() && form.degree_bound_in(pivot) > 0;
        let expanded = if moved {
            form.substitute(pivot, &value, field)?.coefficients_in(pivot)
        } else {
            form.coefficients_in(pivot)
        };
        coefficients.extend(expanded.into_values().filter(|c| c.degree_bound() > 0));
    }
    Ok(coefficients)
}
