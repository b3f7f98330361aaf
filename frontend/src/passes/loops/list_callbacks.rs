//! Turns `list.forEach(f)` and its kin into loops, so that `f` can be inlined. The call itself
//! stays, for when the list or its methods turn out not to be the plain ones.

use ajs_abi::RuntimeCall;
use ajs_abi::builtins::{Callback, Class, Owner};
use foldhash::{HashMap, HashSet};

use crate::analysis::block_frequency::is_cold;
use crate::analysis::effects::is_removable;
use crate::ir::{
    BlockId, Constant, FuncId, Function, IndexVec, Inst, LocalId, Op, Program, SpeculatedType,
    Strings, Type, ValueId,
};
use crate::passes::edit::{Cursor, rewrite};
use crate::passes::ipo::WITH_CALLBACK;
use crate::passes::scalar::promote_locals;

/// The list methods that a protector covers: see [`Op::IsPlainList`].
fn protected_method(name: &str) -> Option<Callback> {
    Owner::Prototype(Class::Array).find(name).filter(|row| row.is_protected)?.callback
}

struct Expansion {
    method: Callback,
    /// What makes the callback, if nothing else uses it. Only the remaining call then needs it.
    closure: Option<Inst>,
    /// The same for what finds the method.
    look_up: Option<Inst>,
}

/// What all the loops of a program share.
#[derive(Clone, Copy)]
struct Setting {
    /// The string `"length"`.
    length: Constant,
    checks_limits: bool,
}

/// `budget` is how much the program may still grow.
pub fn expand_list_callbacks(program: &mut Program, budget: &mut usize) {
    let sizes: IndexVec<FuncId, usize> = program.functions.values().map(Function::size).collect();
    let Program { functions, strings, checks_limits, .. } = program;
    for function in functions.values_mut() {
        let expansions = find_expansions(function, strings, |callback| {
            let cost = 2 * sizes[callback] + LOOP_SIZE;
            let fits = sizes[callback] <= WITH_CALLBACK && cost <= *budget;
            *budget -= if fits { cost } else { 0 };
            fits
        });
        if expansions.is_empty() {
            continue;
        }
        let length = Constant::String(strings.intern("length"));
        let setting = Setting { length, checks_limits: *checks_limits };
        let moved: HashSet<ValueId> =
            expansions.values().filter_map(|it| Some(it.look_up.as_ref()?.result)).collect();
        rewrite(function, |cursor, inst| match expansions.get(&inst.result) {
            None if moved.contains(&inst.result) => {}
            Some(expansion) => expand(cursor, expansion, inst, setting),
            None => cursor.keep(inst),
        });
        promote_locals(function);
    }
}

const LOOP_SIZE: usize = 20;

fn find_expansions(
    function: &Function,
    strings: &Strings,
    mut is_worth_it: impl FnMut(FuncId) -> bool,
) -> HashMap<ValueId, Expansion> {
    let (definitions, uses) = (function.definitions(), function.use_counts());
    let mut expansion = |look_up: &Inst, call: &Inst| {
        let (
            Op::Runtime(RuntimeCall::GetProp),
            Op::Runtime(RuntimeCall::Call),
            &[callee, list, _, callback, ..],
        ) = (look_up.op, call.op, call.args.as_slice())
        else {
            return None;
        };
        let Op::Const(Constant::String(name)) = definitions[look_up.args[1]]?.op else {
            return None;
        };
        let method = protected_method(&strings.text(name))?;
        let (speculated, callback_type) =
            (function.speculated_type(list).present(), function.ty(callback));
        let applies = (callee, list) == (look_up.result, look_up.args[0])
            && call.args.len() == 4 + usize::from(method == Callback::Reduce)
            && function.ty(list).may_be(Type::LIST)
            && (speculated.is_empty() || speculated.contains(SpeculatedType::LIST))
            && callback_type.is(Type::FUNCTION)
            && is_worth_it(callback_type.closure()?);
        let is_own = |made: &&Inst| matches!(made.op, Op::Closure(_)) && uses[callback] == 1;
        applies.then(|| Expansion {
            method,
            closure: definitions[callback].filter(is_own).cloned(),
            look_up: (uses[callee] == 1).then(|| look_up.clone()),
        })
    };
    let mut found = HashMap::default();
    for (_, block) in function.blocks.iter().filter(|(id, _)| !is_cold(function, *id)) {
        // Nothing may happen between finding the method and testing the list.
        let effects: Vec<&Inst> =
            block.insts.iter().filter(|inst| !is_removable(function, inst)).collect();
        for &[look_up, call] in effects.array_windows() {
            found.extend(expansion(look_up, call).map(|expansion| (call.result, expansion)));
        }
    }
    found
}

