//! Conditions, which are decided inline for any operand, as branches to one of two blocks.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::layout::{FunctionObject, Kind, Str, string_flags};
use ajs_abi::shared::Shared;
use ajs_abi::value::{
    BIGINT_TAG, FALSE, HOLE, NEGATIVE_ZERO, NULL, OBJECT_TAG, SPECIAL_TAG, STRING_TAG, SYMBOL_TAG,
    TAG_SHIFT, TRUE, UNDEFINED,
};
use ajs_frontend::ir::{FuncId, Id, Op, Range, SpeculatedType, Type};
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{Block, InstBuilder, Value, types};

use super::assembler::{Assembler, Odds};
use super::sequence::guard_plain_list;
use crate::operand::Operand;
use crate::symbols::Stub;

#[derive(Clone, Copy)]
pub struct Exits {
    pub yes: Block,
    pub no: Block,
}

pub fn is_condition(op: Op) -> bool {
    use RuntimeCall::{HasType, Not, StrictEqual, ToBoolean};
    matches!(
        op,
        Op::IsClosure(_)
            | Op::IsPlainList
            | Op::ListsArePlain
            | Op::Runtime(HasType | Not | StrictEqual | ToBoolean)
    )
}

impl Assembler<'_, '_> {
    /// The outcome of an operation that [`is_condition`], as a value.
    pub fn condition_value(&mut self, op: Op, args: &[Operand]) -> Value {
        if let Some(boolean) = self.branchless(op, args) {
            return boolean;
        }
        let [yes, no, join] = [(); 3].map(|()| self.block(Odds::Even));
        self.branch_on(op, args, Exits { yes, no });
        for (block, outcome) in [(yes, 1), (no, 0)] {
            self.enter(block);
            let outcome = self.ins().iconst(types::I8, outcome);
            self.jump(join, &[outcome]);
        }
        let boolean = self.builder.append_block_param(join, types::I8);
        self.enter(join);
        boolean
    }

    pub fn branch_on(&mut self, op: Op, args: &[Operand], exits: Exits) {
        if let Some(boolean) = self.branchless(op, args) {
            return self.branch(boolean, exits.yes, exits.no);
        }
        match op {
            Op::IsClosure(function) => self.is_closure(args[0], function, exits),
            Op::IsPlainList => {
                self.failing_to(exits.no, |asm| guard_plain_list(asm, &mut { args[0] }));
                self.jump(exits.yes, &[]);
            }
            Op::Runtime(RuntimeCall::HasType) => self.has_type(args[0], mask(args), exits),
            Op::Runtime(RuntimeCall::StrictEqual) => self.strict_equal(args[0], args[1], exits),
            Op::Runtime(RuntimeCall::Not) => {
                self.is_truthy(args[0], Exits { yes: exits.no, no: exits.yes })
            }
            _ => self.is_truthy(args[0], exits),
        }
    }

    fn branchless(&mut self, op: Op, args: &[Operand]) -> Option<Value> {
        match op {
            Op::ListsArePlain => {
                let flag = self.load_data(offset_of!(Shared, list_protector));
                Some(self.compare(IntCC::NotEqual, flag, 0))
            }
            Op::Runtime(RuntimeCall::StrictEqual) => self.simple_equal(args[0], args[1]),
            Op::Runtime(RuntimeCall::ToBoolean) => self.simple_to_boolean(args[0]),
            Op::Runtime(RuntimeCall::Not) => {
                self.simple_to_boolean(args[0]).map(|boolean| self.equals(boolean, 0))
            }
            _ => None,
        }
    }

    fn simple_to_boolean(&mut self, mut operand: Operand) -> Option<Value> {
        let ty = operand.ty;
        Some(match operand {
            Operand { boolean: Some(boolean), .. } => boolean,
            Operand { int: Some(int), .. } => self.compare(IntCC::NotEqual, int, 0),
            Operand { float: Some(float), .. } => {
                let zero = self.ins().f64const(0.0);
                self.ins().fcmp(FloatCC::OrderedNotEqual, float, zero)
            }
            _ if ty.is(Type::BOOLEAN.union(Type::NULLISH)) => {
                let tagged = self.tagged(&mut operand);
                self.equals(tagged, TRUE)
            }
            _ if ty.is(Type::OBJECT.union(Type::NULLISH)) => {
                let tagged = self.tagged(&mut operand);
                self.has_tag(tagged, OBJECT_TAG)
            }
            _ => return None,
        })
    }

