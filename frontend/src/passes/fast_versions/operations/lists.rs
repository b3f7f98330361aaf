//! Reading and writing dense lists.

use ajs_abi::RuntimeCall;
use ajs_abi::layout::{Kind, list_flags};

use super::super::emit::{Emitter, Odds, Operand};
use super::super::source::Usage;
use super::site::Site;
use crate::ir::{
    Comparison, Constant, Field, Hints, IntOp, Low, Op, Rep, SpeculatedType, Type, ValueId,
};

pub fn literal(e: &mut Emitter<'_>, site: &Site<'_>) -> Operand {
    let list = site.generic(e);
    if site.args.iter().all(|element| !element.ty.may_be(Type::HOLE)) {
        e.fresh_lists.push((list.value, site.args.to_vec()));
    }
    list
}

pub fn length(e: &mut Emitter<'_>, list: Operand) -> Operand {
    if let Some(elements) = e.fresh_list(list.value) {
        return e.constant(Constant::number(elements.len() as f64));
    }
    let list = e.object_of_kind(list, Kind::List);
    Operand::length(e.load(Field::ListLength, &[list]))
}

fn load_element(e: &mut Emitter<'_>, list: ValueId, index: ValueId) -> ValueId {
    let elements = e.load(Field::ListElements, &[list]);
    e.load(Field::Element, &[elements, index])
}

fn store_element(e: &mut Emitter<'_>, list: ValueId, index: ValueId, value: ValueId) {
    let elements = e.load(Field::ListElements, &[list]);
    e.store(Field::Element, &[elements, index], value);
}

fn undefined_if_hole(e: &mut Emitter<'_>, element: ValueId) -> Operand {
    let is_hole = e.is_constant(element, Constant::Hole);
    let is_present = e.not(is_hole);
    let present = Operand::new(element, Rep::Tagged, Type::ANY);
    e.choose(is_present, Odds::Rare, |_| present, Emitter::undefined)
}

/// `list[key]`, which are the site's operands.
pub fn element(e: &mut Emitter<'_>, site: &Site<'_>) -> Operand {
    if let Some(elements) = e.fresh_list(site.args[0].value)
        && let Some(&element) =
            site.args[1].ty.single_integer().and_then(|it| elements.get(usize::try_from(it).ok()?))
    {
        return element;
    }
    let (list, key) = (e.object_of_kind(site.args[0], Kind::List), site.args[1]);
    let length = e.load(Field::ListLength, &[list]);
    // A test of a Boolean need not be meant to find out whether it is there.
    let is_flag = site.speculated_result() == SpeculatedType::BOOLEAN
        && site.args[0].hints.rule_out(Hints::SPARSE);
    let is_tested = site.result_is(Usage::TESTED) && !is_flag;
    if is_tested && !site.is(RuntimeCall::IterValue) {
        return element_or_undefined(e, list, key, length);
    }
    let index = e.index_below(key, length);
    let loaded = load_element(e, list, index);
    // The guard on what it is expected to be rules out a hole as well.
    let element = site.as_result(Operand::tagged(loaded));
    match element.speculated {
        _ if is_tested => undefined_if_hole(e, loaded),
        SpeculatedType::INT => e.immediate(element),
        SpeculatedType::BOOLEAN => e.guarded_as(element, Rep::Bool),
        SpeculatedType::FLOAT | SpeculatedType::NUMBER => e.guarded_as(element, Rep::Float),
        SpeculatedType::LIST | SpeculatedType::OBJECT if site.result_is(Usage::ACCESSED) => {
            e.object(element);
            element
        }
        _ => undefined_if_hole(e, loaded),
    }
}

/// For an index that may well be past the end.
fn element_or_undefined(
    e: &mut Emitter<'_>,
    list: ValueId,
    key: Operand,
    length: ValueId,
) -> Operand {
    let index = e.index_or_junk(key);
    let inside = e.compare(Comparison::Below, index, length);
    let found = |e: &mut Emitter<'_>| {
        let index = e.low(Low::Pin, &[index], Rep::Immediate);
        let element = load_element(e, list, index);
        undefined_if_hole(e, element)
    };
    e.choose(inside, Odds::Rare, found, |e| {
        let limit = e.integer(u32::MAX.into());
        e.index_below(key, limit);
        e.undefined()
    })
}

/// `key in list`, where it is.
pub fn has_element(e: &mut Emitter<'_>, key: Operand, list: Operand) -> Operand {
    let list = e.object_of_kind(list, Kind::List);
    let length = e.load(Field::ListLength, &[list]);
    let index = e.index_below(key, length);
    let element = load_element(e, list, index);
    let is_hole = e.is_constant(element, Constant::Hole);
    let is_present = e.not(is_hole);
    e.guard(is_present);
    e.truth(true)
}

