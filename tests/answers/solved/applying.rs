//! Which values apply to which problem, and the reasons for the others.

use super::{names, printed, problem, resolved};
use crate::{assert_absent, assert_has};
use blowcert::certificate::Goal;
use blowcert::resolve::as_stated;
use serde_json::json;

#[test]
fn a_point_off_the_hypersurface_has_only_a_multiplicity() {
    let answers = resolved("y^2-x^3", |spec| spec.at = names("1,0"));
    assert_has(&answers, &json!({ "multiplicity": 0 }));
    assert_absent(&answers, &["lct", "zeta", "milnor", "graph"], "does not vanish");
}

#[test]
fn a_smooth_point_has_the_values_of_a_hyperplane() {
    let expected = json!({ "multiplicity": 1, "lct": "1", "zeta": "1/(s+1)", "monodromy_zeta": "(1-t)", "milnor": 0,
                           "characteristic_polynomial": "1" });
    assert_has(&resolved("y^2-x^3", |spec| spec.at = names("1,1")), &expected);
    assert_has(&resolved("z-x^2*y", |spec| spec.boundary = names("z")), &expected);
    assert_has(&resolved("x", |_| ()), &expected);
}

#[test]
fn a_power_of_one_variable_has_its_roots_for_a_milnor_fibre() {
    assert_has(&resolved("x^5+x^6", |_| ()), &json!({ "lct": "1/5", "zeta": "1/(5*s+1)", "milnor": 4 }));
}

#[test]
fn a_boundary_changes_no_value() {
    for boundary in ["x", "z", "x,y,z"] {
        let with = |equation| resolved(equation, |spec| spec.boundary = names(boundary));
        assert_has(&with("x*y+z^3"), &json!({ "zeta": "(s+4)/((s+1)*(3*s+4))", "milnor": 2 }));
        assert_has(&with("x*z+0*y"), &json!({ "zeta": "1/(s+1)^2", "isolated": false }));
    }
}

#[test]
fn a_singular_curve_leaves_no_milnor_number() {
    for equation in ["x^2-y^2*z", "x*y*z", "x^2+y^3+0*z", "x^2*y", "x*y+z^2*w^2", "(x*y+z^2)*(x+y^2)"] {
        let answers = resolved(equation, |_| ());
        assert_has(&answers, &json!({ "isolated": false }));
        assert_absent(&answers, &["milnor", "characteristic_polynomial"], "not isolated");
        assert!(answers["monodromy_zeta"].is_string());
    }
}

#[test]
fn the_zeta_functions_need_characteristic_0_and_the_monodromy_one_equation() {
    assert_absent(
        &resolved("y^2-x^3", |spec| spec.characteristic = 7),
        &["zeta", "monodromy_zeta", "milnor"],
        "characteristic",
    );
    assert_absent(&resolved("y^2,x^3", |_| ()), &["monodromy_zeta", "milnor", "graph"], "more than one equation");
}

#[test]
fn a_surface_has_a_reason_for_each_value_that_it_lacks() {
    let answers = resolved("x^2+y^3+z^7", |spec| spec.characteristic = 5);
    assert_absent(&answers, &["geometric_genus"], "characteristic");
    assert_absent(&answers, &["type"], "no Dynkin diagram");
    let answers = resolved("x*y+z^1002", |_| ());
    assert_has(&answers, &json!({ "type": "A1001", "determinant": -1002 }));
    assert_absent(&answers, &["intersection_matrix"], "1000 curves");
}

#[test]
fn a_tree_that_need_not_end_in_normal_crossings_gives_the_multiplicity() {
    for (goal, level) in [(Goal::Order, 2), (Goal::Smooth, 1)] {
        let problem = problem("y^3-x^5", |spec| (spec.goal, spec.level) = (goal, Some(level)));
        let answers = printed(&as_stated(&problem, &Default::default(), &Default::default()).unwrap());
        assert_has(&answers, &json!({ "multiplicity": 3, "method": null }));
        assert_absent(&answers, &["pairs", "lct", "zeta", "milnor", "graph"], "normal crossings");
    }
}

#[test]
fn the_roots_of_the_field_are_not_points() {
    let answers = resolved("(y-a*x)^2+x^3", |spec| spec.field = Some("a^3-2".into()));
    assert_has(&answers, &json!({ "milnor": 2, "zeta": "(4*s+5)/((s+1)*(6*s+5))", "delta": 1 }));
    let answers = resolved("y^2+(x^2-a)^3", |spec| (spec.field, spec.everywhere) = (Some("a^3-2".into()), true));
    assert_has(&answers["points"][0], &json!({ "count": 2, "milnor": 2 }));
}

#[test]
fn everywhere_lists_the_singular_points_and_no_others() {
    // A node at 0, and cusps at ±i.
    let answers = resolved("y^2-x^2*(x^2+1)^3", |spec| (spec.everywhere, spec.boundary) = (true, names("x")));
    let points = answers["points"].as_array().unwrap().iter();
    let mut found: Vec<_> = points.map(|point| ["milnor", "count"].map(|key| point[key].as_u64().unwrap())).collect();
    found.sort_unstable();
    assert_eq!(found, [[1, 1], [2, 2]]);
    let tangent = resolved("y-x^2", |spec| (spec.everywhere, spec.boundary) = (true, names("y")));
    assert_has(&tangent, &json!({ "points": [] }));
}
