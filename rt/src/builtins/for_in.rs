//! The keys that `for…in` visits.

use std::cell::Cell;

use crate::prelude::*;

struct KeyIterator {
    object: Object,
    /// As [`Key::raw`] gives them.
    keys: List,
    index: Cell<usize>,
}

impl Native for KeyIterator {
    const ID: NativeId = NativeId::KeyIterator;

    fn trace(&self, tracer: &mut Tracer) {
        (self.object, self.keys).trace(tracer);
    }
}

impl Step for KeyIterator {
    fn step(this: Gc<Self>) -> Completion<Option<Value>> {
        while let Some(key) = this.keys.get(this.index.replace(this.index.get() + 1)) {
            // A property that is deleted before its turn is not visited.
            let key = key.to_key()?;
            if this.object.has(key) {
                return Ok(Some(key.to_value()));
            }
        }
        Ok(None)
    }
}

pub fn open(value: Value) -> Completion<Iter> {
    if value.is_nullish() {
        return Ok(Iter::over_list(List::with_capacity(0)));
    }
    let object = value.to_object()?;
    let keys: List = object.enumerable_keys().iter().map(|key| key.raw()).collect();
    for holder in object.ancestors().filter(|holder| holder.may_have_enumerable_keys()) {
        let nearer = || {
            std::iter::once(object).chain(object.ancestors()).take_while(|&other| other != holder)
        };
        for &key in holder
            .enumerable_keys()
            .iter()
            .filter(|&&key| !nearer().any(|other| other.has_own(key)))
        {
            keys.push(key.raw());
        }
    }
    Ok(Iter::over_native(Gc::internal(KeyIterator { object, keys, index: Cell::new(0) })))
}
