use super::{Desk, Ran};

const TABLE: &str = "name\tchar\tgenerators\tlevel\tgoal\tsource
cusp\t0\ty^2+x^3\t\tembedded\tfolklore
typo\t0\ty^2+\t\t\t
composite\t6\ty^2+x^3
pair\t5\tz^2+x^3; y^4\t2\torder\t\"a stray quote
kangaroo\u{1b}[2J\t2\tz^2+x^7+x*y^4\t2
";

#[test]
fn a_bad_row_stops_no_other_and_a_second_run_skips_what_is_done() {
    let desk = Desk::new();
    let ran = desk
        .feed("blowcert batch - --dir shelf", TABLE)
        .ends(2, &["Total: 5, 2 ERROR, 3 VERIFIED", "characteristic 6"]);
    assert!(!ran.out.contains('\u{1b}') && ran.err.is_empty());
    desk.feed("blowcert batch - --dir shelf", TABLE).ends(2, &["Total: 5, 2 ERROR, 3 SKIPPED"]);
    desk.run("blowcert archive check --dir shelf").ends(0, &["3 of 3"]);
    desk.feed("blowcert batch - --dir shelf", "p,f\n2,x").ends(2, &["`char` and `generators`"]);
}

#[test]
fn spreadsheets_give_the_same_archive() {
    let desk = Desk::new();
    desk.feed("blowcert batch - --dir plain", "char\tgenerators\n5\tz^2+x^3;y^4\n2\tz^2+x^3\n").ends(0, &[]);
    let utf16 =
        "\u{feff}CHAR\tGenerators\r\n5\t\"z^2+x^3;y^4\"\r\n2\tz²+x³\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    let tables = [
        b"\xef\xbb\xbfchar,note,generators\r\n5,\"two\r\nlines\",\"z^2+x^3, y^4\"\r\n,,\r\n2.0,caf\xe9,z^2+x^3\r\n"
            .to_vec(),
        b"sep=;\rMy problems;;\r generators ; char ;\r\"z^2+x^3;y^4\";5;\rz^2+x^3;2;".to_vec(),
        utf16.collect(),
    ];
    for (index, table) in tables.iter().enumerate() {
        desk.write("table.csv", table);
        desk.run(&format!("blowcert batch table.csv --dir {index}")).ends(0, &["Total: 2, 2 VERIFIED"]);
        assert_eq!(desk.files(&index.to_string()), desk.files("plain"));
    }
    desk.feed("blowcert batch -", "char;generators\n5;z^2+x^3;y^4\n").ends(2, &["more cells"]);
}

#[test]
fn shards_merge_by_copying() {
    let desk = Desk::new();
    desk.write("all.tsv", (2..9).fold("char\tgenerators\n".to_owned(), |table, n| table + &format!("3\tx^2+y^{n}\n")));
    for (shard, rows) in [(1, 3), (2, 2), (3, 2)] {
        desk.run(&format!("blowcert batch all.tsv --shard {shard}/3 --dir {shard}"))
            .ends(0, &[&format!("{rows} VERIFIED")]);
    }
    desk.run("cp 2/* 3/* 1 && blowcert batch all.tsv --dir 1").ends(0, &["Total: 7, 7 SKIPPED"]);
    desk.run("blowcert batch all.tsv --shard 0/3").ends(2, &["from 1 to N"]);
}

#[test]
fn each_row_has_its_own_time() {
    let desk = Desk::new();
    let table = "char\tgenerators\tlevel\n2\tz^7+x^11+y^13\t1\n0\tx^2+y^3\t2\n";
    let ran = desk.feed("blowcert batch - --jobs 1 --timeout 0.5", table);
    assert!(
        matches!(ran.status, Some(3 | 4)) && ran.out.contains("--timeout") && ran.out.contains("1 VERIFIED"),
        "{ran:?}"
    );
    assert_eq!(desk.files("archive").len(), 1);
}

