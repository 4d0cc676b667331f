//! A polynomial over a tower of fields, as an [`Expr`].

use crate::algebra::{Halt, Monomial, Poly, Scalar, ScalarView, UniPoly};
use crate::certificate::{Expr, Name, Powers, Scope};
use num_rational::BigRational;

impl Scope {
    /// A multiple of `poly` by a unit of the field that clears the parameters from its denominators, as an expression in
    /// `vars` and the names in scope.
    pub fn write_multiple(&self, poly: &Poly, vars: &[Name]) -> Result<Expr, Halt> {
        let mut poly = poly.clone();
        loop {
            let denominators = poly.terms().iter().filter_map(|(_, c)| self.top_denominator(c));
            let Some((generator, denominator)) = denominators.max_by_key(|(generator, _)| generator.height()) else {
                break;
            };
            poly = poly.scale(&denominator.evaluate(generator, self.field())?, self.field())?;
        }
        let mut terms = Vec::new();
        for (monomial, coefficient) in poly.terms() {
            let powers = monomial.variables().map(|var| (vars[var].clone(), monomial[var])).collect();
            self.expand(coefficient, powers, &mut terms);
        }
        Ok(Expr::from_terms(terms, self.field().characteristic()).expect("coefficients lie in the prime field"))
    }

    /// [`Scope::write_multiple`] for a polynomial in `name`.
    pub fn write_univariate(&self, poly: &UniPoly, name: &Name) -> Result<Expr, Halt> {
        let terms = poly.coefficients().iter().zip(0..).map(|(c, n)| (Monomial::power(0, n), c.clone()));
        self.write_multiple(&Poly::from_terms(terms.collect(), self.field())?, std::slice::from_ref(name))
    }

    /// `value` as an expression, unless it has a parameter in a denominator.
    pub fn write_scalar(&self, value: &Scalar) -> Option<Expr> {
        let mut terms = Vec::new();
        self.top_denominator(value).is_none().then(|| self.expand(value, Powers::new(), &mut terms))?;
        Expr::from_terms(terms, self.field().characteristic())
    }

    /// The denominator in `value` that is highest in the tower, with its parameter.
    fn top_denominator(&self, value: &Scalar) -> Option<(&Scalar, UniPoly)> {
        if value.height() == 0 {
            return None;
        }
        match value.view() {
            ScalarView::Prime(_) => None,
            ScalarView::Tower { height, denominator: Some(d), .. } => Some((self.generator(height).1, d.clone())),
            ScalarView::Tower { numerator, .. } => {
                let lower = numerator.coefficients().iter().filter_map(|c| self.top_denominator(c));
                lower.max_by_key(|(generator, _)| generator.height())
            }
        }
    }

    fn expand(&self, value: &Scalar, powers: Powers, terms: &mut Vec<(Powers, BigRational)>) {
        match value.view() {
            ScalarView::Prime(number) => terms.push((powers, number)),
            ScalarView::Tower { height, numerator, .. } => {
                for (c, exponent) in numerator.coefficients().iter().zip(0..).filter(|(c, _)| !c.is_identically_zero())
                {
                    let power = (self.generator(height).0.clone(), exponent);
                    self.expand(c, powers.iter().cloned().chain([power]).collect(), terms);
                }
            }
        }
    }
}
