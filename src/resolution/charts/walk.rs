//! The way from the root to the nodes that are asked for, with every root and the general member of each family.

use super::data::{Blowup, Case, Cases, Chart, StandardChart, Transform};
use super::frame::{Frame, blowup, variable};
use super::stop::{Absent, Attempt, Part, Stop, part, then};
use super::transforms::Transforms;
use crate::algebra::{Scalar, Var};
use crate::certificate::{Certificate, Child, Coordinate, Name, Node, NodeIndex, Root, Scope};
use crate::verifier::PointRecord;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

/// A node after its changes, for some values of the names in scope.
pub struct Site<'a> {
    node: &'a Node,
    frame: &'a Frame,
    scope: &'a Scope,
    vars: &'a [Name],
}

fn centre(node: &Node, vars: &[Name]) -> Attempt<Vec<Var>> {
    let centre: BTreeSet<Var> =
        node.centre.iter().flatten().map(|name| variable(name, vars)).collect::<Attempt<_>>()?;
    Ok(centre.into_iter().collect())
}

impl Site<'_> {
    pub fn chart(&self) -> Attempt<Chart> {
        let (map, jacobian) = self.frame.write_route(self.scope, self.vars)?;
        Ok(Chart { map, jacobian, transforms: then(&self.frame.transforms, |all| all.write(self.scope, self.vars))? })
    }

    pub fn decided_transforms(&self) -> Attempt<Part<Vec<Transform>>> {
        then(&self.frame.transforms, |all| {
            all.decide(self.scope.field()).and_then(|()| all.write(self.scope, self.vars))
        })
    }

    pub fn blowup(&self) -> Attempt<Blowup> {
        let Self { node, frame, scope, vars } = *self;
        let (centre, origin) = (centre(node, vars)?, vec![Scalar::ZERO; vars.len()]);
        let write = |frame: &Frame| then(&frame.transforms, |all| all.write(scope, vars));
        let charts = centre.iter().map(|&chart| {
            let images = blowup(&centre, Some(chart), &origin, scope.field())?.images;
            Ok(StandardChart {
                var: vars[chart].clone(),
                substitution: images.iter().map(|image| image.write(scope, vars)).collect::<Attempt<_>>()?,
                transforms: write(&frame.at(&centre, Some(chart), &origin, &[], scope.field())?)?,
            })
        });
        Ok(Blowup { transforms: write(frame)?, charts: charts.collect::<Attempt<_>>()? })
    }
}

type Found<T> = Attempt<Vec<(NodeIndex, Case<T>)>>;

pub struct Walk<'a, T> {
    pub certificate: &'a Certificate,
    pub wanted: &'a BTreeSet<NodeIndex>,
    /// The wanted nodes and their ancestors.
    pub way: &'a BTreeSet<NodeIndex>,
    pub parents: &'a [Option<NodeIndex>],
    /// What the verifier has computed at some nodes.
    pub records: &'a BTreeMap<NodeIndex, PointRecord>,
    /// Receives the wanted nodes at which a record could supply the transforms.
    pub lacking: &'a RefCell<BTreeSet<NodeIndex>>,
    pub write: &'a dyn Fn(&Site) -> Attempt<T>,
}

/// What `visit` finds at the roots of a polynomial. If they behave differently, each case is told its factor.
fn at_roots<T>(Root { name, root_of }: &Root, scope: &Scope, visit: &dyn Fn(&Scope, &Scalar) -> Found<T>) -> Found<T> {
    let visit = |field: &_, root: &_| with_stack(|| visit(&scope.bind(name, field, root), root));
    let runs = scope.field().each_root(&scope.univariate(root_of, name)?, visit)?;
    let (is_split, mut all) = (runs.len() > 1, Vec::new());
    for (factor, mut found) in runs {
        if is_split {
            let root = Root { name: name.clone(), root_of: scope.write_univariate(&factor, name)? };
            found.iter_mut().for_each(|(_, case)| case.roots.insert(0, root.clone()));
        }
        all.append(&mut found);
    }
    Ok(all)
}

fn adjoining<T>(roots: &[Root], scope: &Scope, visit: &dyn Fn(&Scope) -> Found<T>) -> Found<T> {
    let Some((root, later)) = roots.split_first() else { return visit(scope) };
    at_roots(root, scope, &|scope, _| adjoining(later, scope, visit))
}

