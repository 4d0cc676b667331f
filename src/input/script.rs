//! What a sequence of statements means: its ring, its labels, and the generators that are left at the end.

use super::declaration::Declaration;
use super::label::{self, Assignment};
use super::list::{Generator, Value};
use super::ring::{Ring, Rings};
use super::source::Source;
use super::token::{self, Kind, Token};
use super::{letters, lexer};
use crate::certificate::{Name, ReadError, ReadLimits, quoted};
use std::borrow::Cow;
use std::collections::HashMap;

/// The value of a statement.
pub struct Item {
    pub label: Option<Token>,
    pub parameters: Vec<Name>,
    pub value: Value,
    /// Whether a later statement has used or replaced it.
    pub is_spent: bool,
    /// Whether it was made of earlier ones.
    pub is_derived: bool,
}

pub struct Script<'a> {
    pub rings: Rings<'a>,
    pub limits: &'a ReadLimits,
    /// The names that flags give.
    pub flagged: &'a [Name],
    /// The prompts that stood in the text.
    pub prompts: usize,
    /// Whether a statement was in the language of Singular.
    pub is_singular: bool,
    pub ring: Ring,
    /// The variables that the text lists outside a ring.
    pub symbols: Vec<Name>,
    /// The position in `items` of what each label stands for.
    pub labels: HashMap<Name, usize>,
    pub items: Vec<Item>,
    pub notes: Vec<String>,
    /// The tokens that labels have been replaced by.
    pub copied: usize,
}

impl<'a> Script<'a> {
    pub fn new(source: &'a Source, flagged: &'a [Name], limits: &'a ReadLimits, prompts: usize) -> Self {
        let (rings, ring) = (Rings { source, named: HashMap::new() }, Ring::default());
        let (symbols, labels, items, notes) = Default::default();
        Self { rings, limits, flagged, prompts, is_singular: false, ring, symbols, labels, items, notes, copied: 0 }
    }

    pub fn is_session(&self) -> bool {
        self.prompts > 0
    }

    pub fn run(&mut self, statements: &[Vec<Token>]) -> Result<(), ReadError> {
        let has_label = |statement: &Vec<Token>| label::starts_with_one(statement);
        let last_label = statements.iter().rposition(has_label);
        for (index, statement) in statements.iter().enumerate() {
            let later = &statements[index + 1..last_label.map_or(0, |last| last + 1).max(index + 1)];
            self.is_singular |= label::is_of_singular(statement);
            let (filled, numbers) = self.with_numbers(statement);
            match (self.rings.declaration(&filled)?, label::unpacked(statement)) {
                (Some(declaration), _) => {
                    numbers.into_iter().for_each(|number| self.items[number].is_spent = true);
                    self.declare(declaration, &filled)?;
                }
                (None, Some(parts)) => parts.iter().try_for_each(|part| self.assign(part, later))?,
                (None, None) => self.assign(statement, later)?,
            }
        }
        Ok(())
    }

