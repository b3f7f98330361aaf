//! Writing a call's result or exception.

use std::cell::Cell;

use super::inherited::Inherited;
use super::wire::*;
use crate::builtins::collections::{JsMap, JsSet};
use crate::builtins::date::Date;
use crate::builtins::error::class_named;
use crate::builtins::regexp::RegExp;
use crate::builtins::typed_array::data_view::DataView;
use crate::builtins::typed_array::{ArrayBuffer, TypedArray, Window};
use crate::sets::{Mapping, Set, is_epsilon};
use crate::sys::global::FastMap;
use crate::vm::error::{ErrorState, new_error};
use crate::vm::object::Integrity;
use crate::vm::prelude::*;

pub fn result(value: Value, inherited: &Inherited, cx: &mut Context) -> Completion<Vec<u8>> {
    let (out, numbers, classes) = Default::default();
    let mut encoder = Encoder { out, inherited, numbers, classes };
    encoder.value(value, cx).map(|()| encoder.out.0)
}

/// An error that cannot be sent whole keeps its name and its message.
pub fn exception(thrown: Thrown, inherited: &Inherited, cx: &mut Context) -> Vec<u8> {
    let (backtrace, exception) = (thrown.backtrace(), thrown.catch());
    let mut out = Writer::default();
    out.words(&backtrace.to_words());
    let message = result(exception, inherited, cx).or_else(|refusal| {
        let refusal = refusal.catch();
        result(exception.as_native().map_or(refusal, outline), inherited, cx)
    });
    out.0.extend(message.unwrap_or_else(|_| vec![Tag::Special as u8, 0]));
    out.0
}

fn outline(error: Gc<ErrorState>) -> Value {
    let text =
        |key| error.object().peek(key).and_then(Value::as_string).unwrap_or_else(JsString::empty);
    let name = text(key!("name"));
    let outline = new_error(class_named(name), text(key!("message")));
    outline.put(key!("name"), name.into(), Attributes::HIDDEN);
    outline.into()
}

struct Encoder<'a> {
    out: Writer,
    inherited: &'a Inherited,
    numbers: Rooted<FastMap<Value, usize>>,
    /// For each prototype met: whether its class is inherited, and if so its place.
    classes: Rooted<FastMap<Value, Option<usize>>>,
}

#[cold]
fn refusal(what: String) -> Thrown {
    type_error(format!("parallelMap cannot send back {what}"))
}

