//! Keeping text as text.

use std::fmt::Write;

/// Whether a character can move the cursor, break the line, hide itself or reorder its neighbours.
fn is_active(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}')
}

/// `text` on one line and safe for a terminal: control characters, and those that hide or reorder text, are written as escapes.
///
/// ```
/// assert_eq!(blowcert::report::plain("α\u{1b}[2J\n"), r"α\u{1b}[2J\n");
/// ```
pub fn plain(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        if is_active(c) { safe.extend(c.escape_default()) } else { safe.push(c) }
    }
    safe
}

/// `text` as the content or a quoted attribute of an HTML element.
pub fn markup(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];
    entities
        .iter()
        .fold(plain(text), |text, (c, entity)| if text.contains(*c) { text.replace(*c, entity) } else { text })
}

/// The same JSON value, safe for a terminal. JSON's own escapes already cover the characters below the space.
pub fn json(json: &str) -> String {
    let mut safe = String::with_capacity(json.len());
    for c in json.chars() {
        if c >= ' ' && is_active(c) {
            let _ = write!(safe, "\\u{:04x}", u32::from(c));
        } else {
            safe.push(c);
        }
    }
    safe
}
