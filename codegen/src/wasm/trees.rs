//! Which instructions are computed on the operand stack, right where their result is used.

use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::{Block, DataFlowGraph, Function, Inst, InstructionData, Opcode, Value};

/// Trees are emitted by recursion.
const DEEPEST: u32 = 24;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Placement {
    #[default]
    Unused,
    /// It stays where it is, and its result goes to a local.
    Root,
    Operand,
}

/// The place of a value's only use.
#[derive(Clone, Copy, Default)]
struct Use {
    block: Option<Block>,
    /// How many instructions that may change memory come at or after the root of the user's tree.
    writes: u32,
    depth: u32,
}

pub struct Trees {
    placements: SecondaryMap<Inst, Placement>,
    use_counts: SecondaryMap<Value, u32>,
}

impl Trees {
    /// Each of `blocks` must come after those that dominate it.
    pub fn new(function: &Function, blocks: &[Block]) -> Self {
        let dfg = &function.dfg;
        let mut trees = Self { placements: SecondaryMap::new(), use_counts: SecondaryMap::new() };
        let mut uses = SecondaryMap::<Value, Use>::new();
        for &block in blocks.iter().rev() {
            let mut writes = 0;
            for inst in function.layout.block_insts(block).rev() {
                let opcode = dfg.insts[inst].opcode();
                let has_effect = opcode.can_store() || opcode.is_call() || opcode.is_terminator();
                writes += u32::from(has_effect);
                let result = dfg.inst_results(inst).first();
                let (count, user) = result.map(|&it| (trees.use_counts[it], uses[it])).unzip();
                let can_wait = |user: &Use| {
                    let is_unchanged = !opcode.can_load() || user.writes == writes;
                    user.block == Some(block) && user.depth < DEEPEST && is_unchanged
                };
                let here = Use { block: Some(block), writes, depth: 0 };
                let (placement, place) = match (count, user.filter(can_wait)) {
                    _ if has_effect => (Placement::Root, here),
                    (None | Some(0), _) => continue,
                    _ if is_constant(opcode) => (Placement::Operand, here),
                    (Some(1), Some(it)) => (Placement::Operand, Use { depth: it.depth + 1, ..it }),
                    _ => (Placement::Root, here),
                };
                trees.placements[inst] = placement;
                for value in dfg.inst_values(inst) {
                    trees.use_counts[value] +=
                        if repeats_operands(dfg.insts[inst]) { 2 } else { 1 };
                    uses[value] = place;
                }
            }
        }
        trees
    }

    pub fn is_used(&self, value: Value) -> bool {
        self.use_counts[value] > 0
    }

    pub fn roots(
        &self,
        function: &Function,
        block: Block,
    ) -> impl DoubleEndedIterator<Item = Inst> {
        function.layout.block_insts(block).filter(|&inst| self.placements[inst] == Placement::Root)
    }

    /// The instruction to emit for a value, unless that is in a local.
    pub fn operand(&self, dfg: &DataFlowGraph, value: Value) -> Option<Inst> {
        dfg.value_def(value).inst().filter(|&inst| self.placements[inst] == Placement::Operand)
    }

    /// Visits the values in locals that an instruction's tree reads.
    pub fn leaves(&self, dfg: &DataFlowGraph, inst: Inst, visit: &mut impl FnMut(Value)) {
        for value in dfg.inst_values(inst) {
            match self.operand(dfg, value) {
                Some(operand) => self.leaves(dfg, operand, visit),
                None => visit(value),
            }
        }
    }
}

/// These are made anew at each use.
fn is_constant(opcode: Opcode) -> bool {
    use Opcode::*;
    matches!(opcode, Iconst | F64const | SymbolValue | FuncAddr | StackAddr)
}

/// WebAssembly lacks these, and what stands for them reads each operand more than once.
fn repeats_operands(inst: InstructionData) -> bool {
    use Opcode::*;
    matches!(inst.opcode(), Smin | Smax | Umin | Iabs)
        || inst.fp_cond_code() == Some(FloatCC::OrderedNotEqual)
}
