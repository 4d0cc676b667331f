//! Files of released formats. They are never rewritten: every later version must read them as they are.

use blowcert::archive::Archive;
use blowcert::certificate::Certificate;
use blowcert::verifier::verify;
use std::path::PathBuf;

fn path(version: u32, name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), &format!("tests/format-{version}"), name].iter().collect()
}

#[test]
fn files_keep_their_hashes_and_verdicts() {
    assert_eq!([1, 2, 3, 4].map(check_files), [24, 4, 4, 8]);
}

/// Returns how many there are.
fn check_files(version: u32) -> usize {
    let listing = std::fs::read_to_string(path(version, "hashes.txt")).unwrap();
    for line in listing.lines() {
        let [hash, verdict, name] = line.split_whitespace().collect::<Vec<_>>()[..] else { panic!("{line}") };
        let certificate = Certificate::from_bytes(&std::fs::read(path(version, name)).unwrap()).unwrap();
        assert_eq!(certificate.hash().to_string(), hash, "{name}");
        assert_eq!(Certificate::from_json(&certificate.to_json()).as_ref(), Ok(&certificate), "{name}");
        assert_eq!(verify(&certificate, &Default::default()).verdict().to_string(), verdict, "{name}");
        assert_eq!(certificate.format_version(), version, "{name}");
    }
    listing.lines().count()
}

#[test]
fn only_a_run_makes_format_2() {
    let text = |version, name| std::fs::read_to_string(path(version, name)).unwrap();
    let plain = text(1, "kangaroo.json");
    assert_eq!(Certificate::from_json(&plain.replace("blowcert/1", "blowcert/2")), Certificate::from_json(&plain));
    let error = Certificate::from_json(&text(2, "monomial-runs.json").replace("blowcert/2", "blowcert/1")).unwrap_err();
    assert!(error.to_string().contains("`run` needs the format `blowcert/2`"), "{error}");
    let mut empty = Certificate::new(Certificate::from_json(&plain).unwrap().problem, Vec::new()).to_binary();
    empty["BLOWCERT\0".len()] = 2;
    assert!(Certificate::from_bytes(&empty).unwrap_err().to_string().contains("normal form"));
}

#[test]
fn only_an_endgame_makes_format_3() {
    let text = |version, name| std::fs::read_to_string(path(version, name)).unwrap();
    let runs = text(2, "monomial-runs.json");
    let spelled = runs.replace("blowcert/2", "blowcert/3").replace("\"centre\"", "\"endgame\":false,\"centre\"");
    assert_eq!(Certificate::from_json(&spelled), Certificate::from_json(&runs));
    for earlier in ["blowcert/1", "blowcert/2"] {
        let error = Certificate::from_json(&text(3, "endgames.json").replace("blowcert/3", earlier)).unwrap_err();
        assert!(error.to_string().contains("`endgame` needs the format `blowcert/3`"), "{error}");
    }
    let mut empty = Certificate::new(Certificate::from_json(&runs).unwrap().problem, Vec::new()).to_binary();
    empty["BLOWCERT\0".len()] = 3;
    assert!(Certificate::from_bytes(&empty).unwrap_err().to_string().contains("normal form"));
}

#[test]
fn only_a_new_goal_or_algorithm_makes_format_4() {
    let text = |version, name| std::fs::read_to_string(path(version, name)).unwrap();
    let plain = text(1, "kangaroo.json");
    assert_eq!(Certificate::from_json(&plain.replace("blowcert/1", "blowcert/4")), Certificate::from_json(&plain));
    for name in ["e8-smooth.json", "cusp-short.json", "cusp-external.json"] {
        let error = Certificate::from_json(&text(4, name).replace("blowcert/4", "blowcert/3")).unwrap_err();
        assert!(error.to_string().contains("need the format `blowcert/4`"), "{error}");
    }
    let mut empty = Certificate::new(Certificate::from_json(&plain).unwrap().problem, Vec::new()).to_binary();
    empty["BLOWCERT\0".len()] = 4;
    assert!(Certificate::from_bytes(&empty).unwrap_err().to_string().contains("normal form"));
}

#[test]
fn an_archive_of_format_1_opens_whole() {
    let archive = Archive::new(path(1, "archive"), Default::default());
    let entries = archive.contents().unwrap().entries;
    assert_eq!(entries.len(), path(1, "archive").read_dir().unwrap().count());
    assert!(entries.len() >= 4);
    for entry in entries {
        archive.check(entry, &Default::default()).unwrap();
    }
}
