//! The walk over the tree: which rules apply at a node, and in which order.

use super::findings::Findings;
use super::geometry::{self, Fibre, PointSet, Setting, Tree};
use super::invariant::{self, Loom, Past, Woven};
use super::local::Precision;
use super::observer::{Entry, Observer, Sight, Step};
use super::place::{Arrival, Parent, Place};
use super::quantifier::Members;
use super::stop::Checked;
use super::{Options, Rule, with_stack};
use crate::algebra::{Halt, MAX_VARIABLES, Scalar, Var};
use crate::certificate::{Node, NodeIndex};
use rayon::prelude::*;
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A subtree is worth a task of its own from this many nodes on.
const TASK_SIZE: usize = 16;

/// What the walk notes besides its findings.
#[derive(Default)]
pub struct Notes {
    /// Whether the goal is unmet at a starting point.
    pub unresolved: AtomicBool,
    /// Whether a centre does not lie over the singular locus of the hypersurface.
    pub leaves_singular_locus: AtomicBool,
    /// Whether a centre is a component of the strict transform.
    pub removes_component: AtomicBool,
}

pub struct Walk<'a> {
    pub nodes: &'a [Node],
    pub tree: &'a Tree<'a>,
    pub setting: &'a Setting<'a>,
    pub options: &'a Options,
    pub notes: &'a Notes,
    pub observer: Observer<'a>,
    /// The only nodes to enter, for a walk that gives no verdict.
    pub way: Option<&'a BTreeSet<NodeIndex>>,
}

/// What a node hands to its children. Starting points get neither part.
#[derive(Clone, Copy, Default)]
struct Inherited<'a> {
    parent: Option<&'a Parent<'a>>,
    /// `None` also where the invariant layer is not checked, or was left undecided further up.
    past: Option<&'a Past<'a>>,
}

/// The way from a node to the points of one of its children.
#[derive(Clone, Copy)]
struct Edge<'a> {
    index: NodeIndex,
    /// The child's place among the node's children.
    position: usize,
    arrival: Arrival<'a>,
    past: Option<&'a Past<'a>>,
}

