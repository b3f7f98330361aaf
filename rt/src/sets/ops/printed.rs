//! The printed form of values, and the order in which sets print.
//!
//! Both are those of [`Literal`], so that programs and automaton files agree on them.

use std::fmt::Write;

use ajs_automata::Literal;
use ajs_automata::literal::bare_value;
use ajs_automata::sorting::sort_by;

use crate::sets::epsilon;
use crate::sets::epsilon::is_epsilon;
use crate::sets::hashing::equal::equal;
use crate::sets::hashing::own_keys::own_key;
use crate::sets::hashing::structure::check_nesting;
use crate::sets::repr::{Member, Set};
use crate::sys::global::{FastMap, fast_map};
use crate::vm::gc::stack;
use crate::vm::prelude::*;
use crate::vm::{bigint, error};

/// Comparing, writing and dropping a literal recurse too, with less stack than this at each level.
const STACK_PER_LEVEL: usize = 512;
/// The key of the [`Literal::Foreign`] that starts a list which prints as a call.
const CALLEE: u32 = u32::MAX;

static CALL_CLASS: Hook<&Class> = Hook::unset();

/// Makes the instances of one class print as `Name(first property, second property, …)`.
pub fn print_as_call(class: &'static Class) {
    CALL_CLASS.set(class);
}

/// Turns values into literals.
pub struct Describer {
    /// The bare words that stand for values.
    reserved: Rooted<Vec<(Key, Value)>>,
    /// The objects being described, by their depth, and those that were found in a cycle.
    met: Rooted<FastMap<Value, usize>>,
    /// The least depth that the present object's parts lead back to.
    leads_back_to: usize,
    /// Whether [`value_of`] makes an equal value from each literal so far.
    pub is_faithful: bool,
}

impl Default for Describer {
    fn default() -> Self {
        Self {
            reserved: Rooted::default(),
            met: Rooted::new(fast_map()),
            leads_back_to: usize::MAX,
            is_faithful: true,
        }
    }
}

impl Describer {
    fn reserving(words: Value, cx: &mut Context) -> Completion<Self> {
        let mut describer = Self::default();
        if let Some(words) = words.as_object() {
            for &word in words.get_enumerable_keys(cx)?.iter() {
                let value = words.get(word, cx)?;
                describer.reserved.push((word, value));
            }
        }
        Ok(describer)
    }

    /// `None` for an object, whose description may run the program's code.
    pub fn primitive(&mut self, value: Value) -> Option<Literal> {
        Some(match value.unpack() {
            Unpacked::Undefined => Literal::Undefined,
            Unpacked::Null => Literal::Null,
            Unpacked::Boolean(truth) => Literal::Boolean(truth),
            Unpacked::Number(number) => Literal::number(number),
            Unpacked::String(string) => self.string(string),
            Unpacked::Symbol(symbol) => self.foreign(symbol.to_string()),
            Unpacked::BigInt(number) => {
                Literal::BigInt((bigint::support().to_decimal)(number).into())
            }
            Unpacked::Object(_) => return None,
        })
    }

    pub fn describe(&mut self, value: Value, cx: &mut Context) -> Completion<Literal> {
        let literal = self.value(value, 0, cx);
        self.met.get_mut(cx).clear();
        literal
    }

    fn foreign(&mut self, printed: impl AsRef<str>) -> Literal {
        self.is_faithful = false;
        Literal::Foreign { printed: printed.as_ref().into(), key: 0 }
    }

    fn value(&mut self, value: Value, depth: usize, cx: &mut Context) -> Completion<Literal> {
        if let Some(&(word, _)) = self.reserved.iter().find(|row| equal(row.1, value)) {
            return Ok(self.foreign(word.to_string()));
        }
        match value.as_object() {
            Some(_) if is_epsilon(value) => Ok(Literal::Epsilon),
            Some(object) => self.guarded(object, depth, cx),
            None => Ok(self.primitive(value).unwrap_or(Literal::Undefined)),
        }
    }

    fn string(&mut self, string: JsString) -> Literal {
        if let (1, Some(unit)) = (string.len(), string.unit_at(0))
            && self.reserved.is_empty()
        {
            return Literal::Character(unit.into());
        }
        let text = string.to_string();
        let is_reserved =
            self.reserved.iter().any(|row| row.0.to_value().as_string() == Some(string));
        if !is_reserved && (text.is_ascii() || string == &*text) {
            return Literal::text(&text);
        }
        let mut quoted = String::from('"');
        for decoded in char::decode_utf16((0..).map_while(|index| string.unit_at(index))) {
            _ = match decoded.map_err(|half| half.unpaired_surrogate().into()) {
                Ok(plain) if !plain.is_control() && !matches!(plain, '"' | '\\') => {
                    quoted.write_char(plain)
                }
                other => {
                    write!(quoted, "\\u{:04x}", other.map_or_else(|half: u32| half, u32::from))
                }
            };
        }
        self.foreign(quoted + "\"")
    }

