//! Named properties.

use ajs_abi::builtins::{self, Class, Owner};
use ajs_abi::static_shapes::Role;
use ajs_abi::{Intrinsic, RuntimeCall};

use super::super::emit::{Emitter, Odds, Operand};
use super::super::source::Usage;
use super::site::{Confidence, Site};
use super::{lists, objects, sets, strings};
use crate::ir::{Field, Low, Op, Receiver, Rep, SpeculatedType, StringId, Tag, Type, ValueId};

const PRIMITIVES: SpeculatedType = SpeculatedType::STRING
    .union(SpeculatedType::NUMBER)
    .union(SpeculatedType::BOOLEAN)
    .union(SpeculatedType::BIGINT)
    .union(SpeculatedType::SYMBOL);

pub fn intrinsic(class: Class, method: &str) -> Option<Intrinsic> {
    Owner::Prototype(class).find(method)?.intrinsic
}

pub fn get(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let (object, name) = (site.args[0], site.source.name(site.inst.args[1])?);
    let (likely, text) = (object.likely(), site.source.program.strings.text(name));
    if site.is(RuntimeCall::GetSuper) {
        // Its key may be an index, and it passes a getter another `this`.
        let is_plain = !site.source.accessors.contains(&name)
            && !text.starts_with(|it: char| it.is_ascii_digit());
        return is_plain.then(|| {
            let base = e.object(object);
            read(e, Receiver::Object, name, base)
        });
    }
    if let Some(found) = objects::get(e, site, name, Role::Method) {
        return Some(found);
    }
    if text == "length" && !likely.is(SpeculatedType::OBJECT | SpeculatedType::FUNCTION) {
        return length(e, site, name);
    }
    if let Some(method) = intrinsic(Class::String, &text) {
        let confidence = Confidence::of(likely, SpeculatedType::STRING, true)?;
        return Some(site.speculate(e, confidence, |e| {
            e.string(object);
            protected(e, method)
        }));
    }
    if let Some(method) = intrinsic(Class::Array, &text)
        && likely == SpeculatedType::LIST
    {
        e.list_of_plain_shape(object);
        return Some(protected(e, method));
    }
    // Speculation mixes up what one container holds, but a program seldom asks a number for `next`.
    let may_be_primitive = match builtins::named(&text).next() {
        Some(_) => likely.is_empty() || likely.intersects(PRIMITIVES),
        None => {
            likely.intersects(PRIMITIVES)
                && (site.result_is(Usage::MAY_BE_MISSING)
                    || !likely.contains(SpeculatedType::OBJECT))
        }
    };
    if let Some(size @ Intrinsic::SetSize) = intrinsic(Class::Set, &text)
        && likely.contains(SpeculatedType::SET)
    {
        let count = |e: &mut Emitter<'_>| {
            sets::guard_plain_shape(e, object);
            protected(e, size);
            sets::count(e, object)
        };
        Some(e.or_else(Odds::Even, count, |e| through_getter(e, site)))
    } else if site.source.accessors.contains(&name) {
        let layouts = &site.source.program.layouts;
        let is_field = layouts.by_name.contains_key(&name) || layouts.dynamic_names.contains(&name);
        (!is_field && !likely.is_empty() && !likely.intersects(PRIMITIVES))
            .then(|| through_getter(e, site))
    } else if likely == SpeculatedType::STRING {
        let string = e.string(object);
        Some(read(e, Receiver::String, name, string))
    } else if may_be_primitive {
        Some(objects::by_cases(e, site, name, None, &|e| site.generic(e)))
    } else {
        let object = e.object(object);
        Some(objects::by_cases(e, site, name, None, &|e| read(e, Receiver::Object, name, object)))
    }
}

/// A read that is expected to call a getter, which no inline cache holds.
fn through_getter(e: &mut Emitter<'_>, site: &Site<'_>) -> Operand {
    e.object(site.args[0]);
    let [object, name] = [site.args[0], site.args[1]].map(|operand| e.tagged(operand));
    Operand::tagged(e.emit(Op::Runtime(RuntimeCall::GetElement), &[object, name], Rep::Tagged))
}

fn read(e: &mut Emitter<'_>, receiver: Receiver, name: StringId, address: ValueId) -> Operand {
    let value = e.low(Low::GetProperty(receiver, name), &[e.checkpoint(), address], Rep::Tagged);
    Operand::new(value, Rep::Tagged, Type::ANY)
}

/// `Array`, so that `new Array(n)` need not ask what it has got.
pub fn global(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let name = site.source.name(site.inst.args[0])?;
    let is_array = site.source.program.strings.is(name, Intrinsic::Array.row().name);
    is_array.then(|| protected(e, Intrinsic::Array))
}

/// The built-in, from its protector.
fn protected(e: &mut Emitter<'_>, intrinsic: Intrinsic) -> Operand {
    let function = e.load(Field::Protector(intrinsic), &[]);
    let is_intact = e.is_not_zero(function);
    e.guard(is_intact);
    Operand::tagged(function)
}

fn length(e: &mut Emitter<'_>, site: &Site<'_>, name: StringId) -> Option<Operand> {
    let (object, sequences) = (site.args[0], SpeculatedType::LIST | SpeculatedType::STRING);
    let likely = object.likely();
    if likely.is(SpeculatedType::TYPED_ARRAY) {
        let array = e.object(object);
        return Some(read(e, Receiver::TypedArray, name, array));
    }
    let confidence = Confidence::of(likely, sequences, false)?;
    Some(site.speculate(e, confidence, |e| match likely {
        SpeculatedType::LIST => lists::length(e, object),
        SpeculatedType::STRING => strings::length(e, object),
        _ => {
            let tagged = e.tagged(object);
            let is_string = e.has_tag(Tag::String, tagged);
            let of_string = |e: &mut Emitter<'_>| {
                let string = e.pinned_address(Tag::String, tagged);
                Operand::length(e.load(Field::StringLength, &[string]))
            };
            e.choose(is_string, Odds::Even, of_string, |e| lists::length(e, object))
        }
    }))
}

pub fn set(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let (object, name) = (site.args[0], site.source.name(site.inst.args[1])?);
    let with_shape = if site.is(RuntimeCall::InitProp) { objects::add_field } else { objects::set };
    if let Some(done) = with_shape(e, site, name) {
        return Some(done);
    }
    if site.source.accessors.contains(&name) || object.likely().is(SpeculatedType::LIST) {
        return None;
    }
    let (object, value) = (e.object(object), e.stored(site.args[2]));
    let cached = |e: &mut Emitter<'_>| {
        e.low(Low::SetProperty(name), &[e.checkpoint(), object, value], Rep::Nothing);
        e.undefined()
    };
    let is_addition = site.is(RuntimeCall::InitProp);
    Some(if is_addition {
        cached(e)
    } else {
        objects::by_cases(e, site, name, Some(value), &cached)
    })
}