    fn is_truthy(&mut self, mut operand: Operand, Exits { yes, no }: Exits) {
        let (tagged, speculated) = (self.tagged(&mut operand), operand.speculated);
        let likely =
            |kinds: SpeculatedType| speculated.present().is_empty() || speculated.intersects(kinds);
        if speculated.is(SpeculatedType::BOOLEAN) {
            for (bits, exit) in [(TRUE, yes), (FALSE, no)] {
                let found = self.equals(tagged, bits);
                self.leave_if(found, exit);
            }
        }
        if likely(
            SpeculatedType::OBJECT
                | SpeculatedType::LIST
                | SpeculatedType::SET
                | SpeculatedType::FUNCTION
                | SpeculatedType::TYPED_ARRAY,
        ) {
            let is_object = self.has_tag(tagged, OBJECT_TAG);
            self.leave_if(is_object, yes);
        }
        let special = |asm: &mut Self| {
            let is_special = asm.has_tag(tagged, SPECIAL_TAG);
            let next = asm.block(Odds::Even);
            asm.leave_unless(is_special, next);
            let is_true = asm.equals(tagged, TRUE);
            asm.branch(is_true, yes, no);
            asm.enter(next);
        };
        let integer = |asm: &mut Self| {
            let (is_int, next) = (asm.is_immediate(tagged, None), asm.block(Odds::Even));
            asm.leave_unless(is_int, next);
            asm.branch(tagged, yes, no);
            asm.enter(next);
        };
        if speculated.is(SpeculatedType::NUMBER) {
            integer(self);
        }
        special(self);
        if !speculated.is(SpeculatedType::NUMBER) && likely(SpeculatedType::INT) {
            integer(self);
        }
        self.ask_stub(RuntimeCall::ToBoolean, &[tagged], Exits { yes, no });
    }

    fn ask_stub(&mut self, call: RuntimeCall, boxed: &[Value], exits: Exits) {
        let rare = self.block(Odds::Rare);
        self.jump(rare, &[]);
        self.enter(rare);
        let answer = self.call_stub(Stub::FastPaths(call), boxed);
        let is_true = self.equals(answer, TRUE);
        self.branch(is_true, exits.yes, exits.no);
    }

    fn simple_equal(&mut self, mut a: Operand, mut b: Operand) -> Option<Value> {
        let both = |ty: Type| a.ty.is(ty) && b.ty.is(ty);
        let is_int = |operand: &Operand| {
            operand.int.is_some() || operand.ty.is(Type::IMMEDIATE) && operand.float.is_none()
        };
        let (a, b) = if is_int(&a) && is_int(&b) {
            (self.int(&mut a), self.int(&mut b))
        } else if both(Type::BOOLEAN) {
            (self.boolean(&mut a), self.boolean(&mut b))
        } else if both(Type::NUMBER) && (a.prefers_float() || b.prefers_float()) {
            let (a, b) = (self.float(&mut a), self.float(&mut b));
            return Some(self.ins().fcmp(FloatCC::Equal, a, b));
        } else if compare_by_bits(a.ty, b.ty) {
            (self.tagged(&mut a), self.tagged(&mut b))
        } else {
            return None;
        };
        Some(self.ins().icmp(IntCC::Equal, a, b))
    }

    fn strict_equal(&mut self, mut a: Operand, mut b: Operand, exits: Exits) {
        // The side of which more is known decides which cases are needed.
        if b.ty.is(Type::STRING) || b.ty.is(Type::INTEGER) || a.speculated.is_empty() {
            std::mem::swap(&mut a, &mut b);
        }
        let (x, y) = (self.tagged(&mut a), self.tagged(&mut b));
        let same = self.ins().icmp(IntCC::Equal, x, y);
        let likely = |kinds: SpeculatedType| {
            a.speculated.present().is_empty() || a.speculated.intersects(kinds)
        };
        if likely(SpeculatedType::STRING) {
            let other = self.block(Odds::Even);
            if !a.ty.is(Type::STRING) {
                let is_string = self.has_tag(x, STRING_TAG);
                self.leave_unless(is_string, other);
            }
            self.leave_if(same, exits.yes);
            self.compare_strings(a, b, exits);
            if a.ty.is(Type::STRING) {
                return;
            }
            self.enter(other);
        }
        if likely(SpeculatedType::INT) {
            let other = self.block(Odds::Even);
            if !a.ty.is(Type::IMMEDIATE) {
                let is_int = self.is_immediate(x, None);
                self.leave_unless(is_int, other);
            }
            if b.ty.may_be(Type::NEGATIVE_ZERO) {
                self.leave_if(same, exits.yes);
                let is_minus_zero = self.equals(y, NEGATIVE_ZERO);
                self.branch(is_minus_zero, other, exits.no);
            } else {
                self.branch(same, exits.yes, exits.no);
            }
            self.enter(other);
        }
        if !a.speculated.is(SpeculatedType::STRING | SpeculatedType::NUMBER)
            || a.speculated.contains(SpeculatedType::NULLISH)
        {
            // The object and the special tag are four apart, and the symbol's lies between.
            let (tag, other) = (self.tag(x), self.block(Odds::Even));
            let above = self.ins().iadd_imm_s(tag, -((OBJECT_TAG >> TAG_SHIFT) as i64));
            let halved = self.ins().rotr_imm_u(above, 1);
            let by_identity = self.compare(IntCC::UnsignedLessThanOrEqual, halved, 2);
            self.leave_unless(by_identity, other);
            self.branch(same, exits.yes, exits.no);
            self.enter(other);
        }
        self.ask_stub(RuntimeCall::StrictEqual, &[x, y], exits);
    }

