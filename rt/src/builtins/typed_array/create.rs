//! The ways to make a typed array.

use super::TypedArray;
use super::buffer::ArrayBuffer;
use super::element::ElementType;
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
    } else if let Some(source) = source.as_native() {
        converted(element, prototype, source, cx)?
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
    let (name, size) = (element.class.name(), element.size);
    let start = call.argument(1).to_index("typed array offset", cx)? as usize;
    if !start.is_multiple_of(size) {
        return Err(range_error(format!(
            "The start offset of {name} should be a multiple of {size}"
        )));
    }
    let end = match call.argument(2).defined() {
        Some(length) => start + length.to_index("typed array length", cx)? as usize * size,
        None if buffer.0.len().is_multiple_of(size) => buffer.0.len().max(start),
        None => {
            return Err(range_error(format!(
                "The byte length of {name} should be a multiple of {size}"
            )));
        }
    };
    if end > buffer.0.len() {
        return Err(range_error(format!(
            "The {name} would end at byte {end} of a buffer of {}",
            buffer.0.len()
        )));
    }
    TypedArray::view(element, prototype, buffer.0, start..end)
        .inspect(|array| array.buffer.set(Some(buffer)))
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
    match (array, arguments) {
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
