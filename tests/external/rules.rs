//! Each rule of the geometry layer in Singular: small certificates that it must pass, and near misses that it must fail.

use crate::fixtures::{HOSTILE, certificate, chain, cusp, hostile, hypersurface, misshapen};
use crate::{replay, run_singular};
use blowcert::certificate::Certificate;
use blowcert::report;
use serde_json::{Value, json};

const POINT: [&str; 3] = ["x", "y", "z"];

#[track_caller]
fn passes(certificate: Certificate) {
    assert_eq!(replay(&certificate), "VERIFIED");
}

#[track_caller]
fn fails(node: usize, rule: &str, certificate: Certificate) {
    let last = replay(&certificate);
    assert!(last.starts_with(&format!("FAILED at node {node}, rule {rule}:")), "{last}");
}

fn double(characteristic: u32, poly: &str, nodes: Value) -> Certificate {
    certificate(characteristic, poly, 2, json!({}), nodes)
}

fn curve(poly: &str, nodes: Value) -> Certificate {
    certificate(0, poly, 1, json!({ "goal": "embedded", "vars": ["x", "y"] }), nodes)
}

#[test]
#[ignore = "needs Singular"]
fn centres_and_leaves() {
    passes(double(0, "1/2*x^2-y^2+123456789012345678901234567890*z^2", json!([{ "centre": POINT }])));
    passes(double(2147483647, "x*y+z^2", json!([{ "centre": POINT, "children": [{ "chart": "x" }] }])));
    passes(double(0, "x+y^2", json!([{}])));
    fails(0, "cover", double(0, "x*y+z^2", json!([{}])));
    fails(0, "permissible", double(0, "x*y+z^2", json!([{ "centre": ["x", "z"] }])));
    fails(0, "leaf", double(0, "x*y+z^4", json!([{ "centre": POINT, "children": [{ "chart": "z" }] }])));
    fails(0, "chart", double(0, "x*y", json!([{ "centre": ["x", "y"], "children": [{ "chart": "z" }] }])));
    let outside = json!([{ "centre": ["x", "y"], "children": [{ "chart": "x", "at": { "z": "1" } }] }]);
    fails(0, "chart", double(0, "x*y", outside));
    for centre in [vec![], vec!["z", "z"], vec!["w"]] {
        let mut spoiled = chain(1);
        spoiled.nodes[0].centre = Some(centre.into_iter().map(String::from).collect());
        fails(0, "centre", spoiled);
    }
}

#[test]
#[ignore = "needs Singular"]
fn several_generators_and_another_point() {
    let pair = json!({ "generators": [{ "poly": "z^2", "level": 2 }, { "poly": "x^3+y^3", "level": 3 }] });
    passes(certificate(2, "z", 1, pair.clone(), json!([{ "centre": POINT }])));
    fails(0, "permissible", certificate(2, "z", 1, pair, json!([{ "centre": ["x", "z"] }])));
    let at = |x: &str| certificate(0, "(x-1)*y+z^2", 2, json!({ "at": [x, "0", "0"] }), json!([{ "centre": POINT }]));
    passes(at("1"));
    fails(0, "permissible", at("2"));
}

#[test]
#[ignore = "needs Singular"]
fn changes() {
    let changed = |poly, boundary: &[&str], change| {
        certificate(0, poly, 2, json!({ "boundary": boundary }), json!([{ "change": change, "centre": ["y", "z"] }]))
    };
    passes(changed("(z+x*z+x^2)*y", &["y"], json!({ "z": "z+x*z+x^2" })));
    passes(changed("(x+y)*(x-y)", &[], json!({ "x": "z", "y": "x+y", "z": "x-y" })));
    passes(changed("y*z", &["y"], json!({ "y": "y+x*y" })));
    fails(0, "change", changed("(y+x)*z", &["y"], json!({ "y": "y+x" })));
    fails(0, "change", changed("y*z", &[], json!({ "x": "x+1" })));
    fails(0, "change", changed("y*z", &[], json!({ "x": "y+x^2" })));
}

