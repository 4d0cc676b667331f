//! Pastes in arguments, files and cells, and what `solve` says besides its verdict.

use super::{Desk, TRACE};

#[test]
fn a_paste_is_the_same_problem_in_an_argument_a_file_and_a_cell() {
    let desk = Desk::new();
    let paste = "ring r=2,(x,y,z),dp; poly f=z2+x3;";
    let hash = desk.run("blowcert solve z^2+x^3 --char 2 --vars x,y,z").ends(0, &[]).hash();
    desk.write("script.sing", paste.replace("; ", ";\r\n"));
    for line in [format!("blowcert solve '{paste}'"), "blowcert solve @script.sing".into()] {
        assert_eq!(desk.run(&line).ends(0, &[&hash]).err, "");
    }
    desk.feed("blowcert batch -", &format!("char\tgenerators\n\t{paste}\n")).ends(0, &[&hash[..12]]);
    desk.run(&format!("blowcert archive list '{paste}'")).ends(0, &[&hash]);
    desk.feed("blowcert batch -", &format!("char\tgenerators\n0\t{paste}\n\tz^2+x^3\n"))
        .ends(2, &["characteristic 2", "`char` is empty"]);
}

#[test]
fn a_polynomial_that_the_shell_has_split_is_joined_or_warned_of() {
    let desk = Desk::new();
    let hash = desk.run("blowcert solve z^2+x^3-y^5").hash();
    assert!(desk.run("blowcert solve z^2 +x^3 -y^5 --json").ends(0, &[]).err.contains("--join"));
    for split in ["z^2 +x^3 -y^5 --join", "z^2 + x^3 - y^5 --join", "z^2 + x^3 -y^5", "f = z^2 +x^3 -y^5"] {
        assert_eq!(desk.run(&format!("blowcert solve {split}")).ends(0, &[&hash]).err, "");
    }
    desk.run("blowcert solve z^2 - x^3").ends(2, &["standard input", "--join"]);
}

#[test]
fn solve_says_what_is_left_to_do() {
    let desk = Desk::new();
    desk.run("blowcert solve y^8-x^11")
        .ends(0, &["multiplicity has fallen below 8", "curve may still be singular", "blowcert resolve"]);
    desk.run("blowcert solve x^2 y^3").ends(0, &["may still be singular", "--level 1"]);
    for smooth in ["y^2-x^3", "y^8-x^11 --goal embedded", "x^2 y^3 --level 1"] {
        assert!(!desk.run(&format!("blowcert solve {smooth}")).ends(0, &[]).out.contains("Note:"));
    }
    desk.run("blowcert solve x^2+y^2100 --no-verify").ends(0, &["took 1050 nodes", "--algorithm short"]);
    let stopped = desk.run("blowcert solve x^2+y^2100 --max-nodes 1010 --json").ends(3, &[]);
    assert!(stopped.err.contains("--algorithm short") && stopped.out.lines().count() == 1);
    assert!(!desk.run("blowcert solve x^2+y^21 --max-nodes 3").ends(3, &[]).out.contains("Note:"));
}

#[test]
fn no_command_loses_its_input() {
    let desk = Desk::new();
    let remarked = TRACE.replacen("\"problem\"", "\"comment\": \"Hauser's example\", \"problem\"", 1);
    desk.write("f.txt", "y^2-x^3");
    desk.write("t.json", &remarked);
    desk.run("ln -s f.txt soft && ln f.txt hard").ends(0, &[]);
    for line in [
        "solve @f.txt -o ./f.txt",
        "solve @soft -o f.txt",
        "resolve @f.txt -o hard",
        "solve - -o f.txt < f.txt",
        "complete t.json -o t.json",
        "convert t.json -o ./t.json",
    ] {
        desk.run(&format!("blowcert {line}")).ends(2, &["it is the input"]);
    }
    assert_eq!((desk.read("f.txt"), desk.read("t.json")), ("y^2-x^3".into(), remarked));

    desk.run("blowcert solve x^2+y^41 --max-nodes 10 -o part.json").ends(3, &[]);
    let part = desk.read("part.json");
    desk.run("blowcert complete part.json -o part.json --max-work 1");
    assert_eq!(desk.read("part.json"), part);
    desk.run("blowcert complete part.json -o part.json --max-nodes 15").ends(3, &[]);
    assert!(desk.read("part.json").len() > part.len());
    desk.run("blowcert complete part.json -o part.json && blowcert verify part.json").ends(0, &[]);
}

#[test]
fn no_view_replaces_its_certificate() {
    let desk = Desk::new();
    desk.run("blowcert resolve z^2+x^3+y^5 -o k.json && ln -s k.json soft").ends(0, &[]);
    let certificate = desk.read("k.json");
    let exports =
        ["singular", "latex", "dot", "graph-svg", "graph-tikz", "graph-dot"].map(|to| format!("export --to {to}"));
    for view in exports.iter().map(String::as_str).chain(["report"]) {
        for files in ["k.json -o k.json", "soft -o ./k.json", "- -o soft < k.json"] {
            desk.run(&format!("blowcert {view} {files}")).ends(2, &["it is the input"]);
        }
    }
    assert_eq!(desk.read("k.json"), certificate);
}

#[test]
fn the_time_limit_holds_while_the_input_is_multiplied_out() {
    // Without the limit this would take hours.
    let line = "blowcert solve '(x+y+z+1)^3000-1' --char 32003 --max-expansion 1000000000000 --max-terms 10000000000 --timeout 0";
    Desk::new().run(line).ends(4, &["UNDECIDED", "(--timeout)"]);
}

#[test]
fn a_shell_may_be_spelt_as_its_makers_do() {
    Desk::new().run("blowcert completions PowerShell").ends(0, &["Register-ArgumentCompleter"]);
}