impl Walk<'_> {
    /// Checks the whole tree.
    pub fn run(&self, members: &Members) -> Checked<Findings> {
        if self.setting.problem.everywhere {
            let fibre = Ok(Fibre::affine_space(self.setting));
            return collect(0, |findings| self.children(0, Inherited::default(), fibre, members, findings));
        }
        self.node(0, Arrival { from: None, point: &self.setting.point, run: None }, None, members)
    }

    fn show(&self, index: NodeIndex, step: Step, members: &Members, findings: &mut Findings) -> Checked {
        let sight = Sight { index, scope: &members.scope, general: members.general, step };
        findings.log.extend((self.observer)(&sight).map_err(Halt::Split)?.map(|note| (Entry::Note(note), 0)));
        Ok(())
    }

    fn node(&self, index: NodeIndex, arrival: Arrival, past: Option<&Past>, members: &Members) -> Checked<Findings> {
        if let Some(progress) = &self.options.progress {
            progress.fetch_add(1, Relaxed);
        }
        let check = |members: &Members| collect(index, |findings| self.point(index, arrival, past, members, findings));
        collect(index, |findings| {
            members.field().budget().check()?;
            let (roots, vars) = (&self.nodes[index].adjoin, &self.setting.problem.vars);
            findings.append(with_stack(|| members.adjoining(roots, Rule::Names, vars, &check))?);
            Ok(())
        })
    }

    fn point(
        &self,
        index: NodeIndex,
        arrival: Arrival,
        past: Option<&Past>,
        members: &Members,
        findings: &mut Findings,
    ) -> Checked {
        let (node, scope) = (&self.nodes[index], &members.scope);
        let algorithm = self.setting.problem.algorithm;
        Rule::Invariant.demands(node.inv.is_none() || algorithm.has_invariant(), || {
            format!("the node claims an invariant, but the algorithm `{algorithm}` has none")
        })?;
        let mut place = Place::new(self.setting, arrival, members.field())?;
        let changes = node.changes.iter().map(|change| geometry::change(change, &place.frame, self.setting, scope));
        let changes: Vec<_> = changes.collect::<Checked<_>>()?;
        let centre = node.centre.as_ref().map(|names| geometry::centre(names, self.setting)).transpose()?;
        if !changes.is_empty() {
            place.change(changes, centre.unwrap_or_default());
        }
        let place = &place;
        let is_start = arrival.from.is_none();
        let is_unmet = (is_start || node.centre.is_none()) && !geometry::goal_is_met(place)?;
        if is_start && is_unmet {
            self.notes.unresolved.store(true, Relaxed);
        }
        self.show(index, Step::Point { place }, members, findings)?;
        let weaves = !self.options.geometry_only && algorithm.has_invariant() && (is_start || past.is_some());
        let loom = &Loom::new(place, past);

        let Some(centre) = centre.as_deref() else {
            let endgame = node.endgame.then(|| geometry::endgame(place)).transpose()?;
            if is_unmet && endgame.is_none() {
                findings.gap(index, Vec::new(), node.open.clone());
            }
            return match weaves {
                true if geometry::is_singular(place)? => {
                    self.invariant_layer(index, loom, past, &[], members, findings)?;
                    endgame.map_or(Ok(()), |endgame| {
                        invariant::endgame(&endgame, loom.weave(Precision::default())?, place)
                    })
                }
                true => invariant::invariant(node.inv.as_ref(), None),
                false => Ok(()),
            };
        };
        let mut precision = Precision::default();
        let multiplicity = precision.climb(|precision| {
            geometry::permissible(place, centre, precision)?;
            geometry::strict_centre(place, centre, precision)
        })?;
        if !geometry::is_over_singular_locus(place, centre, multiplicity) {
            self.notes.leaves_singular_locus.store(true, Relaxed);
        }
        if centre.len() == 1 && multiplicity > 0 {
            self.notes.removes_component.store(true, Relaxed);
        }
        let present = weaves.then(|| self.invariant_layer(index, loom, past, centre, members, findings)).transpose();
        let present = findings.record(Some(index), present)?.flatten();
        if findings.is_final() {
            return Ok(());
        }
        let fibre = precision.climb(|precision| Fibre::over(place, centre, multiplicity, precision));
        let parent = Parent { place, centre, multiplicity, precision };
        self.children(index, Inherited { parent: Some(&parent), past: present.as_ref() }, fibre, members, findings)
    }

    /// The rules of the invariant layer at a singular point. `centre` is empty for a node that has none.
    fn invariant_layer<'a>(
        &self,
        index: NodeIndex,
        loom: &'a Loom<'a>,
        past: Option<&Past>,
        centre: &'a [Var],
        members: &Members,
        findings: &mut Findings,
    ) -> Checked<Past<'a>> {
        let (place, mut precision) = (loom.place, Precision::default());
        let value = precision.climb(|precision| {
            let weave = loom.weave(precision)?;
            let conclusion = invariant::conclusion(weave, self.setting.dimension(), place.ring(precision))?;
            self.show(index, Step::Woven { place, weave, conclusion: &conclusion }, members, findings)?;
            let claimed = self.nodes[index].inv.as_ref();
            if !(centre.is_empty() && invariant::omits_tail(claimed, &conclusion, self.setting.dimension())) {
                invariant::invariant(claimed, Some(&conclusion.value))?;
            }
            past.map_or(Ok(()), |past| invariant::decrease(&past.value, &conclusion.value))?;
            if !centre.is_empty() {
                invariant::prescribed_centre(centre, &conclusion, weave, place, &members.scope)?;
            }
            Ok(conclusion.value)
        })?;
        Ok(Past { woven: Woven::At(loom, precision), value, centre })
    }

    /// Checks the children of a node, and that they cover the fibre.
    fn children(
        &self,
        index: NodeIndex,
        inherited: Inherited,
        fibre: Checked<Fibre>,
        members: &Members,
        findings: &mut Findings,
    ) -> Checked {
        let (children, centre) = (&self.nodes[index].children, inherited.parent.map(|parent| parent.centre));
        let sets = children.iter().map(|child| geometry::chart(child, centre, self.setting, &members.scope));
        let sets: Vec<PointSet> = sets.collect::<Checked<_>>()?;
        let cover = |fibre| geometry::cover(&fibre, centre, &sets, self.setting, &members.scope);
        let missing = if self.way.is_some() { Ok(Vec::new()) } else { fibre.and_then(cover) };
        if let Some(missing) = findings.record(Some(index), missing)?.filter(|missing| !missing.is_empty()) {
            findings.gap(index, missing, None);
        }
        if let Some(parent) = inherited.parent {
            self.show(index, Step::Blowup { parent }, members, findings)?;
        }
        let check = |position: usize| self.child(index, position, &sets, inherited, members);
        let large = children.iter().filter(|child| child.node.is_some_and(|node| self.tree.size(node) >= TASK_SIZE));
        let mut early = Vec::new().into_iter();
        if large.count() > 1 && rayon::current_num_threads() > 1 {
            early = (0..sets.len()).into_par_iter().map(check).collect::<Vec<_>>().into_iter();
        }
        // The results are taken in order, so the outcome does not depend on the threads.
        for position in 0..sets.len() {
            if findings.is_final() {
                break;
            }
            findings.append(early.next().unwrap_or_else(|| check(position))?);
        }
        Ok(())
    }

    fn child(
        &self,
        index: NodeIndex,
        position: usize,
        sets: &[PointSet],
        inherited: Inherited,
        members: &Members,
    ) -> Checked<Findings> {
        let set = &sets[position];
        let node = self.nodes[index].children[position].node;
        let check = |members: &Members, point: &_| {
            if self.way.is_some_and(|way| !members.general || node.is_none_or(|node| !way.contains(&node))) {
                return Ok(Findings::default());
            }
            let arrival = Arrival { from: inherited.parent.zip(set.chart), point, run: None };
            let edge = Edge { index, position, arrival, past: inherited.past };
            collect(index, |findings| {
                self.show(index, Step::Child { position, sets, arrival }, members, findings)?;
                if self.nodes[index].children[position].run.is_empty() {
                    self.arrive(edge, members).map(|found| findings.append(found))
                } else {
                    self.along_run(edge, members, findings)
                }
            })
        };
        collect(index, |findings| {
            let found = with_stack(|| members.at_points(&set.coordinates, &[Scalar::ZERO; MAX_VARIABLES], &check))?;
            findings.append(found.enclosed(|| Entry::Child));
            Ok(())
        })
    }

    /// Checks the run of a child, and what follows it.
    fn along_run(&self, edge: Edge, members: &Members, findings: &mut Findings) -> Checked {
        let Edge { index, position, arrival, past } = edge;
        let (child, first) =
            (&self.nodes[index].children[position], &Place::new(self.setting, arrival, members.field())?);
        let mut run = Precision::default().climb(|precision| geometry::run(child, first, precision))?;
        let loom = Loom::new(first, past);
        let replay = |past: &Past| {
            Precision::default().climb(|precision| {
                let weave = loom.weave(precision)?;
                let last = invariant::run(&run, weave)?;
                let conclusion = invariant::conclusion(weave, self.setting.dimension(), first.ring(precision))?;
                invariant::decrease(&past.value, &conclusion.value).map(|()| last)
            })
        };
        let last = findings.record(Some(index), past.map(replay).transpose())?.flatten();
        if findings.is_final() {
            return Ok(());
        }
        let past = last.as_ref().map(|last| {
            run.frame = last.next_frame;
            Past { woven: Woven::InRun(&last.weave), value: last.value.clone(), centre: &last.centre }
        });
        let end = Edge { arrival: Arrival { run: Some(&run), ..arrival }, past: past.as_ref(), ..edge };
        findings.append(self.arrive(end, members)?);
        Ok(())
    }

    /// Checks the node of a child, or its claim that the goal is met.
    fn arrive(&self, Edge { index, position, arrival, past }: Edge, members: &Members) -> Checked<Findings> {
        match self.nodes[index].children[position].node {
            Some(node) => self.node(node, arrival, past, members),
            None => collect(index, |_| geometry::leaf(&Place::new(self.setting, arrival, members.field())?, position)),
        }
    }
}

/// What `check` finds, with the failure that ends it laid to the node `index`.
fn collect(index: NodeIndex, check: impl FnOnce(&mut Findings) -> Checked) -> Checked<Findings> {
    let mut findings = Findings::default();
    let result = check(&mut findings);
    findings.record(Some(index), result)?;
    Ok(findings)
}
