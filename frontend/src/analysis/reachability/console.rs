//! What a program does with `console`. Its methods have names as common as `count` and `clear`, and
//! their code is large, so a look-up on some other object should not link them.

use ajs_abi::LinkUnit;
use ajs_abi::RuntimeCall::{Call, GetGlobal, GetProp, ProbeGlobal, TypeOf};
use ajs_abi::builtins::{Builtin, Class, Owner};

use crate::ir::{Constant, Function, IndexVec, Inst, Op, Program, ValueId};

pub const CONSOLE: Owner = Owner::Statics(Class::Console);

/// The units whose values the console shows in a way of their own.
pub const SPECIALLY_SHOWN: &[LinkUnit] = &[
    LinkUnit::Date,
    LinkUnit::JsSet,
    LinkUnit::Map,
    LinkUnit::Promises,
    LinkUnit::Proxy,
    LinkUnit::RegExp,
    LinkUnit::TypedArrays,
    LinkUnit::WeakCollections,
];

/// The methods that the function takes from `console`, or `None` if the object may go elsewhere.
pub fn methods_taken(
    program: &Program,
    function: &Function,
    constants: &IndexVec<ValueId, Option<Constant>>,
) -> Option<Vec<&'static Builtin>> {
    let text = |value: ValueId| match constants[value] {
        Some(Constant::String(string)) => Some(program.strings.text(string)),
        _ => None,
    };
    let reads_it = |inst: &&Inst| {
        matches!(inst.op, Op::Runtime(GetGlobal | ProbeGlobal))
            && text(inst.args[0]).is_some_and(|name| name == "console")
    };
    let consoles: Vec<ValueId> = function.insts().filter(reads_it).map(|it| it.result).collect();
    if consoles.is_empty() {
        return Some(Vec::new());
    }
    let mut is_console = IndexVec::filled(function.value_count, false);
    consoles.iter().for_each(|&console| is_console[console] = true);
    let (definitions, mut other_uses) = (function.definitions(), function.use_counts());
    let method_found_by = |inst: &Inst| match (inst.op, &inst.args[..]) {
        (Op::Runtime(GetProp), &[object, name, ..]) if is_console[object] => {
            CONSOLE.find(&text(name)?)
        }
        _ => None,
    };
    for inst in function.insts() {
        match (inst.op, &inst.args[..]) {
            (Op::Runtime(Call), &[callee, this, ..])
                if definitions[callee].and_then(method_found_by).is_some() =>
            {
                other_uses[this] -= 1;
            }
            (Op::Runtime(call), &[object, ..])
                if call == TypeOf || method_found_by(inst).is_some() =>
            {
                other_uses[object] -= 1;
            }
            _ => {}
        }
    }
    let stays = consoles.iter().all(|&console| other_uses[console] == 0);
    stays.then(|| function.insts().filter_map(method_found_by).collect())
}
