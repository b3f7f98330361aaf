//! `ArrayBuffer`: of a fixed length, resizable, or detached.

use std::cell::Cell;

use super::bytes::{self, Bytes};
use super::watchers::Watchers;
use crate::alloc::memory;
use crate::builtins::return_this;
use crate::vm::gc::Weak;
use crate::vm::prelude::*;

pub static ARRAY_BUFFER: Class = Class::new("ArrayBuffer")
    .statics(members!(ARRAY_BUFFER_STATICS))
    .methods(members!(ARRAY_BUFFER_PROTOTYPE));

/// A `maxByteLength` costs nothing until it is used, so it may be far more than the memory.
const LARGEST_MAXIMUM: u64 = 1 << 40;
/// A typed array that follows its buffer must be able to count its elements.
const LONGEST_RESIZABLE: u64 = u32::MAX as u64;

#[derive(Trace)]
pub struct ArrayBuffer {
    /// The contents, and then zeros to grow into. `None` once it is detached.
    storage: Cell<Option<Bytes>>,
    length: Cell<usize>,
    /// `None` unless it is resizable.
    pub maximum: Option<u64>,
    pub(super) watchers: Watchers,
}

native!(custom ArrayBuffer = ArrayBuffer);
native!(flat ArrayBuffer);

// SAFETY: `Kind::Native` says nothing of the layout.
unsafe impl Native for ArrayBuffer {
    const WEAK: Option<Weak<Self>> = Some(Weak {
        trace: |_, _| {},
        forget_dead: |this, tracer| this.watchers.forget_dead(tracer),
    });
}

impl ArrayBuffer {
    /// A buffer whose contents are all of `storage`.
    pub fn over(storage: Bytes, maximum: Option<u64>) -> Gc<Self> {
        Gc::new(&ARRAY_BUFFER, Self::state(storage, maximum))
    }

    fn state(storage: Bytes, maximum: Option<u64>) -> Self {
        Self {
            storage: Cell::new(Some(storage)),
            length: Cell::new(storage.len()),
            maximum,
            watchers: Watchers::default(),
        }
    }

    /// The contents, until the program's code next runs. `None` if it is detached.
    #[inline]
    pub fn bytes(&self) -> Option<Bytes> {
        self.storage.get().map(|storage| storage.part(..self.length.get()))
    }

    pub fn attached_bytes(&self) -> Completion<Bytes> {
        self.bytes().ok_or_else(|| type_error("The ArrayBuffer is detached"))
    }

    /// Takes the contents of `source`, which is left detached.
    pub fn take_over(&self, source: &Self, cx: &mut Context) {
        self.change(source.storage.get(), source.length.get(), cx);
        source.change(None, 0, cx);
    }

    fn change(&self, storage: Option<Bytes>, length: usize, cx: &mut Context) {
        self.storage.set(storage);
        self.length.set(length);
        self.watchers.notify(cx);
    }

    /// Storage that holds the contents, cut or padded to `length`, for a buffer with this `maximum`.
    /// It is the present one if that suits, and then what is cut off is lost.
    fn storage_for(
        &self,
        length: u64,
        maximum: Option<u64>,
        cx: &mut Context,
    ) -> Completion<Bytes> {
        let contents = self.attached_bytes()?;
        check_length(length, maximum)?;
        let storage = self.storage.get().unwrap_or_default();
        let capacity = storage.len() as u64;
        if (capacity / 4..=capacity).contains(&length) {
            contents.iter().skip(length as usize).for_each(|byte| byte.set(0));
            return Ok(storage);
        }
        // Doubling makes growth by small steps linear, but must leave memory for other things.
        let roomy = maximum.filter(|_| length > capacity).unwrap_or(0).min(2 * capacity);
        let moved = bytes::allocate(length.max(roomy.min(memory::cap() as u64 / 4)), cx)?;
        bytes::copy(moved, contents);
        Ok(moved)
    }
}

