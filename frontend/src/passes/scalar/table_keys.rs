//! Spares work on the keys of sets and mappings, once it is known who else uses them.
//!
//! A packed key that has one user is left for that to make, which saves a call. A list literal that
//! nothing sees after it has become a mapping's key need not be kept.

use ajs_abi::RuntimeCall::{
    FindInMapping, FindInSet, ListLiteral, PackKey, PutInMapping, PutTupleInMapping,
};
use foldhash::HashSet;

use crate::ir::{BlockId, Constant, Function, IndexVec, Inst, Low, Op, ValueId};

/// Its place among a table operation's operands.
const KEY: usize = 1;
/// Bounds the search for a later use.
const MAX_BLOCKS: usize = 200;

pub fn simplify_table_keys(graph: &mut Function) {
    if !graph.insts().any(|inst| inst.op == Op::Low(Low::Table(PackKey))) {
        return;
    }
    let (uses, temporaries) = (graph.use_counts(), stores_of_temporaries(graph));
    for inst in graph.blocks.values_mut().flat_map(|block| &mut block.insts) {
        if inst.op == Op::Low(Low::Table(PackKey)) && uses[inst.result] == 1 {
            (inst.op, inst.args) = (Op::Const(Constant::Hole), Vec::new());
        } else if temporaries.contains(&inst.result) {
            inst.op = Op::Low(Low::Table(PutTupleInMapping));
        }
    }
}

fn stores_of_temporaries(graph: &Function) -> HashSet<ValueId> {
    let (definitions, homes) = (graph.definitions(), graph.defining_blocks());
    let mut keepers = graph.use_counts();
    for inst in graph.insts() {
        match inst.op {
            Op::Low(Low::Table(PackKey | FindInSet | FindInMapping)) => {
                keepers[inst.args[KEY]] -= 1
            }
            // Whoever leaves through it comes back with other names for its values.
            Op::Low(Low::Checkpoint(_)) => inst.args.iter().for_each(|&arg| keepers[arg] -= 1),
            _ => {}
        }
    }
    let is_temporary = |store: &&Inst| {
        store.op == Op::Low(Low::Table(PutInMapping)) && {
            let key = store.args[KEY];
            keepers[key] == 1
                && definitions[key].is_some_and(|it| it.op == Op::Runtime(ListLiteral))
                && !is_used_after(graph, store.result, key, &homes, &definitions)
        }
    };
    graph.insts().filter(is_temporary).map(|store| store.result).collect()
}

/// Whether some way from `user` meets another use of `key` before that is made anew.
fn is_used_after(
    graph: &Function,
    user: ValueId,
    key: ValueId,
    homes: &IndexVec<ValueId, BlockId>,
    definitions: &IndexVec<ValueId, Option<&Inst>>,
) -> bool {
    // A checkpoint may take further values from an earlier one.
    let earlier = |args: &[ValueId]| {
        let last = definitions[*args.last()?]?;
        matches!(last.op, Op::Low(Low::Checkpoint(_))).then_some(&last.args)
    };
    let uses_key = |inst: &Inst| {
        let mut inherited = std::iter::successors(earlier(&inst.args), |args| earlier(args));
        inst.args.contains(&key) || inherited.any(|args| args.contains(&key))
    };
    let after = graph.blocks[homes[user]].insts.iter().skip_while(|inst| inst.result != user);
    if after.skip(1).any(uses_key) {
        return true;
    }
    let (mut pending, mut seen) = (vec![homes[user]], HashSet::from_iter([homes[key]]));
    while let Some(from) = pending.pop() {
        for to in graph.blocks[from].edges().map(|edge| edge.target) {
            if seen.insert(to) {
                if seen.len() > MAX_BLOCKS || graph.blocks[to].insts.iter().any(uses_key) {
                    return true;
                }
                pending.push(to);
            }
        }
    }
    false
}
