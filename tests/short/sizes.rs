//! The sizes of trees. The bounds are those of an independent prototype that plays on Newton polyhedra alone.

use crate::{embedded, problem, verified};
use blowcert::certificate::{Algorithm, Coordinate, Goal};

#[test]
fn trees_are_at_most_thrice_the_prototypes() {
    for (equation, prototype) in [
        ("x^2-y^2*z", 1),
        ("z^2+x^2*y+y^3", 7),
        ("z^2+x^3+y^5", 35),
        ("x^3+y^4+z^5", 32),
        ("x^5+y^7+z^11", 82),
        ("x^7+y^11+z^13", 128),
        ("x*y*z+s*t", 3),
        ("z^2+x^3+t*y^4", 10),
        ("x^5+z*y^3+z^15+t^4*x+t^8", 83),
    ] {
        let nodes = embedded(0, equation).nodes.len();
        assert!(nodes <= 3 * prototype, "{equation} has {nodes} nodes");
    }
}

#[test]
fn a_monomial_ideal_is_principalised_with_runs() {
    let ideal = problem(0, "x*y^4*z^6;x^5*y;y^7*z;x^8*z^8", Goal::Order, |spec| spec.level = Some(1));
    let nodes = verified(&ideal).certificate.nodes;
    assert!(nodes.len() <= 3 * 99, "{} nodes", nodes.len());
    assert!(nodes.iter().flat_map(|node| &node.children).any(|child| !child.run.is_empty()));
}

/// One point blowup for each curve of the Dynkin diagram.
#[test]
fn the_papers_algorithm_makes_e8_smooth_in_eight_nodes() {
    for p in [0, 2, 3, 5] {
        let proof = verified(&problem(p, "z^2+x^3+y^5", Goal::Smooth, |spec| spec.algorithm = Algorithm::New));
        assert_eq!(proof.certificate.nodes.len(), 8, "in characteristic {p}");
        assert!(!proof.outcome.geometry_only && proof.outcome.over_singular_locus);
    }
}

#[test]
fn every_goal_characteristic_and_dimension_is_solved() {
    for equation in ["y^2+x^5", "z^2+x^7+x*y^4", "x*y*z", "x*y+z^2*t+t^4", "a*b+c*d*e+f^2*g"] {
        for p in [0, 2, 3] {
            embedded(p, equation);
            assert!(verified(&problem(p, equation, Goal::Smooth, |_| ())).outcome.over_singular_locus);
            for level in [1, 2] {
                verified(&problem(p, equation, Goal::Order, |spec| spec.level = Some(level)));
            }
        }
    }
}

#[test]
fn a_boundary_and_every_starting_point_are_handled() {
    for (equation, goal) in [("z+x*y", Goal::Embedded), ("z*(x^2+y^3)", Goal::Embedded), ("z^3*(x^2+y^3)", Goal::Order)]
    {
        verified(&problem(0, equation, goal, |spec| (spec.boundary, spec.level) = (vec!["z".into()], Some(1))));
    }
    for equation in ["x^2-y^2*z", "x^2+y^2+z^2-2*x*y*z-1", "z^2+(y-x^2)^3"] {
        verified(&problem(0, equation, Goal::Embedded, |spec| spec.everywhere = true));
    }
}

/// The graph of a surface is read from such trees.
#[test]
fn an_isolated_singularity_starts_at_the_point_and_no_family_gets_one() {
    for (p, equation) in [(0, "z^2+x^3+y^7"), (0, "(x^2+y*z)^2+x^5+y^5+z^5"), (2, "z^2+x^3+y^5"), (3, "x^4+y^5+z^7")] {
        let nodes = embedded(p, equation).nodes;
        let (mut pending, mut families) = (vec![(0, false)], 0);
        assert_eq!(nodes[0].centre.as_ref().map(Vec::len), Some(3));
        while let Some((index, is_general)) = pending.pop() {
            assert!(!is_general || nodes[index].centre.as_ref().map(Vec::len) == Some(2), "{equation}: node {index}");
            for child in &nodes[index].children {
                let is_family = child.at.values().any(|value| matches!(value, Coordinate::Family { .. }));
                families += usize::from(is_family);
                pending.extend(child.node.map(|node| (node, is_general || is_family)));
            }
        }
        assert!(families > 0, "{equation} has no family");
    }
}

#[test]
fn the_hash_does_not_depend_on_the_threads() {
    for (p, equation) in [
        (0, "x^5+y^7+z^11"),
        (0, "x^5+z*y^3+z^15+t^4*x+t^8"),
        (2, "(x+z^2+x*z)^2+(y+x*z+x^2)^2*(z+x*y+y*z)+(z+x*y+y*z)^5"),
    ] {
        let problem = problem(p, equation, Goal::Embedded, |_| ());
        let hashes = [1, 2, 5].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| blowcert::solver::solve(&problem, &Default::default()).unwrap().hash())
        });
        assert!(hashes.iter().all(|hash| *hash == hashes[0]), "{equation}");
    }
}
