//! The operators of a polynomial and their precedence (`spec/format.md`).

use super::lexer::Token;
use super::sum::{Ring, Sum};
use super::words::{Factor, Names};
use crate::certificate::limits::Meter;
use crate::certificate::{Expr, ReadError};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow};
use std::ops::Range;

type Parsed<T> = Result<T, ReadError>;

/// Gives the next token of a text and its place, and `End` from the end on.
pub type Tokens<'a> = dyn FnMut() -> Parsed<(Token, Range<usize>)> + 'a;

pub struct Parser<'a, 'b> {
    text: &'a str,
    next: &'a mut Tokens<'a>,
    token: Token,
    span: Range<usize>,
    /// The end of the token before.
    end: usize,
    depth: usize,
    names: &'a Names,
    ring: Ring<'a, 'b>,
}

impl<'a, 'b> Parser<'a, 'b> {
    pub fn new(
        text: &'a str,
        next: &'a mut Tokens<'a>,
        names: &'a Names,
        characteristic: u32,
        meter: &'a mut Meter<'b>,
    ) -> Parsed<Self> {
        let (token, span) = next()?;
        Ok(Self { text, next, token, span, end: 0, depth: 0, names, ring: Ring::new(characteristic, meter) })
    }

    fn advance(&mut self) -> Parsed<Token> {
        let (token, span) = (self.next)()?;
        self.end = std::mem::replace(&mut self.span, span).end;
        Ok(std::mem::replace(&mut self.token, token))
    }

    fn skip(&mut self, token: &Token) -> Parsed<bool> {
        if self.token == *token { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn fail<T>(&self, message: &str) -> Parsed<T> {
        Err(ReadError::new(message).at(self.text, self.span.clone()))
    }

    /// Runs `read`, and points an error without a place at what it consumed.
    fn located<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let start = self.span.start;
        read(self).map_err(|error| error.at(self.text, start..self.end))
    }

    /// The whole text: a sum, or two with `=` between them.
    pub fn equation(mut self) -> Parsed<Expr> {
        let mut left = self.located(Self::sum)?;
        if self.skip(&Token::Equals)? {
            let right = self.located(Self::sum)?;
            self.ring.add(&mut left, right, true)?;
        }
        match self.token {
            Token::End => self.ring.finish(left),
            Token::Close(_) => self.fail("this bracket closes none"),
            _ => self.fail("the polynomial should end here"),
        }
    }

    /// Whether the sign that comes next, if any, is a minus.
    fn sign(&mut self) -> Parsed<bool> {
        Ok(!self.skip(&Token::Plus)? && self.skip(&Token::Minus)?)
    }

    fn sum(&mut self) -> Parsed<Sum> {
        let mut sum = Sum::default();
        loop {
            // The second sign is that of a coefficient, as in `x+-2*y`.
            let is_negative = self.sign()? != self.skip(&Token::Minus)?;
            let term = self.located(Self::product)?;
            self.ring.add(&mut sum, term, is_negative)?;
            if !matches!(self.token, Token::Plus | Token::Minus) {
                return Ok(sum);
            }
        }
    }

    fn product(&mut self) -> Parsed<Sum> {
        let mut product = self.located(Self::power)?;
        loop {
            let factor = match self.token {
                Token::Times => self.advance().and_then(|_| self.signed_power())?,
                Token::Over => self.advance().and_then(|_| self.reciprocal(Self::signed_power))?,
                Token::Word(_) | Token::Command(..) | Token::Open(_) | Token::Fraction => self.located(Self::power)?,
                Token::Number(_) => return self.fail("an operator is missing before this number"),
                _ => return Ok(product),
            };
            product = self.ring.multiply(&product, &factor)?;
        }
    }

    fn signed_power(&mut self) -> Parsed<Sum> {
        let (is_negative, mut signed) = (self.skip(&Token::Minus)?, Sum::default());
        let power = self.located(Self::power)?;
        self.ring.add(&mut signed, power, is_negative).map(|()| signed)
    }

    fn reciprocal(&mut self, read: fn(&mut Self) -> Parsed<Sum>) -> Parsed<Sum> {
        self.located(|parser| match read(parser)?.as_constant() {
            Some(value) => parser.ring.inverse(value),
            None => Err(ReadError::new("only a number may be a denominator")),
        })
    }

    /// An atom with its exponent. In `xy^2` the exponent is that of the last factor.
    fn power(&mut self) -> Parsed<Sum> {
        let mut factors = match self.token.clone() {
            Token::Word(word) => self.advance().and_then(|_| self.word(&word, self.names.factors(&word)?))?,
            Token::Command(command, word) => {
                self.advance().and_then(|_| self.word(&word, self.names.command(&command, &word)?))?
            }
            Token::Number(digits) => vec![self.advance().and_then(|_| self.number(&digits))?],
            Token::Open(_) => vec![self.group()?],
            Token::Fraction => {
                let numerator = self.advance().and_then(|_| self.group())?;
                let reciprocal = self.reciprocal(Self::group)?;
                vec![self.ring.multiply(&numerator, &reciprocal)?]
            }
            Token::End => return self.fail("a number, a variable or a bracket is missing at the end"),
            _ => return self.fail("a number, a variable or a bracket should stand here"),
        };
        let mut last = factors.pop().unwrap_or_default();
        if let Some(exponent) = self.exponent()? {
            last = self.ring.power(&last, exponent)?;
            if matches!(self.token, Token::Caret | Token::Superscript(_)) {
                return self.fail("a power of a power needs brackets");
            }
        }
        factors.iter().try_fold(last, |product, factor| self.ring.multiply(&product, factor))
    }

    fn group(&mut self) -> Parsed<Sum> {
        let (Token::Open(close), open) = (&self.token, self.span.clone()) else {
            return self.fail("a bracket should open here");
        };
        let close = Token::Close(*close);
        self.advance()?;
        self.depth += 1;
        self.ring.meter.limits.admit_nesting(self.depth)?;
        let inside = stacker::maybe_grow(64 << 10, 1 << 20, || self.sum())?;
        self.depth -= 1;
        if self.skip(&close)? {
            Ok(inside)
        } else {
            Err(ReadError::new("this bracket is not closed").at(self.text, open))
        }
    }

    fn word(&mut self, word: &str, factors: Vec<Factor<'_>>) -> Parsed<Vec<Sum>> {
        if matches!((factors.last(), &self.token), (Some((_, Some(_))), Token::Caret | Token::Superscript(_))) {
            return Err(ReadError::new(format!("unknown variable `{word}`: it is not among the variables (--vars)")));
        }
        let factor = |(name, digits): Factor<'_>| {
            let symbol = self.ring.symbol(name);
            self.ring.power(&symbol, digits.map_or(Ok(1), |digits| self.natural(digits))?)
        };
        factors.into_iter().map(factor).collect()
    }

