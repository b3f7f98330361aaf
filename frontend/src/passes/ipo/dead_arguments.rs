//! Dead argument elimination: a direct call passes `undefined` for what the callee never reads.
//! It must come after the last inference, since the arguments then say nothing of the parameters.

use crate::ir::{Constant, FuncId, Function, IndexVec, Op, Program, ValueId};
use crate::passes::edit::rewrite;

pub fn drop_unused_arguments(program: &mut Program) {
    let needed = needed_params(program);
    for function in program.functions.values_mut() {
        rewrite(function, |cursor, mut inst| {
            if let Op::CallDirect(callee) = inst.op {
                let undefined = cursor.constant(Constant::Undefined);
                let args = inst.args.iter_mut().zip(&needed[callee]);
                args.filter(|(_, needed)| !**needed).for_each(|(arg, _)| *arg = undefined);
            }
            cursor.keep(inst);
        });
    }
}

/// A parameter that is only passed on to unneeded ones is not needed either.
fn needed_params(program: &Program) -> IndexVec<FuncId, Vec<bool>> {
    let for_each_param = |function: &Function| vec![Vec::new(); function.params().len()];
    let mut passed_from: IndexVec<FuncId, Vec<Vec<(FuncId, usize)>>> =
        program.functions.values().map(for_each_param).collect();
    let mut pending = Vec::new();
    for (id, function) in program.functions.iter() {
        let index_of = |value: ValueId| function.params().iter().position(|&param| param == value);
        let mut other_uses = function.use_counts();
        for inst in function.insts() {
            let Op::CallDirect(callee) = inst.op else { continue };
            for (position, &arg) in inst.args.iter().enumerate() {
                other_uses[arg] -= 1;
                passed_from[callee][position].extend(index_of(arg).map(|index| (id, index)));
            }
        }
        let used =
            function.params().iter().enumerate().filter(|(_, param)| other_uses[**param] > 0);
        pending.extend(used.map(|(index, _)| (id, index)));
    }
    let mut needed: IndexVec<FuncId, Vec<bool>> =
        passed_from.values().map(|params| vec![false; params.len()]).collect();
    while let Some((id, index)) = pending.pop() {
        needed[id][index] = true;
        pending.append(&mut passed_from[id][index]);
    }
    needed
}
