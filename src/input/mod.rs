//! What people paste: polynomials with their labels, wrappers and rings, from any of the usual systems (`docs/input.md`).
//! Outside the trusted base; may import `algebra` and `certificate`.
//!
//! This module guesses, and says so in notes. A verdict prints the problem as it was read.
//!
//! ```
//! use blowcert::input::Input;
//!
//! let mut input = Input::default();
//! input.push("ring r = 2, (x,y,z), dp; poly f = z2+x7+xy4;");
//! let problem = input.read(&Default::default())?.problem;
//! assert_eq!((problem.characteristic, problem.generators[0].poly.to_string().as_str()), (2, "x^7+x*y^4+z^2"));
//! # Ok::<(), blowcert::certificate::ReadError>(())
//! ```

// The way of a text: `transcript` and `layout` take away what a system prints around it, `lexer` makes tokens, and `statements`
// groups them. `script` follows the statements, with `declaration` and `ring` for rings, `label` for names and `list` for ideals.
// `assembly` takes the generators that `choice` picks, finds their variables with `guess` and `doubts`, and adds the `flags`.
mod assembly;
mod choice;
mod declaration;
mod declared;
mod description;
mod doubts;
mod flags;
mod guess;
mod label;
mod layout;
mod letters;
mod lexer;
mod list;
mod polynomial;
mod ring;
mod script;
mod shape;
mod source;
mod statements;
mod token;
mod transcript;

pub use statements::Breaks;

use crate::certificate::{Problem, ProblemSpec, ReadError};
use script::Script;
use source::Source;
use transcript::Transcript;

/// The most notes on one input.
const NOTES: usize = 8;

/// The texts that state one problem.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Input {
    /// Each text, with the name of its file.
    texts: Vec<(String, Option<String>)>,
    /// The characteristic, if the user gave one. A pasted ring must agree with it. Without it, a characteristic other than 0 in
    /// the [`ProblemSpec`] counts as given.
    pub characteristic: Option<u32>,
    /// Where generators end.
    pub breaks: Breaks,
}

/// A problem as it was read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The problem.
    pub problem: Problem,
    /// Whether the text itself gives the characteristic, as in a ring.
    pub has_characteristic: bool,
    /// For each place with two plausible readings, which was taken and how to get the other.
    pub notes: Vec<String>,
}

impl Input {
    /// Adds an argument or a cell.
    pub fn push(&mut self, text: &str) {
        self.texts.push((text.to_owned(), None));
    }

    /// Adds the text of a file, whose `name` then stands in errors.
    pub fn push_file(&mut self, name: &str, text: &str) {
        self.texts.push((text.to_owned(), Some(name.to_owned())));
    }

    /// The problem that the texts state, with what `spec` adds.
    pub fn read(&self, spec: &ProblemSpec) -> Result<Reading, ReadError> {
        let (mut source, mut is_session, mut descriptions) = (Source::default(), false, Vec::new());
        for (text, file) in &self.texts {
            let mut transcript = Transcript::of(text);
            let is_script = transcript.is_session
                || transcript.text.contains(['#', ';'])
                || transcript.text.lines().filter(|line| line.contains('=')).count() > 1;
            if self.breaks == Breaks::Texts && !is_script && transcript.descriptions.is_empty() {
                transcript.text = transcript.text.replace('\n', " ");
            }
            source.push(&transcript.text, file.as_deref());
            is_session |= transcript.is_session;
            descriptions.extend(transcript.descriptions);
        }
        if let Some(statement) = description::statement(&descriptions) {
            source.push(&statement, Some("the ring that the text describes"));
        }
        let vars = flags::names(&spec.vars, &spec.limits);
        let flagged: Vec<_> = vars.iter().cloned().chain(assembly::field_name(spec)).collect();
        let mut script = Script::new(&source, &flagged, &spec.limits, is_session);
        let given = self.characteristic.or((spec.characteristic != 0).then_some(spec.characteristic));
        let problem = lexer::tokens(&source, &flagged, &spec.limits, &mut script.notes)
            .and_then(|tokens| statements::split(tokens, &source, self.breaks, &mut script.notes))
            .and_then(|statements| script.run(&statements))
            .and_then(|()| script.problem(spec, vars, given))
            .map_err(|error| source.attribute(error))?;
        let mut seen = std::collections::HashSet::new();
        Ok(Reading {
            problem,
            has_characteristic: script.ring.characteristic.is_some(),
            notes: script.notes.into_iter().filter(|note| seen.insert(note.clone())).take(NOTES).collect(),
        })
    }
}

impl Problem {
    /// The problem with these generators, each a polynomial or `POLYNOMIAL:LEVEL`. [`Input::read`] also says what it had to guess.
    ///
    /// ```
    /// use blowcert::certificate::{Problem, ProblemSpec};
    ///
    /// let problem = Problem::parse(&["z² + x³ = −2y⁵"], &ProblemSpec::default())?;
    /// assert_eq!(problem.vars, ["x", "y", "z"]);
    /// assert_eq!(problem.generators[0].poly.to_string(), "2*y^5+x^3+z^2");
    /// assert_eq!(problem.generators[0].level, 2);
    /// # Ok::<(), blowcert::certificate::ReadError>(())
    /// ```
    pub fn parse(generators: &[impl AsRef<str>], spec: &ProblemSpec) -> Result<Self, ReadError> {
        let mut input = Input { breaks: Breaks::Texts, ..Input::default() };
        generators.iter().for_each(|text| input.push(text.as_ref()));
        Ok(input.read(spec)?.problem)
    }
}
