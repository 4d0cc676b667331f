//! Where the language of Singular differs from all others.

use super::letters;
use super::script::Script;
use super::token::{Kind, Token};
use crate::certificate::{ReadError, quoted};

impl Script<'_> {
    /// Singular forms a monomial before it takes a power, so its `2xy^3` is 8x³y³. Few who type that mean it.
    pub(super) fn refuse_raised_monomial(&self, tokens: &[Token]) -> Result<(), ReadError> {
        for at in (1..tokens.len()).filter(|&at| self.is_singular && tokens[at].is("^")) {
            let word = &tokens[at - 1];
            let is_letter = |c: char| self.ring.vars.is_empty() || self.is_declared(&c.to_string());
            let is_product = letters::of_product(&word.text).count() > 1
                && letters::of_product(&word.text).all(is_letter)
                && !letters::is_greek(letters::stem(&word.text))
                && !self.is_declared(&word.text)
                && !self.labels.contains_key(&*word.text);
            let has_coefficient = match &tokens[..at - 1] {
                [.., caret, _] if caret.is("^") => false,
                [.., number] => number.kind == Kind::Number && number.span.end == word.span.start,
                [] => false,
            };
            if word.kind == Kind::Word && (is_product || has_coefficient) {
                let monomial = &tokens[at - 1 - usize::from(has_coefficient)..at];
                let text = quoted(&monomial.iter().map(|token| &*token.text).collect::<String>());
                let message = format!(
                    "this is ambiguous: Singular raises all of {text} to the power, and others the last letter; write `*` or brackets"
                );
                return Err(self.rings.source.error(message, monomial));
            }
        }
        Ok(())
    }

    /// Follows `statement` if it is `I[2] = …` for an ideal `I`. Singular also prints an ideal in that form.
    pub(super) fn set_entry(&mut self, statement: &[Token]) -> Result<bool, ReadError> {
        let [entry, sign, value @ ..] = statement else { return Ok(false) };
        let Some((name, index)) = entry.text.rsplit_once('_').filter(|_| sign.is_any(&["=", ":="])) else {
            return Ok(false);
        };
        let ideal = self.labels.get(name).copied().filter(|&ideal| self.items[ideal].value.is_list);
        let Some((ideal, index)) = ideal.zip(index.parse::<usize>().ok()) else { return Ok(false) };
        let new = self.value(value, 0)?.generators;
        let generators = &mut self.items[ideal].value.generators;
        // Python counts from 0, so only the other languages are followed.
        if !(self.is_singular || sign.is(":=")) || !(1..=generators.len() + 1).contains(&index) {
            let message = "this entry cannot be set; list the generators in one ideal";
            return Err(self.rings.source.error(message, std::slice::from_ref(entry)));
        }
        generators.splice(index - 1..index.min(generators.len()), new);
        self.items[ideal].is_spent &= self.is_session();
        Ok(true)
    }
}
