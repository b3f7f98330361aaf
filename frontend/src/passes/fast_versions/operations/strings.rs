//! The characters of strings.

use ajs_abi::RuntimeCall;

use super::super::emit::{Emitter, Odds, Operand};
use crate::ir::{Comparison, Field, IntOp, Low, Range, Rep, Type, ValueId};

pub fn length(e: &mut Emitter<'_>, string: Operand) -> Operand {
    let string = e.string(string);
    Operand::length(e.load(Field::StringLength, &[string]))
}

/// The address of the string, which then has its units.
fn flat(e: &mut Emitter<'_>, string: Operand) -> ValueId {
    let string = e.string(string);
    e.low(Low::Flatten, &[string], Rep::Address)
}

/// Gives `narrow` the unit of a Latin-1 string, and `wide` the checked index of any other.
fn by_width<'e>(
    e: &mut Emitter<'e>,
    (string, key): (ValueId, Operand),
    narrow: impl FnOnce(&mut Emitter<'e>, ValueId) -> Operand,
    wide: impl FnOnce(&mut Emitter<'e>, ValueId) -> Operand,
) -> Operand {
    let (index, units) = (e.index_or_junk(key), e.load(Field::Units, &[string]));
    let narrow_length = e.load(Field::Latin1Length, &[string]);
    let is_narrow = e.compare(Comparison::Below, index, narrow_length);
    let of_narrow = |e: &mut Emitter<'e>| {
        let index = e.low(Low::Pin, &[index], Rep::Immediate);
        let unit = e.load(Field::Latin1Unit, &[units, index]);
        narrow(e, unit)
    };
    let result = e.choose(is_narrow, Odds::Rare, of_narrow, |e| {
        let length = e.load(Field::StringLength, &[string]);
        let index = e.index_below(key, length);
        wide(e, index)
    });
    e.note_index(key, index);
    result
}

pub fn code_unit(e: &mut Emitter<'_>, string: Operand, key: Operand) -> Operand {
    let string = flat(e, string);
    let unit = |unit: ValueId| Operand::int(unit, Rep::Immediate, Range::new(0, u16::MAX.into()));
    let wide = |e: &mut Emitter<'_>, index: ValueId| {
        let units = e.load(Field::Units, &[string]);
        unit(e.load(Field::WideUnit, &[units, index]))
    };
    by_width(e, (string, key), |_, narrow| unit(narrow), wide)
}

pub fn character(e: &mut Emitter<'_>, operand: Operand, key: Operand) -> Operand {
    let (string, tagged) = (flat(e, operand), e.tagged(operand));
    let of = |character: ValueId| Operand::new(character, Rep::Tagged, Type::STRING);
    let made = |e: &mut Emitter<'_>| {
        let index = e.tagged(key);
        of(e.quiet_call(RuntimeCall::GetElement, &[tagged, index]))
    };
    let narrow = |e: &mut Emitter<'_>, unit: ValueId| {
        let character = e.load(Field::Character, &[unit]);
        let exists = e.is_not_zero(character);
        e.choose(exists, Odds::Rare, |_| of(character), made)
    };
    by_width(e, (string, key), narrow, |e, _| made(e))
}

pub fn substring(e: &mut Emitter<'_>, operand: Operand, start: Operand, end: Operand) -> Operand {
    let (string, start, end) = (e.string(operand), e.immediate(start), e.immediate(end));
    let of = |part: ValueId| Operand::new(part, Rep::Tagged, Type::STRING);
    let one_character = |e: &mut Emitter<'_>| {
        let count = e.int_op(IntOp::Sub, end.value, start.value);
        let is_one = e.compare_to(Comparison::Equal, count, 1);
        e.guard(is_one);
        let string = e.pin(string);
        let string = e.low(Low::Flatten, &[string], Rep::Address);
        let (units, length) =
            (e.load(Field::Units, &[string]), e.load(Field::Latin1Length, &[string]));
        let index = e.index_below(start, length);
        let unit = e.load(Field::Latin1Unit, &[units, index]);
        let character = e.load(Field::Character, &[unit]);
        let exists = e.is_not_zero(character);
        e.guard(exists);
        of(character)
    };
    e.or_else(Odds::Even, one_character, |e| {
        let boxed = e.all_tagged(&[operand, start, end]);
        of(e.quiet_call(RuntimeCall::Substring, &boxed))
    })
}
