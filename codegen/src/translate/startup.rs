//! What a program needs besides its functions: `main` or a library's C functions, and the calls that
//! link parts of the runtime.

use ajs_frontend::ir::Program;
use cranelift_codegen::ir::{InstBuilder, Value, types};

use crate::emit::Assembler;
use crate::options::CBody;
use crate::symbols::Symbol;

pub fn main(asm: &mut Assembler<'_, '_>, params: &[Value]) {
    let [data, tables, link_units, program] = parts_of_program(asm);
    let status =
        asm.call(Symbol::Start, &[params[0], params[1], data, tables, link_units, program]);
    let status = asm.narrow(types::I32, status);
    asm.ins().return_(&[status]);
}

pub fn c_function(asm: &mut Assembler<'_, '_>, index: usize, params: &[Value]) {
    let CBody::Call(signature) = &asm.unit.c_functions[index].body else {
        asm.call_void(Symbol::LibraryFree, params);
        asm.ins().return_(&[]);
        return;
    };
    let word = |&param: &Value| match asm.builder.func.dfg.value_type(param) {
        types::F64 => asm.bitcast(types::I64, param),
        types::I8 => asm.ins().uextend(types::I64, param),
        _ => param,
    };
    let words: Vec<Value> = params.iter().map(word).collect();
    let (words, signature) = (asm.spill(&words), asm.table(&signature.encode()));
    let [data, tables, link_units, program] = parts_of_program(asm);
    let error =
        asm.call(Symbol::LibraryCall, &[data, tables, link_units, program, signature, words]);
    asm.ins().return_(&[error]);
}

/// What the runtime needs to start it.
fn parts_of_program(asm: &mut Assembler<'_, '_>) -> [Value; 4] {
    let (data, tables) = (asm.data(), asm.address_of_data(asm.unit.tables));
    let link_units = asm.address_of(Symbol::LinkUnits);
    [data, tables, link_units, asm.address_of(Symbol::ClosureEntry(Program::MAIN))]
}

pub fn link_units(asm: &mut Assembler<'_, '_>) {
    for symbol in asm.unit.program.link_units.iter().filter_map(|unit| unit.symbol()) {
        asm.call_void(Symbol::LinkUnit(symbol), &[]);
    }
    asm.ins().return_(&[]);
}
