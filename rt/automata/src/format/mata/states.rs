//! The states that a file names, and its formulas over them.

use super::tokens::Word;
use crate::format::cursor::is_plain;
use crate::format::word_map::WordMap;
use crate::literal::Literal;
use crate::model::{StateId, StateSet};
use crate::util::Csr;

type Parsed<T> = Result<T, String>;

/// Numbers the states as they come up.
#[derive(Default)]
pub(super) struct States {
    ids: WordMap<StateId>,
    pub tokens: Csr<u8>,
}

impl States {
    #[inline(always)]
    pub fn short(&mut self, word: u64) -> Option<StateId> {
        self.ids.get_short(word).or_else(|| {
            let bytes = word.to_le_bytes();
            self.unfamiliar(str::from_utf8(&bytes).ok()?.trim_end_matches('\0')).ok()
        })
    }

    #[inline]
    pub fn named(&mut self, word: &str) -> Parsed<StateId> {
        self.ids.get(word).map_or_else(|| self.unfamiliar(word), Ok)
    }

    fn unfamiliar(&mut self, word: &str) -> Parsed<StateId> {
        // Two spellings of one name, such as λ with and without quotes, are one state.
        let respelt = (!is_plain(word)).then(|| Literal::from_token(word).to_token());
        let word = respelt.as_deref().unwrap_or(word);
        let next = StateId::at(self.tokens.len());
        let state = self.ids.get_or_insert(word, || next);
        if state == next {
            self.tokens.extend(word.bytes());
            self.tokens.close().map_err(|limit| limit.to_string())?;
        }
        Ok(state)
    }
}

/// What `%Initial` or `%Final` says: these states, or all but some.
#[derive(Default)]
pub(super) struct Selection {
    listed: Vec<StateId>,
    all_but: Option<StateSet>,
}

impl Selection {
    /// Adds a list of states, a disjunction of states or a conjunction of negated ones.
    pub fn add(&mut self, words: &[Word], states: &mut States) -> Parsed<()> {
        let (mut negated, mut has_and) = (false, false);
        for (word, is_quoted) in words {
            if *is_quoted {
                self.listed.push(states.named(word)?);
                continue;
            }
            for piece in word.split_inclusive(['&', '|', '!', '(', ')']) {
                match piece.trim_end_matches(['&', '|', '!', '(', ')']) {
                    "" | "\\false" => {}
                    "\\true" => _ = self.all_but.get_or_insert_default(),
                    name if std::mem::take(&mut negated) => {
                        self.all_but.get_or_insert_default().insert(states.named(name)?);
                    }
                    name => self.listed.push(states.named(name)?),
                }
                if negated && piece.ends_with('(') {
                    return Err("a negated bracket is not supported in a formula of states".into());
                }
                negated ^= piece.ends_with('!');
                has_and |= piece.ends_with('&');
            }
        }
        if has_and && self.listed.len() > 1 {
            return Err("a conjunction of states needs an alternating automaton".into());
        }
        if has_and && !self.listed.is_empty() {
            self.all_but = None;
        }
        Ok(())
    }

    pub fn states(self, count: usize) -> impl Iterator<Item = StateId> {
        let rest = self.all_but.into_iter().flat_map(move |excluded| {
            (0..count).map(StateId::at).filter(move |&state| !excluded.contains(state))
        });
        self.listed.into_iter().chain(rest)
    }
}
