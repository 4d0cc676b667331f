//! Runs the commands of each page, in their order, in a folder with a copy of `certs/`.
//!
//! In a block whose first line starts with `$ `, each such line is a command, and the lines below it are an excerpt of its output. In a
//! block marked `sh`, each line is a command that must succeed.

use crate::{PROGRAM, excerpt, files, in_repository, pages, read};
use std::path::Path;
use std::process::{Command, Stdio};

struct Shell {
    folder: tempfile::TempDir,
    status: i32,
}

impl Shell {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("certs")).unwrap();
        for file in files("certs") {
            std::fs::copy(&file, folder.path().join("certs").join(file.file_name().unwrap())).unwrap();
        }
        Self { folder, status: 0 }
    }

    /// What a terminal shows. `$?` is the status of the command before.
    fn run(&mut self, command: &str) -> String {
        let path = format!("{}:{}", Path::new(PROGRAM).parent().unwrap().display(), std::env::var("PATH").unwrap());
        let script = format!("exec 2>&1; (exit {}); {command}", self.status);
        let mut shell = Command::new("sh");
        shell.args(["-c", &script]).env("PATH", path).current_dir(self.folder.path()).stdin(Stdio::null());
        let output = shell.output().unwrap();
        self.status = output.status.code().unwrap();
        String::from_utf8(output.stdout).unwrap()
    }

    fn succeed(&mut self, command: &str) -> String {
        let printed = self.run(command);
        assert_eq!(self.status, 0, "`{command}` fails:\n{printed}");
        printed
    }

    /// The lines of a block with the outputs that its commands have now. Without Singular, it stops at the first that needs it.
    fn replay(&mut self, block: &[&str], has_singular: bool) -> Vec<String> {
        let end = block.iter().position(|line| line.starts_with("$ Singular") && !has_singular);
        let (run, rest) = block.split_at(end.unwrap_or(block.len()));
        let mut lines = Vec::new();
        for step in run.chunk_by(|_, line| !line.starts_with("$ ")) {
            let printed = self.run(&step[0]["$ ".len()..]);
            lines.push(step[0].to_owned());
            lines.extend(excerpt::nearest(&step[1..], &printed.lines().map(str::trim_end).collect::<Vec<_>>()));
        }
        lines.extend(rest.iter().map(|&line| line.to_owned()));
        lines
    }
}

/// The page with the outputs that its commands have now, and the number of blocks that were run.
fn replayed(page: &str, has_singular: bool) -> (String, usize) {
    let (mut shell, mut lines, mut text, mut count) = (Shell::new(), page.lines(), Vec::new(), 0);
    while let Some(line) = lines.next() {
        text.push(line.to_owned());
        let Some(language) = line.strip_prefix("```") else { continue };
        let block: Vec<&str> = lines.by_ref().take_while(|&line| line != "```").collect();
        if block.first().is_some_and(|line| line.starts_with("$ ")) {
            text.extend(shell.replay(&block, has_singular));
            count += 1;
        } else {
            text.extend(block.iter().map(|&line| line.to_owned()));
        }
        if language == "sh" {
            // The program is built already, and these are the tests.
            for command in block.iter().map(|line| line.replacen("cargo run --release --", "blowcert", 1)) {
                if !command.starts_with("cargo ") {
                    shell.succeed(&command);
                }
            }
            count += 1;
        }
        text.push("```".to_owned());
    }
    (text.join("\n") + "\n", count)
}

/// The first difference between a file and what it should hold, unless the file is to be rewritten.
fn staleness(path: &Path, now: &str) -> Option<String> {
    let old = read(path);
    if old == now {
        return None;
    }
    if std::env::var_os("BLOWCERT_REFRESH").is_some() {
        std::fs::write(path, now).unwrap();
        return None;
    }
    let line = old.lines().zip(now.lines()).take_while(|(old, now)| old == now).count();
    let [old, now] = [&old, now].map(|text| text.lines().nth(line).unwrap_or_default().to_owned());
    Some(format!("{}:{}\n  shown:   {old}\n  printed: {now}\n", path.display(), line + 1))
}

fn assert_fresh(stale: &str) {
    assert!(stale.is_empty(), "{stale}`BLOWCERT_REFRESH=1 cargo test --test manual` rewrites these.");
}

fn check_pages(has_singular: bool) {
    let mut stale = String::new();
    for path in pages(&["docs"]).into_iter().filter(|path| !has_singular || read(path).contains("\n$ Singular")) {
        let (now, count) = replayed(&read(&path), has_singular);
        assert!(count > 1 || !(path.ends_with("README.md") || path.ends_with("tutorial.md")), "nothing was run");
        stale.extend(staleness(&path, &now));
    }
    assert_fresh(&stale);
}

#[test]
fn the_pages_show_what_their_commands_print() {
    check_pages(false);
}

#[test]
#[ignore = "needs Singular"]
fn so_do_those_that_call_singular() {
    check_pages(true);
}

#[test]
fn the_picture_in_the_readme_is_the_graph_of_its_first_example() {
    let (readme, mut shell) = (read(&in_repository("README.md")), Shell::new());
    shell.succeed(readme.lines().find_map(|line| line.strip_prefix("$ ")).unwrap());
    // The drawing is black, and a page may be dark.
    let backed = "><rect width='100%' height='100%' fill='white'/>";
    let picture = shell.succeed("blowcert export proof.json --to graph-svg").replacen('>', backed, 1);
    assert_fresh(&staleness(&in_repository("docs/graph.svg"), &picture).unwrap_or_default());
}
