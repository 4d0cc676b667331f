//! Fields and polynomial rings, as the systems construct them.

use super::declared;
use super::source::Source;
use super::token::{self, Kind, Token};
use crate::certificate::{Name, ReadError};
use std::collections::HashMap;

#[rustfmt::skip]
const CHARACTERISTIC_ZERO: [&str; 17] = [
    "QQ", "ZZ", "RR", "CC", "QQbar", "RDF", "CDF", "Rationals", "RationalField", "rational_field", "Integers", "IntegerRing",
    "RealField", "ComplexField", "real", "complex", "integer",
];
const FINITE: [&str; 10] = [
    "GF",
    "FiniteField",
    "GaloisField",
    "finite_field",
    "galois_field",
    "Integers",
    "Zmod",
    "IntegerModRing",
    "ResidueClassRing",
    "residue_ring",
];
#[rustfmt::skip]
const SPACES: [&str; 10] = [
    "PolynomialRing", "polynomial_ring", "graded_polynomial_ring", "PowerSeriesRing", "LocalPolynomialRing", "AffineSpace",
    "affine_space", "AffinePlane", "ProjectiveSpace", "projective_space",
];
/// Functions that change nothing that matters here: a proof holds over the algebraic closure.
const SAME: [&str; 5] = ["AlgebraicClosure", "algebraic_closure", "Spec", "spec", "Proj"];
const ORDERINGS: [&str; 8] = ["lex", "glex", "grevlex", "deglex", "degrevlex", "revlex", "neglex", "negdegrevlex"];
/// How deep constructions may lie within each other.
const DEPTH: usize = 8;

/// What a text says about the field and the variables. A field has no variables.
#[derive(Clone, Debug, Default)]
pub struct Ring {
    pub characteristic: Option<u32>,
    /// Whether the characteristic is a prime that the text does not give, as in F_p.
    pub is_modular: bool,
    /// Whether the field is finite and no prime field.
    pub is_extension: bool,
    /// The name of the field's generator.
    pub generator: Option<Name>,
    /// Its minimal polynomial, in any one name.
    pub minimal: Option<Vec<Token>>,
    pub vars: Vec<Name>,
    /// The number of variables, where it is known without their names.
    pub dimension: Option<usize>,
    /// Whether it is a ring of polynomials or a space, and no field.
    pub is_space: bool,
    pub is_projective: bool,
}

impl Ring {
    pub fn prime(characteristic: u32) -> Self {
        Self { characteristic: Some(characteristic), ..Self::default() }
    }

    /// The field with `size` elements. A size that is no power of a prime is kept, to be refused as a characteristic.
    fn finite(size: u32) -> Self {
        let least = (2..=size.isqrt()).find(|&d| size.is_multiple_of(d));
        let p = least.filter(|&p| p.pow(size.ilog(p)) == size);
        Self { is_extension: p.is_some(), ..Self::prime(p.unwrap_or(size)) }
    }

    /// The field whose subscript is `size`, which may be a letter.
    fn sized(size: &str) -> Self {
        size.parse().map_or(Self { is_modular: true, ..Self::default() }, Self::finite)
    }

    pub fn with_vars(mut self, vars: Vec<Name>) -> Self {
        self.vars.extend(vars);
        Self { is_space: true, ..self }
    }
}

/// Reads constructions of rings.
pub struct Rings<'a> {
    pub source: &'a Source,
    /// The fields and rings that have a name.
    pub named: HashMap<Name, Ring>,
}

type Found = Result<Option<Ring>, ReadError>;

