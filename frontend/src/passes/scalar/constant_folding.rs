//! Uses the inferred types: drops checks that cannot fail, and computes what is constant.

use ajs_abi::value::type_mask;
use ajs_abi::{BaseType, RuntimeCall};
use foldhash::HashSet;

use crate::analysis::effects::is_removable;
use crate::analysis::place::Place;
use crate::analysis::types::type_code;
use crate::ir::{
    Constant, Function, Inst, MathFunction, Op, Program, Range, Table, Terminator, Type, ValueId,
};
use crate::passes::edit::{Splice, rewrite};

pub fn fold(program: &mut Program) {
    let all = program.functions.values().flat_map(Function::insts);
    let read: HashSet<Place> = all.filter_map(|inst| Place::read_by(inst.op)).collect();
    for function in program.functions.values_mut() {
        decide_branches(function);
        rewrite(function, |splice, inst| {
            let unread =
                matches!(inst.op, Op::StoreGlobal(id) if !read.contains(&Place::Global(id)));
            if unread || matches!(inst.op, Op::Name(_)) {
                let undefined = splice.constant(Constant::Undefined);
                splice.renames.set(inst.result, undefined);
            } else {
                fold_inst(splice, inst);
            }
        });
        forward_captures(function);
    }
}

fn decide_branches(function: &mut Function) {
    for id in function.blocks.ids() {
        if let Terminator::Branch { condition, then, otherwise } = &function.blocks[id].terminator {
            let ty = function.ty(*condition);
            function.blocks[id].terminator = match (ty.truthy().is_never(), ty.falsy().is_never()) {
                (true, true) => Terminator::Unreachable,
                (true, false) => Terminator::Jump(otherwise.clone()),
                (false, true) => Terminator::Jump(then.clone()),
                (false, false) => continue,
            };
        }
    }
}

fn fold_inst(splice: &mut Splice<'_>, inst: Inst) {
    let function = &*splice.function;
    let types: Vec<Type> = inst.args.iter().map(|&arg| function.ty(arg)).collect();
    let removable = is_removable(function, &inst);
    let constant = function.ty(inst.result).constant();
    if let Some(constant) = constant.filter(|_| removable) {
        return splice.keep(Inst { op: Op::Const(constant), args: Vec::new(), ..inst });
    }
    if is_identity(inst.op, &types) {
        return splice.renames.set(inst.result, inst.args[0]);
    }
    let Op::Runtime(entry) = inst.op else { return splice.keep(inst) };
    let (entry, args) = match (entry, types.as_slice()) {
        (RuntimeCall::RequireCoercible, &[operand]) if !operand.may_be(Type::NULLISH) => {
            let op = Op::Const(Constant::Undefined);
            return splice.keep(Inst { op, args: Vec::new(), ..inst });
        }
        (RuntimeCall::LooseEqual | RuntimeCall::ValueEqual, &[left, right]) => {
            let primitives = [Type::NUMBER, Type::STRING, Type::BOOLEAN];
            if primitives.into_iter().any(|ty| left.is(ty) && right.is(ty)) {
                (RuntimeCall::StrictEqual, inst.args)
            } else if let Some(side) = types.iter().position(|ty| ty.is(Type::NULLISH)) {
                (
                    RuntimeCall::HasType,
                    vec![inst.args[1 - side], splice.integer(type_mask::NULLISH)],
                )
            } else {
                (entry, inst.args)
            }
        }
        _ => (entry, inst.args),
    };
    splice.keep(Inst { op: Op::Runtime(entry), args, ..inst });
}

/// Whether the operation just gives its first operand.
fn is_identity(op: Op, args: &[Type]) -> bool {
    if let Op::Math(MathFunction::Floor | MathFunction::Ceil | MathFunction::Trunc) = op {
        return args[0].is(Type::INTEGER);
    }
    let Op::Runtime(entry) = op else { return matches!(op, Op::Narrow { .. }) };
    let unchanged = match entry {
        RuntimeCall::CheckInitialized => Type::ANY,
        RuntimeCall::ToNumber => Type::NUMBER,
        RuntimeCall::ToNumeric => Type::NUMBER.union(Type::BIGINT),
        RuntimeCall::ToBoolean => Type::BOOLEAN,
        RuntimeCall::ToString => Type::STRING,
        RuntimeCall::ToPropertyKey => Type::STRING.union(Type::SYMBOL),
        RuntimeCall::BitOr if args[1].single_integer() == Some(0) => {
            Type::integers_in(Range::INT32)
        }
        RuntimeCall::CheckType | RuntimeCall::DeclareTyped => {
            match type_code(args[1]).filter(|code| code.member().is_none()).map(|c| c.base()) {
                Some(BaseType::Integer) => Type::integers_in(Range::SAFE),
                Some(BaseType::Number) => Type::NUMBER,
                Some(BaseType::Boolean) => Type::BOOLEAN,
                Some(BaseType::String) => Type::STRING,
                Some(BaseType::List) => Type::LIST,
                Some(BaseType::Set) => Type::SET,
                Some(BaseType::Object) => Type::OBJECT.union(Type::NULL),
                Some(BaseType::Function) => Type::FUNCTION.union(Type::NULL),
                Some(BaseType::State) => Type::ANY,
                _ => return false,
            }
        }
        _ => return false,
    };
    args[0].is(unchanged)
}

/// Inlined code reads its captures straight from where the closure was made.
fn forward_captures(function: &mut Function) {
    let mut captures =
        Table::<ValueId, Option<(Op, Vec<ValueId>)>>::filled(function.value_count, None);
    for inst in function.insts().filter(|inst| matches!(inst.op, Op::Closure(_))) {
        captures[inst.result] = Some((inst.op, inst.args.clone()));
    }
    rewrite(function, |splice, inst| {
        if let Op::Capture(id, index) = inst.op
            && let Some((made, values)) = &captures[splice.renames.get(inst.args[0])]
            && *made == Op::Closure(id)
        {
            splice.renames.set(inst.result, values[index as usize]);
        } else {
            splice.keep(inst);
        }
    });
}
