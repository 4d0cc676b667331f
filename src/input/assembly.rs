//! A problem from what the text says and what the settings say. Where both speak, they must agree.

use super::doubts::Words;
use super::script::Script;
use super::source::Source;
use super::token::Token;
use super::{flags, guess, letters, list, polynomial};
use crate::algebra::is_prime;
use crate::certificate::{Expr, Generator, Meter, Name, Problem, ProblemSpec, ReadError, Root, quoted};

/// The characteristic, where `given` is that of a flag.
pub fn characteristic(given: Option<u32>, pasted: Option<u32>) -> Result<u32, ReadError> {
    if let Some((given, pasted)) = given.zip(pasted).filter(|(given, pasted)| given != pasted) {
        let advice = "leave one of them out";
        return Err(ReadError::new(format!(
            "the text has the characteristic {pasted}, and --char gives {given}; {advice}"
        )));
    }
    let p = given.or(pasted).unwrap_or(0);
    if p != 0 && !(p < 1 << 31 && is_prime(p)) {
        let advice = "it must be 0 or a prime below 2^31; for F_q give its prime and --field";
        return Err(ReadError::new(format!("the characteristic {p} is not allowed: {advice}")));
    }
    Ok(p)
}

/// The root that `--field` gives.
pub fn flagged_field(spec: &ProblemSpec, p: u32, meter: &mut Meter<'_>) -> Result<Option<Root>, ReadError> {
    let read = |text: &String| {
        let (source, tokens) = flags::lex(text, &[], &spec.limits)?;
        flags::root(&source, &tokens, None, p, meter)
    };
    spec.field.as_ref().map(read).transpose().map_err(|error| error.within("--field"))
}