/// What `visit` finds at the points of a child that have the first coordinates `point`.
fn at_points<T>(
    child: &Child,
    point: &[Scalar],
    vars: &[Name],
    scope: &Scope,
    visit: &dyn Fn(&Scope, &[Scalar]) -> Found<T>,
) -> Found<T> {
    let Some(var) = vars.get(point.len()) else { return visit(scope, point) };
    let next = |scope: &Scope, value: &Scalar| {
        at_points(child, &[point, std::slice::from_ref(value)].concat(), vars, scope, visit)
    };
    match child.at.get(var) {
        None => next(scope, &Scalar::ZERO),
        Some(Coordinate::Value(value)) => next(scope, &scope.scalar(value)?),
        Some(Coordinate::Root(root)) => at_roots(root, scope, &next),
        Some(Coordinate::Family { name, .. }) => {
            let mut found = scope.field().at_parameter(|field, t| next(&scope.bind(name, field, t), t))?.value;
            found.iter_mut().for_each(|(_, case)| case.parameters.insert(0, name.clone()));
            Ok(found)
        }
    }
}

fn with_stack<T>(run: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, run)
}

impl<T> Walk<'_, T> {
    pub fn run(&self, prime: Scope, with_maps: bool) -> Result<Cases<T>, Absent> {
        let problem = &self.certificate.problem;
        let all: Vec<Var> = (0..problem.vars.len()).collect();
        let found = adjoining(problem.field.as_slice(), &prime, &|scope| {
            let frame = Frame::new(problem, scope, with_maps)?;
            if problem.everywhere {
                return self.children(0, &all, &frame, scope);
            }
            let mut point = problem.at.iter().map(|c| Ok(scope.scalar(c)?)).collect::<Attempt<Vec<_>>>()?;
            point.resize(all.len(), Scalar::ZERO);
            self.node(0, &frame.at(&all, None, &point, &[], scope.field())?, scope)
        });
        let mut cases = Cases::new();
        for (node, case) in
            found.map_err(|stop| if let Stop::Absent(absent) = stop { absent } else { Absent::Malformed })?
        {
            cases.entry(node).or_default().push(case);
        }
        Ok(cases)
    }

    fn node(&self, index: NodeIndex, arrived: &Frame, scope: &Scope) -> Found<T> {
        let (node, vars) =
            (self.certificate.nodes.get(index).ok_or(Absent::Malformed)?, &self.certificate.problem.vars);
        scope.field().budget().check()?;
        adjoining(&node.adjoin, scope, &|scope| {
            let changed = |frame: Frame, change| frame.changed(change, index, scope, vars);
            let frame = node.changes.iter().try_fold(arrived.clone(), changed)?;
            let mut found = self.children(index, &centre(node, vars)?, &frame, scope)?;
            if self.wanted.contains(&index) {
                let value = (self.write)(&Site { node, frame: &self.completed(index, frame, scope)?, scope, vars })?;
                found.push((index, Case { roots: Vec::new(), parameters: Vec::new(), value }));
            }
            Ok(found)
        })
    }

    /// The frame with the verifier's equations, if it has no transforms of its own.
    fn completed(&self, index: NodeIndex, mut frame: Frame, scope: &Scope) -> Attempt<Frame> {
        if let Err(Absent::Series(_) | Absent::TooLong(_)) = frame.transforms {
            self.lacking.borrow_mut().insert(index);
            if let Some(record) = self.records.get(&index) {
                let recorded = Transforms::recorded(record, &self.certificate.problem, &frame.divisors, scope);
                frame.transforms = part(recorded)?.transpose().unwrap_or(frame.transforms);
            }
        }
        Ok(frame)
    }

    fn children(&self, index: NodeIndex, centre: &[Var], frame: &Frame, scope: &Scope) -> Found<T> {
        let (vars, mut found) = (&self.certificate.problem.vars, Vec::new());
        let is_below = |node: NodeIndex| node > 0 && self.parents.get(node) == Some(&Some(index));
        for child in &self.certificate.nodes.get(index).ok_or(Absent::Malformed)?.children {
            let Some(node) = child.node.filter(|node| self.way.contains(node) && is_below(*node)) else { continue };
            let chart = child.chart.as_ref().map(|name| variable(name, vars)).transpose()?;
            let run = child
                .run
                .iter()
                .map(|(name, count)| Ok((variable(name, vars)?, *count)))
                .collect::<Attempt<Vec<_>>>()?;
            found.append(&mut at_points(child, &[], vars, scope, &|scope, point| {
                with_stack(|| self.node(node, &frame.at(centre, chart, point, &run, scope.field())?, scope))
            })?);
        }
        Ok(found)
    }
}
