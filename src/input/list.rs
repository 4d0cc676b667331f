//! The generators within `ideal(…)`, `V(…)`, `[…]` and their like, and what may follow them.

use super::declared;
use super::label::{self, Assignment};
use super::letters;
use super::ring::{self, Ring};
use super::script::Script;
use super::token::{self, Kind, Token};
use crate::certificate::ReadError;

/// Functions whose arguments are generators.
#[rustfmt::skip]
const IDEALS: [&str; 24] = [
    "ideal", "Ideal", "monomialIdeal", "PolynomialIdeal", "Curve", "curve", "AffinePlaneCurve", "affine_plane_curve", "plane_curve",
    "Scheme", "scheme", "subscheme", "Surface", "Hypersurface", "hypersurface", "Variety", "variety", "algebraic_set", "matrix", "List",
    "And", "vanishing_set", "V", "Z",
];
/// Functions whose value is their argument.
const SAME: [&str; 14] = [
    "expand",
    "Expand",
    "factor",
    "Factor",
    "simplify",
    "Simplify",
    "print",
    "toString",
    "string",
    "InputForm",
    "Poly",
    "poly",
    "lprint",
    "latex",
];
/// How deep lists may lie within each other. Brackets below are left to the polynomial.
const DEPTH: usize = 16;

/// One polynomial or equation.
#[derive(Clone, Debug)]
pub struct Generator {
    pub tokens: Vec<Token>,
    pub level: Option<u32>,
}

/// A polynomial, or a list of them.
#[derive(Clone, Debug, Default)]
pub struct Value {
    pub generators: Vec<Generator>,
    pub is_list: bool,
}

/// Whether `word` is a function that makes an ideal or a variety, and can be nothing else.
pub fn is_constructor(word: &Token) -> bool {
    word.text.len() > 1 && word.is_any(&IDEALS)
}

