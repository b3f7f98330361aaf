//! Gives each value a local, which it shares with values that are never live at the same time.
//!
//! An engine's time to compile a function grows with its locals times its blocks, and its first tier
//! gives each local a place on the stack.

use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::ir::{Block, Function, Inst, Value, ValueDef};
use foldhash::HashSet;
use wasm_encoder::ValType;

use super::code::value_type;
use super::structure::Structure;
use super::trees::Trees;

pub struct Locals {
    /// The parameters come first.
    pub types: Vec<ValType>,
    /// A value that nothing uses has none.
    pub of: SecondaryMap<Value, Option<u32>>,
}

struct Allocator<'a> {
    function: &'a Function,
    locals: Locals,
    /// A value that an edge copies this one to or from. If they share a local, it need not.
    partners: SecondaryMap<Value, Option<Value>>,
    is_taken: Vec<bool>,
}

impl Locals {
    /// In SSA form one pass in the order of dominance needs no more locals than are live at once.
    pub fn new(function: &Function, structure: &Structure, trees: &Trees) -> Self {
        let (dfg, live_in) = (&function.dfg, live_in(function, structure, trees));
        let locals = Self { types: Vec::new(), of: SecondaryMap::new() };
        let partners = partners(function, structure);
        let mut allocator = Allocator { function, locals, partners, is_taken: Vec::new() };
        for block in structure.blocks() {
            allocator.is_taken.fill(false);
            live_in[block].iter().for_each(|&value| allocator.set_taken(value, true));
            let params = dfg.block_params(block).iter().copied();
            if function.layout.entry_block() == Some(block) {
                params.for_each(|param| allocator.define(param));
            } else {
                params.filter(|&it| trees.is_used(it)).for_each(|param| allocator.define(param));
            }
            let live_out = function.block_successors(block).flat_map(|next| &live_in[next]);
            let mut last_uses = last_uses(function, trees, block, live_out.copied().collect());
            for inst in trees.roots(function, block) {
                while let Some((_, value)) = last_uses.pop_if(|(user, _)| *user == inst) {
                    allocator.set_taken(value, false);
                }
                let results = dfg.inst_results(inst).iter().filter(|&&it| trees.is_used(it));
                results.for_each(|&result| allocator.define(result));
            }
        }
        allocator.locals
    }

    /// One more, for no value.
    pub fn add(&mut self, ty: ValType) -> u32 {
        self.types.push(ty);
        self.types.len() as u32 - 1
    }
}

impl Allocator<'_> {
    fn set_taken(&mut self, value: Value, is_taken: bool) {
        self.locals.of[value].inspect(|&local| self.is_taken[local as usize] = is_taken);
    }

    fn define(&mut self, value: Value) {
        let ty = value_type(self.function.dfg.value_type(value));
        let preferred = self.partners[value].and_then(|partner| self.locals.of[partner]);
        let fits = |&it: &u32| !self.is_taken[it as usize] && self.locals.types[it as usize] == ty;
        let free = preferred.into_iter().chain(0..self.is_taken.len() as u32).find(fits);
        self.locals.of[value] = Some(free.unwrap_or_else(|| self.locals.add(ty)));
        self.is_taken.resize(self.locals.types.len(), false);
        self.set_taken(value, true);
    }
}

/// Without a block's own parameters. Each value's uses are followed back to its definition.
fn live_in(
    function: &Function,
    structure: &Structure,
    trees: &Trees,
) -> SecondaryMap<Block, Vec<Value>> {
    let home = |value| match function.dfg.value_def(value) {
        ValueDef::Param(block, _) => Some(block),
        definition => function.layout.inst_block(definition.inst()?),
    };
    let mut uses = Vec::new();
    for block in structure.blocks() {
        for inst in trees.roots(function, block) {
            trees.leaves(&function.dfg, inst, &mut |value| uses.push((value, block)));
        }
    }
    uses.sort_unstable();
    let (mut live_in, mut pending) = (SecondaryMap::<Block, Vec<Value>>::new(), Vec::new());
    for (value, user) in uses {
        let home = home(value);
        pending.push(user);
        while let Some(block) = pending.pop() {
            if Some(block) != home && live_in[block].last() != Some(&value) {
                live_in[block].push(value);
                pending.extend(&structure.predecessors[block]);
            }
        }
    }
    live_in
}

/// The values that die in the block, each with the instruction at which it does. The last comes first.
fn last_uses(
    function: &Function,
    trees: &Trees,
    block: Block,
    mut live: HashSet<Value>,
) -> Vec<(Inst, Value)> {
    let mut found = Vec::new();
    for inst in trees.roots(function, block).rev() {
        let mut note = |value| found.extend(live.insert(value).then_some((inst, value)));
        trees.leaves(&function.dfg, inst, &mut note);
    }
    found
}

fn partners(function: &Function, structure: &Structure) -> SecondaryMap<Value, Option<Value>> {
    let (dfg, mut partners) = (&function.dfg, SecondaryMap::<_, Option<_>>::new());
    for last in structure.blocks().filter_map(|block| function.layout.last_inst(block)) {
        for edge in dfg.insts[last].branch_destination(&dfg.jump_tables, &dfg.exception_tables) {
            let args = edge.args(&dfg.value_lists).filter_map(|arg| arg.as_value());
            for (&param, arg) in dfg.block_params(edge.block(&dfg.value_lists)).iter().zip(args) {
                partners[param].get_or_insert(arg);
                partners[arg].get_or_insert(param);
            }
        }
    }
    partners
}
