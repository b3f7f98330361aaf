//! Transition functions, which describe an automaton as it was when they were made.

use super::form::Form;
use super::memo::{Answer, Memo};
use super::transitions::Transitions;
use super::{Automaton, slips};
use crate::builtins::function::FUNCTION;
use crate::sets::{Member, Set, compute_keys};
use crate::vm::gc;
use crate::vm::object::{Builtin, Callable, FunctionFields};
use crate::vm::prelude::*;

/// A form never takes back an id, so these transitions keep their meaning.
#[repr(C)]
#[derive(Trace)]
struct TransitionFunction {
    function: FunctionFields,
    form: Gc<Form>,
    transitions: Transitions,
    memo: Memo,
}

native!(callable TransitionFunction = TransitionFunction);

pub fn of(automaton: Automaton, is_deterministic: bool, cx: &Context) -> Value {
    let kept = &automaton.functions[usize::from(is_deterministic)];
    kept.get().unwrap_or_else(|| {
        let function = match is_deterministic {
            true => FunctionFields::new::<Delta<true>>(),
            false => FunctionFields::new::<Delta<false>>(),
        };
        let (form, memo) = (automaton.form.get(), Memo::default());
        let transitions = form.state(cx).transitions().clone();
        let function = Gc::new(&FUNCTION, TransitionFunction { function, form, transitions, memo });
        kept.set(Some(function.into()));
        function.into()
    })
}

/// The remembered answer, if `callee` is a transition function or `getSuccessors`.
pub fn lend(callee: Value, this: Value, state: Value, symbol: Value) -> Option<Value> {
    let symbol = symbol.defined()?;
    if let Some(delta) = callee.as_native::<TransitionFunction>() {
        return no_gc(move |cx| delta.state(cx).recall(state, symbol, cx));
    }
    callee.as_native::<Builtin>().filter(|method| method.member.name == "getSuccessors")?;
    let automaton: Automaton = this.as_native()?;
    no_gc(move |cx| automaton.successors.recall(automaton.form(cx), state, symbol))
}

struct Delta<const IS_DETERMINISTIC: bool>;

impl<const IS_DETERMINISTIC: bool> Callable for Delta<IS_DETERMINISTIC> {
    #[inline(always)]
    fn run(call: &Call, cx: &mut Context) -> Completion {
        let Some(delta) = call.callee.as_native::<TransitionFunction>() else { unreachable!() };
        if IS_DETERMINISTIC
            && let [state, symbol] = *call.arguments
            && !symbol.is_undefined()
            && let Some(target) = delta.state(cx).recall(state, symbol, cx)
        {
            return Ok(target);
        }
        compute_keys(call.arguments, cx)?;
        Ok(TransitionFunction::answer(
            delta,
            call.arguments,
            if IS_DETERMINISTIC { Answer::One } else { Answer::All },
            cx,
        ))
    }
}

impl TransitionFunction {
    #[inline(always)]
    fn recall(&self, state: Value, symbol: Value, cx: &Context) -> Option<Value> {
        self.memo.recall(self.form.state(cx), state, symbol)
    }

    #[inline(always)]
    fn step(&self, state: Value, symbol: Value, wanted: Answer, cx: &Context) -> Value {
        self.memo.step(self.form.state(cx), &self.transitions, [state, symbol], wanted)
    }

    #[inline(never)]
    fn answer(this: Gc<Self>, arguments: &[Value], wanted: Answer, cx: &mut Context) -> Value {
        gc::poll(cx);
        match *arguments {
            [state, symbol] if !symbol.is_undefined() => {
                this.state(cx).step(state, symbol, wanted, cx)
            }
            _ => this.state(cx).answer_rarely(arguments, wanted, cx),
        }
    }

    #[inline(never)]
    fn answer_rarely(&self, arguments: &[Value], wanted: Answer, cx: &Context) -> Value {
        let (states, rows) = (self.form.state(cx).states(), self.transitions.rows());
        let given = |index: usize| arguments.get(index).copied().and_then(Value::defined);
        let wants_targets =
            given(2).is_some_and(Value::to_boolean) && given(0).is_none_or(Value::is_null);
        match (given(0), given(1)) {
            _ if wants_targets => states.set_of(rows.all().map(|(_, edge)| edge.target)).into(),
            (None, _) => states.set_of(rows.all().map(|(source, _)| source)).into(),
            (Some(state), Some(symbol)) => self.step(state, symbol, wanted, cx),
            (Some(state), None) => self.symbols_leaving(state, cx).into(),
        }
    }

    fn symbols_leaving(&self, state: Value, cx: &Context) -> Set {
        let form = self.form.state(cx);
        let Some(source) = form.states().find_value(state) else {
            slips::check_state(form, state);
            return Set::empty();
        };
        let mut labels: Vec<_> = self.transitions.rows().edges(source).map(|it| it.label).collect();
        labels.dedup();
        let symbols = labels.into_iter().flat_map(|it| form.symbols_of(&self.transitions, it));
        symbols.map(Member::of).collect()
    }
}
