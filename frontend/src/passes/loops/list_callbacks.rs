//! Turns `list.forEach(f)` and its kin into loops, so that `f` can be inlined. The call itself
//! stays, for when the list or its methods turn out not to be the plain ones.

use ajs_abi::RuntimeCall;
use foldhash::HashMap;

use crate::analysis::block_frequency::is_cold;
use crate::analysis::effects::is_removable;
use crate::ir::{
    BlockId, Constant, FuncId, Function, Hint, Inst, LocalId, Op, Program, Strings, Table, Type,
    ValueId,
};
use crate::passes::edit::{Splice, rewrite};
use crate::passes::ipo::inlining::WITH_CALLBACK;
use crate::passes::scalar::ssa::promote_locals;

/// The runtime watches each of these: see [`Op::IsPlainList`].
#[derive(Clone, Copy, PartialEq, Eq)]
enum Method {
    ForEach,
    Map,
    Filter,
    Some,
    Every,
    Find,
    FindIndex,
    Reduce,
}

impl Method {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "forEach" => Self::ForEach,
            "map" => Self::Map,
            "filter" => Self::Filter,
            "some" => Self::Some,
            "every" => Self::Every,
            "find" => Self::Find,
            "findIndex" => Self::FindIndex,
            "reduce" => Self::Reduce,
            _ => return None,
        })
    }
}

struct Expansion {
    method: Method,
    /// What makes the callback, if nothing else uses it. Only the remaining call then needs it.
    closure: Option<Inst>,
}

/// `budget` is how much the program may still grow.
pub fn expand_list_methods(program: &mut Program, budget: &mut usize) {
    let sizes: Table<FuncId, usize> = program.functions.values().map(Function::size).collect();
    let Program { functions, strings, .. } = program;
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
        rewrite(function, |splice, inst| match expansions.get(&inst.result) {
            Some(expansion) => expand(splice, expansion, inst, length),
            None => splice.keep(inst),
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
        let method = Method::named(&strings.text(name))?;
        let (hint, callback_type) = (function.hint(list).present(), function.ty(callback));
        let applies = (callee, list) == (look_up.result, look_up.args[0])
            && call.args.len() == 4 + usize::from(method == Method::Reduce)
            && function.ty(list).may_be(Type::LIST)
            && (hint.is_empty() || hint.contains(Hint::LIST))
            && callback_type.is(Type::FUNCTION)
            && is_worth_it(callback_type.closure()?);
        let is_own = |made: &&Inst| matches!(made.op, Op::Closure(_)) && uses[callback] == 1;
        applies
            .then(|| Expansion { method, closure: definitions[callback].filter(is_own).cloned() })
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

fn expand(splice: &mut Splice<'_>, expansion: &Expansion, mut call: Inst, length: Constant) {
    let join = splice.new_block(&[call.result]);
    let is_plain = splice.emit(Op::IsPlainList, &call.args[1..2]);
    let otherwise = splice.when(is_plain);
    emit_loop(splice, expansion.method, &call, length, join);
    splice.current = otherwise;
    splice.function.blocks[otherwise].cold = true;
    if let Some(closure) = &expansion.closure {
        call.args[3] = splice.emit(closure.op, &closure.args);
    }
    let result = splice.emit(call.op, &call.args);
    splice.jump(join, &[result]);
    splice.current = join;
}

fn new_local(splice: &mut Splice<'_>, value: ValueId) -> LocalId {
    let local = splice.function.new_local();
    splice.emit(Op::StoreLocal(local), &[value]);
    local
}

/// Follows the standard's steps, since the callback may change the list in any way.
fn emit_loop(
    splice: &mut Splice<'_>,
    method: Method,
    call: &Inst,
    length: Constant,
    join: BlockId,
) {
    let (list, name, callback) = (call.args[1], call.args[2], call.args[3]);
    let (zero, undefined) = (splice.integer(0), splice.constant(Constant::Undefined));
    let length = splice.constant(length);
    let length = splice.entry(RuntimeCall::GetProp, &[list, length]);
    let length = splice.entry(RuntimeCall::UnsignedShr, &[length, zero]);
    let at_end = match method {
        Method::ForEach | Method::Find => undefined,
        Method::Map | Method::Filter => splice.entry(RuntimeCall::ListLiteral, &[]),
        Method::Some | Method::Every => splice.constant(Constant::Boolean(method == Method::Every)),
        Method::FindIndex => splice.constant(Constant::number(-1.0)),
        Method::Reduce => call.args[4],
    };
    let (counter, result) = (new_local(splice, zero), new_local(splice, at_end));
    let (head, step) = (splice.new_block(&[]), splice.new_block(&[]));
    splice.jump(head, &[]);
    splice.current = head;
    let (index, so_far) =
        (splice.emit(Op::LoadLocal(counter), &[]), splice.emit(Op::LoadLocal(result), &[]));
    let has_more = splice.entry(RuntimeCall::Less, &[index, length]);
    splice.unless(has_more, |splice| splice.jump(join, &[so_far]));
    if !matches!(method, Method::Find | Method::FindIndex) {
        let is_present = splice.entry(RuntimeCall::In, &[index, list]);
        splice.unless(is_present, |splice| {
            splice.function.blocks[splice.current].cold = true;
            if method == Method::Map {
                let hole = splice.constant(Constant::Hole);
                splice.entry(RuntimeCall::ListAppend, &[at_end, hole]);
            }
            splice.jump(step, &[]);
        });
    }
    let element = splice.entry(RuntimeCall::GetElement, &[list, index]);
    let mut args = vec![callback, undefined, name];
    args.extend((method == Method::Reduce).then_some(so_far));
    args.extend([element, index, list]);
    let answer = splice.entry(RuntimeCall::Call, &args);
    match method {
        Method::ForEach => {}
        Method::Map => drop(splice.entry(RuntimeCall::ListAppend, &[at_end, answer])),
        Method::Reduce => drop(splice.emit(Op::StoreLocal(result), &[answer])),
        Method::Filter => {
            splice.unless(answer, |splice| splice.jump(step, &[]));
            splice.entry(RuntimeCall::ListAppend, &[at_end, element]);
        }
        Method::Every => splice.unless(answer, |splice| {
            let no = splice.constant(Constant::Boolean(false));
            splice.jump(join, &[no]);
        }),
        Method::Some | Method::Find | Method::FindIndex => {
            let found = match method {
                Method::Find => element,
                Method::FindIndex => index,
                _ => splice.constant(Constant::Boolean(true)),
            };
            let otherwise = splice.when(answer);
            splice.jump(join, &[found]);
            splice.current = otherwise;
        }
    }
    splice.jump(step, &[]);
    splice.current = step;
    let next = splice.entry(RuntimeCall::Increment, &[index]);
    splice.emit(Op::StoreLocal(counter), &[next]);
    splice.jump(head, &[]);
}
