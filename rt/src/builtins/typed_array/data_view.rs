//! `DataView`.

use std::cell::Cell;

use super::buffer::ArrayBuffer;
use super::bytes::Bytes;
use super::codec::{self, Codec};
use super::register_support;
use super::window::Window;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(DATA_VIEW_GLOBALS);

static DATA_VIEW: Class = Class::new("DataView")
    .statics(members!(DATA_VIEW_STATICS))
    .methods(members!(DATA_VIEW_PROTOTYPE))
    .finish(register_support);

#[derive(Trace)]
pub struct DataView(pub Window);

native!(DataView = DataView);

fn construct(call: &Call, cx: &mut Context) -> Completion {
    call.require_new()?;
    let source = call.argument(0);
    let buffer = source.as_native::<ArrayBuffer>().ok_or_else(|| {
        type_error(format!("A DataView needs an ArrayBuffer, not {}", describe(source)))
    })?;
    let offset = call.argument(1).to_index("DataView offset", cx)?;
    let mut window = Window::new(buffer, offset, None);
    let available = buffer.attached_bytes()?.len();
    window.check_fit_in(available, &DATA_VIEW)?;
    if let Some(length) = call.argument(2).defined() {
        window.length = Some(length.to_index("DataView length", cx)?);
        window.check_fit_in(available, &DATA_VIEW)?;
    }
    let prototype = DATA_VIEW.prototype_for(call.new_target, cx)?;
    // The program's code may have resized or detached the buffer by now.
    window.check_fit(&DATA_VIEW)?;
    Ok(Gc::inheriting(&DATA_VIEW, prototype, DataView(window)).into())
}

fn buffer(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this_native::<DataView>()?.0.buffer.into())
}

fn byte_length(call: &Call, _: &mut Context) -> Completion {
    Ok(call.this_native::<DataView>()?.0.checked_bytes()?.len().into())
}

fn byte_offset(call: &Call, _: &mut Context) -> Completion {
    let window = call.this_native::<DataView>()?.0;
    window.checked_bytes().map(|_| window.offset.into())
}

impl DataView {
    #[inline]
    fn bytes_at(&self, offset: u64, size: usize) -> Completion<Bytes> {
        let (bytes, end) = (self.0.checked_bytes()?, offset + size as u64);
        if end > bytes.len() as u64 {
            return Err(range_error("Offset is outside the bounds of the DataView"));
        }
        Ok(bytes.part(offset as usize..end as usize))
    }
}

#[inline]
fn offset(call: &Call, cx: &mut Context) -> Completion<u64> {
    let offset = call.argument(0);
    offset.as_index().map_or_else(|| offset.to_index("DataView offset", cx), |it| Ok(it.into()))
}

/// Copies a number's bytes between the view's order and the little-endian one of a [`Codec`].
#[inline(always)]
fn reorder(to: &[Cell<u8>], from: &[Cell<u8>], is_little_endian: Value) {
    let copy = |(to, from): (&Cell<u8>, &Cell<u8>)| to.set(from.get());
    match is_little_endian.to_boolean() {
        true => to.iter().zip(from).for_each(copy),
        false => to.iter().zip(from.iter().rev()).for_each(copy),
    }
}

#[inline(always)]
fn get(call: &Call, codec: Codec, cx: &mut Context) -> Completion {
    let (view, offset) = (call.this_native::<DataView>()?, offset(call, cx)?);
    let number = &<[Cell<u8>; 8]>::default()[..codec.size];
    reorder(number, &view.bytes_at(offset, codec.size)?, call.argument(1));
    Ok((codec.read)(number))
}

#[inline(always)]
fn set(call: &Call, codec: Codec, cx: &mut Context) -> Completion {
    let (view, offset) = (call.this_native::<DataView>()?, offset(call, cx)?);
    let number = &<[Cell<u8>; 8]>::default()[..codec.size];
    (codec.write)(number, codec.convert(call.argument(1), cx)?);
    reorder(&view.bytes_at(offset, codec.size)?, number, call.argument(2));
    Ok(Value::UNDEFINED)
}
