//! Jump threading: sends edges past blocks that only branch or jump on, so that `a && b` in a
//! condition, or an inlined predicate, leaves no Boolean behind.

use ajs_abi::RuntimeCall;

use crate::ir::{
    Block, BlockId, Constant, Edge, Function, IndexVec, Op, Terminator, Type, ValueId,
};

/// Bounds the work on a cycle of empty blocks.
const MAX_HOPS: usize = 8;

/// Says whether anything changed.
pub fn thread_jumps(function: &mut Function) -> bool {
    let mut changed = branch_on_operands(function);
    let threader = Threader { passable: passable(function), constants: function.constants() };
    for id in function.blocks.ids().rev() {
        for _ in 0..MAX_HOPS {
            let Some(better) = threader.improve(function, id) else { break };
            function.blocks[id].terminator = better;
            changed = true;
        }
    }
    changed
}

/// Branches on `x` instead of `!x` or `Boolean(x)`.
fn branch_on_operands(function: &mut Function) -> bool {
    let mut tests =
        IndexVec::<ValueId, Option<(ValueId, bool)>>::filled(function.value_count, None);
    for inst in function.insts() {
        if let Op::Runtime(call @ (RuntimeCall::Not | RuntimeCall::ToBoolean)) = inst.op {
            tests[inst.result] = Some((inst.args[0], call == RuntimeCall::Not));
        }
    }
    let mut changed = false;
    for block in function.blocks.values_mut() {
        if let Terminator::Branch { condition, then, otherwise } = &mut block.terminator {
            while let Some((operand, negated)) = tests[*condition] {
                *condition = operand;
                if negated {
                    std::mem::swap(then, otherwise);
                }
                changed = true;
            }
        }
    }
    changed
}

/// The blocks without instructions whose parameters no other block uses.
fn passable(function: &Function) -> IndexVec<BlockId, bool> {
    let mut uses = function.use_counts();
    let is_passable = |block: &Block| {
        if !block.insts.is_empty() || block.catch.is_some() || block.cold {
            return false;
        }
        block.for_each_use(|value| uses[value] -= u32::from(block.params.contains(&value)));
        block.params.iter().all(|&param| uses[param] == 0)
    };
    function.blocks.values().map(is_passable).collect()
}

struct Threader {
    passable: IndexVec<BlockId, bool>,
    constants: IndexVec<ValueId, Option<Constant>>,
}

impl Threader {
    fn improve(&self, function: &Function, id: BlockId) -> Option<Terminator> {
        match &function.blocks[id].terminator {
            Terminator::Jump(edge) if edge.target != id => match self.beyond(function, edge)? {
                Terminator::Throw(..) => None,
                next => Some(next),
            },
            Terminator::Branch { condition, then, otherwise } => {
                if let Some(truth) = self.truth(*condition).or((then == otherwise).then_some(true))
                {
                    return Some(Terminator::Jump(if truth { then } else { otherwise }.clone()));
                }
                let hop = |edge: &Edge, truth: bool| match self.beyond(function, edge)? {
                    Terminator::Jump(next) => Some(next),
                    Terminator::Branch { condition: second, then, otherwise } => {
                        let known = self.truth(second).or((second == *condition).then_some(truth));
                        Some(if known? { then } else { otherwise })
                    }
                    _ => None,
                };
                let (new_then, new_otherwise) = (hop(then, true), hop(otherwise, false));
                (new_then.is_some() || new_otherwise.is_some()).then(|| Terminator::Branch {
                    condition: *condition,
                    then: new_then.unwrap_or_else(|| then.clone()),
                    otherwise: new_otherwise.unwrap_or_else(|| otherwise.clone()),
                })
            }
            _ => None,
        }
    }

    /// What the edge's target does, in terms of the edge's arguments.
    fn beyond(&self, function: &Function, edge: &Edge) -> Option<Terminator> {
        let target = &function.blocks[edge.target];
        let loops = target.terminator.edges().any(|next| next.target == edge.target);
        if !self.passable[edge.target] || loops {
            return None;
        }
        let mut copy = Block { terminator: target.terminator.clone(), ..Block::default() };
        copy.for_each_use_mut(|value| {
            if let Some(index) = target.params.iter().position(|param| param == value) {
                *value = edge.args[index];
            }
        });
        Some(copy.terminator)
    }

    fn truth(&self, value: ValueId) -> Option<bool> {
        let ty = Type::of_constant(self.constants[value]?);
        let (truthy, falsy) = (!ty.truthy().is_never(), !ty.falsy().is_never());
        (truthy != falsy).then_some(truthy)
    }
}
