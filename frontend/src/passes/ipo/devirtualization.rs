//! Makes calls direct: outright where the callee is known, and behind a test where it is guessed.

use ajs_abi::RuntimeCall;
use ajs_abi::layout::FunctionKind;
use ajs_abi::value::type_mask;

use crate::analysis::block_frequency::hot_blocks;
use crate::analysis::speculation::Guesses;
use crate::ir::{Constant, FuncId, Function, Inst, Op, Program, Table, Type, ValueId};
use crate::passes::edit::{Splice, rewrite};

/// With more candidates than this, the tests cost more than an indirect call.
const MAX_GUESSES: usize = 2;
const DEFAULT_FIELDS: usize = 4;
const MAX_INLINE_FIELDS: usize = 30;

#[derive(Clone, Copy)]
struct Callee {
    id: FuncId,
    kind: FunctionKind,
    params: usize,
}

pub fn make_calls_direct(program: &mut Program, guesses: &Guesses) {
    let describe = |(id, function): (FuncId, &Function)| {
        let callee = Callee { id, kind: function.kind, params: function.params().len() };
        (!function.takes_rest()).then_some(callee)
    };
    let callees: Table<FuncId, Option<Callee>> = program.functions.iter().map(describe).collect();
    for id in program.functions.ids() {
        let function = &mut program.functions[id];
        let hot = hot_blocks(function);
        let capacity = |new_target: ValueId| {
            let fields = guesses.field_count(id, new_target).unwrap_or(DEFAULT_FIELDS);
            fields.min(MAX_INLINE_FIELDS) as u32
        };
        rewrite(function, |splice, mut inst| {
            if inst.op == Op::Runtime(RuntimeCall::NewInstance) {
                inst.args[1] = splice.integer(capacity(inst.args[0]));
            }
            let Op::Runtime(entry @ (RuntimeCall::Call | RuntimeCall::Construct)) = inst.op else {
                return splice.keep(inst);
            };
            let usable = |id: FuncId| {
                let can_construct =
                    |kind| !matches!(kind, FunctionKind::Method | FunctionKind::Generator);
                callees[id]
                    .filter(|callee| entry == RuntimeCall::Call || can_construct(callee.kind))
            };
            let direct = |splice: &mut Splice<'_>, callee: Callee| match entry {
                RuntimeCall::Call => call(splice, callee, &inst),
                _ => construct(splice, callee, &inst, capacity(inst.args[1])),
            };
            let ty = splice.function.ty(inst.args[0]);
            if let Some(callee) = ty.closure().filter(|_| ty.is(Type::FUNCTION)).and_then(usable) {
                let result = direct(splice, callee);
                return splice.renames.set(inst.result, result);
            }
            let guessed =
                ty.closure().map_or_else(|| guesses.functions(id, inst.args[0]), |f| vec![f]);
            let guessed: Vec<Callee> = guessed.into_iter().filter_map(usable).collect();
            if !hot[splice.origin] || !(1..=MAX_GUESSES).contains(&guessed.len()) {
                return splice.keep(inst);
            }
            let join = splice.new_block(&[inst.result]);
            for callee in guessed {
                let is_it = splice.emit(Op::IsClosure(callee.id), &inst.args[..1]);
                let otherwise = splice.when(is_it);
                let result = direct(splice, callee);
                splice.jump(join, &[result]);
                splice.current = otherwise;
            }
            splice.function.blocks[splice.current].cold = true;
            let result = splice.emit(inst.op, &inst.args);
            splice.jump(join, &[result]);
            splice.current = join;
        });
    }
}

fn call(splice: &mut Splice<'_>, callee: Callee, inst: &Inst) -> ValueId {
    let undefined = splice.constant(Constant::Undefined);
    enter(splice, callee, inst, inst.args[1], undefined)
}

fn construct(splice: &mut Splice<'_>, callee: Callee, inst: &Inst, capacity: u32) -> ValueId {
    let new_target = inst.args[1];
    if callee.kind == FunctionKind::DerivedConstructor {
        let undefined = splice.constant(Constant::Undefined);
        return enter(splice, callee, inst, undefined, new_target);
    }
    let capacity = splice.integer(capacity);
    let this = splice.entry(RuntimeCall::NewInstance, &[new_target, capacity]);
    let returned = enter(splice, callee, inst, this, new_target);
    let any_object = splice.integer(type_mask::ANY_OBJECT);
    let replaces_this = splice.entry(RuntimeCall::HasType, &[returned, any_object]);
    let result = splice.function.new_value();
    let join = splice.new_block(&[result]);
    let otherwise = splice.when(replaces_this);
    splice.jump(join, &[returned]);
    splice.current = otherwise;
    splice.jump(join, &[this]);
    splice.current = join;
    result
}

fn enter(
    splice: &mut Splice<'_>,
    callee: Callee,
    inst: &Inst,
    this: ValueId,
    new_target: ValueId,
) -> ValueId {
    let mut args = [&[inst.args[0], this, new_target], &inst.args[3..]].concat();
    args.resize(callee.params, splice.constant(Constant::Undefined));
    splice.emit(Op::CallDirect(callee.id), &args)
}
