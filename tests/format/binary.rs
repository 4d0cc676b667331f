use super::{CONJUGATES, fails};
use blowcert::certificate::{Certificate, Digest};

const SMALL: &str = r#"{ "format": "blowcert/1",
  "problem": { "char": 0, "vars": ["x", "y"], "generators": [{ "poly": "y^300-x/2", "level": 1 }] },
  "nodes": [{ "centre": ["x"], "children": [{ "chart": "x", "at": { "y": { "name": "t" } }, "node": 1 }] }] }"#;

/// `SMALL`, encoded by hand from `spec/format.md`.
fn small_bytes() -> Vec<u8> {
    let parts: [&[u8]; 10] = [
        b"BLOWCERT\0\x01",
        b"\0\0\x02\x01x\x01y\0\0\0",          // char, field, vars, goal, algorithm, boundary
        b"\x01\x02",                          // one generator, of two terms
        b"\x01\x01x\x01\x01\x01\x01\x01\x02", // -1/2 x
        b"\x01\x01y\xfb\x2c\x01\0\x01\x01\x01\x01", // y^300
        b"\x01\0\0",                          // level, at, everywhere
        b"\x01\0\0\0\x01\x01\x01x\0",         // one node: inv, adjoin, changes, centre, open
        b"\x01\x01\x01x\x01\x01y\x02\x01t",   // one child: chart, and y is the family t
        b"\x01\0\0\x01\x01\x01\x01",          // except 1
        b"\x01\x01",                          // node 1
    ];
    parts.concat()
}

#[test]
fn the_bytes_are_those_of_the_spec() {
    let certificate = Certificate::from_json(SMALL).unwrap();
    assert_eq!(certificate.to_binary(), small_bytes());
    assert_eq!(certificate.hash(), Digest::of(&small_bytes()));
    assert_eq!(Certificate::from_bytes(&small_bytes()), Ok(certificate));
}

#[test]
fn a_digest_is_sha_256() {
    let abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";
    assert_eq!(Digest::of(b"abc").to_string(), abc);
    assert_eq!(abc.parse(), Ok(Digest::of(b"abc")));
    fails(abc[1..].parse::<Digest>(), "64");
}

#[test]
fn only_the_normal_form_is_read() {
    let edits: [(&[u8], &[u8], &str); 8] = [
        (b"\x01x\x01\x01\x01\x01\x01\x02", b"\x01x\xfb\x01\0\x01\x01\x01\x01\x02", "normal form"), // a long integer
        (b"\x01\x01\x01\x01\x02", b"\x01\x01\x02\x01\x04", "normal form"),                         // 2/4
        (b"\x01\x01\x01\x01\x02", b"\x01\x02\x01\0\x01\x02", "normal form"),                       // a leading zero
        (b"\x01\x01\x01\x01\x02", b"\x01\x01\x01\x01\0", "denominator"),
        (b"\x01\x01x\x01\x01\x01\x01", b"\x01\x01z\x01\x01\x01\x01", "normal form"), // terms out of order
        (b"\x01\x01x\x01\x01\x01\x01", b"\x01\x02xy\x01\x01\x01\x01", "unknown name `xy`"),
        (b"y\x02\x01t", b"y\x03\x01t", "tag"),
        (b"T\0\x01", b"T\0\x05", "later version"),
    ];
    let bytes = small_bytes();
    for (from, to, cause) in edits {
        let at = bytes.windows(from.len()).position(|window| window == from).unwrap();
        fails(Certificate::from_bytes(&[&bytes[..at], to, &bytes[at + from.len()..]].concat()), cause);
    }
    fails(Certificate::from_bytes(&[&bytes[..], b"\0"].concat()), "normal form");
}

#[test]
fn damaged_bytes_are_refused_or_are_another_certificate() {
    let certificate = Certificate::from_json(CONJUGATES).unwrap();
    let bytes = certificate.to_binary();
    for position in 0..bytes.len() {
        assert!(Certificate::from_bytes(&bytes[..position]).is_err());
        for bit in 0..8 {
            let mut damaged = bytes.clone();
            damaged[position] ^= 1 << bit;
            if let Ok(other) = Certificate::from_bytes(&damaged) {
                assert_ne!(other, certificate);
                assert_eq!(Certificate::from_json(&other.to_json()).unwrap().to_binary(), damaged);
            }
        }
    }
}

#[test]
fn a_characteristic_that_is_no_prime_has_a_normal_form_too() {
    for characteristic in [1, 4, 6] {
        let text = format!(
            r#"{{"format":"blowcert/1","problem":{{"char":{characteristic},"vars":["x"],"generators":[{{"poly":"x^2-7*x","level":2}}]}},
                "nodes":[{{"children":[{{"at":{{"x":{{"name":"t"}}}}}}]}}]}}"#
        );
        let certificate = Certificate::from_json(&text).unwrap();
        assert_eq!(Certificate::from_bytes(&certificate.to_binary()), Ok(certificate));
    }
}
