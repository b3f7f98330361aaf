//! Each operation on tagged values.

use ajs_abi::layout::{Kind, PLAIN_LIST_SHAPE};
use ajs_abi::value::UNDEFINED;
use ajs_abi::{Effect, Intrinsic, Returns, RuntimeCall};
use ajs_frontend::ir::{
    Constant, Field, FloatOp, FuncId, Id, Inst, IntOp, MathFunction, Op, Rep, Tag, Type, ValueId,
};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::Translator;
use crate::emit::{Assembler, Odds, constant_bits};
use crate::symbols::Symbol;
use crate::translate::activation::argument_fields;
use crate::translate::calls::{
    Call, call_direct, decode_result, note_position, note_singleton, rest_arguments,
};
use crate::translate::scrub;

const LONG_LITERAL: usize = 32;

impl Translator<'_, '_, '_> {
    pub(super) fn instruction(&mut self, inst: &Inst) {
        match inst.op {
            // Only `-O0` keeps these. The store gives a debugger somewhere to stop.
            Op::Name(_) if self.asm.unit.debug_info => {
                self.asm.locate(inst.position);
                note_position(self.asm, inst.position);
            }
            Op::Const(_) | Op::Name(_) => {}
            _ => {
                self.asm.locate(inst.position);
                let result = self.operation(inst);
                self.define(inst.result, result);
            }
        }
    }

    fn operation(&mut self, inst: &Inst) -> Value {
        if let Op::CallDirect(callee) = inst.op {
            return self.call_direct(inst, callee);
        }
        if inst.op == Op::Runtime(RuntimeCall::CheckLimits) {
            let (landing, asm) = self.landing();
            return landing.check_limits(asm, inst.position);
        }
        if inst.op == Op::Runtime(RuntimeCall::ListLiteral) && inst.args.len() > LONG_LITERAL {
            return self.long_list(inst);
        }
        let args = self.values(&inst.args);
        if let Some(field) = Field::of_variable(inst.op) {
            return variable(self.asm, field, &args);
        }
        let asm = &mut *self.asm;
        match inst.op {
            Op::IsClosure(_) | Op::IsPlainList | Op::ListsArePlain | Op::MathIsIntact(_) => {
                test(asm, inst.op, &args)
            }
            Op::Math(function) => math(asm, function, &args),
            Op::RestArguments(first) => {
                let arguments = argument_fields(self.frame).map(|field| asm.load_field(field, &[]));
                rest_arguments(asm, arguments, first)
            }
            _ => self.call_runtime(inst, &args),
        }
    }

    /// The constant elements lie in a table, and the others are stored into the finished list.
    fn long_list(&mut self, inst: &Inst) -> Value {
        let bits = |&element: &ValueId| match self.definitions[element]?.op {
            Op::Const(constant) => constant_bits(constant),
            _ => None,
        };
        let known: Vec<Option<u64>> = inst.args.iter().map(bits).collect();
        let words: Vec<u64> = known.iter().map(|bits| bits.unwrap_or(UNDEFINED)).collect();
        let args = [self.asm.bits(words.len() as u64), self.asm.table(&words)];
        note_position(self.asm, inst.position);
        let list = self.asm.call(Symbol::Runtime(RuntimeCall::ListLiteral), &args);
        let address = self.asm.untag(Tag::Object, list);
        let elements = self.asm.load_field(Field::ListElements, &[address]);
        for (index, &element) in
            inst.args.iter().enumerate().filter(|&(index, _)| known[index].is_none())
        {
            let value = self.value(element);
            self.asm.store(value, elements, 8 * index);
        }
        list
    }

    fn call_runtime(&mut self, inst: &Inst, args: &[Value]) -> Value {
        let call = Call::new(self.asm, inst.op, args, inst.position);
        let name = inst.args.get(2).and_then(|&name| self.definitions[name]).map(|it| it.op);
        let result = match (call.call, name) {
            (RuntimeCall::Construct, Some(Op::Const(Constant::String(name)))) => {
                scrub::construct(self.asm, &call, name)
            }
            _ => call.direct(self.asm),
        };
        note_singleton(self.asm, inst.op, result);
        if call.call.row().effect == Effect::Anything {
            let (landing, asm) = self.landing();
            landing.check(asm, result, inst.position);
        }
        result
    }

    fn call_direct(&mut self, inst: &Inst, callee: FuncId) -> Value {
        let convention = self.asm.unit.conventions[callee].clone();
        let mut args = vec![None; inst.args.len()];
        for &(index, _) in &convention.params {
            args[index] = Some(self.value(inst.args[index]));
        }
        let result = call_direct(self.asm, callee, |asm, index, rep| {
            asm.unboxed(args[index].expect("it is a parameter that the callee uses"), rep)
        });
        let (landing, asm) = self.landing();
        landing.check(asm, result, inst.position);
        let value = decode_result(asm, result, convention.result);
        asm.boxed(value, convention.result)
    }

    pub(super) fn truth(&mut self, condition: ValueId) -> Value {
        let is_boolean = self.function.ty(condition).is(Type::BOOLEAN)
            || self.definitions[condition].is_some_and(|inst| {
                matches!(inst.op, Op::Runtime(call) if call.row().returns == Returns::Boolean)
            });
        let mut tagged = self.value(condition);
        if !is_boolean {
            tagged = self.asm.call(Symbol::Runtime(RuntimeCall::ToBoolean), &[tagged]);
        }
        self.asm.is_true(tagged)
    }
}

