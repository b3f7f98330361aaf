//! Concurrency.
//!
//! A DFA that runs in lock step has a second function, which sets up its variables and gives a
//! closure. Given the number of a node, the closure runs that node and gives the number of the
//! next, or [`FINISHED`]. Given that, it gives the DFA's result.

use super::built_ins::text_of;
use super::*;
use crate::syntax::ast::{LogicalOp, Name};

const FINISHED: i32 = -1;
const NODE: &str = "%node";
const RESULT: &str = "%result";
const MAP: &str = "%map";
const IS_BUSY: &str = "%busy";

fn stepper_name(machine: &Machine) -> String {
    format!("{}, setting up", machine.name.text)
}

/// Holds the names of a DFA's nodes.
fn names_variable(machine: &Machine) -> String {
    format!("%nodes of {}", machine.name.text)
}

/// `return result;` in a closure that runs one node.
pub(super) fn finish(at: At, result: Expr) -> Stmt {
    at.give(at.sequence(vec![at.assign(RESULT, result), at.number(FINISHED)]))
}

/// One of the DFAs of a concurrency statement, with the variables that follow it.
struct Run<'a> {
    machine: &'a Machine,
    call: &'a Value,
    arguments: Vec<String>,
    step: String,
    node: String,
    /// What `state` said of the DFA before the statement.
    outer_node: String,
}

impl Translator<'_> {
    pub(super) fn stepper(&self, machine: &Machine) -> [Stmt; 2] {
        let at = self.build.at(machine.name.span);
        let cases = machine.nodes.iter().map(|(_, steps)| self.steps(steps, Pace::LockStep));
        let step = vec![at.switch(at.read(NODE), cases), at.give(at.read(RESULT))];
        let name = format!("{}, in lock step", machine.name.text);
        let mut body = self.steps(&machine.setup, Pace::LockStep);
        body.push(at.declare(RESULT, at.undefined()));
        body.push(at.give(at.closure(at.function(&name, vec![at.param(NODE)], step))));
        let names = machine.nodes.iter().map(|(name, _)| at.string(&name.text)).collect();
        [
            at.declare(&names_variable(machine), at.list(names)),
            at.declare_function(&stepper_name(machine), self.params(machine), body),
        ]
    }

    /// The rounds are run by a function of their own, since `concurrent(…)` is an expression.
    pub(super) fn lock_step(&self, statement: &Value, map: Option<&Name>) -> Expr {
        let at = self.build.at(statement.span);
        let runs: Vec<Run> =
            statement.operands.iter().enumerate().filter_map(|it| self.run(it)).collect();
        let mut params: Vec<_> =
            runs.iter().flat_map(|run| &run.arguments).map(|it| at.param(it)).collect();
        let mut args: Vec<_> =
            runs.iter().flat_map(|run| self.values(&run.call.operands)).collect();
        if let Some(map) = map {
            params.push(at.param(MAP));
            let map =
                Value::leaf(Operation::Variable(map.clone()), Type::node_map(), statement.span);
            args.push(self.present(&map));
        }
        let mut body = self.rounds(at, &runs, map.is_some());
        let result = |run: &Run| at.call_named(&run.step, vec![at.number(FINISHED)]);
        let as_text = |run: &Run| match &run.machine.result {
            Type::Void => at.logical(result(run), LogicalOp::Coalesce, at.string("1")),
            ty => text_of(at, ty, result(run)),
        };
        body.push(at.give(at.list(match map {
            Some(_) => runs.iter().map(result).collect(),
            None => runs.iter().rev().map(as_text).collect(),
        })));
        at.call(at.closure(at.function("concurrent", params, body)), args)
    }

    fn run<'v>(&'v self, (index, call): (usize, &'v Value)) -> Option<Run<'v>> {
        let Operation::Call(id) = call.operation else { return None };
        let arguments =
            (0..call.operands.len()).map(|it| format!("%argument {index} {it}")).collect();
        let [step, node, outer_node] = ["step", "node", "outer"].map(|it| format!("%{it} {index}"));
        Some(Run { machine: self.machine(id), call, arguments, step, node, outer_node })
    }

    fn rounds(&self, at: At, runs: &[Run], has_map: bool) -> Vec<Stmt> {
        let watched = || runs.iter().filter(|run| self.is_watched(run.machine));
        let mut body = Vec::new();
        body.extend(
            watched().map(|it| at.declare(&it.outer_node, at.read(&node_variable(it.machine)))),
        );
        body.extend(has_map.then(|| at.run(at.call_named("$startPolling", vec![at.read(MAP)]))));
        body.extend(runs.iter().map(|run| at.declare(&run.node, at.number(0))));
        body.extend(runs.iter().flat_map(|run| self.publish(at, run, has_map)));
        body.extend(runs.iter().map(|run| self.set_up(run, has_map)));
        body.push(at.declare(IS_BUSY, at.boolean(true)));
        body.push(at.repeat_while(at.read(IS_BUSY), self.round(at, runs, has_map)));
        body.extend(has_map.then(|| at.run(at.call_named("$stopPolling", Vec::new()))));
        let restore =
            |it: &Run| at.run(at.assign(&node_variable(it.machine), at.read(&it.outer_node)));
        body.extend(watched().map(restore));
        body
    }

    fn set_up(&self, run: &Run, has_map: bool) -> Stmt {
        let at = self.build.at(run.call.span);
        let mut args: Vec<_> = run.arguments.iter().map(|it| at.read(it)).collect();
        if run.machine.uses.polls {
            args.push(if has_map { at.read(MAP) } else { default(at, &Type::node_map()) });
        }
        at.declare(&run.step, at.call_named(&stepper_name(run.machine), args))
    }

    /// Every live DFA runs a node, and only then do the others learn where it went.
    fn round(&self, at: At, runs: &[Run], has_map: bool) -> Vec<Stmt> {
        let if_live = |run: &Run, then| {
            let is_live = at.binary(at.read(&run.node), BinaryOp::StrictNe, at.number(FINISHED));
            at.when(is_live, at.braces(then), None)
        };
        let mut round = vec![at.run(at.assign(IS_BUSY, at.boolean(false)))];
        for run in runs {
            let next = self.build.at(run.call.span).call_named(&run.step, vec![at.read(&run.node)]);
            round.push(if_live(run, vec![at.run(at.assign(&run.node, next))]));
        }
        for run in runs {
            let mut then = self.publish(at, run, has_map);
            then.push(at.run(at.assign(IS_BUSY, at.boolean(true))));
            round.push(if_live(run, then));
        }
        round
    }

    fn publish(&self, at: At, run: &Run, has_map: bool) -> Vec<Stmt> {
        let Run { machine, node, .. } = run;
        let name = || at.element(at.read(&names_variable(machine)), at.read(node));
        let in_map =
            || at.call_method(at.read(MAP), "set", vec![at.string(&machine.name.text), name()]);
        let in_variable = || at.assign(&node_variable(machine), name());
        let places = [has_map.then(in_map), self.is_watched(machine).then(in_variable)];
        places.into_iter().flatten().map(|it| at.run(it)).collect()
    }
}