/// Boxes a value, and guards that the list's constraint lets it in.
fn admitted(e: &mut Emitter<'_>, list: ValueId, mut value: Operand) -> ValueId {
    let kinds = [
        (Type::IMMEDIATE, SpeculatedType::INT, list_flags::TAKES_INT),
        (Type::NUMBER, SpeculatedType::FLOAT, list_flags::TAKES_NUMBER),
        (Type::BOOLEAN, SpeculatedType::BOOLEAN, list_flags::TAKES_BOOLEAN),
        (Type::STRING, SpeculatedType::STRING, list_flags::TAKES_STRING),
    ];
    value = e.refined(value);
    if value.rep == Rep::Int {
        value = e.immediate(value);
    }
    let (tagged, likely) = (e.tagged(value), value.likely());
    let proved = kinds.iter().find(|it| value.ty.is(it.0)).map_or(list_flags::TAKES_ANY, |it| it.2);
    let takes_it = e.has_flags(Field::ListFlags, list, proved);
    let expected = if likely.is_float() { SpeculatedType::FLOAT } else { likely };
    let Some(&(_, _, flag)) = kinds.iter().find(|it| it.1 == expected && !value.ty.is(it.0)) else {
        e.guard(takes_it);
        return tagged;
    };
    e.unless(takes_it, Odds::Even, |e| {
        let takes_such = e.has_flags(Field::ListFlags, list, flag);
        e.guard(takes_such);
        let value = Operand { value: tagged, rep: Rep::Tagged, constant: None, ..value };
        match flag {
            list_flags::TAKES_INT => drop(e.immediate(value)),
            list_flags::TAKES_NUMBER => drop(e.number(value)),
            list_flags::TAKES_BOOLEAN => drop(e.boolean(value)),
            _ => drop(e.string(value)),
        }
    });
    tagged
}

/// Makes the list one longer, and gives its new length.
fn lengthen(e: &mut Emitter<'_>, operand: Operand, list: ValueId, length: ValueId) -> Operand {
    let capacity = e.load(Field::ListCapacity, &[list]);
    let has_room = e.compare(Comparison::Below, length, capacity);
    e.unless(has_room, Odds::Rare, |e| {
        let may_grow = e.compare_to(Comparison::Below, length, u32::MAX.into());
        e.guard(may_grow);
        let tagged = e.tagged(operand);
        e.emit(Op::Runtime(RuntimeCall::GrowList), &[tagged], Rep::Tagged);
    });
    let one = e.integer(1);
    let longer = e.low(Low::Int(IntOp::Add), &[length, one], Rep::Immediate);
    e.store(Field::ListLength, &[list], longer);
    Operand::length(longer)
}

pub fn set_element(e: &mut Emitter<'_>, operand: Operand, key: Operand, value: Operand) -> Operand {
    let list = e.object_of_kind(operand, Kind::List);
    let (tagged, index) = (admitted(e, list, value), e.index_or_junk(key));
    let length = e.load(Field::ListLength, &[list]);
    if operand.hints.rule_out(Hints::GROWING) {
        let index = e.index_below(key, length);
        store_element(e, list, index, tagged);
        return e.undefined();
    }
    let inside = e.compare(Comparison::Below, index, length);
    e.unless(inside, Odds::Rare, |e| {
        let appends = e.compare(Comparison::Equal, index, length);
        e.guard(appends);
        lengthen(e, operand, list, length);
    });
    e.note_index(key, index);
    let index = e.int(key.guarded(index, e.graph.rep(index), Type::IMMEDIATE)).value;
    store_element(e, list, index, tagged);
    e.undefined()
}

pub fn push(e: &mut Emitter<'_>, operand: Operand, value: Operand) -> Operand {
    let list = e.object_of_kind(operand, Kind::List);
    let tagged = admitted(e, list, value);
    let length = e.load(Field::ListLength, &[list]);
    let longer = lengthen(e, operand, list, length);
    store_element(e, list, length, tagged);
    longer
}

pub fn append(e: &mut Emitter<'_>, list: Operand, value: Operand) -> Operand {
    push(e, list, value);
    e.undefined()
}

pub fn pop(e: &mut Emitter<'_>, list: Operand) -> Operand {
    let list = e.object_of_kind(list, Kind::List);
    let is_locked = e.has_flags(Field::ListFlags, list, list_flags::LOCKED);
    let may_change = e.not(is_locked);
    e.guard(may_change);
    let length = e.load(Field::ListLength, &[list]);
    let has_last = e.is_not_zero(length);
    let last = |e: &mut Emitter<'_>| {
        let length = e.pin(length);
        let last = e.int_op_by(IntOp::Sub, length, 1);
        e.store(Field::ListLength, &[list], last);
        let element = load_element(e, list, last);
        undefined_if_hole(e, element)
    };
    e.choose(has_last, Odds::Rare, last, Emitter::undefined)
}
