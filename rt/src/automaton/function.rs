//! Transition functions, which describe an automaton as it was when they were made.

use super::Automaton;
use super::memo::{Answer, Memo};
use super::registry::Id;
use super::rows::Rows;
use crate::builtins::function::FUNCTION;
use crate::heap;
use crate::object::{Builtin, Callable, FunctionFields};
use crate::prelude::*;
use crate::sets::{Member, Set};

/// An automaton never takes back an id, so these rows keep their meaning.
#[repr(C)]
struct TransitionFunction {
    function: FunctionFields,
    automaton: Automaton,
    rows: Rows,
    memo: Memo,
    is_deterministic: bool,
}

impl Native for TransitionFunction {
    const ID: NativeId = NativeId::TransitionFunction;
    const KIND: Kind = Kind::NativeFunction;

    fn trace(&self, tracer: &mut Tracer) {
        self.automaton.trace(tracer);
        self.memo.trace(tracer);
    }
}

pub fn of(automaton: Automaton, is_deterministic: bool) -> Value {
    let kept = &automaton.functions[usize::from(is_deterministic)];
    kept.get().unwrap_or_else(|| {
        let function = match is_deterministic {
            true => FunctionFields::new::<Delta<true>>(),
            false => FunctionFields::new::<Delta<false>>(),
        };
        let (rows, memo) = (automaton.rows().clone(), Memo::default());
        let state = TransitionFunction { function, automaton, rows, memo, is_deterministic };
        let function = Gc::new(&FUNCTION, state);
        kept.set(Some(function.into()));
        function.into()
    })
}

/// What `callee` would give, if it is a transition function or `getSuccessors`, but not copied.
pub fn lend(callee: Value, this: Value, state: Value, symbol: Value) -> Option<Value> {
    let symbol = symbol.defined()?;
    if let Some(delta) = callee.as_native::<TransitionFunction>() {
        let wanted = if delta.is_deterministic { Answer::One } else { Answer::AllLent };
        return Some(delta.step(state, symbol, wanted));
    }
    callee.as_native::<Builtin>().filter(|method| method.member.name == "getSuccessors")?;
    let automaton: Automaton = this.as_native()?;
    Some(automaton.successors.step(&automaton, &automaton.rows(), [state, symbol], Answer::AllLent))
}

struct Delta<const IS_DETERMINISTIC: bool>;

impl<const IS_DETERMINISTIC: bool> Callable for Delta<IS_DETERMINISTIC> {
    #[inline(always)]
    fn run(call: &Call) -> Completion {
        let Some(delta) = call.callee.as_native::<TransitionFunction>() else { unreachable!() };
        heap::poll();
        let wanted = if IS_DETERMINISTIC { Answer::One } else { Answer::All };
        Ok(match *call.arguments {
            [state, symbol] if !symbol.is_undefined() => delta.step(state, symbol, wanted),
            ref arguments => delta.answer_rarely(arguments, wanted),
        })
    }
}

impl TransitionFunction {
    #[inline(always)]
    fn step(&self, state: Value, symbol: Value, wanted: Answer) -> Value {
        self.memo.step(&self.automaton, &self.rows, [state, symbol], wanted)
    }

    #[inline(never)]
    fn answer_rarely(&self, arguments: &[Value], wanted: Answer) -> Value {
        let (automaton, rows) = (self.automaton, &self.rows);
        let given = |index: usize| arguments.get(index).copied().and_then(Value::defined);
        let wants_targets =
            given(2).is_some_and(Value::to_boolean) && given(0).is_none_or(Value::is_null);
        match (given(0), given(1)) {
            _ if wants_targets => {
                automaton.state_set(rows.all().map(|(_, edge)| edge.target)).into()
            }
            (None, _) => {
                automaton.state_set(rows.sources().filter(|&id| !rows.edges(id).is_empty())).into()
            }
            (Some(state), Some(symbol)) => self.step(state, symbol, wanted),
            (Some(state), None) => {
                let edges = automaton
                    .states
                    .find(Member::of(state))
                    .map_or(&[][..], |id: Id| rows.edges(id));
                Set::from_iter(edges.iter().map(|edge| automaton.symbols.member(edge.symbol)))
                    .into()
            }
        }
    }
}
