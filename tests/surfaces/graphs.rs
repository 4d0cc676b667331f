//! What follows from a graph alone.

use crate::shapes::{assert_same, chain, cycle, dynkin, graph, one, star};
use blowcert::resolution::graph::{Embedded, Graph};

#[test]
fn contraction_keeps_normal_crossings() {
    assert_same(&chain(&[-3, -1, -3]).contracted(), &dynkin("A2"), "a blown-up crossing");
    assert_same(&chain(&[-3, -1, -2, -5]).contracted(), &chain(&[-3]), "a chain that shrinks to one curve");
    assert_same(&chain(&[-3, -1, -2]).contracted(), &Graph::default(), "a smooth point");
    assert_same(&cycle(&[-4, -1, -5]).contracted(), &cycle(&[-3, -4]), "a triangle");
    for kept in [cycle(&[-1, -5]), star(-1, 0, &[[-2], [-3], [-7]]), one(-1, 1)] {
        assert_eq!(kept.contracted(), kept);
    }
}

#[test]
fn a_branch_counts_as_a_neighbour() {
    let with_branches = |mut graph: Graph, counts: &[usize]| {
        for (curve, &branches) in graph.curves.iter_mut().zip(counts) {
            curve.embedded = Some(Embedded { order: 1, nu: 1, branches });
        }
        graph
    };
    let cusp = with_branches(chain(&[-3, -1, -2]), &[0, 1, 0]);
    assert_eq!(cusp.contracted(), cusp);
    assert_eq!(with_branches(chain(&[-2, -1]), &[2, 1]).contracted(), with_branches(chain(&[-1]), &[3]));
}

#[test]
fn dynkin_diagrams_have_their_determinants_and_highest_roots() {
    let table: [(&str, i64, &[i128]); 5] = [
        ("A4", 5, &[1, 1, 1, 1]),
        ("D5", -4, &[2, 1, 1, 2, 1]),
        ("E6", 3, &[3, 2, 2, 1, 2, 1]),
        ("E7", -2, &[4, 2, 3, 2, 3, 2, 1]),
        ("E8", 1, &[6, 3, 4, 2, 5, 4, 3, 2]),
    ];
    for (name, determinant, root) in table {
        let graph = dynkin(name);
        assert_eq!(graph.kind().unwrap().to_string(), name);
        assert_eq!((graph.determinant(), graph.fundamental_cycle()), (Some(determinant.into()), Some(root.to_vec())));
        assert_eq!((graph.is_rational(), graph.is_minimally_elliptic()), (Some(true), Some(false)));
    }
}

#[test]
fn minimally_elliptic_is_read_on_the_minimal_resolution() {
    for graph in [star(-1, 0, &[[-2], [-3], [-7]]), cycle(&[-1, -5]), cycle(&[-3, -4]), one(-3, 1)] {
        assert_eq!((graph.is_rational(), graph.is_minimally_elliptic()), (Some(false), Some(true)));
    }
    // An elliptic curve with a tail is elliptic, but not minimally so.
    for graph in [star(-1, 1, &[[-2]]), one(-4, 3)] {
        assert_eq!(
            (graph.is_rational(), graph.is_minimally_elliptic(), graph.kind()),
            (Some(false), Some(false), None)
        );
    }
    assert_eq!((chain(&[-3, -5]).is_rational(), chain(&[-3, -5]).kind()), (Some(true), None));
}

#[test]
fn a_graph_that_resolves_nothing_has_no_values() {
    // The extended diagrams are only semidefinite.
    for graph in [cycle(&[-2, -2, -2]), star(-2, 0, &[[-2]; 4]), chain(&[-1, -1]), one(0, 1)] {
        assert_eq!((graph.determinant(), graph.fundamental_cycle(), graph.kind()), (None, None, None));
    }
    let apart = graph(&[-2, -2], &[]);
    assert_eq!((apart.is_connected(), apart.is_rational(), apart.kind()), (false, None, None));
}

#[test]
fn isomorphism_sees_more_than_degrees() {
    let triangles = graph(&[-3; 6], &[[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3]]);
    assert!(!triangles.is_isomorphic(&cycle(&[-3; 6])));
    assert!(!cycle(&[-3, -4]).is_isomorphic(&chain(&[-3, -4])));
    assert!(!one(-2, 0).is_isomorphic(&one(-2, 1)));
    let (first, second) = (chain(&[-2, -3, -4, -2]), graph(&[-4, -2, -2, -3], &[[0, 1], [0, 3], [2, 3]]));
    assert!(first.is_isomorphic(&second));
    assert_eq!(first.in_standard_order(), second.in_standard_order());
}
