//! The parts of heap cells that compiled code reads, writes or allocates inline.
//!
//! Codegen takes its offsets from these structs. The runtime may put more fields after them,
//! except where a struct says what follows. Addresses are `u64`, values are boxed words.

/// What a heap cell is. Everything from [`Kind::Object`] on is a JavaScript object, and
/// everything from [`Kind::Closure`] on can be called.
#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Free = 0,
    String,
    Symbol,
    BigInt,
    /// A captured variable: [`Cell`].
    Cell,
    /// Out-of-line slots or elements.
    Values,
    /// Out-of-line data that holds no value.
    Bytes,
    /// Anything else of the runtime's own, such as an accessor pair or an iteration record.
    Internal,
    /// An ordinary object: [`Object`], followed by its inline slots.
    Object,
    /// A plain dense list: [`List`].
    List,
    /// Any other list: sparse, frozen, with unusual attributes, or with indexed properties on its
    /// prototype chain. Compiled code leaves it to the runtime.
    SlowList,
    /// A set of values: [`Set`].
    Set,
    /// An object with native state that compiled code never looks into.
    Native,
    Int8Array,
    Uint8Array,
    Uint8ClampedArray,
    Int16Array,
    Uint16Array,
    Int32Array,
    Uint32Array,
    Float32Array,
    Float64Array,
    /// Compiled code leaves this one and the next two to the runtime.
    Float16Array,
    BigInt64Array,
    BigUint64Array,
    /// A compiled function: [`FunctionObject`], followed by its captures, then its frame slots.
    Closure,
    /// Any other callable: it starts with a [`FunctionObject`].
    NativeFunction,
}

impl Kind {
    /// The typed arrays that compiled code reads and writes inline.
    pub const NUMBER_ARRAYS: [Self; 9] = [
        Self::Int8Array,
        Self::Uint8Array,
        Self::Uint8ClampedArray,
        Self::Int16Array,
        Self::Uint16Array,
        Self::Int32Array,
        Self::Uint32Array,
        Self::Float32Array,
        Self::Float64Array,
    ];
}

/// Which of the runtime's types of state an object holds.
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
    Proxy,
    Wrapper,

    Set,
    SetIterator,
    Mapping,
    MappingIterator,
    OwnKeys,
    LazySet,
    LazySetCursor,
    LazySetIterator,
    Epsilon,
    Automaton,
    AutomatonForm,
    AutomatonRun,
    TransitionFunction,
    WordIterator,

    ArrayBuffer,
    DataView,
    Date,
    FinalizationRegistry,
    IteratorHelper,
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
    WeakRef,
    WeakSet,
    WrappedIterator,

    Generator,
    Range,
    RangeIterator,

    AsyncFromSyncItem,
    AsyncFromSyncIterator,
    AsyncGenerator,
    AsyncGeneratorRequest,
    Coroutine,
    FromAsync,
    Module,
    ModuleImport,
    Promise,
    PromiseCapability,
    PromiseGathering,
    PromiseGatheringEntry,
    PromiseReaction,
    PromiseResolvers,
    Timer,
}

#[repr(C, align(8))]
#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub kind: Kind,
    /// [`list_flags`], [`string_flags`], [`set_flags`], or a native object's [`NativeId`].
    /// Inline allocation leaves it 0.
    pub flags: u8,
    /// For an object, how many values `slots` has room for.
    pub capacity: u16,
    /// For an object, its shape, which is never 0 and fixes its prototype and its named
    /// properties. For a string, its dense id (see [`set_flags::NAME_BITS`]), or 0.
    pub shape: u32,
}

/// The shape of a list with the original prototype and no named property of its own.
pub const PLAIN_LIST_SHAPE: u32 = 1;
/// No object has this shape. An inline cache keeps under it what a string inherits.
pub const STRING_SHAPE: u32 = 2;

#[repr(C)]
pub struct Cell {
    pub header: Header,
    pub value: u64,
}

#[repr(C)]
pub struct Object {
    pub header: Header,
    /// The values of the named properties: 0, just past this struct, or within another cell.
    pub slots: u64,
}

/// Inline allocation puts the elements right after this struct.
#[repr(C)]
pub struct List {
    pub object: Object,
    /// `capacity` values, of which the first `length` are elements or holes.
    pub elements: u64,
    pub length: u32,
    pub capacity: u32,
}

