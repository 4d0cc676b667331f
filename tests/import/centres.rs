//! Charts that are right, with centres that are not.

use super::*;
use serde_json::json;

fn file(charts: &[Value]) -> String {
    json!({ "format": "blowcert-charts/1", "char": 0, "charts": charts }).to_string()
}

fn root(equation: &str, centre: &[&str]) -> Value {
    let vars = ["x", "y", "z"];
    json!({ "vars": vars, "ambient": [], "strict": [equation], "divisors": [], "rootMap": vars, "centre": centre })
}

const ORIGIN: &[&str] = &["x", "y", "z"];

/// The chart of x in the blowup of the origin.
fn chart_of_x(strict: &str, centre: &[&str]) -> Value {
    let map = ["x(1)", "x(1)*y(1)", "x(1)*y(2)"];
    json!({ "vars": ["x(1)", "y(1)", "y(2)"], "path": [[1, 1]], "thisChart": 0, "lastMap": map, "ambient": [],
            "strict": [strict], "divisors": [["x(1)"]], "rootMap": map, "centre": centre })
}

/// The chart of y.
fn chart_of_y(strict: &str, centre: &[&str]) -> Value {
    let map = ["x(2)*y(0)", "x(2)", "x(2)*y(2)"];
    json!({ "vars": ["x(2)", "y(0)", "y(2)"], "path": [[1, 2]], "thisChart": 1, "lastMap": map, "ambient": [],
            "strict": [strict], "divisors": [["x(2)"]], "rootMap": map, "centre": centre })
}

#[test]
fn a_centre_is_smooth_and_lies_in_the_strict_transform() {
    // The goal is met everywhere on the plane z = 0, so no certificate would meet these centres.
    let cases: [(&[&str], &str); 7] = [
        (&["z-1", "x"], "does not lie in the strict transform"),
        (&["z", "y^2-x^3"], "not smooth"),
        (&["z", "x^2-2*x+1-y^2"], "not smooth"),
        (&["z", "x^2", "y"], "not smooth"),
        // A line and a point, and a line and a double point.
        (&["z", "y^2-y", "x*y"], "not smooth"),
        (&["z", "y^2-y", "x^2*y"], "not smooth"),
        (&["1"], "it is empty"),
    ];
    for (centre, cause) in cases {
        assert_ends(
            &check(&file(&[root("z", centre)])),
            Verdict::Rejected,
            &["Wrong in chart 1", "not permissible", cause],
        );
    }
    assert_ends(&check(&file(&[root("z^2-z", &["z"])])), Verdict::Rejected, &["a component of the strict transform"]);
    // No one derivative shows that a circle is smooth.
    assert_ends(&check(&file(&[root("z", &["z", "x^2+y^2-1"])])), Verdict::Incomplete, &["no chart of its blowup"]);
}

#[test]
fn a_centre_has_normal_crossings_with_the_divisors() {
    let once = |centre: &[&str]| check(&file(&[root("z", ORIGIN), chart_of_x("y(2)", centre)]));
    assert_ends(&once(&["y(2)", "x(1)-y(1)^2"]), Verdict::Rejected, &["Wrong in chart 2", "divisors:   (x(1))"]);
    assert_eq!(once(&["y(2)", "x(1)-y(1)"]).verdict(), Verdict::Incomplete);
    assert_eq!(once(&["y(2)", "x(1)"]).verdict(), Verdict::Incomplete);
    // This line meets each of two divisors transversally, but where they cross.
    let mut second = chart_of_y("y(2)", &["y(2)", "y(0)-x(2)"]);
    (second["path"], second["divisors"]) = (json!([[1, 1], [2, 1]]), json!([["y(0)"], ["x(2)"]]));
    second["rootMap"] = json!(["x(2)*y(0)", "x(2)^2*y(0)", "x(2)^2*y(0)*y(2)"]);
    let twice = check(&file(&[root("z", ORIGIN), chart_of_x("y(2)", &["x(1)", "y(1)", "y(2)"]), second]));
    assert_ends(&twice, Verdict::Rejected, &["Wrong in chart 3", "(y(0)) and (x(2))"]);
}

#[test]
fn two_charts_agree_about_the_centre() {
    // The singular line of z² = (x − y)³ meets the exceptional plane in the charts of both x and y.
    let with = |centre: &[&str]| {
        let charts = [
            root("z^2-x^3+3*x^2*y-3*x*y^2+y^3", ORIGIN),
            chart_of_x("y(2)^2-x(1)+3*x(1)*y(1)-3*x(1)*y(1)^2+x(1)*y(1)^3", &["y(1)-1", "y(2)"]),
            chart_of_y("y(2)^2-x(2)*y(0)^3+3*x(2)*y(0)^2-3*x(2)*y(0)+x(2)", centre),
        ];
        check_at(&file(&charts), &["0", "0", "0"])
    };
    assert_eq!(with(&["y(0)-1", "y(2)"]).verdict(), Verdict::Incomplete);
    let points = ["(x(1) = 0, y(1) = 1, y(2) = 0) of chart 2", "(x(2) = 0, y(0) = 1, y(2) = 0) of chart 3"];
    // A point of that line, and another line through the point.
    for (centre, shown) in
        [(&["y(0)-1", "y(2)", "x(2)"][..], "(y(0)-1, y(2), x(2))"), (&["x(2)", "y(2)"], "(x(2), y(2))")]
    {
        let import = with(centre);
        assert_ends(
            &import,
            Verdict::Rejected,
            &["two charts disagree", points[0], points[1], "(y(1)-1, y(2))", shown],
        );
        assert!(import.proof.is_none());
    }
}
