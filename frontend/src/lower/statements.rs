//! Statements.

use super::control::{Control, Exit, Target};
use super::generators::Coroutine;
use super::*;
use crate::syntax::ast::{
    Block, Declaration, DeclarationKind, Declarator, Export, NodeId, Pattern, Stmt, StmtKind,
    SwitchCase,
};

/// A `switch` with more number cases than this searches them by halves.
const MAX_CASES_IN_A_ROW: usize = 6;

impl<'a> Lowerer<'a> {
    /// The statements of a scope that has been entered.
    pub(super) fn statements(&mut self, scope: ScopeId, body: &'a [Stmt]) {
        let mut delayed = self.names.scopes[scope].delayed_functions.iter().peekable();
        for (index, stmt) in body.iter().enumerate() {
            while let Some(&(_, function)) = delayed.next_if(|(before, _)| *before == index) {
                self.make_declared_function(function);
            }
            self.stmt(stmt);
        }
    }

    pub(super) fn block(&mut self, block: &'a Block) {
        let scope = self.enter_node(block.id);
        self.statements(scope, &block.body);
    }

    pub(super) fn stmt(&mut self, stmt: &'a Stmt) {
        self.labelled(stmt, Vec::new());
    }

    fn labelled(&mut self, stmt: &'a Stmt, mut labels: Vec<&'a str>) {
        self.at(stmt.span);
        match &stmt.kind {
            StmtKind::Labelled { label, body } => {
                labels.push(&label.name);
                self.labelled(body, labels);
            }
            StmtKind::While { test, body } => self.while_loop(labels, test, body),
            StmtKind::DoWhile { body, test } => self.do_loop(labels, body, test),
            StmtKind::For(it) => self.for_loop(labels, it),
            StmtKind::ForEach(it) => self.for_each(labels, it),
            StmtKind::Switch { id, subject, cases } => {
                self.breakable(labels, true, |this| this.switch(*id, subject, cases));
            }
            _ if !labels.is_empty() => self.breakable(labels, false, |this| this.stmt(stmt)),
            StmtKind::Empty
            | StmtKind::Function(_)
            | StmtKind::Include(_)
            | StmtKind::Import(_)
            | StmtKind::Export(Export::Names(_) | Export::From { .. } | Export::All { .. }) => {}
            StmtKind::Export(Export::Declaration(inner) | Export::DefaultDeclaration(inner)) => {
                self.stmt(inner);
            }
            StmtKind::Export(Export::DefaultValue { local, value }) => {
                let value = self.value_for(local, value);
                self.write(local, value);
            }
            StmtKind::Expr(expr) => self.effect(expr),
            StmtKind::Unpack { id, object } => self.unpack(*id, object),
            StmtKind::Block(block) => self.block(block),
            StmtKind::Declare(declaration) => self.declaration(declaration),
            StmtKind::Class(class) => {
                let value = self.class(class, Naming::Anonymous);
                class.name.iter().for_each(|name| _ = self.write(name, value));
            }
            StmtKind::If { test, then, otherwise } => {
                self.if_else(test, then, otherwise.as_deref())
            }
            StmtKind::Break(label) => self.leave(Exit::Break(label_name(label)), None),
            StmtKind::Continue(label) => self.leave(Exit::Continue(label_name(label)), None),
            StmtKind::Graph(blocks) => self.graph(blocks),
            StmtKind::Goto(index) => self.leave(Exit::Goto(*index), None),
            StmtKind::Return(value) => {
                let value = value.as_ref().map(|value| self.expr(value));
                self.at(stmt.span);
                let awaits = match self.frame.coroutine {
                    Some(Coroutine::AsyncGenerator) => true,
                    Some(Coroutine::Async) => self.frame.result.is_some(),
                    Some(Coroutine::Generator) | None => false,
                };
                let value = value.map(|it| if awaits { self.await_value(it) } else { it });
                self.return_value(value);
            }
            StmtKind::Throw(value) => {
                let value = self.expr(value);
                self.at(stmt.span);
                self.code.throw(value);
            }
            StmtKind::Try { body, catch, finally } => {
                self.try_statement(body, catch.as_deref(), finally.as_ref());
            }
            StmtKind::Let { id, bindings, body } => {
                self.enter_let(*id, bindings);
                self.stmt(body);
            }
        }
    }

    fn breakable(&mut self, labels: Vec<&'a str>, is_default: bool, body: impl FnOnce(&mut Self)) {
        let block = self.code.new_block();
        self.within(Control::Break(Target { labels, block, is_default }), body);
        self.code.fall_into(block);
    }

    fn graph(&mut self, blocks: &'a [Block]) {
        let starts: Vec<_> = blocks.iter().map(|_| self.code.new_block()).collect();
        let done = self.code.new_block();
        self.code.jump(starts.first().copied().unwrap_or(done));
        self.within(Control::Graph(starts.clone()), |this| {
            for (block, start) in blocks.iter().zip(starts) {
                this.code.switch_to(start);
                this.check_limits();
                this.block(block);
                this.code.jump(done);
            }
        });
        self.code.switch_to(done);
    }

