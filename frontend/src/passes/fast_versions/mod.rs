//! Makes the fast version of each function that has hot code: see [`crate::ir::FastVersion`].
//!
//! Each operation becomes what its operands' proved and speculated types suggest. This pass checks
//! whatever an operation needs where it stands; later ones merge and hoist the checks.

mod emit;
mod operations;
mod source;
mod walk;

use std::collections::BTreeSet;

use self::source::{Source, accessor_names};
use crate::analysis::block_frequency::hot_blocks;
use crate::analysis::usage::used_functions;
use crate::base::{blame, parallel};
use crate::ir::{FuncId, IndexVec, Op, Program};

/// In a function larger than this, the time to compile a second version outweighs what it saves.
const MAX_SIZE: usize = 20_000;

pub fn make_fast_versions(program: &mut Program) {
    program.singletons = singletons(program);
    let accessors = accessor_names(program);
    let fast_version = |id: FuncId| {
        let function = &program.functions[id];
        blame::ir(function.position);
        let hot = hot_blocks(function);
        let is_worth_it = hot.values().any(|&is_hot| is_hot) && function.size() <= MAX_SIZE;
        is_worth_it.then(|| (id, walk::lower(&Source::new(program, function, &accessors), &hot)))
    };
    let made =
        parallel::map(used_functions(program).into_iter(), program.value_count(), fast_version);
    program.fast_versions = made.into_iter().flatten().collect();
}

/// The functions that calls are tested for, and whose closure is made where code runs once.
/// Comparing with the latest closure tests for these. An earlier one just takes the generic call.
fn singletons(program: &Program) -> BTreeSet<FuncId> {
    let mut is_tested = IndexVec::filled(program.functions.len(), false);
    let mut is_made_often = is_tested.clone();
    for function in program.functions.values() {
        for (block, is_hot) in function.blocks.values().zip(hot_blocks(function).values()) {
            for inst in &block.insts {
                match inst.op {
                    Op::IsClosure(id) => is_tested[id] = true,
                    Op::Closure(id) => is_made_often[id] |= *is_hot || block.cold,
                    _ => {}
                }
            }
        }
    }
    program.functions.ids().filter(|&id| is_tested[id] && !is_made_often[id]).collect()
}
