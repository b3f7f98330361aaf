//! Inserts pi nodes: a tested value gets a new name on each side of its branch, so that inference
//! can give it a narrower type there. Constant folding removes them again.

use ajs_abi::RuntimeCall;

use crate::ir::{
    Block, BlockId, Cfg, Constant, Dominators, Edge, Function, IndexVec, Inst, Op, Terminator,
    Test, ValueId, Visit,
};
use crate::passes::edit::ScopedMap;

/// `test` is applied to `subject`, and to `other` if it compares.
#[derive(Clone, Copy)]
struct Constraint {
    test: Test,
    subject: ValueId,
    other: Option<ValueId>,
}

pub fn insert_pi_nodes(function: &mut Function) {
    let starts = constraints_at_starts(function);
    let mut names = ScopedMap::<ValueId>::new(function.value_count);
    for visit in Dominators::new(&Cfg::new(function)).walk() {
        let Visit::Enter(id) = visit else {
            names.leave();
            continue;
        };
        names.enter();
        let mut pi_nodes = Vec::new();
        if let Some(Some((constraints, holds))) = starts.get(id) {
            for &Constraint { test, subject, other } in constraints {
                let operands = [Some(subject), other].into_iter().flatten();
                let args = operands.map(|value| names.get(value).unwrap_or(value)).collect();
                let (result, op) = (function.new_value(), Op::Pi { test, holds: *holds });
                pi_nodes.push(Inst { result, op, args, position: function.position });
                names.bind(subject, result);
            }
        }
        let block = &mut function.blocks[id];
        block.for_each_use_mut(|value| *value = names.get(*value).unwrap_or(*value));
        block.insts.splice(..0, pi_nodes);
    }
}

/// What is known at the start of each block that only one side of a branch leads to.
fn constraints_at_starts(
    function: &mut Function,
) -> IndexVec<BlockId, Option<(Vec<Constraint>, bool)>> {
    let cfg = Cfg::new(function);
    let (definitions, constants) = (function.definitions(), function.constants());
    let branches: Vec<(BlockId, Vec<Constraint>)> = (cfg.order.iter())
        .filter_map(|&id| match function.blocks[id].terminator {
            Terminator::Branch { condition, .. } => {
                let mut constraints = constraints(condition, definitions[condition], &constants);
                constraints.retain(|constraint| constants[constraint.subject].is_none());
                Some((id, constraints))
            }
            _ => None,
        })
        .collect();
    let mut starts = IndexVec::filled(function.blocks.len(), None);
    for (id, constraints) in branches {
        let mut terminator = std::mem::take(&mut function.blocks[id].terminator);
        for (edge, holds) in terminator.edges_mut().zip([true, false]) {
            let is_only_way = cfg.predecessors[edge.target].len() == 1;
            // A catch edge leaves before the block's pi nodes, and so could not use them.
            if is_only_way && function.blocks[edge.target].catch.is_none() {
                starts[edge.target] = Some((constraints.clone(), holds));
            } else if is_only_way
                || cfg.is_loop_header(edge.target) && cfg.is_before(id, edge.target)
                || constraints.iter().any(|constraint| edge.args.contains(&constraint.subject))
            {
                let terminator = Terminator::Jump(edge.clone());
                *edge = Edge::from(function.blocks.push(Block { terminator, ..Block::default() }));
                starts.push(Some((constraints.clone(), holds)));
            }
        }
        function.blocks[id].terminator = terminator;
    }
    starts
}

fn constraints(
    condition: ValueId,
    definition: Option<&Inst>,
    constants: &IndexVec<ValueId, Option<Constant>>,
) -> Vec<Constraint> {
    let about = |test: Test, subject: ValueId| vec![Constraint { test, subject, other: None }];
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
        Constraint { test, subject: args[0], other: Some(args[1]) },
        Constraint { test: mirrored, subject: args[1], other: Some(args[0]) },
    ]
}
