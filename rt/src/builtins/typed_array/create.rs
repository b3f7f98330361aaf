//! The ways to make a typed array.

use super::TypedArray;
use super::buffer::ArrayBuffer;
use super::element::ElementType;
use crate::vm::prelude::*;

type Created = Completion<Gc<TypedArray>>;

pub fn construct(call: &Call, element: &'static ElementType) -> Completion {
    call.require_new()?;
    let Some(source) = call.argument(0).as_object() else {
        let length = call.argument(0).to_index("typed array length")?;
        return TypedArray::zeroed(element, element.class.prototype_for(call.new_target)?, length)
            .map(Value::from);
    };
    let prototype = element.class.prototype_for(call.new_target)?;
    let array = if let Some(buffer) = source.as_native() {
        over_buffer(call, element, buffer, prototype)?
    } else if let Some(source) = source.as_native() {
        converted(element, prototype, source)?
    } else {
        let source = items_of(source.into())?;
        let length = source.length()?;
        let array = TypedArray::zeroed(element, prototype, length)?;
        array.write_all(0, source, length).map(|()| array)?
    };
    Ok(array.into())
}

fn over_buffer(
    call: &Call,
    element: &'static ElementType,
    buffer: Gc<ArrayBuffer>,
    prototype: Object,
) -> Created {
    let (name, size) = (element.class.name(), element.size);
    let start = call.argument(1).to_index("typed array offset")? as usize;
    if !start.is_multiple_of(size) {
        return Err(range_error(format!(
            "The start offset of {name} should be a multiple of {size}"
        )));
    }
    let end = match call.argument(2).defined() {
        Some(length) => start + length.to_index("typed array length")? as usize * size,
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

fn converted(element: &'static ElementType, prototype: Object, source: Gc<TypedArray>) -> Created {
    let array = TypedArray::zeroed(element, prototype, source.len())?;
    array.copy_from(0, source).map(|()| array)
}

/// A copy of the same built-in class.
pub fn copy(source: Gc<TypedArray>) -> Created {
    converted(source.element, source.element.class.prototype(), source)
}

/// A list of an iterable's items. Anything else is taken to be like a list.
fn items_of(source: Value) -> Completion<Object> {
    match source.get_method(WellKnown::Iterator.into())? {
        Some(method) => Ok(Iter::open_with(source, method)?.to_list()?.object()),
        None => source.to_object(),
    }
}

/// The standard's TypedArrayCreateFromCtor. A single argument is a length.
fn by_constructor(constructor: Value, arguments: &[Value]) -> Created {
    let array = constructor.construct(arguments)?.as_native::<TypedArray>();
    match (array, arguments) {
        (None, _) => Err(type_error("The constructor did not give a typed array")),
        (Some(array), [length]) if array.len() < length.to_length()? => {
            Err(type_error("The constructor gave a typed array that is too short"))
        }
        (Some(array), _) => Ok(array),
    }
}

/// The standard's TypedArraySpeciesCreate.
pub fn like(model: Gc<TypedArray>, arguments: &[Value]) -> Created {
    let array =
        by_constructor(model.object().species_constructor(&model.element.class)?, arguments)?;
    model.element.require_same_content(array.element).map(|()| array)
}

pub fn from(call: &Call) -> Completion {
    if !call.this.is_constructor() {
        return Err(call.wrong_receiver());
    }
    let map = call.argument(1).defined().map(Value::require_callable).transpose()?;
    let source = items_of(call.argument(0))?;
    let length = source.length()?;
    let array = by_constructor(call.this, &[length.into()])?;
    for index in 0..length {
        let item = source.get_index(index)?;
        array.write(
            index,
            map.map_or(Ok(item), |map| map.call(call.argument(2), &[item, index.into()]))?,
        )?;
    }
    Ok(array.into())
}

pub fn of(call: &Call) -> Completion {
    let array = by_constructor(call.this, &[call.arguments.len().into()])?;
    (0..).zip(call.arguments).try_for_each(|(index, &item)| array.write(index, item))?;
    Ok(array.into())
}
