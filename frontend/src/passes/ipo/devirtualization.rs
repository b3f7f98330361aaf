//! Devirtualization: makes calls direct, outright where the callee is proved, and behind a guard
//! where it is speculated.

use ajs_abi::RuntimeCall;
use ajs_abi::layout::FunctionKind;
use ajs_abi::static_shapes::Role;
use ajs_abi::value::type_mask;
use foldhash::HashSet;

use super::fixed_arity::FixedArity;
use crate::analysis::block_frequency::hot_blocks;
use crate::analysis::speculation::Speculations;
use crate::ir::{
    Cfg, Constant, FIXED_PARAMS, FuncId, Function, IndexVec, Inst, Op, Program, SpeculatedType,
    Terminator, Type, ValueId,
};
use crate::passes::edit::{Cursor, rewrite};

/// With more candidates than this, the guards cost more than an indirect call.
const MAX_TARGETS: usize = 2;
const DEFAULT_FIELDS: usize = 4;
const MAX_INLINE_FIELDS: usize = 30;

#[derive(Clone, Copy)]
struct Callee {
    id: FuncId,
    /// What a direct call runs: the function, or its copy for one number of arguments.
    body: FuncId,
    kind: FunctionKind,
    params: usize,
    takes_rest: bool,
}

pub fn devirtualize(program: &mut Program, speculations: &Speculations) {
    let describe = |(id, function): (FuncId, &Function)| {
        let (params, takes_rest) = (function.params().len(), function.takes_rest());
        let callee = Callee { id, body: id, kind: function.kind, params, takes_rest };
        (!takes_rest || FixedArity::suits(function)).then_some(callee)
    };
    let callees: IndexVec<FuncId, Option<Callee>> =
        program.functions.iter().map(describe).collect();
    let plain = |ids: Vec<FuncId>| -> Vec<Callee> {
        ids.into_iter().filter_map(|id| callees[id].filter(|it| !it.takes_rest)).collect()
    };
    let mut copies = FixedArity::new(program);
    for id in program.functions.ids() {
        let function = &mut program.functions[id];
        let (hot, constants) = (hot_blocks(function), function.constants());
        let capacity = |new_target: ValueId| {
            let fields = speculations.field_count(id, new_target).unwrap_or(DEFAULT_FIELDS);
            fields.min(MAX_INLINE_FIELDS) as u32
        };
        let mut overloaded = HashSet::default();
        rewrite(function, |cursor, mut inst| {
            if inst.op == Op::Runtime(RuntimeCall::NewInstance) {
                inst.args[1] = cursor.integer(capacity(inst.args[0]));
            }
            if let Some(role) = accessor_role(inst.op).filter(|_| hot[cursor.origin])
                && let Some(Constant::String(name)) = constants[inst.args[1]]
            {
                let targets = plain(speculations.accessors(id, inst.args[0], name, role));
                let access = [inst.args[0], inst.args[1]];
                return call_member(cursor, inst, access, role, &targets);
            }
            if inst.op == Op::Runtime(RuntimeCall::ApplyOverloaded) && hot[cursor.origin] {
                let is_number =
                    |&it: &ValueId| cursor.function.speculated_type(it).is(SpeculatedType::NUMBER);
                if inst.args[1..].iter().all(is_number) {
                    cursor.function.blocks[cursor.current].cold = true;
                } else if let Some(Constant::String(name)) = constants[inst.args[0]] {
                    let targets = plain(speculations.methods_of(id, inst.args[1], name));
                    overloaded.extend((!targets.is_empty()).then_some(inst.args[1]));
                    let access = [inst.args[1], inst.args[0]];
                    return call_member(cursor, inst, access, Role::Method, &targets);
                }
            }
            let Op::Runtime(runtime_call @ (RuntimeCall::Call | RuntimeCall::Construct)) = inst.op
            else {
                return cursor.keep(inst);
            };
            let (is_hot, count) = (hot[cursor.origin], inst.args.len() - FIXED_PARAMS);
            let mut usable = |id: FuncId| {
                let can_construct = FunctionKind::is_constructor;
                let callee = callees[id]
                    .filter(|it| runtime_call == RuntimeCall::Call || can_construct(it.kind))?;
                if !callee.takes_rest {
                    return Some(callee);
                }
                let body = is_hot.then(|| copies.copy_of(id, count))??;
                Some(Callee { body, params: callee.params.max(inst.args.len()), ..callee })
            };
            let direct = |cursor: &mut Cursor<'_>, callee: Callee| match runtime_call {
                RuntimeCall::Call => call(cursor, callee, &inst),
                _ => construct(cursor, callee, &inst, capacity(inst.args[1])),
            };
            let ty = cursor.function.ty(inst.args[0]);
            if let Some(callee) =
                ty.closure().filter(|_| ty.is(Type::FUNCTION)).and_then(&mut usable)
            {
                let result = direct(cursor, callee);
                return cursor.renames.set(inst.result, result);
            }
            let targets =
                ty.closure().map_or_else(|| speculations.functions(id, inst.args[0]), |f| vec![f]);
            let targets: Vec<Callee> = targets.into_iter().filter_map(usable).collect();
            if !is_hot || !(1..=MAX_TARGETS).contains(&targets.len()) {
                return cursor.keep(inst);
            }
            choose_callee(cursor, &inst, inst.args[0], &targets, direct);
        });
        doubt_numbers(function, &overloaded);
    }
    copies.add_to(program);
}

/// An overloaded operator first asks whether its operand is a number, and these are not.
fn doubt_numbers(function: &mut Function, objects: &HashSet<ValueId>) {
    if objects.is_empty() {
        return;
    }
    let cfg = Cfg::new(function);
    for id in function.blocks.ids() {
        let block = &function.blocks[id];
        if let (Some(test), Terminator::Branch { condition, then, .. }) =
            (block.insts.last(), &block.terminator)
            && (test.op, test.result) == (Op::Runtime(RuntimeCall::HasType), *condition)
            && objects.contains(&test.args[0])
            && function.ty(test.args[1]).single_integer() == Some(type_mask::NUMBER.into())
            && cfg.predecessors[then.target].len() == 1
        {
            let then = then.target;
            function.blocks[then].cold = true;
        }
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

/// Replaces `inst` by a call of what `object` has under `name`. Its other operands are the arguments.
fn call_member(
    cursor: &mut Cursor<'_>,
    inst: Inst,
    [object, name]: [ValueId; 2],
    role: Role,
    targets: &[Callee],
) {
    if !(1..=MAX_TARGETS).contains(&targets.len()) {
        return cursor.keep(inst);
    }
    let (undefined, number) = (cursor.constant(Constant::Undefined), cursor.integer(role as u32));
    let member = cursor.call_runtime(RuntimeCall::FindMethod, &[object, name, number]);
    choose_callee(cursor, &inst, member, targets, |cursor, callee| {
        let mut args = [&[member, object, undefined], &inst.args[2..]].concat();
        args.resize(callee.params, undefined);
        let result = cursor.emit(Op::CallDirect(callee.body), &args);
        if role == Role::Setter { undefined } else { result }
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
    cursor.emit(Op::CallDirect(callee.body), &args)
}
