//! The values do not depend on coordinates (Lemma 3, Proposition 5), so each problem must have those of its normal form.

use super::{names, problem, proved, proved_with, values};
use blowcert::certificate::{Certificate, Goal};
use blowcert::verifier::Verdict;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use std::collections::BTreeSet;

const QUADRATIC: [&str; 6] = ["x^2", "y^2", "z^2", "x*y", "x*z", "y*z"];

fn value_set(p: u32, equation: &str, goal: Goal) -> BTreeSet<String> {
    values(&proved_with(p, equation, |spec| spec.goal = goal)).into_iter().collect()
}

/// `equation` with `coordinates` in place of x, y and z.
fn substituted(equation: &str, coordinates: &[impl AsRef<str>; 3]) -> String {
    let image = |letter: char| "xyz".find(letter).map(|var| format!("({})", coordinates[var].as_ref()));
    equation.chars().map(|letter| image(letter).unwrap_or(letter.to_string())).collect()
}

/// Linear forms of determinant 1: the rows of a lower triangular matrix times an upper one.
fn linear_change() -> impl Strategy<Value = [String; 3]> {
    prop::array::uniform6(-2i32..3).prop_map(|[a, b, c, d, e, f]| {
        let upper = [format!("x+({a})*y+({b})*z"), format!("y+({c})*z"), "z".to_owned()];
        ["x".to_owned(), format!("y+({d})*x"), format!("z+({e})*x+({f})*y")].map(|row| substituted(&row, &upper))
    })
}

fn runner(cases: u32) -> TestRunner {
    let config = Config { cases, max_shrink_iters: 0, failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
}

#[test]
fn classical_surfaces_keep_their_values_after_a_change_with_quadratic_terms() {
    let surfaces = vec!["x*y+z^4", "x^2+y^2+z^3", "z^2+x^2*y+y^3", "z^2+x^3+y^4", "z^2+x^3+x*y^3", "x^3+y^4+y*z^2"];
    let cases = (
        prop::sample::select(surfaces),
        prop::sample::select(vec![0, 2, 3, 32003]),
        prop::sample::select(vec![Goal::Order, Goal::Embedded]),
        linear_change(),
        prop::array::uniform3(prop::sample::subsequence(QUADRATIC.to_vec(), 2)),
    );
    let check = runner(16).run(&cases, |(surface, p, goal, linear, quadratic)| {
        let change: [String; 3] = std::array::from_fn(|var| format!("{}+{}", linear[var], quadratic[var].join("+")));
        prop_assert_eq!(value_set(p, &substituted(surface, &change), goal), value_set(p, surface, goal));
        Ok(())
    });
    check.unwrap();
}

#[test]
fn surfaces_keep_their_values_after_a_dense_linear_change_and_a_unit() {
    let surfaces = vec!["z^2+x^7+x*y^4", "z^3+x^2*y^2+x^5*z", "z^4+x^3*y^2+y^6*z", "z^2+x^2*y^3"];
    let cases = (prop::sample::select(surfaces), prop::sample::select(vec![0, 2, 3, 5, 32003]), linear_change());
    let check = runner(20).run(&cases, |(surface, p, change)| {
        let dense = format!("(1+x+y*z)*({})", substituted(surface, &change));
        prop_assert_eq!(value_set(p, &dense, Goal::Order), value_set(p, surface, Goal::Order));
        Ok(())
    });
    check.unwrap();
}

#[test]
fn a_linear_change_is_undone_at_the_root_and_nowhere_else() {
    // x·y·(x + y) has three lines to choose from, whose slopes after the change are large.
    for p in [0, 32003] {
        let certificate = proved(p, &substituted("z^2+x^2*y+x*y^2", &["101*x+3*y", "7*x-211*y+z", "x+y+z"]));
        let change = &certificate.nodes[0].changes[..];
        assert!(matches!(change, [change] if change.len() >= 2), "{change:?}");
        assert!(certificate.nodes[1..].iter().all(|node| node.changes.is_empty()));
        let at_origins = certificate.nodes[0].children.iter().filter(|child| child.at.is_empty());
        assert_eq!(at_origins.count(), 2);
    }
}

#[test]
fn no_change_is_written_where_none_is_needed() {
    for (p, equation) in [(0, "x^2-y^2+z^2"), (0, "(x+y)^2+(y+2*z)^2+(x-z)^2"), (0, "z^2+x^3+y^5"), (3, "z^2+x^3+y^4")]
    {
        assert!(proved(p, equation).nodes[0].changes.is_empty(), "{equation}");
    }
}

#[test]
fn the_equations_of_a_bent_curve_serve_the_centres_above_it() {
    // In characteristic 2 these are cusps along a curve: u² + v⁵ and u² + v³.
    let change = ["x+z+y^2+x*z", "y+x^2+y*z", "z+z^2+x*y"];
    for surface in ["x^2+y^2+z^5", "z^2+x^3+y^4"] {
        let bent = substituted(surface, &change);
        assert_eq!(value_set(2, &bent, Goal::Embedded), value_set(2, surface, Goal::Embedded));
    }
}

#[test]
fn a_bent_curve_is_found_whose_terms_of_highest_degree_cancel() {
    for (surface, change) in [
        ("x^2+y^3+z^8+y*z^6", ["x+z+y*z+x^2", "z+y*z+y^2", "x+y+z+y*z+x*z"]),
        ("z^2+x^2*y+y^8", ["x+x*z+y^2", "z+y^2+x*z", "x+y+x*z+y^2"]),
    ] {
        assert_eq!(value_set(2, &substituted(surface, &change), Goal::Embedded), value_set(2, surface, Goal::Embedded));
    }
}

#[test]
fn seven_variables_leave_room_for_any_change() {
    // u² + v² for two of seven coordinates: σ = 7 − 2, and the centre is u = v = 0.
    let vars = |spec: &mut blowcert::certificate::ProblemSpec| spec.vars = names("a,b,c,d,f,g,h");
    let equation = "(a+c^2+d*f)^2+(b+a*g+h^3)^2";
    assert_eq!(values(&proved_with(0, equation, vars)), ["([5],inf,0)"]);
    let node = r#"{"change": {"a": "b+a*g+h^3", "b": "a+c^2+d*f", "c": "d+c", "d": "f", "f": "g+c*d", "g": "h", "h": "c"},
        "centre": ["a", "b"]}"#;
    let text = Certificate::new(problem(0, equation, vars), vec![Default::default()]).to_json().replace("{}", node);
    let proof = blowcert::prove::complete(&Certificate::from_bytes(text.as_bytes()).unwrap(), &Default::default());
    let proof = proof.unwrap();
    assert_eq!(proof.outcome.verdict(), Verdict::Verified);
    assert_eq!(
        (values(&proof.certificate), proof.certificate.nodes[0].changes[0].len()),
        (vec!["([5],inf,0)".into()], 7)
    );
}

#[test]
fn the_monomial_case_is_solved_on_the_threefold_that_level_1_cuts_out() {
    // u and v are leading generators of level 1, so σ and all later units are those of the restriction to u = v = 0.
    for surface in ["z^2+x^3+y^5", "z^2+x^7+x*y^4"] {
        let certificate = proved_with(2, &format!("u*v+{surface}"), |spec| spec.vars = names("u,v,x,y,z"));
        let found: BTreeSet<String> = values(&certificate).into_iter().collect();
        assert!(found.iter().any(|value| value.contains("MON")), "{found:?}");
        assert_eq!(found, value_set(2, surface, Goal::Order));
    }
}
