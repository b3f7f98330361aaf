//! The elements of typed arrays, as properties. The classes themselves are built-ins.

use ajs_abi::layout::{Kind, TypedArray};

use super::{Descriptor, Key, Object};
use crate::sys::global::Hook;
use crate::vm::convert::string_to_number;
use crate::vm::error::Completion;
use crate::vm::gc::Context;
use crate::vm::string::JsString;
use crate::vm::value::Value;

/// The bodies of the methods below, which only a program that has a view of a buffer links.
pub struct TypedSupport {
    pub read: fn(Object, u32) -> Option<Value>,
    pub write: fn(Object, Option<u32>, Value, &mut Context) -> Completion<()>,
    pub validate: fn(Object) -> Completion<()>,
    pub is_on_resizable_buffer: fn(Object) -> bool,
    pub copy_bytes: fn(Object) -> Option<Vec<u8>>,
}

static SUPPORT: Hook<&TypedSupport> = Hook::unset();

pub fn register_support(support: &'static TypedSupport) {
    SUPPORT.set(support);
}

impl Object {
    /// The length of a typed array, which is 0 while it is out of the bounds of its buffer.
    #[inline]
    pub fn typed_length(self) -> Option<u32> {
        // SAFETY: the kind says how the cell starts.
        self.is_typed_array().then(|| unsafe { (*(self.address() as *const TypedArray)).length })
    }

    /// Throws for a typed array whose buffer is detached, or has become too short for it.
    #[inline]
    pub fn validate_typed_array(self) -> Completion<()> {
        SUPPORT.get().map_or(Ok(()), |support| (support.validate)(self))
    }

    /// Whether this is a typed array that may gain elements, and so must stay extensible.
    pub fn is_on_resizable_buffer(self) -> bool {
        SUPPORT.get().is_some_and(|support| (support.is_on_resizable_buffer)(self))
    }

    /// A copy of the bytes of a typed array or a `DataView`.
    pub fn typed_bytes(self) -> Option<Vec<u8>> {
        (SUPPORT.get()?.copy_bytes)(self)
    }

    /// The elements of a `Uint8Array`.
    fn byte_range(self) -> Option<*mut [u8]> {
        let length = self.typed_length().filter(|_| self.kind() == Kind::Uint8Array)?;
        // SAFETY: what has a typed length is a typed array.
        let start = unsafe { (*(self.address() as *const TypedArray)).elements } as *mut u8;
        let start = if length == 0 { std::ptr::dangling_mut() } else { start };
        Some(std::ptr::slice_from_raw_parts_mut(start, length as usize))
    }

    pub fn bytes(self, _: &Context) -> Option<&[u8]> {
        // SAFETY: whatever changes or frees elements needs the context to itself.
        self.byte_range().map(|range| unsafe { &*range })
    }

    pub fn bytes_mut(self, _: &mut Context) -> Option<&mut [u8]> {
        // SAFETY: whatever else borrows or frees elements needs the context.
        self.byte_range().map(|range| unsafe { &mut *range })
    }

    #[inline]
    pub fn typed_element(self, index: u32) -> Option<Value> {
        (SUPPORT.get()?.read)(self, index)
    }

    /// Converts `value`, and stores it if this typed array has the index.
    #[inline]
    pub fn set_typed_element(
        self,
        index: Option<u32>,
        value: Value,
        cx: &mut Context,
    ) -> Completion<()> {
        SUPPORT.get().map_or(Ok(()), |support| (support.write)(self, index, value, cx))
    }

    /// Whether this is a typed array and `key` a number, which it never inherits or adds.
    #[inline]
    pub(super) fn is_typed_array_key(self, key: Key) -> bool {
        self.is_typed_array()
            && (key.index().is_some() || key.as_string().is_some_and(spells_number))
    }

    pub(super) fn define_typed_element(
        self,
        key: Key,
        descriptor: &Descriptor,
        cx: &mut Context,
    ) -> Completion<bool> {
        let is_restricted = [descriptor.writable, descriptor.enumerable, descriptor.configurable]
            .contains(&Some(false));
        if !self.has_own(key) || is_restricted || descriptor.is_accessor() {
            return Ok(false);
        }
        descriptor.value.map(|value| self.set_typed_element(key.index(), value, cx)).transpose()?;
        Ok(true)
    }
}

pub(super) fn spells_number(name: JsString) -> bool {
    let may_start = |unit: u16| matches!(u8::try_from(unit), Ok(b'0'..=b'9' | b'-' | b'I' | b'N'));
    name.unit_at(0).is_some_and(may_start)
        && (name == "-0" || JsString::from_number(string_to_number(name)) == name)
}
