//! Checks the rules that every pass must keep.

use super::verify_reps::verify_reps;
use super::{
    BlockId, Cfg, Dominators, FIXED_PARAMS, Function, IndexVec, Inst, Low, Op, Program, ValueId,
    Visit,
};

/// Says what is wrong with the first faulty function.
pub fn verify(program: &Program) -> Result<(), String> {
    // The functions stay as they are once the fast versions are made.
    let generic = program.functions.iter().filter(|_| program.fast_versions.is_empty());
    let fast = program.fast_versions.iter().map(|(&id, fast)| (id, &fast.graph));
    generic.chain(fast).try_for_each(|(id, function)| {
        let reps = |fast| verify_reps(program, &program.functions[id], fast);
        verify_function(program, function)
            .and_then(|()| program.fast_versions.get(&id).map_or(Ok(()), reps))
            .map_err(|fault| format!("{id:?} {:?}: {fault}", program.strings.text(function.name)))
    })
}

fn verify_function(program: &Program, function: &Function) -> Result<(), String> {
    let cfg = Cfg::new(function);
    if !cfg.predecessors[Function::ENTRY].is_empty() {
        return Err("an edge leads to the entry".to_owned());
    }
    let mut defined = IndexVec::<ValueId, bool>::filled(function.value_count, false);
    let mut visible = defined.clone();
    let mut path: Vec<BlockId> = Vec::new();
    for visit in Dominators::new(&cfg).walk() {
        let Visit::Enter(id) = visit else {
            let left = path.pop().into_iter().flat_map(|id| function.blocks[id].definitions());
            left.for_each(|value| visible[value] = false);
            continue;
        };
        path.push(id);
        let block = &function.blocks[id];
        if let Some(twice) = block.definitions().find(|&v| std::mem::replace(&mut defined[v], true))
        {
            return Err(format!("{twice:?} is defined twice"));
        }
        let check = |visible: &IndexVec<ValueId, bool>, values: &[ValueId]| match values
            .iter()
            .find(|&&value| !visible[value])
        {
            Some(value) => Err(format!("{id:?} uses {value:?}, which does not dominate it")),
            None => Ok(()),
        };
        block.params.iter().for_each(|&param| visible[param] = true);
        block.catch.iter().try_for_each(|edge| check(&visible, &edge.args))?;
        for inst in &block.insts {
            check(&visible, &inst.args)?;
            if !takes(program, inst) {
                return Err(format!("{:?} has the wrong number of operands", inst.result));
            }
            visible[inst.result] = true;
        }
        check(&visible, block.terminator.operand().as_slice())?;
        for edge in block.edges() {
            check(&visible, &edge.args)?;
            if edge.args.len() != function.blocks[edge.target].params.len() {
                return Err(format!("{id:?} passes {:?} the wrong arguments", edge.target));
            }
        }
    }
    Ok(())
}

fn takes(program: &Program, inst: &Inst) -> bool {
    let count = inst.args.len();
    match inst.op {
        Op::Const(_)
        | Op::LoadLocal(_)
        | Op::LoadGlobal(_)
        | Op::RestArguments(_)
        | Op::MathIsIntact(_)
        | Op::ListsArePlain => count == 0,
        Op::StoreLocal(_)
        | Op::StoreGlobal(_)
        | Op::NewCell(_)
        | Op::LoadCell(_)
        | Op::Capture(..)
        | Op::LoadFrame(..)
        | Op::Name(_)
        | Op::IsPlainList
        | Op::IsClosure(_) => count == 1,
        Op::StoreCell(_) | Op::StoreFrame(..) => count == 2,
        Op::Pi { .. } | Op::Math(_) => matches!(count, 1 | 2),
        Op::Runtime(call) | Op::Low(Low::Quiet(call) | Low::Table(call)) => {
            let row = call.row();
            count == row.operands.len() || row.has_rest && count > row.operands.len()
        }
        Op::Low(_) => true,
        Op::Closure(id) => count == program.functions[id].capture_count as usize,
        Op::CallDirect(id) => {
            count >= FIXED_PARAMS && count == program.functions[id].params().len()
        }
    }
}
