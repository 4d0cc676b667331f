//! The rule `cover`, and the children that a gap lists.

use crate::Expect::{Incomplete, Rejected, Verified};
use crate::{certificate, found, geometry, problem, table};
use blowcert::certificate::Node;
use blowcert::verifier::Rule;

/// A blowup of the origin whose children all lead to open nodes.
fn with_open_children(vars: &str, children: &[&str]) -> String {
    let centre: Vec<String> = vars.chars().map(|var| format!("'{var}'")).collect();
    let listed: Vec<String> =
        children.iter().zip(1..).map(|(child, node)| format!("{{{child},'node':{node}}}")).collect();
    format!("{{'centre':[{}],'children':[{}]}}{}", centre.join(","), listed.join(","), ",{}".repeat(children.len()))
}

#[track_caller]
fn covers(problem: &str, vars: &str, rows: &[(&[&str], bool)]) {
    for (children, expected) in rows {
        let outcome = geometry(&certificate(problem, &with_open_children(vars, children)));
        assert!(matches!(found(&outcome), Some(Verified | Incomplete)), "{outcome:#?}");
        assert_eq!(outcome.gaps.iter().all(|gap| gap.node != 0), *expected, "{problem}: {children:?}");
    }
}

#[test]
fn conjugate_points_count() {
    let rows: [(&[&str], bool); 6] = [
        (&["'chart':'y'", "'chart':'x','at':{'y':{'name':'a','root_of':'1+2*a^2'}}"], true),
        (&["'chart':'y','at':{'x':{'name':'a','root_of':'a^3+2*a'}}"], true),
        (&["'chart':'y','at':{'x':{'name':'a','root_of':'a^25-a'}}"], true),
        (&["'chart':'y','at':{'x':{'name':'a','root_of':'a^5-a'}}"], false),
        (&["'chart':'x','at':{'y':{'name':'t'}}"], false),
        (&[], false),
    ];
    covers(&problem(5, "xyz", "z^2+x*(x^2+2*y^2):2"), "xyz", &rows);
}

#[test]
fn the_exceptions_of_a_family_need_children_of_their_own() {
    let family = "'chart':'x','at':{'y':{'name':'t','except':'t^2-t'}}";
    let rows: [(&[&str], bool); 5] = [
        (&[family, "'chart':'x'", "'chart':'x','at':{'y':'1'}", "'chart':'y'"], true),
        (&[family, "'chart':'x'", "'chart':'y','at':{'x':{'name':'t'}}"], true),
        (&[family, "'chart':'x'", "'chart':'y'"], false),
        (&[family, "'chart':'x','at':{'y':'1'}", "'chart':'y'"], false),
        (&[family, "'chart':'x'", "'chart':'x','at':{'y':'1'}"], false),
    ];
    covers(&problem(0, "xyz", "z^2+x^4-y^4:2"), "xyz", &rows);
}

#[test]
fn a_curve_in_the_fibre_is_covered_by_roots_over_a_family() {
    let conic = "'chart':'x','at':{'y':{'name':'t'},'z':{'name':'a','root_of':'a^2+t^2+1'}}";
    let at_infinity = "'chart':'y','at':{'z':{'name':'a','root_of':'a^2+1'}}";
    let rows: [(&[&str], bool); 2] = [(&[conic, at_infinity], true), (&[conic], false)];
    covers(&problem(0, "xyz", "(x^2+y^2+z^2):2"), "xyz", &[(&[], true)]);
    covers(&format!("{},'goal':'embedded'", problem(0, "xyz", "(x^2+y^2+z^2)^2+x^5:1")), "xyz", &rows);
}

#[test]
fn crossings_with_the_boundary_count_for_the_embedded_goal() {
    let parabola = format!("{},'goal':'embedded'", problem(0, "xy", "y-x^2:1"));
    covers(&parabola, "xy", &[(&[], true)]);
    covers(&format!("{parabola},'boundary':['y']"), "xy", &[(&[], false), (&["'chart':'x'"], true)]);
    // Along a curve the derivative in its direction counts, unless that is a boundary coordinate.
    let umbrella = format!("{},'goal':'embedded'", problem(0, "xyz", "z^2-x*y^2:1"));
    table(geometry, &umbrella, &[("{'centre':['y','z']}", Verified)]);
    table(geometry, &format!("{umbrella},'boundary':['x']"), &[("{'centre':['y','z']}", Incomplete)]);
}

#[test]
fn a_subtree_holds_for_the_special_members_of_its_family() {
    // The transform is x²·(y + t)⁴ at level 2. Once the divisor is blown up, it is still singular for t = 0.
    let nodes = |except: &str, rest: &str| {
        let family = format!("{{'chart':'x','at':{{'y':{{'name':'t','except':'{except}'}}}},'node':1}}");
        format!(
            "{{'centre':['x','y'],'children':[{family},{{'chart':'x','node':2}},{{'chart':'y','node':3}}]}},{rest},{{}},{{}}"
        )
    };
    let quartic = problem(0, "xy", "y^4:2");
    let with_leaf = "{'centre':['x'],'children':[{'chart':'x'}]}";
    table(geometry, &quartic, &[(&nodes("t", with_leaf), Incomplete), (&nodes("1", with_leaf), Rejected(Rule::Leaf))]);
    let gaps_at_node_1 = |except| {
        let outcome = geometry(&certificate(&quartic, &nodes(except, "{'centre':['x']}")));
        outcome.gaps.into_iter().filter(|gap| gap.node == 1).map(|gap| gap.reason).collect::<Vec<_>>()
    };
    assert_eq!(gaps_at_node_1("t"), []);
    assert_eq!(gaps_at_node_1("t-1"), [Some("where t = 0".to_owned())]);
}

