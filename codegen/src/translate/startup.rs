//! What a program needs besides its functions: `main`, and the calls that link parts of the runtime.

use ajs_abi::RuntimeCall;
use ajs_abi::feature::{EVERYTHING, FEATURES};
use ajs_frontend::ir::{Function, Op, Program};
use cranelift_codegen::ir::{InstBuilder, Value, types};
use foldhash::HashSet;

use crate::emit::Assembler;
use crate::symbols::Symbol;

pub fn main(asm: &mut Assembler<'_, '_>, params: &[Value]) {
    let argc = asm.ins().sextend(types::I64, params[0]);
    let (data, tables) = (asm.data, asm.address_of_data(asm.unit.tables));
    let link_features = asm.address_of(Symbol::LinkFeatures);
    let program = asm.address_of(Symbol::ClosureEntry(Program::MAIN));
    let status = asm.call(Symbol::Start, &[argc, params[1], data, tables, link_features, program]);
    let status = asm.ins().ireduce(types::I32, status);
    asm.ins().return_(&[status]);
}

pub fn link_features(asm: &mut Assembler<'_, '_>) {
    let program = asm.unit.program;
    let entries: HashSet<RuntimeCall> = (program.functions.values().flat_map(Function::insts))
        .filter_map(|inst| if let Op::Runtime(entry) = inst.op { Some(entry) } else { None })
        .collect();
    let mentions = |words: &[&str]| words.iter().any(|word| program.strings.find(word).is_some());
    for feature in FEATURES {
        let used = feature.entries.iter().any(|entry| entries.contains(entry));
        if used || mentions(feature.words) || mentions(EVERYTHING) {
            asm.call_void(Symbol::Feature(feature.symbol));
        }
    }
    asm.ins().return_(&[]);
}
