//! The views as text. `tests/external` has the programs that read them.

mod charts;
mod claims;
mod exports;
mod fixtures;
mod large;
mod robustness;
mod tree;
mod verdict;

/// Asserts that `text` has these parts, in this order.
#[track_caller]
fn says(text: &str, parts: &[&str]) {
    let mut rest = text;
    for part in parts {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("{part:?} is missing or out of order in:\n{text}")).1;
    }
}
