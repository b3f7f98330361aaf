//! The word that holds any value. Its encoding is [`ajs_abi::value`].

use std::marker::PhantomData;

use ajs_abi::layout::Kind;
use ajs_abi::value as word;

use crate::vm::bigint::BigInt;
use crate::vm::gc::{Gc, Native};
use crate::vm::object::{List, Object};
use crate::vm::string::JsString;
use crate::vm::symbol::Symbol;

/// `==` compares words: that is `Object.is`, except that strings and BigInts go by address.
/// Like every handle, it is not `Send`.
#[repr(transparent)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Value(u64, PhantomData<*const ()>);

/// A value by its type. The hole unpacks as `Undefined`.
#[derive(Clone, Copy)]
pub enum Unpacked {
    Undefined,
    Null,
    Boolean(bool),
    Number(f64),
    String(JsString),
    Symbol(Symbol),
    BigInt(BigInt),
    Object(Object),
}

impl Value {
    pub const UNDEFINED: Self = Self::of_word(word::UNDEFINED);
    pub const NULL: Self = Self::of_word(word::NULL);
    pub const FALSE: Self = Self::of_word(word::FALSE);
    pub const TRUE: Self = Self::of_word(word::TRUE);
    pub const HOLE: Self = Self::of_word(word::HOLE);
    pub const NAN: Self = Self::of_word(word::NAN);
    pub const ZERO: Self = Self::of_word(0);
    pub const NEGATIVE_ZERO: Self = Self::of_word(word::NEGATIVE_ZERO);

    #[inline]
    const fn of_word(word: u64) -> Self {
        Self(word, PhantomData)
    }

    /// # Safety
    /// `bits` must be a canonical word, and any cell that it points at must be alive.
    #[inline]
    pub const unsafe fn from_bits(bits: u64) -> Self {
        Self::of_word(bits)
    }

    #[inline]
    pub const fn bits(self) -> u64 {
        self.0
    }

    #[inline]
    pub const fn number(number: f64) -> Self {
        Self::of_word(word::from_number(number))
    }

    #[inline]
    pub const fn int(int: i64) -> Self {
        if word::is_int(int as u64) { Self::of_word(int as u64) } else { Self::number(int as f64) }
    }

    #[inline]
    pub const fn boolean(boolean: bool) -> Self {
        Self::of_word(word::FALSE + boolean as u64)
    }

    #[inline]
    pub fn is_undefined(self) -> bool {
        self == Self::UNDEFINED
    }

    #[inline]
    pub fn is_null(self) -> bool {
        self == Self::NULL
    }

    #[inline]
    pub fn is_nullish(self) -> bool {
        self.0 & !1 == word::UNDEFINED
    }

    #[inline]
    pub fn is_hole(self) -> bool {
        self == Self::HOLE
    }

    #[inline]
    pub fn is_number(self) -> bool {
        self.0.wrapping_sub(word::OBJECT_TAG) >= word::DOUBLE_OFFSET - word::OBJECT_TAG
    }

    #[inline]
    pub fn is_string(self) -> bool {
        self.has_tag(word::STRING_TAG)
    }

    #[inline]
    pub fn is_object(self) -> bool {
        self.has_tag(word::OBJECT_TAG)
    }

    #[inline]
    pub fn is_callable(self) -> bool {
        self.as_object().is_some_and(Object::is_callable)
    }

    /// `None` for `undefined`, as optional arguments need.
    #[inline]
    pub fn defined(self) -> Option<Self> {
        (!self.is_undefined()).then_some(self)
    }

    /// `None` for the hole.
    #[inline]
    pub fn present(self) -> Option<Self> {
        (!self.is_hole()).then_some(self)
    }

    /// An immediate integer: any integer within ±2^50 but `-0`.
    #[inline]
    pub fn as_int(self) -> Option<i64> {
        word::is_int(self.0).then_some(self.0 as i64)
    }

    #[inline]
    pub fn as_number(self) -> Option<f64> {
        word::to_number(self.0)
    }

    #[inline]
    pub fn as_boolean(self) -> Option<bool> {
        (self.0 & !1 == word::FALSE).then_some(self == Self::TRUE)
    }

    #[inline]
    pub fn as_string(self) -> Option<JsString> {
        // SAFETY: the tag says what the cell is.
        self.is_string().then(|| unsafe { JsString::at(self.cell_address()) })
    }

    #[inline]
    pub fn as_symbol(self) -> Option<Symbol> {
        // SAFETY: the tag says what the cell is.
        self.has_tag(word::SYMBOL_TAG).then(|| unsafe { Symbol::at(self.address()) })
    }

    #[inline]
    pub fn as_bigint(self) -> Option<BigInt> {
        // SAFETY: the tag says what the cell is.
        self.has_tag(word::BIGINT_TAG).then(|| unsafe { BigInt::at(self.address()) })
    }

