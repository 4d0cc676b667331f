//! The zeta functions and the characteristic polynomial as [`Line`]s, in a notation that computer algebra systems read.

use crate::report::line::{Atom, Line, phrase};
use crate::report::notation::{name, number, polynomial, tuple};
use crate::resolution::{CharacteristicPolynomial, MonodromyZeta, Zeta};
use num_bigint::BigInt;
use num_traits::{One, Signed};
use std::collections::BTreeMap;

/// The polynomial in `var` with these coefficients, the constant one first.
fn univariate(var: &str, coefficients: &[BigInt]) -> Line {
    let powers = |n: u32| (n > 0).then(|| (var.to_owned(), n)).into_iter().collect();
    let terms = coefficients.iter().zip(0..).map(|(c, n)| (powers(n), c.clone().into()));
    polynomial(&crate::certificate::Expr::from_terms(terms.collect::<Vec<_>>(), 0).unwrap_or_default())
}

/// A sum in brackets, to a power.
fn power(sum: Line, exponent: u64) -> Line {
    let base = tuple('(', [sum], ')');
    if exponent == 1 { base } else { Atom::Raised(base, number(exponent)).into() }
}

fn quotient(top: Vec<Line>, bottom: Vec<Line>) -> Line {
    let top = if top.is_empty() { number(1) } else { Line::join(top, Atom::Times) };
    if bottom.is_empty() { top } else { Atom::Quotient(top, Line::join(bottom, Atom::Times)).into() }
}

pub fn zeta(Zeta { scale, numerator, poles, .. }: &Zeta) -> Line {
    let constant = |n: &BigInt| (!n.abs().is_one()).then(|| number(n.abs()));
    let sum = (numerator.len() > 1).then(|| power(univariate("s", numerator), 1));
    let mut factors: Vec<_> =
        poles.iter().map(|pole| (pole.at.denom().clone(), -pole.at.numer(), pole.order)).collect();
    factors.sort();
    let factors = factors.into_iter().map(|(a, b, order)| power(univariate("s", &[b, a]), order.into()));
    let (top, bottom) =
        (constant(scale.numer()).into_iter().chain(sum), constant(scale.denom()).into_iter().chain(factors));
    phrase![scale.is_negative().then_some(Atom::Minus), quotient(top.collect(), bottom.collect())]
}

/// Π `factor`(tᴺ)ᵉ.
fn product(exponents: &BTreeMap<u64, i64>, factor: impl Fn(Line) -> Line) -> Line {
    let side = |sign: i64| {
        let own = exponents.iter().filter(|(_, exponent)| exponent.signum() == sign);
        let t = |n: u64| if n == 1 { name("t") } else { Atom::Raised(name("t"), number(n)).into() };
        own.map(|(&n, exponent)| power(factor(t(n)), exponent.unsigned_abs())).collect()
    };
    quotient(side(1), side(-1))
}

pub fn monodromy_zeta(zeta: &MonodromyZeta) -> Line {
    product(&zeta.exponents, |power| phrase![number(1), Atom::Infix('-'), power])
}

pub fn characteristic_polynomial(polynomial: &CharacteristicPolynomial) -> Line {
    product(&polynomial.exponents, |power| phrase![power, Atom::Infix('-'), number(1)])
}

/// The characteristic polynomial multiplied out, if its degree is at most `most`.
pub fn expanded(polynomial: &CharacteristicPolynomial, most: usize) -> Option<Line> {
    let degree = usize::try_from(polynomial.degree).ok().filter(|degree| *degree <= most)?;
    // Π (1 − tᴺ)ᵉ is the polynomial up to its sign, and can be taken as a series.
    let mut series: Vec<BigInt> = (0..=degree).map(|n| BigInt::from(u8::from(n == 0))).collect();
    for (n, exponent) in polynomial.exponents.iter().filter_map(|(&n, &e)| Some((usize::try_from(n).ok()?, e))) {
        for _ in 0..exponent.unsigned_abs() {
            if exponent > 0 {
                (n..=degree).rev().for_each(|k| series[k] = &series[k] - &series[k - n]);
            } else {
                (n..=degree).for_each(|k| series[k] = &series[k] + &series[k - n]);
            }
        }
    }
    let sign = series[degree].signum();
    Some(univariate("t", &series.iter().map(|c| c * &sign).collect::<Vec<_>>()))
}
