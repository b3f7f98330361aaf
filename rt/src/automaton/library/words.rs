//! Words as lists, one at a time or counted.

use std::cell::RefCell;

use ajs_automata::{Literal, Words};

use super::{on_language, with_progress};
use crate::automaton::symbol_value;
use crate::builtins::iterator::ITERATOR;
use crate::vm::prelude::*;

static WORD_ITERATOR: Class =
    Class::new("Word Iterator").extends(&ITERATOR).methods(members!(WORD_ITERATOR));

// SAFETY: it holds no names of states.
unsafe impl Trace for Words {
    fn trace(&self, _: &mut Tracer) {}
}

#[derive(Trace)]
struct WordIterator(RefCell<Words>);

native!(owning WordIterator = WordIterator);

impl Step for WordIterator {
    fn step(this: Gc<Self>, cx: &mut Context) -> Completion<Option<Value>> {
        let word =
            with_progress("words", |progress| this.state(cx).0.borrow_mut().next_word(progress))?;
        Ok(word.map(list))
    }
}

pub fn iterator(words: Words) -> Value {
    Gc::new(&WORD_ITERATOR, WordIterator(RefCell::new(words))).into()
}

fn list(word: Vec<Literal>) -> Value {
    word.iter().map(symbol_value).collect::<List>().into()
}

pub fn or_null(word: Option<Vec<Literal>>) -> Value {
    word.map_or(Value::NULL, list)
}

pub fn count(call: &Call, cx: &mut Context) -> Completion {
    let length = call.argument(0);
    let wrong = || format!("countWords needs a length of 0 or more, not {}", describe(length));
    let number = length.as_number().or_else(|| Some(length.as_bigint()?.to_f64()));
    let number = number.ok_or_else(|| type_error(wrong()))?;
    if number < 0.0 || number.fract() != 0.0 {
        return Err(range_error(wrong()));
    }
    on_language(call, cx, |a, progress| {
        Ok(BigInt::new(false, &a.count_words(number as u64, progress)?.to_u64_digits()))
    })
}
