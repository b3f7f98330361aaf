//! Checks that each value of a fast version is in the form that its users want.

use super::{
    Check, FastVersion, Field, FloatOp, Function, Inst, IntOp, Low, Op, Program, Rep, Terminator,
    ValueId,
};

/// What an operand may be.
type Wanted = &'static [Rep];

const WORD: Wanted = &[Rep::Tagged, Rep::Int, Rep::Address];
const VALUE: Wanted = &[Rep::Tagged, Rep::Int, Rep::Float, Rep::Bool];
const ANY: Wanted = &[Rep::Tagged, Rep::Int, Rep::Float, Rep::Bool, Rep::Address];
const COMPARABLE: Wanted = &[Rep::Tagged, Rep::Int, Rep::Bool, Rep::Address];

fn only(rep: Rep) -> Wanted {
    match rep {
        Rep::Tagged => &[Rep::Tagged],
        Rep::Immediate => &[Rep::Immediate],
        Rep::Int => &[Rep::Int],
        Rep::Float => &[Rep::Float],
        Rep::Bool => &[Rep::Bool],
        Rep::Address => &[Rep::Address],
        Rep::Nothing => &[Rep::Nothing],
    }
}

pub fn verify_reps(
    program: &Program,
    generic: &Function,
    fast: &FastVersion,
) -> Result<(), String> {
    let graph = &fast.graph;
    let fit = |values: &[ValueId], wanted: &[Wanted]| {
        let fits = |(&value, wanted): (&ValueId, &Wanted)| {
            wanted.iter().any(|&rep| graph.rep(value).serves_as(rep))
        };
        values.len() == wanted.len() && values.iter().zip(wanted).all(fits)
    };
    for (id, block) in graph.blocks.iter() {
        for inst in &block.insts {
            if !operands(program, fast, inst).is_some_and(|wanted| fit(&inst.args, &wanted)) {
                return Err(format!("{:?} has the wrong operands for {:?}", inst.result, inst.op));
            }
        }
        let ends_well = match block.terminator {
            Terminator::Branch { condition, .. } => fit(&[condition], &[only(Rep::Bool)]),
            Terminator::Return(value, _) => fit(&[value], &[only(generic.result_rep())]),
            Terminator::Throw(value, _) => fit(&[value], &[only(Rep::Tagged)]),
            Terminator::Jump(_) | Terminator::Unreachable => true,
        };
        let passes_well = block.edges().all(|edge| {
            let params = graph.blocks[edge.target].params.iter();
            fit(&edge.args, &params.map(|&param| only(graph.rep(param))).collect::<Vec<_>>())
        });
        if !(ends_well && passes_well) {
            return Err(format!("{id:?} ends with a value in the wrong form"));
        }
    }
    Ok(())
}

/// `None` if no fast version may have the operation.
fn operands(program: &Program, fast: &FastVersion, inst: &Inst) -> Option<Vec<Wanted>> {
    let [tagged, int, float, boolean, address, checkpoint] =
        [Rep::Tagged, Rep::Int, Rep::Float, Rep::Bool, Rep::Address, Rep::Nothing].map(only);
    let place = |field: Field| field.operands().iter().map(|&rep| only(rep));
    let low = match inst.op {
        Op::Low(low) => low,
        Op::CallDirect(id) => {
            let wanted = |index| only(program.functions[id].param_rep(index));
            return Some((0..inst.args.len()).map(wanted).collect());
        }
        Op::Const(_) | Op::Runtime(_) | Op::NewCell(_) | Op::Closure(_) | Op::RestArguments(_) => {
            return Some(vec![tagged; inst.args.len()]);
        }
        _ => return None,
    };
    Some(match low {
        Low::Int(IntOp::Abs) => vec![int],
        Low::Int(_) => vec![int, int],
        Low::Float(
            FloatOp::Add | FloatOp::Sub | FloatOp::Mul | FloatOp::Div | FloatOp::Min | FloatOp::Max,
        )
        | Low::CompareFloats(_) => vec![float, float],
        Low::Float(_) => vec![float],
        Low::Compare(_) => vec![COMPARABLE, COMPARABLE],
        Low::Is(_) => vec![WORD],
        Low::Not => vec![boolean],
        Low::Select => {
            let side = only(fast.graph.rep(inst.result));
            vec![boolean, side, side]
        }
        Low::Convert(conversion) => vec![conversion.reps().0.map_or(WORD, only)],
        Low::Load(field) => place(field).collect(),
        Low::Store(field) => {
            let value = if field.rep() == Rep::Immediate { int } else { only(field.rep()) };
            place(field).chain([value]).collect()
        }
        Low::New(_) => vec![tagged],
        Low::Deferred { .. } => vec![VALUE; inst.args.len()],
        Low::Flatten => vec![address],
        Low::Quiet(_) | Low::Table(_) => vec![tagged; inst.args.len()],
        Low::Pin => vec![ANY],
        Low::Guard { check, .. } => match check {
            Check::Holds(_) => vec![checkpoint, ANY, boolean],
            Check::Immediate { .. } => vec![checkpoint, WORD],
            Check::Number | Check::Boolean | Check::Tag(_) => vec![checkpoint, tagged],
            Check::Product => vec![checkpoint, int, int],
        },
        Low::GetProperty(..) => vec![checkpoint, address],
        Low::SetProperty(_) => vec![checkpoint, address, tagged],
        Low::Checkpoint(id) => {
            let mut wanted = vec![VALUE; fast.checkpoints[id].slots.len()];
            wanted.extend((inst.args.len() > wanted.len()).then_some(checkpoint));
            wanted
        }
        Low::UnlessResuming => vec![boolean, checkpoint],
        Low::LoopEntry => vec![checkpoint],
        Low::IsResuming => Vec::new(),
    })
}
