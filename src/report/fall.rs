//! An invariant entry by entry, and the entry at which it falls.

use super::line::{Atom, Line, phrase};
use super::notation::{number, tuple, weak_order};
use crate::algebra::Ratio;
use crate::certificate::{Invariant, Strand, Tail, WeakOrder};
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Value<'a> {
    Sigma(&'a [u32]),
    Number(WeakOrder),
    Years(&'a [u32]),
}

impl Value<'_> {
    fn count(n: impl Into<i128>) -> Self {
        Self::Number(WeakOrder::Finite(Ratio::from_integer(n.into())))
    }

    fn line(self) -> Line {
        match self {
            Self::Sigma(entries) => tuple('[', entries.iter().map(number), ']'),
            Self::Number(value) => weak_order(value),
            Self::Years(years) => tuple('(', years.iter().map(number), ')'),
        }
    }

    /// The order of `spec/invariants.md`.
    fn compare(self, other: Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Sigma(a), Self::Sigma(b)) => {
                let entry = |sigma: &[u32], e: usize| sigma.get(e).or(sigma.last()).copied();
                let entries = 0..a.len().max(b.len());
                Some(entries.clone().map(|e| entry(a, e)).cmp(entries.map(|e| entry(b, e))))
            }
            (Self::Number(WeakOrder::Finite(a)), Self::Number(WeakOrder::Finite(b))) => Some(a.cmp(&b)),
            (Self::Number(a), Self::Number(b)) => Some((a == WeakOrder::Infinite).cmp(&(b == WeakOrder::Infinite))),
            (Self::Years(a), Self::Years(b)) => Some(a.cmp(b)),
            _ => None,
        }
    }
}

/// A unit of the strand, or the tail.
struct Group<'a> {
    /// The name of a tail.
    word: Option<&'static str>,
    entries: Vec<(&'static str, Value<'a>)>,
}

fn groups(invariant: &Invariant) -> Vec<Group<'_>> {
    let units: Vec<Vec<_>> = match &invariant.strand {
        Strand::New(units) => (units.iter())
            .map(|unit| {
                let sigma = Value::Sigma(unit.sigma.entries());
                vec![("σ", sigma), ("μ̃", Value::Number(unit.weak_order)), ("s", Value::count(unit.aged))]
            })
            .collect(),
        Strand::Classic(units) => (units.iter())
            .map(|unit| {
                let first = [("dim", Value::count(unit.dimension)), ("w-ord", Value::Number(unit.weak_order))];
                first.into_iter().chain(unit.old.map(|old| ("s", Value::count(old)))).collect()
            })
            .collect(),
    };
    let ratio = |value: &Ratio| Value::Number(WeakOrder::Finite(*value));
    let tail = invariant.tail.as_ref().map(|tail| match tail {
        Tail::Gamma { sum, years } => {
            let first = Value::count(-(years.len() as i128));
            ("GAMMA", vec![("Γ₁", first), ("Γ₂", ratio(sum)), ("Γ₃", Value::Years(years))])
        }
        Tail::Mu(exponent) => ("MU", vec![("the exponent μ", ratio(exponent))]),
        Tail::Mon(entries) => ("MON", entries.iter().map(|entry| ("an entry of inv_MON", ratio(entry))).collect()),
    });
    let units = units.into_iter().map(|entries| Group { word: None, entries });
    units.chain(tail.map(|(word, entries)| Group { word: Some(word), entries })).collect()
}

/// Where an invariant first differs from a greater one.
#[derive(Clone, Debug)]
pub struct Fall {
    group: usize,
    /// `None` if the group is a proper prefix of what it was.
    entry: Option<usize>,
    /// What fell, and from which value.
    pub account: Line,
}

impl Fall {
    /// `None` unless `after` is less than `before`.
    pub fn between(before: &Invariant, after: &Invariant) -> Option<Self> {
        let (before, after) = (groups(before), groups(after));
        let (group, (old, new)) = before.iter().zip(&after).enumerate().find(|(_, (a, b))| a.entries != b.entries)?;
        let Some(entry) = old.entries.iter().zip(&new.entries).position(|(a, b)| a != b) else {
            let account = phrase!["shorter than ", old.line(None)];
            return (new.entries.len() < old.entries.len()).then_some(Self { group, entry: None, account });
        };
        let ((_, was), (what, is)) = (old.entries[entry], new.entries[entry]);
        let stage = new.word.is_none().then(|| format!(" of stage {group}"));
        let account = phrase![what, stage, " fell from ", was.line()];
        is.compare(was)?.is_lt().then_some(Self { group, entry: Some(entry), account })
    }
}

impl Group<'_> {
    fn line(&self, fallen: Option<usize>) -> Line {
        let entries = self.entries.iter().enumerate().map(|(index, (_, value))| {
            if fallen == Some(index) { Atom::Fallen(value.line()).into() } else { value.line() }
        });
        phrase![self.word.map(|_| " "), self.word.map(Atom::Word), tuple('(', entries, ')')]
    }
}

/// The units and the tail in the format's notation, with the entry that fell marked.
pub fn units(invariant: &Invariant, fall: Option<&Fall>) -> Vec<Line> {
    let each = |(index, group): (usize, &Group<'_>)| match fall.filter(|fall| fall.group == index) {
        Some(Fall { entry: None, .. }) => Atom::Fallen(group.line(None)).into(),
        fall => group.line(fall.and_then(|fall| fall.entry)),
    };
    groups(invariant).iter().enumerate().map(each).collect()
}

/// The entries of each unit of the strand, with their names.
pub fn named_entries(invariant: &Invariant) -> Vec<Vec<(&'static str, Line)>> {
    let units = groups(invariant).into_iter().filter(|group| group.word.is_none());
    units.map(|unit| unit.entries.into_iter().map(|(name, value)| (name, value.line())).collect()).collect()
}
