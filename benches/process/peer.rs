//! The series that time blowcert beside Singular. Neither program writes a file while it is timed.

use crate::measure::geometric_mean;
use crate::runs::{Resolved, blowcert, program, singular, solve};
use crate::{Outcome, surfaces};

fn summary(name: &str, ratios: &[f64]) {
    let (least, most) = ratios.iter().fold((f64::INFINITY, 0.0), |(least, most), &r| (r.min(least), r.max(most)));
    let (count, mean) = (ratios.len(), geometric_mean(ratios));
    println!("{name}, on {count} surfaces: geometric mean {mean:.2}, least {least:.2}, greatest {most:.2}.");
}

fn head(columns: &[&str]) {
    println!("| surface | {} |\n| --- |{}", columns.join(" | "), " --: |".repeat(columns.len()));
}

/// An embedded resolution by `short` and by the paper's algorithm, beside `resolve`.
pub fn resolutions() -> Outcome<()> {
    head(&["Singular, s", "charts", "`short`, ms", "nodes", "MiB", "ratio", "`new`, ms", "nodes", "ratio"]);
    let (mut ratios, mut paper_ratios, mut sizes) = (Vec::new(), Vec::new(), Vec::new());
    for (name, equation) in surfaces::all() {
        let Resolved { seconds, charts } = singular(&equation, "")?.ok_or(format!("Singular fails on {name}"))?;
        let (short, paper) = (solve(&equation, 0, "embedded", "short")?, solve(&equation, 0, "embedded", "new")?);
        let (ratio, paper_ratio) = (seconds / short.seconds, seconds / paper.seconds);
        println!(
            "| {name} | {seconds:.2} | {charts} | {:.1} | {} | {:.0} | {ratio:.0} | {:.1} | {} | {paper_ratio:.0} |",
            short.milliseconds(),
            short.nodes()?,
            short.memory()?,
            paper.milliseconds(),
            paper.nodes()?,
        );
        ratios.push(ratio);
        paper_ratios.push(paper_ratio);
        sizes.push(short.nodes()? / charts);
    }
    println!();
    summary("Singular's time over that of `short`", &ratios);
    summary("Singular's time over that of `new`", &paper_ratios);
    summary("Nodes of `short` over Singular's charts", &sizes);
    Ok(())
}

/// What the answers add to the time of the tree.
pub fn answers() -> Outcome<()> {
    head(&["`solve`, ms", "`resolve`, ms", "ratio"]);
    let mut ratios = Vec::new();
    for (name, equation) in surfaces::all() {
        let solved = solve(&equation, 0, "embedded", "short")?.milliseconds();
        let resolved = blowcert(&["resolve", &equation, "--vars", "x,y,z"])?.milliseconds();
        println!("| {name} | {solved:.1} | {resolved:.1} | {:.2} |", resolved / solved);
        ratios.push(resolved / solved);
    }
    println!();
    summary("The time of `resolve` over that of `solve --algorithm short`", &ratios);
    Ok(())
}

/// `blowcert resolve` beside `resolve` with a `call` from `reszeta.lib`, wherever blowcert has the answer `key`.
fn beside_call(call: &str, key: &str) -> Outcome<()> {
    head(&["Singular, s", "blowcert, ms", "ratio"]);
    let mut ratios = Vec::new();
    for (name, equation) in surfaces::all() {
        let ours = blowcert(&["resolve", &equation, "--vars", "x,y,z"])?;
        if ours.json[key].is_null() {
            println!("| {name} | | no `{key}` | |");
        } else if let Some(peer) = singular(&equation, &format!("LIB \"reszeta.lib\"; list answer={call};"))? {
            let ratio = peer.seconds / ours.seconds;
            println!("| {name} | {:.2} | {:.1} | {ratio:.0} |", peer.seconds, ours.milliseconds());
            ratios.push(ratio);
        } else {
            println!("| {name} | does not finish | {:.1} | |", ours.milliseconds());
        }
    }
    println!();
    summary(&format!("The time of Singular with `{call}` over that of `resolve`"), &ratios);
    Ok(())
}

pub fn zeta_functions() -> Outcome<()> {
    beside_call("zetaDL(L,1,\"local\")", "zeta")
}

pub fn graphs() -> Outcome<()> {
    beside_call("intersectionDiv(L)", "graph")
}

/// Checking Singular's result, beside the time that Singular takes for it.
pub fn imports() -> Outcome<()> {
    head(&["Singular, s", "charts", "`import`, ms", "ratio"]);
    let folder = tempfile::tempdir()?;
    let [library, file] = ["blowcert.lib", "charts.json"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&library, program().args(["import", "--library"]).output()?.stdout)?;
    let mut ratios = Vec::new();
    for (name, equation) in surfaces::all() {
        let written = singular(&equation, &format!("LIB \"{library}\"; writeResolution(L,\"{file}\");"))?;
        let peer = written.and(singular(&equation, "")?).ok_or(format!("Singular fails on {name}"))?;
        let ours = blowcert(&["import", &file])?;
        let ratio = peer.seconds / ours.seconds;
        println!("| {name} | {:.2} | {} | {:.1} | {ratio:.0} |", peer.seconds, peer.charts, ours.milliseconds());
        ratios.push(ratio);
    }
    println!();
    summary("Singular's time over that of `import`", &ratios);
    Ok(())
}
