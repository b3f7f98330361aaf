//! `JSON.stringify`.

use std::fmt::Write;

use super::root_holder;
use crate::sys::global::FastMap;
use crate::vm::prelude::*;
use crate::vm::string::check_length;

pub const CIRCULAR: &str = "Converting circular structure to JSON";
const WIDEST_INDENT: usize = 10;
/// Up to this depth, a cycle is found by a look at each open object.
const SHALLOW: usize = 32;

pub fn stringify(call: &Call, cx: &mut Context) -> Completion {
    let replacer = call.argument(1);
    let wanted_keys = wanted_keys(replacer, cx)?;
    let mut writer = Writer {
        replacer: Some(replacer).filter(|replacer| replacer.is_callable()),
        wanted_keys: wanted_keys.as_ref().map(|keys| &keys[..]),
        indent: indent(call.argument(2), cx)?,
        open: List::with_capacity(8),
        deeply_open: FastMap::default(),
        out: StringBuilder::with_capacity(128),
    };
    let root = call.argument(0);
    let holder = writer.replacer.map_or(Value::UNDEFINED, |_| root_holder(root).into());
    let Some(value) = writer.prepare(holder, key!(""), root, cx)? else {
        return Ok(Value::UNDEFINED);
    };
    writer.value(value, cx)?;
    writer.out.finish().map(Value::from)
}

/// `None` unless the replacer is a list.
fn wanted_keys(replacer: Value, cx: &mut Context) -> Completion<Option<Rooted<Vec<Key>>>> {
    if replacer.is_callable() || !replacer.is_array()? {
        return Ok(None);
    }
    let list = replacer.to_object()?;
    let mut keys = Rooted::new(Vec::new());
    for index in 0..list.length(cx)? {
        let item = list.get_index(index, cx)?;
        if item.unwrapped().is_string() || item.unwrapped().is_number() {
            let key = item.to_js_string(cx)?.into();
            if !keys.contains(&key) {
                keys.push(key);
            }
        }
    }
    Ok(Some(keys))
}

fn indent(space: Value, cx: &mut Context) -> Completion<JsString> {
    Ok(match unwrap(space, cx)?.unpack() {
        Unpacked::Number(width) => {
            JsString::from_latin1(&[b' '; WIDEST_INDENT][..WIDEST_INDENT.min(width as usize)])
        }
        Unpacked::String(text) => text.substring(0..WIDEST_INDENT.min(text.len())),
        _ => JsString::empty(),
    })
}

/// The primitive that a wrapper object stands for; anything else as it is.
fn unwrap(value: Value, cx: &mut Context) -> Completion {
    match value.unwrapped().unpack() {
        Unpacked::Number(_) => value.to_number(cx).map(Value::from),
        Unpacked::String(_) => value.to_js_string(cx).map(Value::from),
        Unpacked::Boolean(_) | Unpacked::BigInt(_) => Ok(value.unwrapped()),
        _ => Ok(value),
    }
}

struct Writer<'a> {
    replacer: Option<Value>,
    wanted_keys: Option<&'a [Key]>,
    indent: JsString,
    /// The objects that are being written, the outermost first.
    open: List,
    /// The words of those beyond [`SHALLOW`].
    deeply_open: FastMap<u64, ()>,
    out: StringBuilder,
}

