//! The keys that `for…in` visits.

use std::cell::Cell;

use crate::vm::prelude::*;

#[derive(Trace)]
struct KeyIterator {
    object: Object,
    own: Slice<Key>,
    /// As [`Key::raw`] gives them.
    inherited: Option<List>,
    index: Cell<usize>,
}

native!(KeyIterator = KeyIterator);

impl Step for KeyIterator {
    fn step(this: Gc<Self>, cx: &mut Context) -> Completion<Option<Value>> {
        loop {
            let index = this.index.replace(this.index.get() + 1);
            let key = match this.own.get(index) {
                Some(key) if this.object.has_exactly(&this.own) => return Ok(Some(key.raw())),
                Some(&key) => key,
                None => match this.inherited.and_then(|keys| keys.get(index - this.own.len())) {
                    Some(key) => key.to_key(cx)?,
                    None => return Ok(None),
                },
            };
            // A property that is deleted before its turn is not visited.
            if this.object.has(key) {
                return Ok(Some(key.to_value()));
            }
        }
    }
}

pub fn open(value: Value) -> Completion<Iter> {
    if value.is_nullish() {
        return Ok(Iter::over_list(List::with_capacity(0)));
    }
    let (object, mut inherited) = (value.to_object()?, None);
    for holder in object.ancestors().filter(|holder| holder.may_have_enumerable_keys()) {
        let nearer = || {
            std::iter::once(object).chain(object.ancestors()).take_while(|&other| other != holder)
        };
        for &key in holder
            .enumerable_keys()
            .iter()
            .filter(|&&key| !nearer().any(|other| other.has_own(key)))
        {
            inherited.get_or_insert_with(|| List::with_capacity(4)).push(key.raw());
        }
    }
    let own = object.enumerable_keys();
    Ok(Iter::over_native(Gc::internal(KeyIterator { object, own, inherited, index: Cell::new(0) })))
}
