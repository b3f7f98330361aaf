//! Takes `const [q, r] = divide(a, b)` apart without making the list, once the callee is inlined.
//! The list is still made, and iterated, if the program has changed how lists iterate.

use ajs_abi::RuntimeCall;
use foldhash::HashMap;

use crate::analysis::block_frequency::is_cold;
use crate::ir::{Constant, Function, Inst, Op, Table, Type, ValueId};
use crate::passes::edit::{Splice, rewrite};

/// A list literal that is only opened, and then read at constant positions.
struct Unpacking {
    elements: Vec<ValueId>,
    /// Whether it does without the list, from where it is opened.
    is_direct: ValueId,
}

pub fn unpack_literals(function: &mut Function) {
    let constants = function.constants();
    let literals = find_literals(function, &constants);
    if literals.is_empty() {
        return;
    }
    let unpackings: HashMap<ValueId, Unpacking> = (literals.into_iter())
        .map(|(source, elements)| (source, Unpacking { elements, is_direct: function.new_value() }))
        .collect();
    rewrite(function, |splice, inst| {
        if let Some(unpacking) = unpackings.get(&inst.result) {
            open(splice, inst, unpacking);
        } else if let Some(unpacking) = inst.args.first().and_then(|source| unpackings.get(source))
        {
            let element = position(&inst, &constants).and_then(|at| unpacking.elements.get(at));
            let known = match (inst.op, element) {
                (Op::Runtime(RuntimeCall::IterMore), _) => {
                    splice.constant(Constant::Boolean(element.is_some()))
                }
                (Op::Runtime(RuntimeCall::IterValue | RuntimeCall::IterItem), Some(&element)) => {
                    element
                }
                _ => splice.constant(Constant::Undefined),
            };
            choose(splice, unpacking, inst.result, known, |splice| {
                splice.emit(inst.op, &inst.args)
            });
        } else {
            splice.keep(inst);
        }
    });
}

/// The elements of each such literal, by the source that it is opened as.
fn find_literals(
    function: &Function,
    constants: &Table<ValueId, Option<Constant>>,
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
fn position(inst: &Inst, constants: &Table<ValueId, Option<Constant>>) -> Option<usize> {
    let Op::Runtime(RuntimeCall::IterMore | RuntimeCall::IterValue | RuntimeCall::IterItem) =
        inst.op
    else {
        return None;
    };
    Type::of_constant(constants[inst.args[1]]?).single_integer()?.try_into().ok()
}

fn open(splice: &mut Splice<'_>, inst: Inst, unpacking: &Unpacking) {
    let (result, op) = (unpacking.is_direct, Op::ListsArePlain);
    splice.keep(Inst { result, op, args: Vec::new(), ..inst });
    let nothing = splice.constant(Constant::Undefined);
    choose(splice, unpacking, inst.result, nothing, |splice| {
        let list = splice.entry(RuntimeCall::ListLiteral, &unpacking.elements);
        splice.entry(RuntimeCall::IterOpen, &[list])
    });
}

fn choose(
    splice: &mut Splice<'_>,
    unpacking: &Unpacking,
    result: ValueId,
    direct: ValueId,
    otherwise: impl FnOnce(&mut Splice<'_>) -> ValueId,
) {
    let join = splice.new_block(&[result]);
    splice.unless(unpacking.is_direct, |splice| {
        splice.function.blocks[splice.current].cold = true;
        let value = otherwise(splice);
        splice.jump(join, &[value]);
    });
    splice.jump(join, &[direct]);
    splice.current = join;
}
