//! What an outcome claims besides its verdict, and the goal and algorithms of format 4, on traces worked out from the definitions.

use crate::check;
use blowcert::certificate::Certificate;
use blowcert::verifier::{Outcome, Rule, Verdict};

/// Both layers on a trace in x, y and z over Q, from JSON with single quotes.
fn outcome(poly: &str, level: u32, keys: &str, nodes: &str) -> Outcome {
    let problem = format!("'char':0,'vars':['x','y','z'],'generators':[{{'poly':'{poly}','level':{level}}}],{keys}");
    let json = format!("{{'format':'blowcert/4','problem':{{{problem}}},'nodes':[{nodes}]}}").replace('\'', "\"");
    check(&Certificate::from_json(&json).unwrap(), false)
}

const SMOOTH: &str = "'goal':'smooth','algorithm':'short'";
const EMBEDDED: &str = "'goal':'embedded','algorithm':'short'";
const POINT: &str = "{'centre':['x','y','z']}";

#[test]
fn smooth_asks_nothing_of_the_boundary() {
    // In the chart z, x²+y²+zⁿ becomes x²+y²+zⁿ⁻²: tangent to the divisor for n = 3, and singular for n = 4.
    let rows = [
        ("x^2+y^2+z^3", SMOOTH, Verdict::Verified),
        ("x^2+y^2+z^3", EMBEDDED, Verdict::Incomplete),
        ("x^2+y^2+z^4", SMOOTH, Verdict::Incomplete),
    ];
    for (poly, keys, verdict) in rows {
        assert_eq!(outcome(poly, 1, keys, POINT).verdict(), verdict, "{poly} {keys}");
    }
    assert!(outcome("x+y^2", 1, &format!("{SMOOTH},'boundary':['x']"), "{}").already_resolved);
    assert_eq!(outcome("x^2+y^2+z^3", 2, SMOOTH, POINT).rejection.unwrap().rule, Rule::Problem);
}

#[test]
fn a_certificate_of_the_geometry_claims_no_invariant() {
    for algorithm in ["short", "external"] {
        let keys = format!("'algorithm':'{algorithm}'");
        let plain = outcome("x^2+y^2+z^2", 2, &keys, POINT);
        assert!(plain.verdict() == Verdict::Verified && plain.geometry_only);
        let claiming = outcome("x^2+y^2+z^2", 2, &keys, "{'inv':'([0],inf,0)','centre':['x','y','z']}");
        assert_eq!(claiming.rejection.unwrap().rule, Rule::Invariant);
    }
}

#[test]
fn centres_lie_over_the_singular_locus_only_if_all_do() {
    let in_divisor = "{'centre':['x','y','z'],'children':[{'chart':'z','node':1}]},{'centre':['x','z']}";
    let rows = [
        ("x^2+y^2+z^2", POINT, true),
        ("x^2-y^2*z", "{'centre':['x','y']}", true),
        ("x^2+y^2+z^3", in_divisor, true),
        // The z-axis lies on the cone, which is smooth along it but for the vertex.
        ("x*z+y^2", "{'centre':['x','y']}", false),
        ("x", POINT, false),
    ];
    for (poly, nodes, expected) in rows {
        let found = outcome(poly, 1, SMOOTH, nodes);
        assert_eq!((found.rejection, found.over_singular_locus), (None, expected), "{poly}");
    }
    assert!(!outcome("x^2+y^2+z^2", 2, "'goal':'order'", POINT).over_singular_locus);
}

#[test]
fn a_component_that_becomes_a_divisor_is_reported() {
    let keys = format!("{EMBEDDED},'boundary':['x']");
    let found = outcome("x*y", 1, &keys, "{'centre':['x']}");
    assert!(found.verdict() == Verdict::Verified && found.removes_component && !found.over_singular_locus);
    assert!(!outcome("x*y", 1, &keys, "{'centre':['x','y']}").removes_component);
}

#[test]
fn each_special_member_with_a_gap_is_listed() {
    let nodes = "{'children':[{'at':{'x':{'name':'t'}},'node':1}]},{}";
    let found = outcome("z^2+y^2-x^2*(x-3)^2", 2, "'everywhere':true,'boundary':['x']", nodes);
    let reasons: Vec<_> = found.gaps.iter().filter_map(|gap| gap.reason.as_deref()).collect();
    assert_eq!(reasons, ["where t = 0", "where t-3 = 0"]);
}

#[test]
fn an_eliminant_loses_no_singular_point() {
    let origin = "{'children':[{'node':1}]},{'centre':['x','y','z']}";
    let keys = format!("{SMOOTH},'everywhere':true");
    // Cayley's cubic, with one of its nodes at the origin and the others at (0,−4,−4) and its permutations.
    let cayley = outcome("(x+2)^2+(y+2)^2+(z+2)^2-(x+2)*(y+2)*(z+2)-4", 1, &keys, origin);
    let missing: Vec<_> = cayley.gaps.iter().flat_map(|gap| &gap.missing).collect();
    assert!(cayley.verdict() == Verdict::Incomplete && missing.len() >= 2, "{missing:?}");
    let nodes = |others: &str| format!("{{'children':[{others}]}},{POINT},{POINT},{POINT},{POINT}");
    let all =
        "{'node':1},{'at':{'y':-4,'z':-4},'node':2},{'at':{'x':-4,'z':-4},'node':3},{'at':{'x':-4,'y':-4},'node':4}";
    let whole = outcome("(x+2)^2+(y+2)^2+(z+2)^2-(x+2)*(y+2)*(z+2)-4", 1, &keys, &nodes(all));
    assert_eq!(whole.verdict(), Verdict::Verified);
}