    #[inline]
    pub fn as_object(self) -> Option<Object> {
        // SAFETY: the tag says what the cell is.
        self.is_object().then(|| unsafe { Object::at(self.cell_address()) })
    }

    /// Any list, dense or not.
    #[inline]
    pub fn as_list(self) -> Option<List> {
        self.as_object()?.as_list()
    }

    #[inline]
    pub fn as_native<T: Native>(self) -> Option<Gc<T>> {
        self.as_object()?.as_native()
    }

    /// The kind of an object.
    #[inline]
    pub fn kind(self) -> Option<Kind> {
        self.as_object().map(Object::kind)
    }

    #[inline]
    pub fn unpack(self) -> Unpacked {
        if let Some(number) = self.as_number() {
            Unpacked::Number(number)
        } else if let Some(object) = self.as_object() {
            Unpacked::Object(object)
        } else if let Some(string) = self.as_string() {
            Unpacked::String(string)
        } else if let Some(symbol) = self.as_symbol() {
            Unpacked::Symbol(symbol)
        } else if let Some(bigint) = self.as_bigint() {
            Unpacked::BigInt(bigint)
        } else if let Some(boolean) = self.as_boolean() {
            Unpacked::Boolean(boolean)
        } else if self.is_null() {
            Unpacked::Null
        } else {
            Unpacked::Undefined
        }
    }

    /// Whether this points at an object, string, symbol or BigInt.
    #[inline]
    pub const fn is_cell(self) -> bool {
        self.0 >> (word::TAG_SHIFT + 2) == 1
    }

    /// `===`.
    #[inline]
    pub fn strict_equals(self, other: Self) -> bool {
        if self == other { self != Self::NAN } else { self.equals_other_word(other) }
    }

    /// The standard's SameValueZero: `===`, but `NaN` equals itself.
    #[inline]
    pub fn same_value_zero(self, other: Self) -> bool {
        self == other || self.equals_other_word(other)
    }

    /// `Object.is`.
    #[inline]
    pub fn same_value(self, other: Self) -> bool {
        self == other || self.is_cell() && self.equals_other_word(other)
    }

    #[inline]
    fn equals_other_word(self, other: Self) -> bool {
        if let (Some(left), Some(right)) = (self.as_string(), other.as_string()) {
            left == right
        } else if let (Some(left), Some(right)) = (self.as_bigint(), other.as_bigint()) {
            left == right
        } else {
            self.0 | other.0 == word::NEGATIVE_ZERO && (self.0 == 0 || other.0 == 0)
        }
    }

    #[inline]
    pub(crate) fn address(self) -> usize {
        (self.0 & word::POINTER_MASK) as usize
    }

    /// Spares whoever gets an `Option` of the cell a test for null.
    ///
    /// # Safety
    /// The value must be a cell.
    #[inline]
    unsafe fn cell_address(self) -> usize {
        // SAFETY: no cell lies at 0.
        unsafe { std::hint::assert_unchecked(self.address() != 0) };
        self.address()
    }

    #[inline]
    fn has_tag(self, tag: u64) -> bool {
        self.0 >> word::TAG_SHIFT == tag >> word::TAG_SHIFT
    }
}

macro_rules! value_from {
    ($($name:ident: $type:ty => $value:expr,)*) => {$(
        impl From<$type> for Value {
            #[inline]
            fn from($name: $type) -> Self {
                $value
            }
        }
    )*};
}

value_from! {
    _nothing: () => Self::UNDEFINED,
    boolean: bool => Self::boolean(boolean),
    int: i32 => Self::of_word(i64::from(int) as u64),
    int: u32 => Self::of_word(int.into()),
    int: i64 => Self::int(int),
    int: u64 => if int < word::INT_LIMIT as u64 { Self::of_word(int) } else { Self::number(int as f64) },
    int: usize => (int as u64).into(),
    number: f64 => Self::number(number),
    text: &str => JsString::new(text).into(),
    text: String => JsString::new(&text).into(),
    string: JsString => Self::of_word(word::STRING_TAG | string.address() as u64),
    symbol: Symbol => Self::of_word(word::SYMBOL_TAG | symbol.address() as u64),
    bigint: BigInt => Self::of_word(word::BIGINT_TAG | bigint.address() as u64),
    object: Object => Self::of_word(word::OBJECT_TAG | object.address() as u64),
    list: List => list.object().into(),
    prototype: Option<Object> => prototype.map_or(Self::NULL, Self::from),
}

impl<T: Native> From<Gc<T>> for Value {
    #[inline]
    fn from(native: Gc<T>) -> Self {
        native.object().into()
    }
}
