use super::{CONJUGATES, fails};
use blowcert::certificate::{Certificate, Problem, ProblemSpec, ReadLimits};

#[test]
fn a_polynomial_past_a_limit_is_refused_with_the_flag() {
    let nested = format!("{}x{}", "(".repeat(100_000), ")".repeat(100_000));
    let cases = [
        ("(x+y+z+1)^1000000", "--max-degree"),
        ("x^99999999999999999999999", "--max-degree"),
        ("(x^1000)^1000", "--max-degree"),
        ("x^60000*y^60000", "--max-degree"),
        ("(x+y+z+1)^1000", "--max-expansion"),
        ("(9^99999)^99999*x", "--max-expansion"),
        (&nested, "--max-nesting"),
    ];
    let mut spec = ProblemSpec::default();
    spec.limits.expansion = 200_000;
    for (text, flag) in cases {
        assert!(fails(Problem::parse(&[text], &spec), flag).is_limit());
    }
    spec.limits.nesting = 100_000;
    assert_eq!(Problem::parse(&[nested], &spec).unwrap().generators[0].poly.to_string(), "x");
}

#[test]
fn each_limit_holds_in_both_forms_and_is_sharp() {
    let certificate = Certificate::from_json(CONJUGATES).unwrap();
    for bytes in [CONJUGATES.as_bytes(), &certificate.to_binary()] {
        type Set = fn(&mut ReadLimits, usize);
        let limits: [(Set, usize, &str); 4] = [
            (|limits, n| limits.file_size = n, bytes.len(), "--max-file-size"),
            (|limits, n| limits.nodes = n, 3, "--max-nodes"),
            (|limits, n| limits.degree = n.try_into().unwrap(), 3, "--max-degree"),
            (|limits, n| limits.terms = n, 3, "--max-terms"),
        ];
        for (set, needed, flag) in limits {
            let mut limits = ReadLimits::default();
            set(&mut limits, needed);
            assert_eq!(Certificate::read(bytes, &limits).as_ref(), Ok(&certificate));
            set(&mut limits, needed - 1);
            assert!(fails(Certificate::read(bytes, &limits), flag).is_limit());
        }
    }
}

#[test]
fn a_short_file_cannot_claim_a_huge_list() {
    let huge = b"\xfd\xff\xff\xff\xff\xff\xff\xff\x0f";
    fails(Certificate::from_bytes(&[b"BLOWCERT\0\x01\0\0", &huge[..]].concat()), "claims a list");
    fails(Certificate::from_bytes(&[b"BLOWCERT\0\x01\0\0\x01", &huge[..]].concat()), "ends too early");
}

#[test]
fn json_is_counted_before_it_is_built() {
    let mut limits = ReadLimits::default();
    limits.nodes = 10;
    let children = CONJUGATES.replace("{ \"chart\": \"y\"", &("{},".repeat(600_000) + "{ \"chart\": \"y\""));
    assert!(fails(Certificate::read(children.as_bytes(), &limits), "entries").is_limit());
    fails(Certificate::from_json(&"[".repeat(100_000)), "invalid type");
}
