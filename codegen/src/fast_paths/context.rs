//! What a fast path is told besides its operands.

use ajs_abi::RuntimeCall;
use ajs_frontend::ir::{Op, Type};

/// The instruction that a fast path stands for.
pub struct Context {
    pub op: Op,
    /// The offset of its inline cache in the program's data.
    pub cache: usize,
    pub result: Type,
}

impl Context {
    pub fn plain(call: RuntimeCall) -> Self {
        Self { op: Op::Runtime(call), cache: 0, result: Type::ANY }
    }

    pub fn is(&self, call: RuntimeCall) -> bool {
        self.op == Op::Runtime(call)
    }
}
