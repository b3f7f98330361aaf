//! `JSON.parse`.

use super::root_holder;
use crate::vm::prelude::*;

/// An object with more members than this is taken for a table, not a record.
const LARGEST_RECORD: usize = 32;
const KNOWN_KEYS: usize = 64;

pub fn parse(call: &Call, cx: &mut Context) -> Completion {
    let text = call.argument(0).to_js_string(cx)?;
    let all = text.units(cx);
    let value = match all {
        Units::Latin1(bytes) => Parser::new(all, bytes, cx).document()?,
        Units::Utf16(units) => Parser::new(all, units, cx).document()?,
    };
    let reviver = call.argument(1);
    if reviver.is_callable() {
        revive(root_holder(value), key!(""), reviver, cx)
    } else {
        Ok(value)
    }
}

fn revive(holder: Object, key: Key, reviver: Value, cx: &mut Context) -> Completion {
    check_stack()?;
    let value = holder.get(key, cx)?;
    if let Some(object) = value.as_object() {
        let revive_member =
            |key, cx: &mut Context| match revive(object, key, reviver, cx)?.defined() {
                Some(revived) => object
                    .define(key, &Descriptor::data(revived, Attributes::DEFAULT), cx)
                    .map(drop),
                None => object.try_delete(key, cx).map(drop),
            };
        if object.is_array()? {
            (0..object.length(cx)?).try_for_each(|index| revive_member(index.into(), cx))?;
        } else {
            object.get_enumerable_keys(cx)?.iter().try_for_each(|&key| revive_member(key, cx))?;
        }
    }
    reviver.call(holder.into(), &[key.to_value(), value], cx)
}

struct Parser<'a, Unit> {
    cx: &'a Context,
    text: Units<'a>,
    units: &'a [Unit],
    at: usize,
    /// The finished parts of the lists and objects that are open.
    elements: Vec<Value>,
    members: Vec<(Key, Value)>,
    /// Keys repeat, so recent ones are kept, by their length and their ends.
    known_keys: [Option<JsString>; KNOWN_KEYS],
}

impl<'a, Unit: Copy + Into<u16>> Parser<'a, Unit> {
    fn new(text: Units<'a>, units: &'a [Unit], cx: &'a Context) -> Self {
        Self {
            cx,
            text,
            units,
            at: 0,
            elements: Vec::new(),
            members: Vec::new(),
            known_keys: [None; _],
        }
    }

    fn document(&mut self) -> Completion {
        let value = self.value()?;
        self.skip_spaces().map_or(Ok(value), |_| Err(self.unexpected()))
    }

    /// The next unit. All those beyond Latin-1 look alike.
    #[inline]
    fn peek(&self) -> Option<u8> {
        self.units.get(self.at).map(|&unit| unit.into().min(0xFF) as u8)
    }

    #[inline]
    fn skip_while(&mut self, skips: impl Fn(u8) -> bool) -> Option<u8> {
        while self.peek().is_some_and(&skips) {
            self.at += 1;
        }
        self.peek()
    }

    #[inline]
    fn skip_spaces(&mut self) -> Option<u8> {
        self.skip_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'))
    }

    #[inline]
    fn take(&mut self, byte: u8) -> bool {
        let is_next = self.peek() == Some(byte);
        self.at += usize::from(is_next);
        is_next
    }

    #[inline]
    fn expect(&mut self, byte: u8) -> Completion<()> {
        if self.take(byte) { Ok(()) } else { Err(self.unexpected()) }
    }

    #[cold]
    fn unexpected(&self) -> Thrown {
        syntax_error(match self.units.get(self.at).map(|&unit| JsString::from_unit(unit.into())) {
            Some(found) => format!(
                "Unexpected character {} in JSON at position {}",
                describe(found.into()),
                self.at
            ),
            None => "Unexpected end of JSON input".into(),
        })
    }

    fn value(&mut self) -> Completion {
        match self.skip_spaces() {
            Some(b'{') => self.object(),
            Some(b'[') => self.list(),
            Some(b'"') => self.string(|_, units| JsString::from_units(units)).map(Value::from),
            Some(b't') => self.word("true", Value::TRUE),
            Some(b'f') => self.word("false", Value::FALSE),
            Some(b'n') => self.word("null", Value::NULL),
            _ => self.number(),
        }
    }

    fn word(&mut self, word: &str, value: Value) -> Completion {
        word.bytes().try_for_each(|byte| self.expect(byte)).map(|()| value)
    }