    /// An object that is part of a cycle is shown once, and as `...` after that.
    fn guarded(&mut self, object: Object, depth: usize, cx: &mut Context) -> Completion<Literal> {
        if let Some(&earlier) = self.met.get(&Value::from(object)) {
            self.leads_back_to = self.leads_back_to.min(earlier);
            return Ok(self.foreign("..."));
        }
        check_nesting(depth, "printed")?;
        if !stack::has_room(depth * STACK_PER_LEVEL) {
            return Err(error::stack_overflow());
        }
        self.met.get_mut(cx).insert(object.into(), depth);
        let outer = std::mem::replace(&mut self.leads_back_to, usize::MAX);
        let literal = self.object(object, depth + 1, cx);
        if self.leads_back_to > depth {
            self.met.get_mut(cx).remove(&Value::from(object));
        }
        self.leads_back_to = self.leads_back_to.min(outer);
        literal
    }

    fn object(&mut self, object: Object, depth: usize, cx: &mut Context) -> Completion<Literal> {
        if let Some(set) = Set::from_value(object.into()) {
            let mut members = self.elements(set.to_list().object(), depth, cx)?;
            sort_by(&mut members, Ord::cmp);
            return Ok(Literal::Set(members.into()));
        }
        self.is_faithful &= !object.is_proxy();
        if object.is_array()? {
            return Ok(Literal::List(self.elements(object, depth, cx)?.into()));
        }
        if object.is_callable() {
            let name = object.name().map_or(String::new(), |name| format!(" {name}"));
            return Ok(self.foreign(format!("function{name}")));
        }
        if object.target_for("toString")?.kind() != Kind::Object {
            return Value::from(object).to_js_string(cx).map(|text| self.foreign(text.to_string()));
        }
        let class = CALL_CLASS.get().filter(|class| object.prototype() == Some(class.prototype()));
        self.is_faithful &= object.prototype() == Some(crate::builtins::object::OBJECT.prototype());
        self.is_faithful &= own_key(object).is_none();
        if let Some(class) = class {
            let mut call = self.elements(object.values(cx)?.object(), depth, cx)?;
            call.insert(0, Literal::Foreign { printed: class.name().into(), key: CALLEE });
            return Ok(Literal::List(call.into()));
        }
        let mut fields = Vec::new();
        for &key in object.get_enumerable_keys(cx)?.iter() {
            fields.push((key.to_string().into(), self.value(object.get(key, cx)?, depth, cx)?));
        }
        Ok(Literal::object(fields))
    }

    fn elements(
        &mut self,
        list: Object,
        depth: usize,
        cx: &mut Context,
    ) -> Completion<Vec<Literal>> {
        (0..list.length(cx)?)
            .map(|index| self.value(list.get_index(index, cx)?, depth, cx))
            .collect()
    }
}

fn write(literal: &Literal, out: &mut StringBuilder) {
    let mut all = |[open, separator, close]: [&str; 3], parts: &[Literal]| {
        out.push_str(open);
        for (index, part) in parts.iter().enumerate() {
            out.push_str(if index == 0 { "" } else { separator });
            write(part, out);
        }
        out.push_str(close);
    };
    match literal {
        Literal::List(parts) => match &**parts {
            [Literal::Foreign { printed, key: CALLEE }, rest @ ..] => {
                all([&format!("{printed}("), ", ", ")"], rest);
            }
            _ => all(["[", ",", "]"], parts),
        },
        Literal::Set(members) => all(["{", ",", "}"], members),
        Literal::Object(fields) if !fields.is_empty() => {
            for (index, (key, value)) in fields.iter().enumerate() {
                out.push_str(if index == 0 { "{" } else { "," });
                let key = Literal::text(key).leaf().to_string();
                _ = if key.starts_with('"') {
                    write!(out, "{key}:")
                } else {
                    write!(out, "\"{key}\":")
                };
                write(value, out);
            }
            out.push_str("}");
        }
        Literal::Foreign { printed, .. } => out.push_str(printed),
        _ => _ = write!(out, "{}", literal.leaf()),
    }
}

