//! Reading a call's result or exception back.

use super::inherited::Inherited;
use super::wire::*;
use crate::builtins::collections::{JsMap, JsSet};
use crate::builtins::error::ERROR;
use crate::builtins::symbol::SYMBOL;
use crate::builtins::typed_array::{ArrayBuffer, bytes};
use crate::sets::{Mapping, Set, compute_keys, epsilon};
use crate::vm::error::{Backtrace, ErrorState};
use crate::vm::gc;
use crate::vm::global_object::original;
use crate::vm::object::Integrity;
use crate::vm::prelude::*;

pub fn result(message: &[u8], inherited: &Inherited, cx: &mut Context) -> Completion {
    gc::poll(cx);
    let (made, unfilled) = (List::with_capacity(4), List::with_capacity(0));
    let mut decoder =
        Decoder { input: Reader(message), inherited, made, unfilled, outlines: Vec::new() };
    let value = decoder.value(cx)?;
    decoder.fill_tables(cx).map(|()| value)
}

pub fn exception(message: &[u8], inherited: &Inherited, cx: &mut Context) -> Thrown {
    let mut input = Reader(message);
    let backtrace = Backtrace::from_words(&input.words());
    result(input.0, inherited, cx)
        .map_or_else(|thrown| thrown, |exception| backtrace.throw(exception))
}

struct Decoder<'a> {
    input: Reader<'a>,
    inherited: &'a Inherited,
    /// By their numbers.
    made: List,
    /// Each set, mapping or automaton and its contents, the inner ones first. Those are hashed by
    /// value, and in a cycle they are whole only at the end.
    unfilled: List,
    /// The numbers of the automata among them.
    outlines: Vec<Vec<u64>>,
}

