//! `RegExp.escape`.

use crate::vm::convert::is_white_space;
use crate::vm::prelude::*;

/// These may follow a backslash under any flags.
const SYNTAX: &str = r"^$\.*+?()[]{}|/";
/// These may not, and yet mean something in some part of a pattern.
const PUNCTUATORS: &str = ",-=<>#&!%:;@~'`\"";

pub fn escape(call: &Call, cx: &mut Context) -> Completion {
    let source = call.argument(0).as_string().ok_or_else(|| {
        type_error(format!("RegExp.escape needs a string, not {}", describe(call.argument(0))))
    })?;
    let mut text = StringBuilder::with_capacity(source.len());
    for character in char::decode_utf16(source.units(cx).iter()) {
        match character {
            Ok(special) if SYNTAX.contains(special) => text.push_str(&format!("\\{special}")),
            Ok('\t') => text.push_str(r"\t"),
            Ok('\n') => text.push_str(r"\n"),
            Ok('\x0B') => text.push_str(r"\v"),
            Ok('\x0C') => text.push_str(r"\f"),
            Ok('\r') => text.push_str(r"\r"),
            Ok(other) if needs_code(other, text.is_empty()) => push_code(&mut text, other as u16),
            Ok(plain) => text.push_code_point(plain.into()),
            Err(lone) => push_code(&mut text, lone.unpaired_surrogate()),
        }
    }
    text.finish().map(Value::from)
}

/// A first letter or digit could become part of an escape that stands before it.
fn needs_code(character: char, is_first: bool) -> bool {
    is_first && character.is_ascii_alphanumeric()
        || PUNCTUATORS.contains(character)
        || u16::try_from(character).is_ok_and(is_white_space)
}

fn push_code(text: &mut StringBuilder, unit: u16) {
    text.push_str(&if unit <= 0xFF { format!("\\x{unit:02x}") } else { format!("\\u{unit:04x}") });
}
