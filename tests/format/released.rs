//! Files of released formats. They are never rewritten: every later version must read them as they are.

use blowcert::archive::Archive;
use blowcert::certificate::Certificate;
use blowcert::verifier::verify;
use std::path::PathBuf;

fn path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/format-1", name].iter().collect()
}

#[test]
fn files_of_format_1_keep_their_hashes_and_verdicts() {
    let listing = std::fs::read_to_string(path("hashes.txt")).unwrap();
    assert!(listing.lines().count() >= 10);
    for line in listing.lines() {
        let [hash, verdict, name] = line.split_whitespace().collect::<Vec<_>>()[..] else { panic!("{line}") };
        let certificate = Certificate::from_bytes(&std::fs::read(path(name)).unwrap()).unwrap();
        assert_eq!(certificate.hash().to_string(), hash, "{name}");
        assert_eq!(Certificate::from_json(&certificate.to_json()).as_ref(), Ok(&certificate), "{name}");
        assert_eq!(verify(&certificate, &Default::default()).verdict().to_string(), verdict, "{name}");
    }
}

#[test]
fn an_archive_of_format_1_opens_whole() {
    let archive = Archive::new(path("archive"), Default::default());
    let entries = archive.contents().unwrap().entries;
    assert_eq!(entries.len(), path("archive").read_dir().unwrap().count());
    assert!(entries.len() >= 4);
    for entry in entries {
        archive.check(entry, &Default::default()).unwrap();
    }
}
