//! Spares the copy in `T union= delta(q, a)`: a set that is only read can be the callee's own.

use ajs_abi::Entry;

use crate::ir::{Function, Hint, Inst, Op};

/// The callee, `this`, the name and two arguments.
const OPERANDS: usize = Entry::CallForReading.row().operands.len();

pub fn borrow_sets(function: &mut Function) {
    let mut other_uses = function.use_counts();
    for inst in function.insts() {
        read_operands(inst).for_each(|index| other_uses[inst.args[index]] -= 1);
    }
    let hints = &function.findings.hints;
    for inst in function.blocks.values_mut().flat_map(|block| &mut block.insts) {
        let borrowing = match inst.op {
            Op::Entry(Entry::Call)
                if inst.args.len() == OPERANDS && hints.get(inst.result) == Some(&Hint::SET) =>
            {
                Entry::CallForReading
            }
            Op::Entry(Entry::Minus) => Entry::MinusForReading,
            _ => continue,
        };
        if other_uses[inst.result] == 0 {
            inst.op = Op::Entry(borrowing);
        }
    }
}

/// The operands that, if they are sets, are neither changed nor kept.
fn read_operands(inst: &Inst) -> std::ops::Range<usize> {
    use Entry::*;
    match inst.op {
        Op::Entry(Union | Inter | Minus | SymDiff | Cross | SubsetOf) => 0..2,
        Op::Entry(UnionInPlace | InterInPlace | MinusInPlace) => 1..2,
        Op::Entry(ForeachOpen | Contains) => 0..1,
        _ => 0..0,
    }
}
