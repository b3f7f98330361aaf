//! A guess at one value: its kind, and a few of the places where it may have been made.

use crate::ir::{FuncId, Hint, StringId, ValueId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Origin {
    Function(FuncId),
    /// The `prototype` of that constructor.
    Prototype(FuncId),
    Instance(FuncId),
    /// An object literal, or a private name.
    Literal(FuncId, ValueId),
    /// A list, set or other built-in container.
    Container(FuncId, ValueId),
    /// A transition function that gives sets.
    Transitions,
    /// A built-in global.
    Global(StringId),
}

const MAX_ORIGINS: usize = 6;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Guess {
    pub hint: Hint,
    /// It may well be below zero.
    pub is_signed: bool,
    origins: [Option<Origin>; MAX_ORIGINS],
    /// It has more origins than are kept.
    pub crowded: bool,
}

impl Guess {
    pub fn made(hint: Hint, origin: Origin) -> Self {
        let mut guess = Self::from(hint);
        guess.origins[0] = Some(origin);
        guess
    }

    pub fn signed_if(self, is_signed: bool) -> Self {
        Self { is_signed, ..self }
    }

    pub fn origins(self) -> impl Iterator<Item = Origin> {
        self.origins.into_iter().map_while(|origin| origin)
    }

    pub fn functions(self) -> impl Iterator<Item = FuncId> {
        self.origins().filter_map(|origin| match origin {
            Origin::Function(id) => Some(id),
            _ => None,
        })
    }

    /// Says whether that added anything.
    pub fn absorb(&mut self, other: Self) -> bool {
        let mut changed = !self.hint.contains(other.hint)
            || other.crowded && !self.crowded
            || other.is_signed && !self.is_signed;
        self.is_signed |= other.is_signed;
        self.hint |= other.hint;
        self.crowded |= other.crowded;
        for origin in other.origins() {
            changed |= match self.origins.iter_mut().find(|slot| slot.is_none_or(|o| o == origin)) {
                Some(slot) => slot.replace(origin).is_none(),
                None => !std::mem::replace(&mut self.crowded, true),
            };
        }
        changed
    }
}

impl From<Hint> for Guess {
    fn from(hint: Hint) -> Self {
        Self { hint, ..Self::default() }
    }
}

impl FromIterator<Guess> for Guess {
    fn from_iter<Guesses: IntoIterator<Item = Self>>(guesses: Guesses) -> Self {
        let mut all = Self::default();
        for guess in guesses {
            all.absorb(guess);
        }
        all
    }
}
