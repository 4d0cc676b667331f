//! Charts that can be worked out on paper. `tests/external/charts.rs` has Singular check many more.

use crate::fixtures::{certificate, cusp, geometry, hypersurface, winding};
use crate::says;
use blowcert::certificate::Certificate;
use blowcert::report::{View, node_text};
use blowcert::resolution::charts::{Absent, Atlas};
use serde_json::{Value, json};

fn node(certificate: &Certificate, node: usize) -> String {
    node_text(certificate, &geometry(certificate), node).unwrap()
}

fn charts(certificate: &Certificate) -> String {
    let mut text = String::new();
    View::new(certificate, &geometry(certificate), &Default::default()).charts(&mut text).unwrap();
    text
}

/// A plane curve with one blowup, and an open node at a point of the x-chart.
fn plane(poly: &str, change: Value, y: Value) -> Certificate {
    let root =
        json!({ "change": change, "centre": ["x", "y"], "children": [{ "chart": "x", "at": { "y": y }, "node": 1 }] });
    hypersurface("embedded", &["x", "y"], poly, json!([root, {}]))
}

#[test]
fn a_node_has_its_map_total_transform_and_jacobian() {
    let rows = [
        "(x,y) ↦ (x*y, x*y^2)\n",
        "total transform x^2*y^3 * (-x+y)\n",
        "strict transform -x+y\n",
        "Jacobian        x*y^2\n",
    ];
    says(&node(&cusp(), 2), &rows);
}

/// The divisors of the cusp have the multiplicities 2, 3 and 6.
#[test]
fn every_standard_chart_is_written_the_smooth_ones_too() {
    let first = ["x-chart", "(x,y) ↦ (x, x*y)", "x=0", "x^2 * (-x+y^2)", "origin → node 1; any other point: smooth"];
    let smooth = [
        "y-chart",
        "(x,y) ↦ (x*y, y)",
        "y=0",
        "y^2 * (1-x^3*y)",
        "over the point       smooth, with normal crossings\n",
    ];
    let last = ["Node 2: x / y", "x-chart", "x^6*y^3 * (-1+y)", "y-chart", "x^2*y^6 * (1-x)"];
    says(&charts(&cusp()), &[&["VERIFIED", "Node 0: root"], &first[..], &smooth, &last].concat());
}

#[test]
fn a_chart_is_not_called_smooth_where_it_may_not_be() {
    // The point y = 1 of the x-chart lies in the y-chart too.
    let tacnode = charts(&plane("(y-x)^2-x^4", json!([]), json!("1")));
    says(&tacnode, &["y=1 → node 1", "y-chart", "points listed in the x-chart → node 1; any other point: smooth"]);
    let missed = charts(&plane("(y-x)^2-x^4", json!([]), json!("2")));
    assert!(missed.contains("perhaps not covered") && !missed.contains("smooth, with"), "{missed}");
}

#[test]
fn a_divisor_that_misses_the_point_stays_as_a_unit() {
    let mut moved = cusp();
    moved.nodes.push(Default::default());
    moved.nodes[2].children = plane("y", json!([]), json!("1")).nodes.remove(0).children;
    moved.nodes[2].children[0].node = Some(3);
    says(&node(&moved, 3), &["(x^2*(y+1), x^3*(y+1)^2)", "x^6*(y+1)^3 * y\n", "Jacobian        x^4*(y+1)^2\n"]);
}

#[test]
fn a_rational_inverse_is_found() {
    let bent = plane("(y+x*y+x^2)^2-x^5", json!({ "y": "y+x*y+x^2" }), json!("0"));
    says(&node(&bent, 0), &["(x,y) ↦ (x, (-x^2+y)/(x+1))", "total transform y^2-x^5\n", "Jacobian        1/(x+1)\n"]);
    let swapped = plane("y^2-x^3", json!({ "x": "2*y", "y": "x" }), json!("0"));
    says(&node(&swapped, 0), &["(x,y) ↦ (y, 1/2*x)", "Jacobian        -1/2\n"]);
}

#[test]
fn without_a_rational_inverse_the_new_coordinates_are_given_in_terms_of_the_old() {
    let change = json!({ "y": "y+y^2" });
    let text = node(&plane("x*(y+y^2)^2", change.clone(), json!("0")), 1);
    let map = ["y'=y+y^2, at node 0", "(x,y) ↦ (x, x*y), from this node's coordinates to the new ones above"];
    says(&text, &[&map[..], &["total transform x^3 * y^2, up to a unit", "Jacobian        x, up to a unit"]].concat());
}

#[test]
fn roots_that_differ_have_a_chart_each_and_a_family_has_its_general_one() {
    let text = node(&plane("y*x^2", json!([]), json!({ "name": "t" })), 1);
    says(&text, &["for general t", "(x,y) ↦ (x, x*(t+y))"]);
    let mut pair = cusp();
    pair.nodes.push(Default::default());
    pair.nodes[2].children = plane("y", json!([]), json!({ "name": "a", "root_of": "a^2-a" })).nodes.remove(0).children;
    pair.nodes[2].children[0].node = Some(3);
    let text = node(&pair, 3);
    says(&text, &["for a=0", "x^6*y^3 * (-1+y)"]);
    says(&text, &["for a-1=0", "x^6*(y+1)^3 * y"]);
}

#[test]
fn a_run_makes_a_divisor_exceptional_and_moves_nothing() {
    let nodes = json!([{ "centre": ["x"], "children": [{ "chart": "x", "run": { "y": 1 }, "node": 1 }] }, {}]);
    let run = certificate(0, "x*y^3*z", 1, json!({ "boundary": ["y"] }), nodes);
    says(&node(&run, 1), &["(x,y,z) ↦ (x, y, z)", "x*y^3 * z\n", "Jacobian        1\n"]);
}

#[test]
fn what_is_not_given_has_its_reason() {
    let mut wrong = cusp();
    wrong.nodes[0].centre = Some(vec!["x".into()]);
    says(&node(&wrong, 0), &["not given: the verdict is REJECTED"]);
    says(&charts(&wrong), &["REJECTED", "not given: the verdict is REJECTED"]);
    let nodes = json!([{ "change": { "x": "x+y+z" }, "centre": ["x", "y", "z"] }]);
    let dense = certificate(0, "x^4+y^4+z^4", 1, json!({}), nodes);
    let cases = Atlas::new(&dense, &geometry(&dense), &Default::default()).charts(&[0].into(), 5).unwrap();
    assert_eq!(cases[&0][0].value.transforms, Err(Absent::TooLong(5)));
    let bent = &winding()[0];
    let cases = Atlas::new(bent, &geometry(bent), &Default::default()).charts(&[0].into(), 5000).unwrap();
    assert_eq!(cases[&0][0].value.transforms, Err(Absent::Series(0)));
}
