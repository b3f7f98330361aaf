//! The checks by which `withLimits` stops the program's loops. Codegen adds those for calls.
//!
//! They are made here, and not by a pass, since only the tree tells which handlers are around a
//! loop as a whole: a check under a handler within the loop could be caught for ever.

use ajs_abi::limits::GLOBAL_NAME;

use super::*;

impl Lowerer<'_> {
    /// Belongs on every way around a loop.
    pub(super) fn check_limits(&mut self) {
        if self.out.checks_limits {
            self.call_runtime(RuntimeCall::CheckLimits, &[]);
        }
    }
}

/// Where a process cannot be copied, `parallelMap` keeps to its `seconds` by the same checks.
pub(super) fn may_set_limits(program: &ir::Program, names: &Resolution<'_>) -> bool {
    let may_read = |global| may_read_global(global, program, names);
    may_read(GLOBAL_NAME) || program.strings.find("seconds").is_some() && may_read("parallelMap")
}

/// Whether the program names the global, or may name it as a property.
fn may_read_global(name: &str, program: &ir::Program, names: &Resolution<'_>) -> bool {
    let Some(name) = program.strings.find(name) else { return false };
    let reads_it = |function: &ir::Function| {
        let constants = function.constants();
        function.insts().any(|inst| {
            matches!(inst.op, Op::Runtime(RuntimeCall::GetGlobal | RuntimeCall::ProbeGlobal))
                && constants[inst.args[0]] == Some(Constant::String(name))
        })
    };
    names.may_leak_global_object || program.functions.values().any(reads_it)
}
