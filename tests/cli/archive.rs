use super::{Desk, TRACE, chain};

fn stocked() -> (Desk, String) {
    let desk = Desk::new();
    desk.write("a.json", chain(2));
    desk.write("trace.json", TRACE);
    let hash = desk.run("blowcert archive add a.json --dir shelf").ends(0, &["VERIFIED"]).hash();
    (desk, hash)
}

#[test]
fn what_is_added_comes_back_under_its_hash() {
    let (desk, hash) = stocked();
    assert_eq!(desk.run("blowcert hash a.json").hash(), hash);
    desk.run("blowcert archive add a.json --dir shelf").ends(0, &[&hash]);
    assert_eq!(desk.files("shelf"), [format!("{hash}.verified.bcert")]);
    let get = format!(
        "blowcert archive get {} -o back.json --dir shelf && blowcert hash back.json",
        hash[..6].to_uppercase()
    );
    desk.run(&get).ends(0, &[&hash]);
    desk.run("blowcert archive get xyz --dir shelf").ends(2, &["no hash"]);
    desk.run("blowcert archive list --dir absent").ends(2, &["absent"]);
}

#[test]
fn only_what_is_proved_gets_in() {
    let (desk, _) = stocked();
    desk.write("wrong.json", chain(2).replace("z^4", "z^3"));
    desk.write("b.json", chain(3));
    desk.run("blowcert archive add wrong.json b.json --allow-incomplete --dir shelf")
        .ends(1, &["wrong.json", "REJECTED"]);
    desk.run("blowcert archive add trace.json --dir shelf").ends(3, &["--allow-incomplete"]);
    desk.run("blowcert archive add trace.json --allow-incomplete --max-work 1 --dir shelf").ends(4, &["UNDECIDED"]);
    assert_eq!(desk.files("shelf").len(), 2);
    desk.run("blowcert archive add trace.json --allow-incomplete --dir shelf").ends(0, &["INCOMPLETE"]);
    desk.run("blowcert archive add a.json --geometry --dir shelf").ends(0, &["VERIFIED-GEOMETRY"]);
    desk.run("blowcert archive check --dir shelf").ends(0, &["4 of 4"]);
    desk.run("blowcert archive get '' --dir shelf").ends(2, &["fits 3 hashes"]);
}

#[test]
fn proofs_are_found_by_problem_and_characteristic() {
    let (desk, hash) = stocked();
    let trace = desk.run("blowcert archive add trace.json --incomplete --dir shelf").hash();
    let found = |query: &str| -> Vec<String> {
        let ran = desk.run(&format!("blowcert archive list {query} --dir shelf")).ends(0, &[]);
        ran.out.lines().map(|line| line[..64].to_owned()).collect()
    };
    assert_eq!(found("").len(), 2);
    assert_eq!((found("--char 0"), found("z4+y2+x2:2")), (vec![hash.clone()], vec![hash]));
    assert_eq!((found("--char 2"), found("--problem 'x² = y⁷ + yz⁴'")), (vec![trace.clone()], vec![trace]));
    assert!(found("z4+y2+x2 --char 2").is_empty() && found("z4+y2+x2:1").is_empty());
    desk.run("blowcert archive list 'x^2+' --dir shelf").ends(2, &["missing"]);
    let line = desk.run("blowcert archive list --json --char 2 --dir shelf").out;
    let listed: serde_json::Value = serde_json::from_str(&line).unwrap();
    assert_eq!((listed["verdict"].as_str(), listed["problem"]["char"].as_u64()), (Some("INCOMPLETE"), Some(2)));
}

#[test]
fn check_names_what_is_damaged() {
    let (desk, hash) = stocked();
    let trace = desk.run("blowcert archive add trace.json --incomplete --dir shelf").hash();
    desk.run(&format!("cd shelf && mv {trace}.incomplete.bcert {trace}.verified.bcert && touch README.md lost.bcert"));
    desk.run(&format!("printf x >> shelf/{hash}.verified.bcert"));
    let parts = [
        &format!("{hash}.verified.bcert is damaged")[..],
        "recorded as VERIFIED, but is INCOMPLETE",
        "lost.bcert",
        "0 of 3",
    ];
    desk.run("blowcert archive check --dir shelf").ends(1, &parts);
    desk.run(&format!("blowcert archive get {hash} -o back.json --dir shelf")).ends(1, &["damaged"]);
    assert!(!desk.path("back.json").exists());
    desk.run("blowcert archive add a.json --dir shelf && blowcert archive check --dir shelf").ends(1, &["1 of 3"]);
}