/// A list's element kind: which values compiled code may store without asking the runtime.
/// An unconstrained list has every bit.
pub mod list_flags {
    /// Immediate integers.
    pub const TAKES_INT: u8 = 1;
    pub const TAKES_NUMBER: u8 = 1 << 1;
    pub const TAKES_BOOLEAN: u8 = 1 << 2;
    pub const TAKES_STRING: u8 = 1 << 3;
    pub const TAKES_ANY: u8 = 1 << 4;
    pub const UNCONSTRAINED: u8 = 0b1_1111;
    /// It may be read but not changed. Such a list has none of the other bits.
    pub const LOCKED: u8 = 1 << 5;
}

/// The start of every typed array. Elements are little-endian on every target, so that two views
/// of one buffer give the same answers everywhere.
#[repr(C)]
pub struct TypedArray {
    pub object: Object,
    pub elements: u64,
    pub length: u32,
}

#[repr(C)]
pub struct Str {
    pub header: Header,
    /// In UTF-16 code units.
    pub length: u32,
    /// `length` if `units` points at Latin-1 bytes, else 0: one comparison checks an index and
    /// the encoding.
    pub latin1_length: u32,
    /// Up to [`PADDED_UNITS`] Latin-1 bytes are aligned, and filled up to that many with zeros.
    pub units: u64,
}

pub const PADDED_UNITS: usize = 16;

pub mod string_flags {
    /// `units` points at `length` UTF-16 code units.
    pub const FLAT_UTF16: u8 = 1;
    /// No other interned string has this text.
    pub const INTERNED: u8 = 1 << 1;
    /// It has no `units` yet, and its `latin1_length` is 0.
    pub const ROPE: u8 = 1 << 2;
    /// A rope whose units will be UTF-16.
    pub const WIDE_ROPE: u8 = 1 << 3;
}

/// The start of a set. Its bits count only while one of [`set_flags`] is on.
#[repr(C)]
pub struct Set {
    pub object: Object,
    /// Member `i` is bit `i % 64` of the `u64` number `i / 64` here.
    pub words: u64,
    /// How many bits `words` holds.
    pub bit_count: u32,
    /// How many members it has, if `form` is below [`SET_COUNTED_FORMS`].
    pub count: u32,
    pub form: u8,
    /// While this is 0, a member is added by setting its bit, counting it, and leaving only its
    /// kind's flag on.
    pub marks: u8,
    pub constraint: u32,
    /// The address of a list of the members for `foreach` to read, or 0.
    pub listed: u64,
}

pub const SET_COUNTED_FORMS: u8 = 2;

/// With one of these on, the bits answer `contains` for that kind of value: it is a member exactly
/// if its number is below `bit_count` and that bit is set.
pub mod set_flags {
    /// Immediate integers, numbered by themselves.
    pub const INT_BITS: u8 = 1;
    /// Strings whose dense id is not 0, numbered by it.
    pub const NAME_BITS: u8 = 1 << 1;
}

#[repr(C)]
pub struct FunctionObject {
    pub object: Object,
    /// The address of a `Code`:
    ///
    /// ```text
    /// extern "C" fn(callee: Value, this: Value, new_target: Value,
    ///               argc: usize, argv: *const Value) -> Value or EXCEPTION
    /// ```
    ///
    /// `new_target` is `undefined` in a call. To construct, the caller makes `this` for a
    /// [`FunctionKind::Plain`] or [`FunctionKind::BaseConstructor`] closure, and keeps it unless
    /// the result is an object; any other constructor gets `undefined` and returns the object.
    /// A class constructor's own code throws when it is called without `new`.
    pub code: u64,
    /// For a closure, its row in [`crate::tables::Tables`].
    pub info: u32,
    /// The shape of an empty object whose prototype is this function's `prototype`, or 0. The
    /// runtime fills it in `new_instance`, and clears it when that property changes.
    pub instance_shape: u32,
}

#[repr(u8)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FunctionKind {
    /// Written with `function`: can be called and constructed.
    Plain,
    /// An arrow, method or accessor: no constructor, no `prototype`.
    Method,
    Generator,
    BaseConstructor,
    DerivedConstructor,
    Async,
    AsyncGenerator,
}

impl FunctionKind {
    pub const ALL: [Self; 7] = [
        Self::Plain,
        Self::Method,
        Self::Generator,
        Self::BaseConstructor,
        Self::DerivedConstructor,
        Self::Async,
        Self::AsyncGenerator,
    ];

    pub const fn is_constructor(self) -> bool {
        matches!(self, Self::Plain | Self::BaseConstructor | Self::DerivedConstructor)
    }
}
