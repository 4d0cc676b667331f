//! The tree and its nodes in a terminal.

use crate::fixtures::{bush, certificate, chain, explained, geometry, kangaroo};
use crate::says;
use blowcert::certificate::Certificate;
use blowcert::report::{node_text, tree_text};
use serde_json::{Value, json};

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

#[test]
fn a_kangaroo_point_needs_no_invariant() {
    let text = tree_text(&kangaroo(), &geometry(&kangaroo()));
    says(&text, &["rises from 2 to 3\n", "Kangaroo points", "node 3: x / y / x at y=1\n"]);
}

/// The residual factor x² + w⁵ has order 2 at the origin but 0 along the centre, and x²y² + w⁵ has order 4.
#[test]
fn a_rise_under_a_centre_of_another_residual_order_is_no_kangaroo() {
    let nodes = json!([{ "centre": ["x", "y", "z"], "children": [{ "chart": "y", "node": 1 }] }, {}]);
    let more = json!({ "vars": ["w", "x", "y", "z"], "boundary": ["y"] });
    let trace = certificate(2, "z^2+y^5*(x^2+w^5)", 2, more, nodes);
    let text = |node| node_text(&trace, &geometry(&trace), node).unwrap();
    says(&(text(0) + &text(1)), &["residual order  2\n", "residual order  4\n"]);
    assert!(!text(1).contains("kangaroo"));
}

/// At y = 1 the equation is z² + x⁹⁹⁹·(1 + y)¹⁰⁰⁰·y + x¹⁰⁰⁰·(1 + y)¹⁰⁰², of which the verifier keeps only the first terms.
#[test]
fn the_residual_order_does_not_depend_on_what_the_verifier_keeps() {
    let nodes =
        json!([{ "centre": ["x", "y", "z"], "children": [{ "chart": "x", "at": { "y": "1" }, "node": 1 }] }, {}]);
    let trace = certificate(2, "z^2+y^1000*(x+y)+y^1002", 2, json!({}), nodes);
    let outcome = geometry(&trace);
    assert!(outcome.points[&1].truncated);
    says(&node_text(&trace, &outcome, 1).unwrap(), &["residual order  1\n"]);
}

#[test]
fn a_residual_order_that_is_lost_has_a_reason() {
    let below = |poly, more, change: Value| {
        let root = json!({ "change": change, "centre": ["x", "y", "z"], "children": [{ "chart": "x", "node": 1 }] });
        let trace = certificate(2, poly, 2, more, json!([root, {}]));
        node_text(&trace, &geometry(&trace), 1).unwrap()
    };
    says(
        &below("z^2+x^5", json!({}), json!({ "x": "x+z" })),
        &["residual order  not defined: the equation is not z^2 plus"],
    );
    says(&below("z^2+x^6", json!({}), json!([])), &["residual order  not defined: every exponent is a multiple of 2"]);
    let field = json!({ "field": { "name": "a", "root_of": "a^2+a" } });
    says(&below("z^2+a*x^5+x*y^4", field, json!([])), &["residual order  depends on the root"]);
}

#[test]
fn the_values_of_one_root_are_not_given_as_those_of_all() {
    let field = |root_of| json!({ "field": { "name": "a", "root_of": root_of } });
    let root = |root_of| node(&certificate(0, "z^2+a*x^2+y^3", 2, field(root_of), json!([{}])), 0);
    says(&root("a^2-a"), &["shown for       a"]);
    assert!(!root("a^2-2").contains("shown for"));
}

#[test]
fn what_a_rejected_certificate_says_of_its_leaves_is_a_claim() {
    let leaf = |poly| {
        tree(&certificate(
            0,
            poly,
            2,
            json!({}),
            json!([{ "centre": ["x", "y", "z"], "children": [{ "chart": "z" }] }]),
        ))
    };
    says(&leaf("x*y+z^2"), &["goal met   z\n"]);
    says(&leaf("x*y+z^4"), &["goal met   z (claimed)\n"]);
}

/// On u = v = 0 this is the surface z² + x⁵ + y⁵, which after one blowup is z² + x³·unit.
#[test]
fn the_monomial_case_on_a_threefold_is_drawn_in_its_coordinates() {
    let vars = ["u", "v", "x", "y", "z"];
    let nodes = json!([{ "centre": vars, "children": [{ "chart": "x", "node": 1 }] }, {}]);
    let trace = certificate(2, "u*v+z^2+x^5+y^5", 2, json!({ "vars": vars }), nodes);
    says(&node(&trace, 1), &["Monomial case with τ = 1 on the threefold", "bad divisor     x (year 1)", "H=3/2"]);
    let case = explained(&trace).points[&1].monomial.clone().unwrap();
    assert_eq!((case.axes, case.support), (["x".into(), "y".into()], vec![[3, 0], [3, 5]]));
}
