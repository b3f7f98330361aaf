//! What a function's body gets from its entry point, and its frame.

use ajs_frontend::ir::{Field, FrameLayout, FuncId, Id, Rep, Slot};
use cranelift_codegen::ir::Value;

use crate::emit::Assembler;

/// A parameter that the function uses.
#[derive(Clone, Copy)]
pub struct Param {
    pub index: usize,
    pub value: Value,
    pub rep: Rep,
}

pub struct Activation {
    pub id: FuncId,
    pub params: Vec<Param>,
    /// The count and address of the arguments, in a call through the closure.
    pub arguments: Option<[Value; 2]>,
}

/// Where a function with rest arguments keeps [`Activation::arguments`].
pub fn argument_fields(frame: &FrameLayout) -> [Field; 2] {
    [0, 1].map(|index| Field::Slot(Slot::new(frame.size + index)))
}

impl Activation {
    pub fn make_frame(&self, asm: &mut Assembler<'_, '_>, frame: &FrameLayout) {
        let rest = self.arguments.filter(|_| asm.unit.program.functions[self.id].takes_rest());
        asm.make_frame(frame.size + rest.map_or(0, |rest| rest.len()));
        for (field, value) in argument_fields(frame).into_iter().zip(rest.into_iter().flatten()) {
            asm.store_field(field, &[], value);
        }
    }
}