    /// Reads from an opening bracket to `close`.
    fn sequence(
        &mut self,
        close: u8,
        item: impl Fn(&mut Self) -> Completion<()>,
    ) -> Completion<()> {
        check_stack()?;
        self.at += 1;
        let mut has_more = self.skip_spaces() != Some(close);
        while has_more {
            item(self)?;
            self.skip_spaces();
            has_more = self.take(b',');
        }
        self.expect(close)
    }

    fn list(&mut self) -> Completion {
        let first = self.elements.len();
        self.sequence(b']', |this| this.value().map(|element| this.elements.push(element)))?;
        let list = List::from_slice(&self.elements[first..]);
        self.elements.truncate(first);
        Ok(list.into())
    }

    fn object(&mut self) -> Completion {
        let first = self.members.len();
        self.sequence(b'}', |this| {
            this.skip_spaces();
            let key = this.string(Self::key_text)?.into();
            this.skip_spaces();
            this.expect(b':')?;
            this.value().map(|value| this.members.push((key, value)))
        })?;
        let object = object_of(&self.members[first..]);
        self.members.truncate(first);
        Ok(object.into())
    }

    fn key_text(&mut self, units: Units) -> JsString {
        let ends = units.iter().take(1).chain(units.iter().next_back());
        let slot = &mut self.known_keys
            [ends.fold(units.len(), |hash, unit| 7 * hash + usize::from(unit)) % KNOWN_KEYS];
        *slot.insert(
            slot.filter(|known| known.units(self.cx) == units)
                .unwrap_or_else(|| JsString::from_units(units).intern()),
        )
    }

    fn string(&mut self, make: impl FnOnce(&mut Self, Units) -> JsString) -> Completion<JsString> {
        self.expect(b'"')?;
        let mut unescaped = StringBuilder::new();
        loop {
            let start = self.at;
            self.skip_while(|byte| byte >= b' ' && byte != b'"' && byte != b'\\');
            let run = self.text.slice(start..self.at);
            let is_last = self.take(b'"');
            if is_last && unescaped.is_empty() {
                return Ok(make(self, run));
            }
            unescaped.push_units(run);
            if is_last {
                return unescaped.finish();
            }
            self.expect(b'\\')?;
            unescaped.push_unit(self.escape().ok_or_else(|| self.unexpected())?);
            self.at += 1;
        }
    }

    /// Stops on the escape's last unit, or on the one that is wrong.
    fn escape(&mut self) -> Option<u16> {
        match self.peek()? {
            byte @ (b'"' | b'\\' | b'/') => Some(byte.into()),
            b'b' => Some(0x08),
            b'f' => Some(0x0C),
            b'n' => Some(0x0A),
            b'r' => Some(0x0D),
            b't' => Some(0x09),
            b'u' => (0..4).try_fold(0, |unit, _| {
                self.at += 1;
                Some(16 * unit + char::from(self.peek()?).to_digit(16)? as u16)
            }),
            _ => None,
        }
    }

    fn number(&mut self) -> Completion {
        const MOST_EXACT_DIGITS: usize = 15;
        let start = self.at;
        let is_negative = self.take(b'-');
        if !self.take(b'0') {
            self.digits()?;
        }
        let whole = &self.units[start + usize::from(is_negative)..self.at];
        if !matches!(self.peek(), Some(b'.' | b'e' | b'E')) && whole.len() <= MOST_EXACT_DIGITS {
            let magnitude =
                whole.iter().fold(0, |sum, &digit| 10 * sum + i64::from(digit.into() & 0xF)) as f64;
            return Ok((if is_negative { -magnitude } else { magnitude }).into());
        }
        if self.take(b'.') {
            self.digits()?;
        }
        if self.take(b'e') || self.take(b'E') {
            _ = self.take(b'+') || self.take(b'-');
            self.digits()?;
        }
        Ok(self.text.slice(start..self.at).to_utf8().parse().unwrap_or(f64::NAN).into())
    }

    fn digits(&mut self) -> Completion<()> {
        let start = self.at;
        self.skip_while(|byte| byte.is_ascii_digit());
        if self.at > start { Ok(()) } else { Err(self.unexpected()) }
    }
}

fn object_of(members: &[(Key, Value)]) -> Object {
    let is_new_name = |(index, (key, _)): (usize, &(Key, Value))| {
        key.index().is_none() && members[..index].iter().all(|(earlier, _)| earlier != key)
    };
    if members.len() <= LARGEST_RECORD && members.iter().enumerate().all(is_new_name) {
        return Object::from_entries(members);
    }
    let object = Object::plain();
    members.iter().for_each(|&(key, value)| object.put_computed(key, value));
    object
}
