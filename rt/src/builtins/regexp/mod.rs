//! `RegExp`.

mod cache;
mod compiled;
mod escape;
mod exec;
mod legacy;
mod match_all;
mod protocols;
mod replace;
mod results;
mod slots;
mod split;

use std::cell::Cell;

use ajs_regexp::{Flags, Syntax};

use self::compiled::Compiled;
use super::return_this;
use super::string::patterns::is_regexp;

use crate::vm::prelude::*;

pub static GLOBALS: &[PropertySpec] = members!(REGEXP_GLOBALS);

static REGEXP: Class =
    Class::new("RegExp").statics(members!(REGEXP_STATICS)).methods(members!(REGEXP_PROTOTYPE));

/// Each flag's letter and property.
const FLAG_NAMES: [(char, &str); 8] = [
    ('d', "hasIndices"),
    ('g', "global"),
    ('i', "ignoreCase"),
    ('m', "multiline"),
    ('s', "dotAll"),
    ('u', "unicode"),
    ('v', "unicodeSets"),
    ('y', "sticky"),
];

#[repr(C)]
#[derive(Trace)]
pub struct RegExp {
    /// Room for `lastIndex`, which spares the object a second cell: see [`slots`].
    first_slot: Cell<Value>,
    compiled: Gc<Compiled>,
}

native!(RegExp = RegExp);

impl RegExp {
    /// The pattern as it was given.
    pub fn source(&self) -> JsString {
        self.compiled.with_state(|compiled| compiled.source)
    }

    /// The flags' letters, in alphabetical order.
    pub fn flag_letters(&self) -> JsString {
        self.compiled.with_state(|compiled| compiled.letters)
    }

    /// A caller that gets the tree from here does not link the parser.
    pub fn syntax<'a>(&self, cx: &'a Context) -> &'a Syntax {
        &self.compiled.state(cx).syntax
    }

    #[inline]
    fn flags(&self) -> Flags {
        self.compiled.with_state(Compiled::flags)
    }

    fn new(compiled: Gc<Compiled>) -> Self {
        Self { first_slot: Cell::new(Value::ZERO), compiled }
    }

    /// The object, if nothing that the methods look up on it can have been replaced.
    #[inline]
    fn plain(object: Object) -> Option<Gc<Self>> {
        object.as_native().filter(|_| slots::has_plain_shape(object) && REGEXP.is_intact())
    }
}

pub fn literal(source: JsString, flags: JsString, cx: &Context) -> Completion<Object> {
    Ok(slots::new_regexp(cache::for_literal(source, flags, cx)?))
}

/// The standard's RegExpCreate.
pub fn create(source: Value, flags: Value, cx: &mut Context) -> Completion {
    Ok(slots::new_regexp(compile(source, flags, cx)?).into())
}

fn compile(source: Value, flags: Value, cx: &mut Context) -> Completion<Gc<Compiled>> {
    let mut text =
        |value: Value| value.defined().map_or(Ok(JsString::empty()), |it| it.to_js_string(cx));
    cache::for_constructor(text(source)?, text(flags)?, cx)
}

fn construct(call: &Call, cx: &mut Context) -> Completion {
    let (pattern, flags) = (call.argument(0), call.argument(1).defined());
    let is_regexp = is_regexp(pattern, cx)?;
    if call.new_target.is_undefined()
        && is_regexp
        && flags.is_none()
        && pattern.get(key!("constructor"), cx)? == call.callee
    {
        return Ok(pattern);
    }
    let (source, flags) = match pattern.as_native::<RegExp>() {
        Some(regexp) => {
            (regexp.source().into(), flags.unwrap_or_else(|| regexp.flag_letters().into()))
        }
        None if is_regexp => (
            pattern.get(key!("source"), cx)?,
            flags.map_or_else(|| pattern.get(key!("flags"), cx), Ok)?,
        ),
        None => (pattern, call.argument(1)),
    };
    let (prototype, compiled) =
        (REGEXP.prototype_for(call.new_target, cx)?, compile(source, flags, cx)?);
    if prototype == REGEXP.prototype() {
        return Ok(slots::new_regexp(compiled).into());
    }
    let regexp = Gc::inheriting(&REGEXP, prototype, RegExp::new(compiled));
    regexp.object().put(key!("lastIndex"), Value::ZERO, Attributes::WRITABLE);
    Ok(regexp.into())
}

fn this_object(call: &Call) -> Completion<Object> {
    call.this.as_object().ok_or_else(|| call.wrong_receiver())
}

/// `None` for the prototype, which the getters take too.
fn this_regexp(call: &Call) -> Completion<Option<Gc<RegExp>>> {
    (call.this != REGEXP.prototype().into()).then(|| call.this_native()).transpose()
}

fn flag(call: &Call, flag: Flags, _: &mut Context) -> Completion {
    Ok(this_regexp(call)?.map_or(Value::UNDEFINED, |regexp| regexp.flags().has(flag).into()))
}

fn flags_text(call: &Call, cx: &mut Context) -> Completion {
    let (object, mut letters) = (this_object(call)?, String::new());
    if let Some(regexp) = RegExp::plain(object) {
        return Ok(regexp.flag_letters().into());
    }
    for (letter, property) in FLAG_NAMES {
        letters.extend(object.get(property.into(), cx)?.to_boolean().then_some(letter));
    }
    Ok(letters.into())
}

/// The pattern as it would stand between slashes.
fn source(call: &Call, cx: &mut Context) -> Completion {
    let Some(source) =
        this_regexp(call)?.map(|regexp| regexp.source()).filter(|source| !source.is_empty())
    else {
        return Ok(text!("(?:)").into());
    };
    let (mut text, mut is_escaped, mut in_class) = (StringBuilder::new(), false, false);
    for unit in source.units(cx).iter() {
        let character = char::from_u32(unit.into());
        let escape = match character {
            Some('\n') => Some("n"),
            Some('\r') => Some("r"),
            Some('\u{2028}') => Some("u2028"),
            Some('\u{2029}') => Some("u2029"),
            Some('/') if !in_class => Some("/"),
            _ => None,
        };
        match escape {
            Some(escape) => [if is_escaped { "" } else { "\\" }, escape]
                .iter()
                .for_each(|part| text.push_str(part)),
            None => text.push_unit(unit),
        }
        if !is_escaped && let Some(bracket @ ('[' | ']')) = character {
            in_class = bracket == '[';
        }
        is_escaped = !is_escaped && character == Some('\\');
    }
    text.finish().map(Value::from)
}

fn to_string(call: &Call, cx: &mut Context) -> Completion {
    let object = this_object(call)?;
    let source = object.get(key!("source"), cx)?.to_js_string(cx)?;
    let flags = object.get(key!("flags"), cx)?.to_js_string(cx)?;
    JsString::concat_all([text!("/"), source, text!("/"), flags].into_iter()).map(Value::from)
}