    /// `statement` with whole numbers in the place of their labels, as `GF(p)` needs them, and the positions of those in `items`.
    fn with_numbers<'t>(&self, statement: &'t [Token]) -> (Cow<'t, [Token]>, Vec<usize>) {
        let (mut filled, mut used) = (Cow::from(statement), Vec::new());
        let start = token::split_once(statement, &["=", ":="]).map_or(0, |(left, _)| left.len());
        for (at, token) in statement.iter().enumerate().skip(start) {
            if let Some(&index) = self.labels.get(&*token.text)
                && let [Generator { tokens, .. }] = &self.items[index].value.generators[..]
                && let [number] = &tokens[..]
                && number.natural().is_some()
            {
                filled.to_mut()[at] = Token { span: token.span.clone(), ..number.clone() };
                used.push(index);
            }
        }
        (filled, used)
    }

    fn declare(&mut self, declaration: Declaration<'_>, statement: &[Token]) -> Result<(), ReadError> {
        match declaration {
            Declaration::Nothing => {}
            Declaration::Switch(name) => {
                if let Some(ring) = self.rings.named.get(&*name.text).cloned() {
                    // Singular's `minpoly` is kept in the present ring alone.
                    let is_present = ring.vars == self.ring.vars && ring.characteristic == self.ring.characteristic;
                    if !is_present {
                        self.declare(Declaration::Ring(Some(name), ring, None), statement)?;
                    }
                }
            }
            Declaration::Subject(tokens) => {
                let value = self.value(tokens, 0)?;
                self.push(None, Vec::new(), value, true);
            }
            Declaration::Symbols(names) => self.add_symbols(names),
            Declaration::Minimal(tokens) => self.ring.minimal = Some(self.substituted(tokens)?),
            Declaration::Ring(name, mut ring, ideal) => {
                ring.minimal = ring.minimal.map(|tokens| self.substituted(&tokens)).transpose()?;
                self.rings.named.extend(name.map(|name| (name.text.to_string(), ring.clone())));
                let is_new = ring.vars != self.ring.vars || ring.characteristic != self.ring.characteristic;
                let is_in_use = self.ring.is_space && self.items.iter().any(|item| !item.is_spent);
                if name.is_none() && !self.items.is_empty() {
                    self.assume(ring, statement)?;
                } else if is_in_use && is_new && ring.is_space {
                    return Err(self
                        .rings
                        .source
                        .error("this is a second ring, and the first has polynomials; paste one problem", statement));
                } else if !is_in_use && (ring.is_space || !self.ring.is_space || ring.generator.is_some()) {
                    self.ring = ring;
                }
                if let Some(ideal) = ideal {
                    let value = self.value(ideal, 0)?;
                    self.push(name, Vec::new(), Value { is_list: true, ..value }, false);
                }
            }
        }
        Ok(())
    }

    /// Adds what a remark says about the ring.
    pub(super) fn assume(&mut self, other: Ring, place: &[Token]) -> Result<(), ReadError> {
        let ring = &mut self.ring;
        if let Some((p, q)) = ring.characteristic.zip(other.characteristic).filter(|(p, q)| p != q) {
            return Err(self.rings.source.error(format!("the text has two characteristics, {p} and {q}"), place));
        }
        ring.characteristic = ring.characteristic.or(other.characteristic);
        ring.dimension = ring.dimension.or(other.dimension);
        ring.is_projective |= other.is_projective;
        ring.is_modular |= other.is_modular;
        ring.is_extension |= other.is_extension;
        ring.is_space |= other.is_space;
        if ring.generator.is_none() {
            (ring.generator, ring.minimal) = (other.generator, other.minimal);
        }
        if ring.vars.is_empty() {
            ring.vars = other.vars;
        }
        Ok(())
    }

    pub(super) fn add_symbols(&mut self, names: Vec<Name>) {
        for name in names {
            if !self.symbols.contains(&name) {
                self.symbols.push(name);
            }
        }
    }

    pub(super) fn take_parameters(&mut self, assignment: &Assignment<'_>) {
        self.add_symbols(assignment.parameters.clone());
    }

    fn declared(&self) -> impl Iterator<Item = &Name> {
        self.flagged.iter().chain(&self.ring.vars).chain(&self.ring.generator).chain(&self.symbols)
    }

    pub(super) fn is_declared(&self, name: &str) -> bool {
        let key = letters::key(name);
        self.declared().any(|declared| letters::key(declared) == key)
    }

    /// Whether `assignment` names its right side. `later` are the statements after it, up to the last with a label.
    pub(super) fn is_label(&mut self, assignment: &Assignment<'_>, later: &[Vec<Token>]) -> bool {
        let (name, value) = (&*assignment.name.text, assignment.value);
        let is_list = |value| match (token::call(value), token::last_group(value)) {
            (Some((function, inside)), _) => self.makes_ideal(function, inside),
            (_, Some(([], _, inside))) => token::split_once(inside, &[",", "=", "=="]).is_some(),
            _ => value.first().is_some_and(super::list::is_constructor),
        };
        let is_used = || later.iter().take(100).flatten().any(|token| token.is(name));
        if assignment.is_certain || is_list(value) {
            return true;
        } else if self.is_declared(name) {
            if is_used() {
                self.notes.push(format!(
                    "{} is a variable, so its statement was read as an equation. For a substitution, write the polynomial out.",
                    quoted(name)
                ));
            }
            return false;
        } else if is_used() {
            return true;
        } else if matches!(value, [zero] if zero.is("0")) {
            return false;
        } else if self.labels.contains_key(name) {
            return true;
        }
        let declared: Vec<Token> =
            self.declared().map(|name| Token { kind: Kind::Word, text: name.clone().into(), span: 0..0 }).collect();
        let has_vars = !self.ring.vars.is_empty() || self.flagged.len() > 1;
        if has_vars {
            return !letters::of_product(name).all(|c| declared.iter().any(|known| known.text.contains(c)));
        }
        let earlier = self
            .items
            .iter()
            .rev()
            .take(100)
            .flat_map(|item| &item.value.generators)
            .flat_map(|generator| &generator.tokens);
        let is_variable =
            |token: &&Token| token.is_word() && !self.labels.contains_key(&*token.text) && token.text.len() < 6;
        let others = || value.iter().chain(earlier.clone()).chain(&declared).filter(is_variable);
        let is_label = assignment.looks_like_label(others());
        let is_plain = letters::of_product(name)
            .all(|c| letters::is_coordinate(c) || others().any(|other| other.text.contains(c)));
        // In `z^2+f, f = x^3` and in `x^2+a*y^3, a = 1` the name may be meant to be replaced.
        let is_defined_late = earlier.clone().any(|token| token.is(name))
            && (letters::names_polynomial(name) || !value.iter().any(Token::is_word))
            && !letters::of_product(name).all(letters::is_coordinate);
        let name = quoted(name);
        if !is_label && is_defined_late {
            self.notes.push(format!(
                "{name} was read as a variable. A label must be defined before it is used, and --vars names the variables."
            ));
        } else if is_label && !assignment.is_usual() {
            self.notes.push(format!(
                "{name} was read as a label. For an equation, write `==` or name the variables with --vars."
            ));
        } else if !is_label && !is_plain {
            self.notes.push(format!(
                "{name} was read as one side of an equation. For a label, write `:=` or name the variables with --vars."
            ));
        }
        is_label
    }

    /// A statement of polynomials, each perhaps with a label. After Singular's `ideal I =` the commas belong to the ideal.
    fn assign(&mut self, statement: &[Token], later: &[Vec<Token>]) -> Result<(), ReadError> {
        let is_ideal = |assignment: &Assignment<'_>| {
            assignment.keyword.is_some_and(|word| word.is("ideal"))
                || assignment
                    .value
                    .first()
                    .is_some_and(|word| word.is("ideal") && assignment.value.get(1).is_some_and(|next| !next.opens()))
        };
        let is_whole = Assignment::of(statement).is_some_and(|assignment| is_ideal(&assignment))
            || (statement[0].is("ideal") && statement.get(1).is_some_and(Token::is_word));
        for part in if is_whole { vec![statement] } else { self.entries(statement, false)? } {
            let spent = self.copied;
            if self.set_entry(part)? {
                continue;
            }
            let assignment = Assignment::of(part).filter(|assignment| self.is_label(assignment, later));
            let Some(assignment) = assignment else {
                if label::is_parametrised(part) {
                    let advice = "A parametrisation cannot be read; give its equations.";
                    self.notes.push(format!("{} was read as a factor of its bracket. {advice}", quoted(&part[0].text)));
                } else if let [word, name] = part
                    && word.is("ideal")
                    && self.is_singular
                    && !self.labels.contains_key(&*name.text)
                    && !self.is_declared(&name.text)
                {
                    self.push(Some(name), Vec::new(), Value { generators: Vec::new(), is_list: true }, false);
                    continue;
                }
                // In a session, a name alone asks to see its value.
                let is_request = matches!(part, [name] if name.is_word() && !self.labels.contains_key(&*name.text) && !self.is_declared(&name.text));
                if !(self.is_session() && is_request) {
                    let value = self.value(part, 0)?;
                    self.push(None, Vec::new(), value, self.copied > spent);
                }
                continue;
            };
            self.take_parameters(&assignment);
            let value = match assignment.keyword.filter(|word| word.is("ideal")) {
                Some(_) => self.list(&self.entries(assignment.value, true)?, 0)?,
                None if assignment.value.is_empty() => {
                    return Err(self.rings.source.error("nothing follows this label", part));
                }
                None => self.value(assignment.value, 0)?,
            };
            self.push(Some(assignment.name), assignment.parameters, value, self.copied > spent);
        }
        Ok(())
    }

    pub(super) fn push(&mut self, label: Option<&Token>, parameters: Vec<Name>, value: Value, is_derived: bool) {
        if let Some(replaced) = label.and_then(|label| self.labels.insert(label.text.to_string(), self.items.len())) {
            let replaced = &mut self.items[replaced];
            if !std::mem::replace(&mut replaced.is_spent, true) && !self.is_session() {
                let label = quoted(&label.map(|label| label.text.clone()).unwrap_or_default());
                self.notes.push(format!("{label} is defined twice, and the later value was taken."));
            }
        }
        self.items.push(Item { label: label.cloned(), parameters, value, is_spent: false, is_derived });
    }

    /// What the label `name` stands for.
    pub(super) fn recall(&mut self, name: &Token) -> Result<Value, ReadError> {
        let item = &mut self.items[self.labels[&*name.text]];
        item.is_spent = true;
        self.copied += item.value.generators.iter().map(|generator| generator.tokens.len() + 2).sum::<usize>();
        lexer::admit(self.copied, self.limits).map(|()| item.value.clone())
    }

    pub(super) fn polynomial(&mut self, tokens: &[Token]) -> Result<Value, ReadError> {
        self.refuse_raised_monomial(tokens)?;
        Ok(Value { generators: vec![Generator { tokens: self.substituted(tokens)?, level: None }], is_list: false })
    }

    /// `tokens` with its polynomial, in brackets, in the place of each label.
    fn substituted(&mut self, mut tokens: &[Token]) -> Result<Vec<Token>, ReadError> {
        let mut all: Vec<Token> = Vec::with_capacity(tokens.len());
        while let Some((token, rest)) = tokens.split_first() {
            tokens = rest;
            let Some(&index) = self.labels.get(&*token.text) else {
                all.push(token.clone());
                continue;
            };
            let refuse = |why: &str| {
                Err(self.rings.source.error(format!("{} {why}", quoted(&token.text)), std::slice::from_ref(token)))
            };
            let Item { parameters, value, .. } = &self.items[index];
            if value.is_list {
                return refuse("is an ideal or a list, and cannot stand in a polynomial");
            } else if rest.first().is_some_and(|next| next.opens() && next.span.start == token.span.end) {
                let length = token::outermost(rest).nth(1).map_or(rest.len(), |(at, _)| at + 1);
                let given = token::enclosed(&rest[..length]).and_then(super::declared::names);
                if given.is_none_or(|given| given != *parameters) {
                    return refuse("cannot be evaluated here; write the polynomial out, or `*` for a product");
                }
                tokens = &rest[length..];
            }
            let mark = |text| Token::mark(text, token.span.clone());
            all.extend(all.last().is_some_and(|last| last.ends_factor() && !last.is("}")).then(|| mark("*")));
            let body = self.recall(token)?.generators.into_iter().flat_map(|generator| generator.tokens);
            all.extend([mark("(")].into_iter().chain(body).chain([mark(")")]));
        }
        Ok(all)
    }
}
