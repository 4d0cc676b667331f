//! The root's strand depends on the singularity alone (Lemma 3, Proposition 5).

use super::problem;
use blowcert::certificate::Certificate;
use blowcert::solver::{self, Options};
use blowcert::verifier::{self, Verdict};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

/// The root alone, whose value the verifier has confirmed.
fn root_value(p: u32, generator: &str, level: u32) -> String {
    let mut options = Options::default();
    options.max_nodes = 1;
    let problem = problem(p, generator, |spec| spec.level = Some(level));
    let mut root = solver::solve(&problem, &options).unwrap().nodes.swap_remove(0);
    root.children.clear();
    let value = root.inv.as_ref().unwrap_or_else(|| panic!("{generator} in characteristic {p}: {root:?}")).to_string();
    let outcome = verifier::verify(&Certificate::new(problem, vec![root]), &Default::default());
    assert!(
        matches!(outcome.verdict(), Verdict::Verified | Verdict::Incomplete),
        "{generator} in characteristic {p}: {outcome:?}"
    );
    value
}

#[test]
fn the_root_strand_survives_a_change_of_coordinates_and_a_unit() {
    let terms = prop::collection::vec((0u32..4, 0u32..4, 0u32..2), 2..4);
    let cases = (prop::sample::select(vec![0, 2, 3, 5]), 2u32..4, terms, prop::array::uniform7(-1i32..3), 0usize..3);
    let config = Config { cases: 60, max_shrink_iters: 0, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let check = runner.run(&cases, |(p, a, terms, c, turn)| {
        let in_coordinates = |[x, y, z]: &[String; 3]| {
            let term = |&(i, j, k): &(u32, u32, u32)| {
                format!("+({x})^{}*({y})^{j}*({z})^{k}", i.max((a + 1).saturating_sub(j + k)))
            };
            format!("({z})^{a}{}", terms.iter().map(term).collect::<String>())
        };
        let mut changed = [
            format!("x+({})*y+({})*z^2", c[0], c[1]),
            format!("y+({})*z+({})*x^2", c[2], c[3]),
            format!("z+({})*x*y", c[4]),
        ];
        changed.rotate_left(turn);
        let moved = format!("(1+({})*x+({})*y*z)*({})", c[5], c[6], in_coordinates(&changed));
        prop_assert_eq!(
            root_value(p, &moved, a),
            root_value(p, &in_coordinates(&["x", "y", "z"].map(String::from)), a)
        );
        Ok(())
    });
    check.unwrap();
}