impl Writer<'_> {
    /// What is to be written for a property, if anything.
    #[inline]
    fn prepare(
        &self,
        holder: Value,
        key: Key,
        value: Value,
        cx: &mut Context,
    ) -> Completion<Option<Value>> {
        if self.replacer.is_none() && (value.is_number() || value.is_string()) {
            return Ok(Some(value));
        }
        self.convert(holder, key, value, cx)
    }

    fn convert(
        &self,
        holder: Value,
        key: Key,
        mut value: Value,
        cx: &mut Context,
    ) -> Completion<Option<Value>> {
        if value.is_object() || value.as_bigint().is_some() {
            let to_json = value.get(key!("toJSON"), cx)?;
            if to_json.is_callable() {
                value = to_json.call(value, &[key.to_value()], cx)?;
            }
        }
        if let Some(replacer) = self.replacer {
            value = replacer.call(holder, &[key.to_value(), value], cx)?;
        }
        if value.is_object() {
            value = unwrap(value, cx)?;
        }
        Ok(value.defined().filter(|value| !value.is_callable() && value.as_symbol().is_none()))
    }

    fn value(&mut self, value: Value, cx: &mut Context) -> Completion<()> {
        match value.unpack() {
            _ if let Some(int) = value.as_int() => self.out.push_int(int),
            Unpacked::Number(number) if number.is_finite() => {
                self.out.push_str(ryu_js::Buffer::new().format(number))
            }
            Unpacked::Boolean(boolean) => self.out.push_str(if boolean { "true" } else { "false" }),
            Unpacked::String(string) => self.quote(string.units(cx)),
            Unpacked::BigInt(_) => return Err(type_error("Do not know how to serialize a BigInt")),
            Unpacked::Object(object) => self.object(object, cx)?,
            _ => self.out.push_str("null"),
        }
        Ok(())
    }

    fn object(&mut self, object: Object, cx: &mut Context) -> Completion<()> {
        self.enter(object.into())?;
        let is_array = object.is_array()?;
        let [opening, closing] = if is_array { *b"[]" } else { *b"{}" };
        self.out.push_unit(opening.into());
        let start = self.out.len();
        match self.wanted_keys {
            _ if is_array => self.elements(object, cx)?,
            Some(keys) => self.members(object, keys, cx)?,
            None => self.members(object, &object.get_enumerable_keys(cx)?, cx)?,
        }
        self.leave(object.into());
        if self.out.len() > start {
            self.new_line();
        }
        self.out.push_unit(closing.into());
        Ok(())
    }

    fn elements(&mut self, list: Object, cx: &mut Context) -> Completion<()> {
        for index in 0..list.length(cx)? {
            self.separate(index > 0)?;
            let element = list.get_index(index, cx)?;
            self.value(
                self.prepare(list.into(), index.into(), element, cx)?.unwrap_or(Value::NULL),
                cx,
            )?;
        }
        Ok(())
    }

    fn members(&mut self, object: Object, keys: &[Key], cx: &mut Context) -> Completion<()> {
        let start = self.out.len();
        for (index, &key) in keys.iter().enumerate() {
            let direct = object.record_value(keys, index);
            let value = direct.map_or_else(|| object.get(key, cx), Ok)?;
            let Some(value) = self.prepare(object.into(), key, value, cx)? else { continue };
            self.separate(self.out.len() > start)?;
            self.value(key.to_value(), cx)?;
            self.out.push_unit(b':'.into());
            if !self.indent.is_empty() {
                self.out.push_unit(b' '.into());
            }
            self.value(value, cx)?;
        }
        Ok(())
    }

    fn enter(&mut self, object: Value) -> Completion<()> {
        check_stack()?;
        let is_deep = self.open.len() >= SHALLOW;
        if self.open.iter().take(SHALLOW).any(|open| open == object)
            || is_deep && self.deeply_open.insert(object.bits(), ()).is_some()
        {
            return Err(type_error(CIRCULAR));
        }
        self.open.push(object);
        Ok(())
    }

    fn leave(&mut self, object: Value) {
        self.open.resize(self.open.len() - 1, Value::HOLE);
        if self.open.len() >= SHALLOW {
            self.deeply_open.remove(&object.bits());
        }
    }

    fn separate(&mut self, needs_comma: bool) -> Completion<()> {
        if needs_comma {
            self.out.push_unit(b','.into());
        }
        self.new_line();
        check_length(self.out.len())
    }

    fn new_line(&mut self) {
        if !self.indent.is_empty() {
            self.out.push_unit(b'\n'.into());
            (0..self.open.len()).for_each(|_| self.out.push(self.indent));
        }
    }

    fn quote(&mut self, text: Units) {
        self.out.push_unit(b'"'.into());
        let is_plain = |&byte: &u8| byte >= b' ' && byte != b'"' && byte != b'\\';
        let (mut copied, mut at) = (0, 0);
        if let Units::Latin1(bytes) = text {
            at = bytes.iter().take_while(|byte| is_plain(byte)).count();
        }
        while at < text.len() {
            let (code_point, length) = text.code_point_at(at);
            at += length;
            if matches!(code_point, ..0x20 | 0x22 | 0x5C | 0xD800..0xE000) {
                self.out.push_units(text.slice(copied..at - 1));
                self.escape(code_point);
                copied = at;
            }
        }
        self.out.push_units(text.slice(copied..text.len()));
        self.out.push_unit(b'"'.into());
    }

    fn escape(&mut self, code_point: u32) {
        match u8::try_from(code_point) {
            Ok(b'"') => self.out.push_str("\\\""),
            Ok(b'\\') => self.out.push_str("\\\\"),
            Ok(0x08) => self.out.push_str("\\b"),
            Ok(0x0C) => self.out.push_str("\\f"),
            Ok(b'\n') => self.out.push_str("\\n"),
            Ok(b'\r') => self.out.push_str("\\r"),
            Ok(b'\t') => self.out.push_str("\\t"),
            _ => _ = write!(self.out, "\\u{code_point:04x}"),
        }
    }
}
