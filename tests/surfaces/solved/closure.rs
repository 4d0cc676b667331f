//! What shows only over the algebraic closure, or only in characteristic p.

use super::{answers, surface, surface_with};
use crate::shapes::{assert_same, bare, cycle, dynkin, graph, orbits, star};

#[test]
fn conjugate_curves_are_those_of_an_irreducible_factor() {
    let table: [(u32, &str, &str, &[usize]); 12] = [
        (0, "x^2+y^3+2*z^3", "D4", &[3]),
        (0, "x^2+y^3+z^3", "D4", &[2]),
        (0, "x^2+y^3-y*z^2", "D4", &[]),
        (7, "x^2+y^3+2*z^3", "D4", &[3]),
        (5, "x^2+y^3+2*z^3", "D4", &[2]),
        (7, "x^2+y^3+z^3", "D4", &[]),
        (0, "x^2+y^2+z^5", "A4", &[2, 2]),
        (0, "x^2-y^2+z^5", "A4", &[]),
        (0, "y^2+z^2+x^6", "A5", &[2, 2]),
        (2, "y^2+y*z+z^2+x^6", "A5", &[2, 2]),
        (0, "z^2+x^3+y^4", "E6", &[2, 2]),
        (0, "z^2+x^3-y^4", "E6", &[]),
    ];
    for (p, equation, name, sizes) in table {
        let graph = surface(p, equation).graph;
        assert_same(&graph, &dynkin(name), equation);
        assert_eq!(orbits(&graph), sizes, "{equation} in characteristic {p}");
    }
    // t⁴ + 1 and t⁴ − 10t² + 1 are irreducible, but split modulo every prime.
    let arms = |equation: &str| orbits(&surface(0, equation).graph);
    assert_eq!(arms("x^4+y^4+z^5"), [4]);
    assert_eq!(arms("(x^4-10*x^2*y^2+y^4)*(x^2-2*y^2)*(3*x-y)+z^8"), [2, 4]);
    assert_eq!(arms("y^9+z^9+x^10"), [2, 6]);
    // t⁵⁰ + 1 is Φ₄·Φ₂₀·Φ₁₀₀, and has 50 factors modulo 101.
    assert_eq!(arms("x^50+y^50+z^51"), [2, 8, 40]);
}

#[test]
fn conjugacy_is_over_the_field_of_the_problem() {
    let over = |field: &str, equation: &str| {
        orbits(&surface_with(0, equation, |spec, _| spec.field = Some(field.into())).graph)
    };
    assert!(over("a^2+1", "x^2+y^2+z^5").is_empty());
    assert_eq!(over("a^2-2", "x^2+y^2+z^5"), [2, 2]);
    assert_eq!(over("a^3-2", "x^2+y^3+2*z^3"), [2]);
    assert_eq!(over("a^2-2", "x^4+y^4+z^5"), [2, 2]);
}

/// The two lines x² + y² = 0 are rational at z = ±i, and conjugate at z = ±√2.
#[test]
fn points_with_different_fields_share_their_graph() {
    let points = answers(0, "x^2+y^2+((z^2+1)*(z^2-2))^3", |spec, _| spec.everywhere = true).points.unwrap();
    assert_eq!(points.iter().map(|point| point.count).sum::<Option<usize>>(), Some(4));
    for point in points {
        let graph = point.answers.surface.unwrap().graph;
        assert_same(&graph, &dynkin("A2"), "each point");
        assert!(point.count < Some(4) || graph.curves.iter().all(|curve| curve.orbit.is_none()));
    }
}

/// If the next form vanishes at no singular point of a reduced tangent cone of degree d, one blowup resolves the surface, and a
/// component of degree e has the self-intersection −e·(d − e + 1) (Luengo). Each cone here crosses itself normally.
#[test]
fn a_tangent_cone_that_splits_only_over_the_closure() {
    let (triangle, conics) = (cycle(&[-3; 3]), graph(&[-6, -6], &[[0, 1]; 4]));
    let lines = graph(&[-4; 4], &[[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]]);
    let table: [(u32, &str, _, &[usize]); 8] = [
        // The norm from Q(∛2), and that from F₈.
        (0, "x^3+2*y^3+4*z^3-6*x*y*z+x^4", &triangle, &[3]),
        (2, "x^3+y^3+z^3+x*y^2+x*z^2+y*z^2+x*y*z+x^4", &triangle, &[3]),
        (0, "x^3+y^3+z^3-3*x*y*z+x^4", &triangle, &[2]),
        (7, "x^3+y^3+z^3-3*x*y*z+x^4", &triangle, &[]),
        (2, "x^3+y^3+z^3+x*y*z+x^4", &triangle, &[2]),
        (0, "(x^2-z^2)^2+(y^2-z^2)^2+z^5", &conics, &[2]),
        (3, "(x^2-z^2)^2+(y^2-z^2)^2+z^5", &conics, &[2]),
        (0, "(x^2+y^2)*((x-z)^2-2*(y+z)^2)+z^5", &lines, &[2, 2]),
    ];
    for (p, equation, expected, sizes) in table {
        let graph = surface(p, equation).graph;
        assert_same(&graph, expected, equation);
        assert_eq!(orbits(&graph), sizes, "{equation} in characteristic {p}");
    }
    // A line and a conic, which have different degrees.
    assert_same(&surface(0, "(x+y+z)*(x^2+y^2+z^2)+x^4").graph, &cycle(&[-3, -4]), "a line and a conic");
}

/// Over the double line of the tangent cone lies w² + t² = 0: two conjugate curves, which meet the chains at both ends.
#[test]
fn a_cover_that_splits_only_over_the_closure() {
    let graph = surface(0, "z^2+x^2*y^2+x^5+y^5").graph;
    assert_same(&graph, &cycle(&[-3, -3]), "T(2,5,5)");
    assert_eq!(orbits(&graph), [2]);
    let graph = surface(0, "z^2+x^2*y^2+x^6+y^7").graph;
    assert_same(&graph, &cycle(&[-3, -2, -3, -2, -2]), "T(2,6,7)");
    assert_eq!(orbits(&graph), [2, 2]);
}

/// The valuation with the weights (1, 1, 2) is a curve wᵖ = t over the line z = 0. The three exponents span their lattice, so the toric
/// resolution is the same in every characteristic.
#[test]
fn a_curve_that_covers_its_image_inseparably() {
    assert_same(&surface(2, "z^2+x^3*y+y^5").graph, &star(-1, 0, &[[-2], [-3], [-8]]), "Z11");
    for (p, equation) in [(3, "z^3+x^5*y+y^7"), (5, "z^5+x^9*y+y^11"), (2, "z^4+x^7*y+y^9"), (2, "z^2+x^5*y+y^7")] {
        assert_same(&surface(p, equation).graph, &bare(&surface(0, equation).graph), equation);
    }
    // A strange conic, all of whose tangents pass through the centre of the projection to the parameter.
    assert_same(&surface(2, "z^2+x*y").graph, &dynkin("A1"), "a strange conic");
}
