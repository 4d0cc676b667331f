//! With the real Singular: the library, whole results, and results that are spoiled before they are written.

#[path = "../../benches/process/surfaces.rs"]
mod surfaces;

use super::*;
use std::collections::BTreeMap;
use std::process::{Command, Stdio};

/// What Singular prints for `script`, and the files that it writes by their names.
fn run(script: &str) -> (String, BTreeMap<String, String>) {
    let (scripts, folder) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let [library, main] = ["blowcert.lib", "main.sing"].map(|name| scripts.path().join(name));
    std::fs::write(&library, import::LIBRARY).unwrap();
    std::fs::write(&main, format!("LIB \"{}\";\n{script}\nquit;\n", library.display())).unwrap();
    let mut singular = Command::new("Singular");
    let ran = singular.args(["-q", "--no-rc", "--no-shell"]).arg(main).current_dir(&folder).stdin(Stdio::null());
    let printed = String::from_utf8(ran.output().expect("Singular is on the path").stdout).unwrap();
    let files = folder.path().read_dir().unwrap().map(Result::unwrap);
    let read = |file: std::fs::DirEntry| {
        (file.file_name().into_string().unwrap(), std::fs::read_to_string(file.path()).unwrap())
    };
    (printed, files.map(read).collect())
}

fn written(script: &str) -> BTreeMap<String, String> {
    let (printed, files) = run(script);
    assert!(!printed.contains("   ? ") && !printed.contains("blowcert.lib"), "{script}\n{printed}");
    files
}