impl Encoder<'_> {
    fn number(&mut self, value: Value, cx: &Context) {
        let next = self.numbers.len();
        self.numbers.get_mut(cx).insert(value, next);
    }

    fn value(&mut self, value: Value, cx: &mut Context) -> Completion<()> {
        if let Some(number) = value.as_number() {
            self.out.tag(Tag::Number);
            self.out.word(number.to_bits());
        } else if let Some(place) = SPECIALS.iter().position(|&special| special == value) {
            self.out.tagged(Tag::Special, place);
        } else if let Some(&number) = self.numbers.get(&value) {
            self.out.tagged(Tag::Again, number);
        } else if let Some(string) = value.as_string() {
            self.string(string, cx);
        } else if let Some(bigint) = value.as_bigint() {
            self.out.tagged(Tag::BigInt, bigint.is_negative().into());
            self.out.words(&bigint.digits());
        } else if let Some(place) = self.inherited.place_of(value) {
            self.out.tagged(Tag::Inherited, place);
        } else if is_epsilon(value) {
            self.out.tag(Tag::Epsilon);
        } else if let Some(symbol) = value.as_symbol() {
            self.symbol(symbol, cx)?;
        } else if let Some(object) = value.as_object() {
            check_stack().map_err(|_| {
                range_error("The result is nested too deeply for parallelMap to send it back")
            })?;
            self.object(object, cx)?;
        }
        Ok(())
    }

    fn values(&mut self, values: List, cx: &mut Context) -> Completion<()> {
        let count = values.len();
        self.out.count(count);
        (0..count).try_for_each(|index| self.value(values.get(index).unwrap_or(Value::HOLE), cx))
    }

    fn string(&mut self, string: JsString, cx: &Context) {
        let units = string.units(cx);
        if units.fits_latin1() {
            self.out.tagged(Tag::Latin1, units.len());
            self.out.0.extend(units.iter().map(|unit| unit as u8));
        } else {
            self.out.tagged(Tag::Utf16, 2 * units.len());
            self.out.0.extend(units.iter().flat_map(u16::to_ne_bytes));
        }
        self.number(string.into(), cx);
    }

    fn symbol(&mut self, symbol: Symbol, cx: &mut Context) -> Completion<()> {
        if let Some(place) = WellKnown::ALL.iter().position(|known| known.symbol() == symbol) {
            self.out.tagged(Tag::WellKnownSymbol, place);
            return Ok(());
        }
        if symbol.is_private() {
            return Err(refusal(format!(
                "the member {symbol}, whose class was made within the call"
            )));
        }
        self.out.tag(if symbol.is_registered() { Tag::RegisteredSymbol } else { Tag::Symbol });
        self.value(symbol.description().map_or(Value::UNDEFINED, Value::from), cx)?;
        self.number(symbol.into(), cx);
        Ok(())
    }

    fn object(&mut self, object: Object, cx: &mut Context) -> Completion<()> {
        let contents = self.shell(object, cx)?;
        self.number(object.into(), cx);
        self.prototype(object, cx)?;
        contents.map_or(Ok(()), |contents| self.values(contents, cx))?;
        self.properties(object, cx)
    }

    /// Writes what it takes to make the object, and gives the values that it holds besides properties.
    fn shell(&mut self, object: Object, cx: &mut Context) -> Completion<Option<List>> {
        let value = Value::from(object);
        let (tag, contents) = if object.kind() == Kind::Object {
            (Tag::Object, None)
        } else if let Some(list) = listed_elements(object) {
            (Tag::List, Some(list))
        } else if let Some(set) = Set::from_value(value) {
            (Tag::Set, Some(set.to_list()))
        } else if let Some(mapping) = object.as_native::<Mapping>() {
            let pairs = mapping.pairs().iter().filter_map(Value::as_list);
            (Tag::Mapping, Some(pairs.flat_map(List::iter).collect()))
        } else if let Some(map) = object.as_native::<JsMap>() {
            (Tag::Map, Some(map.0.iter().flat_map(|(key, value)| [key, value]).collect()))
        } else if let Some(set) = object.as_native::<JsSet>() {
            (Tag::JsSet, Some(set.0.iter().map(|entry| entry.0).collect()))
        } else {
            return self.shell_with_data(object, cx);
        };
        self.out.tag(tag);
        Ok(contents)
    }

    fn shell_with_data(&mut self, object: Object, cx: &mut Context) -> Completion<Option<List>> {
        let value = Value::from(object);
        if let Some(list) = object.as_list() {
            self.out.tagged(Tag::SlowList, list.len());
        } else if let Some(error) = object.as_native::<ErrorState>() {
            self.out.tag(Tag::Error);
            self.out.words(&error.state(cx).backtrace.borrow().to_words());
        } else if let Some(courier) =
            AUTOMATA.get().filter(|_| object.is_native(NativeId::Automaton))
        {
            let (words, values) = (courier.take_apart)(object, cx)?;
            self.out.tag(Tag::Automaton);
            self.out.words(&words);
            return Ok(Some(values));
        } else if value.unwrapped() != value {
            self.out.tag(Tag::Wrapper);
            self.value(value.unwrapped(), cx)?;
        } else if let Some(buffer) = object.as_native::<ArrayBuffer>() {
            let bytes = buffer.attached_bytes()?;
            self.out.tagged(Tag::ArrayBuffer, bytes.len());
            self.out.0.extend(bytes.iter().map(Cell::get));
            self.out.words(buffer.maximum.as_slice());
        } else {
            let recipe = recipe(object)?;
            self.out.tag(Tag::Constructed);
            self.values(recipe, cx)?;
        }
        Ok(None)
    }

    fn prototype(&mut self, object: Object, cx: &mut Context) -> Completion<()> {
        let Some(prototype) = object.prototype() else { return self.value(Value::NULL, cx) };
        if let Some(class) = Class::with_prototype(prototype) {
            self.out.tagged(Tag::BuiltInClass, std::ptr::from_ref(class).expose_provenance());
            return Ok(());
        }
        let known = self.classes.get(&Value::from(prototype)).copied();
        let place = known.unwrap_or_else(|| self.inherited.class_with(prototype));
        self.classes.get_mut(cx).insert(prototype.into(), place);
        match place {
            Some(place) => self.out.tagged(Tag::InheritedClass, place),
            None if prototype.has_own(key!("constructor")) => {
                let instance = describe(object.into());
                return Err(refusal(format!("{instance}, whose class was made within the call")));
            }
            None => self.value(prototype.into(), cx)?,
        }
        Ok(())
    }

    fn properties(&mut self, object: Object, cx: &mut Context) -> Completion<()> {
        let keys = property_keys(object);
        self.out.count(keys.len());
        for &key in keys.iter() {
            let property = object.own_property(key).unwrap_or(Property::plain(Value::UNDEFINED));
            let has = |bit: usize| usize::from(property.attributes.has(ATTRIBUTES[bit])) << bit;
            let attributes: usize = (0..ATTRIBUTES.len()).map(has).sum();
            self.value(key.to_value(), cx)?;
            match property.accessors() {
                Some((get, set)) => {
                    self.out.count(attributes | ACCESSOR);
                    [get, set].into_iter().try_for_each(|function| self.value(function, cx))?;
                }
                None => {
                    self.out.count(attributes);
                    self.value(property.value, cx)?;
                }
            }
        }
        self.out.count(match object.as_list() {
            _ if object.is_extensible() || listed_elements(object).is_some() => EXTENSIBLE,
            Some(_) if object.has_integrity(Integrity::Frozen, cx)? => FROZEN_LIST,
            _ => CLOSED,
        });
        Ok(())
    }
}

