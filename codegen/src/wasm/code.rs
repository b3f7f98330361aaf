//! Instructions, and the operands in them that the linker fills in.

use cranelift_codegen::ir::{Signature, Type, types};
use cranelift_module::DataId;
use wasm_encoder::{InstructionSink, ValType};

use crate::symbols::MachineId;

/// An integer of fewer than 32 bits is kept with zeros above them.
pub fn value_type(ty: Type) -> ValType {
    match ty {
        types::I64 => ValType::I64,
        types::F64 => ValType::F64,
        types::F32 => ValType::F32,
        _ => ValType::I32,
    }
}

#[derive(Clone)]
pub enum Reference {
    Callee(MachineId),
    /// Its index in the table.
    FunctionAddress(MachineId),
    DataAddress(DataId, i32),
    Type(Signature),
    StackPointer,
}

/// Such an operand takes the longest form of its number.
pub const OPERAND_SIZE: usize = 5;

#[derive(Default)]
pub struct Code {
    pub bytes: Vec<u8>,
    /// Each with the offset of its operand.
    pub references: Vec<(usize, Reference)>,
}

impl Code {
    pub fn ins(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.bytes)
    }

    /// `emit` writes an instruction whose first operand is 0, which `reference` replaces.
    pub fn referring(&mut self, reference: Reference, emit: impl FnOnce(&mut InstructionSink<'_>)) {
        let operand = self.bytes.len() + 1;
        emit(&mut self.ins());
        self.bytes.splice(operand..operand, [0x80; OPERAND_SIZE - 1]);
        self.references.push((operand, reference));
    }

    pub fn address(&mut self, reference: Reference) {
        self.referring(reference, |ins| _ = ins.i32_const(0));
    }

    pub fn get_stack_pointer(&mut self) {
        self.referring(Reference::StackPointer, |ins| _ = ins.global_get(0));
    }

    pub fn set_stack_pointer(&mut self) {
        self.referring(Reference::StackPointer, |ins| _ = ins.global_set(0));
    }

    pub fn append(&mut self, Self { bytes, references }: Self) {
        let start = self.bytes.len();
        self.references.extend(references.into_iter().map(|(at, it)| (start + at, it)));
        self.bytes.extend(bytes);
    }
}
