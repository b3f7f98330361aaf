//! `%codec`: what `Buffer` does to many bytes at once.

use memchr::memmem;

use super::arguments::{bytes, integer, new_bytes, string};
use super::encodings::Encoding;
use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(NODE_CODEC_GLOBALS);

static CODEC: Class = Class::new("codec").methods(members!(NODE_CODEC));

fn encode(call: &Call, cx: &mut Context) -> Completion {
    let encoding = Encoding::named(string(call.argument(1))?)?;
    let content = encoding.encode(string(call.argument(0))?.units(cx));
    new_bytes(call.argument(2), &content, cx)
}

fn decode(call: &Call, cx: &mut Context) -> Completion {
    let encoding = Encoding::named(string(call.argument(1))?)?;
    let range = integer::<usize>(call.argument(2))?..integer(call.argument(3))?;
    encoding.decode(bytes(call.argument(0), cx)?.get(range).unwrap_or_default()).map(Value::from)
}

fn utf8_length(call: &Call, cx: &mut Context) -> Completion {
    Ok(string(call.argument(0))?.units(cx).to_utf8().len().into())
}

fn is_utf8(call: &Call, cx: &mut Context) -> Completion {
    Ok(std::str::from_utf8(bytes(call.argument(0), cx)?).is_ok().into())
}

fn compare(call: &Call, cx: &mut Context) -> Completion {
    Ok((bytes(call.argument(0), cx)?.cmp(bytes(call.argument(1), cx)?) as i32).into())
}

fn find(call: &Call, cx: &mut Context) -> Completion {
    let search = if call.argument(2).to_boolean() { memmem::rfind } else { memmem::find };
    let found = search(bytes(call.argument(0), cx)?, bytes(call.argument(1), cx)?);
    Ok(found.map_or((-1).into(), Value::from))
}
