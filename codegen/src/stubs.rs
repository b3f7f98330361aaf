//! Small shared routines for rare cases. They preserve every register, so that the hot code
//! around a call of one keeps its values where they are.

use std::mem::offset_of;

use ajs_abi::Entry;
use ajs_abi::shared::{SITE_WAYS, Shared, Way};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{InstBuilder, Value, types};
use cranelift_codegen::isa::{CallConv, TargetIsa};
use target_lexicon::Architecture;

use crate::asm::{Asm, Odds};
use crate::known::Known;
use crate::shortcut::{Context, Shortcut};
use crate::unit::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stub {
    /// Tries each of the entry's shortcuts, with few registers to save, and then [`Stub::Saving`].
    Quick(Entry),
    /// Calls the runtime.
    Saving(Entry),
    /// `site, shape`: the way after the first two that has this shape, or 0.
    FindWay,
}

pub fn convention(isa: &dyn TargetIsa) -> CallConv {
    match isa.triple().architecture {
        // There Cranelift would save the vector registers too, which RV64GC does not have.
        Architecture::Riscv64(_) => isa.default_call_conv(),
        _ => CallConv::PreserveAll,
    }
}

pub fn argument_count(entry: Entry) -> usize {
    let row = entry.row();
    usize::from(row.has_site) + row.operands.len() + 2 * usize::from(row.has_rest)
}

impl Stub {
    /// The stub that gives the entry's result soonest.
    pub fn for_entry(entry: Entry) -> Self {
        if Shortcut::all_for(entry).is_empty() { Self::Saving(entry) } else { Self::Quick(entry) }
    }

    pub fn name(self) -> String {
        match self {
            Self::Quick(entry) => format!("quick_{}", entry.row().name),
            Self::Saving(entry) => entry.row().name.to_owned(),
            Self::FindWay => "find_way".to_owned(),
        }
    }

    pub fn define(self, asm: &mut Asm<'_, '_>) {
        match self {
            Self::Quick(entry) => quick(asm, entry),
            Self::Saving(entry) => {
                let args = arguments(asm, argument_count(entry));
                let result = asm.call(Symbol::Runtime(entry), &args);
                finish(asm, result);
            }
            Self::FindWay => find_way(asm),
        }
    }
}

fn arguments(asm: &mut Asm<'_, '_>, count: usize) -> Vec<Value> {
    (0..count).map(|index| asm.load_data(offset_of!(Shared, stub_args) + 8 * index)).collect()
}

fn finish(asm: &mut Asm<'_, '_>, result: Value) {
    asm.store_data(result, offset_of!(Shared, stub_result));
    asm.ins().return_(&[]);
}

fn quick(asm: &mut Asm<'_, '_>, entry: Entry) {
    let words = arguments(asm, argument_count(entry));
    for shortcut in Shortcut::all_for(entry) {
        let next = asm.block(Odds::Even);
        asm.failure = Some(next);
        let mut args: Vec<Known> = words.iter().map(|&word| Known::word(word)).collect();
        let mut result = shortcut.emit(asm, &Context::plain(entry), &mut args);
        let word = asm.word(&mut result);
        finish(asm, word);
        asm.enter(next);
    }
    asm.call_void(Symbol::Stub(Stub::Saving(entry)));
    asm.ins().return_(&[]);
}

fn find_way(asm: &mut Asm<'_, '_>) {
    let args = arguments(asm, 2);
    for index in 2..SITE_WAYS {
        let offset = index * size_of::<Way>();
        let shape = asm.load_unsigned(types::I32, args[0], offset + offset_of!(Way, shape));
        let (matches, next) = (asm.ins().icmp(IntCC::Equal, shape, args[1]), asm.block(Odds::Even));
        asm.leave_unless(matches, next);
        let way = asm.add(args[0], offset);
        finish(asm, way);
        asm.enter(next);
    }
    let none = asm.bits(0);
    finish(asm, none);
}
