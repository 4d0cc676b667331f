//! The unimodal singularities, the options, and the points that have no graph.

use super::{answers, surface, surface_with};
use crate::shapes::{assert_same, cycle, dynkin, one, star};
use blowcert::certificate::{Algorithm, Goal};
use blowcert::resolution::graph::Kind;

#[test]
fn simple_elliptic_points_and_cusps() {
    let table = [
        ("x^3+y^3+z^3", one(-3, 1), Kind::SimpleElliptic),
        ("x^2+y^4+z^4", one(-2, 1), Kind::SimpleElliptic),
        ("x^2+y^3+z^6", one(-1, 1), Kind::SimpleElliptic),
        ("x^3+y^3+z^5+x*y*z", cycle(&[-2, -5]), Kind::Cusp),
        ("x^3+y^4+z^4+x*y*z", cycle(&[-3, -4]), Kind::Cusp),
        ("x^4+y^4+z^4+x*y*z", cycle(&[-3, -3, -3]), Kind::Cusp),
        ("x^4+y^5+z^6+x*y*z", cycle(&[-3, -3, -2, -3, -2, -2]), Kind::Cusp),
        // The minimal resolution is one curve with a node.
        ("x^3+y^3+z^4+x*y*z", cycle(&[-7, -1]), Kind::Cusp),
        ("x^2+y^4+z^5+y^2*z^2", cycle(&[-6, -1]), Kind::Cusp),
        ("x^2+y^3+z^7+y^2*z^2", cycle(&[-5, -1]), Kind::Cusp),
    ];
    for (equation, graph, kind) in table {
        let surface = surface(0, equation);
        assert_same(&surface.graph, &graph, equation);
        assert_eq!((surface.kind, surface.geometric_genus), (Some(kind), Some(1)), "{equation}");
        assert!(surface.is_minimally_elliptic && surface.is_log_canonical && !surface.is_rational);
        assert!(surface.graph.curves.iter().all(|curve| curve.discrepancy == Some(-1)));
    }
}

/// Each is a (−1)-curve that meets three others, whose self-intersections are minus the Dolgachev numbers.
#[test]
fn arnolds_exceptional_singularities() {
    let table = [
        ("z^2+x^3+y^7", [2, 3, 7]),
        ("z^2+x^3+x*y^5", [2, 4, 5]),
        ("z^2+x^3+y^8", [3, 3, 4]),
        ("z^2+x^3*y+y^5", [2, 3, 8]),
        ("z^2+x^3*y+x*y^4", [2, 4, 6]),
        ("z^2+x^3*y+y^6", [3, 3, 5]),
        ("z^2+x^4+y^5", [2, 5, 5]),
        ("z^2+x^4+x*y^4", [3, 4, 4]),
        ("x^3+y^4+y*z^2", [2, 3, 9]),
        ("x^3+y^2*z+x*z^3", [2, 4, 7]),
        ("x^3+y^5+y*z^2", [3, 3, 6]),
        ("x^4+y^2*z+x*z^2", [2, 5, 6]),
        ("x^2*y+y^2*z+x*z^3", [3, 4, 5]),
        ("x^3+y^3+z^4", [4, 4, 4]),
        ("(x-y)*(x-z)*(y-z)-z^4", [4, 4, 4]),
    ];
    for (equation, numbers) in table {
        let surface = surface(0, equation);
        assert_same(&surface.graph, &star(-1, 0, &numbers.map(|n| [-n])), equation);
        assert!(surface.is_minimally_elliptic && !surface.is_log_canonical && surface.kind.is_none());
        let discrepancies: Vec<_> = surface.graph.curves.iter().filter_map(|curve| curve.discrepancy).collect();
        assert_eq!(discrepancies, [-2, -1, -1, -1]);
    }
}

/// The cone over a smooth curve of degree d has K = (2 − d)·C.
#[test]
fn a_cone_has_all_its_values() {
    let json = serde_json::to_value(surface(0, "x^5+y^5+z^5")).unwrap();
    let curve = serde_json::json!({ "self_intersection": -5, "genus": 6, "discrepancy": -3, "orbit": 0 });
    let expected = serde_json::json!({
        "graph": { "curves": [curve], "edges": [] }, "type": null, "intersection_matrix": [[-5]], "determinant": -5,
        "fundamental_cycle": [1], "canonical_square": -45, "rational": false, "minimally_elliptic": false,
        "log_canonical": false, "geometric_genus": 10,
    });
    assert_eq!(json, expected);
}

/// Each curve beyond those of the Dynkin diagram comes from the blowup of a point, which lowers K² by 1.
#[test]
fn the_graph_before_contraction() {
    let whole =
        surface_with(0, "x^2+y^3+z^4", |spec, options| (spec.algorithm, options.uncontracted) = (Algorithm::New, true));
    let blowups = whole.graph.curves.len() as i128 - 6;
    assert!(blowups > 0);
    assert_eq!((whole.canonical_square, whole.kind, whole.geometric_genus), (-blowups, Some(Kind::E(6)), Some(0)));
    assert_same(&whole.graph.contracted(), &dynkin("E6"), "the contraction");
}

#[test]
fn every_singular_point_has_its_graph() {
    let kinds = |equation: &str| {
        let points = answers(0, equation, |spec, _| spec.everywhere = true).points.unwrap();
        let each =
            points.into_iter().map(|point| vec![point.answers.surface.unwrap().kind.unwrap(); point.count.unwrap()]);
        each.flatten().collect::<Vec<_>>()
    };
    assert_eq!(kinds("x^2+y^2+z^2+x*y*z-4"), [Kind::A(1); 4]);
    assert_eq!(kinds("x^2+y^2+(z^2-2)^4"), [Kind::A(3); 2]);
    let moved = surface_with(0, "(x-1)^2+(y-2)^3+z^4", |spec, _| spec.at = ["1", "2", "0"].map(String::from).into());
    assert_eq!(moved.kind, Some(Kind::E(6)));
}

#[test]
fn no_graph_has_a_reason() {
    for (p, equation) in [(0, "x^2-y^2*z"), (0, "x*y*z"), (0, "x^2+y^3"), (2, "z^2+x^3*y+x*y^3")] {
        assert!(
            answers(p, equation, |_, _| ()).surface.unwrap_err().to_string().contains("not isolated"),
            "{equation}"
        );
    }
    assert!(answers(0, "x+y^2+z^3", |_, _| ()).surface.is_err());
    assert!(answers(0, "x^2+y^3+z^5", |spec, _| spec.goal = Goal::Smooth).surface.is_err());
}