    fn number(&mut self, digits: &str) -> Parsed<Sum> {
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        self.ring.meter.charge_number(4 * fraction.len() as u64, &BigInt::from(10))?;
        let denominator: BigInt = BigInt::from(10).pow(fraction.len());
        self.ring.meter.charge_number(4 * digits.len() as u64, &denominator)?;
        let numerator: BigInt =
            format!("{whole}{fraction}").parse().map_err(|_| ReadError::new("this is no number"))?;
        self.ring.constant(if denominator.is_one() {
            numerator.into()
        } else {
            BigRational::new(numerator, denominator)
        })
    }

    fn natural(&self, digits: &str) -> Parsed<u32> {
        self.ring.meter.limits.admit_degree(digits.parse().unwrap_or(u64::MAX))
    }

    fn exponent(&mut self) -> Parsed<Option<u32>> {
        if let Token::Superscript(digits) = self.token.clone() {
            return self.advance().and_then(|_| self.natural(&digits)).map(Some);
        } else if !self.skip(&Token::Caret)? {
            return Ok(None);
        }
        let close = if let Token::Open(close) = self.token { self.advance().map(|_| Some(close))? } else { None };
        let rule = "an exponent is a whole number, 0 or more";
        let digits = match &self.token {
            Token::Number(digits) if !digits.contains('.') => digits.clone(),
            _ => return self.fail(rule),
        };
        self.advance()?;
        match close {
            Some(close) if !self.skip(&Token::Close(close))? => self.fail(rule),
            _ => self.natural(&digits).map(Some),
        }
    }
}