#[test]
fn everywhere_covers_affine_space() {
    let nodes = |at: &str| format!("{{'children':[{{'at':{{{at}}},'node':1}}]}},{{'centre':['x','y']}}");
    let rows = [
        (&*nodes("'x':{'name':'a','root_of':'a^2-2'}"), Verified),
        (&nodes("'x':{'name':'a','root_of':'a^2-2'},'y':'1'"), Rejected(Rule::Permissible)),
        ("{}", Incomplete),
    ];
    table(geometry, &format!("{},'everywhere':true", problem(0, "xy", "y^2-(x^2-2)^3:2")), &rows);
    let circle = format!("{},'everywhere':true,'goal':'embedded'", problem(0, "xy", "x^2+y^2-1:1"));
    table(geometry, &circle, &[("{}", Verified)]);
    table(geometry, &format!("{circle},'boundary':['x']"), &[("{}", Verified)]);
    table(geometry, &format!("{circle},'boundary':['x']").replace("x^2+y^2-1", "x-y^2"), &[("{}", Incomplete)]);
}

#[test]
fn the_missing_children_close_the_gap_and_no_point_too_many() {
    let problems = [
        problem(5, "xyz", "z^2+x*(x^2+2*y^2):2"),
        problem(0, "xyz", "z^2+x^4-y^4:2"),
        problem(2, "xyz", "x^4*y:2"),
        format!("{},'goal':'embedded'", problem(3, "xyz", "(x*y-z^2)^2+x^5:1")),
        format!("{},'goal':'embedded'", problem(0, "xyz", "(x^2*z-y^3-x*y*z)^2+z^7:1")),
    ];
    for problem in problems {
        let mut pasted = certificate(&problem, &with_open_children("xyz", &["'chart':'x','at':{'y':'1','z':'2'}"]));
        let missing = geometry(&pasted).gaps.into_iter().find(|gap| gap.node == 0).expect("a gap").missing;
        for mut child in missing.iter().cloned() {
            child.node = Some(pasted.nodes.len());
            pasted.nodes[0].children.push(child);
            pasted.nodes.push(Node::default());
        }
        let outcome = geometry(&pasted);
        let open: Vec<usize> = outcome.gaps.iter().map(|gap| gap.node).filter(|&node| node != 1).collect();
        assert_eq!(open, (2..pasted.nodes.len()).collect::<Vec<_>>(), "{problem}: {outcome:#?}");
    }
}

#[test]
fn each_stratum_of_a_monomial_needs_a_child() {
    // x²y² at level 3 stays singular at the two origins only, and at level 2 on the whole fibre.
    let family = "'chart':'x','at':{'y':{'name':'t','except':'t'}}";
    let rows: [(&[&str], bool); 3] =
        [(&["'chart':'x'", "'chart':'y'"], true), (&["'chart':'x'"], false), (&[family], false)];
    covers(&problem(0, "xy", "x^2*y^2:3"), "xy", &rows);
    let rows: [(&[&str], bool); 4] = [
        (&["'chart':'x'", family, "'chart':'y'"], true),
        (&["'chart':'x'", "'chart':'y'"], false),
        (&["'chart':'x'", family], false),
        (&["'chart':'x','at':{'y':{'name':'t'}}"], false),
    ];
    for vars in ["xy", "yx"] {
        covers(&problem(0, "xy", "x^2*y^2:2"), vars, &rows);
    }
    // The point x = y = 0 lies in the z-chart only.
    let elsewhere = "'chart':'x','at':{'z':{'name':'t','except':'t'}}";
    covers(&problem(0, "xyz", "x*y:2"), "xyz", &[(&["'chart':'z'"], true), (&[elsewhere], false)]);
    covers(&problem(0, "xy", "x^3:2"), "xy", &[(&["'chart':'y'"], true), (&["'chart':'x'"], false), (&[], false)]);
}

#[test]
fn a_monomial_condition_is_void_where_its_coefficient_vanishes() {
    let with = |roots: &str| {
        format!("{},'field':{{'name':'a','root_of':'{roots}'}}", problem(0, "xyz", "z^2+a*x^3+x^4+y^4:2"))
    };
    covers(&with("a^2-2"), "xyz", &[(&["'chart':'y'"], true)]);
    covers(&with("a^2-a"), "xyz", &[(&["'chart':'y'"], false)]);
}

#[test]
fn the_order_in_which_a_centre_is_listed_does_not_matter() {
    let rows: [(&[&str], bool); 2] = [(&["'chart':'y','at':{'z':'2'}"], true), (&[], false)];
    for vars in ["xyz", "zyx", "yzx"] {
        covers(&problem(0, "xyz", "x^2+(z-2*y)^2+y^4:2"), vars, &rows);
    }
}