    fn if_else(&mut self, test: &'a Expr, then: &'a Stmt, otherwise: Option<&'a Stmt>) {
        let (second, done) = (self.code.new_block(), self.code.new_block());
        self.require(test, if otherwise.is_some() { second } else { done });
        self.stmt(then);
        if let Some(otherwise) = otherwise {
            self.code.jump(done);
            self.code.switch_to(second);
            self.stmt(otherwise);
        }
        self.code.fall_into(done);
    }

    pub(super) fn return_value(&mut self, mut value: Option<ValueId>) {
        if self.frame.result.is_some() {
            let given = value.unwrap_or_else(|| self.undefined());
            value = Some(self.fit_result(given, self.frame.result));
        } else if value.is_none() && !self.frame.controls.is_empty() {
            // A `finally` block on the way hands on whatever it was given.
            value = Some(self.undefined());
        }
        self.leave(Exit::Return, value);
    }

    pub(super) fn fit_result(&mut self, value: ValueId, ty: Option<&Type>) -> ValueId {
        if ty.is_none() {
            return value;
        }
        let subject = match self.out.strings.text(self.frame.name) {
            name if name.is_empty() => "the result".to_owned(),
            name => format!("the result of {name}"),
        };
        self.fit(RuntimeCall::CheckType, value, ty, &subject)
    }

    pub(super) fn declaration(&mut self, Declaration { kind, declarators }: &'a Declaration) {
        for declarator in declarators {
            match (&declarator.target, &declarator.init) {
                (_, None) if *kind == DeclarationKind::Var => {}
                (target, Some(init)) if declarator.ty.is_none() => {
                    _ = self.assignment(target, init)
                }
                _ => {
                    let value = self.initial_value(declarator);
                    self.declare(declarator, value);
                }
            }
        }
    }

    fn initial_value(&mut self, declarator: &'a Declarator) -> Option<ValueId> {
        declarator.init.as_ref().map(|init| match &declarator.target {
            Pattern::Ident(ident) => self.value_for(ident, init),
            _ => self.expr(init),
        })
    }

    fn declare(&mut self, Declarator { target, ty, .. }: &'a Declarator, value: Option<ValueId>) {
        self.at(target.span());
        if let (Pattern::Ident(ident), Some(ty)) = (target, ty)
            && let Some(binding) = self.names.binding(ident)
        {
            let value = match value {
                Some(value) => self.fit(RuntimeCall::DeclareTyped, value, Some(ty), &ident.name),
                None => self.default_value(ty),
            };
            self.initialize(binding.variable, value);
        } else {
            let value = value.unwrap_or_else(|| self.undefined());
            self.assign(target, value);
        }
    }

    pub(super) fn enter_let(&mut self, id: NodeId, bindings: &'a [Declarator]) {
        let values: Vec<_> = bindings.iter().map(|it| self.initial_value(it)).collect();
        self.enter_node(id);
        bindings.iter().zip(values).for_each(|(it, value)| self.declare(it, value));
    }

    fn switch(&mut self, id: NodeId, subject: &'a Expr, cases: &'a [SwitchCase]) {
        let subject = self.expr(subject);
        self.enter_node(id);
        let starts: Vec<_> = cases.iter().map(|_| self.code.new_block()).collect();
        let done = self.code.new_block();
        let default =
            cases.iter().position(|case| case.test.is_none()).map_or(done, |at| starts[at]);
        let tests: Vec<_> = cases
            .iter()
            .zip(&starts)
            .filter_map(|(it, &start)| Some((it.test.as_ref()?, start)))
            .collect();
        let as_number = |&(test, start): &(&Expr, BlockId)| match test.kind {
            ExprKind::Number(number) => Some((number, start)),
            _ => None,
        };
        match tests.iter().map(as_number).collect::<Option<Vec<_>>>() {
            Some(mut numbers) if numbers.len() > MAX_CASES_IN_A_ROW => {
                numbers.sort_by(|a, b| a.0.total_cmp(&b.0));
                numbers.dedup_by_key(|(number, _)| *number);
                let is_number = self.has_type(subject, ajs_abi::value::type_mask::NUMBER);
                self.continue_if(is_number, default);
                self.search_cases(subject, &numbers, default);
            }
            _ => {
                for (test, start) in tests {
                    let value = self.expr(test);
                    let matches = self.call_runtime(RuntimeCall::StrictEqual, &[subject, value]);
                    self.jump_if(matches, start);
                }
                self.code.jump(default);
            }
        }
        for (case, start) in cases.iter().zip(starts) {
            self.code.fall_into(start);
            case.body.iter().for_each(|stmt| self.stmt(stmt));
        }
        self.code.fall_into(done);
    }

    fn search_cases(&mut self, subject: ValueId, cases: &[(f64, BlockId)], default: BlockId) {
        if cases.len() > MAX_CASES_IN_A_ROW / 2 {
            let (low, high) = cases.split_at(cases.len() / 2);
            let middle = self.number(high[0].0);
            let is_low = self.call_runtime(RuntimeCall::Less, &[subject, middle]);
            self.when(is_low, |this| this.search_cases(subject, low, default));
            return self.search_cases(subject, high, default);
        }
        for &(number, start) in cases {
            let number = self.number(number);
            let matches = self.call_runtime(RuntimeCall::StrictEqual, &[subject, number]);
            self.jump_if(matches, start);
        }
        self.code.jump(default);
    }
}

fn label_name(label: &Option<Ident>) -> Option<&str> {
    label.as_ref().map(|label| &*label.name)
}
