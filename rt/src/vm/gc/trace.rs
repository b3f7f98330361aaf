//! How a Rust type shows its handles to the collector.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

pub use ajs_derive::Trace;

use super::Tracer;
use crate::sys::global::FastMap;
use crate::vm::prelude::{BigInt, JsString, Key, List, Object, Symbol, Value};

/// Anything that holds handles. Derive it.
///
/// # Safety
/// `trace` must visit every handle that can be read from `self`, and allocate no cell. The type must
/// have no `Drop` that looks at one, since they may have died with it.
pub unsafe trait Trace {
    fn trace(&self, tracer: &mut Tracer);
}

/// What the derived code uses.
pub mod derived {
    use super::{Trace, Tracer};

    /// The derived implementation conflicts with this one if the type has a `Drop`.
    pub trait MustNotImplementDrop {}
    #[expect(drop_bounds)]
    impl<T: Drop> MustNotImplementDrop for T {}

    /// `(&Field(it)).visit(…)` prefers [`Traced`], which needs no further `&`.
    pub struct Field<'a, T>(pub &'a T);

    pub trait Traced {
        fn visit(&self, tracer: &mut Tracer);
    }

    impl<T: Trace> Traced for Field<'_, T> {
        #[inline]
        fn visit(&self, tracer: &mut Tracer) {
            self.0.trace(tracer);
        }
    }

    pub trait HandleFree {
        #[inline]
        fn visit(&self, _: &mut Tracer) {}
    }

    impl<T: Send> HandleFree for &Field<'_, T> {}
}

macro_rules! trace {
    ($(<$($parameter:ident $(: $bound:path)?),*> $type:ty: |$it:ident, $tracer:ident| $body:expr;)*) => {$(
        // SAFETY: each row visits all that its type holds.
        unsafe impl<$($parameter: Trace $(+ $bound)?),*> Trace for $type {
            #[inline]
            fn trace(&self, $tracer: &mut Tracer) {
                let $it = self;
                $body
            }
        }
    )*};
}

trace! {
    <> Value: |it, tracer| tracer.handle(*it);
    <> Object: |it, tracer| tracer.handle((*it).into());
    <> List: |it, tracer| tracer.handle((*it).into());
    <> JsString: |it, tracer| tracer.handle((*it).into());
    <> Symbol: |it, tracer| tracer.handle((*it).into());
    <> BigInt: |it, tracer| tracer.handle((*it).into());
    <> Key: |it, tracer| tracer.handle(it.raw());
    <> (): |_it, _tracer| ();
    <> u8: |_it, _tracer| ();
    <> usize: |_it, _tracer| ();
    <> u32: |_it, _tracer| ();
    <T> [T]: |it, tracer| it.iter().for_each(|item| item.trace(tracer));
    <T> Vec<T>: |it, tracer| it.as_slice().trace(tracer);
    <T> VecDeque<T>: |it, tracer| it.iter().for_each(|item| item.trace(tracer));
    <T> Option<T>: |it, tracer| it.as_slice().trace(tracer);
    <T> Rc<T>: |it, tracer| T::trace(it, tracer);
    <T: Copy> Cell<T>: |it, tracer| it.get().trace(tracer);
    <T> OnceCell<T>: |it, tracer| it.get().into_iter().for_each(|item| item.trace(tracer));
    <T> RefCell<T>: |it, tracer| it.borrow().trace(tracer);
    <A, B> (A, B): |it, tracer| _ = (it.0.trace(tracer), it.1.trace(tracer));
    <K, V> FastMap<K, V>: |it, tracer| for (key, value) in it {
        key.trace(tracer);
        value.trace(tracer);
    };
}

// SAFETY: it visits every item.
unsafe impl<T: Trace, const N: usize> Trace for [T; N] {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        self.as_slice().trace(tracer);
    }
}

// SAFETY: it visits every value, and a key that is `Send` holds no handle.
unsafe impl<K: Send, V: Trace> Trace for BTreeMap<K, V> {
    fn trace(&self, tracer: &mut Tracer) {
        self.values().for_each(|value| value.trace(tracer));
    }
}
