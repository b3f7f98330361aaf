//! The words near a given one.

use super::size::check_size;
use crate::literal::Literal;
use crate::model::{Automaton, Builder, Label, Names, StateId};
use crate::util::{Progress, Result};

impl Automaton {
    /// The words that at most `distance` edits make of `word`. An edit deletes a symbol, inserts
    /// one of `alphabet`, or puts one of those in the place of another.
    ///
    /// A state is a pair: how much of `word` has been dealt with, and with how many edits.
    pub fn levenshtein(
        word: &[Literal],
        distance: usize,
        mut alphabet: Vec<Literal>,
        progress: &Progress,
    ) -> Result<Self> {
        alphabet.retain(|symbol| *symbol != Literal::Epsilon);
        let mut builder = Builder::default();
        let any = builder.any_of(alphabet);
        let word = builder.clone().build(0, Names::default())?.alphabet.spell(word);
        let letters: Vec<Label> = word.into_iter().map(|symbol| builder.symbol(symbol)).collect();
        let count = (letters.len() + 1).saturating_mul(distance.saturating_add(1));
        check_size(count, count)?;

        let state = |position: usize, edits: usize| StateId::at(position * (distance + 1) + edits);
        let mut pairs = Vec::new();
        for position in 0..=letters.len() {
            for edits in 0..=distance {
                let (source, letter) = (state(position, edits), letters.get(position));
                match letter {
                    Some(&letter) => builder.transition(source, letter, state(position + 1, edits)),
                    None => builder.set_final(source),
                }
                if edits < distance {
                    builder.transition(source, any, state(position, edits + 1));
                }
                if edits < distance && letter.is_some() {
                    builder.transition(source, any, state(position + 1, edits + 1));
                    builder.transition(source, Label::EPSILON, state(position + 1, edits + 1));
                }
                pairs.push([position, edits].map(StateId::at));
                progress.tick(16, pairs.len())?;
            }
        }
        builder.set_initial(state(0, 0));
        builder.build(count, Names::default().pairs(&Names::default(), pairs))
    }
}
