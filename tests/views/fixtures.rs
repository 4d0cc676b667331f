//! Certificates for the views, shared with `tests/external`.

use blowcert::certificate::{Certificate, Child, Coordinate, Expr, Node, Root};
use blowcert::verifier::{Options, Outcome, verify};
use serde_json::{Value, json};

/// Text that would run, or break out of its place, in each format.
pub const HOSTILE: [&str; 6] = [
    "</script><img src=x onerror=\"document.title='run'\"><!--",
    "\"]; injected [label=\"&lt;\\",
    "}$\\input{secret}^^5c%#&~_",
    "x\n}print(\"VERIFIED\");quit;//",
    "\u{1b}[2J\u{9b}1m\r\u{7}\u{7f}\nVERIFIED",
    "\u{202e}\u{2028}\u{200b}",
];

/// A certificate for one generator in x, y and z. `more` adds keys to the problem or replaces them.
pub fn certificate(characteristic: u32, poly: &str, level: u32, more: Value, nodes: Value) -> Certificate {
    let generators = [json!({ "poly": poly, "level": level })];
    let mut problem =
        json!({ "char": characteristic, "vars": ["x", "y", "z"], "goal": "order", "generators": generators });
    problem.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    Certificate::from_json(&json!({ "format": "blowcert/4", "problem": problem, "nodes": nodes }).to_string()).unwrap()
}

pub fn explained(certificate: &Certificate) -> Outcome {
    let mut options = Options::default();
    options.explain = true;
    verify(certificate, &options)
}

pub fn geometry(certificate: &Certificate) -> Outcome {
    let mut options = Options::default();
    (options.explain, options.geometry_only) = (true, true);
    verify(certificate, &options)
}

/// A certificate of the geometry alone, for a hypersurface in these variables.
pub fn hypersurface(goal: &str, vars: &[&str], poly: &str, nodes: Value) -> Certificate {
    certificate(0, poly, 1, json!({ "goal": goal, "algorithm": "external", "vars": vars }), nodes)
}

/// The embedded resolution of the cusp.
pub fn cusp() -> Certificate {
    let blowup =
        |chart: &str, node: usize| json!({ "centre": ["x", "y"], "children": [{ "chart": chart, "node": node }] });
    hypersurface("embedded", &["x", "y"], "y^2-x^3", json!([blowup("x", 1), blowup("y", 2), { "centre": ["x", "y"] }]))
}

/// Traces whose charts need inverses of changes, roots that differ, families and runs.
pub fn winding() -> Vec<Certificate> {
    let point = ["x", "y", "z"];
    let twice = |poly: &str, change: Value, more: Value, at: Value, below: Value| {
        let root = json!({ "change": change, "centre": point, "children": [{ "chart": "x", "at": at, "node": 1 }] });
        let next =
            json!({ "change": below, "centre": point, "children": [{ "chart": "z", "at": { "y": "2" }, "node": 2 }] });
        certificate(0, poly, 1, more, json!([root, next, {}]))
    };
    let (f, none) = ("x^4*y+y^5+z^6+x*y*z^3", json!({}));
    let (family, roots) =
        (json!({ "y": { "name": "t", "except": "t" } }), json!({ "y": { "name": "a", "root_of": "a^3-2*a" } }));
    let field = json!({ "field": { "name": "b", "root_of": "b^2+1" }, "at": ["b", "0", "0"], "boundary": ["y"] });
    let mut run = twice(f, json!([]), none.clone(), none.clone(), json!([]));
    run.nodes[0].children[0].run.insert("x".into(), 2);
    vec![
        twice(
            f,
            json!({ "x": "y+z", "y": "x-z", "z": "2*z+y+x^2" }),
            none.clone(),
            json!({ "z": "1" }),
            json!({ "y": "z", "z": "y" }),
        ),
        twice(f, json!({ "z": "z+x*z+y^2" }), none.clone(), none.clone(), json!({ "x": "x+x*y", "y": "y+y*z" })),
        twice(f, json!([]), none.clone(), family, json!({ "y": "t*y+z^2", "z": "z+t*x" })),
        twice(f, json!([]), json!({ "boundary": ["y"] }), roots, json!({ "z": "z+a*z+x^2" })),
        twice("(x-b)^4*y+y^5+z^6", json!({ "y": "b*y+x*y" }), field, none.clone(), json!([])),
        twice(f, json!([]), none.clone(), none, json!([{ "z": "z+z^2+y" }, { "y": "y+x" }])),
        run,
    ]
}

