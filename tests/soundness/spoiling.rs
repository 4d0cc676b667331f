//! Every certificate in `certs/`, spoiled in every way at every node.

use crate::finite::Finite;
use crate::game::Game;
use crate::{check, poly};
use blowcert::algebra::Ratio;
use blowcert::certificate::{Certificate, Child, Coordinate, Goal, Invariant, Node, Sigma, Strand, Tail, WeakOrder};
use blowcert::verifier::{Rule, Verdict};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// What is known of a spoiled copy.
#[derive(Clone, Copy, Debug)]
enum Known {
    /// It breaks this rule.
    Breaks(Rule),
    /// It is no proof.
    False,
    /// It may still be a proof, and the game decides.
    Nothing,
    /// It may still be a proof, with other plays or fewer of their steps.
    Other,
}

type Copies = Vec<(&'static str, Known, Certificate)>;

fn shipped() -> Vec<Certificate> {
    let paths =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/certs")).unwrap().map(|file| file.unwrap().path());
    let paths = paths.filter(|path| path.extension().unwrap() == "json").collect::<std::collections::BTreeSet<_>>();
    let all = paths.iter().map(|path| Certificate::from_bytes(&std::fs::read(path).unwrap()).unwrap());
    all.filter(|certificate| check(certificate, false).verdict() == Verdict::Verified).collect()
}

/// The value with each of its entries changed in turn, and with its tail or its last unit left out.
fn other_values(value: &Invariant) -> Vec<Invariant> {
    let other =
        |order| if order == WeakOrder::Infinite { WeakOrder::Finite(Ratio::from(1000)) } else { WeakOrder::Infinite };
    let mut others = Vec::new();
    for (position, entry) in (0..8).flat_map(|position| (0..4).map(move |entry| (position, entry))) {
        let mut changed = value.clone();
        match (&mut changed.strand, entry) {
            (Strand::New(units), _) if position >= units.len() => {}
            (Strand::New(units), 0) => {
                units[position].sigma = Sigma::new([&[9], units[position].sigma.entries()].concat())
            }
            (Strand::New(units), 1) => units[position].weak_order = other(units[position].weak_order),
            (Strand::New(units), 2) => units[position].aged += 1,
            (Strand::New(units), _) => units.truncate(position + 1),
            (Strand::Classic(units), _) if position >= units.len() => {}
            (Strand::Classic(units), 0) => units[position].dimension += 1,
            (Strand::Classic(units), 1) => units[position].weak_order = other(units[position].weak_order),
            (Strand::Classic(units), 2) => units[position].old = Some(units[position].old.map_or(0, |old| old + 1)),
            (Strand::Classic(units), _) => units.truncate(position + 1),
        }
        others.push(changed);
        let mut changed = value.clone();
        match (&mut changed.tail, position, entry) {
            (Some(Tail::Mon(entries)), _, 0) if position < entries.len() => entries[position] += Ratio::new(1, 2),
            (Some(Tail::Gamma { years, .. }), _, 0) if position < years.len() => years[position] += 1,
            (Some(Tail::Gamma { sum: number, .. } | Tail::Mu(number)), 0, 1) => *number += 1,
            (tail, 0, 2) => *tail = tail.is_none().then_some(Tail::Mu(Ratio::from(1))),
            _ => {}
        }
        others.push(changed);
    }
    others.retain(|other| other != value);
    others
}

/// The same certificate without the nodes that cannot be reached.
fn swept(mut certificate: Certificate) -> Certificate {
    let (old, mut next) = (std::mem::take(&mut certificate.nodes), 0);
    certificate.nodes.push(old[0].clone());
    while next < certificate.nodes.len() {
        for position in 0..certificate.nodes[next].children.len() {
            let count = certificate.nodes.len();
            let below =
                certificate.nodes[next].children[position].node.as_mut().map(|node| std::mem::replace(node, count));
            certificate.nodes.extend(below.map(|node| old[node].clone()));
        }
        next += 1;
    }
    certificate
}

fn with_node(original: &Certificate, index: usize, spoil: impl FnOnce(&mut Node)) -> Certificate {
    let mut copy = original.clone();
    spoil(&mut copy.nodes[index]);
    copy
}

fn spoiled_node(original: &Certificate, index: usize) -> Copies {
    let (node, vars, p) = (&original.nodes[index], &original.problem.vars, original.problem.characteristic);
    let mut copies = Copies::new();
    let ended = |node: &mut Node| {
        let value = node.inv.take();
        *node = Node::default();
        (node.inv, node.endgame) = (value, true);
    };
    if !node.endgame {
        copies.push(("endgame", Known::Other, swept(with_node(original, index, ended))));
    }
    let mut add =
        |kind, known, spoil: &dyn Fn(&mut Node)| copies.push((kind, known, with_node(original, index, spoil)));
    for value in node.inv.iter().flat_map(other_values) {
        add("value", Known::Breaks(Rule::Invariant), &|node| node.inv = Some(value.clone()));
    }
    for subset in (0..1 << vars.len()).filter(|_| node.centre.is_some()) {
        let centre: Vec<_> =
            vars.iter().enumerate().filter(|(i, _)| subset >> i & 1 == 1).map(|(_, var)| var.clone()).collect();
        let known = if original.problem.algorithm.has_invariant() { Known::False } else { Known::Other };
        add("centre", known, &|node| node.centre = Some(centre.clone()));
    }
    add("no change", Known::Nothing, &|node| node.changes.clear());
    for (u, v) in vars.iter().zip(vars.iter().cycle().skip(1)).filter(|_| node.centre.is_some()) {
        let broken = Known::Breaks(Rule::Change);
        let changes =
            [("U+1", broken), ("U^2", broken), ("V", broken), ("U+V", Known::Nothing), ("U+V^3", Known::Nothing)];
        for (text, known) in changes {
            let change = BTreeMap::from([(u.clone(), poly(p, &text.replace('U', u).replace('V', v)))]);
            add("change", known, &|node| node.changes.push(change.clone()));
        }
    }
    let mut back = node.children.first().cloned().unwrap_or_default();
    for target in [0, index, original.nodes.len()] {
        back.node = Some(target);
        add("cycle", Known::Breaks(Rule::Tree), &|node| node.children.push(back.clone()));
    }
    copies.push(("open node", Known::False, swept(with_node(original, index, |node| *node = Node::default()))));
    copies.extend((0..node.children.len()).flat_map(|position| spoiled_child(original, index, position)));
    copies.retain(|(.., copy)| copy != original);
    copies
}

fn spoiled_child(original: &Certificate, index: usize, position: usize) -> Copies {
    let (node, p) = (&original.nodes[index], original.problem.characteristic);
    let (child, centre) = (&node.children[position], node.centre.as_ref().unwrap_or(&original.problem.vars));
    let edited = |spoil: &dyn Fn(&mut Child)| with_node(original, index, |node| spoil(&mut node.children[position]));
    let without = with_node(original, index, |node| drop(node.children.remove(position)));
    let mut copies = vec![("missing child", Known::False, swept(without.clone()))];
    if child.node.is_some() {
        copies.push(("unreachable node", Known::Breaks(Rule::Tree), without));
        copies.push(("false leaf", Known::Breaks(Rule::Leaf), swept(edited(&|child| child.node = None))));
    }
    for var in &original.problem.vars {
        let count = child.run.get(var).copied().unwrap_or(0);
        for count in [count + 1, count.saturating_sub(1)].into_iter().filter(|other| *other != count) {
            copies.push(("run", Known::False, edited(&|child| _ = child.run.insert(var.clone(), count))));
        }
    }
    for var in centre {
        copies.push(("chart", Known::Nothing, edited(&|child| child.chart = Some(var.clone()))));
        let coordinates = match child.at.get(var) {
            // The polynomial has more roots than the other children have points.
            Some(Coordinate::Family { name, except }) => {
                let excepting = |text: String| Coordinate::Family { name: name.clone(), except: poly(p, &text) };
                let more = excepting(format!("({except})*({name}^11-1)"));
                vec![("exception", Known::False, more), ("exception", Known::Nothing, excepting("1".into()))]
            }
            _ => Vec::new(),
        };
        let values = ["0", "1", "-1"].map(|value| ("point", Known::Nothing, Coordinate::Value(poly(p, value))));
        for (kind, known, coordinate) in coordinates.into_iter().chain(values) {
            copies.push((kind, known, edited(&|child| drop(child.at.insert(var.clone(), coordinate.clone())))));
        }
    }
    copies
}

fn swapped_problems(original: &Certificate, all: &[Certificate]) -> Copies {
    let mut problems: Vec<_> = all.iter().map(|other| other.problem.clone()).collect();
    let mut add = |edit: &dyn Fn(&mut blowcert::certificate::Problem)| {
        problems.push(original.problem.clone());
        edit(problems.last_mut().unwrap());
    };
    add(&|problem| problem.generators[0].level += 1);
    add(&|problem| problem.generators[0].level -= 1);
    add(&|problem| problem.generators.clear());
    for goal in [Goal::Order, Goal::Embedded, Goal::Smooth] {
        add(&|problem| problem.goal = goal);
    }
    add(&|problem| problem.everywhere ^= true);
    add(&|problem| problem.boundary = problem.vars.clone());
    problems.retain(|problem| *problem != original.problem);
    problems
        .into_iter()
        .map(|problem| ("problem", Known::Nothing, Certificate::new(problem, original.nodes.clone())))
        .collect()
}

/// The field on which the game is played, if it can be.
fn small_field(certificate: &Certificate) -> Option<Finite> {
    let p = certificate.problem.characteristic;
    (p > 0 && certificate.problem.vars.len() <= 3)
        .then(|| Finite::new(p, if certificate.nodes.len() > 30 && p > 2 { 1 } else { 2 }))
}

#[test]
fn no_false_copy_is_verified() {
    let all = shipped();
    let judge = |original: &Certificate, (kind, known, copy): (&'static str, Known, Certificate)| {
        let outcome = check(&copy, false);
        let (verdict, context) = (outcome.verdict(), || format!("{kind}: {}{outcome:?}", copy.to_json()));
        match known {
            Known::Breaks(rule) => assert_eq!(outcome.rejection.as_ref().map(|r| r.rule), Some(rule), "{}", context()),
            Known::False => assert!(matches!(verdict, Verdict::Rejected | Verdict::Incomplete), "{}", context()),
            Known::Nothing | Known::Other if verdict != Verdict::Verified => {}
            Known::Nothing | Known::Other => {
                if let Some(field) = &small_field(&copy) {
                    let plays = Game { certificate: &copy, field }.play();
                    assert!(plays.is_ok(), "{plays:?}, {}", context());
                    // The values along the plays depend on no choice, so they are those of the original.
                    if copy.problem == original.problem && matches!(known, Known::Nothing) {
                        assert_eq!(plays, Game { certificate: original, field }.play(), "{}", context());
                    }
                }
            }
        }
        (kind, verdict == Verdict::Verified)
    };
    let mut counts: BTreeMap<(&str, bool), usize> = BTreeMap::new();
    for original in &all {
        let at_nodes = (0..original.nodes.len()).into_par_iter().flat_map_iter(|index| spoiled_node(original, index));
        let judged: Vec<_> =
            at_nodes.chain(swapped_problems(original, &all)).map(|copy| judge(original, copy)).collect();
        judged.into_iter().for_each(|key| *counts.entry(key).or_default() += 1);
    }
    println!("copies by kind, and whether they are still proofs: {counts:?}");
    assert_eq!(counts.keys().filter(|(_, is_proof)| !is_proof).count(), 15, "{counts:?}");
}

#[test]
fn the_game_accepts_each_certificate_and_notices_a_missing_child() {
    for certificate in &shipped() {
        let Some(field) = &small_field(certificate) else { continue };
        assert!(!Game { certificate, field }.play().unwrap().is_empty());
        let childless = with_node(certificate, 0, |node| node.children.clear());
        assert!(certificate.nodes.len() == 1 || Game { certificate: &childless, field }.play() == Err("not covered"));
    }
}