impl Script<'_> {
    fn field(&self, spec: &ProblemSpec, p: u32, meter: &mut Meter<'_>) -> Result<Option<Root>, ReadError> {
        let read = |tokens: &Vec<Token>| flags::root(self.rings.source, tokens, self.ring.generator.as_ref(), p, meter);
        match (self.ring.minimal.as_ref().map(read).transpose()?, flagged_field(spec, p, meter)?) {
            (Some(pasted), Some(given)) if pasted != given => Err(ReadError::new(format!(
                "the text has the minimal polynomial {}, and --field gives {}; leave one of them out",
                pasted.root_of, given.root_of
            ))),
            (pasted, given) => Ok(pasted.or(given)),
        }
    }

    /// The variables: those of the flag, of the ring, of the parameters, or those that occur.
    fn vars(
        &mut self,
        given: Vec<Name>,
        constants: &[Name],
        polynomials: &mut [Vec<Token>],
    ) -> Result<Vec<Name>, ReadError> {
        let (source, is_given) = (self.rings.source, !given.is_empty());
        let symbols = self.symbols.iter().filter(|name| !constants.contains(name)).cloned().collect();
        let listed = [given, self.ring.vars.clone(), symbols].into_iter().find(|names| !names.is_empty());
        let known = [listed.as_deref().unwrap_or_default(), constants].concat();
        guess::respell(polynomials, &known, listed.is_some(), &mut self.notes);
        let polynomials: Vec<&[Token]> = polynomials.iter().map(Vec::as_slice).collect();
        if let Some(name) = self.ring.generator.as_ref().filter(|name| !known.contains(name)) {
            let has_it = |token: &&Token| {
                token.is(name)
                    || (token.is_word()
                        && name.len() == 1
                        && token.text.contains(name.as_str())
                        && !known.iter().any(|known| token.is(known)))
            };
            if let Some(word) = polynomials.iter().copied().flatten().find(has_it) {
                let advice = "give it with --field, or make it a variable with --vars";
                return Err(source.error(
                    format!("`{name}` lies in the field, and the text has no minimal polynomial for it; {advice}"),
                    std::slice::from_ref(word),
                ));
            }
        }
        let words = Words { source, polynomials: &polynomials, known: &known };
        words.refuse(listed.is_some(), &mut self.notes)?;
        if listed.is_none() && self.ring.is_extension && self.ring.generator.is_none() && constants.is_empty() {
            self.notes.push("The text does not name the generator of its field, so every name was read as a variable. --field gives a generator.".into());
        }
        let vars = match listed {
            Some(vars) => vars,
            None => {
                guess::names(source, &polynomials, constants).inspect(|vars| self.notes.extend(words.notes(vars)))?
            }
        };
        if let Some(name) =
            vars.iter().find(|name| !is_given && self.ring.vars.is_empty() && self.labels.contains_key(*name))
        {
            return Err(ReadError::new(format!(
                "`{name}` is a label and a variable; write `*` in products, or name the variables with --vars"
            )));
        }
        match self.ring.dimension.filter(|&dimension| !is_given && dimension != vars.len()) {
            None => Ok(vars),
            Some(dimension) => Err(ReadError::new(format!(
                "the space has {dimension} variables, and the text names {}; name them all with --vars",
                quoted(&vars.join(","))
            ))),
        }
    }

    /// The problem of a script that has run. `vars` are those of the flag.
    pub fn problem(&mut self, spec: &ProblemSpec, vars: Vec<Name>, given: Option<u32>) -> Result<Problem, ReadError> {
        let p = characteristic(given, self.ring.characteristic)?;
        if self.ring.is_modular && p == 0 {
            return Err(ReadError::new(
                "the text has a finite field, but not its characteristic; give that with --char",
            ));
        }
        let meter = &mut Meter::new(&spec.limits);
        let field = self.field(spec, p, meter)?;
        let constants: Vec<Name> = field.iter().map(|root| root.name.clone()).collect();
        let longest = self.items.iter().filter(|item| !item.is_spent).map(|item| item.value.generators.len()).max();
        let is_unlabelled = self.items.iter().any(|item| !item.is_spent && item.label.is_none());
        let pasted = self.generators()?.into_iter().map(|list::Generator { tokens, level }| (tokens, level));
        let (mut polynomials, levels): (Vec<_>, Vec<_>) = pasted.unzip();
        let vars = self.vars(vars, &constants, &mut polynomials)?;
        let known = [&vars[..], &constants].concat();
        let mut read: Vec<(Expr, Option<u32>)> = Vec::new();
        for (tokens, level) in polynomials.iter().zip(levels) {
            let next = (generator(self.rings.source, tokens, &known, p, meter)?, level);
            // A session shows what was typed, and then the same as the system prints it.
            read.extend((!self.is_session() || !read.contains(&next)).then_some(next));
        }
        let (polys, levels): (Vec<Expr>, Vec<Option<u32>>) = read.into_iter().unzip();
        if let Some(number) = polys.iter().find(|poly| polys.len() > 1 && poly.names().is_empty()) {
            self.notes.push(format!("The number {number} was read as a generator of its own, so the ideal is the whole ring. For one polynomial, give --join."));
        }
        if self.prompts > 1 && is_unlabelled && longest < Some(polys.len()) {
            let advice = "To choose, paste fewer lines, or give --join for one polynomial.";
            self.notes.push(format!(
                "The {} polynomials of the session were taken together, as the generators of one ideal. {advice}",
                polys.len()
            ));
        }
        if self.ring.is_projective {
            self.notes.push("The space is projective. Its equations were read as those of the affine cone; set a variable to 1 for a chart.".into());
        }
        let at = flags::point(&spec.at, &constants, p, meter).map_err(|error| error.within("--at"))?;
        let boundary =
            flags::names(&spec.boundary, &spec.limits).iter().map(|name| flags::among(name, &vars)).collect();
        let generators = polys.into_iter().map(|poly| Generator { poly, level: 1 }).collect();
        let &ProblemSpec { goal, algorithm, everywhere, .. } = spec;
        let mut problem =
            Problem { characteristic: p, field, vars, goal, algorithm, boundary, generators, at, everywhere };
        problem.check_shape()?;
        if problem.at.iter().all(Expr::is_zero) {
            problem.at.clear();
        }
        problem.set_levels(&levels, spec).map(|()| problem)
    }
}

fn generator(
    source: &Source,
    tokens: &[Token],
    known: &[Name],
    p: u32,
    meter: &mut Meter<'_>,
) -> Result<Expr, ReadError> {
    let poly = polynomial::parse(source, tokens, known, p, meter)?;
    if poly.is_zero() {
        Err(source.error(format!("this is the zero polynomial in characteristic {p}"), tokens))
    } else {
        Ok(poly)
    }
}

/// The name in the text of `--field`, before it is read.
pub fn field_name(spec: &ProblemSpec) -> Option<Name> {
    let (_, tokens) = flags::lex(spec.field.as_ref()?, &[], &spec.limits).ok()?;
    tokens.iter().find(|token| token.is_word()).map(|word| letters::stem(&word.text).to_owned())
}
