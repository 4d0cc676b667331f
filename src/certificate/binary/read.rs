//! From bytes to a certificate.

use super::{CONFIGURATION, MAGIC};
use crate::certificate::error::quoted;
use crate::certificate::limits::Meter;
use crate::certificate::parse::{Names, Unknown};
use crate::certificate::{
    Algorithm, Certificate, Child, Coordinate, Expr, Generator, Goal, Name, Node, Powers, Problem, ReadError,
    ReadLimits, Root,
};
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;
use num_traits::{One, Zero};
use std::collections::{BTreeMap, BTreeSet};

type Read<T> = Result<T, ReadError>;

pub fn read(bytes: &[u8], limits: &ReadLimits) -> Read<Certificate> {
    let mut reader = Reader::new(bytes, limits)?;
    let (problem, count) = (reader.problem()?, reader.length()?);
    limits.admit_nodes(count)?;
    let certificate = Certificate::new(problem, (0..count).map(|_| reader.node()).collect::<Read<_>>()?);
    // One proof has one sequence of bytes. This also refuses trailing bytes, long integers and unreduced fractions.
    if certificate.to_binary() != bytes {
        return Err(damaged("it is not in normal form"));
    }
    // The JSON form must be able to say the same.
    let names = Names::new(certificate.names(), Unknown::Keep)?;
    match reader.symbols.iter().find(|name| !names.factors(name).is_ok_and(|factors| factors == [(**name, None)])) {
        Some(name) => Err(damaged(&format!("a polynomial has the unknown name {}", quoted(name)))),
        None => Ok(certificate),
    }
}

impl Problem {
    /// The problem at the start of a certificate's binary form. The rest is not read.
    pub fn from_binary_head(bytes: &[u8], limits: &ReadLimits) -> Read<Self> {
        Reader::new(bytes, limits)?.problem()
    }
}

fn damaged(cause: &str) -> ReadError {
    ReadError::new(format!("the binary certificate is damaged: {cause}"))
}

struct Reader<'a> {
    rest: &'a [u8],
    meter: Meter<'a>,
    entries: usize,
    version: u32,
    characteristic: u32,
    /// The names that occur in polynomials.
    symbols: BTreeSet<&'a str>,
}

impl<'a> Reader<'a> {
    fn new(bytes: &'a [u8], limits: &'a ReadLimits) -> Read<Self> {
        let rest = bytes.strip_prefix(MAGIC).ok_or_else(|| damaged("it does not start with BLOWCERT"))?;
        let mut reader = Self {
            rest,
            meter: Meter::new(limits),
            entries: 0,
            version: 0,
            characteristic: 0,
            symbols: BTreeSet::new(),
        };
        match reader.take()? {
            version @ 1..=4 => Ok(Self { version, ..reader }),
            other => {
                Err(ReadError::new(format!("the format is blowcert/{other}; a later version of blowcert may read it")))
            }
        }
    }

