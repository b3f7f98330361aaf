//! Gives a tested value a new name on each side of its branch, so that it can have a narrower
//! type there. Folding removes the names again.

use ajs_abi::RuntimeCall;

use crate::ir::{
    Block, BlockId, Cfg, Constant, Dominators, Edge, Function, Inst, Op, Table, Terminator, Test,
    ValueId, Visit,
};
use crate::passes::edit::Scoped;

/// `test` is applied to `subject`, and to `other` if it compares.
#[derive(Clone, Copy)]
struct Lesson {
    test: Test,
    subject: ValueId,
    other: Option<ValueId>,
}

pub fn insert_narrowings(function: &mut Function) {
    crate::base::blame::ir(function.position);
    let starts = lessons_at_starts(function);
    let mut names = Scoped::<ValueId>::new(function.value_count);
    for visit in Dominators::new(&Cfg::new(function)).walk() {
        let Visit::Enter(id) = visit else {
            names.leave();
            continue;
        };
        names.enter();
        let mut narrowings = Vec::new();
        if let Some(Some((lessons, holds))) = starts.get(id) {
            for &Lesson { test, subject, other } in lessons {
                let operands = [Some(subject), other].into_iter().flatten();
                let args = operands.map(|value| names.get(value).unwrap_or(value)).collect();
                let (result, op) = (function.new_value(), Op::Narrow { test, holds: *holds });
                narrowings.push(Inst { result, op, args, position: function.position });
                names.bind(subject, result);
            }
        }
        let block = &mut function.blocks[id];
        block.for_each_use_mut(|value| *value = names.get(*value).unwrap_or(*value));
        block.insts.splice(..0, narrowings);
    }
}

/// What is known at the start of each block that only one side of a branch leads to.
fn lessons_at_starts(function: &mut Function) -> Table<BlockId, Option<(Vec<Lesson>, bool)>> {
    let cfg = Cfg::new(function);
    let (definitions, constants) = (function.definitions(), function.constants());
    let taught: Vec<(BlockId, Vec<Lesson>)> = (cfg.order.iter())
        .filter_map(|&id| match function.blocks[id].terminator {
            Terminator::Branch { condition, .. } => {
                let mut lessons = lessons(condition, definitions[condition], &constants);
                lessons.retain(|lesson| constants[lesson.subject].is_none());
                Some((id, lessons))
            }
            _ => None,
        })
        .collect();
    let mut starts = Table::filled(function.blocks.len(), None);
    for (id, lessons) in taught {
        let mut terminator = std::mem::take(&mut function.blocks[id].terminator);
        for (edge, holds) in terminator.edges_mut().zip([true, false]) {
            if cfg.predecessors[edge.target].len() == 1 {
                starts[edge.target] = Some((lessons.clone(), holds));
            } else if cfg.is_loop_header(edge.target) && cfg.is_before(id, edge.target)
                || lessons.iter().any(|lesson| edge.args.contains(&lesson.subject))
            {
                let terminator = Terminator::Jump(edge.clone());
                *edge = Edge::from(function.blocks.push(Block { terminator, ..Block::default() }));
                starts.push(Some((lessons.clone(), holds)));
            }
        }
        function.blocks[id].terminator = terminator;
    }
    starts
}

fn lessons(
    condition: ValueId,
    definition: Option<&Inst>,
    constants: &Table<ValueId, Option<Constant>>,
) -> Vec<Lesson> {
    let about = |test: Test, subject: ValueId| vec![Lesson { test, subject, other: None }];
    let Some(Inst { op, args, .. }) = definition else { return about(Test::Truthy, condition) };
    let (test, mirrored) = match *op {
        Op::IsClosure(function) => return about(Test::IsClosure(function), args[0]),
        Op::IsPlainList => return about(Test::IsPlainList, args[0]),
        Op::Runtime(RuntimeCall::HasType) => {
            let Some(Constant::Number(bits)) = constants[args[1]] else { return Vec::new() };
            return about(Test::HasType(f64::from_bits(bits) as u32), args[0]);
        }
        Op::Runtime(RuntimeCall::StrictEqual) => (Test::Equal, Test::Equal),
        Op::Runtime(RuntimeCall::Less) => (Test::Less, Test::Greater),
        Op::Runtime(RuntimeCall::Greater) => (Test::Greater, Test::Less),
        Op::Runtime(RuntimeCall::LessOrEqual) => (Test::LessOrEqual, Test::GreaterOrEqual),
        Op::Runtime(RuntimeCall::GreaterOrEqual) => (Test::GreaterOrEqual, Test::LessOrEqual),
        _ => return about(Test::Truthy, condition),
    };
    vec![
        Lesson { test, subject: args[0], other: Some(args[1]) },
        Lesson { test: mirrored, subject: args[1], other: Some(args[0]) },
    ]
}
