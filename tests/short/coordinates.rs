//! Equations that are simple in other coordinates.

use crate::{embedded, problem, verified};
use blowcert::certificate::Goal;

#[test]
fn a_singular_curve_is_straightened_and_blown_up_once() {
    for (p, equation) in [
        // Whitney's umbrella along a parabola, and along a line that is no axis.
        (0, "(x+z^2)^2-(y+z^3)^2*z"),
        (0, "(x+y+z)^2-(y-z)^2*z"),
        // A square that has to be cleaned away: (x + y·z + z²)² + y²·z.
        (2, "x^2+y^2*z^2+z^4+y^2*z"),
        // Two sheets that meet along a circle.
        (0, "z*(x^2+y^2+y)"),
    ] {
        assert_eq!(embedded(p, equation).nodes.len(), 1, "{equation}");
    }
}

#[test]
fn dense_coordinates_cost_few_nodes() {
    let dense = |equation: &str| {
        let (x, y, z) = ("(x+y+z+y^2+x*z)", "(y+z+x^2+z^2)", "(z+x*y+y^2)");
        equation.replace('X', x).replace('Y', y).replace('Z', z)
    };
    for (p, equation) in [(0, "X*Y+Z^7"), (0, "Z^2+X^3+Y^5"), (2, "Z^2+X^3+Y^5"), (3, "X^3+Y^4+Y*Z^2")] {
        let normal = embedded(p, &equation.to_lowercase()).nodes.len();
        let nodes = embedded(p, &dense(equation)).nodes.len();
        assert!(nodes <= 2 * normal, "{equation} in characteristic {p} has {nodes} nodes for {normal}");
    }
}

/// The singular curve is the intersection of two quadrics, and no polynomial gives one coordinate on it by the others.
#[test]
fn the_papers_algorithm_takes_over_where_no_change_is_found() {
    for p in [2, 3] {
        embedded(p, "(x+x*y+z^2+x^2)^2+(y+x*z+y^2+z^2)^3");
    }
}

/// In characteristic 2, z² + x²y + y⁹ is z² + y·(x + y⁴)², which one blowup of its double curve makes smooth and transversal.
#[test]
fn a_play_that_chases_a_bent_curve_is_taken_back_to_its_start() {
    let equation = "(x+z^2+x*z)^2+(x+y+x*z+x^2)^2*(z+x*y+y*z)+(z+x*y+y*z)^9";
    assert_eq!(embedded(2, equation).nodes.len(), 1);
}

#[test]
fn sheets_that_cross_are_separated_by_one_blowup() {
    for p in [0, 3, 32003] {
        assert_eq!(embedded(p, "(x+x*y+z^2+x^2)*(y+x*z+y^2+z^2)").nodes.len(), 1);
    }
    // Here two sheets first cross at a point of degree 4, after three blowups.
    for p in [0, 3, 5] {
        embedded(p, "(x^2-y^5)*(x^2+y^2+z^4)");
    }
}

#[test]
fn repeated_and_common_factors_become_coordinates() {
    for generators in ["(y-x^2)^2*(y^2-x^3)", "(x+y+x^2+y^2)^3*z", "y-x^2;z-x^3", "x*z-y^2;x^3-y*z;z^2-x^2*y"] {
        verified(&problem(0, generators, Goal::Order, |spec| spec.level = Some(1)));
    }
}
