//! Which values of a script are the generators: those that no later statement has used.

use super::letters;
use super::list::Generator;
use super::script::{Item, Script};
use super::token::Token;
use crate::certificate::{ReadError, quoted};

fn labels<'a>(items: impl IntoIterator<Item = &'a Item>) -> Vec<&'a Token> {
    items.into_iter().filter_map(|item| item.label.as_ref()).collect()
}

fn listed(labels: &[&Token]) -> String {
    labels.iter().take(10).map(|label| quoted(&label.text)).collect::<Vec<_>>().join(", ")
}

impl Script<'_> {
    pub fn generators(&mut self) -> Result<Vec<Generator>, ReadError> {
        let items: Vec<Item> = std::mem::take(&mut self.items).into_iter().filter(|item| !item.is_spent).collect();
        // An ideal with a name, or anything made of labels, is what the script was written for.
        let is_result =
            |item: &Item| (item.value.is_list && item.label.is_some()) || (item.is_derived && item.label.is_none());
        let last = items.iter().rposition(is_result);
        let is_taken = |(index, item): &(usize, Item)| item.label.is_none() || last.is_none_or(|last| last == *index);
        let (taken, left): (Vec<_>, Vec<_>) = items.into_iter().enumerate().partition(is_taken);
        let [taken, left] = [taken, left].map(|items| items.into_iter().map(|(_, item)| item).collect::<Vec<_>>());
        for Item { label, value, .. } in taken.iter().chain(&left) {
            let is_number = !value.is_list && !value.generators.iter().flat_map(|g| &g.tokens).any(Token::is_word);
            if let Some(label) = label.as_ref().filter(|_| is_number) {
                let advice = "give a characteristic with --char, or write `==` for an equation";
                return Err(self.rings.source.error(
                    format!("{} names a number that is never used; {advice}", quoted(&label.text)),
                    std::slice::from_ref(label),
                ));
            }
        }
        let (used, unused) = (labels(&taken), labels(&left));
        let is_one_family =
            used.iter().all(|label| label.text.len() > 1 && letters::stem(&label.text) == letters::stem(&used[0].text));
        let advice = "To choose, end the text with a line such as `ideal(f, g)`.";
        if !unused.is_empty() {
            self.notes.push(format!("What was defined as {} is no part of the problem. {advice}", listed(&unused)));
        } else if used.len() > 1 && !is_one_family {
            self.notes.push(format!("{} were taken together, as the generators of one ideal. {advice}", listed(&used)));
        }
        Ok(taken.into_iter().flat_map(|item| item.value.generators).collect())
    }
}
