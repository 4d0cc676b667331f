//! Output on three lines, as Macaulay2 and Maple print it: exponents above, indices below, and fractions across.

/// A line of numbers alone, which may belong to the line below or above it.
fn is_loose(line: &str) -> bool {
    line.contains(|c: char| c.is_ascii_digit()) && line.chars().all(|c| c.is_ascii_digit() || c == ' ')
}

/// The digits of `line` from `column` on.
fn digits(line: &[char], column: usize) -> String {
    line.iter().skip(column).take_while(|c| c.is_ascii_digit()).collect()
}

/// The three lines as one, unless some number stands in no place for one.
fn flatten(above: &str, base: &str, below: &str) -> Option<String> {
    let [above, base, below] = [above, base, below].map(|line| line.chars().collect::<Vec<_>>());
    let at = |line: &[char], column: usize| line.get(column).copied().unwrap_or(' ');
    let is_free = |line: &[char], column: usize| at(line, column) == ' ';
    let (mut flat, mut column, mut may_carry) = (String::new(), 0, false);
    while column < above.len().max(base.len()).max(below.len()) {
        let starts_bar = at(&base, column) == '-' && (column == 0 || at(&base, column - 1) != '-');
        let bar = if starts_bar { base.iter().skip(column).take_while(|&&c| c == '-').count() } else { 0 };
        let across = |line: &[char]| (column..column + bar).map(|i| at(line, i)).collect::<String>().trim().to_owned();
        let (raised, lowered) = (digits(&above, column), digits(&below, column));
        let width = raised.len().max(lowered.len());
        if !across(&above).is_empty() && !across(&below).is_empty() {
            flat += &format!("({}/{})", across(&above), across(&below));
            (column, may_carry) = (column + bar, false);
        } else if width == 0 {
            flat.push(at(&base, column));
            may_carry = at(&base, column).is_alphanumeric() || ")]".contains(at(&base, column));
            column += 1;
        } else if may_carry && (column..column + width).all(|i| is_free(&base, i)) {
            flat += &if lowered.is_empty() { String::new() } else { format!("_{lowered}") };
            flat += &if raised.is_empty() { " ".to_owned() } else { format!("^{raised} ") };
            (column, may_carry) = (column + width, false);
        } else {
            return None;
        }
    }
    Some(flat.trim_end().to_owned())
}

/// Writes each such output on its middle line, and empties the other two.
pub fn flatten_all(lines: &mut [String]) {
    for middle in 0..lines.len() {
        if is_loose(&lines[middle]) || lines[middle].contains('^') {
            continue;
        }
        let loose = |index: Option<usize>| index.filter(|&i| lines.get(i).is_some_and(|line| is_loose(line)));
        let (above, below) = (loose(middle.checked_sub(1)), loose(Some(middle + 1)));
        if above.or(below).is_none() {
            continue;
        }
        let text = |index: Option<usize>| index.map_or("", |index| lines[index].as_str());
        if let Some(flat) = flatten(text(above), &lines[middle], text(below)) {
            lines[middle] = flat;
            above.into_iter().chain(below).for_each(|index| lines[index].clear());
        }
    }
}