/// A load, or with one more operand a store.
fn variable(asm: &mut Assembler<'_, '_>, field: Field, args: &[Value]) -> Value {
    let (holder, stored) = args.split_at(field.operands().len());
    let place: Vec<Value> = holder.iter().map(|&tagged| asm.untag(Tag::Object, tagged)).collect();
    match stored {
        &[value] => {
            asm.store_field(field, &place, value);
            asm.bits(UNDEFINED)
        }
        _ => asm.load_field(field, &place),
    }
}

fn test(asm: &mut Assembler<'_, '_>, op: Op, args: &[Value]) -> Value {
    let guard_cell = |asm: &mut Assembler<'_, '_>, fields: [(Field, u64); 2]| {
        let cell = asm.guarded_address(Tag::Object, args[0]);
        for (field, wanted) in fields {
            let found = asm.load_field(field, &[cell]);
            let matches = asm.equals(found, wanted);
            asm.guard(matches);
        }
    };
    let holds = |asm: &mut Assembler<'_, '_>| {
        if let Op::IsClosure(id) = op {
            guard_cell(
                asm,
                [(Field::Kind, Kind::Closure as u64), (Field::Function, id.index() as u64)],
            );
            return asm.ins().iconst(types::I8, 1);
        }
        if op == Op::IsPlainList {
            guard_cell(
                asm,
                [(Field::Kind, Kind::List as u64), (Field::Shape, PLAIN_LIST_SHAPE.into())],
            );
        }
        let protector = match op {
            Op::MathIsIntact(function) => {
                let math = asm.load_field(Field::Protector(Intrinsic::Math), &[]);
                asm.guard(math);
                Field::Protector(function)
            }
            _ => Field::ListProtector,
        };
        let protector = asm.load_field(protector, &[]);
        asm.compare(IntCC::NotEqual, protector, 0)
    };
    let outcome = asm.or_else(Odds::Rare, holds, |asm| asm.ins().iconst(types::I8, 0));
    asm.boxed(outcome, Rep::Bool)
}

fn math(asm: &mut Assembler<'_, '_>, function: MathFunction, args: &[Value]) -> Value {
    let floats: Vec<Value> = args.iter().map(|&arg| asm.unboxed(arg, Rep::Float)).collect();
    let (a, b) = (floats[0], floats[floats.len() - 1]);
    let Some(op) = FloatOp::of(function) else {
        let (a, b) = (asm.low_bits(a), asm.low_bits(b));
        return asm.int_op(IntOp::Mul32, a, b);
    };
    let result = asm.float_op(op, a, b);
    asm.box_any_float(result)
}
