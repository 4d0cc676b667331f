//! The certificates in `certs/`, which need no solver.

use blowcert::certificate::Certificate;
use blowcert::verifier::{self, Verdict};

#[test]
fn every_shipped_certificate_has_its_verdict() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("certs");
    let mut verified = 0;
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_some_and(|extension| extension == "json") {
            let certificate = Certificate::from_bytes(&std::fs::read(&path).unwrap()).unwrap();
            let outcome = verifier::verify(&certificate, &Default::default());
            let expected = if ["kangaroo-trace.json", "narasimhan.json"].iter().any(|name| path.ends_with(name)) {
                Verdict::Incomplete
            } else {
                Verdict::Verified
            };
            assert_eq!(outcome.verdict(), expected, "{}: {outcome:?}", path.display());
            verified += usize::from(expected == Verdict::Verified);
        }
    }
    assert!(verified >= 12);
}
