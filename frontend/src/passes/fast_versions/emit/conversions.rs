//! Changing a value's form. `tagged` and `in_rep` never fail; the others guard what the value's
//! type leaves open.

use ajs_abi::layout::Kind;

use super::emitter::Emitter;
use super::operand::Operand;
use crate::ir::{
    Check, Class, Comparison, Constant, Conversion, Field, Hints, Low, Range, Rep, SpeculatedType,
    Tag, Type, ValueId,
};

const OBJECTS: SpeculatedType = SpeculatedType::OBJECT
    .union(SpeculatedType::LIST)
    .union(SpeculatedType::SET)
    .union(SpeculatedType::FUNCTION)
    .union(SpeculatedType::TYPED_ARRAY);

impl Emitter<'_> {
    pub fn convert(&mut self, conversion: Conversion, value: ValueId) -> ValueId {
        self.low(Low::Convert(conversion), &[value], conversion.reps().1)
    }

    pub fn is(&mut self, class: Class, word: ValueId) -> ValueId {
        self.low(Low::Is(class), &[word], Rep::Bool)
    }

    pub fn has_tag(&mut self, tag: Tag, tagged: ValueId) -> ValueId {
        self.is(Class::Tagged(tag), tagged)
    }

    pub fn tagged(&mut self, operand: Operand) -> ValueId {
        let Operand { value, rep, ty, constant, .. } = self.refined(operand);
        match (rep, constant, self.definition(value)) {
            (Rep::Tagged | Rep::Immediate, ..) => value,
            (_, Some(constant), _) => self.constant_in(constant, Rep::Tagged),
            (Rep::Int, ..) if ty.is(Type::IMMEDIATE) => {
                self.convert(Conversion::AsImmediate, value)
            }
            (
                ..,
                Some((
                    Low::Convert(Conversion::Unbox(_))
                    | Low::Guard { check: Check::Number | Check::Boolean, .. },
                    Some(boxed),
                )),
            ) => boxed,
            _ => self.convert(Conversion::Box(rep), value),
        }
    }

    /// The tagged value for a field or an element. An integer is expected to be immediate there.
    pub fn stored(&mut self, operand: Operand) -> ValueId {
        if self.refined(operand).rep == Rep::Int {
            self.immediate(operand).value
        } else {
            self.tagged(operand)
        }
    }

    pub fn all_tagged(&mut self, operands: &[Operand]) -> Vec<ValueId> {
        operands.iter().map(|&operand| self.tagged(operand)).collect()
    }

    /// For an operand that `rep` is known to hold, unless this code cannot run.
    pub fn in_rep(&mut self, operand: Operand, rep: Rep) -> ValueId {
        let operand = self.refined(operand);
        let Operand { value, ty, .. } = operand;
        match (operand.rep, rep) {
            (held, _) if held.serves_as(rep) => value,
            (_, Rep::Tagged) => self.tagged(operand),
            _ if let Some(constant) = operand.constant => match rep {
                Rep::Float if ty.is(Type::NUMBER) => self.constant_in(constant, rep),
                _ => self.dummy(rep),
            },
            (Rep::Int | Rep::Tagged, Rep::Immediate) => {
                self.convert(Conversion::AsImmediate, value)
            }
            (_, Rep::Int | Rep::Float) if operand.is_int() => {
                let int = self.int(operand).value;
                if rep == Rep::Int { int } else { self.convert(Conversion::IntToFloat, int) }
            }
            (Rep::Float, Rep::Int | Rep::Immediate) => {
                self.low(Low::Convert(Conversion::Truncate), &[value], rep)
            }
            _ => {
                let tagged = self.tagged(operand);
                self.convert(Conversion::Unbox(rep), tagged)
            }
        }
    }

    /// A value for where none is needed.
    pub fn dummy(&mut self, rep: Rep) -> ValueId {
        let zero = if rep == Rep::Bool { Constant::Boolean(false) } else { Constant::number(0.0) };
        self.constant_in(zero, rep)
    }

    /// The operand as `rep`, guarding that this can hold it.
    pub fn guarded_as(&mut self, operand: Operand, rep: Rep) -> Operand {
        match rep {
            Rep::Immediate => self.immediate(operand),
            Rep::Int if operand.ty.is(Type::INTEGER) => {
                operand.guarded(self.in_rep(operand, rep), rep, Type::INTEGER)
            }
            Rep::Int => self.int(operand),
            Rep::Float => operand.guarded(self.float(operand), rep, Type::NUMBER),
            Rep::Bool => operand.guarded(self.boolean(operand), rep, Type::BOOLEAN),
            _ => operand.guarded(self.tagged(operand), Rep::Tagged, operand.ty),
        }
    }

    pub fn int(&mut self, operand: Operand) -> Operand {
        let operand = self.refined(operand);
        if operand.rep == Rep::Int { operand } else { self.immediate(operand) }
    }

    /// An integer that is its own tagged value.
    pub fn immediate(&mut self, operand: Operand) -> Operand {
        let operand = self.refined(operand);
        let word = match operand.rep {
            Rep::Immediate => return operand,
            Rep::Float => return self.whole(operand),
            Rep::Int => operand.value,
            _ => self.tagged(operand),
        };
        let value = if operand.ty.is(Type::IMMEDIATE) {
            self.convert(Conversion::AsImmediate, word)
        } else if self.fallback().is_some() {
            let fits = self.is(Class::Immediate, word);
            self.guard_as(fits, word, Rep::Immediate, false)
        } else {
            let check = Check::Immediate { is_signed: operand.hints.contains(Hints::SIGNED) };
            let is_sure = operand.rep == Rep::Tagged && operand.is_surely(SpeculatedType::INT);
            self.low(Low::Guard { check, is_sure }, &[self.checkpoint(), word], Rep::Immediate)
        };
        let refined = operand.guarded(value, Rep::Immediate, Type::IMMEDIATE);
        if operand.constant.is_some() { refined } else { self.refine(operand, refined) }
    }

    /// By bits, since `-0` is not 0.
    fn whole(&mut self, float: Operand) -> Operand {
        let nearest = self.convert(Conversion::Nearest, float.value);
        let back = self.convert(Conversion::IntToFloat, nearest);
        let [a, b] = [back, float.value].map(|it| self.convert(Conversion::FloatBits, it));
        let is_whole = self.compare(Comparison::Equal, a, b);
        self.guard(is_whole);
        let wide =
            Operand { hints: Hints::SIGNED, ..Operand::new(nearest, Rep::Int, Type::INTEGER) };
        self.immediate(wide).assuming(float.ty)
    }

    pub fn float(&mut self, operand: Operand) -> ValueId {
        let operand = self.refined(operand);
        if operand.ty.is(Type::NUMBER) {
            return self.in_rep(operand, Rep::Float);
        }
        let tagged = self.tagged(operand);
        if self.fallback().is_none() && !operand.speculated.is(SpeculatedType::INT) {
            let is_sure = operand.is_surely(SpeculatedType::NUMBER);
            let guard = Low::Guard { check: Check::Number, is_sure };
            return self.low(guard, &[self.checkpoint(), tagged], Rep::Float);
        }
        let number = self.number(operand);
        self.in_rep(number, Rep::Float)
    }

    /// Any number, in the form that it has.
    pub fn number(&mut self, operand: Operand) -> Operand {
        if operand.ty.is(Type::NUMBER) {
            return operand;
        }
        let tagged = self.tagged(operand);
        let is_number = self.is(Class::Number, tagged);
        let is_sure = operand.is_surely(SpeculatedType::NUMBER);
        let number = self.guard_as(is_number, tagged, Rep::Tagged, is_sure);
        operand.guarded(number, Rep::Tagged, Type::NUMBER)
    }

    pub fn boolean(&mut self, operand: Operand) -> ValueId {
        if operand.ty.is(Type::BOOLEAN) {
            return self.in_rep(operand, Rep::Bool);
        }
        let tagged = self.tagged(operand);
        if self.fallback().is_none() {
            let guard = Low::Guard {
                check: Check::Boolean,
                is_sure: operand.is_surely(SpeculatedType::BOOLEAN),
            };
            return self.low(guard, &[self.checkpoint(), tagged], Rep::Bool);
        }
        let is_boolean = self.is(Class::Boolean, tagged);
        let boolean = self.guard_on(is_boolean, tagged);
        self.convert(Conversion::Unbox(Rep::Bool), boolean)
    }

    /// The address of a value that a branch or the IR's own rules show to have the tag.
    pub fn pinned_address(&mut self, tag: Tag, tagged: ValueId) -> ValueId {
        let pinned = self.pin(tagged);
        self.convert(Conversion::Untag(tag), pinned)
    }

    fn address(&mut self, operand: Operand, tag: Tag, ty: Type, kinds: SpeculatedType) -> ValueId {
        let tagged = self.tagged(operand);
        if operand.ty.is(ty) {
            self.convert(Conversion::Untag(tag), tagged)
        } else if let Some(fallback) = self.fallback() {
            let has_tag = self.has_tag(tag, tagged);
            self.leave_unless(has_tag, fallback);
            self.pinned_address(tag, tagged)
        } else {
            let guard = Low::Guard { check: Check::Tag(tag), is_sure: operand.is_surely(kinds) };
            self.low(guard, &[self.checkpoint(), tagged], Rep::Address)
        }
    }

    pub fn object(&mut self, operand: Operand) -> ValueId {
        self.address(operand, Tag::Object, Type::OBJECT, OBJECTS)
    }

    pub fn string(&mut self, operand: Operand) -> ValueId {
        self.address(operand, Tag::String, Type::STRING, SpeculatedType::STRING)
    }

    pub fn object_of_kind(&mut self, operand: Operand, kind: Kind) -> ValueId {
        let expected = match kind {
            Kind::List => SpeculatedType::LIST,
            Kind::Set => SpeculatedType::SET,
            Kind::Closure | Kind::NativeFunction => SpeculatedType::FUNCTION,
            Kind::Native => SpeculatedType::OBJECT,
            _ => SpeculatedType::typed_array(kind),
        };
        let object = self.object(operand);
        let found = self.load(Field::Kind, &[object]);
        let matches = self.compare_to(Comparison::Equal, found, kind as i64);
        self.guard_as(matches, object, Rep::Address, operand.is_surely(expected))
    }

    /// A word that is below a length, unsigned, only if the key is that index.
    pub fn index_or_junk(&mut self, key: Operand) -> ValueId {
        let key = self.refined(key);
        if key.rep == Rep::Tagged { key.value } else { self.int(key).value }
    }

    /// Guards that the key is an index below `length`.
    pub fn index_below(&mut self, key: Operand, length: ValueId) -> ValueId {
        let index = self.index_or_junk(key);
        let inside = self.compare(Comparison::Below, index, length);
        let checked = self.guard_as(inside, index, Rep::Immediate, false);
        self.note_index(key, index);
        checked
    }

    /// The key keeps its own name where it can, so that the next check of it is seen to be the same.
    pub fn note_index(&mut self, key: Operand, index: ValueId) {
        let key = self.refined(key);
        if key.value == index && key.constant.is_none() {
            self.refine(key, key.guarded(index, key.rep, Type::integers_in(Range::UINT32)));
        }
    }
}
