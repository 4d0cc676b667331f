//! The tree and its nodes in a terminal.

use crate::fixtures::{bush, certificate, chain, explained, geometry, kangaroo};
use crate::says;
use blowcert::certificate::Certificate;
use blowcert::report::{node_text, tree_text};
use serde_json::json;

fn tree(certificate: &Certificate) -> String {
    tree_text(certificate, &explained(certificate))
}

fn node(certificate: &Certificate, node: usize) -> String {
    node_text(certificate, &explained(certificate), node).unwrap()
}

/// What stands above each run of carets.
fn marked(text: &str) -> Vec<String> {
    let lines: Vec<_> = text.lines().collect();
    let above = lines
        .windows(2)
        .filter(|pair| pair[1].contains(" ^"))
        .map(|pair| pair[0].chars().zip(pair[1].chars()).filter(|(_, below)| *below == '^').map(|(c, _)| c).collect());
    above.collect()
}

#[test]
fn each_point_has_its_path_equation_invariant_and_centre() {
    let parts =
        ["node 2: x / y\n", "z^2+x^5*y^3+x^3*y^5", "([3,2],2,0)([3,1],inf,1)([2,0],inf,1)([1,0],inf,0)", "V(x,y,z)"];
    says(&tree(&kangaroo()), &parts);
}

#[test]
fn the_entry_that_fell_is_marked() {
    let text = tree(&kangaroo());
    assert_eq!(marked(&text), ["2", "[2,0]", "0", "0"]);
    says(&text, &["μ̃ of stage 0 fell from 4", "σ of stage 2 fell from [2,1]", "s of stage 1 fell from 1"]);
}

#[test]
fn a_fall_in_the_tail_is_marked() {
    let (mut longer, below) = (kangaroo(), chain(2).nodes[0].children[0].clone());
    longer.nodes[4].children.push(below);
    (longer.nodes[4].children[0].chart, longer.nodes[4].children[0].node) = (Some("x".into()), Some(5));
    longer.nodes.push(Default::default());
    let text = node(&longer, 5);
    says(&text, &["MON(3/2,2)", "inv_MON fell from 3"]);
    assert_eq!(marked(&text), ["2"]);
}

#[test]
fn a_claim_that_was_not_checked_is_not_said_to_fall() {
    let mut claims = chain(2);
    claims.nodes[0].inv = Some("([1],9,0)".parse().unwrap());
    claims.nodes[1].inv = Some("([1],8,0)".parse().unwrap());
    let text = tree_text(&claims, &geometry(&claims));
    says(&text, &["([1],9,0) (claimed)", "([1],8,0) (claimed)"]);
    assert!(marked(&text).is_empty(), "{text}");
}

/// The residual orders are Hauser's.
#[test]
fn the_kangaroo_point_is_flagged() {
    for (index, order) in [5, 2, 2, 3].into_iter().enumerate() {
        let text = node(&kangaroo(), index);
        says(&text, &[&format!("residual order  {order}\n")]);
        assert_eq!(text.contains("kangaroo"), index == 3, "{text}");
    }
    says(&tree(&kangaroo()), &["rises from 2 to 3", "Kangaroo points", "node 3: x / y / x at y=1\n"]);
}

#[test]
fn the_residual_order_needs_a_purely_inseparable_equation() {
    let root = |p, poly, level| node(&certificate(p, poly, level, json!({}), json!([{}])), 0);
    says(&root(3, "z^3+x^3*y^3+x^5*y^2", 3), &["residual order  7\n"]);
    for text in [root(0, "z^2+x^3", 2), root(3, "z^2+x^3", 2), root(2, "z^2+x^2*z+y^5", 2), root(2, "z^2+x^4", 2)] {
        assert!(!text.contains("residual"), "{text}");
    }
}

/// At z² + x⁶y³(1 + y²) the transform of ∂f/∂x is x⁸y⁴ times a unit, which gives μ.
#[test]
fn the_monomial_case_is_given_in_the_paper_s_terms() {
    let stage =
        ["Stage 0, born in year 0", "σ = [3,2], μ̃ = 0, s = 0", "LGS", "(z^2", "young", "μ=8", "aged divisors   none"];
    let case = ["configuration   5", "bad divisor", "x (year 3): μ=8, H=3, ρ=3/2"];
    let text = node(&kangaroo(), 4);
    says(&text, &[&stage[..], &case[..]].concat());
    says(&text, &["y (year 2): μ=4, H=3/2, ρ=3"]);
    assert_eq!(node_text(&kangaroo(), &explained(&kangaroo()), 5), None);
}

#[test]
fn unsolved_monomial_cases_are_listed() {
    // After one blowup this is w² + x³·unit, with one leading generator of level 2 in dimension 4.
    let child = json!({ "chart": "x", "node": 1 });
    let nodes = json!([{ "centre": ["w", "x", "y", "z"], "children": [child] }, {}]);
    let fourfold = certificate(2, "w^2+x^5+y^5+z^5", 2, json!({ "vars": ["w", "x", "y", "z"] }), nodes);
    says(&tree(&fourfold), &["Points whose monomial case the paper leaves unsolved:\n  node 1: x\n"]);
}

#[test]
fn lines_stay_short_in_deep_trees() {
    let mut comb = bush(400);
    for (index, node) in comb.nodes.iter_mut().enumerate() {
        node.children = bush(3).nodes[0].children.clone();
        node.children.retain(|_| index % 2 == 0 && index + 2 < 400);
        node.children.iter_mut().for_each(|child| child.node = child.node.map(|node| node + index));
    }
    comb.nodes.pop();
    let text = tree_text(&comb, &geometry(&comb));
    says(&text, &["node 398: node 378 / y (10 times)"]);
    assert!(text.lines().skip(8).all(|line| line.chars().count() < 120), "{text}");
}
