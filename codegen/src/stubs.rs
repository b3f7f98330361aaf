//! Small shared routines for rare cases. They preserve every register, so that the hot code
//! around a call of one keeps its values where they are.

use std::mem::offset_of;

use ajs_abi::RuntimeCall;
use ajs_abi::layout::Header;
use ajs_abi::shared::{CACHE_ENTRIES, CacheEntry, Shared};
use ajs_frontend::ir::SpeculatedType;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use crate::emit::{Asm, Odds};
use crate::fast_paths::{Context, Shortcut, read_property};
use crate::operand::Known;
use crate::symbols::{Stub, Symbol, argument_count};

/// The stub that gives the entry's result soonest.
pub fn for_entry(entry: RuntimeCall) -> Stub {
    match entry {
        RuntimeCall::GetProp => Stub::Property,
        _ if Shortcut::all_for(entry).is_empty() => Stub::Saving(entry),
        _ => Stub::Quick(entry),
    }
}

pub fn define(asm: &mut Asm<'_, '_>, stub: Stub) {
    match stub {
        Stub::Quick(entry) => quick(asm, entry, &Shortcut::all_for(entry), Stub::Saving(entry)),
        Stub::Length => {
            let length = Shortcut::Length(SpeculatedType::LIST | SpeculatedType::STRING);
            quick(asm, RuntimeCall::GetProp, &[length], Stub::Property);
        }
        Stub::Property => property(asm),
        Stub::Saving(entry) => {
            let args = arguments(asm, argument_count(entry));
            let result = asm.call(Symbol::Runtime(entry), &args);
            finish(asm, result);
        }
        Stub::FindWay => find_way(asm),
    }
}

fn arguments(asm: &mut Asm<'_, '_>, count: usize) -> Vec<Value> {
    (0..count).map(|index| asm.load_data(offset_of!(Shared, stub_args) + 8 * index)).collect()
}

fn finish(asm: &mut Asm<'_, '_>, result: Value) {
    asm.store_data(result, offset_of!(Shared, stub_result));
    asm.ins().return_(&[]);
}

fn quick(asm: &mut Asm<'_, '_>, entry: RuntimeCall, shortcuts: &[Shortcut], otherwise: Stub) {
    let words = arguments(asm, argument_count(entry));
    let operands = &words[usize::from(entry.row().has_cache)..];
    for shortcut in shortcuts {
        let next = asm.block(Odds::Even);
        asm.failure = Some(next);
        let mut args: Vec<Known> = operands.iter().map(|&word| Known::word(word)).collect();
        let mut result = shortcut.emit(asm, &Context::plain(entry), &mut args);
        let word = asm.word(&mut result);
        finish(asm, word);
        asm.enter(next);
    }
    pass_on(asm, otherwise);
}

fn pass_on(asm: &mut Asm<'_, '_>, stub: Stub) {
    asm.call_void(Symbol::Stub(stub));
    asm.ins().return_(&[]);
}

fn property(asm: &mut Asm<'_, '_>) {
    let (args, uncached) = (arguments(asm, 2), asm.block(Odds::Even));
    asm.failure = Some(uncached);
    let object = asm.object(&mut Known::word(args[1]));
    let shape = asm.load_unsigned(types::I32, object, offset_of!(Header, shape));
    search_ways(asm, [args[0], shape], 0, |asm, way| read_property(asm, object, way));
    asm.jump(uncached, &[]);
    asm.enter(uncached);
    pass_on(asm, Stub::Saving(RuntimeCall::GetProp));
}

fn find_way(asm: &mut Asm<'_, '_>) {
    let args = arguments(asm, 2);
    search_ways(asm, [args[0], args[1]], 2, |_, way| way);
    let none = asm.bits(0);
    finish(asm, none);
}

/// Finishes with the `result` of a way from `first` on that has the shape, or else goes on.
fn search_ways(
    asm: &mut Asm<'_, '_>,
    [site, shape]: [Value; 2],
    first: usize,
    result: impl Fn(&mut Asm<'_, '_>, Value) -> Value,
) {
    for index in first..CACHE_ENTRIES {
        let way = asm.add(site, index * size_of::<CacheEntry>());
        let cached = asm.load_unsigned(types::I32, way, offset_of!(CacheEntry, shape));
        let (matches, next) = (asm.ins().icmp(IntCC::Equal, cached, shape), asm.block(Odds::Even));
        asm.leave_unless(matches, next);
        let found = result(asm, way);
        finish(asm, found);
        asm.enter(next);
    }
}
