//! The keys that `for…in` visits.

use std::cell::Cell;

use crate::sys::global::FastMap;
use crate::vm::prelude::*;

#[derive(Trace)]
struct KeyIterator {
    object: Object,
    own: Slice<Key>,
    /// As [`Key::raw`] gives them.
    inherited: Option<List>,
    index: Cell<usize>,
    /// A proxy is asked whether a key is enumerable only when its turn comes.
    meets_proxy: bool,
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
            let is_visited = if this.meets_proxy {
                this.object.get_property(key, cx)?.is_some_and(Property::is_enumerable)
            } else {
                this.object.has_property(key, cx)?
            };
            if is_visited {
                return Ok(Some(key.to_value()));
            }
        }
    }
}

/// [`open_through_traps`], in a program that can make a proxy.
static OPEN_THROUGH_TRAPS: Hook<fn(Object, &mut Context) -> Completion<Iter>> = Hook::unset();

pub(super) fn link_proxies() {
    OPEN_THROUGH_TRAPS.set(open_through_traps);
}

pub fn open(value: Value, cx: &mut Context) -> Completion<Iter> {
    if value.is_nullish() {
        return Ok(Iter::over_list(List::with_capacity(0)));
    }
    let (object, mut inherited) = (value.to_object()?, None);
    if let Some(open) = OPEN_THROUGH_TRAPS.get()
        && object.ancestors().last().unwrap_or(object).is_proxy()
    {
        return open(object, cx);
    }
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
    let (own, index) = (object.enumerable_keys(), Cell::new(0));
    let keys = KeyIterator { object, own, inherited, index, meets_proxy: false };
    Ok(Iter::over_native(Gc::internal(keys)))
}

fn open_through_traps(object: Object, cx: &mut Context) -> Completion<Iter> {
    let (names, mut seen) = (List::with_capacity(4), Rooted::<FastMap<Key, ()>>::default());
    object.find_along_chain(cx, |holder, cx| {
        for &key in holder.get_own_names(cx)?.iter() {
            let is_hidden = holder.own_property(key).is_some_and(|own| !own.is_enumerable());
            if seen.get_mut(cx).insert(key, ()).is_none() && !is_hidden {
                names.push(key.raw());
            }
        }
        Ok(None::<()>)
    })?;
    let (own, index) = (Slice::default(), Cell::new(0));
    let keys = KeyIterator { object, own, inherited: Some(names), index, meets_proxy: true };
    Ok(Iter::over_native(Gc::internal(keys)))
}