fn expand(cursor: &mut Cursor<'_>, expansion: &Expansion, mut call: Inst, setting: Setting) {
    let join = cursor.new_block(&[call.result]);
    let is_plain = cursor.emit(Op::IsPlainList, &call.args[1..2]);
    let otherwise = cursor.when(is_plain);
    emit_loop(cursor, expansion.method, &call, setting, join);
    cursor.current = otherwise;
    cursor.function.blocks[otherwise].cold = true;
    expansion.look_up.iter().for_each(|look_up| cursor.keep(look_up.clone()));
    if let Some(closure) = &expansion.closure {
        call.args[3] = cursor.emit(closure.op, &closure.args);
    }
    let result = cursor.emit(call.op, &call.args);
    cursor.jump(join, &[result]);
    cursor.current = join;
}

fn new_local(cursor: &mut Cursor<'_>, value: ValueId) -> LocalId {
    let local = cursor.function.new_local();
    cursor.emit(Op::StoreLocal(local), &[value]);
    local
}

/// Follows the standard's steps, since the callback may change the list in any way.
fn emit_loop(
    cursor: &mut Cursor<'_>,
    method: Callback,
    call: &Inst,
    setting: Setting,
    join: BlockId,
) {
    let (list, name, callback) = (call.args[1], call.args[2], call.args[3]);
    let (zero, undefined) = (cursor.integer(0), cursor.constant(Constant::Undefined));
    let length = cursor.constant(setting.length);
    let length = cursor.call_runtime(RuntimeCall::GetProp, &[list, length]);
    let length = cursor.call_runtime(RuntimeCall::UnsignedShr, &[length, zero]);
    let at_end = match method {
        Callback::ForEach | Callback::Find => undefined,
        Callback::Map | Callback::Filter => cursor.call_runtime(RuntimeCall::ListLiteral, &[]),
        Callback::Some | Callback::Every => {
            cursor.constant(Constant::Boolean(method == Callback::Every))
        }
        Callback::FindIndex => cursor.constant(Constant::number(-1.0)),
        Callback::Reduce => call.args[4],
        _ => unreachable!("no loop stands for {method:?}"),
    };
    let (counter, result) = (new_local(cursor, zero), new_local(cursor, at_end));
    let (head, step) = (cursor.new_block(&[]), cursor.new_block(&[]));
    cursor.jump(head, &[]);
    cursor.current = head;
    let (index, so_far) =
        (cursor.emit(Op::LoadLocal(counter), &[]), cursor.emit(Op::LoadLocal(result), &[]));
    let has_more = cursor.call_runtime(RuntimeCall::Less, &[index, length]);
    cursor.unless(has_more, |cursor| cursor.jump(join, &[so_far]));
    if !matches!(method, Callback::Find | Callback::FindIndex) {
        let is_present = cursor.call_runtime(RuntimeCall::In, &[index, list]);
        cursor.unless(is_present, |cursor| {
            cursor.function.blocks[cursor.current].cold = true;
            if method == Callback::Map {
                let hole = cursor.constant(Constant::Hole);
                cursor.call_runtime(RuntimeCall::ListAppend, &[at_end, hole]);
            }
            cursor.jump(step, &[]);
        });
    }
    let element = cursor.call_runtime(RuntimeCall::GetElement, &[list, index]);
    let mut args = vec![callback, undefined, name];
    args.extend((method == Callback::Reduce).then_some(so_far));
    args.extend([element, index, list]);
    let answer = cursor.call_runtime(RuntimeCall::Call, &args);
    match method {
        Callback::Map => drop(cursor.call_runtime(RuntimeCall::ListAppend, &[at_end, answer])),
        Callback::Reduce => drop(cursor.emit(Op::StoreLocal(result), &[answer])),
        Callback::Filter => {
            cursor.unless(answer, |cursor| cursor.jump(step, &[]));
            cursor.call_runtime(RuntimeCall::ListAppend, &[at_end, element]);
        }
        Callback::Every => cursor.unless(answer, |cursor| {
            let no = cursor.constant(Constant::Boolean(false));
            cursor.jump(join, &[no]);
        }),
        Callback::Some | Callback::Find | Callback::FindIndex => {
            let found = match method {
                Callback::Find => element,
                Callback::FindIndex => index,
                _ => cursor.constant(Constant::Boolean(true)),
            };
            let otherwise = cursor.when(answer);
            cursor.jump(join, &[found]);
            cursor.current = otherwise;
        }
        _ => {}
    }
    cursor.jump(step, &[]);
    cursor.current = step;
    if setting.checks_limits {
        cursor.call_runtime(RuntimeCall::CheckLimits, &[]);
    }
    let next = cursor.call_runtime(RuntimeCall::Increment, &[index]);
    cursor.emit(Op::StoreLocal(counter), &[next]);
    cursor.jump(head, &[]);
}
