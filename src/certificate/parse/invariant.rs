//! Reading the notation of `spec/invariants.md`.

use crate::algebra::Ratio;
use crate::certificate::{ClassicUnit, Invariant, NewUnit, ReadError, Sigma, Strand, Tail, WeakOrder};

type Parsed<T> = Result<T, ReadError>;

struct Cursor<'a> {
    text: &'a str,
    rest: &'a str,
}

impl Cursor<'_> {
    fn skip(&mut self, prefix: &str) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.strip_prefix(prefix).inspect(|rest| self.rest = rest).is_some()
    }

    fn fail<T>(&self, wanted: &str) -> Parsed<T> {
        let at = self.text.len() - self.rest.len();
        let message = format!("{wanted} should stand here, in an invariant such as `([2],3/2,0)([0],inf,0)`");
        Err(ReadError::new(message).at(self.text, at..at + 1))
    }

    fn expect(&mut self, prefix: &str) -> Parsed<()> {
        if self.skip(prefix) { Ok(()) } else { self.fail(&format!("`{prefix}`")) }
    }

    fn natural<T: std::str::FromStr>(&mut self) -> Parsed<T> {
        self.rest = self.rest.trim_start();
        let (digits, rest) =
            self.rest.split_at(self.rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(self.rest.len()));
        digits.parse().or_else(|_| self.fail("a whole number that is not too large")).inspect(|_| self.rest = rest)
    }

    fn ratio(&mut self) -> Parsed<Ratio> {
        let numerator = self.natural()?;
        match self.skip("/").then(|| self.natural()).transpose()? {
            None => Ok(Ratio::from_integer(numerator)),
            Some(0) => self.fail("a denominator other than 0"),
            Some(denominator) => Ok(Ratio::new(numerator, denominator)),
        }
    }

    fn weak_order(&mut self) -> Parsed<WeakOrder> {
        if self.skip("inf") || self.skip("∞") { Ok(WeakOrder::Infinite) } else { self.ratio().map(WeakOrder::Finite) }
    }

    /// One or more items with commas between them, and the closing bracket.
    fn list<T>(&mut self, item: fn(&mut Self) -> Parsed<T>, close: &str) -> Parsed<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.skip(",") {
            items.push(item(self)?);
        }
        self.expect(close).map(|()| items)
    }

    fn after_comma<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect(",").and_then(|()| item(self))
    }

    /// One or more units, the first bracket being read already.
    fn units<T>(&mut self, unit: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut units = Vec::new();
        while units.is_empty() || self.skip("(") {
            units.push(unit(self)?);
            self.expect(")")?;
        }
        Ok(units)
    }

    fn new_unit(&mut self) -> Parsed<NewUnit> {
        self.expect("[")?;
        let sigma = Sigma::new(self.list(Self::natural, "]")?);
        Ok(NewUnit { sigma, weak_order: self.after_comma(Self::weak_order)?, aged: self.after_comma(Self::natural)? })
    }

    fn classic_unit(&mut self) -> Parsed<ClassicUnit> {
        let (dimension, weak_order) = (self.natural()?, self.after_comma(Self::weak_order)?);
        Ok(ClassicUnit { dimension, weak_order, old: self.skip(",").then(|| self.natural()).transpose()? })
    }

    fn gamma(&mut self) -> Parsed<Tail> {
        self.expect("(").and_then(|()| self.expect("-"))?;
        let (count, sum): (usize, _) = (self.natural()?, self.after_comma(Self::ratio)?);
        self.after_comma(|cursor| cursor.expect("("))?;
        let years = self.list(Self::natural, ")")?;
        if years.len() != count {
            return self.fail(&format!("the end of a list of {count} years"));
        }
        self.expect(")").map(|()| Tail::Gamma { sum, years })
    }

    fn tail(&mut self) -> Parsed<Option<Tail>> {
        Ok(Some(if self.skip("GAMMA") {
            self.gamma()?
        } else if self.skip("MON") {
            Tail::Mon(self.expect("(").and_then(|()| self.list(Self::ratio, ")"))?)
        } else if self.skip("MU") {
            let exponent = self.expect("(").and_then(|()| self.ratio())?;
            self.expect(")").map(|()| Tail::Mu(exponent))?
        } else {
            return Ok(None);
        }))
    }
}

impl std::str::FromStr for Invariant {
    type Err = ReadError;

    fn from_str(text: &str) -> Parsed<Self> {
        let mut cursor = Cursor { text, rest: text };
        cursor.expect("(")?;
        let strand = if cursor.rest.trim_start().starts_with('[') {
            Strand::New(cursor.units(Cursor::new_unit)?)
        } else {
            Strand::Classic(cursor.units(Cursor::classic_unit)?)
        };
        let tail = cursor.tail()?;
        if cursor.rest.trim_start().is_empty() {
            Ok(Self { strand, tail })
        } else {
            cursor.fail("a unit, a tail or the end")
        }
    }
}
