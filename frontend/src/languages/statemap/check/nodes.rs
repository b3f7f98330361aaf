//! Nodes and their statements.

use super::*;
use crate::languages::statemap::syntax::{Expr, Node, START, Stmt, Target};

/// Each node's place among those of its DFA.
type Places<'a> = HashMap<&'a str, usize>;

fn is_return(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Return(_))
}

fn is_transition(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Transition { .. })
}

fn always_leaves(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Return(_) | StmtKind::Transition { condition: None, .. })
}

impl<'a> Checker<'a> {
    pub(super) fn nodes(&mut self, dfa: &'a Dfa) -> Vec<(Word, Vec<Step>)> {
        let mut nodes: Vec<&Node> = dfa.nodes.iter().collect();
        nodes.sort_by_key(|node| &*node.name.text != START);
        let mut places = Places::default();
        for (place, Node { name, .. }) in nodes.iter().enumerate() {
            let first = *places.entry(&name.text).or_insert(place);
            if first != place {
                self.declared_twice("node", name, nodes[first].name.span);
            }
        }
        let Word { text: name, span } = &dfa.name;
        if !places.contains_key(START) {
            let error = Diagnostic::error(*span, format!("`{name}` has no `start` node"));
            self.report(error.with_hint("a DFA begins in `start { … }`"));
        } else if dfa.result != Type::Void && !nodes.iter().any(|it| it.body.iter().any(is_return))
        {
            let result = dfa.result.described();
            let title = format!("`{name}` gives {result}, but none of its nodes has a `return`");
            self.report(Diagnostic::error(*span, title));
        }
        let check = |node: &'a Node| {
            self.ending(node);
            self.scopes.push(HashMap::default());
            let steps = self.steps(&node.body, &places);
            self.scopes.pop();
            (node.name.clone(), steps)
        };
        nodes.into_iter().map(check).collect()
    }

    /// A node either returns, or has transitions of which the last is a catch-all.
    fn ending(&mut self, Node { name, body, closing_brace }: &Node) {
        let Some(last) = body.iter().position(always_leaves) else {
            let title = format!("the node `{}` ends in neither `<- *` nor `return`", name.text);
            let error = Diagnostic::error(name.span, title)
                .with_secondary(*closing_brace, "there is nowhere to go from here")
                .with_hint("add a catch-all transition such as `start <- *;`, or a `return`");
            return self.report(error);
        };
        let (exit, after) = (body[last].span, &body[last + 1..]);
        if let Some(transition) = body.iter().find(|it| is_transition(it))
            && let Some(end) = body.iter().find(|it| is_return(it))
        {
            let title = format!("the node `{}` has both a transition and a `return`", name.text);
            let error = Diagnostic::error(end.span, title)
                .with_secondary(transition.span, "the transition")
                .with_hint("give the `return` a node of its own");
            self.report(error);
        } else if let Some(late) = after.iter().find(|it| is_transition(it)) {
            let error = Diagnostic::error(late.span, "the catch-all must be the last transition");
            self.report(error.with_secondary(exit, "this one is always taken"));
        } else if let Some(dead) = after.first() {
            let warning = Diagnostic::warning(dead.span, "this is never reached");
            self.report(warning.with_secondary(exit, "the node is always left here"));
        }
    }

    pub(super) fn steps(&mut self, body: &'a [Stmt], places: &Places<'a>) -> Vec<Step> {
        let mut steps = Vec::new();
        for &Stmt { ref kind, span } in body {
            crate::base::blame::source(span);
            match kind {
                StmtKind::Store(target, value) => {
                    let value = value.as_ref().map(|value| self.value(value));
                    steps.push(self.store(target, value.unwrap_or_else(|| default_for(target))));
                }
                StmtKind::Expr(expr) => steps.push(Step::Run(self.expr(expr))),
                StmtKind::Transition { to, condition } => {
                    let condition = condition.as_ref().map(|condition| self.value(condition));
                    steps.push(Step::Jump { node: self.place_of(to, places), condition, span });
                }
                StmtKind::Return(value) => {
                    steps.push(Step::Return(self.result(value.as_ref(), span), span));
                }
                StmtKind::LockStep { map, runs } => self.lock_step(map, runs, span, &mut steps),
            }
        }
        steps
    }

    fn place_of(&mut self, node: &Word, places: &Places<'a>) -> usize {
        places.get(&*node.text).copied().unwrap_or_else(|| {
            let dfa = &self.dfas[self.current.0].name.text;
            let title = format!("`{dfa}` has no node `{}`", node.text);
            self.report(self.unknown(node, title, places.keys().copied()));
            0
        })
    }

    fn result(&mut self, value: Option<&'a Expr>, span: Span) -> Option<Value> {
        let Dfa { name: Word { text: name, .. }, result, .. } = &self.dfas[self.current.0];
        match (value.map(|value| self.value(value)), result) {
            (None, Type::Void) => None,
            (Some(value), Type::Void) => {
                let title = format!("`{name}` is `void`, so only `concurrent` sees this value");
                if &**name != MAIN && value.ty != Type::Faulty {
                    self.report(Diagnostic::warning(value.span, title));
                }
                Some(Value {
                    operands: vec![value],
                    ..Value::leaf(Operation::Shown, Type::String, span)
                })
            }
            (Some(value), _) => Some(self.fit(value, result, &format!("the result of `{name}`"))),
            (None, _) => {
                let title = format!("`{name}` must return {}", result.described());
                Some(self.faulty(Diagnostic::error(span, title)))
            }
        }
    }

    /// Runs the DFAs, then stores their results from left to right.
    fn lock_step(
        &mut self,
        map: &'a Target,
        runs: &'a [(Option<Target>, Expr)],
        span: Span,
        steps: &mut Vec<Step>,
    ) {
        let name = map.name();
        match map {
            Target::New(_) => steps.push(self.store(map, default_for(map))),
            Target::Existing(_) => self.forbid_edit(name),
        }
        let Value { operation: Operation::Variable(variable), ty, .. } = self.read(name) else {
            return;
        };
        if ty != Type::node_map() {
            let title = format!("`{}` must be {}", name.text, Type::node_map().described());
            let error = Diagnostic::error(name.span, title)
                .with_label(format!("this is {}", ty.described()))
                .with_hint("it maps the name of each DFA to the node that it is in");
            self.report(error);
        }
        let operands: Vec<_> = runs.iter().map(|(_, call)| self.concurrent_call(call)).collect();
        let results = Word { text: format!("%results {}", span.start).into(), span };
        let mut stores = Vec::new();
        for (index, ((target, _), call)) in runs.iter().zip(&operands).enumerate() {
            let Some(target) = target else { continue };
            let all = Value::leaf(Operation::Variable(results.text.clone()), Type::Void, span);
            let result = Value::leaf(Operation::Result(index), call.ty.clone(), call.span);
            stores.push(self.store(target, Value { operands: vec![all], ..result }));
        }
        let operation = Operation::LockStep { map: variable };
        steps.push(Step::Declare(results, Value { operation, operands, ty: Type::Void, span }));
        steps.append(&mut stores);
    }
}

fn default_for(target: &Target) -> Value {
    let ty = match target {
        Target::New(variable) => variable.ty.clone(),
        Target::Existing(_) => Type::Faulty,
    };
    Value::leaf(Operation::Default, ty, target.name().span)
}
