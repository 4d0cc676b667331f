//! What a page shows of an output. A line `…` stands for any lines, and `…` at the end of a line for the rest of it.

/// The cost of showing another line in place of one, which falls with the length of their common start.
const CHANGED: usize = 20;
/// The cost of showing one line more, and one line less.
const ADDED: usize = 12;
const DROPPED: usize = 21;

/// The line `printed`, cut where `shown` is.
fn cut(shown: &str, printed: &str) -> String {
    match shown.strip_suffix('…').map(|start| start.chars().count()) {
        Some(length) if length < printed.chars().count() => printed.chars().take(length).chain(['…']).collect(),
        _ => printed.to_owned(),
    }
}

/// The excerpt of `printed` that is nearest to `shown`. It is `shown` itself exactly if that is an excerpt of `printed`.
pub fn nearest(shown: &[&str], printed: &[&str]) -> Vec<String> {
    // From the lines i and j on: the cost of a first move, where it leads, and the line that it shows.
    let moves = |i: usize, j: usize| match (shown.get(i), printed.get(j)) {
        (Some(&"…"), line) => {
            [(0, (i + 1, j), Some("…".to_owned()))].into_iter().chain(line.map(|_| (0, (i, j + 1), None))).collect()
        }
        (old, new) => {
            let both = old.zip(new).map(|(old, new)| {
                let line = cut(old, new);
                let common = old.chars().zip(new.chars()).take_while(|(a, b)| a == b).count();
                (if line == *old { 0 } else { CHANGED - common.min(CHANGED - 1) }, (i + 1, j + 1), Some(line))
            });
            let added = new.map(|&new| (ADDED, (i, j + 1), Some(new.to_owned())));
            let dropped = old.map(|_| (DROPPED, (i + 1, j), None));
            let may_end = old.is_none() && new.is_some() && shown.contains(&"…");
            let ended = may_end.then(|| (ADDED + 1, (i, printed.len()), Some("…".to_owned())));
            [both, added, dropped, ended].into_iter().flatten().collect::<Vec<_>>()
        }
    };
    let mut costs = vec![vec![0; printed.len() + 1]; shown.len() + 1];
    for (i, j) in (0..=shown.len()).rev().flat_map(|i| (0..=printed.len()).rev().map(move |j| (i, j))) {
        costs[i][j] = moves(i, j).into_iter().map(|(cost, (i, j), _)| cost + costs[i][j]).min().unwrap_or(0);
    }
    let (mut at, mut lines) = ((0, 0), Vec::new());
    while let Some((_, next, line)) = moves(at.0, at.1).into_iter().min_by_key(|(cost, (i, j), _)| cost + costs[*i][*j])
    {
        at = next;
        lines.extend(line);
    }
    lines
}

#[test]
fn an_excerpt_stays_and_anything_else_is_mended() {
    let printed = ["VERIFIED", "Milnor: 12", "Poles: -1", "Delta: 6", "SHA-256: abcdef"];
    for (shown, mended) in [
        ("…|Poles: -1|…|SHA-256: abc…", "…|Poles: -1|…|SHA-256: abc…"),
        ("…|Poles: -2|…|SHA-256: 123…", "…|Poles: -1|…|SHA-256: abc…"),
        ("VERIFIED|Poles: -1|…", "VERIFIED|Milnor: 12|Poles: -1|…"),
        ("VERIFIED|Zeta: 1|Milnor: 12|…", "VERIFIED|Milnor: 12|…"),
        ("…|Milnor: 12", "…|Milnor: 12|…"),
        ("…|Delta: 6", "…|Delta: 6|SHA-256: abcdef"),
    ] {
        assert_eq!(nearest(&shown.split('|').collect::<Vec<_>>(), &printed).join("|"), mended);
    }
}
