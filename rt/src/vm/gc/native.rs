//! Objects that hold Rust state.
//!
//! ```ignore
//! struct Counter { owner: Value, count: Cell<u32> }
//!
//! impl Native for Counter {
//!     const ID: NativeId = NativeId::Counter;
//!     fn trace(&self, tracer: &mut Tracer) { self.owner.trace(tracer) }
//! }
//!
//! let counter = Gc::new(&COUNTER, Counter { owner, count: Cell::new(0) });
//! let same = call.this_native::<Counter>()?;
//! ```

use std::cell::{Cell, RefCell};
use std::ops::Deref;

use ajs_abi::layout::Kind;

use super::{Header, Trace, Tracer, allocate};
use crate::sys::global::Global;
use crate::vm::class::Class;
use crate::vm::error::Completion;
use crate::vm::object::{Object, ObjectCell, ShapeId};
use crate::vm::value::Value;

/// One for each implementation of [`Native`].
#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NativeId {
    Accessor,
    Arguments,
    ArrayIterator,
    Builtin,
    Elements,
    Error,
    IterationRecord,
    KeyIterator,
    Wrapper,

    Set,
    SetIterator,
    Mapping,
    MappingIterator,
    Epsilon,
    Automaton,
    AutomatonForm,
    TransitionFunction,
    WordIterator,

    ArrayBuffer,
    Date,
    JsMap,
    JsMapIterator,
    JsSet,
    JsSetIterator,
    RegExp,
    RegExpPattern,
    RegExpStringIterator,
    StringIterator,
    TableLayout,
    TypedArray,
    WeakMap,
    WeakSet,

    Generator,
    Range,
    RangeIterator,
}

/// The state of a native object. It lies right after the [`ajs_abi::layout::Object`], so a
/// `#[repr(C)]` state can start with the fields that compiled code reads. Its `Drop` runs when
/// the object dies, and must not look at other cells.
pub trait Native: Sized + 'static {
    const ID: NativeId;
    /// `Kind::Set` leaves the header's flags to the type; any other kind keeps `ID` there.
    const KIND: Kind = Kind::Native;
    /// Whether the collector calls [`Self::trace_weak`] and [`Self::forget_dead`].
    const WEAK: bool = false;
    /// Whether `Drop` runs. Turn it off to ask for it case by case: [`Gc::drop_when_dead`].
    const DROPS: bool = std::mem::needs_drop::<Self>();

    /// Visits every handle in the state.
    fn trace(&self, _tracer: &mut Tracer) {}

    /// Gives each entry to [`Tracer::value_if_live`].
    fn trace_weak(&self, _tracer: &mut Tracer) {}

    /// Removes the entries whose keys are not [`Tracer::is_live`].
    fn forget_dead(&self, _tracer: &Tracer) {}
}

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
        Self::with_shape(T::KIND, class.instance_shape(), state)
    }

    /// An instance of `class`, or of the subclass that `new_target` is.
    pub fn construct(class: &'static Class, new_target: Value, state: T) -> Completion<Self> {
        // Reading `prototype` may run a getter, which may collect.
        let mut state = super::Rooted::new(Pending(Some(state)));
        let shape = class.shape_for(new_target)?;
        let Some(state) = state.0.take() else { unreachable!() };
        Ok(Self::with_shape(T::KIND, shape, state))
    }

    /// A cell that the program never sees, and that has no properties.
    #[inline]
    pub fn internal(state: T) -> Self {
        Self::with_shape(Kind::Internal, ShapeId::NONE, state)
    }

    #[inline]
    pub fn with_shape(kind: Kind, shape: ShapeId, state: T) -> Self {
        TYPES[T::ID as usize].set(Some(const { &NativeType::of::<T>() }));
        let flags = if matches!(T::KIND, Kind::Set) { 0 } else { T::ID as u8 };
        let object = ObjectCell::new(Header::new(kind, flags, 0, shape.bits()));
        let native = Self(allocate(NativeCell { object, state }, 0));
        if T::DROPS {
            DROPPABLE.borrow_mut().push(native.object());
        }
        native
    }

    /// # Safety
    /// `T::DROPS` must be false, and this may be called once at most for each object.
    pub unsafe fn drop_when_dead(self) {
        DROPPABLE.borrow_mut().push(self.object());
    }

    #[inline]
    pub fn object(self) -> Object {
        Object::from_cell(&self.0.object)
    }

    #[inline]
    pub fn value(self) -> Value {
        self.into()
    }

    /// The state, valid for as long as any handle is.
    #[inline]
    pub fn state(self) -> &'static T {
        &self.0.state
    }

    /// # Safety
    /// `object` must have been made as a `Gc<T>`.
    #[inline]
    unsafe fn cast(object: Object) -> Self {
        // SAFETY: the caller's promise.
        Self(unsafe { &*(object.address() as *const NativeCell<T>) })
    }
}

struct Pending<T>(Option<T>);

impl<T: Native> Trace for Pending<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.0.iter().for_each(|state| state.trace(tracer));
    }
}

impl Object {
    #[inline]
    pub fn as_native<T: Native>(self) -> Option<Gc<T>> {
        let is_match = match T::KIND {
            Kind::Set => self.kind() == Kind::Set,
            Kind::NativeFunction => {
                self.kind() == Kind::NativeFunction && self.header().flags.get() == T::ID as u8
            }
            _ => self.header().flags.get() == T::ID as u8 && keeps_id(self.kind()),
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
            kind => keeps_id(kind).then(|| self.header().flags.get()),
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

impl<T: Native> Deref for Gc<T> {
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
}

impl NativeType {
    const fn of<T: Native>() -> Self {
        let weak = WeakType {
            // SAFETY: the caller passes a `T`.
            trace: |object, tracer| unsafe { Gc::<T>::cast(object) }.state().trace_weak(tracer),
            // SAFETY: the caller passes a `T`.
            forget_dead: |object, tracer| unsafe { Gc::<T>::cast(object) }.forget_dead(tracer),
        };
        Self {
            // SAFETY: the caller passes a `T`.
            trace: |object, tracer| unsafe { Gc::<T>::cast(object) }.state().trace(tracer),
            weak: if T::WEAK { Some(weak) } else { None },
            // SAFETY: the caller passes a dead `T`, once.
            drop: |object| unsafe { (object.address() as *mut NativeCell<T>).drop_in_place() },
        }
    }
}

/// By id. A type is entered when an object of it is made, so unused types are not linked.
static TYPES: Global<[Cell<Option<&NativeType>>; 256]> =
    Global::new([const { Cell::new(None) }; _]);
static DROPPABLE: Global<RefCell<Vec<Object>>> = Global::ref_cell(Vec::new());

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
