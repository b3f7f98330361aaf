//! The iterators over lists, typed arrays and other objects with a length.

use std::cell::Cell;

use crate::builtins::iterator;
use crate::vm::prelude::*;

pub static ITERATOR: Class =
    Class::new("Array Iterator").extends(&iterator::ITERATOR).methods(members!(ARRAY_ITERATOR));

/// What an iterator gives for each index.
#[derive(Clone, Copy)]
pub enum Yields {
    Keys,
    Values,
    Entries,
}

#[derive(Trace)]
struct ArrayIterator {
    /// `None` once it has ended.
    object: Cell<Option<Object>>,
    index: Cell<u64>,
    yields: Yields,
}

native!(ArrayIterator = ArrayIterator);

impl Step for ArrayIterator {
    fn step(this: Gc<Self>, cx: &mut Context) -> Completion<Option<Value>> {
        let Some(object) = this.object.get() else { return Ok(None) };
        let index = this.index.get();
        let typed_length = object.typed_length();
        if index >= typed_length.map_or_else(|| object.length(cx), |length| Ok(length.into()))? {
            object.validate_typed_array()?;
            this.object.set(None);
            return Ok(None);
        }
        this.index.set(index + 1);
        if let Yields::Keys = this.yields {
            return Ok(Some(index.into()));
        }
        let typed_element = typed_length.and_then(|_| object.typed_element(index as u32));
        let element = typed_element.map_or_else(|| object.get_index(index, cx), Ok)?;
        Ok(Some(match this.yields {
            Yields::Entries => List::from_slice(&[index.into(), element]).into(),
            Yields::Keys | Yields::Values => element,
        }))
    }
}

pub fn new_iterator(object: Object, yields: Yields) -> Value {
    Gc::new(
        &ITERATOR,
        ArrayIterator { object: Cell::new(Some(object)), index: Cell::new(0), yields },
    )
    .into()
}