/// The copy of an automaton's own list is no longer that, and so can be changed.
fn listed_elements(object: Object) -> Option<List> {
    object.as_list().filter(|list| list.is_dense() || list.is_locked())
}

/// Those that the shell and the contents do not cover.
fn property_keys(object: Object) -> Rooted<Vec<Key>> {
    let has_items = listed_elements(object).is_some()
        || object.typed_length().is_some()
        || object.is_native(NativeId::Wrapper);
    Rooted::new(match has_items {
        true => object.named_keys().into_iter().filter(|&key| key != key!("length")).collect(),
        false => object.all_fields().into_iter().map(|field| field.0).collect(),
    })
}

/// The name of a global class, and its arguments.
fn recipe(object: Object) -> Completion<List> {
    let value = Value::from(object);
    if let Some(date) = object.as_native::<Date>() {
        return Ok(List::from_slice(&["Date".into(), date.time().into()]));
    }
    if let Some(regexp) = object.as_native::<RegExp>() {
        return Ok(List::from_slice(&[
            "RegExp".into(),
            regexp.source().into(),
            regexp.flag_letters().into(),
        ]));
    }
    if let Some(view) = object.as_native::<DataView>() {
        return Ok(view_recipe("DataView", view.0, 1));
    }
    if let Some(array) = object.as_native::<TypedArray>() {
        return Ok(view_recipe(
            array.element.class.name(),
            array.window(),
            array.element.codec.size,
        ));
    }
    Err(refusal(match describe(value) {
        _ if object.is_native(NativeId::LazySet) => {
            "a lazy set that was made within the call".into()
        }
        function if object.is_callable() => format!("{function}, which was made within the call"),
        other => other + ", whose state cannot be copied",
    }))
}

fn view_recipe(class: &str, window: Window, element_size: usize) -> List {
    let length =
        window.length.map_or(Value::UNDEFINED, |bytes| (bytes / element_size as u64).into());
    List::from_slice(&[class.into(), window.buffer.into(), window.offset.into(), length])
}
