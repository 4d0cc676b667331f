//! Typed traces, which take liberties that the solver does not.

use crate::{assert_absent, assert_has, cusp, printed, shape};
use blowcert::certificate::Certificate;
use blowcert::resolution::describe;
use blowcert::verifier::{Options, Verdict, verify};
use serde_json::{Value, json};

/// A trace for an embedded resolution over Q, unless `more` replaces those keys of the problem.
fn trace(poly: &str, vars: &str, more: &Value, nodes: &Value) -> Certificate {
    let vars: Vec<char> = vars.chars().collect();
    let mut problem = json!({ "char": 0, "vars": vars, "goal": "embedded", "algorithm": "external",
                              "generators": [{ "poly": poly, "level": 1 }] });
    problem.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    Certificate::from_json(&json!({ "format": "blowcert/4", "problem": problem, "nodes": nodes }).to_string()).unwrap()
}

#[track_caller]
fn described(poly: &str, vars: &str, more: &Value, nodes: &Value) -> Value {
    let certificate = trace(poly, vars, more, nodes);
    let description = describe(&certificate, &Default::default(), &Default::default());
    printed(&certificate, &description.outcome, &description.answers)
}

#[test]
fn a_point_counts_once_however_many_children_hold_it() {
    let point = json!({ "chart": "x", "at": { "y": "1" } });
    let other_chart = json!({ "chart": "y", "at": { "x": "1" } });
    let family = json!({ "chart": "x", "at": { "y": { "name": "t" } } });
    let holed = json!({ "chart": "y", "at": { "x": { "name": "t", "except": "(t^2-2)^2*(t-3)" } } });
    let roots = json!({ "chart": "y", "at": { "x": { "name": "a", "root_of": "(a^3-1)^2" } } });
    let sets = [point, other_chart, family, holed, roots];
    for (first, second) in sets.iter().flat_map(|first| sets.iter().map(move |second| (first, second))) {
        let (mut first, mut second, leaf) =
            (first.clone(), second.clone(), json!({ "chart": "x", "at": { "y": "5" } }));
        (first["node"], second["node"]) = (1.into(), 2.into());
        let blowup = json!({ "centre": ["x", "y"] });
        let nodes = json!([{ "centre": ["x", "y"], "children": [leaf, first, second] }, blowup, blowup]);
        let tacnode = described("(y-x)^2-x^4", "xy", &json!({}), &nodes);
        assert_has(&tacnode, &json!({ "lct": "3/4", "zeta": "(s+3)/((s+1)*(4*s+3))", "milnor": 3, "delta": 2 }));
        assert_eq!(shape(&tacnode), (vec![[2, 2, -2, 0], [4, 3, -1, 2]], vec![[2, 4]]), "{nodes}");
    }
}

#[test]
fn a_member_whose_fibre_differs_is_found_where_no_rule_looks_for_it() {
    // One blowup of V(x,y) gives (N, ν) = (2, 2), and the strict transform holds the whole fibre, a line.
    let expected = json!({ "zeta": "1/(s+1)^2", "monodromy_zeta": "1", "isolated": false });
    let axis = json!({ "centre": ["x", "y"] });
    assert_has(&described("z*x^2-w*y^2", "xyzw", &json!({}), &json!([axis])), &expected);
    // The same step serves the whole singular line of the cone, with its pinch point at t = 0.
    let children = json!([{ "chart": "z", "at": { "w": { "name": "t" } }, "node": 1 }, { "chart": "w", "node": 2 }]);
    let nodes = json!([{ "centre": ["x", "y", "z", "w"], "children": children }, axis, axis]);
    assert_has(&described("z*x^2-w*y^2", "xyzw", &json!({}), &nodes), &expected);
}

