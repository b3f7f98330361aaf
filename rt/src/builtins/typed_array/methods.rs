//! The methods that typed arrays do not share with lists.

use std::ops::Range;

use super::{TypedArray, buffer, create, sequence, this};
use crate::builtins::array::visit::Visitor;
use crate::vm::prelude::*;

/// The range that two arguments give, from `first` on.
fn range(
    call: &Call,
    first: usize,
    array: Gc<TypedArray>,
    cx: &mut Context,
) -> Completion<Range<u64>> {
    let start = call.argument(first).to_relative_index(array.len(), 0, cx)?;
    Ok(start..call.argument(first + 1).to_relative_index(array.len(), array.len(), cx)?.max(start))
}

pub fn copy_within(call: &Call, cx: &mut Context) -> Completion {
    let array = this(call)?;
    let target = call.argument(0).to_relative_index(array.len(), 0, cx)?;
    buffer::copy(array.bytes_of(target..array.len()), array.bytes_of(range(call, 1, array, cx)?));
    Ok(call.this)
}

pub fn fill(call: &Call, cx: &mut Context) -> Completion {
    /// Copies come from a stretch that stays in the processor's cache.
    const LONGEST_COPY: usize = 1 << 14;
    let array = this(call)?;
    let (value, range) = (array.element.convert(call.argument(0), cx)?, range(call, 1, array, cx)?);
    array.write(if range.is_empty() { u64::MAX } else { range.start }, value, cx)?;
    let (bytes, mut filled) = (array.bytes_of(range), array.element.size);
    while filled < bytes.len() {
        buffer::copy(bytes.part(filled..), bytes.part(..filled.min(LONGEST_COPY)));
        filled += filled.min(LONGEST_COPY);
    }
    Ok(call.this)
}

pub fn filter(call: &Call, cx: &mut Context) -> Completion {
    let kept = List::with_capacity(4);
    Visitor::new(sequence(call)?, call)?.run(cx, |_, element, verdict, _| {
        if verdict.to_boolean() {
            kept.push(element);
        }
        Ok(false)
    })?;
    let result = create::like(this(call)?, &[kept.len().into()], cx)?;
    result.write_all(0, kept.object(), kept.len() as u64, cx).map(|()| result.into())
}

pub fn map(call: &Call, cx: &mut Context) -> Completion {
    let (array, visitor) = (this(call)?, Visitor::new(sequence(call)?, call)?);
    let result = create::like(array, &[array.length.into()], cx)?;
    visitor.run(cx, |index, _, mapped, cx| result.write(index, mapped, cx).map(|()| false))?;
    Ok(result.into())
}

pub fn reverse(array: Gc<TypedArray>) -> Value {
    let (bytes, size) = (array.bytes(), array.element.size);
    for (front, back) in bytes.chunks(size).zip(bytes.rchunks(size)).take(array.length as usize / 2)
    {
        front.iter().zip(back).for_each(|(first, second)| first.swap(second));
    }
    array.into()
}

pub fn set(call: &Call, cx: &mut Context) -> Completion {
    let (array, offset) = (this(call)?, call.argument(1).to_i64(cx)?);
    let out_of_bounds = || range_error("The offset is out of bounds");
    let offset = u64::try_from(offset).map_err(|_| out_of_bounds())?;
    let source = call.argument(0).to_object()?;
    let length =
        source.typed_length().map_or_else(|| source.length(cx), |length| Ok(length.into()))?;
    if offset + length > array.len() {
        return Err(out_of_bounds());
    }
    match source.as_native() {
        Some(source) => array.copy_from(offset, source, cx)?,
        None => array.write_all(offset, source, length, cx)?,
    }
    Ok(Value::UNDEFINED)
}

pub fn slice(call: &Call, cx: &mut Context) -> Completion {
    let array = this(call)?;
    let range = range(call, 0, array, cx)?;
    let result = create::like(array, &[(range.end - range.start).into()], cx)?;
    if result.element.kind == array.element.kind
        && result.storage.as_ptr() != array.storage.as_ptr()
    {
        buffer::copy(result.bytes(), array.bytes_of(range));
    } else {
        (0..).zip(range).try_for_each(|(to, from)| result.write(to, array.read(from), cx))?;
    }
    Ok(result.into())
}

pub fn subarray(call: &Call, cx: &mut Context) -> Completion {
    let array = this(call)?;
    let range = range(call, 0, array, cx)?;
    let offset = array.byte_offset() + range.start as usize * array.element.size;
    create::like(
        array,
        &[array.buffer().into(), offset.into(), (range.end - range.start).into()],
        cx,
    )
    .map(Value::from)
}

pub fn with(call: &Call, cx: &mut Context) -> Completion {
    let (array, index) = (this(call)?, sequence(call)?.index(call.argument(0), cx)?);
    let value = array.element.convert(call.argument(1), cx)?;
    let (index, result) =
        (index.ok_or_else(|| range_error("Invalid typed array index"))?, create::copy(array, cx)?);
    result.write(index, value, cx).map(|()| result.into())
}
