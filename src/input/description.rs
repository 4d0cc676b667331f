//! A ring from the sentences in which Singular, Sage, Magma and OSCAR print it.

/// What stands after the first of `starts` in `text`, in any case.
fn after<'a>(text: &'a str, starts: &[&str]) -> Option<&'a str> {
    let lower = text.to_ascii_lowercase();
    starts.iter().find_map(|start| Some(text[lower.find(start)? + start.len()..].trim_start()))
}

/// What stands before all of `ends`.
fn before<'a>(text: &'a str, ends: &[&str]) -> &'a str {
    ends.iter().fold(text, |text, end| text.split(end).next().unwrap_or(text)).trim()
}

fn first_word(text: &str) -> &str {
    before(text, &[" ", ","])
}

/// The field that `phrase` names, as Sage would construct it.
fn field(phrase: &str) -> String {
    let lower = phrase.to_ascii_lowercase();
    let name = after(phrase, &["field in "]).map(first_word).map(|name| format!(", {name}")).unwrap_or_default();
    if let Some(minimal) = after(phrase, &["defining polynomial "]) {
        format!("NumberField({}{name})", before(minimal, &[" with ", " over "]))
    } else if let Some(modulus) = after(phrase, &["modulo "]) {
        format!("Zmod({})", first_word(modulus))
    } else if let Some(size) = after(phrase, &["of size ", "characteristic "]) {
        format!("GF({}{name})", first_word(size))
    } else if ["rational field", "integer ring", "algebraic field", "real field", "complex field"]
        .iter()
        .any(|name| lower.starts_with(name))
    {
        "QQ".to_owned()
    } else {
        before(phrase, &[", "]).to_owned()
    }
}

/// The statement that defines the ring which `descriptions` describe, if they say anything about it.
pub fn statement(descriptions: &[String]) -> Option<String> {
    let find = |starts: &[&str]| descriptions.iter().rev().find_map(|text| after(text, starts));
    let mut base = find(&["over ", "coefficients: "]).map(field);
    if let Some(characteristic) = find(&["characteristic : "]) {
        base = Some(if characteristic == "0" { "QQ".to_owned() } else { format!("GF({characteristic})") });
    }
    // Singular prints the variables in blocks.
    let blocks: Vec<&str> = descriptions.iter().filter_map(|text| after(text, &[": names "])).collect();
    let listed = find(&["variables: ", "variables ", "ring in "]).map(|text| before(text, &["over "]).to_owned());
    let names = (!blocks.is_empty())
        .then(|| blocks.join(" "))
        .or(listed)
        .filter(|names| names.starts_with(char::is_alphabetic));
    let count = find(&["of dimension ", "of rank ", "ring in "]).and_then(|text| first_word(text).parse::<u32>().ok());
    let space = if find(&["projective "]).is_some() { "ProjectiveSpace" } else { "PolynomialRing" };
    let arguments: Vec<String> = [base, count.map(|count| count.to_string()), names.map(|names| format!("[{names}]"))]
        .into_iter()
        .flatten()
        .collect();
    (!arguments.is_empty()).then(|| format!("{space}({})", arguments.join(", ")))
}
