//! The ways to make a typed array.

use super::element::ElementType;
use super::{ArrayBuffer, TypedArray, Window, bytes};
use crate::vm::prelude::*;

type Created = Completion<Gc<TypedArray>>;

pub fn construct(call: &Call, element: &'static ElementType, cx: &mut Context) -> Completion {
    call.require_new()?;
    let Some(source) = call.argument(0).as_object() else {
        let length = call.argument(0).to_index("typed array length", cx)?;
        return TypedArray::zeroed(
            element,
            element.class.prototype_for(call.new_target, cx)?,
            length,
            cx,
        )
        .map(Value::from);
    };
    let prototype = element.class.prototype_for(call.new_target, cx)?;
    let array = if let Some(buffer) = source.as_native() {
        over_buffer(call, element, buffer, prototype, cx)?
    } else if let Some(source) = source.as_native::<TypedArray>() {
        converted(element, prototype, source.validated()?, cx)?
    } else {
        let source = items_of(source.into(), cx)?;
        let length = source.length(cx)?;
        let array = TypedArray::zeroed(element, prototype, length, cx)?;
        array.write_all(0, source, length, cx).map(|()| array)?
    };
    Ok(array.into())
}

fn over_buffer(
    call: &Call,
    element: &'static ElementType,
    buffer: Gc<ArrayBuffer>,
    prototype: Object,
    cx: &mut Context,
) -> Created {
    let (name, size) = (element.class.name(), element.codec.size as u64);
    let start = call.argument(1).to_index("typed array offset", cx)?;
    if !start.is_multiple_of(size) {
        return Err(range_error(format!(
            "The start offset of {name} should be a multiple of {size}"
        )));
    }
    let length = call.argument(2).defined().map(|it| it.to_index("typed array length", cx));
    let length = length.transpose()?.map(|length| length * size);
    let available = buffer.attached_bytes()?.len() as u64;
    if length.is_none() && buffer.maximum.is_none() && !available.is_multiple_of(size) {
        return Err(range_error(format!(
            "The byte length of {name} should be a multiple of {size}"
        )));
    }
    TypedArray::over(element, prototype, Window::new(buffer, start, length))
}

fn converted(
    element: &'static ElementType,
    prototype: Object,
    source: Gc<TypedArray>,
    cx: &mut Context,
) -> Created {
    let array = TypedArray::zeroed(element, prototype, source.len(), cx)?;
    array.copy_from(0, source, cx).map(|()| array)
}

/// A copy of the same built-in class.
pub fn copy(source: Gc<TypedArray>, cx: &mut Context) -> Created {
    converted(source.element, source.element.class.prototype(), source, cx)
}

impl TypedArray {
    /// Writes all of `source` from `offset` on. It must fit, and may share this one's buffer.
    pub(super) fn copy_from(
        &self,
        offset: u64,
        source: Gc<Self>,
        cx: &mut Context,
    ) -> Completion<()> {
        self.element.require_same_content(source.element)?;
        if self.element.kind == source.element.kind {
            bytes::copy(self.bytes_of(offset..self.len()), source.bytes());
            return Ok(());
        }
        let source = if self.overlaps(&source) { copy(source, cx)? } else { source };
        (0..source.len()).try_for_each(|index| self.write(offset + index, source.read(index), cx))
    }
}

/// A list of an iterable's items. Anything else is taken to be like a list.
fn items_of(source: Value, cx: &mut Context) -> Completion<Object> {
    match source.get_method(WellKnown::Iterator.into(), cx)? {
        Some(method) => Ok(Iter::open_with(source, method, cx)?.to_list(cx)?.object()),
        None => source.to_object(),
    }
}

/// The standard's TypedArrayCreateFromCtor. A single argument is a length.
fn by_constructor(constructor: Value, arguments: &[Value], cx: &mut Context) -> Created {
    let array = constructor.construct(arguments, cx)?.as_native::<TypedArray>();
    match (array.map(|array| array.validated()).transpose()?, arguments) {
        (None, _) => Err(type_error("The constructor did not give a typed array")),
        (Some(array), [length]) if array.len() < length.to_length(cx)? => {
            Err(type_error("The constructor gave a typed array that is too short"))
        }
        (Some(array), _) => Ok(array),
    }
}

/// The standard's TypedArraySpeciesCreate.
pub fn like(model: Gc<TypedArray>, arguments: &[Value], cx: &mut Context) -> Created {
    let array = by_constructor(
        model.object().species_constructor(&model.element.class, cx)?,
        arguments,
        cx,
    )?;
    model.element.require_same_content(array.element).map(|()| array)
}

pub fn from(call: &Call, cx: &mut Context) -> Completion {
    if !call.this.is_constructor() {
        return Err(call.wrong_receiver());
    }
    let map = call.argument(1).defined().map(Value::require_callable).transpose()?;
    let source = items_of(call.argument(0), cx)?;
    let length = source.length(cx)?;
    let array = by_constructor(call.this, &[length.into()], cx)?;
    for index in 0..length {
        let item = source.get_index(index, cx)?;
        array.write(
            index,
            map.map_or(Ok(item), |map| map.call(call.argument(2), &[item, index.into()], cx))?,
            cx,
        )?;
    }
    Ok(array.into())
}

pub fn of(call: &Call, cx: &mut Context) -> Completion {
    let array = by_constructor(call.this, &[call.arguments.len().into()], cx)?;
    (0..).zip(call.arguments).try_for_each(|(index, &item)| array.write(index, item, cx))?;
    Ok(array.into())
}
