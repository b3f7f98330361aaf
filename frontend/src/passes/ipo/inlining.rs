//! Inlining: copies small functions into their hot callers.

use ajs_abi::layout::FunctionKind;
use foldhash::HashMap;

use crate::analysis::block_frequency::hot_blocks;
use crate::ir::{
    BlockId, Cfg, Edge, FIXED_PARAMS, FuncId, Function, Id, IndexVec, Inst, Op, Position,
    PositionId, Program, Terminator, ValueId,
};
use crate::passes::edit::{Cursor, rewrite};
use crate::passes::scalar::simplify;

/// Limits on a callee's [`Function::size`]. The first is about the size of a call.
const TINY: usize = 12;
const SMALL: usize = 40;
const IN_A_LOOP: usize = 90;
/// For a callee that is given a callback, which can then be inlined in turn, and for the callback.
pub const WITH_CALLBACK: usize = 120;
const RECURSIVE: usize = 50;
/// A caller this large takes only tiny functions.
const FULL: usize = 700;

/// What becomes of a function's calls of itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recursion {
    Keep,
    /// They are inlined one level deep.
    Unroll,
}

/// `budget` is how much the program may still grow.
pub fn inline(program: &mut Program, budget: &mut usize, recursion: Recursion) {
    let mut sizes: IndexVec<FuncId, usize> =
        program.functions.values().map(Function::size).collect();
    let recursive: IndexVec<FuncId, bool> =
        program.functions.iter().map(|(id, f)| callees(f).any(|callee| callee == id)).collect();
    for id in callees_first(program) {
        let Program { functions, positions, .. } = program;
        let original = &functions[id];
        let (hot, in_loop) = (hot_blocks(original), Cfg::new(original).in_loops());
        let definitions = original.definitions();
        let is_closure =
            |value: &ValueId| definitions[*value].is_some_and(|d| matches!(d.op, Op::Closure(_)));
        let (mut caller, mut size) = (original.clone(), sizes[id]);
        rewrite(&mut caller, |cursor, inst| {
            let Op::CallDirect(callee) = inst.op else { return cursor.keep(inst) };
            let limit = match () {
                // The loop that follows can then be fused with the generator.
                () if functions[callee].kind == FunctionKind::Generator
                    && !cursor.function.blocks[cursor.origin].cold =>
                {
                    SMALL
                }
                () if !hot[cursor.origin] => 0,
                () if callee == id && recursion == Recursion::Unroll && size < FULL => RECURSIVE,
                () if recursive[callee] => 0,
                () if size >= FULL || sizes[callee] > *budget => TINY,
                () if inst.args[FIXED_PARAMS..].iter().any(is_closure) => WITH_CALLBACK,
                () if is_closure(&inst.args[0]) => WITH_CALLBACK,
                () if in_loop[cursor.origin] => IN_A_LOOP,
                () => SMALL,
            };
            if sizes[callee] > limit {
                return cursor.keep(inst);
            }
            size += sizes[callee];
            *budget = budget.saturating_sub(sizes[callee]);
            copy_body(cursor, &functions[callee], &inst, positions);
        });
        if size != sizes[id] {
            simplify(&mut caller);
            sizes[id] = caller.size();
            functions[id] = caller;
        }
    }
}

fn callees(function: &Function) -> impl Iterator<Item = FuncId> {
    function.insts().filter_map(|inst| match inst.op {
        Op::CallDirect(callee) => Some(callee),
        _ => None,
    })
}

/// The functions that make direct calls, each after its callees where no cycle prevents that.
fn callees_first(program: &Program) -> Vec<FuncId> {
    let mut seen = IndexVec::<FuncId, bool>::filled(program.functions.len(), false);
    let mut stack: Vec<(FuncId, bool)> = program.functions.ids().map(|id| (id, false)).collect();
    let mut order = Vec::new();
    while let Some((id, callees_done)) = stack.pop() {
        if callees_done {
            order.push(id);
        } else if !std::mem::replace(&mut seen[id], true) {
            stack.push((id, true));
            stack.extend(callees(&program.functions[id]).map(|callee| (callee, false)));
        }
    }
    order.retain(|&id| callees(&program.functions[id]).next().is_some());
    order
}

fn copy_body(
    cursor: &mut Cursor<'_>,
    callee: &Function,
    call: &Inst,
    positions: &mut IndexVec<PositionId, Position>,
) {
    let rest = cursor.new_block(&[call.result]);
    let handler = cursor.function.blocks[rest].catch.clone();
    let (first_value, first_block) = (cursor.function.value_count, cursor.function.blocks.len());
    cursor.function.value_count += callee.value_count;
    let mut copies = Copies { positions, call: call.position, made: HashMap::default() };
    for block in callee.blocks.values() {
        let mut block = block.clone();
        block.map_values(|value| ValueId::new(first_value + value.index()));
        block.edges_mut().for_each(|e| e.target = BlockId::new(first_block + e.target.index()));
        block.insts.iter_mut().for_each(|inst| inst.position = copies.of(inst.position));
        block.catch = block.catch.or_else(|| handler.clone());
        match &mut block.terminator {
            Terminator::Return(value, _) => {
                block.terminator = Terminator::Jump(Edge { target: rest, args: vec![*value] });
            }
            Terminator::Throw(_, position) => *position = copies.of(*position),
            _ => {}
        }
        cursor.function.blocks.push(block);
    }
    cursor.jump(BlockId::new(first_block), &call.args);
    cursor.current = rest;
}

/// The callee's positions as seen from one call, so that a trace still shows both.
struct Copies<'a> {
    positions: &'a mut IndexVec<PositionId, Position>,
    call: PositionId,
    made: HashMap<PositionId, PositionId>,
}

impl Copies<'_> {
    fn of(&mut self, id: PositionId) -> PositionId {
        if let Some(&copy) = self.made.get(&id) {
            return copy;
        }
        let position = self.positions[id];
        let inlined_at = Some(position.inlined_at.map_or(self.call, |inner| self.of(inner)));
        let copy = self.positions.push(Position { inlined_at, ..position });
        self.made.insert(id, copy);
        copy
    }
}
