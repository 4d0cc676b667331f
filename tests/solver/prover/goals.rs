//! Embedded resolution and principalisation.

use super::{names, problem, proved, proved_with};
use blowcert::certificate::{Certificate, Goal};
use blowcert::solver::{self, Error};

fn embedded(p: u32, vars: &str, equation: &str) -> Certificate {
    proved_with(p, equation, |spec| (spec.goal, spec.vars) = (Goal::Embedded, names(vars)))
}

#[test]
fn rational_double_points_are_resolved() {
    for p in [0, 2, 3, 5] {
        for equation in ["x*y+z^4", "z^2+x^2*y+x*y^2", "z^2+x^3+y^2*z", "z^2+x^3+x*y^3", "z^2+x^3+y^5"] {
            embedded(p, "x,y,z", equation);
        }
    }
}

#[test]
fn a_cusp_needs_three_blowups_before_it_has_normal_crossings() {
    for p in [0, 2, 3] {
        let certificate = embedded(p, "x,y", "y^2-x^3");
        let points =
            certificate.nodes.iter().filter(|node| node.centre.as_ref().is_some_and(|centre| centre.len() == 2));
        assert!(points.count() >= 3);
    }
    assert!(embedded(0, "x,y", "y-x^2").nodes[0].centre.is_none());
}

#[test]
fn an_equation_that_is_not_reduced_is_refused_with_the_reduced_one() {
    let cases = [(0, "(z^2+x^3)^2*y", "x^3*y+y*z^2"), (2, "x^2+y^2+z^4", "z^2+x+y"), (3, "x^3*(y+z^2)^4", "x*z^2+x*y")];
    for (p, equation, reduced) in cases {
        match solver::solve(&problem(p, equation, |spec| spec.goal = Goal::Embedded), &Default::default()) {
            Err(Error::NotReduced(found)) => assert_eq!(found.to_string(), reduced),
            other => panic!("{equation}: {other:?}"),
        }
    }
}

#[test]
fn ideals_are_principalised() {
    for p in [0, 2, 3] {
        proved(p, "x*y+z^3:1");
        proved(p, "z^2+x^2*y+y^3:1");
        proved(p, "y^2-x*z:1;x^3-y*z:1;z^2-x^2*y:1");
    }
    // The smooth surface is a centre, and is no graph of a polynomial.
    assert_eq!(proved(0, "x+x^2+y^2+z^3:1").nodes.len(), 1);
}
