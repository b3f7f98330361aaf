//! What a fast path is told besides its operands.

use ajs_abi::RuntimeCall;
use ajs_frontend::ir::{Op, Type};

/// The instruction that a shortcut stands for.
pub struct Context {
    pub op: Op,
    /// Its offset in the program's data.
    pub site: usize,
    pub result: Type,
}

impl Context {
    pub fn plain(entry: RuntimeCall) -> Self {
        Self { op: Op::Runtime(entry), site: 0, result: Type::ANY }
    }

    pub fn is(&self, entry: RuntimeCall) -> bool {
        self.op == Op::Runtime(entry)
    }
}