impl Script<'_> {
    /// The parts of `tokens` between commas. Outside brackets `1,5` may be a decimal number, and within them `0,5`.
    pub(super) fn entries<'t>(&self, tokens: &'t [Token], is_list: bool) -> Result<Vec<&'t [Token]>, ReadError> {
        for (at, comma) in token::outermost(tokens).filter(|(at, token)| *at > 0 && token.is(",")) {
            let touches = |other: &&Token| {
                other.kind == Kind::Number && (other.span.end == comma.span.start || other.span.start == comma.span.end)
            };
            let is_coefficient = at < 2 || !tokens[at - 2].is_any(&["^", ":", "=", "==", "/"]);
            let whole =
                tokens.get(at - 1).filter(touches).filter(|whole| is_coefficient && (!is_list || whole.is("0")));
            if whole.is_some() && tokens.get(at + 1).filter(touches).is_some() {
                let message =
                    "this `,` is ambiguous: write a decimal with a point, and a space after a comma between generators";
                return Err(self.rings.source.error(message, &tokens[at..=at]));
            }
        }
        Ok(token::split(tokens, &[","]))
    }

    /// The generators that `tokens` give, with what labels stand for.
    pub(super) fn value(&mut self, tokens: &[Token], depth: usize) -> Result<Value, ReadError> {
        let tokens = self.without_remarks(tokens)?;
        if depth > DEPTH {
            return self.polynomial(tokens);
        }
        if let Some(assignment) = Assignment::of(tokens).filter(|assignment| self.is_label(assignment, &[])) {
            self.take_parameters(&assignment);
            return self.value(assignment.value, depth + 1);
        }
        if let Some((names, body)) = label::function(tokens) {
            self.add_symbols(names);
            return self.value(body, depth + 1);
        }
        if let Some((body, level)) = token::split_once(tokens, &[":"]) {
            let Some(level @ 1..) = level.first().and_then(Token::natural).filter(|_| level.len() == 1) else {
                let place = if level.is_empty() { &tokens[body.len()..] } else { level };
                return Err(self.rings.source.error("a level is a whole number, at least 1", place));
            };
            let mut value = self.value(body, depth + 1)?;
            value.generators.iter_mut().for_each(|generator| _ = generator.level.get_or_insert(level));
            return Ok(value);
        }
        match (tokens, token::last_group(tokens), token::call(tokens)) {
            ([name], ..) if self.labels.contains_key(&*name.text) => self.recall(name),
            ([left @ .., sign, zero], ..)
                if sign.is_any(&["=", "=="])
                    && zero.is("0")
                    && token::call(left).is_some_and(|(name, _)| name.is_any(&SAME)) =>
            {
                self.value(left, depth + 1)
            }
            ([ring, cast, rest @ ..], ..) if cast.is("!") && self.is_ring(ring) => {
                self.convert(ring).and_then(|()| self.value(rest, depth + 1))
            }
            (_, Some(([], open, inside)), _) => {
                let inside = self.without_points(inside)?;
                let is_list = !open.is("(") || token::split_once(inside, &[",", "=", "=="]).is_some();
                if is_list { self.list(&self.entries(inside, true)?, depth) } else { self.value(inside, depth + 1) }
            }
            (_, Some(([ideal @ .., times], ..)), _) if times.is("*") && ideal.len() == 1 && self.is_ring(&ideal[0]) => {
                self.convert(&ideal[0])?;
                self.value(&tokens[2..], depth + 1).map(|value| Value { is_list: true, ..value })
            }
            ([ideal @ .., times, ring], ..) if times.is("*") && self.is_ring(ring) => {
                self.convert(ring)?;
                self.value(ideal, depth + 1).map(|value| Value { is_list: true, ..value })
            }
            (.., Some((name, inside))) if name.is_any(&SAME) || self.is_ring(name) => {
                self.convert(name).and_then(|()| self.argument(name, inside, depth))
            }
            (.., Some((name, inside))) if name.is_any(&["Eq", "Equal"]) => match token::split_once(inside, &[","]) {
                Some((left, right)) => self.polynomial(&[left, &[Token::mark("=", name.span.clone())], right].concat()),
                None => self.polynomial(tokens),
            },
            (.., Some((name, inside))) if self.makes_ideal(name, inside) => {
                self.convert(&tokens[0]).and_then(|()| self.arguments(name, inside, depth))
            }
            // Macaulay2 needs no brackets around an argument.
            ([name, next, ..], ..) if name.is_any(&["ideal", "toString"]) && !next.is("(") && !next.is("<") => {
                self.list(&self.entries(&tokens[1..], true)?, depth)
            }
            _ => self.polynomial(tokens),
        }
    }

    fn is_ring(&self, name: &Token) -> bool {
        self.rings.named.contains_key(&*name.text)
    }

    /// Notes that a value is taken into the ring `name`, if that is one.
    fn convert(&mut self, name: &Token) -> Result<(), ReadError> {
        let ring = self.rings.named.get(&*name.text).cloned();
        ring.map_or(Ok(()), |ring| self.assume(ring, std::slice::from_ref(name)))
    }

    /// Whether `name(inside)` is an ideal or a variety. `V` and `Z` may also be variables.
    pub(super) fn makes_ideal(&self, name: &Token, inside: &[Token]) -> bool {
        let is_variable =
            || self.is_declared(&name.text) || inside.iter().any(|token| token.text.contains(&*name.text));
        is_constructor(name) || (name.is_any(&IDEALS) && !is_variable())
    }

    pub(super) fn list(&mut self, entries: &[&[Token]], depth: usize) -> Result<Value, ReadError> {
        let mut generators = Vec::new();
        for entry in entries {
            generators.extend(self.value(entry, depth + 1)?.generators);
        }
        Ok(Value { generators, is_list: true })
    }

    /// The generators among the arguments of a function, which may also name a ring and set options.
    fn arguments(&mut self, function: &Token, inside: &[Token], depth: usize) -> Result<Value, ReadError> {
        let (ambient, inside) = token::split_once(inside, &["|"]).unwrap_or((&[], inside));
        if let Some(ring) = self.rings.read(ambient, &[])? {
            self.assume(ring, ambient)?;
        }
        let (entries, mut generators) = (self.entries(inside, true)?, Vec::new());
        for &entry in &entries {
            // A capital letter that stands nowhere else is a ring whose definition was not pasted.
            let is_stranger = |name: &Token| {
                let is_capital = letters::single_letter(&name.text).is_some_and(|c| "RSPAX".contains(c))
                    && !function.is_any(&["V", "Z"]);
                let is_alone = inside.iter().filter(|token| token.text.starts_with(char::is_uppercase)).count() == 1;
                is_capital
                    && is_alone
                    && entries.len() == 2
                    && !self.is_declared(&name.text)
                    && !self.labels.contains_key(&*name.text)
            };
            match (entry, self.rings.read(entry, &[])?) {
                (_, Some(ring)) => self.assume(ring, entry)?,
                ([name], None) if is_stranger(name) => {}
                _ if self.option(entry)? => {}
                _ => generators.push(entry),
            }
        }
        self.list(&generators, depth)
    }

    /// The first argument of a function that keeps its value. SymPy's `Poly` lists the variables after it.
    fn argument(&mut self, function: &Token, inside: &[Token], depth: usize) -> Result<Value, ReadError> {
        let (first, rest) = token::split_once(inside, &[","]).unwrap_or((inside, &[]));
        for entry in token::split(rest, &[","]) {
            match declared::names(entry).filter(|_| function.is("Poly")) {
                Some(names) => self.add_symbols(names),
                None if self.option(entry)? => {}
                None => {
                    return Err(self
                        .rings
                        .source
                        .error(format!("this argument of `{}` cannot be read", function.text), entry));
                }
            }
        }
        self.value(first, depth + 1)
    }

    /// Takes up `entry` if it is an option that speaks of the ring.
    fn option(&mut self, entry: &[Token]) -> Result<bool, ReadError> {
        let ring = match entry {
            [key, _, p] if key.is_any(&["characteristic", "Modulus", "modulus"]) => p.natural().map(Ring::prime),
            [key, _, field @ ..] if key.is("domain") => self.rings.read(field, &[])?,
            [key, _, names @ ..] if key.is("variables") => {
                declared::names(names).map(|names| Ring::default().with_vars(names))
            }
            _ => None,
        };
        ring.map_or(Ok(false), |ring| self.assume(ring, entry).map(|()| true))
    }

    /// The conditions of `{(x,y) ∈ C^2 : …}`.
    fn without_points<'t>(&mut self, inside: &'t [Token]) -> Result<&'t [Token], ReadError> {
        let Some((points, conditions)) = token::split_once(inside, &["|", ":"]) else { return Ok(inside) };
        let tuple = token::split_once(points, &["in"]).map_or(points, |(tuple, _)| tuple);
        let Some(names) = token::enclosed(tuple).and_then(declared::names).filter(|names| names.len() > 1) else {
            return Ok(inside);
        };
        self.add_symbols(names);
        self.without_remarks(points).map(|_| conditions)
    }

    /// `tokens` without a full stop, `mod p`, `∈ RING` or `⊂ SPACE` at their end.
    fn without_remarks<'t>(&mut self, tokens: &'t [Token]) -> Result<&'t [Token], ReadError> {
        let tokens = tokens.split_last().filter(|(last, _)| last.is(".")).map_or(tokens, |(_, rest)| rest);
        let Some((body, remark)) =
            token::split_once(tokens, &["mod", "in", "subset"]).filter(|(body, _)| !body.is_empty())
        else {
            return Ok(tokens);
        };
        let bare: Vec<&Token> =
            remark.iter().filter(|token| !token.opens() && !token.closes() && !token.is("^")).collect();
        let ring = match (tokens[body.len()].is("mod"), &bare[..]) {
            (true, [p]) => p.natural().map(Ring::prime),
            (true, _) => None,
            (false, [space, n]) if space.is_any(&["AA", "A", "k", "K", "CC", "C", "RR", "QQ"]) && !n.is_word() => {
                let characteristic = space.is_any(&["CC", "C", "RR", "QQ"]).then_some(0);
                n.text.parse().ok().map(|n| Ring { characteristic, dimension: Some(n), ..Ring::default() })
            }
            (false, [field, n]) if !n.is_word() => {
                let field = std::slice::from_ref(*field);
                let field = self.rings.read(field, &[])?.or_else(|| ring::by_letter(field));
                field.zip(n.text.parse().ok()).map(|(field, n)| Ring { dimension: Some(n), ..field })
            }
            (false, _) => self.rings.read(remark, &[])?,
        };
        let unread = || {
            self.rings.source.error(
                "this is no part of a polynomial, and no ring that can be read; give --char and --vars in its place",
                &tokens[body.len()..],
            )
        };
        let ring = ring.ok_or_else(unread)?;
        self.assume(ring, remark).map(|()| body)
    }
}
