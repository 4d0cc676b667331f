//! Singular and the verifier agree on every certificate in `certs/`, and on each spoiled copy.

use crate::fixtures::geometry;
use crate::{replay, shipped};
use blowcert::certificate::{Certificate, Coordinate, Expr, Name, Node};
use blowcert::verifier::Verdict;
use rayon::prelude::*;

/// The most nodes of a certificate that is spoiled, and the number of nodes at which each spoil is tried.
const LARGEST: usize = 60;
const PLACES: usize = 2;

#[test]
#[ignore = "needs Singular"]
fn singular_replays_every_shipped_certificate() {
    let certificates = shipped();
    assert!(certificates.len() >= 12);
    certificates.par_iter().for_each(|(file, certificate)| {
        let last = replay(certificate);
        match geometry(certificate).verdict() {
            Verdict::Verified => assert_eq!(last, "VERIFIED", "{file}"),
            Verdict::Incomplete => assert!(last.contains("rule cover"), "{file}: {last}"),
            verdict => panic!("{file} is {verdict}"),
        }
    });
}

/// Spoils a node, unless it lacks the part to spoil.
type Spoil = fn(&mut Node, &[Name]) -> Option<()>;

const SPOILS: [(&str, Spoil); 8] = [
    ("smaller centre", |node, _| node.centre.as_mut()?.pop().map(drop)),
    ("larger centre", |node, vars| {
        let centre = node.centre.as_mut()?;
        vars.iter().find(|var| !centre.contains(var)).map(|var| centre.push(var.clone()))
    }),
    ("no change", |node, _| node.changes.pop().map(drop)),
    ("swapped coordinates", |node, vars| {
        let (first, last) = (vars.first()?, vars.last()?);
        node.centre.as_ref()?;
        node.changes.push([(first.clone(), Expr::symbol(last)), (last.clone(), Expr::symbol(first))].into());
        Some(())
    }),
    ("other chart", |node, _| {
        let child = node.children.iter_mut().find(|child| child.at.is_empty())?;
        child.chart = Some(node.centre.as_ref()?.iter().find(|var| Some(*var) != child.chart.as_ref())?.clone());
        Some(())
    }),
    ("other point", |node, _| node.children.iter_mut().find_map(|child| child.at.pop_last()).map(drop)),
    ("no exceptions", |node, _| set_exceptions(node, |_| Expr::one())),
    ("other exceptions", |node, _| set_exceptions(node, |name| Expr::symbol(name))),
];

fn set_exceptions(node: &mut Node, to: fn(&Name) -> Expr) -> Option<()> {
    node.children.iter_mut().flat_map(|child| child.at.values_mut()).find_map(|coordinate| match coordinate {
        Coordinate::Family { name, except } if *except != to(name) => {
            *except = to(name);
            Some(())
        }
        _ => None,
    })
}

/// The certificate without its last node, if that has no children, and without the child that names it.
fn pruned(certificate: &Certificate) -> Option<Certificate> {
    let mut pruned = certificate.clone();
    pruned.nodes.pop().filter(|node| node.children.is_empty())?;
    let last = Some(pruned.nodes.len());
    pruned.nodes.iter_mut().for_each(|node| node.children.retain(|child| child.node != last));
    Some(pruned)
}

fn spoiled_copies(certificate: &Certificate) -> Vec<(&'static str, Certificate)> {
    let mut copies: Vec<_> = pruned(certificate).map(|copy| ("missing child", copy)).into_iter().collect();
    for (kind, spoil) in SPOILS {
        let at = |index: usize| {
            let mut copy = certificate.clone();
            spoil(&mut copy.nodes[index], &certificate.problem.vars).map(|()| (kind, copy))
        };
        let all: Vec<_> = (0..certificate.nodes.len()).filter_map(at).collect();
        let stride = all.len().div_ceil(PLACES).max(1);
        copies.extend(all.into_iter().rev().step_by(stride));
    }
    copies
}

/// A spoiled copy may still be a proof, so the verifier says which are false. Each kind of spoil has to give some.
#[test]
#[ignore = "needs Singular"]
fn singular_fails_every_false_copy() {
    let mut sound = shipped();
    sound.retain(|(_, certificate)| certificate.nodes.len() <= LARGEST);
    sound.retain(|(_, certificate)| geometry(certificate).verdict() == Verdict::Verified);
    let copies =
        sound.iter().flat_map(|(file, original)| spoiled_copies(original).into_iter().map(move |copy| (file, copy)));
    let check = |(file, (kind, copy)): (&String, (&'static str, Certificate))| {
        let (verdict, last) = (geometry(&copy).verdict(), replay(&copy));
        let holds = verdict == Verdict::Verified;
        assert!(
            last.starts_with(if holds { "VERIFIED" } else { "FAILED" }),
            "{file}, {kind}: {verdict}, but {last}\n{}",
            copy.to_json()
        );
        (!holds).then_some(kind)
    };
    let failed: Vec<_> = copies.collect::<Vec<_>>().into_par_iter().filter_map(check).collect();
    for kind in SPOILS.map(|(kind, _)| kind).into_iter().chain(["missing child"]) {
        assert!(failed.contains(&kind), "no false copy with: {kind}");
    }
}
