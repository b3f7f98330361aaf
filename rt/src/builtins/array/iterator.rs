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
        if index
            >= object
                .typed_length()
                .map_or_else(|| object.length(cx), |length| Ok(length.into()))?
        {
            object.validate_typed_array()?;
            this.object.set(None);
            return Ok(None);
        }
        this.index.set(index + 1);
        Ok(Some(match this.yields {
            Yields::Keys => index.into(),
            Yields::Values => object.get_index(index, cx)?,
            Yields::Entries => {
                List::from_slice(&[index.into(), object.get_index(index, cx)?]).into()
            }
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
