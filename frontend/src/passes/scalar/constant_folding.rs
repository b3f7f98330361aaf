//! Constant folding by the inferred types: computes what is constant, decides branches, and drops
//! checks that cannot fail.

use ajs_abi::value::type_mask;
use ajs_abi::{BaseType, RuntimeCall};
use foldhash::HashSet;

use crate::analysis::effects::is_removable;
use crate::analysis::place::Place;
use crate::analysis::types::type_code;
use crate::base::parallel;
use crate::ir::{
    Constant, Function, IndexVec, Inst, MathFunction, Op, Program, Range, Terminator, Type, ValueId,
};
use crate::passes::edit::{Cursor, rewrite};

pub fn fold_constants(program: &mut Program) {
    let all = program.functions.values().flat_map(Function::insts);
    let read: HashSet<Place> = all.filter_map(|inst| Place::read_by(inst.op)).collect();
    let work = program.value_count();
    parallel::for_each(program.functions.values_mut(), work, |function| {
        decide_branches(function);
        rewrite(function, |cursor, inst| {
            let unread =
                matches!(inst.op, Op::StoreGlobal(id) if !read.contains(&Place::Global(id)));
            if unread || matches!(inst.op, Op::Name(_)) {
                let undefined = cursor.constant(Constant::Undefined);
                cursor.renames.set(inst.result, undefined);
            } else {
                fold_inst(cursor, inst);
            }
        });
        forward_captures(function);
    });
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

fn fold_inst(cursor: &mut Cursor<'_>, inst: Inst) {
    let function = &*cursor.function;
    let types: Vec<Type> = inst.args.iter().map(|&arg| function.ty(arg)).collect();
    let removable = is_removable(function, &inst);
    let constant = function.ty(inst.result).constant();
    if let Some(constant) = constant.filter(|_| removable) {
        return cursor.keep(Inst { op: Op::Const(constant), args: Vec::new(), ..inst });
    }
    if is_identity(inst.op, &types) {
        return cursor.renames.set(inst.result, inst.args[0]);
    }
    let Op::Runtime(call) = inst.op else { return cursor.keep(inst) };
    let (call, args) = match (call, types.as_slice()) {
        (RuntimeCall::RequireCoercible | RuntimeCall::FinishGenerator, &[operand])
            if does_nothing(call, operand) =>
        {
            let op = Op::Const(Constant::Undefined);
            return cursor.keep(Inst { op, args: Vec::new(), ..inst });
        }
        (RuntimeCall::LooseEqual | RuntimeCall::ValueEqual, &[left, right]) => {
            let primitives = [Type::NUMBER, Type::STRING, Type::BOOLEAN];
            if primitives.into_iter().any(|ty| left.is(ty) && right.is(ty)) {
                (RuntimeCall::StrictEqual, inst.args)
            } else if let Some(side) = types.iter().position(|ty| ty.is(Type::NULLISH)) {
                (
                    RuntimeCall::HasType,
                    vec![inst.args[1 - side], cursor.integer(type_mask::NULLISH)],
                )
            } else {
                (call, inst.args)
            }
        }
        _ => (call, inst.args),
    };
    cursor.keep(Inst { op: Op::Runtime(call), args, ..inst });
}

/// A fused generator's body has no generator to finish.
fn does_nothing(call: RuntimeCall, operand: Type) -> bool {
    match call {
        RuntimeCall::FinishGenerator => operand == Type::UNDEFINED,
        _ => !operand.may_be(Type::NULLISH),
    }
}

/// Whether the operation just gives its first operand.
fn is_identity(op: Op, args: &[Type]) -> bool {
    if let Op::Math(MathFunction::Floor | MathFunction::Ceil | MathFunction::Trunc) = op {
        return args[0].is(Type::INTEGER);
    }
    let Op::Runtime(call) = op else { return matches!(op, Op::Pi { .. }) };
    let unchanged = match call {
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
    if !function.insts().any(|inst| matches!(inst.op, Op::Capture(..))) {
        return;
    }
    let mut captures =
        IndexVec::<ValueId, Option<(Op, Vec<ValueId>)>>::filled(function.value_count, None);
    for inst in function.insts().filter(|inst| matches!(inst.op, Op::Closure(_))) {
        captures[inst.result] = Some((inst.op, inst.args.clone()));
    }
    rewrite(function, |cursor, inst| {
        if let Op::Capture(id, index) = inst.op
            && let Some((made, values)) = &captures[cursor.renames.get(inst.args[0])]
            && *made == Op::Closure(id)
        {
            cursor.renames.set(inst.result, values[index as usize]);
        } else {
            cursor.keep(inst);
        }
    });
}
