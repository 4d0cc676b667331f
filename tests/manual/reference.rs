//! The reference is complete, and the links lead somewhere.

use crate::{PROGRAM, in_repository, pages, read};
use std::collections::BTreeSet;
use std::process::Command;

/// The long flags that a text names.
fn flags(text: &str) -> BTreeSet<String> {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
    let is_flag = |word: &&str| word.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic));
    words.filter(is_flag).map(str::to_owned).collect()
}

/// The command and all below it, each with the flags that its help lists.
fn commands(command: &str) -> Vec<(String, BTreeSet<String>)> {
    let output = Command::new(PROGRAM).args(command.split_whitespace()).arg("--help").output().unwrap();
    let help = String::from_utf8(output.stdout).unwrap();
    let listed = help.lines().skip_while(|&line| line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names = listed.filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let below =
        names.filter(|name| !["", "help"].contains(name)).flat_map(|name| commands(&format!("{command} {name}")));
    let options = help.lines().filter(|line| line.trim_start().starts_with('-'));
    [(command.trim().to_owned(), options.flat_map(flags).collect())].into_iter().chain(below).collect()
}

#[test]
fn the_page_on_the_command_line_has_every_command_and_flag_and_no_other() {
    let (page, commands) = (read(&in_repository("docs/command-line.md")), commands(""));
    assert!(commands.iter().any(|(command, _)| command == "archive list"));
    for (command, _) in &commands {
        assert!(page.contains(&format!("`{command}")), "`{command}` is missing");
    }
    let real: BTreeSet<_> = commands.into_iter().flat_map(|(_, flags)| flags).collect();
    assert_eq!(real.symmetric_difference(&flags(&page)).collect::<Vec<_>>(), [""; 0]);
}

/// The name by which a link reaches a heading.
fn anchor(heading: &str) -> String {
    let title = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    title.chars().filter(|&c| c.is_alphanumeric() || "-_".contains(c)).collect()
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut broken = Vec::new();
    for page in pages(&["docs", "spec", "certs"]) {
        let text = read(&page);
        let prose: String = text.split('`').step_by(2).collect();
        for link in prose.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0)) {
            let (file, name) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let is_heading = |line: &str| line.starts_with('#') && anchor(line) == name;
            let is_found = target.exists() && (name.is_empty() || read(&target).lines().any(is_heading));
            if !is_found && !link.starts_with("https://") {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}

#[test]
fn the_readme_lists_every_page() {
    let readme = read(&in_repository("README.md"));
    for page in pages(&["docs"]).iter().filter(|page| !page.ends_with("README.md")) {
        let name = page.file_name().unwrap().to_str().unwrap();
        assert!(readme.contains(&format!("](docs/{name}) |")), "{name} is missing");
    }
}
