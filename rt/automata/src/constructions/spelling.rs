//! How a word is written in the symbols of an alphabet that is given apart from it.

use crate::algorithms::read_character;
use crate::literal::Literal;
use crate::model::Alphabet;

impl Alphabet {
    /// The symbols that running `word` would read: without ε, and with a digit's number or a
    /// character's two units where the alphabet has only those. A symbol that it lacks stays.
    pub(super) fn spell(&self, word: &[Literal]) -> Vec<Literal> {
        let known = |code| {
            let readings = [Literal::Character(code), Literal::untyped(code)];
            readings.into_iter().find(|symbol| self.class_of(symbol).is_some())
        };
        let mut spelt = Vec::with_capacity(word.len());
        for symbol in word {
            match *symbol {
                Literal::Epsilon => {}
                Literal::Character(code) if read_character(code, known).all(|it| it.is_some()) => {
                    spelt.extend(read_character(code, known).flatten());
                }
                _ => spelt.push(symbol.clone()),
            }
        }
        spelt
    }
}