fn check_length(length: u64, maximum: Option<u64>) -> Completion<()> {
    match maximum.map(|maximum| maximum.min(LONGEST_RESIZABLE)) {
        Some(most) if length > most => Err(range_error(format!(
            "Invalid array buffer length: {length} is more than its maximum of {most}"
        ))),
        _ => Ok(()),
    }
}

fn this(call: &Call) -> Completion<Gc<ArrayBuffer>> {
    call.this_native()
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    call.require_new()?;
    let length = call.argument(0).to_index("array buffer length", cx)?;
    let maximum = match call.argument(1).as_object() {
        Some(options) => options.get(key!("maxByteLength"), cx)?.defined(),
        None => None,
    };
    let maximum = maximum.map(|it| it.to_index("maxByteLength", cx)).transpose()?;
    check_length(length, maximum)?;
    let prototype = ARRAY_BUFFER.prototype_for(call.new_target, cx)?;
    if maximum > Some(LARGEST_MAXIMUM) {
        return Err(range_error(format!("Invalid maxByteLength: the limit is {LARGEST_MAXIMUM}")));
    }
    let state = ArrayBuffer::state(bytes::allocate(length, cx)?, maximum);
    Ok(Gc::inheriting(&ARRAY_BUFFER, prototype, state).into())
}

fn is_view(call: &Call, _: &mut Context) -> Completion {
    let is_view =
        |it: Object| it.is_native(NativeId::TypedArray) || it.is_native(NativeId::DataView);
    Ok(call.argument(0).as_object().is_some_and(is_view).into())
}

fn byte_length(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.length.get().into())
}

fn max_byte_length(call: &Call, _: &mut Context) -> Completion {
    let this = this(call)?;
    Ok(this.bytes().map_or(0, |bytes| this.maximum.unwrap_or(bytes.len() as u64)).into())
}

fn is_resizable(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.maximum.is_some().into())
}

fn is_detached(call: &Call, _: &mut Context) -> Completion {
    Ok(this(call)?.bytes().is_none().into())
}

fn resize(call: &Call, cx: &mut Context) -> Completion {
    let this = this(call)?;
    if this.maximum.is_none() {
        return Err(type_error("Only an ArrayBuffer with a maxByteLength can be resized"));
    }
    let length = call.argument(0).to_index("array buffer length", cx)?;
    this.change(Some(this.storage_for(length, this.maximum, cx)?), length as usize, cx);
    Ok(Value::UNDEFINED)
}

fn transfer(call: &Call, cx: &mut Context) -> Completion {
    move_to_new(call, this(call)?.maximum, cx)
}

fn move_to_new(call: &Call, maximum: Option<u64>, cx: &mut Context) -> Completion {
    let this = this(call)?;
    let length = match call.argument(0).defined() {
        Some(length) => length.to_index("array buffer length", cx)?,
        None => this.length.get() as u64,
    };
    let result = ArrayBuffer::over(this.storage_for(length, maximum, cx)?, maximum);
    result.length.set(length as usize);
    this.change(None, 0, cx);
    Ok(result.into())
}

fn slice(call: &Call, cx: &mut Context) -> Completion {
    let this = this(call)?;
    let length = this.attached_bytes()?.len() as u64;
    let start = call.argument(0).to_relative_index(length, 0, cx)? as usize;
    let end = (call.argument(1).to_relative_index(length, length, cx)? as usize).max(start);
    let result = this
        .object()
        .species_constructor(&ARRAY_BUFFER, cx)?
        .construct(&[(end - start).into()], cx)?;
    let result = result
        .as_native::<ArrayBuffer>()
        .filter(|&result| result != this && result.length.get() >= end - start);
    let result = result.ok_or_else(|| {
        type_error("The species constructor must give a new, large enough ArrayBuffer")
    })?;
    let (to, from) = (result.attached_bytes()?, this.attached_bytes()?);
    bytes::copy(to, from.part(start.min(from.len())..end.min(from.len())));
    Ok(result.into())
}