#[test]
#[ignore = "needs Singular"]
fn changes_with_no_rational_inverse() {
    let along = |poly, image| double(0, poly, json!([{ "change": { "y": image }, "centre": ["y", "z"] }]));
    passes(along("z^2+x*(y+x^2+y^3+x^3)^2", "y+x^2+y^3+x^3"));
    fails(0, "permissible", along("z^2+x*(y+x^2+y^3+x^3)^2", "y+x^2+y^3+x^3+x^60"));
    // The generator vanishes on the branch of y + y² = 0 through the origin only.
    passes(along("z^2+x*y^2", "y+y^2"));
    fails(0, "cover", along("z^2+x^2*y^2", "y+y^2"));
    // The series is still needed two blowups later.
    let deep = |last: Value| {
        let change = json!({ "y": "y+x^2+y^3" });
        let first = json!({ "change": change, "centre": POINT, "children": [{ "chart": "x", "node": 1 }] });
        let second = json!({ "centre": POINT, "children": [{ "chart": "x", "at": { "y": last }, "node": 2 }] });
        double(0, "z^2+y^2+x^6", json!([first, second, { "centre": POINT }]))
    };
    passes(deep(json!("1")));
    fails(1, "cover", deep(json!("-1")));
}

#[test]
#[ignore = "needs Singular"]
fn roots() {
    let pair = |root_of: &str| {
        let conjugates = json!({ "chart": "x", "at": { "y": { "name": "a", "root_of": root_of } }, "node": 1 });
        let root = json!({ "centre": POINT, "children": [conjugates, { "chart": "y", "node": 2 }] });
        double(5, "z^2+x*(x^2+2*y^2)", json!([root, { "centre": POINT }, { "centre": POINT }]))
    };
    passes(pair("1+2*a^2"));
    passes(pair("(1+2*a^2)^5"));
    fails(0, "cover", pair("1+3*a^2"));
    fails(0, "names", pair("1"));
    fails(1, "permissible", pair("a*(1+2*a^2)"));
    let adjoined = |root_of: &str| {
        let node =
            json!({ "adjoin": [{ "name": "b", "root_of": root_of }], "change": { "z": "z+b*y" }, "centre": ["z"] });
        certificate(2, "z^2+a*y^2", 2, json!({ "field": { "name": "a", "root_of": "a^2+a+1" } }), json!([node]))
    };
    passes(adjoined("b^2+a"));
    fails(0, "permissible", adjoined("b^2+1"));
}

#[test]
#[ignore = "needs Singular"]
fn families() {
    // After one blowup this is z² + x²(y² − 2)² + x⁴, singular along a line with two special points.
    let line = |except: &str, special: &str| {
        let children = json!([
            { "chart": "x", "at": { "y": { "name": "t", "except": except } }, "node": 1 },
            { "chart": "x", "at": { "y": { "name": "a", "root_of": special } }, "node": 2 },
            { "chart": "y", "node": 3 },
        ]);
        let twice = json!({ "centre": ["x", "z"], "children": [{ "chart": "x", "node": 4 }] });
        let nodes = json!([{ "centre": POINT, "children": children }, { "centre": ["x", "z"] }, twice, { "centre": ["y", "z"] }, { "centre": POINT }]);
        double(0, "z^2+(y^2-2*x^2)^2+x^6", nodes)
    };
    passes(line("t^2-2", "a^2-2"));
    fails(1, "cover", line("1", "a^2-2"));
    fails(0, "cover", line("t*(t^2-2)", "a^2-2"));
    fails(0, "names", line("0", "a^2-2"));
    // The divisor y = 0 passes through the member t = 0 alone, and only there may it not move.
    let moving = |except: &str| {
        let family = json!({ "chart": "x", "at": { "y": { "name": "t", "except": except } }, "node": 1 });
        let children =
            json!([family, { "chart": "y", "at": { "x": { "name": "t" } }, "node": 2 }, { "chart": "x", "node": 3 }]);
        let nodes = json!([{ "centre": POINT, "children": children }, { "change": { "y": "y+x" }, "centre": ["z"] }, { "centre": ["z"] }, { "centre": ["z"] }]);
        certificate(3, "z^2", 2, json!({ "boundary": ["y"] }), nodes)
    };
    passes(moving("t"));
    fails(1, "change", moving("1"));
}

