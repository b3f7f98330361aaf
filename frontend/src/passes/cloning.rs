//! Copying a part of a function's graph.

use foldhash::{HashMap, HashSet};

use crate::ir::{Block, BlockId, Edge, Function, Inst, LocalId, Op, Terminator, ValueId};

/// Blocks that are entered only at the first of them.
pub struct Region {
    blocks: Vec<BlockId>,
}

impl Region {
    /// Makes each region copyable: other blocks then get its values through locals, which the
    /// caller must promote when it is done. The regions must not overlap.
    pub fn isolate(function: &mut Function, regions: Vec<Vec<BlockId>>) -> Vec<Self> {
        let mut owners = HashMap::default();
        for (index, blocks) in regions.iter().enumerate() {
            let defined = blocks.iter().flat_map(|&id| function.blocks[id].definitions());
            owners.extend(defined.map(|value| (value, index)));
        }
        let region_of: HashMap<BlockId, usize> = regions
            .iter()
            .enumerate()
            .flat_map(|(index, it)| it.iter().map(move |&id| (id, index)))
            .collect();
        let mut regions: Vec<Self> = regions.into_iter().map(|blocks| Self { blocks }).collect();
        let (mut locals, original) = (HashMap::default(), function.blocks.ids());
        for id in original {
            let own = region_of.get(&id);
            let is_foreign =
                |value: &ValueId| owners.get(value).is_some_and(|owner| Some(owner) != own);
            let rest = load_foreign_values(function, id, is_foreign, &mut locals);
            own.into_iter().for_each(|&index| regions[index].blocks.extend(rest));
        }
        for &id in regions.iter().flat_map(|region| &region.blocks) {
            store_definitions(function, id, &locals);
        }
        regions
    }

    pub fn entry(&self) -> BlockId {
        self.blocks[0]
    }

    pub fn contains(&self, block: BlockId) -> bool {
        self.blocks.contains(&block)
    }

    /// The blocks of a new copy, its entry first. An edge back to the entry still leads to the
    /// original's.
    pub fn copy(&self, function: &mut Function) -> Vec<BlockId> {
        let (mut values, mut blocks) = (HashMap::default(), HashMap::default());
        for &id in &self.blocks {
            let defined: Vec<ValueId> = function.blocks[id].definitions().collect();
            values.extend(defined.into_iter().map(|value| (value, function.new_value())));
            let copy = function.blocks[id].clone();
            blocks.insert(id, function.blocks.push(copy));
        }
        let copies: Vec<BlockId> = self.blocks.iter().map(|id| blocks[id]).collect();
        blocks.remove(&self.entry());
        for &id in &copies {
            let block = &mut function.blocks[id];
            block.map_values(|value| values.get(&value).copied().unwrap_or(value));
            block
                .edges_mut()
                .for_each(|it| it.target = blocks.get(&it.target).copied().unwrap_or(it.target));
        }
        copies
    }
}

/// Leads the edges of these blocks to `new` instead of `old`.
pub fn redirect(function: &mut Function, from: &[BlockId], old: BlockId, new: BlockId) {
    for &id in from.iter().collect::<HashSet<_>>() {
        function.blocks[id]
            .edges_mut()
            .filter(|it| it.target == old)
            .for_each(|it| it.target = new);
    }
}

/// The loads get a block of their own, since a catch edge may need them. It gives the block that
/// has the rest.
fn load_foreign_values(
    function: &mut Function,
    id: BlockId,
    is_foreign: impl Fn(&ValueId) -> bool,
    locals: &mut HashMap<ValueId, LocalId>,
) -> Option<BlockId> {
    let mut foreign = Vec::new();
    function.blocks[id].for_each_use(|value| foreign.extend(Some(value).filter(&is_foreign)));
    foreign.first()?;
    let (mut rest, mut loaded) = (std::mem::take(&mut function.blocks[id]), HashMap::default());
    let mut start =
        Block { params: std::mem::take(&mut rest.params), cold: rest.cold, ..Block::default() };
    for value in foreign {
        loaded.entry(value).or_insert_with(|| {
            let op = Op::LoadLocal(*locals.entry(value).or_insert_with(|| function.new_local()));
            let result = function.new_value();
            start.insts.push(Inst { result, op, args: Vec::new(), position: function.position });
            result
        });
    }
    rest.for_each_use_mut(|value| *value = loaded.get(value).copied().unwrap_or(*value));
    let rest = function.blocks.push(rest);
    function.blocks[id] = Block { terminator: Terminator::Jump(Edge::from(rest)), ..start };
    Some(rest)
}

fn store_definitions(function: &mut Function, id: BlockId, locals: &HashMap<ValueId, LocalId>) {
    let (params, old) =
        (function.blocks[id].params.clone(), std::mem::take(&mut function.blocks[id].insts));
    let mut store = |value: ValueId| {
        let op = Op::StoreLocal(*locals.get(&value)?);
        Some(Inst {
            result: function.new_value(),
            op,
            args: vec![value],
            position: function.position,
        })
    };
    let mut insts: Vec<Inst> = params.into_iter().filter_map(&mut store).collect();
    for inst in old {
        let stored = store(inst.result);
        insts.extend([inst].into_iter().chain(stored));
    }
    function.blocks[id].insts = insts;
}
