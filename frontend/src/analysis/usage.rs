//! Which functions can run, and which of them make their closures once.

use crate::ir::{Cfg, FuncId, IndexVec, Op, Program};

/// Those whose body can run. One that is only ever inlined is not among them.
pub fn used_functions(program: &Program) -> Vec<FuncId> {
    let mut is_used = IndexVec::filled(program.functions.len(), false);
    let mut pending = vec![Program::MAIN];
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_used[id], true) {
            let function = &program.functions[id];
            pending.extend(function.insts().filter_map(|inst| match inst.op {
                Op::CallDirect(callee) => Some(callee),
                Op::Closure(made) => program.functions[made].findings.escapes.then_some(made),
                _ => function.indirect_callee(inst),
            }));
        }
    }
    program.functions.ids().filter(|&id| is_used[id]).collect()
}

/// Whether each function probably has only one closure: nothing is seen to make it again.
pub fn made_once(program: &Program, used: &[FuncId]) -> IndexVec<FuncId, bool> {
    // A site in a loop counts twice.
    let mut calls = IndexVec::<FuncId, usize>::filled(program.functions.len(), 0);
    let mut sites = Vec::new();
    for &id in used {
        let function = &program.functions[id];
        let in_loop = Cfg::new(function).in_loops();
        for (block, contents) in function.blocks.iter().filter(|(_, block)| !block.cold) {
            let times = 1 + usize::from(in_loop[block]);
            for inst in &contents.insts {
                match inst.op {
                    Op::Closure(made) => sites.push((made, id, times)),
                    Op::CallDirect(callee) => calls[callee] += times,
                    _ => {
                        function.indirect_callee(inst).into_iter().for_each(|it| calls[it] += times)
                    }
                }
            }
        }
    }
    let mut closures = IndexVec::<FuncId, usize>::filled(program.functions.len(), 0);
    sites.into_iter().for_each(|(made, maker, times)| {
        closures[made] +=
            times * if program.functions[maker].is_loader { 1 } else { calls[maker].max(1) }
    });
    closures.values().map(|&count| count == 1).collect()
}