#[test]
fn a_list_of_starting_points_is_cut_where_the_answers_differ() {
    let nodes = json!([{ "children": [{ "at": { "z": { "name": "t" } }, "node": 1 }] }, { "centre": ["x", "y"] }]);
    let umbrella = described("x^2-y^2*(z^2-2)", "xyz", &json!({ "everywhere": true }), &nodes);
    let [general, pinches] = &umbrella["points"].as_array().unwrap()[..] else { panic!("{umbrella}") };
    assert_has(general, &json!({ "at": "(0,0,t) with t^2-2≠0", "count": null, "zeta": "1/(s+1)^2" }));
    assert_has(pinches, &json!({ "at": "(0,0,t) with t^2-2=0: 2 points", "count": 2, "zeta": "(s+2)/(2*(s+1)^2)" }));
    assert_absent(&umbrella, &["lct", "zeta"], "every point");

    let planes = described("x^2-y^2", "xyz", &json!({ "everywhere": true }), &nodes);
    assert_eq!(planes["points"].as_array().unwrap().len(), 1);
    assert_has(&planes["points"][0], &json!({ "at": "(0,0,t) with any t", "zeta": "1/(s+1)^2" }));
}

/// Resolves a cusp at each root of `root_of`.
fn cusps_at(root_of: &str, adjoin: &Value) -> Value {
    json!([
        { "centre": ["x", "y"], "children": [{ "chart": "x", "at": { "y": { "name": "a", "root_of": root_of } }, "node": 1 }] },
        { "adjoin": adjoin, "centre": ["x", "y"], "children": [{ "chart": "y", "node": 2 }] },
        { "centre": ["x", "y"] }
    ])
}

#[test]
fn conjugate_points_count_by_their_distinct_roots_and_adjoined_roots_not_at_all() {
    let curves = vec![[4, 2, -5, 0], [5, 3, -2, 0], [5, 3, -2, 0], [10, 5, -1, 1], [10, 5, -1, 1]];
    let graph = (curves, vec![[4, 10], [4, 10], [5, 10], [5, 10]]);
    let adjoined = json!([{ "name": "b", "root_of": "b^3-a*b" }, { "name": "c", "root_of": "c^2-b" }]);
    for (root_of, adjoin) in [("a^2+1", &json!([])), ("(a^2+1)^3*(a^2-2)*a", &json!([])), ("a^2+1", &adjoined)] {
        let answers = described("(x^2+y^2)^2+x^5", "xy", &json!({}), &cusps_at(root_of, adjoin));
        assert_has(&answers, &json!({ "zeta": "(4*s^2+11*s+5)/(5*(s+1)*(2*s+1)^2)", "milnor": 11, "delta": 6 }));
        assert_eq!(shape(&answers), graph);
        assert_eq!(
            shape(&described("(x^2+y^2)^2+x^5", "xy", &json!({ "char": 3 }), &cusps_at(root_of, adjoin))),
            graph
        );
    }
}

#[test]
fn an_inseparable_polynomial_has_one_root() {
    let field = json!({ "char": 2, "field": { "name": "b", "root_of": "b^2+b+1" } });
    assert_eq!(shape(&described("y^2+b*x^2+x^3", "xy", &field, &cusps_at("a^2+b", &json!([])))), cusp());
}

#[test]
fn runs_and_endgames_divide_out_what_their_nodes_would() {
    let endgame = json!({ "endgame": true });
    let children = json!([
        { "chart": "x", "at": { "y": "2" }, "run": { "x": 4 } },
        { "chart": "x", "run": { "x": 3 }, "node": 1 },
        { "chart": "x", "at": { "y": { "name": "t", "except": "t" } }, "run": { "x": 4 } },
        { "chart": "y", "node": 2 }
    ]);
    let divisor = json!({ "centre": ["x"], "children": [{ "chart": "x", "run": { "x": 1 }, "node": 1 }] });
    let blowup = json!({ "centre": ["x", "y"], "children": children });
    for nodes in [json!([endgame]), json!([divisor, endgame]), json!([blowup, endgame, endgame])] {
        let answers = described("x^2*y^3", "xy", &json!({ "goal": "order", "boundary": ["x"] }), &nodes);
        assert_has(
            &answers,
            &json!({ "lct": "1/3", "zeta": "1/((2*s+1)*(3*s+1))", "monodromy_zeta": "1", "isolated": false }),
        );
        assert_has(&answers["branches"][0], &json!({ "multiplicities": [1], "power": 2 }));
        assert_has(&answers["branches"][1], &json!({ "multiplicities": [1], "power": 3 }));
        assert_eq!(shape(&answers), (vec![[5, 2, -1, 2]], vec![]));
        assert_absent(&answers, &["delta"], "not reduced");
    }
}

