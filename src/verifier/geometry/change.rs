//! The rule `change`.

use super::Setting;
use crate::algebra::{Field, Monomial, Poly, Scalar, Var};
use crate::certificate::{Change, Scope};
use crate::verifier::Rule;
use crate::verifier::place::Frame;
use crate::verifier::stop::Checked;

/// The change is invertible at the point and keeps the boundary. Returns the new coordinates.
pub fn change(change: &Change, frame: &Frame, setting: &Setting, scope: &Scope) -> Checked<Vec<(Var, Poly)>> {
    let field = scope.field();
    let mut coordinates = Vec::new();
    for (name, expr) in change {
        let var = setting.var(name).ok_or_else(|| Rule::Change.fails(format!("{name} is not a variable")))?;
        let poly = scope.poly(expr, &setting.problem.vars)?;
        let vanishes = field.is_zero(&poly.coefficient(&Monomial::ONE))?;
        Rule::Change.demands(vanishes, || format!("the new {name} does not vanish at the point"))?;
        if frame.divisors[var].is_some() {
            let multiple = field.all_zero(poly.terms().iter().filter(|(m, _)| m[var] == 0).map(|(_, c)| c))?;
            Rule::Change.demands(multiple, || format!("the boundary divisor {name} = 0 is moved"))?;
        }
        coordinates.push((var, poly));
    }
    // The coordinates that stay give rows of the identity, so only this block of the Jacobian matrix matters.
    let row = |poly: &Poly| coordinates.iter().map(|(var, _)| poly.coefficient(&Monomial::power(*var, 1))).collect();
    let jacobian = coordinates.iter().map(|(_, poly)| row(poly)).collect();
    Rule::Change.demands(is_invertible(jacobian, field)?, || "the Jacobian matrix is not invertible at the point")?;
    Ok(coordinates)
}

fn is_invertible(mut rows: Vec<Vec<Scalar>>, field: &Field) -> Checked<bool> {
    while let Some(row) = rows.pop() {
        let entries = row.iter().enumerate().filter(|(_, entry)| !entry.is_identically_zero());
        let Some((column, pivot)) = entries.min_by_key(|(_, entry)| entry.height()) else { return Ok(false) };
        let Some(inverse) = field.inverse(pivot)? else { return Ok(false) };
        for other in &mut rows {
            let factor = field.mul(&other[column], &inverse);
            for (entry, above) in other.iter_mut().zip(&row) {
                *entry = field.sub(entry, &field.mul(&factor, above));
            }
            other[column] = Scalar::ZERO;
        }
    }
    Ok(true)
}
