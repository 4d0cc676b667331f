//! Conjugate points, families, other fields and other starting points.

use super::{names, problem, proved, proved_with, values};
use blowcert::certificate::{Certificate, Child, Coordinate};
use blowcert::verifier::{Verdict, verify};

/// The children of node 0, without their nodes.
fn first_points(certificate: &Certificate) -> Vec<String> {
    let place = |child: &Child| {
        let mut child = child.clone();
        child.node = None;
        child.to_json().replace('"', "")
    };
    certificate.nodes[0].children.iter().map(place).collect()
}

fn everywhere(p: u32, generator: &str) -> Certificate {
    proved_with(p, generator, |spec| spec.everywhere = true)
}

#[test]
fn a_conjugate_pair_is_one_child() {
    // The lines of x(x² + 2y²) = 0 are x = 0 and y² = −1/2 = 2, and 2 is no square modulo 5.
    let certificate = proved(5, "z^2+x*(x^2+2*y^2)");
    assert_eq!(first_points(&certificate), ["{chart:x,at:{y:{name:a,root_of:a^2+3}}}", "{chart:y}"]);
}

#[test]
fn a_family_lists_its_exceptions() {
    // In the x-chart z² + x²(1 − y⁴) is singular along the y-axis, and is worse where y⁴ = 1.
    let certificate = proved(0, "z^2+x^4-y^4");
    let points = first_points(&certificate);
    for point in ["y:1", "y:-1", "y:{name:a,root_of:a^2+1}", "y:{name:t,except:t^4-1}"] {
        assert!(points.contains(&format!("{{chart:x,at:{{{point}}}}}")), "{point} is not among {points:?}");
    }
}

#[test]
fn a_family_has_an_exception_where_a_factor_stops_being_a_unit() {
    // In the x-chart x³y² becomes x³(y + t)², of order 3 but for t = 0.
    let certificate = proved(2, "x^3*y^2:2");
    let except = certificate.nodes[0].children.iter().flat_map(|child| child.at.values()).find_map(|at| match at {
        Coordinate::Family { except, .. } => Some(except.to_string()),
        _ => None,
    });
    assert_eq!(except.as_deref(), Some("t"));
}

#[test]
fn a_unit_coefficient_in_any_field_changes_no_value() {
    for (p, field) in [(2, "a^2+a+1"), (3, "a^3-a+1"), (0, "a^3-2"), (2147483647, "a^2+1")] {
        let over_field = proved_with(p, "z^2+a*x^3+(a+1)*y^5", |spec| spec.field = Some(field.into()));
        let sorted =
            |certificate: &Certificate| values(certificate).into_iter().collect::<std::collections::BTreeSet<_>>();
        assert_eq!(sorted(&over_field), sorted(&proved(p, "z^2+x^3+y^5")), "{field}");
    }
}

#[test]
fn another_point_is_the_origin_after_a_translation() {
    let moved = proved_with(3, "(z-2)^2+(x-1)^3+y^5", |spec| (spec.at, spec.boundary) = (names("1,0,2"), names("x,y")));
    assert_eq!(values(&moved), values(&proved_with(3, "z^2+x^3+y^5", |spec| spec.boundary = names("y"))));
}

#[test]
fn everywhere_finds_the_singular_locus() {
    // Cayley's cubic has its nodes where xyz = 1 and each coordinate is ±1.
    let mut nodes = first_points(&everywhere(0, "x^2+y^2+z^2-2*x*y*z-1"));
    nodes.sort();
    assert_eq!(nodes, ["{at:{x:-1,y:-1,z:1}}", "{at:{x:-1,y:1,z:-1}}", "{at:{x:1,y:-1,z:-1}}", "{at:{x:1,y:1,z:1}}"]);
    assert_eq!(first_points(&everywhere(0, "x^2-y^2*z")), ["{}", "{at:{z:{name:t,except:t}}}"]);
    assert_eq!(first_points(&everywhere(0, "z^2+(x^2-2)^2+y^3")), ["{at:{x:{name:a,root_of:a^2-2}}}"]);
    assert!(first_points(&everywhere(0, "x^2+y^2+z^2-1")).is_empty());
}

#[test]
fn a_singular_point_that_is_left_out_is_named() {
    let problem = problem(0, "z^2+x^2*(x-3)^2+y^2", |spec| spec.everywhere = true);
    let nodes = r#"[{"children": [{"node": 1}]}, {"centre": ["x", "y", "z"]}]"#;
    let trace = format!(r#"{{"format": "blowcert/1", "problem": {}, "nodes": {nodes}}}"#, problem.to_json());
    let outcome = verify(&Certificate::from_json(&trace).unwrap(), &Default::default());
    assert_eq!(outcome.verdict(), Verdict::Incomplete);
    assert_eq!(outcome.gaps[0].missing.iter().map(Child::to_json).collect::<Vec<_>>(), [r#"{"at":{"x":"3"}}"#]);
}
