//! Polynomials as Singular prints them with `short = 0`: multiplied out, and with every `*` and `^`.

use super::error::Error;
use super::monomial::Monomial;
use super::polynomial::Polynomial;
use crate::algebra::{Field, Scalar};
use crate::certificate::Name;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

/// Reducing a fraction takes a time that is quadratic in its digits.
const MOST_DIGITS: usize = 5_000;
/// The characters that a message quotes.
const QUOTED: usize = 60;

pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(QUOTED) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// The ring of one chart.
pub struct Parser<'a> {
    pub vars: &'a [Name],
    pub field: &'a Field,
    pub highest_degree: u32,
}

impl Parser<'_> {
    pub fn polynomial(&self, text: &str) -> Result<Polynomial, Error> {
        let (mut sum, mut start, mut depth) = (Polynomial::default(), 0, 0usize);
        for (at, c) in text.char_indices().chain([(text.len(), '+')]) {
            match c {
                '(' => depth += 1,
                ')' => depth = depth.saturating_sub(1),
                // The index of a variable may be negative.
                '+' | '-' if at == text.len() || (at > 0 && depth == 0) => {
                    let (monomial, coefficient) = self.term(&text[start..at])?;
                    sum.add_term(monomial, &coefficient, self.field);
                    start = at;
                }
                _ => {}
            }
        }
        Ok(sum)
    }

    fn term(&self, text: &str) -> Result<(Monomial, Scalar), Error> {
        let mut coefficient = self.field.integer(if text.starts_with('-') { -1 } else { 1 });
        let (mut exponents, mut degree, mut digits) = (vec![0; self.vars.len()], 0u32, 0);
        for factor in text.strip_prefix(['+', '-']).unwrap_or(text).split('*').map(str::trim) {
            if factor.starts_with(|c: char| c.is_ascii_digit()) {
                digits += factor.len();
                if digits > MOST_DIGITS {
                    return Err(Error::limit(format!("a coefficient passes the limit of {MOST_DIGITS} digits")));
                }
                let number = self.number(factor).ok_or_else(|| Error::new(format!("{} is no number", quoted(factor))));
                coefficient = self.field.mul(&coefficient, &number?);
                continue;
            }
            let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
            let var = self.vars.iter().position(|var| var == name);
            let Some(var) = var.filter(|_| !exponent.is_empty() && exponent.bytes().all(|b| b.is_ascii_digit())) else {
                return Err(Error::new(format!("{} is no term in the variables of this chart", quoted(text))));
            };
            let exponent = exponent.parse().unwrap_or(u32::MAX);
            degree = degree.checked_add(exponent).filter(|&sum| sum <= self.highest_degree).ok_or_else(|| {
                Error::limit(format!("the degree passes the limit of {} (--max-degree)", self.highest_degree))
            })?;
            exponents[var] += exponent;
        }
        Ok((Monomial::new(exponents), coefficient))
    }

    fn number(&self, text: &str) -> Option<Scalar> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        let denominator = denominator.parse().ok().filter(|d: &BigInt| !d.is_zero())?;
        self.field.rational(&BigRational::new(numerator.parse().ok()?, denominator))
    }
}
