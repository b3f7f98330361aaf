//! Objects that hold Rust state.
//!
//! ```ignore
//! #[derive(Trace)]
//! struct Counter { owner: Value, count: Cell<u32> }
//! native!(Counter = Counter);
//!
//! let counter = Gc::new(&COUNTER, Counter { owner, count: Cell::new(0) });
//! let same = call.this_native::<Counter>()?;
//! ```

use std::cell::{Cell, RefCell};
use std::ops::Deref;

use ajs_abi::layout::Kind;
pub use ajs_abi::layout::NativeId;

use super::{Context, Header, Trace, Tracer, Untraced, allocate, no_gc};
use crate::sys::global::Global;
use crate::vm::class::Class;
use crate::vm::object::{Object, ObjectCell, ShapeId};
use crate::vm::value::Value;

/// The state of a native object. It lies right after the [`ajs_abi::layout::Object`], so a
/// `#[repr(C)]` state can start with the fields that compiled code reads.
///
/// # Safety
/// The state must be laid out as its kind says. `native!` implements it for most types.
pub unsafe trait Native: Trace + HasId + Sized + 'static {
    /// `Kind::Set` leaves the header's flags to the type; any other kind keeps its id there.
    const KIND: Kind = Kind::Native;
    const WEAK: Option<Weak<Self>> = None;

    /// That of this one object, if it is finer than [`Self::KIND`].
    #[inline]
    fn kind(&self) -> Kind {
        Self::KIND
    }
}

/// The tracing of entries that live only while their keys do.
pub struct Weak<T> {
    /// Gives each entry to [`Tracer::value_if_live`].
    pub trace: fn(&T, &mut Tracer),
    /// Removes the entries whose keys are not [`Tracer::is_live`].
    pub forget_dead: fn(&T, &Tracer),
}

/// # Safety
/// No other type may have the id, which `native!` sees to.
pub unsafe trait HasId {
    const ID: NativeId;
}

/// A second claim to an id would be a second implementation for one `Id`.
pub trait Claimed {}
pub struct Id<const ID: u8>;

/// A state that lies all in its cell. A reference to any part of it keeps the cell alive as a handle
/// does, so [`Gc`] derefs to it. Any other state is read with [`Gc::state`].
///
/// # Safety
/// It must own nothing in Rust's heap.
pub unsafe trait Flat: Native {}

/// Gives a type its [`NativeId`], and makes it [`Native`] and [`Flat`]. An `owning` one is not flat,
/// a `callable` one starts with its `function` field, and a `custom` one gets only its id.
macro_rules! native {
    (custom $type:ty = $id:ident) => {
        impl $crate::vm::gc::native::Claimed for $crate::vm::gc::native::Id<{ NativeId::$id as u8 }> {}

        // SAFETY: the claim above.
        unsafe impl $crate::vm::gc::native::HasId for $type {
            const ID: NativeId = NativeId::$id;
        }
    };
    (callable $type:ty = $id:ident) => {
        native!(custom $type = $id);
        const _: fn(&$type) -> &$crate::vm::object::FunctionFields = |state| &state.function;
        const _: () = assert!(std::mem::offset_of!($type, function) == 0);

        // SAFETY: the assertions above.
        unsafe impl Native for $type {
            const KIND: Kind = Kind::NativeFunction;
        }
    };
    (owning $type:ty = $id:ident) => {
        native!(custom $type = $id);

        // SAFETY: `Kind::Native` says nothing of the layout.
        unsafe impl Native for $type {}
    };
    (flat $type:ty) => {
        const _: () = assert!(!std::mem::needs_drop::<$type>(), "this state is `owning`");

        // SAFETY: the assertion above.
        unsafe impl $crate::vm::gc::native::Flat for $type {}
    };
    ($type:ty = $id:ident) => {
        native!(owning $type = $id);
        native!(flat $type);
    };
}
pub(crate) use native;

#[repr(C)]
struct NativeCell<T> {
    object: ObjectCell,
    state: T,
}

/// A handle to a native object. `==` is identity.
pub struct Gc<T: Native>(&'static NativeCell<T>);

impl<T: Native> Gc<T> {
    /// An instance of `class`.
    #[inline]
    pub fn new(class: &'static Class, state: T) -> Self {
        Self::allocate(state.kind(), class.instance_shape(), state)
    }

    /// An object that inherits from `prototype`, which is most often that of `class`.
    #[inline]
    pub fn inheriting(class: &'static Class, prototype: Object, state: T) -> Self {
        Self::allocate(state.kind(), class.shape_inheriting(prototype), state)
    }

    /// A cell that the program never sees, and that has no properties.
    #[inline]
    pub fn internal(state: T) -> Self {
        const { assert!(matches!(T::KIND, Kind::Native)) };
        Self::allocate(Kind::Internal, ShapeId::NONE, state)
    }

    /// # Safety
    /// The object must have room for the slots of `shape` before anything else looks at it.
    #[inline]
    pub unsafe fn with_shape(shape: ShapeId, state: T) -> Self {
        Self::allocate(state.kind(), shape, state)
    }

    #[inline]
    fn allocate(kind: Kind, shape: ShapeId, state: T) -> Self {
        TYPES[T::ID as usize].set(Some(const { &NativeType::of::<T>() }));
        let flags = if matches!(T::KIND, Kind::Set) { 0 } else { T::ID as u8 };
        let object = ObjectCell::new(Header::new(kind, flags, 0, shape.bits()));
        // SAFETY: the promise of `Native`.
        let native = Self(unsafe { allocate(NativeCell { object, state }, 0) });
        if std::mem::needs_drop::<T>() {
            DROPPABLE.borrow_mut().push(native.object());
        }
        native
    }

    #[inline]
    pub fn state(self, _: &Context) -> &T {
        &self.0.state
    }

    /// [`Self::state`] for a function that has no context.
    #[inline(always)]
    pub fn with_state<R>(self, read: impl FnOnce(&T) -> R + 'static) -> R {
        no_gc(move |cx| read(self.state(cx)))
    }

    /// The flags in the header of a set, which are the type's own.
    #[inline]
    pub fn header_flags(&self) -> &Cell<u8> {
        const { assert!(matches!(T::KIND, Kind::Set)) };
        // SAFETY: a cell starts with its header.
        unsafe { &(*std::ptr::from_ref(self.0).cast::<Header>()).flags }
    }

    #[inline]
    pub fn object(self) -> Object {
        // SAFETY: the cell starts as an object.
        unsafe { Object::at(std::ptr::from_ref(self.0) as usize) }
    }

    #[inline]
    pub fn value(self) -> Value {
        self.into()
    }

    /// # Safety
    /// `object` must have been made as a `Gc<T>`.
    #[inline]
    unsafe fn cast(object: Object) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(object.address() as *const NativeCell<T>) })
    }
}

