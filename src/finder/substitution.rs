//! Substitutions that only searches make, and the order in which a change is best undone.

use crate::algebra::{Field, Halt, Monomial, Poly, Var};

impl Poly {
    /// The polynomial with `value` in place of `var`.
    pub fn substitute(&self, var: Var, value: &Self, field: &Field) -> Result<Self, Halt> {
        let mut result = Self::ZERO;
        let mut coefficients = self.coefficients_in(var).into_iter().rev().peekable();
        while let Some((exponent, coefficient)) = coefficients.next() {
            let gap = exponent - coefficients.peek().map_or(0, |(next, _)| *next);
            result = result.add(&coefficient, field);
            if gap > 0 {
                result = result.mul(&value.pow(gap, field)?, field)?;
            }
        }
        Ok(result)
    }
}

/// Which of the `pending` coordinates to bring in next, and which of the `places` it takes: one that it has a linear term in. Multiples
/// of an old coordinate come first, so that the boundary stays monomial, and then low degrees, which have rational inverses.
pub fn easiest<'a>(pending: impl Iterator<Item = (Var, &'a Poly)>, places: &[Var]) -> Option<(usize, usize)> {
    let choices = pending.enumerate().flat_map(|(index, (name, poly))| {
        places.iter().enumerate().filter_map(move |(position, &place)| {
            let slope = poly.coefficient(&Monomial::power(place, 1));
            let cost =
                (poly.support().any(|m| m[place] == 0), poly.degree_bound_in(place), slope.height(), name != place);
            (!slope.is_identically_zero()).then_some((cost, (index, position)))
        })
    });
    choices.min().map(|(_, choice)| choice)
}
