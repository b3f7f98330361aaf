//! Drops the look-ups that `"use overloading"` puts before each call and each `a[b]`, if no object
//! can have the method.

use ajs_abi::RuntimeCall;
use foldhash::HashSet;

use super::{insert_pi_nodes, simplify};
use crate::analysis::reachability::Reachability;
use crate::analysis::types::infer;
use crate::ir::{Constant, Function, Inst, Op, Program};

const QUESTION: Op = Op::Runtime(RuntimeCall::MayBeAProperty);

pub fn fold_absent_properties(program: &mut Program) {
    if !program.functions.values().flat_map(Function::insts).any(|inst| inst.op == QUESTION) {
        return;
    }
    // The passes that come next want the code as lowering left it, so a copy gets the types.
    let mut typed = program.clone();
    typed.functions.values_mut().for_each(insert_pi_nodes);
    infer(&mut typed);
    let reachability = Reachability::of(&typed);
    for function in program.functions.values_mut() {
        answer(function, &reachability);
        simplify(function);
    }
}

fn answer(function: &mut Function, reachability: &Reachability) {
    let (constants, mut unlikely) = (function.constants(), HashSet::default());
    for inst in function.blocks.values_mut().flat_map(|block| &mut block.insts) {
        if inst.op == QUESTION
            && let Some(Constant::String(name)) = constants[inst.args[0]]
        {
            let is_named = reachability.names_in_a_write(name);
            let answer = Constant::Boolean(is_named || reachability.makes_new_keys());
            (inst.op, inst.args) = (Op::Const(answer), Vec::new());
            unlikely.extend((!is_named).then_some(Constant::String(name)));
        }
    }
    // A computed key seldom makes such a method.
    let is_unlikely_call = |inst: &Inst| {
        matches!(inst.op, Op::Runtime(RuntimeCall::Call | RuntimeCall::CallWithList))
            && constants[inst.args[2]].is_some_and(|name| unlikely.contains(&name))
    };
    for block in function.blocks.values_mut() {
        block.cold |= block.insts.iter().any(is_unlikely_call);
    }
}
