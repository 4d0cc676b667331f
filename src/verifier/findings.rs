//! What the walk finds in a subtree, and how that becomes an [`Outcome`].

use super::geometry::Tree;
use super::observer::{Entry, Log};
use super::stop::{Checked, Fault, Stop};
use super::{Gap, Outcome, Path, Rejection, Undecided};
use crate::algebra::{Halt, Limit};
use crate::certificate::{Child, NodeIndex};

/// The steps that all paths of an outcome have together, at most. A deep tree can have a gap at every node, and the list of
/// them all would grow with the square of the certificate.
const PATH_STEPS: usize = 1 << 20;

/// The findings of a subtree, in the order of the walk. Nothing is added after a rejection.
#[derive(Default)]
pub struct Findings {
    rejection: Option<(Option<NodeIndex>, Box<Fault>)>,
    undecided: Vec<(Option<NodeIndex>, String)>,
    /// A limit that has stopped the whole run, and so would be reported by every node that was left.
    exhausted: Option<Limit>,
    gaps: Vec<Uncovered>,
    /// What the observer noted. No outcome depends on it.
    pub log: Log,
}

/// A gap, for the values of the names in scope that meet some conditions.
struct Uncovered {
    node: NodeIndex,
    missing: Vec<Child>,
    reason: Option<String>,
    conditions: Vec<String>,
}

impl Uncovered {
    /// Whether whoever is told of this gap knows of `other` too.
    fn includes(&self, other: &Self) -> bool {
        (self.node, &self.missing) == (other.node, &other.missing)
            && self.conditions.iter().all(|condition| other.conditions.contains(condition))
    }
}

impl Findings {
    /// Whether there is no point in going on.
    pub fn is_final(&self) -> bool {
        self.rejection.is_some() || self.exhausted.is_some()
    }

    pub fn is_empty(&self) -> bool {
        !self.is_final() && self.undecided.is_empty() && self.gaps.is_empty()
    }

    pub fn gap(&mut self, node: NodeIndex, missing: Vec<Child>, reason: Option<String>) {
        self.gaps.push(Uncovered { node, missing, reason, conditions: Vec::new() });
    }

    /// Makes `entry` enclose the log so far, unless that is empty.
    pub fn enclosed(mut self, entry: impl FnOnce() -> Entry) -> Self {
        if !self.log.is_empty() {
            self.log.push_front((entry(), self.log.len()));
        }
        self
    }

    /// The value of a check that passed. One that did not is recorded; only a split of the tower is passed on.
    pub fn record<T>(&mut self, node: Option<NodeIndex>, result: Checked<T>) -> Checked<Option<T>> {
        match result {
            Ok(value) => return Ok(Some(value)),
            Err(Stop::Fault(fault)) => self.rejection = self.rejection.take().or(Some((node, fault))),
            Err(Stop::Imprecise(question)) => {
                self.undecided
                    .push((node, format!("{question} could not be decided from the terms of a power series")));
            }
            Err(Stop::Unexpected(claim)) => {
                self.undecided.push((node, format!("it could not be confirmed that {claim}")))
            }
            Err(Stop::Unsupported(reason)) => self.undecided.push((node, reason)),
            Err(Stop::Halt(halt)) => match *halt {
                Halt::Split(_) => return Err(Stop::Halt(halt)),
                Halt::Limit(limit) if limit.ends_budget() => self.exhausted = Some(limit),
                Halt::Limit(limit) => self.undecided.push((node, limit.to_string())),
            },
        }
        Ok(None)
    }

    pub fn append(&mut self, mut later: Self) {
        self.log.append(&mut later.log);
        if self.rejection.is_none() {
            self.rejection = later.rejection;
            self.exhausted = self.exhausted.take().or(later.exhausted);
            self.undecided.append(&mut later.undecided);
            self.gaps.append(&mut later.gaps);
        }
    }

    /// Appends what was found in the same subtree for other values of a name, as far as it is new. `condition` describes
    /// those values.
    pub fn append_special(&mut self, mut special: Self, condition: impl FnOnce() -> Checked<String>) {
        self.log.append(&mut special.log);
        special.undecided.retain(|(node, _)| self.undecided.iter().all(|(known, _)| known != node));
        special.gaps.retain(|gap| !self.gaps.iter().any(|known| known.includes(gap)));
        if special.is_empty() {
            return;
        }
        let condition = format!("where {}", condition().unwrap_or_else(|_| "a name takes a special value".into()));
        let messages = special.rejection.iter_mut().map(|(_, fault)| &mut fault.message);
        for message in messages.chain(special.undecided.iter_mut().map(|(_, reason)| reason)) {
            *message = format!("{message}, {condition}");
        }
        special.gaps.iter_mut().for_each(|gap| gap.conditions.push(condition.clone()));
        self.append(special);
    }

    /// `tree` is `None` if the walk did not start.
    pub fn into_outcome(self, tree: Option<&Tree>) -> Outcome {
        let path = |node: Option<NodeIndex>| node.zip(tree).map_or(Path::new(), |(node, tree)| tree.path(node));
        let mut outcome = Outcome::default();
        if let Some((node, fault)) = self.rejection {
            let Fault { rule, message, claimed, recomputed } = *fault;
            outcome.rejection = Some(Rejection { node, path: path(node), rule, message, claimed, recomputed });
        }
        let counts = (self.undecided.len() + usize::from(self.exhausted.is_some()), self.gaps.len());
        let undecided = self.exhausted.map(|limit| (None, limit.to_string())).into_iter().chain(self.undecided);
        let undecided = undecided.map(|(node, reason)| Undecided { node, path: path(node), reason });
        outcome.undecided = first_ones(undecided, |undecided| &undecided.path);
        let gaps = self.gaps.into_iter().map(|Uncovered { node, missing, reason, conditions }| {
            let reason = reason.into_iter().chain(conditions).reduce(|first, next| format!("{first}, {next}"));
            Gap { node, path: path(Some(node)), missing, reason }
        });
        outcome.gaps = first_ones(gaps, |gap| &gap.path);
        (outcome.undecided_omitted, outcome.gaps_omitted) =
            (counts.0 - outcome.undecided.len(), counts.1 - outcome.gaps.len());
        outcome
    }
}

fn first_ones<T>(items: impl Iterator<Item = T>, path: impl Fn(&T) -> &Path) -> Vec<T> {
    let mut steps = 0;
    let fits = |item: &T| {
        let fits = steps < PATH_STEPS;
        steps += path(item).len();
        fits
    };
    items.take_while(fits).collect()
}
