//! Whether `console.log` or its kin may get a format: a first string with a `%`, and more arguments.

use ajs_abi::RuntimeCall::{Call, GetElement, GetProp, GetSuper};
use ajs_abi::builtins::{Builtin, Presence};

use super::console::CONSOLE;
use crate::ir::{Constant, Function, IndexVec, Inst, Op, Program, Type, ValueId};

/// It may unless each look-up of such a name is only called, with arguments that are no format.
pub fn may_give_format(
    program: &Program,
    function: &Function,
    constants: &IndexVec<ValueId, Option<Constant>>,
) -> bool {
    let text = |value: ValueId| match constants[value] {
        Some(Constant::String(string)) => Some(program.strings.text(string)),
        _ => None,
    };
    let finds_printer = |inst: &&Inst| {
        matches!(inst.op, Op::Runtime(GetProp | GetElement | GetSuper))
            && text(inst.args[1]).and_then(|name| CONSOLE.find(&name)).is_some_and(is_printer)
    };
    let printers: Vec<ValueId> =
        function.insts().filter(finds_printer).map(|it| it.result).collect();
    if printers.is_empty() {
        return false;
    }
    let may_be_format = |&first: &ValueId| {
        function.ty(first).may_be(Type::STRING) && text(first).is_none_or(|text| text.contains('%'))
    };
    let mut other_uses = function.use_counts();
    for Inst { op, args, .. } in function.insts() {
        if let (Op::Runtime(Call), [callee, _, _, given @ ..]) = (op, &args[..])
            && !matches!(given, [first, _, ..] if may_be_format(first))
        {
            other_uses[*callee] -= 1;
        }
    }
    printers.iter().any(|&printer| other_uses[printer] > 0)
}

fn is_printer(method: &Builtin) -> bool {
    method.parameters.first().is_some_and(|first| first.presence == Presence::Rest)
}
