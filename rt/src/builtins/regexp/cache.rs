//! Compiles each pattern once.

use std::cell::Cell;

use ajs_abi::shared::GRANULE;

use super::compiled::Compiled;
use crate::sys::global::{FastMap, fast_map};
use crate::vm::gc::Untraced;
use crate::vm::prelude::*;

/// A program has only so many literals, but it may construct patterns without end.
const MOST_CONSTRUCTED: usize = 256;

/// By the interned source and flags.
type Patterns = Root<FastMap<(Value, Value), Gc<Compiled>>>;

/// A literal in a loop is evaluated at every turn, so recent ones are found by their address.
#[inline]
pub fn for_literal(source: JsString, flags: JsString, cx: &Context) -> Completion<Gc<Compiled>> {
    type Recent = Cell<Option<((Value, Value), Gc<Compiled>)>>;
    static CACHE: Patterns = Root::new(fast_map());
    // SAFETY: `CACHE` keeps what is here alive.
    static RECENT: Global<Untraced<[Recent; 128]>> =
        unsafe { Untraced::global([const { Cell::new(None) }; _]) };
    let recent = &RECENT[source.address() / GRANULE % RECENT.len()];
    if let Some((_, compiled)) = recent.get().filter(|old| old.0 == (source.into(), flags.into())) {
        return Ok(compiled);
    }
    let compiled = find(&CACHE, usize::MAX, source, flags, cx)?;
    recent.set(Some(((source.intern().into(), flags.intern().into()), compiled)));
    Ok(compiled)
}

pub fn for_constructor(
    source: JsString,
    flags: JsString,
    cx: &Context,
) -> Completion<Gc<Compiled>> {
    static CACHE: Patterns = Root::new(fast_map());
    find(&CACHE, MOST_CONSTRUCTED, source, flags, cx)
}

fn find(
    cache: &'static Patterns,
    limit: usize,
    source: JsString,
    flags: JsString,
    cx: &Context,
) -> Completion<Gc<Compiled>> {
    let mut patterns = cache.borrow_mut(cx);
    let texts = (source.intern().into(), flags.intern().into());
    if let Some(&compiled) = patterns.get(&texts) {
        return Ok(compiled);
    }
    let compiled = Compiled::new(source, flags, cx)?;
    if patterns.len() == limit {
        patterns.clear();
    }
    patterns.insert(texts, compiled);
    Ok(compiled)
}
