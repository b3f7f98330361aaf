//! Makes the shared tree of a checked program.
//!
//! A DFA is a function whose body is a graph of blocks. An `int`, a `float` and a `boolean` (1 or 0)
//! are numbers, so widening costs nothing; a `char` is a string; a stack is a list whose last item
//! is its top; a map is a `Map`; and `EOS` is `undefined`. The tests for `EOS` and for overflow are
//! written out wherever they could matter, and the optimizer drops those that cannot fail.

mod built_ins;
mod lock_step;
mod operators;

use super::syntax::Word;
use super::typed::{
    Machine, MachineId, Operation, Parameter, Program, SIBLINGS, Step, Value, function_name,
};
use super::types::Type;
use crate::syntax::ast::build::{At, Builder};
use crate::syntax::ast::{BinaryOp, Expr, NodeIds, Param, Stmt, StmtKind};

/// The function behind `state` with a name that is no constant.
const STATE: &str = "%state";

pub fn translate(program: &Program, ids: &mut NodeIds) -> Vec<Stmt> {
    let translator = Translator { program, build: Builder::new(ids) };
    let mut body = Vec::new();
    for machine in &program.machines {
        let at = translator.build.at(machine.name.span);
        if translator.is_watched(machine) {
            body.push(at.declare(&node_variable(machine), at.undefined()));
        }
        if machine.uses.runs_in_lock_step {
            body.extend(translator.stepper(machine));
        }
        body.push(translator.function(machine));
    }
    body.extend(program.watches_all.then(|| translator.state_function()));
    body.extend(translator.start());
    body
}

/// Holds the name of the node that a watched DFA is in, or `EOS` while it does not run.
fn node_variable(machine: &Machine) -> String {
    format!("%node of {}", machine.name.text)
}

/// How a DFA is being run.
#[derive(Clone, Copy)]
enum Pace {
    Alone,
    LockStep,
}

struct Translator<'a> {
    program: &'a Program,
    build: Builder<'a>,
}