    /// An integer, or a string or bytes that are borrowed and so cannot be longer than the file.
    fn take<T: bincode::BorrowDecode<'a, ()>>(&mut self) -> Read<T> {
        let (value, length) =
            bincode::borrow_decode_from_slice(self.rest, CONFIGURATION).map_err(|error| match error {
                bincode::error::DecodeError::UnexpectedEnd { .. } => damaged("it ends too early"),
                _ => damaged("it has a malformed number or string"),
            })?;
        self.rest = &self.rest[length..];
        Ok(value)
    }

    fn text(&mut self) -> Read<String> {
        self.take::<&str>().map(str::to_owned)
    }

    fn length(&mut self) -> Read<usize> {
        let length: usize = self.take()?;
        if length > self.rest.len() {
            return Err(damaged(&format!(
                "it claims a list of {length} entries, and has {} bytes left",
                self.rest.len()
            )));
        }
        self.entries += length;
        self.meter.limits.admit_entries(self.entries).map(|()| length)
    }

    fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Read<T>) -> Read<Vec<T>> {
        let mut items: Vec<T> = (0..self.length()?).map(|_| read(self)).collect::<Read<_>>()?;
        items.shrink_to_fit();
        Ok(items)
    }

    fn map<T>(&mut self, read: fn(&mut Self) -> Read<T>) -> Read<BTreeMap<Name, T>> {
        self.list(|reader| Ok((reader.text()?, read(reader)?))).map(BTreeMap::from_iter)
    }

    fn option<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<Option<T>> {
        self.take::<bool>()?.then(|| read(self)).transpose()
    }

    fn choice<T: Copy>(&mut self, choices: &[T]) -> Read<T> {
        choices.get(self.take::<usize>()?).copied().ok_or_else(|| damaged("it has an unknown tag"))
    }

    fn term(&mut self) -> Read<(Powers, BigRational)> {
        let powers: Powers = self.list(|reader| {
            let (name, exponent): (&str, u32) = reader.take()?;
            reader.symbols.insert(name);
            Ok((name.to_owned(), exponent))
        })?;
        self.meter.limits.admit_degree(powers.iter().map(|(_, exponent)| u64::from(*exponent)).sum())?;
        let (is_negative, numerator, denominator): (bool, &[u8], &[u8]) = self.take()?;
        let numerator = BigInt::from_bytes_le(if is_negative { Sign::Minus } else { Sign::Plus }, numerator);
        let denominator = BigInt::from_bytes_le(Sign::Plus, denominator);
        self.meter.charge_number(numerator.bits() + denominator.bits(), &denominator)?;
        if denominator.is_zero() {
            return Err(damaged("a denominator is zero"));
        }
        Ok((powers, if denominator.is_one() { numerator.into() } else { BigRational::new(numerator, denominator) }))
    }

    fn poly(&mut self) -> Read<Expr> {
        let count = self.length()?;
        self.meter.limits.admit_terms(count)?;
        let terms = (0..count).map(|_| self.term()).collect::<Read<Vec<_>>>()?;
        // Checked here, and not left to the comparison, because adding up repeated terms can take long.
        let is_sorted = |powers: &Powers| powers.is_sorted_by(|a, b| a.0 < b.0) && powers.iter().all(|(_, n)| *n > 0);
        let is_normal = terms.is_sorted_by(|a, b| a.0 < b.0) && terms.iter().all(|(powers, _)| is_sorted(powers));
        let poly = is_normal.then(|| Expr::from_terms(terms, self.characteristic)).flatten();
        poly.ok_or_else(|| damaged("a polynomial is not in normal form"))
    }

    fn root(&mut self) -> Read<Root> {
        Ok(Root { name: self.text()?, root_of: self.poly()? })
    }

    fn problem(&mut self) -> Read<Problem> {
        self.characteristic = self.take()?;
        Ok(Problem {
            characteristic: self.characteristic,
            field: self.option(Self::root)?,
            vars: self.list(Self::text)?,
            goal: self.choice(&[Goal::Order, Goal::Embedded, Goal::Smooth])?,
            algorithm: self.choice(&[Algorithm::New, Algorithm::Classic, Algorithm::Short, Algorithm::External])?,
            boundary: self.list(Self::text)?,
            generators: self.list(|reader| Ok(Generator { poly: reader.poly()?, level: reader.take()? }))?,
            at: self.list(Self::poly)?,
            everywhere: self.take()?,
        })
    }

    fn node(&mut self) -> Read<Node> {
        Ok(Node {
            inv: self.option(|reader| reader.take::<&str>()?.parse())?,
            adjoin: self.list(Self::root)?,
            changes: self.list(|reader| reader.map(Self::poly))?,
            centre: self.option(|reader| reader.list(Self::text))?,
            open: self.option(Self::text)?,
            endgame: self.version > 2 && self.take()?,
            children: self.list(Self::child)?,
        })
    }

    fn child(&mut self) -> Read<Child> {
        Ok(Child {
            chart: self.option(Self::text)?,
            at: self.map(Self::coordinate)?,
            run: if self.version > 1 { self.map(Self::take)? } else { BTreeMap::new() },
            node: self.take()?,
        })
    }

    fn coordinate(&mut self) -> Read<Coordinate> {
        match self.choice(&[0, 1, 2])? {
            0 => self.poly().map(Coordinate::Value),
            1 => self.root().map(Coordinate::Root),
            _ => Ok(Coordinate::Family { name: self.text()?, except: self.poly()? }),
        }
    }
}
