//! Copy elision for sets: in `T union= delta(q, a)` the result is only read, so it can be the
//! callee's own set.

use ajs_abi::RuntimeCall;

use crate::ir::{Function, Inst, Op, SpeculatedType};

/// The callee, `this`, the name and two arguments.
const OPERANDS: usize = RuntimeCall::CallForReading.row().operands.len();

pub fn elide_set_copies(function: &mut Function) {
    let mut other_uses = function.use_counts();
    for inst in function.insts() {
        read_operands(inst).for_each(|index| other_uses[inst.args[index]] -= 1);
    }
    let speculated_types = &function.findings.speculated_types;
    for inst in function.blocks.values_mut().flat_map(|block| &mut block.insts) {
        let borrowing = match inst.op {
            Op::Runtime(RuntimeCall::Call)
                if inst.args.len() == OPERANDS
                    && speculated_types.get(inst.result) == Some(&SpeculatedType::SET) =>
            {
                RuntimeCall::CallForReading
            }
            Op::Runtime(RuntimeCall::Minus) => RuntimeCall::MinusForReading,
            _ => continue,
        };
        if other_uses[inst.result] == 0 {
            inst.op = Op::Runtime(borrowing);
        }
    }
}

/// The operands that, if they are sets, are neither changed nor kept.
fn read_operands(inst: &Inst) -> std::ops::Range<usize> {
    use RuntimeCall::*;
    match inst.op {
        Op::Runtime(Union | Inter | Minus | SymDiff | Cross | SubsetOf) => 0..2,
        Op::Runtime(UnionInPlace | InterInPlace | MinusInPlace) => 1..2,
        Op::Runtime(ForeachOpen | Contains) => 0..1,
        _ => 0..0,
    }
}
