//! Cranelift's IR as text, for `--emit clif`.

use std::fmt::Write;

use cranelift_codegen::ir;

use crate::symbols::{MachineId, Unit};

/// Each function under its name, with the names of those that it refers to.
pub fn clif(unit: &Unit<'_>, functions: &[(MachineId, ir::Function)]) -> String {
    let mut text = String::new();
    for (id, function) in functions {
        let _ = writeln!(text, "; {}", unit.name_of(*id));
        for (reference, callee) in function.dfg.ext_funcs.iter() {
            if let ir::ExternalName::User(name) = callee.name {
                let callee = MachineId::from_u32(function.params.user_named_funcs()[name].index);
                let _ = writeln!(text, "; {reference} = {}", unit.name_of(callee));
            }
        }
        let _ = writeln!(text, "{function}");
    }
    text
}
