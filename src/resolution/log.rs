//! Reading the observer's notes back into one tree for each starting point (`spec/answers.md`, "Counting each point once").

use super::Answer;
use super::euler::count;
use super::tree::{Point, Tree};
use super::watch::{Arrived, Share, Sighting};
use crate::algebra::UniPoly;
use crate::certificate::{Certificate, Scope};
use crate::verifier::observer::{Coordinates, Entry, Log};
use num_bigint::BigInt;
use std::ops::Range;

/// The values that one run of the walk gives to a name.
#[derive(Clone, PartialEq)]
pub enum Members {
    Roots(UniPoly),
    /// All values but the roots of these polynomials: a family's exceptions, and the members that have runs of their own.
    General(Vec<UniPoly>),
}

/// The runs at one set of roots of the problem's `field`, which behave alike.
pub struct FieldRun {
    /// Their polynomial, if the problem has a `field`.
    pub roots: Option<UniPoly>,
    pub starts: Answer<Vec<Start>>,
}

/// A starting point, or a set of them that behave alike.
pub struct Start {
    /// `None` for the problem's own point.
    pub listed: Option<Listed>,
    pub tree: Answer<Tree>,
}

/// Starting points that node 0 of an `everywhere` certificate lists.
#[derive(Clone)]
pub struct Listed {
    /// The place of their child.
    pub position: usize,
    /// The values of that child's names.
    pub members: Vec<Members>,
    /// How many points these are, if finitely many.
    pub count: Option<usize>,
    pub scope: Scope,
    pub at: Coordinates,
}

impl Listed {
    /// Takes back the points of `special` if they are members that the walk has cut from this family, in its last name. Says whether it did.
    pub fn absorb(&mut self, special: &Self) -> bool {
        let (Some((Members::General(excluded), own)), Some((Members::Roots(roots), other))) =
            (self.members.split_last_mut(), special.members.split_last())
        else {
            return false;
        };
        let place = excluded
            .iter()
            .position(|poly| poly == roots)
            .filter(|_| self.position == special.position && own == other);
        place.map(|place| excluded.remove(place)).is_some()
    }
}

/// The starting points of a verified certificate.
pub fn read(log: Log, certificate: &Certificate) -> Vec<FieldRun> {
    let mut reader =
        Reader { entries: log.into_iter().map(|(entry, span)| (Some(entry), span)).collect(), certificate };
    let all = 0..reader.entries.len();
    if certificate.problem.field.is_none() || all.is_empty() {
        return vec![FieldRun { roots: None, starts: reader.starts(all) }];
    }
    let runs = reader.groups(all).into_iter();
    runs.map(|run| FieldRun { roots: reader.roots(run.start - 1).cloned(), starts: reader.starts(run) }).collect()
}

/// Positions in the log.
type Span = Range<usize>;

/// One run at the points of a child, with the entries of its node.
struct Run {
    arrived: Arrived,
    members: Vec<Members>,
    below: Span,
}

struct Reader<'a> {
    entries: Vec<(Option<Entry>, usize)>,
    certificate: &'a Certificate,
}

impl Reader<'_> {
    /// What each outermost entry of `span` encloses.
    fn groups(&self, span: Span) -> Vec<Span> {
        let group = |head: usize| (head < span.end).then(|| head + 1..head + 1 + self.entries[head].1);
        std::iter::successors(group(span.start), |last| group(last.end)).collect()
    }

    /// Takes the first entry of `span` if it is a note.
    fn note(&mut self, span: &mut Span) -> Option<Sighting> {
        let first = &mut self.entries[span.clone()].first_mut()?.0;
        let Entry::Note(note) = first.take_if(|entry| matches!(entry, Entry::Note(_)))? else { return None };
        span.start += 1;
        note.downcast().ok().map(|sighting| *sighting)
    }

    fn roots(&self, head: usize) -> Option<&UniPoly> {
        if let Some(Entry::Roots(poly)) = &self.entries[head].0 { Some(poly) } else { None }
    }

    fn starts(&mut self, span: Span) -> Answer<Vec<Start>> {
        if !self.certificate.problem.everywhere {
            return Ok(vec![Start { listed: None, tree: self.tree(Point::start(), span) }]);
        }
        let mut starts = Vec::new();
        for Run { mut arrived, mut members, below } in self.children(span) {
            if let Some(((scope, at), root)) =
                arrived.start.take().map(|start| *start).zip(point(arrived, &mut members)?)
            {
                let count = (!root.general).then_some(root.conjugates);
                let listed = Listed { position: root.position, members, count, scope, at };
                starts.push(Start { listed: Some(listed), tree: self.tree(root, below) });
            }
        }
        Ok(starts)
    }

    /// The runs of all children of a node.
    fn children(&mut self, span: Span) -> Vec<Run> {
        let mut runs = Vec::new();
        self.groups(span).into_iter().for_each(|child| self.runs(child, &[], &mut runs));
        runs
    }

    /// Adds the runs of one child in which its first names have the values `members`.
    fn runs(&mut self, mut span: Span, members: &[Members], runs: &mut Vec<Run>) {
        if let Some(Sighting::Child(arrived)) = self.note(&mut span) {
            return runs.push(Run { arrived, members: members.to_vec(), below: span });
        }
        let groups = self.groups(span);
        for group in &groups {
            let special = || groups.iter().filter_map(|other| self.roots(other.start - 1).cloned()).collect();
            let next = self
                .roots(group.start - 1)
                .map_or_else(|| Members::General(special()), |poly| Members::Roots(poly.clone()));
            self.runs(group.clone(), &[members, &[next]].concat(), runs);
        }
    }

    fn tree(&mut self, root: Point, span: Span) -> Answer<Tree> {
        let mut tree = Tree::default();
        let mut pending = vec![(root, span)];
        while let Some((mut point, mut span)) = pending.pop() {
            // An adjoined root does not move the point, so any one of its values will do.
            while !span.is_empty() && self.roots(span.start).is_some() {
                span = span.start + 1..span.start + 1 + self.entries[span.start].1;
            }
            while let Some(sighting) = self.note(&mut span) {
                point.take_in(sighting);
            }
            let index = tree.add(point, self.certificate)?;
            for Run { arrived, mut members, below } in self.children(span).into_iter().rev() {
                let child = self::point(arrived, &mut members)?.map(|child| Point { parent: Some(index), ..child });
                pending.extend(child.map(|child| (child, below)));
            }
        }
        Ok(tree)
    }
}

/// The point of a run, unless an earlier child holds it. Adds its family's exceptions to what each general member leaves out.
fn point(Arrived { position, chart, zeros, share, .. }: Arrived, members: &mut [Members]) -> Answer<Option<Point>> {
    let Share { is_repeated, conjugates, exceptions } = share?;
    let (mut general, mut euler) = (false, BigInt::from(conjugates));
    for (members, exceptions) in members.iter_mut().zip(exceptions) {
        if let Members::General(excluded) = members {
            excluded.insert(0, exceptions);
            euler *= 1 - count(excluded.iter().map(UniPoly::degree_bound).sum());
            general = true;
        }
    }
    Ok((!is_repeated).then(|| Point { position, chart, zeros, conjugates, general, euler, ..Point::start() }))
}
