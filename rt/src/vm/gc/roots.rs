//! Roots that lie outside the stack and the heap.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};
use std::ptr::NonNull;

use super::{Trace, Tracer};
use crate::sys::global::Global;
use crate::vm::value::Value;

static PERMANENT: Global<RefCell<Vec<Value>>> = Global::ref_cell(Vec::new());
static ROOTED: Global<RefCell<Vec<NonNull<dyn Trace>>>> = Global::ref_cell(Vec::new());

/// Makes a handle safe to keep in a static.
pub fn keep_forever<T: Into<Value> + Copy>(handle: T) -> T {
    PERMANENT.borrow_mut().push(handle.into());
    handle
}

/// Keeps alive the handles in a Rust collection, such as a `Vec<Value>`.
pub struct Rooted<T: Trace + 'static>(NonNull<T>);

impl<T: Trace> Rooted<T> {
    pub fn new(contents: T) -> Self {
        let contents = NonNull::from(Box::leak(Box::new(contents)));
        ROOTED.borrow_mut().push(contents);
        Self(contents)
    }
}

impl<T: Trace + Default> Default for Rooted<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: Trace> Drop for Rooted<T> {
    fn drop(&mut self) {
        unroot(self.0.as_ptr().cast());
        // SAFETY: `new` leaked this box, and the collector has forgotten it.
        drop(unsafe { Box::from_raw(self.0.as_ptr()) });
    }
}

fn unroot(contents: *const ()) {
    let mut rooted = ROOTED.borrow_mut();
    if let Some(index) = rooted.iter().rposition(|root| std::ptr::addr_eq(root.as_ptr(), contents))
    {
        rooted.remove(index);
    }
}

impl<T: Trace> Deref for Rooted<T> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: `self` owns the box.
        unsafe { self.0.as_ref() }
    }
}

impl<T: Trace> DerefMut for Rooted<T> {
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: `self` owns the box; the collector only reads it, while this code is in a call.
        unsafe { self.0.as_mut() }
    }
}

pub(super) fn trace(tracer: &mut Tracer) {
    PERMANENT.trace(tracer);
    for root in ROOTED.borrow().iter() {
        // SAFETY: a root is listed only while its `Rooted` lives.
        unsafe { root.as_ref() }.trace(tracer);
    }
}
