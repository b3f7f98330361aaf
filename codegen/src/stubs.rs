//! Small shared routines for rare cases. They preserve every register, so that the hot code
//! around a call of one keeps its values where they are.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::layout::Header;
use ajs_abi::shared::{CACHE_ENTRIES, CacheEntry, Shared};
use ajs_frontend::ir::SpeculatedType;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use crate::emit::{Assembler, Odds};
use crate::fast_paths::{Context, FastPath, read_property};
use crate::operand::Operand;
use crate::symbols::{Stub, Symbol, argument_count};

/// The stub that gives the runtime call's result soonest.
pub fn for_call(call: RuntimeCall) -> Stub {
    match call {
        RuntimeCall::GetProp => Stub::Property,
        _ if FastPath::all_for(call).is_empty() => Stub::Runtime(call),
        _ => Stub::FastPaths(call),
    }
}

pub fn define(asm: &mut Assembler<'_, '_>, stub: Stub) {
    match stub {
        Stub::FastPaths(call) => {
            try_fast_paths(asm, call, &FastPath::all_for(call), Stub::Runtime(call))
        }
        Stub::Length => {
            let length = FastPath::Length(SpeculatedType::LIST | SpeculatedType::STRING);
            try_fast_paths(asm, RuntimeCall::GetProp, &[length], Stub::Property);
        }
        Stub::Property => property(asm),
        Stub::Runtime(call) => {
            let args = arguments(asm, argument_count(call));
            let result = asm.call(Symbol::Runtime(call), &args);
            finish(asm, result);
        }
        Stub::FindCacheEntry => find_cache_entry(asm),
    }
}

fn arguments(asm: &mut Assembler<'_, '_>, count: usize) -> Vec<Value> {
    (0..count).map(|index| asm.load_data(offset_of!(Shared, stub_args) + 8 * index)).collect()
}

fn finish(asm: &mut Assembler<'_, '_>, result: Value) {
    asm.store_data(result, offset_of!(Shared, stub_result));
    asm.ins().return_(&[]);
}

fn try_fast_paths(
    asm: &mut Assembler<'_, '_>,
    call: RuntimeCall,
    fast_paths: &[FastPath],
    otherwise: Stub,
) {
    let boxed = arguments(asm, argument_count(call));
    let operands = &boxed[usize::from(call.row().has_cache)..];
    for fast_path in fast_paths {
        let next = asm.block(Odds::Even);
        asm.failure = Some(next);
        let mut args: Vec<Operand> =
            operands.iter().map(|&tagged| Operand::tagged(tagged)).collect();
        let mut result = fast_path.emit(asm, &Context::plain(call), &mut args);
        let tagged = asm.tagged(&mut result);
        finish(asm, tagged);
        asm.enter(next);
    }
    pass_on(asm, otherwise);
}

fn pass_on(asm: &mut Assembler<'_, '_>, stub: Stub) {
    asm.call_void(Symbol::Stub(stub));
    asm.ins().return_(&[]);
}

fn property(asm: &mut Assembler<'_, '_>) {
    let (args, uncached) = (arguments(asm, 2), asm.block(Odds::Even));
    asm.failure = Some(uncached);
    let object = asm.object(&mut Operand::tagged(args[1]));
    let shape = asm.load_unsigned(types::I32, object, offset_of!(Header, shape));
    search_cache(asm, [args[0], shape], 0, |asm, entry| read_property(asm, object, entry));
    asm.jump(uncached, &[]);
    asm.enter(uncached);
    pass_on(asm, Stub::Runtime(RuntimeCall::GetProp));
}

fn find_cache_entry(asm: &mut Assembler<'_, '_>) {
    let args = arguments(asm, 2);
    search_cache(asm, [args[0], args[1]], 2, |_, entry| entry);
    let none = asm.bits(0);
    finish(asm, none);
}

/// Finishes with the `result` of a cache entry from `first` on that has the shape, or else goes on.
fn search_cache(
    asm: &mut Assembler<'_, '_>,
    [cache, shape]: [Value; 2],
    first: usize,
    result: impl Fn(&mut Assembler<'_, '_>, Value) -> Value,
) {
    for index in first..CACHE_ENTRIES {
        let entry = asm.add(cache, index * size_of::<CacheEntry>());
        let cached = asm.load_unsigned(types::I32, entry, offset_of!(CacheEntry, shape));
        let (matches, next) = (asm.ins().icmp(IntCC::Equal, cached, shape), asm.block(Odds::Even));
        asm.leave_unless(matches, next);
        let found = result(asm, entry);
        finish(asm, found);
        asm.enter(next);
    }
}
