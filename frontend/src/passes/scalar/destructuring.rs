//! Takes `const [q, r] = divide(a, b)` apart without making the list, once the callee is inlined.
//! The list is still made, and iterated, if the program has changed how lists iterate.

use ajs_abi::RuntimeCall;
use foldhash::HashMap;

use crate::analysis::block_frequency::is_cold;
use crate::ir::{Constant, Function, IndexVec, Inst, Op, Type, ValueId};
use crate::passes::edit::{Cursor, rewrite};

/// A list literal that is only opened, and then read at constant positions.
struct Destructuring {
    elements: Vec<ValueId>,
    /// Whether it does without the list, from where it is opened.
    is_direct: ValueId,
}

pub fn destructure_literals(function: &mut Function) {
    let constants = function.constants();
    let literals = find_literals(function, &constants);
    if literals.is_empty() {
        return;
    }
    let destructurings: HashMap<ValueId, Destructuring> = (literals.into_iter())
        .map(|(source, elements)| {
            (source, Destructuring { elements, is_direct: function.new_value() })
        })
        .collect();
    rewrite(function, |cursor, inst| {
        if let Some(destructuring) = destructurings.get(&inst.result) {
            open(cursor, inst, destructuring);
        } else if let Some(destructuring) =
            inst.args.first().and_then(|source| destructurings.get(source))
        {
            let element = position(&inst, &constants).and_then(|at| destructuring.elements.get(at));
            let known = match (inst.op, element) {
                (Op::Runtime(RuntimeCall::IterMore), _) => {
                    cursor.constant(Constant::Boolean(element.is_some()))
                }
                (Op::Runtime(RuntimeCall::IterValue | RuntimeCall::IterItem), Some(&element)) => {
                    element
                }
                _ => cursor.constant(Constant::Undefined),
            };
            cursor.rarely_unless(
                destructuring.is_direct,
                inst.result,
                |_| known,
                |cursor| cursor.emit(inst.op, &inst.args),
            );
        } else {
            cursor.keep(inst);
        }
    });
}

/// The elements of each such literal, by the source that it is opened as.
fn find_literals(
    function: &Function,
    constants: &IndexVec<ValueId, Option<Constant>>,
) -> Vec<(ValueId, Vec<ValueId>)> {
    let (definitions, mut other_uses) = (function.definitions(), function.use_counts());
    for inst in function.insts() {
        if inst.op == Op::Runtime(RuntimeCall::IterClose) || position(inst, constants).is_some() {
            other_uses[inst.args[0]] -= 1;
        }
    }
    let literal = |open: &Inst| {
        let list = definitions[open.args[0]]
            .filter(|it| it.op == Op::Runtime(RuntimeCall::ListLiteral))?;
        let is_dense = list.args.iter().all(|&element| !function.ty(element).may_be(Type::HOLE));
        let is_private = other_uses[open.result] == 0 && other_uses[list.result] == 1;
        (is_dense && is_private).then(|| (open.result, list.args.clone()))
    };
    let blocks = function.blocks.iter().filter(|(id, _)| !is_cold(function, *id));
    let insts = blocks.flat_map(|(_, block)| &block.insts);
    insts.filter(|inst| inst.op == Op::Runtime(RuntimeCall::IterOpen)).filter_map(literal).collect()
}

/// Where a step of an iteration reads, if that is a constant.
fn position(inst: &Inst, constants: &IndexVec<ValueId, Option<Constant>>) -> Option<usize> {
    let Op::Runtime(RuntimeCall::IterMore | RuntimeCall::IterValue | RuntimeCall::IterItem) =
        inst.op
    else {
        return None;
    };
    Type::of_constant(constants[inst.args[1]]?).single_integer()?.try_into().ok()
}

fn open(cursor: &mut Cursor<'_>, inst: Inst, destructuring: &Destructuring) {
    let (result, op) = (destructuring.is_direct, Op::ListsArePlain);
    cursor.keep(Inst { result, op, args: Vec::new(), ..inst });
    let nothing = cursor.constant(Constant::Undefined);
    cursor.rarely_unless(
        destructuring.is_direct,
        inst.result,
        |_| nothing,
        |cursor| {
            let list = cursor.call_runtime(RuntimeCall::ListLiteral, &destructuring.elements);
            cursor.call_runtime(RuntimeCall::IterOpen, &[list])
        },
    );
}
