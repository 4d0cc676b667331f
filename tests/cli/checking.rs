use super::{Desk, TRACE, chain};

#[test]
fn each_verdict_has_its_status() {
    let desk = Desk::new();
    let verified = desk.feed("blowcert verify -", &chain(3)).ends(0, &["After at most 3 blowups"]);
    assert!(verified.out.starts_with("VERIFIED\n") && verified.err.is_empty());
    let wrong = chain(3).replacen("{\"centre\"", "{\"inv\": \"([1],5,0)([0],inf,0)\", \"centre\"", 1);
    desk.feed("blowcert verify -", &wrong).ends(1, &["REJECTED", "node 0", "([1],5,0)", "([1],3,0)"]);
    desk.feed("blowcert verify --geometry -", &wrong).ends(0, &["Only the geometry"]);
    desk.feed("blowcert verify -", "{").ends(2, &["standard input"]);
    desk.run("blowcert verify absent.json").ends(2, &["absent.json"]);
    desk.feed("blowcert verify -", TRACE).ends(3, &["INCOMPLETE", "the kangaroo point", "\"chart\""]);
    desk.feed("blowcert verify --max-work 1 -", TRACE).ends(4, &["UNDECIDED", "--max-work"]);
    desk.feed("blowcert verify --timeout 0 -", &chain(3)).ends(4, &["UNDECIDED", "--timeout"]);
    desk.feed("blowcert verify --json --max-nodes 2 -", &chain(3))
        .ends(4, &["\"verdict\":\"UNDECIDED\"", "--max-nodes"]);
}

#[test]
fn a_chain_of_ten_thousand_nodes_verifies() {
    Desk::new().feed("blowcert verify -", &chain(10_000)).ends(0, &["10000 blowups"]);
}

#[test]
fn both_forms_have_one_hash() {
    let desk = Desk::new();
    desk.write("typed.json", TRACE);
    desk.run("blowcert convert typed.json -o a.bcert && blowcert convert a.bcert -o b.json").ends(0, &[]);
    let hash = desk.run("blowcert hash typed.json").ends(0, &[]).hash();
    let bytes = std::fs::read(desk.path("a.bcert")).unwrap();
    assert_eq!(blowcert::certificate::Digest::of(&bytes).to_string(), hash);
    assert!(desk.read("b.json").starts_with('{'));
    for line in ["blowcert hash a.bcert", "blowcert hash - < b.json", "blowcert convert a.bcert -o - | blowcert hash -"]
    {
        assert_eq!(desk.run(line).ends(0, &[]).out, format!("{hash}\n"));
    }
}

#[test]
fn a_misspelt_key_is_underlined() {
    let typed = TRACE.replacen("centre", "centr", 1);
    Desk::new().feed("blowcert verify -", &typed).ends(2, &["unknown key `centr`", "`centre`", "10 |", "^"]);
}

#[test]
fn text_from_a_file_cannot_reach_the_terminal() {
    let ran = Desk::new().feed("blowcert verify -", "{\"\\u001b[2J\": \"\u{9b}1m\"}").ends(2, &["unknown key"]);
    assert!(!ran.err.contains(['\u{1b}', '\u{9b}']), "{ran:?}");
}

#[test]
fn a_file_past_the_limit_is_not_read_to_its_end() {
    Desk::new().run("yes | blowcert verify --max-file-size 1K -").ends(4, &["1024 (--max-file-size)"]);
}

#[test]
fn views_are_written_for_any_verdict() {
    let desk = Desk::new();
    desk.write("trace.json", TRACE);
    desk.run("blowcert show trace.json").ends(0, &["INCOMPLETE", "kangaroo"]);
    desk.run("blowcert show trace.json --node 3").ends(0, &["LGS"]);
    desk.run("blowcert show trace.json --node 4").ends(2, &["no node 4"]);
    desk.run("blowcert report trace.json -o page.html && cat page.html").ends(0, &["INCOMPLETE", "</html>"]);
    for (format, part) in [("singular", "LIB"), ("latex", "\\begin{"), ("dot", "digraph")] {
        desk.run(&format!("blowcert export trace.json --to {format}")).ends(0, &[part]);
    }
}

#[test]
fn help_has_examples_and_shells_get_completions() {
    let desk = Desk::new();
    desk.run("blowcert --help").ends(0, &["Examples:", "Exit status"]);
    desk.run("blowcert completions bash").ends(0, &["verify", "--geometry"]);
    desk.run("blowcert").ends(2, &["Usage"]);
}

#[test]
fn output_goes_through_links_and_into_pipes() {
    let desk = Desk::new();
    desk.write("trace.json", TRACE);
    desk.run("echo old > real.json && ln -s real.json link.json && blowcert convert trace.json -o link.json")
        .ends(0, &[]);
    assert!(desk.path("link.json").is_symlink() && desk.read("real.json").contains("blowcert/1"));
    desk.run("mkfifo pipe.json && (blowcert convert trace.json -o pipe.json & cat pipe.json; wait)")
        .ends(0, &["blowcert/1"]);
}
