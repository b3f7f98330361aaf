//! The calls of a fast version. Some have a case that needs no types, and is tried inline first.

use std::mem::offset_of;

use ajs_abi::layout::{FunctionObject, Kind, string_flags};
use ajs_abi::value::UNDEFINED;
use ajs_abi::{Effect, RuntimeCall};
use ajs_frontend::ir::{
    Constant, Field, FuncId, Inst, LayoutId, Low, Op, PositionId, Program, Tag,
};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use super::Translator;
use crate::emit::{Assembler, CachedAccess, Odds};
use crate::stubs::INLINE_ENTRIES;
use crate::symbols::Symbol;
use crate::translate::calls::{
    Call, Landing, call_direct, decode_result, note_singleton, rest_arguments,
};
use crate::translate::scrub;

/// Emits a case whose guards go to the runtime call.
type Attempt<'a> = Box<dyn FnOnce(&mut Assembler<'_, '_>) -> Value + 'a>;

impl<'f, 'p> Translator<'_, 'f, 'p> {
    pub(super) fn call(&mut self, inst: &Inst) -> Value {
        let op = match inst.op {
            Op::CallDirect(callee) => return self.call_direct(inst, callee),
            Op::Low(Low::New(layout)) => return self.new_object(inst, layout),
            Op::Low(Low::Flatten) => return self.flatten(inst),
            Op::Runtime(RuntimeCall::CheckLimits) => {
                let (landing, asm) = self.landing();
                return landing.check_limits(asm, inst.position);
            }
            Op::RestArguments(first) => {
                let arguments =
                    self.activation.arguments.expect("it is called through its closure");
                return rest_arguments(self.asm, arguments, first);
            }
            Op::Low(Low::Quiet(call) | Low::Table(call)) => Op::Runtime(call),
            op => op,
        };
        let args = self.values(&inst.args);
        let call = Call::new(self.asm, op, &args, inst.position);
        let result = if self.graph.blocks[self.block].cold {
            call.through_stub(self.asm)
        } else if let Some(attempt) = self.attempt(inst, &call, &args) {
            self.asm.or_else(Odds::Rare, attempt, |asm| call.through_stub(asm))
        } else if call.call == RuntimeCall::Construct
            && let Some(Constant::String(name)) = self.constant(inst.args[2])
        {
            scrub::construct(self.asm, &call, name)
        } else {
            call.direct(self.asm)
        };
        note_singleton(self.asm, op, result);
        if op == inst.op && call.call.row().effect == Effect::Anything {
            self.check_exception(result, inst);
        }
        result
    }

    fn attempt<'c>(
        &mut self,
        inst: &Inst,
        call: &'c Call,
        args: &'c [Value],
    ) -> Option<Attempt<'c>> {
        use RuntimeCall::*;
        let (fits, cache) =
            (Assembler::can_allocate, call.cache.map(|it| self.asm.address_of_cache(it)));
        Some(match (call.call, cache, inst.op) {
            (NewCell, ..) => Box::new(|asm| asm.new_cell(args[0])),
            (_, _, Op::Closure(id)) => {
                let frame_slots = self.asm.unit.program.functions[id].frame_slots as usize;
                fits(args.len() + frame_slots).then_some(())?;
                Box::new(move |asm| asm.new_closure(id, args))
            }
            (ListLiteral, ..) if fits(args.len()) => Box::new(|asm| asm.new_list(args)),
            (ObjectLiteral, Some(cache), _) if fits(args.len() / 2) => {
                Box::new(move |asm| asm.new_literal(cache, &args[args.len() / 2..]))
            }
            (NewInstance, ..) => {
                let Constant::Number(bits) = self.constant(inst.args[1])? else { return None };
                let room = Some(f64::from_bits(bits) as usize).filter(|&room| fits(room))?;
                Box::new(move |asm| asm.new_instance(args[0], room))
            }
            (PrototypeOf, Some(cache), _) => Box::new(move |asm| {
                let object = asm.guarded_address(Tag::Object, args[0]);
                asm.cached_prototype(cache, object)
            }),
            (GetGlobal, Some(cache), _) => Box::new(move |asm| asm.cached_global(cache)),
            (
                GetProp | SetProp | InitProp | DefineProp | GetPrivate | SetPrivate | DefinePrivate,
                Some(cache),
                _,
            ) => Box::new(move |asm| {
                if matches!(call.call, GetPrivate | SetPrivate | DefinePrivate) {
                    asm.guard_cached_name(cache, args[1]);
                }
                let (object, value) =
                    (asm.guarded_address(Tag::Object, args[0]), args.get(2).copied());
                let result =
                    asm.access_cached(CachedAccess { cache, object, value }, 0..INLINE_ENTRIES);
                if value.is_some() { asm.bits(UNDEFINED) } else { result }
            }),
            (Call, ..) => Box::new(|asm| call_indirect(asm, call)),
            _ => return None,
        })
    }

    fn new_object(&mut self, inst: &Inst, layout: LayoutId) -> Value {
        let (shape, room) =
            (self.value(inst.args[0]), self.asm.unit.program.layouts.all[layout].fields.len());
        let inline = |asm: &mut Assembler<'_, '_>| {
            let shape = asm.narrow(types::I32, shape);
            asm.object_with_shape(shape, room, &[])
        };
        self.asm.or_else(Odds::Rare, inline, |asm| new_object(asm, shape, room, inst.position))
    }

    fn flatten(&mut self, inst: &Inst) -> Value {
        let string = self.value(inst.args[0]);
        let flags = self.asm.load_field(Field::StringFlags, &[string]);
        let rope = self.asm.ins().band_imm_u(flags, i64::from(string_flags::ROPE));
        let is_flat = self.asm.equals(rope, 0);
        self.asm.unless(is_flat, Odds::Rare, |asm| {
            let tagged = asm.with_tag(Tag::String, string);
            Call::new(asm, Op::Runtime(RuntimeCall::Flatten), &[tagged], inst.position)
                .through_stub(asm);
        });
        string
    }

    fn call_direct(&mut self, inst: &Inst, callee: FuncId) -> Value {
        let args = self.values(&inst.args);
        let result = call_direct(self.asm, callee, |_, index, _| args[index]);
        self.check_exception(result, inst);
        let rep = self.asm.unit.conventions[callee].result;
        decode_result(self.asm, result, rep)
    }

    fn check_exception(&mut self, result: Value, inst: &Inst) {
        let (landing, asm) = self.landing();
        landing.check(asm, result, inst.position);
    }

    fn landing(&mut self) -> (&mut Landing, &mut Assembler<'f, 'p>) {
        let has_handler = self.graph.blocks[self.block].catch.is_some();
        (if has_handler { &mut self.to_handler } else { &mut self.to_caller }, self.asm)
    }
}

/// The address of an object of a static shape, from the runtime.
pub(super) fn new_object(
    asm: &mut Assembler<'_, '_>,
    shape: Value,
    room: usize,
    position: PositionId,
) -> Value {
    let args = [shape, asm.bits(room as u64)];
    let object =
        Call::new(asm, Op::Runtime(RuntimeCall::NewObject), &args, position).through_stub(asm);
    asm.untag(Tag::Object, object)
}

/// Leaves only the error for a callee that is no function to the runtime.
fn call_indirect(asm: &mut Assembler<'_, '_>, call: &Call) -> Value {
    let function = asm.guarded_address(Tag::Object, call.boxed[0]);
    let kind = asm.load_field(Field::Kind, &[function]);
    let callable = asm.compare(IntCC::UnsignedGreaterThanOrEqual, kind, Kind::Closure as u64);
    asm.guard(callable);
    let mut args = call.prepare(asm);
    // The runtime call has the callee's name where the callee has `new.target`.
    args[2] = asm.bits(UNDEFINED);
    let code = asm.load(function, offset_of!(FunctionObject, code));
    asm.call_indirect(code, Symbol::ClosureEntry(Program::MAIN), &args)
}
