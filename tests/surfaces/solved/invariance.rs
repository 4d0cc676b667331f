//! The graph depends neither on the algorithm nor on the coordinates.

use super::{surface, surface_with};
use crate::shapes::{assert_same, bare};
use blowcert::certificate::{Algorithm, Goal};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

const SURFACES: [(u32, &str); 14] = [
    (0, "x^2+y^2+z^5"),
    (0, "x^2+y^3+2*z^3"),
    (0, "x^2+y^3+z^4"),
    (0, "x^2+y^4+z^4"),
    (0, "x^3+y^3+z^4"),
    (0, "x^3+y^4+z^4+x*y*z"),
    (0, "z^2+x^2*y^2+x^5+y^5"),
    (0, "x^3+2*y^3+4*z^3-6*x*y*z+x^4"),
    (2, "z^2+x^2*y+y^3*z"),
    (2, "z^2+x^3+y^5+x*y*z"),
    (2, "z^2+x^3*y+y^5"),
    (3, "z^2+x^3+y^4"),
    (3, "x^3+y^3+z^5+x*y*z"),
    (5, "z^2+x^3+y^5"),
];

#[test]
fn the_algorithms_agree() {
    for (p, equation) in SURFACES {
        let short = surface(p, equation);
        for algorithm in [Algorithm::New, Algorithm::Classic].into_iter().take(if p == 0 { 2 } else { 1 }) {
            let other = surface_with(p, equation, |spec, _| spec.algorithm = algorithm);
            assert!(other.graph.is_isomorphic(&short.graph), "{equation} in characteristic {p}, {algorithm}");
        }
    }
}

#[test]
fn a_principalisation_has_the_same_graph() {
    for (p, equation) in [0, 1, 2, 8, 12].map(|row| SURFACES[row]) {
        let other = surface_with(p, equation, |spec, _| {
            (spec.goal, spec.level, spec.algorithm) = (Goal::Order, Some(1), Algorithm::New);
        });
        assert!(other.graph.is_isomorphic(&surface(p, equation).graph), "{equation} in characteristic {p}");
    }
}

/// A boundary plane cuts each of these in a curve that has to be blown up.
#[test]
fn a_boundary_does_not_change_the_graph() {
    let table = [
        (0, "x^6+z^4+x*y^2", "xz"),
        (2, "x^4+y^2+z^7+x^2*y", "z"),
        (5, "y^3+z^5+2*x^2*y", "yz"),
        (0, "x^4+z^5-x*y^3", "xz"),
    ];
    for (p, equation, boundary) in table {
        let other = surface_with(p, equation, |spec, _| spec.boundary = boundary.chars().map(String::from).collect());
        assert!(other.graph.is_isomorphic(&surface(p, equation).graph), "{equation} in characteristic {p}");
    }
}

/// In the first three a branch lies where another curve's chart has its infinity. The last has an equation with many terms.
#[test]
fn branches_that_are_hard_to_tell() {
    let table = [
        ("x^4+y^4+z^6+y^2*z^2+x*y*z", "x^4+y^4+z^6+x*y*z"),
        ("x^6+y^6+z^2+x*y^4+x^4*y+x*y*z", "z^2+x^2*y^2+x^6+y^6"),
        ("y^5+x^2*y^2+x^3-x*z^2", "x^3+y^3+z^5"),
        ("z^7+(y+z)*z^5+(y+z)^4+(x+y+2*z-2*y*z)^2", "z^7+y*z^5+y^4+x^2"),
    ];
    for (equation, normal_form) in table {
        assert_same(&surface(0, equation).graph, &bare(&surface(0, normal_form).graph), equation);
    }
}

proptest! {
    #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(16), failure_persistence: None, ..Config::default() })]

    /// A triangular change with terms of degree 2, between two permutations of the variables.
    #[test]
    fn coordinates_do_not_matter(
        (p, equation) in prop::sample::select(&SURFACES[..]),
        [a, b, c, d, e] in prop::array::uniform5(-2..=2),
        vars in Just(["x", "y", "z"]).prop_shuffle(),
        order in Just([0, 1, 2]).prop_shuffle(),
    ) {
        let [u, v, w] = vars;
        let new = [format!("({u}+({a})*{v}+({b})*{w}+({d})*{v}*{w})"), format!("({v}+({c})*{w}+({e})*{w}^2)"), w.into()];
        let image = |c: char| "xyz".find(c).map_or(c.to_string(), |var| new[order[var]].clone());
        let changed: String = equation.chars().map(image).collect();
        prop_assert!(surface(p, &changed).graph.is_isomorphic(&surface(p, equation).graph), "{changed} modulo {p}");
    }
}
