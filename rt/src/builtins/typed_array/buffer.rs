//! `ArrayBuffer`, of a fixed length.

use crate::alloc::memory;
use crate::builtins::return_this;
use crate::vm::gc::{self, Buffer};
use crate::vm::limits::{self, Demand};
use crate::vm::prelude::*;

pub static ARRAY_BUFFER: Class = Class::new("ArrayBuffer")
    .statics(members!(ARRAY_BUFFER_STATICS))
    .methods(members!(ARRAY_BUFFER_PROTOTYPE));

/// Part of a cell in the collected heap.
pub type Bytes = Buffer<u8>;

#[derive(Trace)]
pub struct ArrayBuffer(pub Bytes);

native!(ArrayBuffer = ArrayBuffer);

/// Zeroed, and aligned for any element.
pub fn allocate(length: u64, cx: &mut Context) -> Completion<Bytes> {
    limits::announce(Demand::More(length as usize, cx))?;
    if length > memory::cap() as u64 {
        return Err(range_error(format!(
            "Array buffer allocation failed: {length} bytes are more than the memory allows"
        )));
    }
    gc::make_room(length as usize, cx);
    Ok(Buffer::zeroed(length as usize))
}

/// Copies as many bytes as both have. The two may overlap.
pub fn copy(to: Bytes, from: Bytes) {
    // SAFETY: both are that long, and cells may be written behind a shared reference.
    unsafe { std::ptr::copy(from.as_ptr(), to.as_ptr().cast_mut(), to.len().min(from.len())) }
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    call.require_new()?;
    let length = call.argument(0).to_index("array buffer length", cx)?;
    if call.argument(1).is_object()
        && !call.argument(1).get(key!("maxByteLength"), cx)?.is_undefined()
    {
        return Err(type_error("Resizable array buffers are not supported by ajsc"));
    }
    let prototype = ARRAY_BUFFER.prototype_for(call.new_target, cx)?;
    Ok(Gc::inheriting(&ARRAY_BUFFER, prototype, ArrayBuffer(allocate(length, cx)?)).into())
}

fn is_view(call: &Call, _: &mut Context) -> Completion {
    Ok(call.argument(0).as_object().and_then(Object::typed_length).is_some().into())
}

fn byte_length(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this_native::<ArrayBuffer>()?.0.len().into())
}

fn slice(call: &Call, cx: &mut Context) -> Completion {
    let this = call.this_native::<ArrayBuffer>()?;
    let length = this.0.len() as u64;
    let start = call.argument(0).to_relative_index(length, 0, cx)?;
    let part = this.0.part(
        start as usize..call.argument(1).to_relative_index(length, length, cx)?.max(start) as usize,
    );
    let result = this
        .object()
        .species_constructor(&ARRAY_BUFFER, cx)?
        .construct(&[part.len().into()], cx)?;
    let result = result
        .as_native::<ArrayBuffer>()
        .filter(|&result| result != this && result.0.len() >= part.len());
    let result = result.ok_or_else(|| {
        type_error("The species constructor must give a new, large enough ArrayBuffer")
    })?;
    copy(result.0, part);
    Ok(result.into())
}
