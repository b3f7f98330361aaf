//! SSA construction (Cytron's): turns local variables into values and block parameters.

use crate::ir::{
    BlockId, Cfg, Constant, Dominators, Function, IndexVec, Inst, LocalId, Op, ValueId, Visit,
};
use crate::passes::edit::{Renames, ScopedMap, rewrite};

pub fn promote_locals(function: &mut Function) {
    if function.local_count == 0 {
        return;
    }
    isolate_stores(function);
    let cfg = Cfg::new(function);
    let dominators = Dominators::new(&cfg);
    let merged = place_params(function, &cfg, &dominators);

    let undefined = function.new_value();
    let op = Op::Const(Constant::Undefined);
    let definition = Inst { result: undefined, op, args: Vec::new(), position: function.position };
    function.blocks[Function::ENTRY].insts.insert(0, definition);

    let mut renames = Renames::default();
    let mut values = ScopedMap::<LocalId>::new(function.local_count);
    for visit in dominators.walk() {
        let Visit::Enter(id) = visit else {
            values.leave();
            continue;
        };
        values.enter();
        let block = &mut function.blocks[id];
        for &(local, param) in &merged[id] {
            block.params.push(param);
            values.bind(local, param);
        }
        block.insts.retain(|inst| {
            match inst.op {
                Op::LoadLocal(local) => {
                    renames.set(inst.result, values.get(local).unwrap_or(undefined));
                }
                Op::StoreLocal(local) => {
                    values.bind(local, inst.args[0]);
                    renames.set(inst.result, undefined);
                }
                _ => return true,
            }
            false
        });
        for edge in block.edges_mut() {
            let locals = merged[edge.target].iter();
            edge.args.extend(locals.map(|&(local, _)| values.get(local).unwrap_or(undefined)));
        }
    }
    renames.apply(function);
    function.local_count = 0;
}

/// A catch edge leaves from its block's start, so a block that has one must not change a local.
fn isolate_stores(function: &mut Function) {
    if function.blocks.values().all(|block| block.catch.is_none()) {
        return;
    }
    rewrite(function, |cursor, inst| {
        if !matches!(inst.op, Op::StoreLocal(_))
            || cursor.function.blocks[cursor.origin].catch.is_none()
        {
            return cursor.keep(inst);
        }
        let (store, rest) = (cursor.new_block(&[]), cursor.new_block(&[]));
        cursor.jump(store, &[]);
        cursor.current = store;
        cursor.function.blocks[store].catch = None;
        cursor.keep(inst);
        cursor.jump(rest, &[]);
        cursor.current = rest;
    });
}

/// For each block, the locals whose values merge there and their new parameters.
fn place_params(
    function: &mut Function,
    cfg: &Cfg,
    dominators: &Dominators,
) -> IndexVec<BlockId, Vec<(LocalId, ValueId)>> {
    let block_count = function.blocks.len();
    let mut stores = IndexVec::<LocalId, Vec<BlockId>>::filled(function.local_count, Vec::new());
    let mut crosses_blocks = IndexVec::<LocalId, bool>::filled(function.local_count, false);
    for &id in &cfg.order {
        for inst in &function.blocks[id].insts {
            match inst.op {
                Op::StoreLocal(local) if stores[local].last() != Some(&id) => {
                    stores[local].push(id)
                }
                Op::LoadLocal(local) if stores[local].last() != Some(&id) => {
                    crosses_blocks[local] = true;
                }
                _ => {}
            }
        }
    }
    let frontiers = frontiers(cfg, dominators);
    let mut merged = IndexVec::<BlockId, Vec<(LocalId, ValueId)>>::filled(block_count, Vec::new());
    for local in stores.ids().filter(|&local| crosses_blocks[local]) {
        let mut pending = std::mem::take(&mut stores[local]);
        while let Some(block) = pending.pop() {
            for &join in &frontiers[block] {
                if merged[join].last().is_none_or(|last| last.0 != local) {
                    merged[join].push((local, function.new_value()));
                    pending.push(join);
                }
            }
        }
    }
    merged
}

fn frontiers(cfg: &Cfg, dominators: &Dominators) -> IndexVec<BlockId, Vec<BlockId>> {
    let mut frontiers =
        IndexVec::<BlockId, Vec<BlockId>>::filled(dominators.parent.len(), Vec::new());
    for &join in &cfg.order {
        for mut block in cfg.predecessors[join].iter().copied() {
            while block != dominators.parent[join] && frontiers[block].last() != Some(&join) {
                frontiers[block].push(join);
                block = dominators.parent[block];
            }
        }
    }
    frontiers
}
