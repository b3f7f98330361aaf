//! What cannot be copied, but is the same on both sides because it was there before the calls.

use crate::vm::gc;
use crate::vm::prelude::*;

/// Functions, symbols and lazy sets, by address. Neither side can free one and reuse its place.
pub struct Inherited(Rooted<Vec<Value>>);

impl Inherited {
    pub fn gather(cx: &mut Context) -> Self {
        let is_wanted = |object: Object| {
            object.is_callable() && !object.is_native(NativeId::Mapping)
                || object.is_native(NativeId::LazySet)
        };
        let mut all = gc::census(|value| value.as_object().is_none_or(is_wanted), cx);
        all.get_mut(cx).sort_unstable_by_key(|value| value.bits());
        Self(all)
    }

    pub fn place_of(&self, value: Value) -> Option<usize> {
        self.0.binary_search_by_key(&value.bits(), |value| value.bits()).ok()
    }

    pub fn at(&self, place: usize) -> Value {
        self.0[place]
    }

    /// The place of the class whose `prototype` this is. That object may have been made since.
    pub fn class_with(&self, prototype: Object) -> Option<usize> {
        let has_it = |class: &Value| {
            let class = class.as_object().filter(|class| class.function_kind().is_some());
            class.and_then(|it| it.peek(key!("prototype"))) == Some(prototype.into())
        };
        let named = prototype.peek(key!("constructor")).filter(has_it);
        match named {
            Some(class) => self.place_of(class),
            None => self.0.iter().position(|it| it.is_constructor() && has_it(it)),
        }
    }
}
