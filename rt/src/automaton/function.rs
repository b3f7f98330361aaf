//! Transition functions, which describe an automaton as it was when they were made.

use super::form::Form;
use super::memo::{Answer, Memo};
use super::transitions::Transitions;
use super::{Automaton, slips};
use crate::builtins::function::FUNCTION;
use crate::sets::{Member, Set};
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

pub fn of(automaton: Automaton, is_deterministic: bool) -> Value {
    let kept = &automaton.functions[usize::from(is_deterministic)];
    kept.get().unwrap_or_else(|| {
        let function = match is_deterministic {
            true => FunctionFields::new::<Delta<true>>(),
            false => FunctionFields::new::<Delta<false>>(),
        };
        let (form, memo) = (automaton.form.get(), Memo::default());
        let transitions = form.transitions().clone();
        let function = Gc::new(&FUNCTION, TransitionFunction { function, form, transitions, memo });
        kept.set(Some(function.into()));
        function.into()
    })
}

/// The remembered answer, if `callee` is a transition function or `getSuccessors`.
pub fn lend(callee: Value, this: Value, state: Value, symbol: Value) -> Option<Value> {
    let symbol = symbol.defined()?;
    if let Some(delta) = callee.as_native::<TransitionFunction>() {
        return delta.memo.recall(&delta.form, state, symbol);
    }
    callee.as_native::<Builtin>().filter(|method| method.member.name == "getSuccessors")?;
    let automaton: Automaton = this.as_native()?;
    automaton.successors.recall(automaton.form(), state, symbol)
}

struct Delta<const IS_DETERMINISTIC: bool>;

impl<const IS_DETERMINISTIC: bool> Callable for Delta<IS_DETERMINISTIC> {
    #[inline(always)]
    fn run(call: &Call) -> Completion {
        let Some(delta) = call.callee.as_native::<TransitionFunction>() else { unreachable!() };
        if IS_DETERMINISTIC
            && let [state, symbol] = *call.arguments
            && !symbol.is_undefined()
            && let Some(target) = delta.memo.recall(&delta.form, state, symbol)
        {
            return Ok(target);
        }
        Ok(delta.answer(call.arguments, if IS_DETERMINISTIC { Answer::One } else { Answer::All }))
    }
}

impl TransitionFunction {
    #[inline(always)]
    fn step(&self, state: Value, symbol: Value, wanted: Answer) -> Value {
        self.memo.step(&self.form, &self.transitions, [state, symbol], wanted)
    }

    #[inline(never)]
    fn answer(&self, arguments: &[Value], wanted: Answer) -> Value {
        gc::poll();
        match *arguments {
            [state, symbol] if !symbol.is_undefined() => self.step(state, symbol, wanted),
            _ => self.answer_rarely(arguments, wanted),
        }
    }

    #[inline(never)]
    fn answer_rarely(&self, arguments: &[Value], wanted: Answer) -> Value {
        let (states, rows) = (self.form.states(), self.transitions.rows());
        let given = |index: usize| arguments.get(index).copied().and_then(Value::defined);
        let wants_targets =
            given(2).is_some_and(Value::to_boolean) && given(0).is_none_or(Value::is_null);
        match (given(0), given(1)) {
            _ if wants_targets => states.set_of(rows.all().map(|(_, edge)| edge.target)).into(),
            (None, _) => states.set_of(rows.all().map(|(source, _)| source)).into(),
            (Some(state), Some(symbol)) => self.step(state, symbol, wanted),
            (Some(state), None) => self.symbols_leaving(state).into(),
        }
    }

    fn symbols_leaving(&self, state: Value) -> Set {
        let Some(source) = self.form.states().find_value(state) else {
            slips::check_state(&self.form, state);
            return Set::empty();
        };
        let mut labels: Vec<_> = self.transitions.rows().edges(source).map(|it| it.label).collect();
        labels.dedup();
        let symbols = labels.into_iter().flat_map(|it| self.form.symbols_of(&self.transitions, it));
        symbols.map(Member::of).collect()
    }
}