// SAFETY: the tracer scans a native object with its type's `trace`.
unsafe impl<T: Native> Trace for Gc<T> {
    #[inline]
    fn trace(&self, tracer: &mut Tracer) {
        self.object().trace(tracer);
    }
}

impl Object {
    #[inline]
    pub fn as_native<T: Native>(self) -> Option<Gc<T>> {
        let is_match = match T::KIND {
            Kind::Set => self.kind() == Kind::Set,
            Kind::NativeFunction => {
                self.kind() == Kind::NativeFunction && self.flags() == T::ID as u8
            }
            _ => self.flags() == T::ID as u8 && keeps_id(self.kind()),
        };
        // SAFETY: each id belongs to one type.
        is_match.then(|| unsafe { Gc::cast(self) })
    }

    /// Whether this is a native object of the type with this id.
    #[inline]
    pub fn is_native(self, id: NativeId) -> bool {
        self.native_index() == Some(id as u8)
    }

    #[inline]
    fn native_index(self) -> Option<u8> {
        match self.kind() {
            Kind::Set => Some(NativeId::Set as u8),
            kind => keeps_id(kind).then(|| self.flags()),
        }
    }

    #[inline]
    pub(super) fn native_type(self) -> Option<&'static NativeType> {
        TYPES[usize::from(self.native_index()?)].get()
    }
}

#[inline]
fn keeps_id(kind: Kind) -> bool {
    kind == Kind::Internal || kind >= Kind::Native && kind != Kind::Closure
}

impl<T: Native> Clone for Gc<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Native> Copy for Gc<T> {}

impl<T: Native> PartialEq for Gc<T> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl<T: Native> Eq for Gc<T> {}

impl<T: Flat> Deref for Gc<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0.state
    }
}

/// What the collector needs of a native type. Each function takes an object of that type.
pub(super) struct NativeType {
    pub trace: unsafe fn(Object, &mut Tracer),
    pub weak: Option<WeakType>,
    drop: unsafe fn(Object),
}

pub(super) struct WeakType {
    pub trace: unsafe fn(Object, &mut Tracer),
    pub forget_dead: unsafe fn(Object, &Tracer),
    /// The same for every type. It is here so that only a weak type links it.
    pub finish_all: fn(&mut Tracer),
}

impl NativeType {
    const fn of<T: Native>() -> Self {
        let weak = WeakType {
            finish_all: |tracer| tracer.finish_weak(),
            trace: |object, tracer| {
                // SAFETY: the caller passes a `T`.
                let state = unsafe { &Gc::<T>::cast(object).0.state };
                T::WEAK.inspect(|weak| (weak.trace)(state, tracer));
            },
            forget_dead: |object, tracer| {
                // SAFETY: the caller passes a `T`.
                let state = unsafe { &Gc::<T>::cast(object).0.state };
                T::WEAK.inspect(|weak| (weak.forget_dead)(state, tracer));
            },
        };
        Self {
            // SAFETY: the caller passes a `T`.
            trace: |object, tracer| unsafe { Gc::<T>::cast(object) }.0.state.trace(tracer),
            weak: if T::WEAK.is_some() { Some(weak) } else { None },
            // SAFETY: the caller passes a dead `T`, once.
            drop: |object| unsafe { (object.address() as *mut NativeCell<T>).drop_in_place() },
        }
    }
}

/// By id. A type is entered when an object of it is made, so unused types are not linked.
static TYPES: Global<[Cell<Option<&NativeType>>; 256]> =
    Global::new([const { Cell::new(None) }; _]);
// SAFETY: `drop_dead` removes the dead.
static DROPPABLE: Global<Untraced<RefCell<Vec<Object>>>> =
    unsafe { Untraced::global(RefCell::new(Vec::new())) };

pub(super) fn drop_dead(tracer: &Tracer) {
    DROPPABLE.borrow_mut().retain(|&object| {
        let is_live = tracer.is_live(object.into());
        if !is_live && let Some(native) = object.native_type() {
            // SAFETY: the type is the object's own, and it leaves the list here.
            unsafe { (native.drop)(object) };
        }
        is_live
    });
}
