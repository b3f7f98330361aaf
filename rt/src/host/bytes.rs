//! The bytes that a program gives to be written.

use std::borrow::Cow;

use crate::vm::prelude::*;

/// Those of a typed array, or else those of a value's text in an encoding of Node's.
pub fn bytes_of(data: Value, encoding: Value, cx: &mut Context) -> Completion<Cow<'_, [u8]>> {
    if let Some(bytes) = data.as_object().and_then(Object::typed_bytes) {
        return Ok(bytes.into());
    }
    let units = data.to_js_string(cx)?.units(cx);
    let name = encoding.as_string().map(|name| name.to_string().to_ascii_lowercase());
    Ok(match name.as_deref() {
        None | Some("" | "utf8" | "utf-8") => match units.to_utf8() {
            Cow::Borrowed(text) => text.as_bytes().into(),
            Cow::Owned(text) => text.into_bytes().into(),
        },
        Some("latin1" | "binary" | "ascii") => units.iter().map(|unit| unit as u8).collect(),
        Some("utf16le" | "utf-16le" | "ucs2" | "ucs-2") => {
            units.iter().flat_map(u16::to_le_bytes).collect()
        }
        Some(_) => {
            return Err(type_error(format!(
                "The encoding {} is not supported by ajsc; utf8, latin1 and utf16le are",
                describe(encoding)
            )));
        }
    })
}
