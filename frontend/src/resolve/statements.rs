//! Walking statements.

use super::declarations::Writing;
use super::*;
use crate::syntax::ast::{
    Block, Catch, DeclarationKind, Declarator, Export, Expr, ExprKind, For, ForEach, ForEachKind,
    ForInit, ForTarget, NodeId, Pattern, Stmt, StmtKind, SwitchCase,
};

impl<'a> Resolver<'a> {
    /// Walks the statements of the present scope, whose names are declared.
    pub(super) fn statements(&mut self, body: &'a [Stmt]) {
        let scope = self.here.scope;
        for stmt in body {
            let start = self.tick();
            self.out.scopes[scope].statement_starts.push(start);
            match &exported_or_plain(stmt).kind {
                StmtKind::Declare(it) => self.declaration(it, self.out.scopes[scope].holds_vars),
                _ => self.stmt(stmt),
            }
        }
    }

    fn stmt(&mut self, stmt: &'a Stmt) {
        crate::base::blame::source(stmt.span);
        match &stmt.kind {
            StmtKind::Empty
            | StmtKind::Break(_)
            | StmtKind::Continue(_)
            | StmtKind::Goto(_)
            | StmtKind::Include(_)
            | StmtKind::Import(_)
            | StmtKind::Export(Export::Names(_) | Export::From { .. } | Export::All { .. }) => {}
            StmtKind::Export(Export::Declaration(inner) | Export::DefaultDeclaration(inner)) => {
                self.stmt(inner);
            }
            StmtKind::Export(Export::DefaultValue { local, value }) => {
                self.expr(value);
                self.initialize(local);
            }
            StmtKind::Expr(expr) => {
                self.lint_later(LintTarget::Discarded(expr));
                self.expr(expr);
            }
            StmtKind::Throw(expr) => self.expr(expr),
            StmtKind::Block(block) => self.block(block),
            StmtKind::Declare(declaration) => self.declaration(declaration, false),
            StmtKind::Function(function) => self.function_declaration(function),
            StmtKind::Class(class) => self.class_declaration(class),
            StmtKind::If { test, then, otherwise } => {
                self.lint_later(LintTarget::Condition(test));
                self.expr(test);
                self.stmt(then);
                otherwise.iter().for_each(|stmt| self.stmt(stmt));
            }
            StmtKind::While { test, body } => self.in_loop(|this| {
                this.lint_later(LintTarget::Condition(test));
                this.expr(test);
                this.stmt(body);
            }),
            StmtKind::DoWhile { body, test } => self.in_loop(|this| {
                this.stmt(body);
                this.expr(test);
            }),
            StmtKind::For(it) => self.in_loop(|this| this.for_loop(it)),
            StmtKind::ForEach(it) => self.for_each(it),
            StmtKind::Switch { id, subject, cases } => {
                self.expr(subject);
                self.nested(|this| this.switch(*id, cases));
            }
            StmtKind::Graph(blocks) => {
                self.in_loop(|this| blocks.iter().for_each(|block| this.block(block)));
            }
            StmtKind::Unpack { id, object } => self.unpack(*id, object),
            StmtKind::Labelled { body, .. } => self.stmt(body),
            StmtKind::Return(value) => self.return_statement(value.as_ref(), stmt.span),
            StmtKind::Try { body, catch, finally } => {
                self.nested(|this| {
                    this.here.in_try = true;
                    this.block(body);
                });
                catch.iter().for_each(|catch| self.nested(|this| this.catch(catch)));
                finally.iter().for_each(|block| self.block(block));
            }
            StmtKind::Let { id, bindings, body } => {
                self.let_scope(*id, bindings, |this| this.stmt(body));
            }
        }
    }

    fn block(&mut self, block: &'a Block) {
        self.nested(|this| {
            this.open_block(block);
            this.statements(&block.body);
        });
    }

    fn open_block(&mut self, block: &'a Block) {
        self.open_scope(Some(block.id));
        self.declare_statements(&block.body);
        self.bind_scope_types();
    }

    fn catch(&mut self, catch: &'a Catch) {
        let scope = self.open_scope(Some(catch.id));
        if let Some(param) = &catch.param {
            let is_name = matches!(param, Pattern::Ident(_));
            self.declare_pattern(
                param,
                if is_name { VariableKind::Caught } else { VariableKind::Let },
            );
            self.pattern(param, Writing::Initialize);
        }
        self.open_block(&catch.body);
        self.compare_with_parameters(scope);
        self.statements(&catch.body.body);
    }

