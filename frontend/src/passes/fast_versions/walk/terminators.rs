//! The ways out of a block. An edge to a block that is not hot leaves the fast version.

use ajs_abi::RuntimeCall;

use super::super::emit::{Exits, Odds, is_condition};
use super::{Arrival, Walk};
use crate::analysis::types::pi_result;
use crate::ir::{BlockId, Edge, Inst, Op, Rep, Terminator, Test, ValueId};

impl<'a> Walk<'a> {
    /// A last condition that only the block's branch uses becomes that branch.
    pub fn split_off_condition(&self, id: BlockId) -> (&'a [Inst], Option<&'a Inst>) {
        let block = &self.source.function.blocks[id];
        match (block.insts.split_last(), &block.terminator) {
            (Some((last, rest)), Terminator::Branch { condition, .. })
                if last.result == *condition
                    && is_condition(last.op)
                    && self.source.use_counts[last.result] == 1 =>
            {
                (rest, Some(last))
            }
            _ => (&block.insts, None),
        }
    }

    /// `split` is the instruction that gives a branch its condition, if that is not computed yet.
    pub fn terminate(&mut self, id: BlockId, split: Option<&Inst>) {
        let function = self.source.function;
        match function.blocks[id].terminator {
            Terminator::Jump(ref edge) => self.follow(edge),
            Terminator::Branch { condition, ref then, ref otherwise } => {
                let (op, args) = match split {
                    Some(inst) => (inst.op, inst.args.clone()),
                    None => (Op::Runtime(RuntimeCall::ToBoolean), vec![condition]),
                };
                let comparison =
                    function.blocks[id].insts.last().filter(|it| it.result == condition);
                self.branch(op, &args, comparison, [then, otherwise]);
            }
            Terminator::Return(value, position) => {
                let operand = self.operand(value).assuming(function.result_type());
                let result = self.e.in_rep(operand, function.result_rep());
                self.e.terminate(Terminator::Return(result, position));
            }
            Terminator::Throw(..) => self.e.leave(),
            Terminator::Unreachable => {}
        }
    }

    fn branch(&mut self, op: Op, args: &[ValueId], comparison: Option<&Inst>, edges: [&Edge; 2]) {
        let operands = self.operands_of(args);
        let sides = match edges.map(|edge| self.hot[edge.target]) {
            [false, false] => return self.e.leave(),
            [true, true] => {
                let [yes, no] = [(); 2].map(|()| self.e.block(Odds::Even));
                self.e.branch_on(op, &operands, Exits { yes, no });
                vec![(yes, true), (no, false)]
            }
            [outcome, _] => {
                self.e.require(op, &operands, outcome);
                vec![(self.e.current, outcome)]
            }
        };
        self.keep_refinements(args);
        let compared = comparison.map_or(&[][..], |inst| &inst.args);
        let before: Vec<_> = compared.iter().map(|&value| self.operands[value]).collect();
        for (block, outcome) in sides {
            self.e.current = block;
            comparison.inspect(|inst| self.narrow_ranges(inst, outcome));
            self.follow(edges[usize::from(!outcome)]);
            compared.iter().zip(&before).for_each(|(&value, &was)| self.operands[value] = was);
        }
    }

    /// Inference has done the same, but knew less where only a guard shows an operand to be an
    /// integer. It is why `i + 1` needs no check after `i < n`.
    fn narrow_ranges(&mut self, comparison: &Inst, outcome: bool) {
        let tests = match comparison.op {
            Op::Runtime(RuntimeCall::Less) => [Test::Less, Test::Greater],
            Op::Runtime(RuntimeCall::Greater) => [Test::Greater, Test::Less],
            Op::Runtime(RuntimeCall::LessOrEqual) => [Test::LessOrEqual, Test::GreaterOrEqual],
            Op::Runtime(RuntimeCall::GreaterOrEqual) => [Test::GreaterOrEqual, Test::LessOrEqual],
            _ => return,
        };
        let operands = self.operands_of(&comparison.args);
        for (side, test) in tests.into_iter().enumerate() {
            let (subject, other) = (operands[side], operands[1 - side]);
            if subject.rep.serves_as(Rep::Int) && subject.constant.is_none() {
                let narrowed = subject.assuming(pi_result(test, outcome, subject.ty, other.ty));
                self.operands[comparison.args[side]] = Some(narrowed);
            }
        }
    }

    fn follow(&mut self, edge: &Edge) {
        if !self.hot[edge.target] {
            return self.e.leave();
        }
        if self.headers.contains_key(&edge.target) {
            return self.jump_back(edge);
        }
        let values = [self.liveness.live_in(edge.target), &edge.args].concat();
        let (operands, checkpoint) = (self.operands_of(&values), Some(self.e.checkpoint()));
        self.arrivals[edge.target].push(Arrival {
            from: self.e.current,
            operands,
            checkpoint,
            fresh_lists: self.e.fresh_lists.clone(),
        });
    }
}