/// Hauser's path to the kangaroo point, node 3, and the monomial case next to it, node 4.
pub fn kangaroo() -> Certificate {
    let point = ["x", "y", "z"];
    let nodes = json!([
        { "centre": point, "children": [{ "chart": "x", "node": 1 }] },
        { "centre": point, "children": [{ "chart": "y", "node": 2 }] },
        { "centre": point, "children": [{ "chart": "x", "at": { "y": "1" }, "node": 3 }, { "chart": "x", "node": 4 }] },
        { "open": "left to the reader" },
        { "centre": ["x", "z"] },
    ]);
    certificate(2, "z^2+x^7+x*y^4", 2, json!({}), nodes)
}

/// The resolution of x² + y² + z^(2·length).
pub fn chain(length: usize) -> Certificate {
    let node = |k: usize| {
        let children = if k + 1 < length { json!([{ "chart": "z", "node": k + 1 }]) } else { json!([]) };
        json!({ "centre": ["x", "y", "z"], "children": children })
    };
    certificate(0, &format!("x^2+y^2+z^{}", 2 * length), 2, json!({}), (0..length).map(node).collect())
}

/// A binary tree of point blowups on the double plane. Each step is permissible, and none covers its fibre.
pub fn bush(size: usize) -> Certificate {
    let node = |k: usize| {
        let children = [("x", 2 * k + 1), ("y", 2 * k + 2)].into_iter().filter(|(_, node)| *node < size);
        let children: Vec<_> = children.map(|(chart, node)| json!({ "chart": chart, "node": node })).collect();
        json!({ "centre": ["x", "y", "z"], "children": children })
    };
    certificate(0, "z^2", 2, json!({}), (0..size).map(node).collect())
}

/// A trace in which `text` is a variable, a parameter, a root and the reason of an open node. No parser would accept those names.
pub fn hostile(text: &str) -> Certificate {
    let mut certificate = certificate(0, "z^2", 2, json!({}), json!([{}]));
    let (var, parameter, root) = (text.to_owned(), format!("t{text}"), format!("a{text}"));
    certificate.problem.vars[0] = var.clone();
    certificate.problem.boundary = vec![var.clone()];
    let mut child = Child::default();
    (child.chart, child.node) = (Some(var), Some(1));
    child.at.insert("y".into(), Coordinate::Family { except: Expr::symbol(&parameter), name: parameter });
    let mut nodes = [Node::default(), Node::default()];
    nodes[0].adjoin = vec![Root { root_of: Expr::symbol(&root), name: root }];
    (nodes[0].centre, nodes[0].children) = (Some(certificate.problem.vars.clone()), vec![child]);
    nodes[1].open = Some(text.into());
    certificate.nodes = nodes.into();
    certificate
}

/// Certificates whose nodes form no tree.
pub fn misshapen() -> Vec<Certificate> {
    let spoils: [fn(&mut Vec<Node>); 6] = [
        |nodes| nodes.clear(),
        |nodes| nodes[1].children[0].node = Some(0),
        |nodes| nodes[1].children[0].node = Some(1),
        |nodes| nodes[1].children[0].node = Some(usize::MAX),
        |nodes| nodes.push(Node::default()),
        |nodes| nodes[0].children = [&nodes[0].children[..], &nodes[1].children[..]].concat(),
    ];
    let spoiled = spoils.map(|spoil| {
        let mut certificate = chain(3);
        spoil(&mut certificate.nodes);
        certificate
    });
    spoiled.into()
}