    /// `a` is a string, and `b` has other bits.
    fn compare_strings(&mut self, mut a: Operand, mut b: Operand, exits: Exits) {
        let boxed = [self.tagged(&mut a), self.tagged(&mut b)];
        if !b.ty.is(Type::STRING) {
            let is_string = self.has_tag(boxed[1], STRING_TAG);
            self.leave_unless(is_string, exits.no);
        }
        let strings = boxed.map(|tagged| self.untag(tagged));
        let mut interned = self.flags(strings[1], string_flags::INTERNED);
        if a.constant.is_none() {
            let first = self.flags(strings[0], string_flags::INTERNED);
            interned = self.ins().band(interned, first);
        }
        self.leave_if(interned, exits.no);
        let [m, n] =
            strings.map(|string| self.load_as(types::I32, string, offset_of!(Str, length)));
        let same_length = self.ins().icmp(IntCC::Equal, m, n);
        self.leave_unless(same_length, exits.no);
        self.ask_stub(RuntimeCall::StrictEqual, &boxed, exits);
    }

    fn is_closure(&mut self, mut operand: Operand, function: FuncId, exits: Exits) {
        let tagged = self.tagged(&mut operand);
        if let Some(&global) = self.unit.singleton_closures.get(&function) {
            let closure = self.load_data(self.unit.layout.global(global));
            let matches = self.ins().icmp(IntCC::Equal, tagged, closure);
            return self.branch(matches, exits.yes, exits.no);
        }
        if !operand.ty.is(Type::OBJECT) {
            let is_object = self.has_tag(tagged, OBJECT_TAG);
            self.leave_unless(is_object, exits.no);
        }
        let object = self.untag(tagged);
        let kind = self.kind(object);
        let is_closure = self.equals(kind, Kind::Closure as u64);
        self.leave_unless(is_closure, exits.no);
        let info = self.load_as(types::I32, object, offset_of!(FunctionObject, info));
        let matches = self.equals(info, function.index() as u64);
        self.branch(matches, exits.yes, exits.no);
    }

    fn has_type(&mut self, mut operand: Operand, wanted: Type, Exits { yes, no }: Exits) {
        if operand.ty.is(wanted) {
            return self.jump(yes, &[]);
        }
        let tagged = self.tagged(&mut operand);
        let possible = operand.ty.intersection(wanted);
        let constants = [(Type::UNDEFINED, UNDEFINED), (Type::NULL, NULL), (Type::HOLE, HOLE)];
        for (ty, bits) in constants.into_iter().chain([(Type::FALSE, FALSE), (Type::TRUE, TRUE)]) {
            if possible.may_be(ty) {
                let found = self.equals(tagged, bits);
                self.leave_if(found, yes);
            }
        }
        let tags =
            [(Type::STRING, STRING_TAG), (Type::SYMBOL, SYMBOL_TAG), (Type::BIGINT, BIGINT_TAG)];
        for (_, tag) in tags.into_iter().filter(|row| possible.may_be(row.0)) {
            let found = self.has_tag(tagged, tag);
            self.leave_if(found, yes);
        }
        if possible.may_be(Type::NUMBER) {
            let is_number = self.is_number(tagged);
            self.leave_if(is_number, yes);
        }
        if !possible.may_be(Type::OBJECT) {
            return self.jump(no, &[]);
        }
        let is_object = self.has_tag(tagged, OBJECT_TAG);
        if Type::OBJECT.is(wanted) {
            return self.branch(is_object, yes, no);
        }
        self.leave_unless(is_object, no);
        let object = self.untag(tagged);
        let kind = self.kind(object);
        let callable = IntCC::UnsignedGreaterThanOrEqual;
        let how = if wanted.may_be(Type::FUNCTION) { callable } else { IntCC::UnsignedLessThan };
        let matches = self.compare(how, kind, Kind::Closure as u64);
        self.branch(matches, yes, no);
    }
}

fn mask(args: &[Operand]) -> Type {
    Type::of_mask(args[1].range().low as u32)
}

/// Whether equal values of these two types always have equal bits, and the other way round.
fn compare_by_bits(a: Type, b: Type) -> bool {
    let zero = Type::integers_in(Range::single(0));
    let both_zeros = |a: Type, b: Type| a.may_be(zero) && b.may_be(Type::NEGATIVE_ZERO);
    let by_content = Type::STRING.union(Type::BIGINT).union(Type::REAL);
    !(a.intersection(b).may_be(by_content) || both_zeros(a, b) || both_zeros(b, a))
}
