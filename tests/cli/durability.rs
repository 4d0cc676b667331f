//! A kill, a full disk and many writers.

use super::{Desk, chain};
use std::io::{BufRead, BufReader};
use std::time::Duration;

const PROOFS: usize = 24;

fn stocked() -> Desk {
    let desk = Desk::new();
    (1..=PROOFS).for_each(|length| desk.write(&format!("{length:02}.json"), chain(length)));
    desk
}

#[test]
fn eight_writers_lose_nothing() {
    let desk = stocked();
    let writer = |k: usize| {
        desk.command(&format!("blowcert archive add {:02}.json 0*.json 1*.json", PROOFS - k)).spawn().unwrap()
    };
    for child in (0..8).map(writer).collect::<Vec<_>>() {
        assert!(child.wait_with_output().unwrap().status.success());
    }
    assert_eq!(desk.files("archive").len(), PROOFS);
    desk.run("blowcert archive check").ends(0, &[&format!("{PROOFS} of {PROOFS}")]);
}

#[test]
fn a_kill_at_any_moment_leaves_whole_entries_and_all_that_were_announced() {
    let desk = stocked();
    for round in 0..30 {
        let mut child = desk.command(&format!("exec blowcert archive add *.json --dir {round}")).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        let first = lines.next();
        std::thread::sleep(Duration::from_micros(137 * round));
        child.kill().and_then(|()| child.wait()).unwrap();
        desk.run(&format!("blowcert archive check --dir {round}")).ends(0, &[]);
        let listed = desk.run(&format!("blowcert archive list --dir {round}")).out;
        assert!(first.into_iter().chain(lines).all(|line| listed.contains(&line.unwrap()[..64])));
    }
}

/// A limit on the size of files makes a write stop half way: with a signal that kills, or with an error if that is ignored.
#[test]
fn a_write_that_stops_half_way_leaves_no_half_entry() {
    let desk = stocked();
    desk.write("long.json", chain(500));
    desk.run("blowcert archive add 01.json").ends(0, &[]);
    let before = desk.files("archive");
    desk.run("trap '' XFSZ; ulimit -f 2; blowcert archive add long.json").ends(2, &["too large"]);
    desk.run("trap '' XFSZ; ulimit -f 2; blowcert convert long.json -o 01.json").ends(2, &["cannot write 01.json"]);
    assert_eq!((desk.files("archive"), desk.read("01.json")), (before, chain(1)));

    assert_eq!(desk.run("ulimit -c 0; ulimit -f 2; exec blowcert archive add long.json").status, None);
    assert_eq!(desk.files("archive").len(), 2);
    desk.run("blowcert archive check").ends(0, &["1 of 1"]);
    desk.run("touch -t 200001010000 archive/.blowcert-* && blowcert archive add long.json").ends(0, &[]);
    assert!(desk.files("archive").iter().all(|name| name.ends_with(".verified.bcert")));
    desk.run("blowcert archive check").ends(0, &["2 of 2"]);
}
