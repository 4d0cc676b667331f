use super::{CONJUGATES, fails};
use blowcert::certificate::{Certificate, Invariant};

fn edited(from: &str, to: &str) -> Result<Certificate, blowcert::certificate::ReadError> {
    assert!(CONJUGATES.contains(from), "{from}");
    Certificate::from_json(&CONJUGATES.replacen(from, to, 1))
}

#[test]
fn spelling_does_not_change_the_hash() {
    let hash = Certificate::from_json(CONJUGATES).unwrap().hash();
    let edits = [
        ("z^2+x*(x^2+2*y^2)", "7xy2 + x³ + z**2"),
        (r#""z": "z+a*x*y", "y": "2*y""#, r#""y": "y/3", "z": "axy+z""#),
        (r#"{ "z": "z+a*x*y", "y": "2*y" }"#, r#"[{ "z": "z+a*x*y", "y": "2*y" }]"#),
        (r#""char": 5,"#, r#""goal": "order", "boundary": [], "everywhere": false, "char": 5,"#),
        ("([2],3/2,0)([0],inf,0)", " ([2,2], 6/4, 0) ([0], ∞, 0)"),
        ("{ \"format\"", "{ \"$schema\": \"schema.json\", \"format\""),
    ];
    for (from, to) in edits {
        assert_eq!(edited(from, to).unwrap().hash(), hash, "{to}");
    }
    for (from, to) in
        [("2*y^2", "3*y^2"), ("3/2", "5/2"), ("\"node\": 2", "\"node\": 1"), ("\"level\": 2", "\"level\": 1")]
    {
        assert_ne!(edited(from, to).unwrap().hash(), hash, "{to}");
    }
}

#[test]
fn a_typed_trace_has_some_freedom() {
    let plain = Certificate::from_json(CONJUGATES);
    assert_eq!(edited("\"centre\"", "\"center\""), plain);
    assert_eq!(edited("\"char\": 5", "\"char\": \"5\""), plain);
    for key in ["format", "char", "poly", "inv", "chart"] {
        for comment in [r#""D4""#, r#"["two", "lines"]"#] {
            assert_eq!(edited(&format!("\"{key}\""), &format!("\"comment\": {comment}, \"{key}\"")), plain, "{key}");
        }
    }
    fails(edited("\"centre\"", "\"center\": [\"x\"], \"centre\""), "duplicate key `centre`");
    fails(edited("\"char\": 5", "\"char\": \"p\""), "`char` should be a whole number");
    fails(edited("\"chart\"", "\"comment\": { \"node\": 1 }, \"chart\""), "a comment is a string");
}

#[test]
fn no_spelling_is_silently_a_product() {
    let read = |vars: &str, poly: &str| {
        let vars: Vec<&str> = vars.split(',').collect();
        let problem = serde_json::json!({ "char": 0, "vars": vars, "generators": [{ "poly": poly, "level": 1 }] });
        let text = serde_json::json!({ "format": "blowcert/1", "problem": problem, "nodes": [] }).to_string();
        Certificate::from_json(&text).map(|certificate| certificate.problem.generators[0].poly.to_string())
    };
    let corrected = [
        ("x,x_2", "x[2]^2", "x_2^2"),
        // The verifier rejects a name that is not declared.
        ("x", "x[2]^2", "x_2^2"),
        ("m,u,mu", r"\mu^2+m u", "m*u+mu^2"),
        ("chi,x", r"\chi x+1//2", "chi*x+1/2"),
        ("e,x", "2e-3x", "2*e-3*x"),
        ("x,y", "x[x+y]", "x^2+x*y"),
    ];
    for (vars, poly, meant) in corrected {
        assert_eq!(read(vars, poly).as_deref(), Ok(meant));
    }
    fails(read("m,u", r"\mu^3"), "no declared name");
    fails(read("e,x", "1e-3*x"), "power of ten");
    for (vars, poly) in [("x", "x[[2]]"), ("x", "x (2)"), ("x", "x{2}"), ("x(1)", "x(1)(2)"), ("e,p,x", "exp(x)")] {
        fails(read(vars, poly), "no name and no product");
    }
}

#[test]
fn every_encoding_reads_alike() {
    let text = CONJUGATES.replace('\n', "\r\n").replace("z^2", "z²");
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for text in [text.clone(), format!("\u{feff}{text}")] {
        for bytes in [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into_bytes()] {
            assert_eq!(Certificate::from_bytes(&bytes), Certificate::from_json(CONJUGATES));
        }
    }
    fails(Certificate::from_bytes(b"{\"format\": \"\xb2\"}"), "UTF-8");
    fails(Certificate::from_bytes(b" \n"), "empty");
}

#[test]
fn a_wrong_key_is_named() {
    for key in ["format", "nodes", "char", "level", "inv", "centre", "change", "chart", "at", "node", "root_of", "name"]
    {
        let error = fails(edited(&format!("\"{key}\""), &format!("\"{key}z\"")), &format!("unknown key `{key}z`"));
        assert!(error.place().unwrap().excerpt.contains(&format!("{key}z")));
    }
    fails(edited("\"chart\": \"y\"", "\"chart\": \"y\", \"chart\": \"x\""), "duplicate key `chart`");
    fails(edited("\"y\": \"2*y\"", "\"z\": \"2*y\""), "duplicate key `z`");
    fails(edited("\"name\": \"a\"", "\"name\": \"a\", \"except\": \"a\""), "exclude each other");
    fails(edited("blowcert/1", "blowcert/5"), "later version");
    fails(edited("z+a*x*y", "z+"), "node 1");
    fails(edited("\"name\": \"a\"", "\"name\": \"<a>\""), "no name");
    fails(Certificate::from_json(&format!("{CONJUGATES} {{}}")), "trailing");
}

#[test]
fn invariants_are_read_as_they_are_written() {
    let values = [
        "([3,2],0,0) MON(3/2,0,2)",
        "([3],0,0) GAMMA(-2,3/2,(1,4))",
        "([2],5/2,1)([1],0,0) MU(5/3)",
        "(3,1,0)(2,3/2,0)(1,5/3,0)(0,inf)",
        "(3,1,0)(2,0) GAMMA(-1,1,(2))",
    ];
    for value in values {
        assert_eq!(value.parse::<Invariant>().unwrap().to_string(), value);
    }
    for value in [
        "",
        "()",
        "([],1,0)",
        "([2],1/0,0)",
        "([2],-1,0)",
        "([2],1,0)(1,inf)",
        "([3],0,0) GAMMA(-1,1,(1,2))",
        "(1,inf) MAN(1)",
    ] {
        fails(value.parse::<Invariant>(), "should stand here");
    }
}

#[test]
fn the_shipped_schema_is_that_of_the_types() {
    assert_eq!(blowcert::certificate::schema(), include_str!("../../spec/certificate.schema.json"));
}
