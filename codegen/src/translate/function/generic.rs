//! Each operation in the way that is right for any operands.

use std::mem::offset_of;

use ajs_abi::layout::{Cell, FunctionObject, Kind};
use ajs_abi::shared::Shared;
use ajs_abi::value::UNDEFINED;
use ajs_abi::{Effect, RuntimeCall};
use ajs_frontend::ir::{FuncId, Id, Inst, Op, Program};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use super::{Body, scrub};
use crate::emit::{Odds, is_test};
use crate::fast_paths::{exact_math, frame_offset};
use crate::operand::Known;
use crate::stubs;
use crate::symbols::{Stub, Symbol};
use crate::translate::arguments::{decode_result, to_argument};
use crate::translate::plan::leaves_the_function;

/// How the runtime is called.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Route {
    Direct,
    /// Slower, but it leaves the registers of the surrounding code alone.
    Stub,
}

impl Body<'_, '_, '_> {
    pub(super) fn general(&mut self, inst: &Inst, args: &mut [Known], route: Route) -> Known {
        let Some((base, offset)) = self.field(inst.op, args) else {
            self.views.are_stale |= leaves_the_function(inst.op);
            return self.compute(inst, args, route);
        };
        if let (Op::StoreGlobal(_) | Op::StoreCell(_) | Op::StoreFrame(..), Some(value)) =
            (inst.op, args.last_mut())
        {
            let word = self.asm.word(value);
            self.asm.store(word, base, offset);
            return Known::undefined();
        }
        Known::word(self.asm.load(base, offset))
    }

    /// The address and offset that the operation loads from or stores to, if that is all it does.
    pub(super) fn field(&mut self, op: Op, args: &mut [Known]) -> Option<(Value, usize)> {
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
        let word = self.asm.word(&mut args[0]);
        Some((self.asm.untag(word), offset))
    }

    fn compute(&mut self, inst: &Inst, args: &mut [Known], route: Route) -> Known {
        Known::word(match inst.op {
            op if is_test(op) => return Known::truth(self.asm.test_value(op, args)),
            Op::Math(function) => return exact_math(self.asm, function, args),
            Op::CallDirect(callee) => return self.call_direct(inst, callee, args),
            Op::Runtime(RuntimeCall::Call) if route == Route::Direct && self.hot[self.block] => {
                self.call_indirect(inst, args)
            }
            Op::Runtime(entry) => {
                let words = self.asm.words(args);
                self.call_entry(inst, entry, &words, route)
            }
            Op::NewCell(_) => {
                let words = self.asm.words(args);
                self.call_entry(inst, RuntimeCall::NewCell, &words, route)
            }
            Op::Closure(id) => {
                let code = self.asm.address_of(Symbol::Code(id));
                let mut words = vec![code, self.asm.bits(id.index() as u64)];
                words.extend(self.asm.words(args));
                let closure = self.call_entry(inst, RuntimeCall::NewClosure, &words, route);
                if let Some(&global) = self.asm.unit.sole_closures.get(&id) {
                    self.asm.store_data(closure, self.asm.unit.layout.global(global));
                }
                closure
            }
            Op::RestArguments(first) => self.rest_arguments(first),
            op => unreachable!("the optimizer removes {op:?}"),
        })
    }

    fn call_entry(
        &mut self,
        inst: &Inst,
        entry: RuntimeCall,
        words: &[Value],
        route: Route,
    ) -> Value {
        let row = entry.row();
        let (operands, rest) = words.split_at(row.operands.len());
        let mut args = Vec::new();
        if row.has_cache {
            let site = self.context(inst).site;
            args.push(self.asm.add(self.asm.data, site));
        }
        args.extend(operands);
        let name =
            (entry == RuntimeCall::Construct).then(|| self.planner.text_of(inst.args[2])).flatten();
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
                scrub::scrubbed(self.asm, |asm| asm.call(Symbol::Runtime(entry), &args))
            }
            Route::Direct => self.asm.call(Symbol::Runtime(entry), &args),
            Route::Stub if self.planner.reads_length(inst) => {
                self.asm.call_stub(Stub::Length, &args)
            }
            Route::Stub => self.asm.call_stub(stubs::for_entry(entry), &args),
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

    fn call_direct(&mut self, inst: &Inst, callee: FuncId, args: &[Known]) -> Known {
        let function = &self.asm.unit.program.functions[callee];
        let convention = self.asm.unit.conventions[callee].clone();
        let pass = |&(index, rep): &(usize, _)| {
            to_argument(self.asm, args[index], rep, function.ty(function.params()[index]))
        };
        let args: Vec<Value> = convention.params.iter().map(pass).collect();
        let result = self.asm.call(Symbol::Body(callee), &args);
        self.check_exception(result, inst.position);
        decode_result(self.asm, result, convention.result, convention.result_type)
    }

    /// Leaves only the error for a callee that is no function to the runtime.
    fn call_indirect(&mut self, inst: &Inst, args: &mut [Known]) -> Value {
        let mut callee = args[0];
        let [word, this] = [self.asm.word(&mut callee), self.asm.word(&mut args[1])];
        let (mut name, arguments) = (args[2], self.asm.words(&mut args[3..]));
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
                let signature = asm.unit.signature(Symbol::Code(Program::MAIN));
                let (signature, undefined) =
                    (asm.builder.import_signature(signature), asm.bits(UNDEFINED));
                let call =
                    asm.ins().call_indirect(signature, code, &[word, this, undefined, argc, argv]);
                asm.builder.inst_results(call)[0]
            },
            |asm| {
                let name = asm.word(&mut name);
                asm.call_stub(Stub::Saving(RuntimeCall::Call), &[word, this, name, argc, argv])
            },
        );
        self.check_exception(result, inst.position);
        result
    }

    fn rest_arguments(&mut self, first: u32) -> Value {
        let entry = self.asm.builder.func.layout.entry_block().expect("code has been emitted");
        let [.., argc, argv] = *self.asm.builder.block_params(entry) else {
            unreachable!("a function with rest arguments is called only through its closure")
        };
        let skipped = self.asm.bits(first.into());
        let skipped = self.asm.ins().umin(skipped, argc);
        let (count, rest) = (self.asm.ins().isub(argc, skipped), self.asm.index(argv, skipped, 8));
        self.asm.call(Symbol::Runtime(RuntimeCall::ListLiteral), &[count, rest])
    }
}
