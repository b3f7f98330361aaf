//! Devirtualization: makes calls direct, outright where the callee is proved, and behind a guard
//! where it is speculated.

use ajs_abi::RuntimeCall;
use ajs_abi::layout::FunctionKind;
use ajs_abi::static_shapes::Role;
use ajs_abi::value::type_mask;

use crate::analysis::block_frequency::hot_blocks;
use crate::analysis::speculation::Speculations;
use crate::ir::{Constant, FuncId, Function, IndexVec, Inst, Op, Program, Type, ValueId};
use crate::passes::edit::{Cursor, rewrite};

/// With more candidates than this, the guards cost more than an indirect call.
const MAX_TARGETS: usize = 2;
const DEFAULT_FIELDS: usize = 4;
const MAX_INLINE_FIELDS: usize = 30;

#[derive(Clone, Copy)]
struct Callee {
    id: FuncId,
    kind: FunctionKind,
    params: usize,
}

pub fn devirtualize(program: &mut Program, speculations: &Speculations) {
    let describe = |(id, function): (FuncId, &Function)| {
        let callee = Callee { id, kind: function.kind, params: function.params().len() };
        (!function.takes_rest()).then_some(callee)
    };
    let callees: IndexVec<FuncId, Option<Callee>> =
        program.functions.iter().map(describe).collect();
    for id in program.functions.ids() {
        let function = &mut program.functions[id];
        let (hot, constants) = (hot_blocks(function), function.constants());
        let capacity = |new_target: ValueId| {
            let fields = speculations.field_count(id, new_target).unwrap_or(DEFAULT_FIELDS);
            fields.min(MAX_INLINE_FIELDS) as u32
        };
        rewrite(function, |cursor, mut inst| {
            if inst.op == Op::Runtime(RuntimeCall::NewInstance) {
                inst.args[1] = cursor.integer(capacity(inst.args[0]));
            }
            if let Some(role) = accessor_role(inst.op).filter(|_| hot[cursor.origin])
                && let Some(Constant::String(name)) = constants[inst.args[1]]
            {
                let targets = speculations.accessors(id, inst.args[0], name, role);
                let targets: Vec<Callee> =
                    targets.into_iter().filter_map(|it| callees[it]).collect();
                return call_accessors(cursor, inst, role, &targets);
            }
            let Op::Runtime(runtime_call @ (RuntimeCall::Call | RuntimeCall::Construct)) = inst.op
            else {
                return cursor.keep(inst);
            };
            let usable = |id: FuncId| {
                let can_construct =
                    |kind| !matches!(kind, FunctionKind::Method | FunctionKind::Generator);
                callees[id].filter(|callee| {
                    runtime_call == RuntimeCall::Call || can_construct(callee.kind)
                })
            };
            let direct = |cursor: &mut Cursor<'_>, callee: Callee| match runtime_call {
                RuntimeCall::Call => call(cursor, callee, &inst),
                _ => construct(cursor, callee, &inst, capacity(inst.args[1])),
            };
            let ty = cursor.function.ty(inst.args[0]);
            if let Some(callee) = ty.closure().filter(|_| ty.is(Type::FUNCTION)).and_then(usable) {
                let result = direct(cursor, callee);
                return cursor.renames.set(inst.result, result);
            }
            let targets =
                ty.closure().map_or_else(|| speculations.functions(id, inst.args[0]), |f| vec![f]);
            let targets: Vec<Callee> = targets.into_iter().filter_map(usable).collect();
            if !hot[cursor.origin] || !(1..=MAX_TARGETS).contains(&targets.len()) {
                return cursor.keep(inst);
            }
            choose_callee(cursor, &inst, inst.args[0], &targets, direct);
        });
    }
}

/// Replaces `inst` by `direct` where `closure` is of one of the targets.
fn choose_callee(
    cursor: &mut Cursor<'_>,
    inst: &Inst,
    closure: ValueId,
    targets: &[Callee],
    direct: impl Fn(&mut Cursor<'_>, Callee) -> ValueId,
) {
    let join = cursor.new_block(&[inst.result]);
    for &callee in targets {
        let is_it = cursor.emit(Op::IsClosure(callee.id), &[closure]);
        let otherwise = cursor.when(is_it);
        let result = direct(cursor, callee);
        cursor.jump(join, &[result]);
        cursor.current = otherwise;
    }
    cursor.function.blocks[cursor.current].cold = true;
    let result = cursor.emit(inst.op, &inst.args);
    cursor.jump(join, &[result]);
    cursor.current = join;
}

fn accessor_role(op: Op) -> Option<Role> {
    match op {
        Op::Runtime(RuntimeCall::GetProp) => Some(Role::Getter),
        Op::Runtime(RuntimeCall::SetProp) => Some(Role::Setter),
        _ => None,
    }
}

fn call_accessors(cursor: &mut Cursor<'_>, inst: Inst, role: Role, targets: &[Callee]) {
    if !(1..=MAX_TARGETS).contains(&targets.len()) {
        return cursor.keep(inst);
    }
    let (undefined, number) = (cursor.constant(Constant::Undefined), cursor.integer(role as u32));
    let accessor =
        cursor.call_runtime(RuntimeCall::FindAccessor, &[inst.args[0], inst.args[1], number]);
    choose_callee(cursor, &inst, accessor, targets, |cursor, callee| {
        let mut args = [&[accessor, inst.args[0], undefined], &inst.args[2..]].concat();
        args.resize(callee.params, undefined);
        let result = cursor.emit(Op::CallDirect(callee.id), &args);
        if role == Role::Getter { result } else { undefined }
    });
}

fn call(cursor: &mut Cursor<'_>, callee: Callee, inst: &Inst) -> ValueId {
    let undefined = cursor.constant(Constant::Undefined);
    enter(cursor, callee, inst, inst.args[1], undefined)
}

fn construct(cursor: &mut Cursor<'_>, callee: Callee, inst: &Inst, capacity: u32) -> ValueId {
    let new_target = inst.args[1];
    if callee.kind == FunctionKind::DerivedConstructor {
        let undefined = cursor.constant(Constant::Undefined);
        return enter(cursor, callee, inst, undefined, new_target);
    }
    let capacity = cursor.integer(capacity);
    let this = cursor.call_runtime(RuntimeCall::NewInstance, &[new_target, capacity]);
    let returned = enter(cursor, callee, inst, this, new_target);
    let any_object = cursor.integer(type_mask::ANY_OBJECT);
    let replaces_this = cursor.call_runtime(RuntimeCall::HasType, &[returned, any_object]);
    let result = cursor.function.new_value();
    let join = cursor.new_block(&[result]);
    let otherwise = cursor.when(replaces_this);
    cursor.jump(join, &[returned]);
    cursor.current = otherwise;
    cursor.jump(join, &[this]);
    cursor.current = join;
    result
}

fn enter(
    cursor: &mut Cursor<'_>,
    callee: Callee,
    inst: &Inst,
    this: ValueId,
    new_target: ValueId,
) -> ValueId {
    let mut args = [&[inst.args[0], this, new_target], &inst.args[3..]].concat();
    args.resize(callee.params, cursor.constant(Constant::Undefined));
    cursor.emit(Op::CallDirect(callee.id), &args)
}
