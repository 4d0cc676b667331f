use super::{Desk, Ran, TRACE};
use std::time::Duration;

#[test]
fn the_main_job() {
    let desk = Desk::new();
    let solved = desk.run(r#"blowcert solve "z^2+x^7+x*y^4" --char 2 -o kangaroo.json"#).ends(0, &["VERIFIED"]);
    let verified = desk.run("blowcert verify kangaroo.json").ends(0, &["order below 2"]);
    assert_eq!((solved.out, solved.err), (verified.out, String::new()));
    assert_eq!(desk.files("."), ["kangaroo.json"]);
    desk.run("blowcert solve z2+x7+xy4 --char 2 -o - | blowcert verify -").ends(0, &["VERIFIED"]);
}

#[test]
fn the_hash_is_the_same_for_any_number_of_threads() {
    let desk = Desk::new();
    let hash = |flags: &str| desk.run(&format!("blowcert solve z2+x3+y5 --goal embedded {flags}")).ends(0, &[]).hash();
    let one = hash("--jobs 1");
    for flags in ["--jobs 2", "--jobs 7", "--no-verify"] {
        assert_eq!(hash(flags), one);
    }
}

#[test]
fn a_certificate_that_is_not_checked_is_not_called_verified() {
    let ran = Desk::new().run("blowcert solve z2+x3+y5 --no-verify").ends(0, &["UNCHECKED"]);
    assert!(!ran.out.contains("VERIFIED"));
}

#[test]
fn a_point_that_is_not_singular_is_a_success() {
    for problem in ["1+x2+y2", "x+y2 --level 2", "x+y2", "x+y2 --goal embedded", "x2+y3 --at -1,1 --level 2"] {
        Desk::new().run(&format!("blowcert solve {problem}")).ends(0, &["VERIFIED", "not singular"]);
    }
}

#[test]
fn generators_come_from_arguments_files_and_standard_input() {
    let desk = Desk::new();
    let hash = desk.run("blowcert solve -x^2+y^3:2 z^3+x*y:1").ends(0, &[]).hash();
    let text = "\u{feff}# two generators\r\n-x^2\r\n  + y^3 : 2\r\n\r\nz^3 +\r\nx*y:1 // the second\r\n";
    desk.write("list.txt", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    assert_eq!(desk.run("blowcert solve @list.txt").ends(0, &[]).hash(), hash);
    assert_eq!(desk.feed("blowcert solve -", "y3-x2:2, z3+xy:1;").ends(0, &[]).hash(), hash);
    desk.feed("blowcert solve -", "y^3\n-x^2").ends(2, &["line 2", "ambiguous"]);
    desk.run("blowcert solve 'x^2+0,5*y^3'").ends(2, &["`,`"]);
}

#[test]
fn bad_input_names_its_cause_and_writes_nothing() {
    let desk = Desk::new();
    let cases = [
        ("'z^2+*x'", 2, "1 | z^2+*x\n  |     ^"),
        ("z2+x3 --char 4", 2, "characteristic 4"),
        ("z2+x3/3 --char 3", 2, "divisible by the characteristic 3"),
        ("x-x", 2, "zero polynomial"),
        ("z^2+w^3 --vars x,y,z", 2, "unknown variable `w`"),
        ("@absent", 2, "cannot read absent"),
        ("x2y+x2z3 --goal embedded", 2, "the reduced equation is x*z^3+x*y"),
        ("z2+x3 --char 2 --algorithm classic", 2, "maximal contact"),
        ("'(x+y+z+1)^1000000'", 4, "--max-degree"),
    ];
    for (problem, status, cause) in cases {
        desk.run(&format!("blowcert solve {problem} -o out.json")).ends(status, &[cause]);
    }
    desk.run("blowcert solve z2+x3 -o absent/out.json").ends(2, &["cannot write absent/out.json"]);
    desk.run("blowcert solve z2+x3 -o .").ends(2, &["cannot write ."]);
    assert_eq!(desk.files("."), [""; 0]);
}

#[test]
fn a_search_that_is_cut_short_is_saved_and_can_be_completed() {
    let desk = Desk::new();
    desk.run("blowcert solve z2+x7+xy4 --char 2 --max-nodes 5 -o part.json").ends(3, &["INCOMPLETE", "--max-nodes"]);
    desk.run("blowcert verify part.json").ends(3, &[]);
    desk.run("blowcert complete part.json -o whole.json && blowcert verify whole.json").ends(0, &["VERIFIED"]);
}

#[test]
fn a_trace_is_completed_unless_it_is_wrong() {
    let desk = Desk::new();
    desk.feed("blowcert complete - -o proof.json", TRACE).ends(0, &["VERIFIED"]);
    desk.run("blowcert verify proof.json").ends(0, &[]);
    let wrong = TRACE.replacen(r#"["x", "y", "z"], "children""#, r#"["y", "z"], "children""#, 1);
    desk.feed("blowcert complete - -o wrong.json", &wrong).ends(1, &["permissible"]);
    assert_eq!(desk.files("."), ["proof.json"]);
}

#[test]
fn ctrl_c_and_sigterm_save_the_incomplete_certificate() {
    saves_at("kill -INT PID");
    // `timeout` sends it twice.
    saves_at("kill -TERM PID; kill -TERM PID");
}

fn saves_at(signals: &str) {
    let desk = Desk::new();
    // The tree has millions of nodes. A signal that comes before the handler kills the process, so each try waits longer.
    let interrupted = (0..8).map(|doubling| {
        let child =
            desk.command("exec blowcert solve z7+x11+y13 --char 2 --level 1 --jobs 1 -o part.bcert").spawn().unwrap();
        std::thread::sleep(Duration::from_millis(50 << doubling));
        desk.run(&signals.replace("PID", &child.id().to_string())).ends(0, &[]);
        Ran::from(child.wait_with_output().unwrap())
    });
    let ran = interrupted.into_iter().find(|ran| ran.status.is_some()).unwrap();
    assert!(matches!(ran.status, Some(3 | 4)), "{ran:?}");
    assert!(ran.out.contains("interrupted") && !ran.out.contains("--timeout"), "{ran:?}");
    desk.run("blowcert verify part.bcert").ends(3, &["interrupted"]);
}
