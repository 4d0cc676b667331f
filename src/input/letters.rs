//! What letters and words usually stand for.

/// The Greek letters, with their names in lower case.
const GREEK: [(&str, &str); 24] = [
    ("αΑ", "alpha"),
    ("βΒ", "beta"),
    ("γΓ", "gamma"),
    ("δΔ", "delta"),
    ("εΕϵ", "epsilon"),
    ("ζΖ", "zeta"),
    ("ηΗ", "eta"),
    ("θΘϑ", "theta"),
    ("ιΙ", "iota"),
    ("κΚϰ", "kappa"),
    ("λΛ", "lambda"),
    ("μΜµ", "mu"),
    ("νΝ", "nu"),
    ("ξΞ", "xi"),
    ("οΟ", "omicron"),
    ("πΠϖ", "pi"),
    ("ρΡϱ", "rho"),
    ("σΣς", "sigma"),
    ("τΤ", "tau"),
    ("υΥ", "upsilon"),
    ("φΦϕ", "phi"),
    ("χΧ", "chi"),
    ("ψΨ", "psi"),
    ("ωΩ", "omega"),
];

/// Whether `word` is the name of a Greek letter, such as `mu`, `Gamma` or `varphi`.
pub fn is_greek(word: &str) -> bool {
    let word = word.strip_prefix("var").unwrap_or(word);
    GREEK.iter().any(|(_, name)| word.eq_ignore_ascii_case(name) && word[1..] == name[1..])
}

/// The letters with which `word` starts.
pub fn stem(word: &str) -> &str {
    word.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default()
}

/// The letter of a word such as `f`, `x_1` or `F2`.
pub fn single_letter(word: &str) -> Option<char> {
    let mut letters = word.split('_').next()?.chars().filter(|c| c.is_alphabetic());
    letters.next().filter(|_| letters.next().is_none())
}

/// The letters of `word` that are no subscript, if it is read as a product.
pub fn of_product(word: &str) -> impl Iterator<Item = char> {
    let before = std::iter::once(' ').chain(word.chars());
    word.chars().zip(before).filter(|(c, before)| c.is_alphabetic() && *before != '_').map(|(c, _)| c)
}

pub fn is_coordinate(letter: char) -> bool {
    "xyzwuvts".contains(letter.to_ascii_lowercase())
}

/// Whether `word` is a usual name for a polynomial or an ideal.
pub fn names_polynomial(word: &str) -> bool {
    single_letter(word).is_some_and(|letter| "fghFGHIJ".contains(letter))
}

/// Whether `word` is more likely a product such as `xyz`, `ad` or `ax` than a name such as `cusp`. `occurs` tells the letters that
/// stand elsewhere.
pub fn is_monomial(word: &str, occurs: impl Fn(char) -> bool) -> bool {
    let letters: Vec<char> = of_product(word).collect();
    let strange: Vec<u32> = letters.iter().filter(|&&c| !is_coordinate(c) && !occurs(c)).map(|&c| c.into()).collect();
    match strange[..] {
        [] => true,
        [_] => letters.len() == 1 || letters.iter().any(|&c| "xyzXYZ".contains(c) || occurs(c)),
        [first, .., last] => strange.is_sorted_by(|a, b| a < b) && last - first <= 3,
    }
}

/// The Latin letter that `letter` looks like: itself, unless it is Cyrillic or in one of Unicode's mathematical fonts.
fn latin(letter: char) -> char {
    let styled = u32::from(letter).checked_sub('𝐀'.into()).filter(|_| letter <= '𝚣');
    let styled = styled.and_then(|offset| ('A'..='Z').chain('a'..='z').nth(offset as usize % 52));
    let cyrillic = || "аеорсух".chars().zip("aeopcyx".chars()).find(|(own, _)| *own == letter).map(|(_, latin)| latin);
    styled.or_else(cyrillic).unwrap_or(letter)
}

/// What all spellings of one name have in common: `x1`, `x_1` and `x(1)`, or `φ`, `phi` and `varphi`.
pub fn key(name: &str) -> String {
    let (stem, index) = name.split_at(stem(name).len());
    let greek = GREEK.iter().find(|(letters, _)| stem.chars().count() == 1 && letters.contains(stem));
    let stem = match greek {
        Some((_, name)) if stem.starts_with(char::is_uppercase) => name[..1].to_uppercase() + &name[1..],
        Some((_, name)) => (*name).to_owned(),
        None => stem.strip_prefix("var").filter(|_| is_greek(stem)).unwrap_or(stem).chars().map(latin).collect(),
    };
    stem + index.trim_start_matches(['_', '(']).trim_end_matches(')')
}
