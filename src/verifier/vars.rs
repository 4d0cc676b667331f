//! Lists of variables that need no allocation. Each node of a tree makes several.

use crate::algebra::{MAX_VARIABLES, Var};

/// Distinct variables.
#[derive(Clone, Copy, Debug, Default)]
pub struct Vars {
    len: usize,
    slots: [Var; MAX_VARIABLES],
}

impl Vars {
    /// Adds a variable that is not listed yet.
    pub fn push(&mut self, var: Var) {
        self.slots[self.len] = var;
        self.len += 1;
    }
}

impl std::ops::Deref for Vars {
    type Target = [Var];

    fn deref(&self) -> &[Var] {
        &self.slots[..self.len]
    }
}

impl std::ops::DerefMut for Vars {
    fn deref_mut(&mut self) -> &mut [Var] {
        &mut self.slots[..self.len]
    }
}

impl Extend<Var> for Vars {
    fn extend<I: IntoIterator<Item = Var>>(&mut self, vars: I) {
        vars.into_iter().for_each(|var| self.push(var));
    }
}

impl FromIterator<Var> for Vars {
    fn from_iter<I: IntoIterator<Item = Var>>(vars: I) -> Self {
        let mut list = Self::default();
        list.extend(vars);
        list
    }
}