impl Decoder<'_> {
    fn numbered(&self, value: impl Into<Value>) -> Value {
        let value = value.into();
        self.made.push(value);
        value
    }

    fn value(&mut self, cx: &mut Context) -> Completion {
        check_stack()?;
        Ok(match self.input.tag() {
            Tag::Special => SPECIALS[self.input.count()],
            Tag::Number => f64::from_bits(self.input.word()).into(),
            Tag::BigInt => BigInt::new(self.input.count() == 1, &self.input.words()).into(),
            Tag::Again => self.made.at(self.input.count()),
            Tag::Inherited => self.inherited.at(self.input.count()),
            Tag::Epsilon => epsilon(),
            Tag::Latin1 => {
                let string = JsString::from_latin1(self.input.bytes());
                self.numbered(string)
            }
            Tag::Utf16 => {
                let units = self.input.bytes().as_chunks().0.iter();
                self.numbered(JsString::from_iter(units.map(|&unit| u16::from_ne_bytes(unit))))
            }
            Tag::Symbol => {
                let description = self.value(cx)?.as_string();
                self.numbered(Symbol::new(description))
            }
            Tag::RegisteredSymbol => {
                let name = self.value(cx)?;
                self.numbered(SYMBOL.value().invoke(key!("for"), &[name], cx)?)
            }
            Tag::WellKnownSymbol => WellKnown::ALL[self.input.count()].symbol().into(),
            Tag::BuiltInClass => {
                let class = std::ptr::with_exposed_provenance::<Class>(self.input.count());
                // SAFETY: it is the address of a static, which is the same in a copy of the process.
                unsafe { &*class }.prototype().into()
            }
            Tag::InheritedClass => {
                self.inherited.at(self.input.count()).get(key!("prototype"), cx)?
            }
            tag => self.object(tag, cx)?.into(),
        })
    }

    fn values_into(&mut self, list: List, cx: &mut Context) -> Completion<List> {
        let count = self.input.count();
        list.reserve(count);
        for _ in 0..count {
            list.push(self.value(cx)?);
        }
        Ok(list)
    }

    fn values(&mut self, cx: &mut Context) -> Completion<List> {
        self.values_into(List::with_capacity(0), cx)
    }

    fn object(&mut self, tag: Tag, cx: &mut Context) -> Completion<Object> {
        let outline = (tag == Tag::Automaton).then(|| self.input.words());
        let object = self.shell(tag, cx)?;
        self.numbered(object);
        let prototype = self.value(cx)?.as_object();
        match (tag, object.as_list()) {
            (Tag::List, Some(list)) => _ = self.values_into(list, cx)?,
            (Tag::Map | Tag::JsSet, _) => fill_by_identity(object, self.values(cx)?),
            (Tag::Set | Tag::Mapping | Tag::Automaton, _) => {
                let contents = self.values(cx)?;
                self.unfilled.extend_from_slice(&[object.into(), contents.into()]);
                self.outlines.extend(outline);
            }
            _ => {}
        }
        object.set_prototype(prototype);
        self.properties(object, cx).map(|()| object)
    }

    fn shell(&mut self, tag: Tag, cx: &mut Context) -> Completion<Object> {
        // By way of its global, so that this links no class that the program does not use.
        let new = |class: &str, arguments: &[Value], cx: &mut Context| {
            original(class).construct(arguments, cx)
        };
        match tag {
            Tag::Object => Ok(Object::plain()),
            Tag::Error => {
                let backtrace = Backtrace::from_words(&self.input.words()).into();
                Ok(Gc::new(&ERROR, ErrorState { backtrace }).object())
            }
            Tag::List => Ok(List::with_capacity(0).object()),
            Tag::SlowList => List::with_length(self.input.count() as u64).map(List::object),
            Tag::Set => Value::from(Set::empty()).to_object(),
            Tag::Mapping => Ok(Mapping::empty().object()),
            Tag::Map => new("Map", &[], cx),
            Tag::JsSet => new("Set", &[], cx),
            Tag::Automaton => Ok((courier().blank)()),
            Tag::Wrapper => self.value(cx)?.to_object(),
            Tag::Constructed => {
                let recipe = self.values(cx)?;
                let class = recipe.at(0).to_js_string(cx)?.to_string();
                new(&class, &Slice::from_iter(recipe.iter().skip(1)), cx)
            }
            Tag::ArrayBuffer => {
                let given = self.input.bytes();
                let storage = bytes::allocate(given.len() as u64, cx)?;
                storage.iter().zip(given).for_each(|(place, &byte)| place.set(byte));
                Ok(ArrayBuffer::over(storage, self.input.words().pop()).object())
            }
            _ => unreachable!("the tag is not that of an object"),
        }
    }

    fn properties(&mut self, object: Object, cx: &mut Context) -> Completion<()> {
        for _ in 0..self.input.count() {
            let (key, bits) = (self.value(cx)?.to_key(cx)?, self.input.count());
            let present = (0..ATTRIBUTES.len()).filter(|bit| bits >> bit & 1 != 0);
            let attributes = present.fold(Attributes::NONE, |all, bit| all.with(ATTRIBUTES[bit]));
            let value = self.value(cx)?;
            if bits & ACCESSOR != 0 {
                object.put_property(key, Property::accessor(value, self.value(cx)?, attributes));
            } else if attributes == Attributes::DEFAULT && key.as_symbol().is_none() {
                object.put_computed(key, value);
            } else {
                object.put_property(key, Property { value, attributes });
            }
        }
        match self.input.count() {
            CLOSED => object.prevent_extensions(),
            FROZEN_LIST => object.set_integrity(Integrity::Frozen)?,
            _ => {}
        }
        Ok(())
    }

    fn fill_tables(&mut self, cx: &mut Context) -> Completion<()> {
        let mut outlines = std::mem::take(&mut self.outlines).into_iter();
        for [table, contents] in pairs(self.unfilled) {
            let (table, Some(contents)) = (table.to_object()?, contents.as_list()) else {
                continue;
            };
            if let Some(set) = Set::from_value(table.into()) {
                contents.iter().try_for_each(|member| set.insert(member, cx))?;
            } else if let Some(mapping) = table.as_native::<Mapping>() {
                for [key, value] in pairs(contents) {
                    compute_keys(&[key], cx)?;
                    mapping.set(key, value);
                }
            } else {
                (courier().fill)(table, &outlines.next().unwrap_or_default(), contents, cx)?;
            }
        }
        Ok(())
    }
}

fn courier() -> AutomatonCourier {
    AUTOMATA.get().expect("it has written this automaton")
}

fn pairs(list: List) -> impl Iterator<Item = [Value; 2]> {
    (0..list.len()).step_by(2).map(move |index| [list.at(index), list.at(index + 1)])
}

fn fill_by_identity(table: Object, contents: List) {
    if let Some(map) = table.as_native::<JsMap>() {
        pairs(contents).for_each(|[key, value]| map.0.insert(key, value));
    } else if let Some(set) = table.as_native::<JsSet>() {
        contents.iter().for_each(|member| set.0.insert(member, member));
    }
}
