//! The methods that copy and change elements.
//!
//! Converting an argument may resize or detach the buffer. Positions count from the length before
//! that, and [`TypedArray::bytes_of`] leaves out those that are gone.

use std::ops::Range;

use super::{TypedArray, bytes, create, this};
use crate::vm::prelude::*;

/// The range that two arguments give, from `first` on.
fn range(call: &Call, first: usize, length: u64, cx: &mut Context) -> Completion<Range<u64>> {
    let start = call.argument(first).to_relative_index(length, 0, cx)?;
    Ok(start..call.argument(first + 1).to_relative_index(length, length, cx)?.max(start))
}

pub fn copy_within(call: &Call, cx: &mut Context) -> Completion {
    let array = this(call)?;
    let length = array.len();
    let to = call.argument(0).to_relative_index(length, 0, cx)?..length;
    let from = range(call, 1, length, cx)?;
    if !to.is_empty() && !from.is_empty() {
        bytes::copy(array.validated()?.bytes_of(to), array.bytes_of(from));
    }
    Ok(call.this)
}

pub fn fill(call: &Call, cx: &mut Context) -> Completion {
    /// Copies come from a stretch that stays in the processor's cache.
    const LONGEST_COPY: usize = 1 << 14;
    let array = this(call)?;
    let (length, codec) = (array.len(), &array.element.codec);
    let (value, range) = (codec.convert(call.argument(0), cx)?, range(call, 1, length, cx)?);
    let (target, mut filled) = (array.validated()?.bytes_of(range), codec.size);
    if !target.is_empty() {
        (codec.write)(&target, value);
    }
    while filled < target.len() {
        bytes::copy(target.part(filled..), target.part(..filled.min(LONGEST_COPY)));
        filled += filled.min(LONGEST_COPY);
    }
    Ok(call.this)
}

pub fn reverse(array: Gc<TypedArray>) -> Value {
    let (bytes, size) = (array.bytes(), array.element.codec.size);
    for (front, back) in bytes.chunks(size).zip(bytes.rchunks(size)).take(array.len() as usize / 2)
    {
        front.iter().zip(back).for_each(|(first, second)| first.swap(second));
    }
    array.into()
}

pub fn set(call: &Call, cx: &mut Context) -> Completion {
    let (array, offset) = (call.this_native::<TypedArray>()?, call.argument(1).to_i64(cx)?);
    let out_of_bounds = || range_error("The offset is out of bounds");
    let offset = u64::try_from(offset).map_err(|_| out_of_bounds())?;
    let (room, source) = (array.validated()?.len(), call.argument(0).to_object()?);
    let typed = source.as_native::<TypedArray>().map(|it| it.validated()).transpose()?;
    let length = typed.map_or_else(|| source.length(cx), |typed| Ok(typed.len()))?;
    if offset + length > room {
        return Err(out_of_bounds());
    }
    match typed {
        Some(source) => array.copy_from(offset, source, cx)?,
        None => array.write_all(offset, source, length, cx)?,
    }
    Ok(Value::UNDEFINED)
}

pub fn slice(call: &Call, cx: &mut Context) -> Completion {
    let array = this(call)?;
    let range = range(call, 0, array.len(), cx)?;
    let result = create::like(array, &[(range.end - range.start).into()], cx)?;
    if range.is_empty() {
        return Ok(result.into());
    }
    let range = range.start..range.end.min(array.validated()?.len());
    if result.element.kind == array.element.kind && !result.overlaps(&array) {
        bytes::copy(result.bytes(), array.bytes_of(range));
    } else {
        (0..).zip(range).try_for_each(|(to, from)| result.write(to, array.read(from), cx))?;
    }
    Ok(result.into())
}

pub fn subarray(call: &Call, cx: &mut Context) -> Completion {
    let array = call.this_native::<TypedArray>()?;
    let (window, range) = (array.window(), range(call, 0, array.len(), cx)?);
    let offset = window.offset + range.start * array.element.codec.size as u64;
    let arguments = [window.buffer.into(), offset.into(), (range.end - range.start).into()];
    let follows_buffer = window.length.is_none() && call.argument(1).is_undefined();
    create::like(array, &arguments[..if follows_buffer { 2 } else { 3 }], cx).map(Value::from)
}

pub fn with(call: &Call, cx: &mut Context) -> Completion {
    let array = this(call)?;
    let (length, element, index) = (array.len(), array.element, call.argument(0).to_i64(cx)?);
    let index = if index < 0 { length.checked_add_signed(index) } else { Some(index as u64) };
    let value = element.codec.convert(call.argument(1), cx)?;
    let index = index.filter(|&index| index < array.len());
    let index = index.ok_or_else(|| range_error("Invalid typed array index"))?;
    let result = TypedArray::zeroed(element, element.class.prototype(), length, cx)?;
    bytes::copy(result.bytes(), array.bytes());
    (array.len()..length).try_for_each(|gone| result.write(gone, Value::UNDEFINED, cx))?;
    result.write(index, value, cx).map(|()| result.into())
}