#[test]
#[ignore = "needs Singular"]
fn embedded() {
    let blowup =
        |chart: &str, node: usize| json!({ "centre": ["x", "y"], "children": [{ "chart": chart, "node": node }] });
    let last = json!({ "centre": ["x", "y"] });
    passes(curve("y^2-x^3", json!([blowup("x", 1), blowup("y", 2), last])));
    // The strict transform is smooth after one blowup, but tangent to the divisor, and then goes through a corner.
    fails(0, "cover", curve("y^2-x^3", json!([last])));
    fails(1, "cover", curve("y^2-x^3", json!([blowup("x", 1), last])));
    fails(0, "strict-centre", curve("y^2", json!([{ "centre": ["y"] }])));
    fails(0, "permissible", curve("y^2-x^3", json!([{ "centre": ["x"] }])));
    // Along the centre x = y = 0 the order is 2, except that it is 3 at a = 0.
    for y in ["y", "y+y^2+x^2"] {
        let jump = |poly| {
            let more = json!({ "goal": "embedded", "vars": ["x", "y"], "field": { "name": "a", "root_of": "a^2-a" } });
            certificate(0, poly, 1, more, json!([{ "change": { "y": y }, "centre": ["x", "y"] }]))
        };
        passes(jump("a*x*y+x^3+y^3"));
        fails(0, "cover", jump("a*x*y+x^4+y^3"));
    }
}

#[test]
#[ignore = "needs Singular"]
fn smooth() {
    let once = |goal, poly| hypersurface(goal, &["x", "y"], poly, json!([{ "centre": ["x", "y"] }]));
    // The first transform of the cusp is smooth, though tangent to the divisor.
    passes(once("smooth", "y^2-x^3"));
    fails(0, "cover", once("embedded", "y^2-x^3"));
    fails(0, "cover", once("smooth", "y^2-x^5"));
    fails(0, "cover", once("smooth", "(y-x)^2-x^4"));
    let umbrella = |centre: &[&str]| hypersurface("smooth", &POINT, "x^2-y^2*z", json!([{ "centre": centre }]));
    passes(umbrella(&["x", "y"]));
    fails(0, "cover", umbrella(&POINT));
    fails(0, "permissible", umbrella(&["y", "z"]));
    passes(hypersurface("smooth", &POINT, "x+y^2", json!([{}])));
    fails(0, "strict-centre", hypersurface("smooth", &POINT, "x*y", json!([{ "centre": ["x"] }])));
}

#[test]
#[ignore = "needs Singular"]
fn the_script_says_where_the_centres_lie() {
    let printed = |certificate: &Certificate| run_singular(&report::singular(certificate).unwrap());
    assert!(printed(&cusp()).ends_with("over the singular locus of the hypersurface.\nVERIFIED\n"));
    let ruling = printed(&hypersurface("smooth", &POINT, "x*y-z^2", json!([{ "centre": ["x", "z"] }])));
    assert!(ruling.ends_with("\nVERIFIED\n") && !ruling.contains("singular locus"), "{ruling}");
    let mut wall = hypersurface("embedded", &POINT, "y", json!([{ "centre": ["y"] }]));
    wall.problem.boundary = vec!["y".into()];
    assert!(printed(&wall).ends_with("leaves the strict transform.\nVERIFIED\n"));
}

