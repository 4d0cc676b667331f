//! The texts of one problem, and their way through the other modules.

use super::script::Script;
use super::source::Source;
use super::statements::{self, Breaks};
use super::transcript::Transcript;
use super::{assembly, description, flags, lexer};
use crate::certificate::{Problem, ProblemSpec, ReadError, ReadLimits};

/// The most notes on one input.
const NOTES: usize = 8;
/// The bytes that the texts may have for each term that a polynomial may have.
const BYTES_PER_TERM: usize = 64;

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

    /// Fails if the texts would take too much memory even before they are cut into tokens.
    fn admit(&self, limits: &ReadLimits) -> Result<(), ReadError> {
        let (texts, terms) = (self.texts.iter().map(|(text, _)| text), limits.terms.max(1 << 16));
        let lines = texts.clone().map(|text| text.matches('\n').count().max(text.matches('\r').count())).sum();
        let sizes =
            [(texts.map(String::len).sum(), terms.saturating_mul(BYTES_PER_TERM), "bytes"), (lines, terms, "lines")];
        match sizes.into_iter().find(|(size, limit, _): &(usize, _, _)| size > limit) {
            Some((_, limit, unit)) => {
                Err(ReadError::limit(format!("the input passes the limit of {limit} {unit} (--max-terms)")))
            }
            None => Ok(()),
        }
    }

    /// The problem that the texts state, with what `spec` adds.
    pub fn read(&self, spec: &ProblemSpec) -> Result<Reading, ReadError> {
        self.admit(&spec.limits)?;
        let (mut source, mut prompts, mut descriptions) = (Source::default(), 0, Vec::new());
        for (text, file) in &self.texts {
            let mut transcript = Transcript::of(text);
            let is_script = transcript.prompts > 0
                || transcript.text.contains(['#', ';'])
                || transcript.text.lines().filter(|line| line.contains('=')).count() > 1;
            if self.breaks == Breaks::Texts && !is_script && transcript.descriptions.is_empty() {
                transcript.text = transcript.text.replace('\n', " ");
            }
            source.push(&transcript.text, file.as_deref());
            prompts += transcript.prompts;
            descriptions.extend(transcript.descriptions);
        }
        if let Some(statement) = description::statement(&descriptions) {
            source.push(&statement, Some("the ring that the text describes"));
        }
        let vars = flags::names(&spec.vars, &spec.limits);
        let flagged: Vec<_> = vars.iter().cloned().chain(assembly::field_name(spec)).collect();
        let mut script = Script::new(&source, &flagged, &spec.limits, prompts);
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
