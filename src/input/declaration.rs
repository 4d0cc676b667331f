//! The statements that declare a ring or its variables, and those that say nothing about the problem.

use super::declared;
use super::ring::{Ring, Rings};
use super::token::{self, Kind, Token};
use crate::certificate::{Name, ReadError};

/// The first words of statements that load a package, set an option or end a session.
#[rustfmt::skip]
const IGNORED: [&str; 17] = [
    "LIB", "option", "short", "quit", "exit", "restart", "needsPackage", "loadPackage", "using", "import", "from", "with",
    "Needs", "Clear", "ClearAll", "SetVerbose", "printlevel",
];
/// Functions that declare symbols.
const SYMBOLS: [&str; 3] = ["var", "symbols", "Symbol"];
/// The ring that Singular makes of `ring r;`.
const SINGULAR_DEFAULT: (u32, [&str; 3]) = (32003, ["x", "y", "z"]);

pub enum Declaration<'a> {
    /// A field or a ring with its name, and the ideal that it is divided by.
    Ring(Option<&'a Token>, Ring, Option<&'a [Token]>),
    /// Symbols, which may be more than the variables.
    Symbols(Vec<Name>),
    /// Singular's minimal polynomial.
    Minimal(&'a [Token]),
    /// The name of the ring in which the script goes on.
    Switch(&'a Token),
    /// What Singular's `resolve` is asked to resolve.
    Subject(&'a [Token]),
    Nothing,
}

fn is_ignored(tokens: &[Token]) -> bool {
    let calls = |names: &[&str]| tokens.windows(2).any(|pair| pair[0].is_any(names) && pair[1].is("("));
    let is_command =
        tokens[0].is_any(&IGNORED) && !tokens.get(1).is_some_and(|next| next.is_any(&["+", "-", "*", "^"]));
    let names_generators = calls(&["gens", "gen"]) && token::split_once(tokens, &["="]).is_some();
    is_command || names_generators || calls(&["inject_variables"])
}

/// The name of the ring and those of its generators, on the left of `R.<x,y> =`, `P<x,y> :=` or `R, (x,y) =`.
fn left_side(left: &[Token]) -> Option<(&Token, Vec<Name>)> {
    let (name, rest) = left.split_first().filter(|(name, _)| name.is_word())?;
    let rest = if rest.first().is_some_and(|mark| mark.is_any(&[".", ","])) { &rest[1..] } else { rest };
    Some((name, declared::names(rest)?.into_iter().filter(|name| name != "_").collect()))
}

impl Rings<'_> {
    /// What `tokens` declare; `None` if they are polynomials.
    pub fn declaration<'a>(&self, tokens: &'a [Token]) -> Result<Option<Declaration<'a>>, ReadError> {
        let sides = token::split_once(tokens, &["=", ":="]);
        let (left, right) = sides.unwrap_or((&[], tokens));
        if let [word, rest @ ..] = tokens
            && word.is_any(&["use", "setring"])
            && let [name] = token::enclosed(rest).unwrap_or(rest)
        {
            return Ok(Some(Declaration::Switch(name)));
        } else if let [name, dot, method, ..] = tokens
            && dot.is(".")
            && method.is("inject_variables")
        {
            return Ok(Some(Declaration::Switch(name)));
        } else if let Some((_, inside)) = token::call(right).filter(|(name, _)| name.is("resolve")) {
            return Ok(Some(Declaration::Subject(
                token::split_once(inside, &[","]).map_or(inside, |(first, _)| first),
            )));
        } else if is_ignored(tokens) {
            return Ok(Some(Declaration::Nothing));
        } else if tokens[0].is("qring") {
            return Err(self
                .source
                .error("a quotient ring is no ambient space here; give its equations as generators", &tokens[..1]));
        } else if let ([word, name], true) = (if sides.is_some() { left } else { tokens }, tokens[0].is("ring")) {
            let unread = || {
                self.source.error(
                    "this ring cannot be read; give --char, --field and --vars in its place",
                    std::slice::from_ref(word),
                )
            };
            let (p, vars) = SINGULAR_DEFAULT;
            let ring = if sides.is_some() {
                self.singular(right)?
            } else {
                Some(Ring::prime(p).with_vars(vars.map(String::from).into()))
            };
            return Ok(Some(Declaration::Ring(Some(name), ring.ok_or_else(unread)?, None)));
        } else if matches!(left, [word] if word.is("minpoly")) {
            return Ok(Some(Declaration::Minimal(right)));
        } else if let Some((_, inside)) = token::call(right).filter(|(name, _)| name.is_any(&SYMBOLS)) {
            let lists =
                token::split(inside, &[","]).into_iter().filter(|list| token::split_once(list, &["="]).is_none());
            return Ok(lists
                .map(declared::names)
                .collect::<Option<Vec<_>>>()
                .map(|names| Declaration::Symbols(names.concat())));
        }
        let (name, given) = left_side(left).map_or((None, Vec::new()), |(name, given)| (Some(name), given));
        if sides.is_some() && name.is_none() {
            return Ok(None);
        } else if let Some((ring, ideal)) = self
            .quotient(token::call(right).filter(|(name, _)| name.is("Spec")).map_or(right, |(_, inside)| inside), 0)?
        {
            return Ok(Some(Declaration::Ring(name, ring, Some(ideal))));
        }
        Ok(self.read(right, &given)?.map(|ring| Declaration::Ring(name, ring, None)))
    }

    /// What follows `ring r =`: the characteristic with parameters, the variables, and an ordering.
    fn singular(&self, tokens: &[Token]) -> Result<Option<Ring>, ReadError> {
        let parts = token::split(tokens, &[","]);
        let [field, vars, ..] = parts[..] else { return self.read(tokens, &[]) };
        let field = token::split(token::enclosed(field).unwrap_or(field), &[","]);
        let Some((&base, parameters)) = field.split_first() else { return Ok(None) };
        let parameters: Vec<&Token> = parameters.iter().map(|part| &part[0]).filter(|name| name.is_word()).collect();
        let base = match base {
            [size] | [size, _, _] if size.kind == Kind::Number && !parameters.is_empty() => {
                self.read(&[Token { kind: Kind::Word, ..Token::mark("GF", 0..0) }, size.clone()], &[])?
            }
            [p] if p.kind == Kind::Number => p.natural().map(Ring::prime),
            // `(integer,4)` is no field.
            [word] if word.is("integer") && field.len() > 1 => None,
            _ => self.read(base, &[])?,
        };
        let generator = parameters.first().map(|name| name.text.to_string());
        Ok(base.zip(declared::names(vars)).map(|(base, vars)| Ring { generator, ..base }.with_vars(vars)))
    }
}