#[test]
#[ignore = "needs Singular"]
fn everywhere() {
    let nodes = |at| json!([{ "children": [{ "at": { "x": at }, "node": 1 }] }, { "centre": POINT }]);
    let pair = |at| certificate(0, "z^2+(x^2-2)^2+y^3", 2, json!({ "everywhere": true }), nodes(at));
    passes(pair(json!({ "name": "a", "root_of": "a^2-2" })));
    fails(0, "cover", pair(json!("0")));
    let umbrella = |x| json!([{ "children": [{ "at": { "x": x }, "node": 1 }] }, { "centre": ["y", "z"] }]);
    let umbrella = |x| certificate(0, "z^2-x*y^2", 2, json!({ "everywhere": true }), umbrella(x));
    passes(umbrella(json!({ "name": "t" })));
    fails(0, "cover", umbrella(json!({ "name": "t", "except": "t" })));
}

#[test]
#[ignore = "needs Singular"]
fn trees() {
    passes(chain(1000));
    for certificate in misshapen() {
        let last = replay(&certificate);
        assert!(last.starts_with("FAILED") && last.contains("rule tree"), "{last}");
    }
}

#[test]
#[ignore = "needs Singular"]
fn names_do_not_run() {
    HOSTILE.into_iter().for_each(|text| fails(0, "cover", hostile(text)));
}

#[test]
#[ignore = "needs Singular"]
fn an_error_never_ends_in_success() {
    let script = report::singular(&chain(3)).unwrap();
    assert!(run_singular(&script).ends_with("VERIFIED\n"));
    let places = ["  list N;\n", "proc blowUp()\n{\n", "proc move()\n{\n", "  ideal conditions, g;\n"];
    for place in places {
        assert!(script.contains(place), "{place}");
        let printed = run_singular(&script.replace(place, &format!("{place}  poly broken = 1/0;\n")));
        assert!(printed.contains("div") && !printed.contains("VERIFIED"), "{printed}");
    }
    // Singular replaces a composite characteristic by a prime, with no more than a warning.
    let mut composite = chain(1);
    composite.problem.characteristic = 9;
    assert!(!run_singular(&report::singular(&composite).unwrap()).contains("VERIFIED"));
}

#[test]
#[ignore = "needs Singular"]
fn runs() {
    let power = |poly: &str, var: &str, count: u32| {
        let mut power = double(3, poly, json!([{ "centre": ["x"], "children": [{ "chart": "x" }] }]));
        power.nodes[0].children[0].run.insert(var.into(), count);
        power
    };
    passes(power("x^7", "x", 2));
    fails(0, "leaf", power("x^7", "x", 1));
    fails(0, "run", power("x^7", "x", 3));
    fails(0, "run", power("x^7", "x", 0));
    fails(0, "run", power("x^3*y^2", "y", 1));
    fails(0, "run", power("x^7", "w", 1));
}

#[test]
#[ignore = "needs Singular"]
fn endgames() {
    let ended = |poly: &str, problem: Value, nodes: Value| {
        let mut ended = certificate(3, poly, 2, problem, nodes);
        ended.nodes.iter_mut().for_each(|node| node.endgame = node.centre.is_none());
        ended
    };
    let at_root = |poly: &str| ended(poly, json!({ "boundary": ["x"] }), json!([{}]));
    for poly in ["x^3*(1+y)", "x^3*y^5*(1+x)", "x^3*(x+y+z^2)"] {
        passes(at_root(poly));
    }
    for poly in ["x^3*(x+y^2)", "x^3*(y^2+x^3)", "x^3*y*z"] {
        fails(0, "endgame", at_root(poly));
    }
    let pair = json!({ "generators": [{ "poly": "z^2", "level": 2 }, { "poly": "x^3+y^3", "level": 3 }] });
    fails(0, "endgame", ended("z", pair, json!([{}])));
    // The member t = 1 is tangent to the divisor.
    let child = json!({ "chart": "y", "at": { "x": { "name": "t" } }, "node": 1 });
    let nodes = json!([{ "centre": ["x", "y"], "children": [child, { "chart": "x", "node": 2 }] }, {}, {}]);
    fails(1, "endgame", ended("y^2*((x-y)^2+y^3)", json!({}), nodes));
}