pub fn printed(value: Value, cx: &mut Context) -> Completion<JsString> {
    printed_with(value, Value::UNDEFINED, cx)
}

/// The properties of `reserved` are bare words that stand for their values.
pub fn printed_with(value: Value, reserved: Value, cx: &mut Context) -> Completion<JsString> {
    let mut text = StringBuilder::new();
    write(&Describer::reserving(reserved, cx)?.describe(value, cx)?, &mut text);
    text.finish()
}

/// The members in the order in which they print.
pub fn sorted(set: Set, cx: &mut Context) -> Completion<List> {
    let members = set.to_list();
    if members.iter().all(|value| value.as_int().is_some()) {
        if members.iter().is_sorted_by_key(|value| value.as_int()) {
            return Ok(members);
        }
        let mut ints: Vec<i64> = members.iter().filter_map(|value| value.as_int()).collect();
        ints.sort_unstable();
        return Ok(ints.into_iter().map(Value::int).collect());
    }
    let latin1 = |value: Value| value.as_string().filter(|it| it.units(cx).fits_latin1());
    if let Some(mut strings) = members.iter().map(latin1).collect::<Option<Vec<_>>>() {
        sort_by(&mut strings, Ord::cmp);
        return Ok(strings.into_iter().map(Value::from).collect());
    }
    let mut describer = Describer::default();
    let numbered = members.iter().zip(0u32..);
    let mut order = numbered
        .map(|(member, index)| Ok((describer.describe(member, cx)?, index)))
        .collect::<Completion<Vec<_>>>()?;
    sort_by(&mut order, Ord::cmp);
    Ok(order.into_iter().filter_map(|(_, index)| members.get(index as usize)).collect())
}

/// Reads a printed form back.
pub fn read(text: JsString, reserved: Value, cx: &mut Context) -> Completion {
    let words = Describer::reserving(reserved, cx)?.reserved;
    let word = |word: &str| match words.iter().position(|row| row.0.to_string() == word) {
        Some(key) => Some(Literal::Foreign { printed: word.into(), key: key as u32 }),
        None => bare_value(word),
    };
    let cause = match Literal::parse_with(&text.to_string(), &word) {
        Ok(literal) => return Ok(value_of(&literal, &|key| words[key as usize].1, |part| part)),
        Err(cause) => cause,
    };
    Err(syntax_error(format!("Cannot read {} as a value: {cause}", describe(text.into()))))
}

/// A new value for a literal. `foreign` gives those that keys stand for, and `finish` is applied
/// to every list and set that is made.
pub fn value_of(
    literal: &Literal,
    foreign: &dyn Fn(u32) -> Value,
    finish: fn(Value) -> Value,
) -> Value {
    let part = |part: &Literal| value_of(part, foreign, finish);
    match literal {
        Literal::Number(number) => number.get().into(),
        Literal::Character(code) => match (u16::try_from(*code), char::from_u32(*code)) {
            (Ok(unit), _) => JsString::from_unit(unit).into(),
            (_, wide) => wide.unwrap_or_default().to_string().into(),
        },
        Literal::Text(text) => text.as_str().into(),
        Literal::Epsilon => epsilon(),
        Literal::Undefined => Value::UNDEFINED,
        Literal::Null => Value::NULL,
        Literal::Boolean(truth) => (*truth).into(),
        Literal::BigInt(digits) => bigint_of(digits).into(),
        Literal::List(parts) => finish(List::from_iter(parts.iter().map(part)).into()),
        Literal::Set(parts) => {
            finish(Set::from_iter(parts.iter().map(part).map(Member::of)).into())
        }
        Literal::Object(fields) => {
            let entries: Vec<_> =
                fields.iter().map(|(key, value)| (Key::from(&**key), part(value))).collect();
            Object::from_entries(&entries).into()
        }
        Literal::Foreign { key, .. } => foreign(*key),
    }
}

/// This needs none of the arithmetic, so that sets do not link it.
fn bigint_of(decimal: &str) -> BigInt {
    let mut digits: Vec<u64> = Vec::new();
    for digit in decimal.chars().filter_map(|digit| digit.to_digit(10)) {
        let mut carry = u128::from(digit);
        for place in &mut digits {
            carry += u128::from(*place) * 10;
            (*place, carry) = (carry as u64, carry >> 64);
        }
        digits.extend(Some(carry as u64).filter(|&carry| carry != 0));
    }
    BigInt::new(decimal.starts_with('-') && !digits.is_empty(), &digits)
}
