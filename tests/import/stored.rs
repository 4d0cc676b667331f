//! Results that are right.

use super::*;
use blowcert::certificate::{Algorithm, Certificate, Coordinate, Goal};
use blowcert::verifier::verify;

fn certificate(import: Import) -> Certificate {
    assert_ends(&import, Verdict::Verified, &["Compared by import", "charts passed", "The certificate"]);
    import.proof.unwrap().certificate
}

/// The codimensions of the centres, each node before those below it.
fn codimensions(certificate: &Certificate) -> Vec<usize> {
    certificate.nodes.iter().filter_map(|node| Some(node.centre.as_ref()?.len())).collect()
}

#[test]
fn each_gives_an_ordinary_certificate_for_every_point() {
    for file in [A2, CONIC, CONJUGATE, CUSP, THREEFOLD] {
        let written = certificate(check(file)).to_json();
        let read = Certificate::from_json(&written).unwrap();
        assert_eq!((read.problem.goal, read.problem.algorithm), (Goal::Embedded, Algorithm::External));
        assert!(read.problem.everywhere);
        assert_eq!(verify(&read, &Default::default()).verdict(), Verdict::Verified);
    }
}

#[test]
fn the_centres_are_those_of_the_file() {
    // The conic twice over, and then a third time where it lies in both divisors. No point is blown up.
    let conic = certificate(check_at(CONIC, &["0", "0", "0"]));
    assert_eq!(codimensions(&conic), [2, 2, 2]);
    assert_eq!(conic.nodes[0].changes[0]["x"].to_string(), "x^2+y^2+x");
}

#[test]
fn a_centre_that_another_strategy_would_not_take_is_followed() {
    // Blowing up the singular line resolves two planes. This file starts at a point of that line instead.
    let file = r#"{"format": "blowcert-charts/1", "char": 0, "charts": [{"vars": ["x", "y", "z"], "ambient": [],
        "strict": ["x*y"], "divisors": [], "rootMap": ["x", "y", "z"], "centre": ["x", "y", "z"]}]}"#;
    let import = check_at(file, &["0", "0", "0"]);
    assert_ends(&import, Verdict::Incomplete, &["over the point (x = 0, y = 0, z = 0) of chart 1"]);
    assert_eq!(codimensions(&import.proof.unwrap().certificate), [3]);
}

#[test]
fn a_coordinate_for_a_conic_has_no_unit_among_its_factors() {
    // The two cones touch along conjugate lines, where ∂f/∂z = 2z·(2x²+2y²+2z²+x³) has the unit z.
    certificate(check(include_str!("results/two-cones.json")));
}

#[test]
fn conjugate_points_stay_one_child() {
    let certificate = certificate(check(CONJUGATE));
    let [child] = &certificate.nodes[0].children[..] else { panic!("{}", certificate.to_json()) };
    assert!(matches!(&child.at["x"], Coordinate::Root(root) if root.root_of.to_string() == "a^2+1"));
    // A cusp takes three blowups.
    assert_eq!(codimensions(&certificate), [2, 2, 2]);
}

#[test]
fn a_point_may_be_algebraic_or_smooth() {
    let mut region = Region::default();
    (region.at, region.field) = (vec!["i".into(), "0".into()], Some("i^2+1".into()));
    assert_eq!(codimensions(&certificate(check_in(CONJUGATE, &region).unwrap())), [2, 2, 2]);
    assert!(check_at(CONJUGATE, &["0", "1"]).proof.unwrap().outcome.already_resolved);
}

#[test]
fn a_local_result_holds_at_its_point_alone() {
    assert_ends(&check_at(LOCAL, &["0", "0"]), Verdict::Verified, &[]);
    assert_ends(&check_at(LOCAL, &["1", "0"]), Verdict::Incomplete, &["(x(1) = 1, y(0) = 0) of chart 2"]);
    assert_ends(&check(LOCAL), Verdict::Incomplete, &["Missing in chart 2"]);
}

#[test]
fn a_limit_in_the_comparison_is_undecided() {
    let mut options = blowcert::solver::Options::default();
    options.limits.work = 2000;
    let charts = Charts::read(CUSP.as_bytes(), &Default::default()).unwrap();
    let import = import::check(&charts, &Region::default(), &options).unwrap();
    assert_ends(&import, Verdict::Undecided, &["Undecided in chart", "--max-work", "no certificate"]);
}
