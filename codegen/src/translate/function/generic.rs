//! The generic lowering of each operation, which is right for any operands.

use std::mem::offset_of;

use ajs_abi::layout::{Cell, FunctionObject, Kind};
use ajs_abi::shared::Shared;
use ajs_abi::value::UNDEFINED;
use ajs_abi::{Effect, RuntimeCall};
use ajs_frontend::ir::{FuncId, Id, Inst, Op, Program};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::{Translator, scrub};
use crate::emit::{Odds, is_condition};
use crate::fast_paths::{exact_math, frame_offset};
use crate::operand::Operand;
use crate::stubs;
use crate::symbols::{Stub, Symbol};
use crate::translate::arguments::{decode_result, to_argument};
use crate::translate::plan::lowers_to_a_call;

/// How the runtime is called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    Direct,
    /// Slower, but it leaves the registers of the surrounding code alone.
    Stub,
}

impl Translator<'_, '_, '_> {
    pub(super) fn generic(&mut self, inst: &Inst, args: &mut [Operand], route: Route) -> Operand {
        let Some((base, offset)) = self.field(inst.op, args) else {
            self.views.are_stale |= lowers_to_a_call(inst.op);
            return self.compute(inst, args, route);
        };
        if let (Op::StoreGlobal(_) | Op::StoreCell(_) | Op::StoreFrame(..), Some(value)) =
            (inst.op, args.last_mut())
        {
            let tagged = self.asm.tagged(value);
            self.asm.store(tagged, base, offset);
            return Operand::undefined();
        }
        Operand::tagged(self.asm.load(base, offset))
    }

    /// The address and offset that the operation loads from or stores to, if that is all it does.
    pub(super) fn field(&mut self, op: Op, args: &mut [Operand]) -> Option<(Value, usize)> {
        let offset = match op {
            Op::LoadGlobal(id) | Op::StoreGlobal(id) => {
                return Some((self.asm.data, self.asm.unit.layout.global(id.index())));
            }
            Op::LoadCell(_) | Op::StoreCell(_) => offset_of!(Cell, value),
            Op::Capture(_, index) => size_of::<FunctionObject>() + 8 * index as usize,
            Op::LoadFrame(id, slot) | Op::StoreFrame(id, slot) => {
                frame_offset(&self.asm.unit.program.functions[id], slot)
            }
            _ => return None,
        };
        let tagged = self.asm.tagged(&mut args[0]);
        Some((self.asm.untag(tagged), offset))
    }

    fn compute(&mut self, inst: &Inst, args: &mut [Operand], route: Route) -> Operand {
        Operand::tagged(match inst.op {
            op if is_condition(op) => return Operand::boolean(self.asm.condition_value(op, args)),
            Op::Math(function) => return exact_math(self.asm, function, args),
            Op::CallDirect(callee) => return self.call_direct(inst, callee, args),
            Op::Runtime(RuntimeCall::Call) if route == Route::Direct && self.hot[self.block] => {
                self.call_indirect(inst, args)
            }
            Op::Runtime(call) => {
                let boxed = self.asm.all_tagged(args);
                self.call_runtime(inst, call, &boxed, route)
            }
            Op::NewCell(_) => {
                let boxed = self.asm.all_tagged(args);
                self.call_runtime(inst, RuntimeCall::NewCell, &boxed, route)
            }
            Op::Closure(id) => {
                let code = self.asm.address_of(Symbol::ClosureEntry(id));
                let mut boxed = vec![code, self.asm.bits(id.index() as u64)];
                boxed.extend(self.asm.all_tagged(args));
                let closure = self.call_runtime(inst, RuntimeCall::NewClosure, &boxed, route);
                if let Some(&global) = self.asm.unit.singleton_closures.get(&id) {
                    self.asm.store_data(closure, self.asm.unit.layout.global(global));
                }
                closure
            }
            Op::RestArguments(first) => self.rest_arguments(first),
            op => unreachable!("the optimizer removes {op:?}"),
        })
    }

    fn call_runtime(
        &mut self,
        inst: &Inst,
        call: RuntimeCall,
        boxed: &[Value],
        route: Route,
    ) -> Value {
        let row = call.row();
        let (operands, rest) = boxed.split_at(row.operands.len());
        let mut args = Vec::new();
        if row.has_cache {
            let cache = self.context(inst).cache;
            args.push(self.asm.add(self.asm.data, cache));
        }
        args.extend(operands);
        let name =
            (call == RuntimeCall::Construct).then(|| self.planner.text_of(inst.args[2])).flatten();
        let needs_room =
            route == Route::Direct && name.is_some_and(|it| scrub::allocates_by_length(&it));
        if needs_room {
            scrub::clear_arguments(self.asm);
        }
        if row.has_rest {
            args.extend([self.asm.bits(rest.len() as u64), self.asm.spill(rest)]);
        }
        if row.effect != Effect::Pure {
            self.note_position(inst);
        }
        let result = match route {
            _ if needs_room => {
                scrub::scrubbed(self.asm, |asm| asm.call(Symbol::Runtime(call), &args))
            }
            Route::Direct => self.asm.call(Symbol::Runtime(call), &args),
            Route::Stub if self.planner.reads_length(inst) => {
                self.asm.call_stub(Stub::Length, &args)
            }
            Route::Stub => self.asm.call_stub(stubs::for_call(call), &args),
        };
        if row.effect == Effect::Anything {
            self.check_exception(result, inst.position);
        }
        result
    }

    pub(super) fn note_position(&mut self, inst: &Inst) {
        let position = self.asm.bits(inst.position.index() as u64 + 1);
        self.asm.store_data(position, offset_of!(Shared, position));
    }

    fn call_direct(&mut self, inst: &Inst, callee: FuncId, args: &[Operand]) -> Operand {
        let function = &self.asm.unit.program.functions[callee];
        let convention = self.asm.unit.conventions[callee].clone();
        let pass = |&(index, rep): &(usize, _)| {
            to_argument(self.asm, args[index], rep, function.ty(function.params()[index]))
        };
        let args: Vec<Value> = convention.params.iter().map(pass).collect();
        let result = self.asm.call(Symbol::DirectEntry(callee), &args);
        self.check_exception(result, inst.position);
        decode_result(self.asm, result, convention.result, convention.result_type)
    }

    /// Leaves only the error for a callee that is no function to the runtime.
    fn call_indirect(&mut self, inst: &Inst, args: &mut [Operand]) -> Value {
        let mut callee = args[0];
        let [tagged, this] = [self.asm.tagged(&mut callee), self.asm.tagged(&mut args[1])];
        let (mut name, arguments) = (args[2], self.asm.all_tagged(&mut args[3..]));
        let (argv, argc) = (self.asm.spill(&arguments), self.asm.bits(arguments.len() as u64));
        self.note_position(inst);
        let result = self.asm.or_else(
            Odds::Rare,
            |asm| {
                let function = asm.object(&mut callee);
                let kind = asm.kind(function);
                let callable =
                    asm.compare(IntCC::UnsignedGreaterThanOrEqual, kind, Kind::Closure as u64);
                asm.guard(callable);
                let code = asm.load(function, offset_of!(FunctionObject, code));
                let signature = asm.unit.signature(Symbol::ClosureEntry(Program::MAIN));
                let (signature, undefined) =
                    (asm.builder.import_signature(signature), asm.bits(UNDEFINED));
                let call = asm.ins().call_indirect(
                    signature,
                    code,
                    &[tagged, this, undefined, argc, argv],
                );
                asm.builder.inst_results(call)[0]
            },
            |asm| {
                let name = asm.tagged(&mut name);
                asm.call_stub(Stub::Runtime(RuntimeCall::Call), &[tagged, this, name, argc, argv])
            },
        );
        self.check_exception(result, inst.position);
        result
    }

    fn rest_arguments(&mut self, first: u32) -> Value {
        let start = self.asm.builder.func.layout.entry_block().expect("code has been emitted");
        let [.., argc, argv] = *self.asm.builder.block_params(start) else {
            unreachable!("a function with rest arguments is called only through its closure")
        };
        let skipped = self.asm.bits(first.into());
        let skipped = self.asm.ins().umin(skipped, argc);
        let (count, rest) = (self.asm.ins().isub(argc, skipped), self.asm.index(argv, skipped, 8));
        self.asm.call(Symbol::Runtime(RuntimeCall::ListLiteral), &[count, rest])
    }
}