    fn return_statement(&mut self, value: Option<&'a Expr>, span: Span) {
        value.iter().for_each(|value| self.expr(value));
        if let Some(ty) = self.here.result {
            self.lint_later(LintTarget::Return { ty, value, span });
        }
        if self.is_at_top_level() {
            let now = self.now;
            let file = self.file_info(self.here.file.id);
            file.returns_at = file.returns_at.min(now);
        }
    }

    pub(super) fn let_scope(
        &mut self,
        id: NodeId,
        bindings: &'a [Declarator],
        body: impl FnOnce(&mut Self),
    ) {
        for Declarator { target, init, .. } in bindings {
            if let Some(value) = init {
                self.lint_later(LintTarget::Write { target, value });
                self.expr(value);
            }
        }
        self.nested(|this| {
            this.open_scope(Some(id));
            for it in bindings {
                this.declare_typed(&it.target, it.ty.as_ref(), VariableKind::Let);
            }
            this.bind_scope_types();
            bindings.iter().for_each(|it| this.pattern(&it.target, Writing::Initialize));
            body(this);
        });
    }

    fn for_loop(&mut self, it: &'a For) {
        self.open_scope(Some(it.id));
        match &it.init {
            Some(ForInit::Declare(declaration)) => {
                let kind = declaration.kind;
                declaration.declarators.iter().for_each(|each| self.declare_lexical(kind, each));
                self.bind_scope_types();
                self.declaration(declaration, false);
            }
            Some(ForInit::Expr(expr)) => self.expr(expr),
            None => {}
        }
        // A turn has variables of its own, and the update is the first thing that happens to them.
        it.update.iter().chain(&it.test).for_each(|expr| self.expr(expr));
        self.stmt(&it.body);
    }

    fn for_each(&mut self, it: &'a ForEach) {
        self.lint_later(LintTarget::Loop(it));
        let turn = |this: &mut Self| {
            match &it.target {
                ForTarget::Declare(DeclarationKind::Var, Declarator { target, .. }) => {
                    this.check_var_names(target);
                    this.pattern(target, Writing::Assign);
                }
                ForTarget::Declare(_, it) => this.pattern(&it.target, Writing::Initialize),
                ForTarget::Assign(target) => this.pattern(target, Writing::Assign),
            }
            this.stmt(&it.body);
        };
        let open = |this: &mut Self| {
            this.open_scope(Some(it.id));
            if let ForTarget::Declare(kind, declarator) = &it.target {
                this.declare_lexical(*kind, declarator);
                this.bind_scope_types();
            }
        };
        if it.kind == ForEachKind::Members {
            self.members_loop(&it.source, |this| {
                open(this);
                turn(this);
            });
        } else {
            self.in_loop(|this| {
                open(this);
                this.expr(&it.source);
                turn(this);
            });
        }
    }

    /// A `foreach` loop, or a comprehension's clause.
    pub(super) fn members_loop(&mut self, source: &'a Expr, turn: impl FnOnce(&mut Self)) {
        let last = if let ExprKind::Range(range) = &source.kind {
            self.lint_later(LintTarget::Expr(source));
            self.expr(&range.first);
            range.second.iter().for_each(|second| self.expr(second));
            Some(&range.last)
        } else {
            self.set_operand(source);
            None
        };
        self.in_loop(|this| {
            last.iter().for_each(|last| this.expr(last));
            turn(this);
        });
    }

    fn switch(&mut self, id: NodeId, cases: &'a [SwitchCase]) {
        let scope = self.open_scope(Some(id));
        let mut declared = Vec::new();
        for case in cases {
            let first = self.out.scopes[scope].variables.len();
            self.declare_statements(&case.body);
            declared.push(first..self.out.scopes[scope].variables.len());
        }
        self.bind_scope_types();
        cases.iter().flat_map(|case| &case.test).for_each(|test| self.expr(test));
        for (case, declared) in cases.iter().zip(declared) {
            case.body.iter().for_each(|stmt| self.stmt(stmt));
            let end = self.tick();
            for &variable in &self.out.scopes[scope].variables[declared] {
                self.out.variables[variable].certain_until = end;
            }
        }
    }
}
