//! Sets: one member, inline where they are held as bits, and their size.

use ajs_abi::layout::{Kind, SET_COUNTED_FORMS, set_flags};

use super::super::emit::{Emitter, Odds, Operand};
use super::site::{Confidence, Site};
use super::tables::{self, PlainKey};
use crate::ir::{Comparison, Conversion, Field, IntOp, Low, Rep, SpeculatedType, Tag, ValueId};

#[derive(Clone, Copy)]
pub enum Access {
    Contains,
    Add,
}

impl Access {
    /// By the bits where that may work. `prepare` guards whatever else the operation needs, and
    /// `finish` makes its result.
    pub fn lower<'e>(
        self,
        e: &mut Emitter<'e>,
        site: &Site<'_>,
        [set, member]: [Operand; 2],
        prepare: impl FnOnce(&mut Emitter<'e>),
        finish: impl FnOnce(Operand) -> Operand,
    ) -> Option<Operand> {
        let on_bits = |e: &mut Emitter<'e>| match self {
            Self::Contains => contains(e, set, member),
            Self::Add => add(e, set, member),
        };
        let key = PlainKey::of(e, site, member)?;
        let in_any_form = |e: &mut Emitter<'e>| {
            key.guard(e);
            match self {
                Self::Contains => tables::set_contains(e, set, member),
                Self::Add => tables::set_add(e, set, member),
            }
        };
        let may_be_bit = member.may_be(SpeculatedType::INT | SpeculatedType::STRING);
        let confidence = Confidence::of(set.likely(), SpeculatedType::SET, false)?;
        let is_expected = confidence == Confidence::Expected;
        (is_expected || may_be_bit).then(|| {
            site.speculate(e, confidence, |e| {
                prepare(e);
                e.object_of_kind(set, Kind::Set);
                finish(match (may_be_bit, is_expected) {
                    (true, true) => e.or_else(Odds::Even, on_bits, in_any_form),
                    (true, false) => on_bits(e),
                    (false, _) => in_any_form(e),
                })
            })
        })
    }
}

fn contains(e: &mut Emitter<'_>, set: Operand, member: Operand) -> Operand {
    let set = e.object_of_kind(set, Kind::Set);
    let number = bit_number(e, set, member);
    let inside = is_inside(e, set, number);
    let bit = |e: &mut Emitter<'_>| {
        let number = e.pin(number);
        let place = word_place(e, set, number);
        let word = e.load(Field::SetWord, &place);
        let shifted = e.int_op(IntOp::UnsignedShr, word, number);
        let bit = e.int_op_by(IntOp::And, shifted, 1);
        Operand::boolean(e.is_not_zero(bit))
    };
    e.choose(inside, Odds::Even, bit, |e| e.truth(false))
}

fn add(e: &mut Emitter<'_>, set: Operand, member: Operand) -> Operand {
    let set = e.object_of_kind(set, Kind::Set);
    let number = bit_number(e, set, member);
    let inside = is_inside(e, set, number);
    let number = e.guard_on(inside, number);
    let marks = e.load(Field::SetMarks, &[set]);
    let is_unmarked = e.compare_to(Comparison::Equal, marks, 0);
    e.guard(is_unmarked);
    let (place, one) = (word_place(e, set, number), e.integer(1));
    let (word, bit) = (e.load(Field::SetWord, &place), e.int_op(IntOp::Shl, one, number));
    let filled = e.int_op(IntOp::Or, word, bit);
    e.store(Field::SetWord, &place, filled);
    let was_there = e.compare(Comparison::Equal, filled, word);
    let is_new = e.not(was_there);
    let (added, count) =
        (e.convert(Conversion::BoolToInt, is_new), e.load(Field::SetCount, &[set]));
    let count = e.int_op(IntOp::Add, count, added);
    e.store(Field::SetCount, &[set], count);
    // An empty set may have had both flags.
    let [ints, names] = [set_flags::INT_BITS, set_flags::NAME_BITS].map(|it| e.integer(it.into()));
    let kind = match member.likely() {
        SpeculatedType::INT => ints,
        SpeculatedType::STRING => names,
        _ => {
            let tagged = e.tagged(member);
            let is_string = e.has_tag(Tag::String, tagged);
            e.low(Low::Select, &[is_string, names, ints], Rep::Immediate)
        }
    };
    e.store(Field::SetFlags, &[set], kind);
    e.undefined()
}

pub fn is_lazy(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let value = site.args[0];
    let kind = if value.likely() == SpeculatedType::LIST { Kind::List } else { Kind::Set };
    value.may_be(SpeculatedType::SET | SpeculatedType::LIST).then(|| {
        site.speculate(e, Confidence::Possible, |e| {
            e.object_of_kind(value, kind);
            e.truth(false)
        })
    })
}

pub fn guard_plain_shape(e: &mut Emitter<'_>, set: Operand) {
    let set = e.object(set);
    let (shape, plain) = (e.load(Field::Shape, &[set]), e.load(Field::PlainSetShape, &[]));
    let is_plain = e.compare(Comparison::Equal, shape, plain);
    e.guard(is_plain);
}

pub fn count(e: &mut Emitter<'_>, set: Operand) -> Operand {
    let set = e.object_of_kind(set, Kind::Set);
    let form = e.load(Field::SetForm, &[set]);
    let is_counted = e.compare_to(Comparison::Below, form, SET_COUNTED_FORMS.into());
    e.guard(is_counted);
    Operand::length(e.load(Field::SetCount, &[set]))
}

fn is_inside(e: &mut Emitter<'_>, set: ValueId, number: ValueId) -> ValueId {
    let bit_count = e.load(Field::SetBitCount, &[set]);
    e.compare(Comparison::Below, number, bit_count)
}

fn word_place(e: &mut Emitter<'_>, set: ValueId, number: ValueId) -> [ValueId; 2] {
    [e.load(Field::SetWords, &[set]), e.int_op_by(IntOp::UnsignedShr, number, 6)]
}

/// Guards that the set's bits are of the member's kind.
fn bit_number(e: &mut Emitter<'_>, set: ValueId, member: Operand) -> ValueId {
    let of_integer = |e: &mut Emitter<'_>| {
        let has_bits = e.has_flags(Field::SetFlags, set, set_flags::INT_BITS);
        e.guard(has_bits);
        e.immediate(member)
    };
    let of_name = |e: &mut Emitter<'_>| {
        let has_bits = e.has_flags(Field::SetFlags, set, set_flags::NAME_BITS);
        e.guard(has_bits);
        let string = e.string(member);
        let id = e.load(Field::NameId, &[string]);
        let has_id = e.is_not_zero(id);
        e.guard(has_id);
        Operand::length(id)
    };
    let number = match member.likely() {
        SpeculatedType::INT => of_integer(e),
        SpeculatedType::STRING => of_name(e),
        _ => {
            let tagged = e.tagged(member);
            let is_string = e.has_tag(Tag::String, tagged);
            e.choose(is_string, Odds::Even, of_name, of_integer)
        }
    };
    number.value
}