#[test]
fn every_column_means_what_its_flag_does() {
    let desk = Desk::new();
    let rows = [
        ("0\ty^2-x^3\tx, y, z", "y^2-x^3 --vars x,y,z"),
        ("0\t(y-1)^2-(x+2)^3\t\t(-2, 1)", "'(y-1)^2-(x+2)^3' --at -2,1"),
        ("0\t(y-1)^2-(x+2)^5\ty x\t1 -2", "'(y-1)^2-(x+2)^5' --vars y,x --at 1,-2"),
        ("2\ty^2+(x+a)^3\t\ta;0\ta^2+a+1", "'y^2+(x+a)^3' --char 2 --field a^2+a+1 --at a,0"),
        ("0\ty^2-x^3\t\t\t\tx;y", "y^2-x^3 --boundary x,y"),
        ("0\ty^2-x^3\t\t\t\t\tSmooth\tshort\t\t2", "y^2-x^3 --goal smooth --algorithm short"),
        ("0\ty^2-x^3\t\t\t\t\t\t\tTRUE", "y^2-x^3 --everywhere"),
    ];
    let header = "char\tgenerators\tvars\tat\tfield\tboundary\tgoal\talgorithm\teverywhere\tlevel\n";
    desk.write("all.tsv", rows.iter().fold(header.to_owned(), |table, (row, _)| table + row + "\n"));
    let ran = desk.run("blowcert batch all.tsv").ends(0, &["Total: 7, 7 VERIFIED"]);
    for (line, (_, flags)) in ran.out.lines().skip(1).zip(rows) {
        assert!(line.contains(&desk.run(&format!("blowcert solve {flags}")).hash()[..12]), "{flags}");
    }
    desk.run("blowcert batch all.tsv").ends(0, &["7 SKIPPED"]);
    desk.run("blowcert archive check").ends(0, &["7 of 7"]);
    let short = desk.run("blowcert archive list --goal smooth --algorithm short").ends(0, &["VERIFIED-GEOMETRY"]);
    assert_eq!(short.out.lines().count(), 1);
    assert_eq!(desk.run("blowcert archive list --algorithm external").ends(0, &[]).out, "");
    desk.feed("blowcert batch -", "char,generators,boundry\n0,x^2+i*y^3,x\n")
        .ends(0, &["`boundry` is not read", "--field"]);
    desk.feed("blowcert batch -", "char,generators,at,point\n0,x^2,1,2\n").ends(2, &["two columns give `at`"]);
}

/// Sends `signal` to the batch or to its worker, once that has begun a row that does not end.
#[cfg(target_os = "linux")]
fn signalled(signal: &str, to_worker: bool) -> Ran {
    let desk = Desk::new();
    desk.write("all.tsv", "char\tgenerators\tlevel\n2\tz^7+x^11+y^13\t1\n0\tx^2+y^3\t2\n");
    let batch = desk.command("exec blowcert batch all.tsv --jobs 1").spawn().unwrap();
    let child = || desk.run(&format!("grep -ls '^PPid:.{}$' /proc/[0-9]*/status | cut -d/ -f3", batch.id())).out;
    let worker = std::iter::repeat_with(child).take(5000).find(|id| !id.is_empty()).unwrap();
    desk.run(&format!("kill -{signal} {}", if to_worker { worker } else { batch.id().to_string() })).ends(0, &[]);
    batch.wait_with_output().unwrap().into()
}

#[test]
#[cfg(target_os = "linux")]
fn a_row_whose_process_is_killed_stops_no_other() {
    signalled("KILL", true).ends(4, &["--max-memory", "Total: 2, 1 UNDECIDED, 1 VERIFIED"]);
}

#[test]
#[cfg(target_os = "linux")]
fn sigterm_ends_a_batch_with_its_summary() {
    let ran = signalled("TERM", false).ends(4, &["Total: 2"]);
    assert!(ran.out.matches("interrupted").count() == 2 && !ran.out.contains("--timeout"), "{ran:?}");
}

#[test]
fn a_table_of_countless_lines_reaches_a_limit() {
    let desk = Desk::new();
    desk.write("t.tsv", format!("char\tgenerators{}0\tx^2+y^3", "\n".repeat(70_000)));
    desk.run("blowcert batch t.tsv --max-file-size 1M").ends(4, &["lines (--max-file-size)"]);
    desk.run("blowcert batch t.tsv").ends(0, &["1 VERIFIED"]);
}