impl Translator<'_> {
    fn machine(&self, id: MachineId) -> &Machine {
        &self.program.machines[id.0]
    }

    fn is_watched(&self, machine: &Machine) -> bool {
        machine.uses.is_watched || self.program.watches_all
    }

    fn params(&self, machine: &Machine) -> Vec<Param> {
        let written = machine.params.iter().map(|it| (it.written.span, &*it.variable));
        let hidden = machine.uses.polls.then_some((machine.name.span, SIBLINGS));
        written.chain(hidden).map(|(span, name)| self.build.at(span).param(name)).collect()
    }

    fn function(&self, machine: &Machine) -> Stmt {
        let node = |(name, steps): &(Word, Vec<Step>)| {
            let at = self.build.at(name.span);
            let announce = || at.run(at.assign(&node_variable(machine), at.string(&name.text)));
            let body = self.is_watched(machine).then(announce).into_iter();
            at.block(body.chain(self.steps(steps, Pace::Alone)).collect())
        };
        let at = self.build.at(machine.name.span);
        let mut body = self.steps(&machine.setup, Pace::Alone);
        body.push(at.stmt(StmtKind::Graph(machine.nodes.iter().map(node).collect())));
        at.declare_function(&function_name(&machine.name.text), self.params(machine), body)
    }

    fn steps(&self, steps: &[Step], pace: Pace) -> Vec<Stmt> {
        steps.iter().map(|step| self.step(step, pace)).collect()
    }

    fn step(&self, step: &Step, pace: Pace) -> Stmt {
        match step {
            Step::Declare(name, value) => {
                self.build.at(name.span).declare(&name.text, self.value(value))
            }
            Step::Assign(name, value) => {
                let at = self.build.at(name.span);
                at.run(at.assign(&name.text, self.value(value)))
            }
            Step::Run(value) => self.build.at(value.span).run(self.value(value)),
            Step::Jump { node, condition, span } => {
                let at = self.build.at(*span);
                let jump = match pace {
                    Pace::Alone => at.stmt(StmtKind::Goto(*node)),
                    Pace::LockStep => at.give(at.number(*node as u32)),
                };
                match condition {
                    Some(condition) => at.when(self.condition(condition), jump, None),
                    None => jump,
                }
            }
            Step::Return(value, span) => {
                let at = self.build.at(*span);
                let value = value.as_ref().map_or_else(|| at.undefined(), |it| self.value(it));
                match pace {
                    Pace::Alone => at.give(value),
                    Pace::LockStep => lock_step::finish(at, value),
                }
            }
        }
    }

    fn value(&self, value: &Value) -> Expr {
        let (at, operands) = (self.build.at(value.span), &value.operands);
        match &value.operation {
            Operation::Number(number) => at.number(*number),
            Operation::Text(text) => at.string(text),
            Operation::Eos => at.undefined(),
            Operation::Default => default(at, &value.ty),
            Operation::Variable(name) => at.read(name),
            Operation::Negate | Operation::Not | Operation::Binary(_) => self.operator(value),
            Operation::Shown => built_ins::text_of(at, &operands[0].ty, self.value(&operands[0])),
            Operation::Call(id) => self.call(at, self.machine(*id), self.values(operands)),
            Operation::Function(function) => self.built_in(at, *function, operands.first()),
            Operation::Method(method) => self.method(*method, value),
            Operation::StateOf(id) => at.read(&node_variable(self.machine(*id))),
            Operation::LockStep { map } => self.lock_step(value, Some(map)),
            Operation::Concurrent => self.lock_step(value, None),
            Operation::Result(index) => {
                let result = at.element(self.value(&operands[0]), at.number(*index as u32));
                operators::known_to_be(at, &value.ty, result)
            }
        }
    }

    fn values(&self, values: &[Value]) -> Vec<Expr> {
        values.iter().map(|value| self.value(value)).collect()
    }

    fn call(&self, at: At, machine: &Machine, mut args: Vec<Expr>) -> Expr {
        args.extend(machine.uses.polls.then(|| default(at, &Type::node_map())));
        let call = at.call_named(&function_name(&machine.name.text), args);
        if !self.is_watched(machine) {
            return call;
        }
        let node = node_variable(machine);
        at.with([at.read(&node), call], |[before, result]| {
            at.sequence(vec![at.assign(&node, at.read(before)), at.read(result)])
        })
    }

    fn state_function(&self) -> Stmt {
        let at = self.build.at(self.machine(self.program.main).name.span);
        let case = |machine: &Machine| {
            let test =
                at.binary(at.read("%name"), BinaryOp::StrictEq, at.string(&machine.name.text));
            at.when(test, at.give(at.read(&node_variable(machine))), None)
        };
        let body = self.program.machines.iter().map(case).collect();
        at.declare_function(STATE, vec![at.param("%name")], body)
    }

    /// Reads the command line, and runs `main`.
    fn start(&self) -> [Stmt; 2] {
        let main = self.machine(self.program.main);
        let at = self.build.at(main.name.span);
        let names =
            main.params.iter().map(|it| at.string(&format!("{} {}", it.ty, it.written.text)));
        let ends_in_stack = main.params.last().is_some_and(|it| it.ty.is_collection());
        let usage = vec![at.list(names.collect()), at.boolean(ends_in_stack)];
        let argument = |(index, Parameter { ty, .. }): (u32, &Parameter)| {
            let (reader, item) = match ty {
                Type::Stack(item) => ("$stackArgument", &**item),
                _ => ("$argument", ty),
            };
            let parser = match item {
                Type::Int => "$toInt",
                Type::Float => "$toFloat",
                Type::Boolean => "$toBoolean",
                Type::Char => "$toChar",
                _ => "$toString",
            };
            let args = vec![at.number(index), at.read(parser), at.string(&item.to_string())];
            operators::present_as(at, ty, at.call_named(reader, args))
        };
        let args = (0..).zip(&main.params).map(argument).collect();
        [at.run(at.call_named("$expectWords", usage)), at.run(self.call(at, main, args))]
    }
}

fn default(at: At, ty: &Type) -> Expr {
    match ty {
        Type::Char => at.string("\0"),
        Type::String => at.string(""),
        Type::Stack(_) => at.list(Vec::new()),
        Type::Map(..) => at.call_named("$newMap", Vec::new()),
        _ => at.number(0),
    }
}
