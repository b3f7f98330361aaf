//! Only a program that names `Set.key` looks for such methods.

use super::*;

/// Also finds `Set["key"]` and `const {key} = Set`, which only the IR shows to be the same.
pub(super) fn enable_if_named(program: &mut ir::Program) {
    let constant = |text| program.strings.find(text).map(Constant::String);
    let Some((class, key)) = constant("%Set").zip(constant("key")) else { return };
    let names_it = |function: &ir::Function| {
        let (constants, definitions) = (function.constants(), function.definitions());
        let is_class = |inst: &ir::Inst| {
            inst.op == Op::Runtime(RuntimeCall::GetGlobal) && constants[inst.args[0]] == Some(class)
        };
        function.insts().any(|inst| {
            matches!(inst.op, Op::Runtime(RuntimeCall::GetProp | RuntimeCall::GetElement))
                && constants[inst.args[1]] == Some(key)
                && definitions[inst.args[0]].is_some_and(is_class)
        })
    };
    if program.functions.values().any(names_it) {
        program.computes_keys = true;
        let main = &mut program.functions[ir::Program::MAIN];
        let (result, op) = (main.new_value(), Op::Runtime(RuntimeCall::EnableOwnKeys));
        let inst = ir::Inst { result, op, args: Vec::new(), position: main.position };
        main.blocks[ir::Function::ENTRY].insts.insert(0, inst);
    }
}
