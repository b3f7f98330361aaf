//! Whether a program can get hold of the global object, and with it of every built-in.

use std::cell::LazyCell;

use ajs_abi::RuntimeCall;
use ajs_abi::builtins::{Builtin, Callback, Owner, Reach};
use foldhash::HashSet;

use crate::ir::{Constant, FuncId, Function, GlobalId, IndexVec, Inst, Op, Program, ValueId};

/// It needs SSA form, and does better with types.
pub fn leaks_global_object(program: &Program) -> bool {
    let names = |gives_it: fn(&Builtin) -> bool| -> Vec<Constant> {
        let rows = Owner::Global.members().filter(|row| gives_it(row));
        rows.filter_map(|row| program.strings.find(row.name)).map(Constant::String).collect()
    };
    let itself = names(|row| row.reaches.contains(&Reach::GlobalObject));
    let callers = names(|row| row.callback == Some(Callback::OnGlobalObject));
    if itself.is_empty() && callers.is_empty() {
        return false;
    }
    let readers = LazyCell::new(|| ThisReaders::find(program));
    program.functions.values().any(|function| {
        let constants = function.constants();
        let reads_one_of = |inst: &Inst, names: &[Constant]| {
            matches!(inst.op, Op::Runtime(RuntimeCall::GetGlobal | RuntimeCall::ProbeGlobal))
                && constants[inst.args[0]].is_none_or(|name| names.contains(&name))
        };
        let callers = function.insts().filter(|inst| reads_one_of(inst, &callers));
        let callers: Vec<ValueId> = callers.map(|inst| inst.result).collect();
        function.insts().any(|inst| reads_one_of(inst, &itself))
            || !callers.is_empty() && readers.may_be_called_by(&callers, function)
    })
}

struct ThisReaders {
    functions: IndexVec<FuncId, bool>,
    /// The variables that may hold a function that reads its `this`.
    globals: HashSet<GlobalId>,
}

impl ThisReaders {
    fn find(program: &Program) -> Self {
        let reads_this = |function: &Function| function.use_counts()[function.params()[1]] > 0;
        let functions: IndexVec<_, _> = program.functions.values().map(reads_this).collect();
        let mut globals = HashSet::default();
        for function in program.functions.values() {
            let definitions = function.definitions();
            for inst in function.insts() {
                if let Op::StoreGlobal(global) = inst.op {
                    match definitions[inst.args[0]].map(|it| it.op) {
                        Some(Op::Closure(id)) if !functions[id] => {}
                        Some(Op::Const(_)) => {}
                        _ => drop(globals.insert(global)),
                    }
                }
            }
        }
        Self { functions, globals }
    }

    /// `callers` are values of `function` that call their first argument.
    fn may_be_called_by(&self, callers: &[ValueId], function: &Function) -> bool {
        let (definitions, mut other_uses) = (function.definitions(), function.use_counts());
        let may_read_this = |mut value: ValueId| loop {
            match (function.ty(value).closure(), definitions[value].map(|it| (it.op, &it.args))) {
                (Some(id), _) | (_, Some((Op::Closure(id), _))) => return self.functions[id],
                (_, Some((Op::LoadGlobal(global), _))) => return self.globals.contains(&global),
                (_, Some((Op::Runtime(RuntimeCall::CheckInitialized), args))) => value = args[0],
                _ => return true,
            }
        };
        for Inst { op, args, .. } in function.insts() {
            match (op, &args[..]) {
                (Op::Runtime(RuntimeCall::Call), &[callee, _, _, first, ..])
                    if !may_read_this(first) =>
                {
                    other_uses[callee] -= 1;
                }
                (Op::Runtime(RuntimeCall::TypeOf | RuntimeCall::HasType), &[operand, ..]) => {
                    other_uses[operand] -= 1;
                }
                _ => {}
            }
        }
        callers.iter().any(|&caller| other_uses[caller] > 0)
    }
}
