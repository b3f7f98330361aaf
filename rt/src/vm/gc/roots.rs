//! Roots that lie outside the stack and the heap.

use std::cell::{Cell, RefCell, RefMut};
use std::ops::Deref;
use std::ptr::NonNull;

use super::{Context, Trace, Tracer};
use crate::sys::global::Global;
use crate::vm::object::ShapeId;
use crate::vm::value::Value;

#[derive(Trace)]
struct Kept {
    values: Vec<Value>,
    shapes: Vec<ShapeId>,
}

type RootList = RefCell<Vec<NonNull<dyn Trace>>>;

// SAFETY: `trace` below visits it.
static KEPT: Global<Untraced<RefCell<Kept>>> =
    unsafe { Untraced::global(RefCell::new(Kept { values: Vec::new(), shapes: Vec::new() })) };
// SAFETY: the same.
static ROOTED: Global<Untraced<RootList>> = unsafe { Untraced::global(RefCell::new(Vec::new())) };

/// A handle that is never collected, and so may lie anywhere.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Permanent<H>(H);

// SAFETY: `Send` says here that the collector need not find it: see `Global`.
unsafe impl<H> Send for Permanent<H> {}
// SAFETY: the same.
unsafe impl<H> Sync for Permanent<H> {}

impl<H: Into<Value> + Trace + Copy> Permanent<H> {
    pub fn new(handle: H) -> Self {
        KEPT.borrow_mut().values.push(handle.into());
        Self(handle)
    }
}

impl Permanent<Value> {
    /// A value that is no cell.
    pub const fn immediate(value: Value) -> Self {
        assert!(!value.is_cell());
        Self(value)
    }
}

impl From<ShapeId> for Permanent<ShapeId> {
    fn from(shape: ShapeId) -> Self {
        KEPT.borrow_mut().shapes.push(shape);
        Self(shape)
    }
}

impl<H> Permanent<H> {
    #[inline]
    pub fn get(self) -> H {
        self.0
    }
}

/// A static for a handle that is made on first use, and kept for good.
pub struct Singleton<H>(Global<Cell<Option<Permanent<H>>>>);

impl<H: Into<Value> + Trace + Copy> Singleton<H> {
    pub const fn unset() -> Self {
        Self(Global::cell(None))
    }

    #[inline]
    pub fn get(&self) -> Option<H> {
        self.0.get().map(Permanent::get)
    }

    #[inline]
    pub fn get_or_init(&self, make: impl FnOnce() -> H) -> H {
        self.get().unwrap_or_else(|| self.set(make()))
    }

    #[cold]
    pub fn set(&self, handle: H) -> H {
        self.0.set(Some(Permanent::new(handle)));
        handle
    }
}

/// The same for a shape, which is [`ShapeId::NONE`] until then.
pub struct SingletonShape(Global<Cell<Permanent<ShapeId>>>);

impl SingletonShape {
    pub const fn unset() -> Self {
        Self(Global::cell(Permanent(ShapeId::NONE)))
    }

    #[inline]
    pub fn get(&self) -> ShapeId {
        self.0.get().0
    }

    #[inline]
    pub fn get_or_init(&self, make: impl FnOnce() -> ShapeId) -> ShapeId {
        if self.get() == ShapeId::NONE {
            self.init(make);
        }
        self.get()
    }

    #[cold]
    #[inline(never)]
    fn init(&self, make: impl FnOnce() -> ShapeId) {
        self.0.set(make().into());
    }
}

/// A static that the collector traces.
pub struct Root<T> {
    contents: Global<Untraced<RefCell<T>>>,
    is_listed: Global<Cell<bool>>,
}

impl<T: Trace + 'static> Root<T> {
    pub const fn new(contents: T) -> Self {
        // SAFETY: a static starts with no handle, and `listed` lists it before it gets one.
        let contents = unsafe { Untraced::global(RefCell::new(contents)) };
        Self { contents, is_listed: Global::cell(false) }
    }

    #[inline]
    pub fn borrow_mut<'a>(&'static self, _: &'a Context) -> RefMut<'a, T> {
        self.listed().borrow_mut()
    }

    #[inline]
    fn listed(&'static self) -> &'static RefCell<T> {
        if !self.is_listed.get() {
            self.is_listed.set(true);
            root(NonNull::from(&**self.contents));
        }
        &self.contents
    }
}

impl<T: Trace + Copy + 'static> Root<T> {
    #[inline]
    pub fn get(&'static self) -> T {
        *self.listed().borrow()
    }

    #[inline]
    pub fn replace(&'static self, new: T) -> T {
        self.listed().replace(new)
    }
}

/// Handles in a static, which their module answers for.
pub struct Untraced<T>(T);

// SAFETY: the promise of `global`.
unsafe impl<T> Send for Untraced<T> {}

impl<T> Untraced<T> {
    /// # Safety
    /// Every collection must keep the handles alive, or else make sure that they are not used again.
    pub const unsafe fn global(contents: T) -> Global<Self> {
        Global::new(Self(contents))
    }
}

impl<T> Deref for Untraced<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

/// Keeps alive the handles in a Rust collection, such as a `Vec<Value>`.
pub struct Rooted<T: Trace + 'static>(NonNull<T>);

impl<T: Trace> Rooted<T> {
    pub fn new(contents: T) -> Self {
        let contents = NonNull::from(Box::leak(Box::new(contents)));
        root(contents);
        Self(contents)
    }
}

impl<T: Trace> Rooted<T> {
    pub fn get_mut<'a>(&'a mut self, _: &'a Context) -> &'a mut T {
        // SAFETY: `self` owns the box, and the collector cannot read it while the context is borrowed.
        unsafe { self.0.as_mut() }
    }
}

impl<T: Trace> Rooted<Vec<T>> {
    pub fn push(&mut self, item: T) {
        // SAFETY: `self` owns the box, and pushing does not collect.
        unsafe { self.0.as_mut() }.push(item);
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

#[inline(never)]
fn root(contents: NonNull<dyn Trace>) {
    ROOTED.borrow_mut().push(contents);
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

pub(super) fn trace(tracer: &mut Tracer) {
    KEPT.trace(tracer);
    for root in ROOTED.borrow().iter() {
        // SAFETY: a root is listed only while its `Rooted` or `Root` lives.
        unsafe { root.as_ref() }.trace(tracer);
    }
}
