//! Mora's weak normal form, which proves that a polynomial lies in an ideal of the local ring.

use super::Ring;
use super::substitution::invert;
use crate::algebra::{Monomial, Poly, Term, Var};
use crate::verifier::stop::Checked;

/// Whether a multiple of `poly` by a unit is found to be a combination of `rows`, within the steps that the precision allows.
/// Leading terms have the least degree, and then the highest exponents of the `pivots` in turn.
pub fn reduces_to_zero(poly: &Poly, rows: &[&Poly], pivots: &[Var], ring: Ring) -> Checked<bool> {
    let field = ring.field;
    let leading = |poly: &Poly| -> Option<Term> {
        let initial = poly.terms().iter().take_while(|(m, _)| Some(m.degree()) == poly.order_bound());
        initial.max_by_key(|(m, _)| (pivots.iter().map(|&var| m[var]).collect::<Vec<_>>(), *m)).cloned()
    };
    let ecart = |poly: &Poly, leading: &Monomial| poly.degree_bound() - leading.degree();
    let mut reducers: Vec<(Term, Poly)> = rows.iter().filter_map(|&row| Some((leading(row)?, row.clone()))).collect();
    let mut rest = poly.clone();
    for _ in 0..ring.precision.reductions() {
        let Some((monomial, coefficient)) = leading(&rest) else { return Ok(true) };
        let usable = reducers.iter().filter_map(|reducer| Some((monomial.over(&reducer.0.0)?, reducer)));
        let Some((cofactor, ((m, c), reducer))) = usable.min_by_key(|(_, ((m, _), reducer))| ecart(reducer, m)) else {
            break;
        };
        let next = rest.sub(&reducer.mul_term(&cofactor, &field.mul(&coefficient, &invert(c, ring)?), field)?, field);
        // Leading monomials only move on, so an earlier rest is used with a cofactor that vanishes at the point.
        if ecart(reducer, m) > ecart(&rest, &monomial) {
            reducers.push(((monomial, coefficient), rest));
        }
        rest = next;
    }
    Ok(rest.is_identically_zero())
}