/// The result of `resolve` with these arguments in this ring.
fn resolved(ring: &str, arguments: &str) -> Import {
    check(&written(&format!(r#"ring R = {ring}; list L = resolve({arguments}); writeResolution(L, "L");"#))["L"])
}

#[test]
#[ignore = "needs Singular"]
fn the_surfaces_of_the_benchmark_verify() {
    for (name, equation) in surfaces::all() {
        let import = resolved("0, (x, y, z), dp", &format!("ideal({equation})"));
        assert_eq!(import.verdict(), Verdict::Verified, "{name}\n{}", import.text());
    }
}

#[test]
#[ignore = "needs Singular"]
fn other_rings_options_and_centres_verify() {
    let cases = [
        // Cayley's cubic.
        ("0, (x, y, z), dp", "ideal(x2+y2+z2+2xyz-1)"),
        ("0, (x, y, z), dp", "ideal(z2-(x2+y2+x)^3)"),
        ("0, (x, y, z), dp", "ideal((x2+y2+z2)*(x2+y2+z2+x3))"),
        ("0, (x, y), dp", "ideal((x3-2)^2-(y2+1)^3)"),
        ("0, (x, y, z, w), dp", "ideal(x2+y2+z2+w3)"),
        ("0, (x, y, z), lp", "ideal(z2-(x2+y3+x)^2*z)"),
        ("32003, (x, y, z), dp", "ideal(x2-y2-z3)"),
        ("0, (x(1..2), k), dp", "ideal(x(1)^2-1/3*x(2)^2*k)"),
        ("0, (x, y, z), dp", r#"ideal(x2+y2+z3), 0, "A""#),
        ("0, (x, y, z), dp", r#"ideal(x2+y2+z3), 0, "E""#),
        ("0, (x, y), dp", r#"ideal(y2-x), 0, "L""#),
    ];
    for (ring, arguments) in cases {
        assert_ends(&resolved(ring, arguments), Verdict::Verified, &[]);
    }
}

#[test]
#[ignore = "needs Singular"]
fn the_library_refuses_what_it_cannot_write_and_leaves_the_ring_alone() {
    let cases = [
        ("0, (x, y), dp", "L[1]", "the whole list"),
        ("0, (x, y), dp", "L[2]", "the whole list"),
        ("(0, a), (x, y), dp", "L", "over the rationals or a prime field"),
    ];
    for (ring, argument, part) in cases {
        let script = format!(r#"ring R = {ring}; list L = resolve(ideal(y2-x3)); writeResolution({argument}, "L");"#);
        let (printed, files) = run(&script);
        assert!(printed.contains(part) && files.is_empty(), "{printed}");
    }
    let script = r#"ring R = 0, (x, y, z), dp; list L = resolve(ideal(x, y2-z3)); writeResolution(L, "L"); x^2*y;"#;
    let (printed, files) = run(script);
    assert_eq!(printed.trim(), "x2y");
    assert!(check_in(&files["L"], &Region::default()).unwrap_err().to_string().contains("no hypersurface"));
}

const SPOILED: [&str; 3] = ["x2+y2+z3", "z2-(x2+y2+x)^3", "x2-y2z2"];

/// The files that `action` writes. It runs in each chart `k` of the result `L`, and is given a `name` for its file.
fn for_each_chart(equation: &str, actions: &[(&str, String)]) -> BTreeMap<String, String> {
    let action = |(name, action): &(&str, String)| format!(r#"name = "{name} " + string(k); {action}"#);
    let actions = actions.iter().map(action).collect::<Vec<_>>().join("\n");
    written(&format!(
        "ring R = 0, (x, y, z), dp; list L = resolve(ideal({equation})); list M, all; string name; int k, j;
         for (k = 1; k <= size(L[2]); k++) {{ def S = L[2][k]; setring S;\n{actions}\nsetring R; kill S; }}"
    ))
}

#[test]
#[ignore = "needs Singular"]
fn no_field_of_a_chart_can_be_spoiled() {
    let fields = [
        ("ambient", 1, "BO", "BO[1] = BO[1] + ideal(var(1) - 7)"),
        ("strict", 1, "BO", "BO[2] = BO[2] * ideal(var(1) - 7)"),
        ("oldest divisor", 2, "BO", "BO[4][1] = BO[4][1] * ideal(var(1) - 7)"),
        ("newest divisor", 2, "BO", "BO[4][size(BO[4])] = BO[4][size(BO[4])] * ideal(var(1) - 7)"),
        ("map to the root", 1, "BO", "BO[5][3] = BO[5][3] + 1"),
        ("centre", 1, "cent", "cent = cent * ideal(var(1) - 7)"),
        ("path", 2, "path", "path[ncols(path)] = path[ncols(path)] + [1, 0]"),
        ("map to the parent", 2, "lastMap", "lastMap[1] = lastMap[1] + 1"),
        ("generator", 2, "thisChart", "thisChart[2] = thisChart[2] + 1"),
    ];
    let actions = fields.map(|(name, first, object, spoil)| {
        let write = "writeResolution(L, name)";
        (name, format!("if (k >= {first}) {{ def old = {object}; {spoil}; {write}; {object} = old; kill old; }}"))
    });
    for equation in SPOILED {
        let files = for_each_chart(equation, &actions);
        let charts = Charts::read(files["centre 1"].as_bytes(), &Default::default()).unwrap().count();
        assert_eq!(files.len(), fields.iter().map(|(_, first, ..)| charts + 1 - first).sum::<usize>());
        for (name, file) in files {
            let expected = if name.starts_with("path") { Verdict::Incomplete } else { Verdict::Rejected };
            assert_eq!(check(&file).verdict(), expected, "{equation}: {name}");
        }
    }
}

#[test]
#[ignore = "needs Singular"]
fn a_result_cannot_lose_a_centre_or_stop_early() {
    let has_centre = "size(reduce(cent, std(BO[2]))) > 0";
    let first_charts = "all = L[2]; M = L; M[2] = list(all[1..k]); writeResolution(M, name)";
    let actions = [
        (
            "removed",
            format!("if (k > 1 && {has_centre}) {{ M = L; M[2] = delete(L[2], k); writeResolution(M, name); }}"),
        ),
        ("cut", format!("if ({has_centre}) {{ {first_charts}; }}")),
        (
            "unreached",
            format!(
                "if (k > 1) {{ def old = cent; kill cent; {first_charts}; ideal cent = old; export cent; kill old; }}"
            ),
        ),
        (
            "final",
            format!("if ({has_centre}) {{ def old = cent; cent = BO[2]; {first_charts}; cent = old; kill old; }}"),
        ),
    ];
    for equation in SPOILED {
        let files = for_each_chart(equation, &actions);
        assert!(actions.iter().all(|(name, _)| files.keys().any(|file| file.starts_with(name))), "{equation}");
        for (name, file) in files {
            assert_eq!(check(&file).verdict(), Verdict::Incomplete, "{equation}: {name}");
        }
    }
}
