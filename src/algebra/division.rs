//! Division with remainder in several variables.

use super::{Field, Halt, Monomial, Poly, Scalar, Var};
use std::collections::BTreeMap;

impl Poly {
    /// Quotient and remainder, for the order that compares the exponents of `var` first. The remainder is zero if `divisor`
    /// divides this. Division by zero leaves everything in the remainder.
    pub fn divide(&self, divisor: &Self, var: Var, field: &Field) -> Result<(Self, Self), Halt> {
        let key = |monomial: &Monomial| (monomial[var], *monomial);
        let leading = divisor.terms().iter().max_by_key(|(monomial, _)| key(monomial));
        let Some((leading, coefficient)) = leading else { return Ok((Self::ZERO, self.clone())) };
        let Some(inverse) = field.inverse(coefficient)? else { return Ok((Self::ZERO, self.clone())) };
        let mut rest: BTreeMap<_, Scalar> = self.terms().iter().map(|(m, c)| (key(m), c.clone())).collect();
        let (mut quotient, mut remainder) = (Vec::new(), Vec::new());
        while let Some(((_, monomial), value)) = rest.pop_last() {
            match monomial.over(leading) {
                _ if value.is_identically_zero() => {}
                None => remainder.push((monomial, value)),
                Some(cofactor) => {
                    let factor = field.mul(&value, &inverse);
                    field.pay(&factor, 4 * divisor.weight())?;
                    field.budget().admit(monomial.degree().into(), rest.len().max(quotient.len()))?;
                    for (m, c) in divisor.terms().iter().filter(|(m, _)| m != leading) {
                        let entry = rest.entry(key(&m.times(&cofactor))).or_insert(Scalar::ZERO);
                        *entry = field.sub(entry, &field.mul(c, &factor));
                    }
                    quotient.push((cofactor, factor));
                }
            }
        }
        Ok((Self::from_terms(quotient, field)?, Self::from_terms(remainder, field)?))
    }
}
