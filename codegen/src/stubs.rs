//! Small shared routines for rare cases. They preserve every register, so that the hot code
//! around a call of one keeps its values where they are.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::layout::PADDED_UNITS;
use ajs_abi::shared::{CACHE_ENTRIES, Shared};
use ajs_frontend::ir::{Field, Rep, Tag};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value};

use crate::emit::{Assembler, CachedAccess, Odds};
use crate::symbols::{Stub, Symbol, argument_count};

/// How many of a cache's entries the code that owns it tries.
pub const INLINE_ENTRIES: usize = 2;

/// The stub that gives the runtime call's result soonest.
pub fn for_call(call: RuntimeCall) -> Stub {
    use RuntimeCall::*;
    match call {
        GetProp | TryGetProp | SetProp | InitProp | TrySetProp | DefineProp | StrictEqual => {
            Stub::Quick(call)
        }
        _ => Stub::Runtime(call),
    }
}

pub fn define(asm: &mut Assembler<'_, '_>, stub: Stub, params: &[Value]) {
    match stub {
        Stub::Runtime(call) => {
            let args = arguments(asm, call);
            let result = asm.call(Symbol::Runtime(call), &args);
            finish(asm, result);
        }
        Stub::Quick(call) => {
            let (args, otherwise) = (arguments(asm, call), asm.block(Odds::Even));
            let result = asm.failing_to(otherwise, |asm| match call {
                RuntimeCall::StrictEqual => equal_short_strings(asm, [args[0], args[1]]),
                _ => {
                    let object = asm.guarded_address(Tag::Object, args[1]);
                    let access =
                        CachedAccess { cache: args[0], object, value: args.get(3).copied() };
                    asm.access_cached(access, INLINE_ENTRIES..CACHE_ENTRIES)
                }
            });
            finish(asm, result);
            asm.enter(otherwise);
            asm.call_void(Symbol::Stub(Stub::Runtime(call)), &[]);
            asm.ins().return_(&[]);
        }
        Stub::StoreNumber => {
            let tagged = asm.box_any_float(params[1]);
            asm.store(tagged, params[0], 0);
            asm.ins().return_(&[]);
        }
    }
}

fn arguments(asm: &mut Assembler<'_, '_>, call: RuntimeCall) -> Vec<Value> {
    let offsets = (0..argument_count(call)).map(|index| offset_of!(Shared, stub_args) + 8 * index);
    offsets.map(|offset| asm.load_data(offset)).collect()
}

fn finish(asm: &mut Assembler<'_, '_>, result: Value) {
    asm.store_data(result, offset_of!(Shared, stub_result));
    asm.ins().return_(&[]);
}

/// `===` on short Latin-1 strings of one length.
fn equal_short_strings(asm: &mut Assembler<'_, '_>, operands: [Value; 2]) -> Value {
    let strings = operands.map(|tagged| asm.guarded_address(Tag::String, tagged));
    let [length, other_length] =
        strings.map(|string| asm.load_field(Field::Latin1Length, &[string]));
    let same_length = asm.ins().icmp(IntCC::Equal, length, other_length);
    asm.guard(same_length);
    let last = asm.ins().iadd_imm_s(length, -1);
    let is_short = asm.compare(IntCC::UnsignedLessThan, last, PADDED_UNITS as u64);
    asm.guard(is_short);
    let starts = strings.map(|string| asm.load_field(Field::Units, &[string]));
    let mut differences = asm.bits(0);
    for offset in (0..PADDED_UNITS).step_by(8) {
        let [left, right] = starts.map(|start| asm.load(start, offset));
        let difference = asm.ins().bxor(left, right);
        differences = asm.ins().bor(differences, difference);
    }
    let are_equal = asm.equals(differences, 0);
    asm.boxed(are_equal, Rep::Bool)
}