#[test]
fn a_centre_off_the_singular_locus_does_not_hide_that_a_singularity_is_isolated() {
    let nodes = json!([{ "centre": ["x", "z"], "children": [{ "chart": "z", "node": 1 }] }, { "centre": ["x", "z"] }]);
    let expected =
        json!({ "over_singular_locus": false, "isolated": true, "milnor": 1, "zeta": "(s+3)/((s+1)*(2*s+3))" });
    assert_has(&described("x*y+z^2", "xyz", &json!({}), &nodes), &expected);
}

#[test]
fn a_singular_curve_inside_a_smooth_centre_gets_no_milnor_number() {
    // The singular locus is the axis of v, and the hypersurface is smooth at the general point of the centre.
    let answers = described("x*y+z*w", "xyzwv", &json!({}), &json!([{ "centre": ["x", "z"] }]));
    assert_absent(&answers, &["isolated", "milnor", "characteristic_polynomial"], "does not show");
    assert_has(&answers, &json!({ "zeta": "2/((s+1)*(s+2))" }));
}

#[test]
fn a_value_that_differs_between_the_roots_of_the_field_is_absent() {
    let field = json!({ "field": { "name": "a", "root_of": "a^2-a" } });
    // A node for a = 1, and three lines for a = 0.
    let answers = described("a*x*y+x^3+y^3", "xy", &field, &json!([{ "centre": ["x", "y"] }]));
    assert_has(&answers, &json!({ "isolated": true }));
    assert_absent(&answers, &["multiplicity", "lct", "milnor"], "not the same for all roots");
}

#[test]
fn numbers_beyond_a_machine_word_are_absent_and_not_wrong() {
    // Blowups of corners, in turn, make N and ν Fibonacci numbers.
    let chart = |n: usize| if n.is_multiple_of(2) { "x" } else { "y" };
    let steps =
        (0..100).map(|n| json!({ "centre": ["x", "y"], "children": [{ "chart": chart(n + 1), "node": n + 1 }] }));
    let nodes: Vec<Value> = steps.chain([json!({})]).collect();
    let answers = described("x*y", "xy", &json!({}), &nodes.into());
    assert_absent(&answers, &["lct", "zeta", "graph"], "64 bits");
}

#[test]
fn only_a_verified_tree_has_answers() {
    let cases =
        [(json!([{ "centre": ["x", "y"] }]), Verdict::Incomplete), (json!([{ "centre": ["x"] }]), Verdict::Rejected)];
    for (nodes, verdict) in cases {
        let description =
            describe(&trace("y^2-x^3", "xy", &json!({}), &nodes), &Default::default(), &Default::default());
        assert_eq!(description.outcome.verdict(), verdict);
        assert!(description.answers.multiplicity.is_err() && description.answers.lct.is_err());
    }
}

#[test]
fn a_limit_costs_a_value_before_it_costs_the_verdict() {
    let nodes = json!([{ "centre": ["x", "y", "z"], "children": [{ "chart": "z", "node": 1 }] }, { "centre": ["x", "y", "z"] }]);
    // The Fermat cubic in other coordinates. The second blowup is needless, and keeps the cone from being taken as smooth.
    let certificate = trace("(x+2*y+z)^3+(x-y+3*z)^3+(y+z)^3", "xyz", &json!({}), &nodes);
    let mut seen = std::collections::BTreeSet::new();
    for work in (4..60).map(|n| 1u64 << (n / 2) | (n % 2) << (n / 2 - 1)) {
        let mut options = Options::default();
        options.limits.work = work;
        let description = describe(&certificate, &options, &Default::default());
        assert_eq!(description.outcome.verdict(), verify(&certificate, &options).verdict());
        seen.insert((description.outcome.verdict() == Verdict::Verified, description.answers.milnor.ok()));
    }
    assert_eq!(Vec::from_iter(seen), [(false, None), (true, None), (true, Some(8))]);
}