impl Rings<'_> {
    /// The ring that `tokens` construct, if they are no polynomial. `given` are the names on the left of `R.<x,y> = …`.
    pub fn read(&self, tokens: &[Token], given: &[Name]) -> Found {
        self.within(tokens, given, 0)
    }

    fn within(&self, tokens: &[Token], given: &[Name], depth: usize) -> Found {
        if depth > DEPTH {
            return Ok(None);
        }
        match (tokens, token::last_group(tokens), token::call(tokens)) {
            ([name], ..) => Ok(self.by_name(name)),
            ([name, size], ..) if name.is("GF") => Ok(size.natural().map(Ring::finite)),
            ([name, over, p], ..) if name.is("ZZ") && over.is("/") => Ok(p.natural().map(Ring::prime)),
            ([name, over, open, p, _], ..) if name.is("ZZ") && over.is("/") && open.is("(") => {
                Ok(p.natural().map(Ring::prime))
            }
            ([name, over, p, again], ..) if name.is("ZZ") && over.is("/") && again.is("ZZ") => {
                Ok(p.natural().map(Ring::prime))
            }
            (_, Some(([], open, inside)), _) if open.is("(") => self.within(inside, given, depth + 1),
            (_, Some((base, open, inside)), _) if open.is("[") && !base.is_empty() => {
                let Some(names) = declared::names(inside) else { return Ok(None) };
                let base = match self.within(base, &[], depth + 1)? {
                    None if names.len() > 1 => by_letter(base),
                    found => found,
                };
                Ok(base.map(|base| base.with_vars(if names.is_empty() { given.to_vec() } else { names })))
            }
            (.., Some((name, inside))) => {
                self.constructed(name, &token::split(inside, &[",", "|", ";"]), given, depth + 1)
            }
            _ => Ok(None),
        }
    }

    fn by_name(&self, name: &Token) -> Option<Ring> {
        let finite = || name.text.strip_prefix("FF_").map(Ring::sized);
        let zero = || name.is_any(&CHARACTERISTIC_ZERO).then(|| Ring::prime(0));
        self.named.get(&*name.text).cloned().or_else(zero).or_else(finite)
    }

    fn constructed(&self, name: &Token, arguments: &[&[Token]], given: &[Name], depth: usize) -> Found {
        let unread = || {
            self.source.error(
                format!("this `{}` cannot be read; give --char, --field and --vars in its place", name.text),
                std::slice::from_ref(name),
            )
        };
        let option = |key: &str| {
            arguments
                .iter()
                .filter_map(|argument| token::split_once(argument, &["="]))
                .find(|(left, _)| matches!(left, [word] if word.is(key)))
                .map(|(_, value)| value)
        };
        let plain: Vec<&[Token]> =
            arguments.iter().copied().filter(|argument| token::split_once(argument, &["=", ":="]).is_none()).collect();
        let last_name = || {
            plain
                .iter()
                .skip(1)
                .copied()
                .chain(option("name"))
                .chain(option("names"))
                .filter_map(declared::names)
                .next_back()?
                .pop()
        };
        let generator = || given.first().cloned().or_else(last_name);
        let extension = |base: Ring, minimal: Option<&[Token]>| Ring {
            generator: generator(),
            minimal: minimal.map(<[_]>::to_vec),
            ..base
        };
        let ring = match (&*name.text, &plain[..]) {
            (_, []) if name.is_any(&CHARACTERISTIC_ZERO) => Some(Ring::prime(0)),
            ("RealField" | "ComplexField" | "CyclotomicField" | "cyclotomic_field", _) => {
                Some(extension(Ring::prime(0), None))
            }
            ("NumberField" | "number_field", [minimal, ..]) => Some(extension(Ring::prime(0), Some(minimal))),
            ("QuadraticField" | "quadratic_field", [square, ..]) => {
                let at = || name.span.clone();
                let root = [
                    Token { kind: Kind::Name, ..Token::mark("a", at()) },
                    Token { kind: Kind::Raised, ..Token::mark("2", at()) },
                    Token::mark("=", at()),
                ];
                Some(extension(Ring::prime(0), Some(&[&root, *square].concat())))
            }
            ("ext", [base, minimal]) => self
                .within(base, &[], depth)?
                .filter(|base| base.generator.is_none())
                .map(|base| extension(base, Some(minimal))),
            ("toField", [quotient]) => self.quotient_field(quotient, depth)?,
            (_, [inner]) if name.is_any(&SAME) => return self.within(inner, given, depth),
            _ if name.is_any(&FINITE) => {
                let size = plain.iter().find(|argument| argument[0].kind == Kind::Number).and_then(|size| match size {
                    [q] => q.natural(),
                    [p, power, _] if power.is("^") => p.natural(),
                    _ => None,
                });
                let is_field = name.is_any(&FINITE[..5]);
                // The degree is an exponent or the next argument.
                let numbers = plain.iter().copied().flatten().filter_map(Token::natural);
                let has_degree = numbers.skip(1).any(|degree| degree > 1);
                size.map(if is_field { Ring::finite } else { Ring::prime }).map(|base| {
                    extension(Ring { is_extension: base.is_extension || has_degree, ..base }, option("modulus"))
                })
            }
            _ if name.is_any(&SPACES) => {
                self.space(name, &[&plain[..], option("names").as_slice()].concat(), given, depth)?
            }
            _ => return Ok(None),
        };
        ring.map(Some).ok_or_else(unread)
    }

    /// The field `QQ[a]/(a^2+1)`.
    pub fn quotient_field(&self, tokens: &[Token], depth: usize) -> Found {
        let Some((mut ring, minimal)) = self.quotient(tokens, depth)? else { return Ok(None) };
        let generator = ring.vars.pop().filter(|_| ring.vars.is_empty() && ring.generator.is_none());
        let minimal = token::call(minimal).filter(|(name, _)| name.is("ideal")).map_or(minimal, |(_, inside)| inside);
        Ok(generator.map(|name| Ring {
            generator: Some(name),
            minimal: Some(minimal.to_vec()),
            is_space: false,
            ..ring
        }))
    }

    /// The ring and the ideal of `RING/IDEAL`.
    pub fn quotient<'t>(&self, tokens: &'t [Token], depth: usize) -> Result<Option<(Ring, &'t [Token])>, ReadError> {
        // The first `/` may be that of `ZZ/2`.
        for (at, _) in token::outermost(tokens).filter(|(_, token)| token.is("/")).take(2) {
            if let Some(ring) = self.within(&tokens[..at], &[], depth + 1)?.filter(|ring| ring.is_space) {
                return Ok(Some((ring, &tokens[at + 1..])));
            }
        }
        Ok(None)
    }

    /// `PolynomialRing(…)` and its like, whose arguments are a field, a number and names, in any order.
    fn space(&self, name: &Token, arguments: &[&[Token]], given: &[Name], depth: usize) -> Found {
        let (mut base, mut count, mut listed) = (None, None, Vec::new());
        for &argument in arguments {
            let field = match self.quotient_field(argument, depth)? {
                None if base.is_none() => self.within(argument, &[], depth)?,
                found => found,
            };
            match (field, argument) {
                (Some(field), _) => base = Some(field),
                (None, [number]) if number.kind == Kind::Number => count = number.natural(),
                (None, [word]) if word.is_any(&ORDERINGS) => {}
                // Before the names, a word is a field that the text has not defined.
                (None, [word]) if base.is_none() && listed.is_empty() && word.is_any(&["k", "K", "F", "kk", "Q"]) => {
                    base = by_letter(argument);
                }
                (None, _) if base.is_none() && count.is_none() && !argument[0].is("[") => return Ok(None),
                (None, _) => match declared::names(argument) {
                    Some(names) => listed.extend(names),
                    None => return Ok(None),
                },
            }
        }
        let (mut base, is_projective) = (base.unwrap_or_default(), name.text.to_lowercase().starts_with("projective"));
        let count = count.map(|count| count.saturating_add(is_projective.into())).filter(|_| !base.is_space);
        // OSCAR's names on the left are those that the script uses, unless one stands for the whole list.
        let names = if given.len() >= listed.len() { given.to_vec() } else { listed };
        let vars = match (&names[..], count) {
            ([stem], Some(count @ 2..)) if name.text.contains('_') || !given.is_empty() => {
                declared::numbered(&format!("{stem}_#"), 1, count)
            }
            ([stem], Some(count @ 2..)) => declared::numbered(&format!("{stem}#"), 0, count - 1),
            _ => Some(names),
        };
        (base.is_projective, base.dimension) = (is_projective, count.map(|count| count as usize));
        Ok(vars.map(|vars| base.with_vars(vars)))
    }
}

/// The field of `k[x,y]`, `C[x,y]` or `F_2[x,y]`, as a paper writes it.
pub fn by_letter(tokens: &[Token]) -> Option<Ring> {
    let [name] = tokens else { return None };
    match name.text.strip_prefix("F_") {
        Some(size) => Some(Ring::sized(size)),
        None if name.is_any(&["Q", "C", "R", "Z"]) => Some(Ring::prime(0)),
        None => name.is_any(&["k", "K", "F", "kk", "KK"]).then(Ring::default),
    }
}
