//! Putting a scope's names in it before its code is walked, and walking their declarations.

use super::*;
use crate::syntax::ast::{
    Declaration, DeclarationKind, Declarator, Export, Expr, ExprKind, ForInit, ForTarget, Ident,
    Pattern, Stmt, StmtKind,
};

/// The declaration after `export`, or else the statement itself.
pub fn exported_or_plain(stmt: &Stmt) -> &Stmt {
    match &stmt.kind {
        StmtKind::Export(Export::Declaration(inner) | Export::DefaultDeclaration(inner)) => inner,
        _ => stmt,
    }
}

/// How a pattern's names get their values.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Writing {
    Initialize,
    Assign,
    /// A `var` declaration that every later statement of its function comes after.
    LeadingVar,
}

impl<'a> Resolver<'a> {
    pub(super) fn declare(&mut self, ident: &'a Ident, kind: VariableKind) -> VarId {
        let variable = self.new_variable(self.here.scope, ident.name.clone(), ident.span, kind);
        self.bind(ident, variable, Role::Mutable);
        self.add_name(ident, Declared { variable, is_import: false });
        variable
    }

    pub(super) fn add_name(&mut self, ident: &Ident, declared: Declared) {
        match self.declared_in(self.here.scope, ident) {
            Some(earlier) => self.report_redeclaration(ident.span, earlier),
            None => {
                self.out.scopes[self.here.scope].names.insert(ident.name.clone(), declared);
            }
        }
    }

    fn declared_in(&self, scope: ScopeId, ident: &Ident) -> Option<VarId> {
        self.out.scopes[scope].names.get(&ident.name).map(|declared| declared.variable)
    }

    fn report_redeclaration(&mut self, span: Span, other: VarId) {
        let other = &self.out.variables[other];
        let is_later = span.file != other.span.file || span > other.span;
        let (first, second) = if is_later { (other.span, span) } else { (span, other.span) };
        let diagnostic = Diagnostic::error(second, format!("`{}` is declared twice", other.name))
            .with_secondary(first, "first declared here")
            .with_hint("rename one of them, or assign with a plain `=`");
        self.report(diagnostic);
    }

    pub(super) fn declare_pattern(&mut self, pattern: &'a Pattern, kind: VariableKind) {
        pattern.for_each_name(&mut |ident| {
            self.declare(ident, kind);
        });
    }

    pub(super) fn declare_typed(
        &mut self,
        target: &'a Pattern,
        ty: Option<&'a Type>,
        kind: VariableKind,
    ) {
        self.declare_pattern(target, kind);
        if let Pattern::Ident(ident) = target
            && let Some(binding) = self.out.binding(ident)
        {
            self.out.variables[binding.variable].ty = ty;
        }
    }

    /// Declares a `let` or `const`; a `var` belongs to [`Self::declare_vars`].
    pub(super) fn declare_lexical(&mut self, kind: DeclarationKind, declarator: &'a Declarator) {
        let kind = match kind {
            DeclarationKind::Var => return,
            DeclarationKind::Let => VariableKind::Let,
            DeclarationKind::Const => VariableKind::Const,
        };
        let repeats_parameter = match &declarator.target {
            Pattern::Ident(ident) if declarator.ty.is_some() && declarator.init.is_some() => {
                let outer = self.find_declared(&ident.name);
                outer.is_some_and(|it| {
                    self.out.variables[it.variable].kind == VariableKind::Parameter
                })
            }
            _ => false,
        };
        self.declare_typed(&declarator.target, declarator.ty.as_ref(), kind);
        if let Some(variable) = self.named_by(&declarator.target) {
            self.out.variables[variable].repeats_parameter = repeats_parameter;
            self.out.variables[variable].initial_value = declarator.init.as_ref();
        }
    }

    fn named_by(&self, target: &Pattern) -> Option<VarId> {
        let Pattern::Ident(ident) = target else { return None };
        self.out.binding(ident).map(|binding| binding.variable)
    }

    /// Declares what a list of statements declares directly, but for its `var`s.
    pub(super) fn declare_statements(&mut self, body: &'a [Stmt]) {
        for stmt in body {
            match &exported_or_plain(stmt).kind {
                StmtKind::Declare(Declaration { kind, declarators }) => {
                    declarators.iter().for_each(|it| self.declare_lexical(*kind, it));
                }
                StmtKind::Unpack { id, object } => self.declare_unpacked(*id, object),
                StmtKind::Function(function) => self.declare_function(function),
                StmtKind::Class(class) => {
                    class.name.iter().for_each(|name| _ = self.declare(name, VariableKind::Let));
                }
                StmtKind::Export(Export::DefaultValue { local, .. }) => {
                    self.declare(local, VariableKind::Const);
                }
                _ => {}
            }
        }
    }

    fn declare_function(&mut self, function: &'a ast::Function) {
        let Some(name) = &function.name else { return };
        let scope = &self.out.scopes[self.here.scope];
        let is_module = self.is_at_top_level() && self.here.file.kind == ast::FileKind::EsModule;
        let may_repeat = scope.holds_vars && !is_module;
        let earlier = self.declared_in(self.here.scope, name).filter(|&earlier| {
            may_repeat && self.out.variables[earlier].kind == VariableKind::Function
        });
        let variable = earlier.unwrap_or_else(|| self.declare(name, VariableKind::Function));
        self.bind(name, variable, Role::Initializes);
        self.out.variables[variable].declared_function = Some(function);
    }

    /// Declares the `var`s in a function's or file's body, after its other names.
    pub(super) fn declare_vars(&mut self, stmt: &'a Stmt) {
        match &exported_or_plain(stmt).kind {
            StmtKind::Declare(declaration) => self.declare_var_list(declaration),
            StmtKind::Block(block) => self.declare_all_vars(&block.body),
            StmtKind::If { then, otherwise, .. } => {
                self.declare_vars(then);
                otherwise.iter().for_each(|stmt| self.declare_vars(stmt));
            }
            StmtKind::While { body, .. }
            | StmtKind::DoWhile { body, .. }
            | StmtKind::Labelled { body, .. }
            | StmtKind::Let { body, .. } => self.declare_vars(body),
            StmtKind::For(it) => {
                if let Some(ForInit::Declare(declaration)) = &it.init {
                    self.declare_var_list(declaration);
                }
                self.declare_vars(&it.body);
            }
            StmtKind::ForEach(it) => {
                if let ForTarget::Declare(DeclarationKind::Var, declarator) = &it.target {
                    declarator.target.for_each_name(&mut |ident| self.declare_var(ident));
                }
                self.declare_vars(&it.body);
            }
            StmtKind::Switch { cases, .. } => {
                cases.iter().for_each(|case| self.declare_all_vars(&case.body));
            }
            StmtKind::Graph(blocks) => {
                blocks.iter().for_each(|block| self.declare_all_vars(&block.body));
            }
            StmtKind::Try { body, catch, finally } => {
                let blocks = [Some(body), catch.as_ref().map(|it| &it.body), finally.as_ref()];
                blocks.into_iter().flatten().for_each(|block| self.declare_all_vars(&block.body));
            }
            _ => {}
        }
    }

    pub(super) fn declare_all_vars(&mut self, body: &'a [Stmt]) {
        body.iter().for_each(|stmt| self.declare_vars(stmt));
    }

    fn declare_var_list(&mut self, declaration: &'a Declaration) {
        if declaration.kind == DeclarationKind::Var {
            for declarator in &declaration.declarators {
                declarator.target.for_each_name(&mut |ident| self.declare_var(ident));
            }
        }
    }

    fn declare_var(&mut self, ident: &'a Ident) {
        let is_module = self.is_at_top_level() && self.here.file.kind == ast::FileKind::EsModule;
        let earlier = self.declared_in(self.here.scope, ident);
        match earlier.map(|earlier| self.out.variables[earlier].kind) {
            Some(VariableKind::Var) => {}
            Some(VariableKind::Function) if !is_module => {}
            _ => _ = self.declare(ident, VariableKind::Var),
        }
    }

    /// Reports the names of the present scope that repeat those of `outer`, which is a function's
    /// parameters or a `catch` clause's. A `var` may, and starts with the parameter's value.
    pub(super) fn compare_with_parameters(&mut self, outer: ScopeId) {
        let scope = &self.out.scopes[self.here.scope];
        let is_function = scope.holds_vars;
        for id in scope.variables.clone() {
            let Variable { ref name, span, kind, ty, .. } = self.out.variables[id];
            let Some(parameter) = self.out.scopes[outer].names.get(name).map(|it| it.variable)
            else {
                continue;
            };
            if kind == VariableKind::Var {
                self.read_hidden(parameter);
                self.out.variables[id].start = Start::CopyOf(parameter);
            } else if !(is_function && (ty.is_some() || kind == VariableKind::Function)) {
                self.report_redeclaration(span, parameter);
            }
        }
    }

    /// Finds the classes in the present scope's declared types, once all its names are known.
    pub(super) fn bind_scope_types(&mut self) {
        for id in self.out.scopes[self.here.scope].variables.clone() {
            self.bind_type(self.out.variables[id].ty);
        }
    }

    /// Reports a `var` that would be hoisted past a `let` of the same name.
    pub(super) fn check_var_names(&mut self, pattern: &'a Pattern) {
        pattern.for_each_name(&mut |ident| {
            let clash = (self.scope_chain(self.here.scope))
                .take_while(|scope| !scope.holds_vars)
                .filter_map(|scope| scope.names.get(&ident.name).map(|it| it.variable))
                .find(|&other| self.out.variables[other].kind != VariableKind::Caught);
            if let Some(other) = clash {
                self.report_redeclaration(ident.span, other);
            }
        });
    }

    /// `is_leading` says that it is a statement of a function's or file's body itself.
    pub(super) fn declaration(&mut self, declaration: &'a Declaration, is_leading: bool) {
        for declarator in &declaration.declarators {
            let target = &declarator.target;
            if declaration.kind != DeclarationKind::Var {
                self.initial_value(declarator);
                self.pattern(target, Writing::Initialize);
                continue;
            }
            self.check_var_names(target);
            if let Some(init) = &declarator.init {
                self.expr(init);
                self.pattern(
                    target,
                    if is_leading { Writing::LeadingVar } else { Writing::Assign },
                );
                if let Some(variable) = self.named_by(target) {
                    self.out.variables[variable].initial_value = Some(init);
                }
            } else if let Pattern::Ident(ident) = target
                && let Some(declared) = self.find_declared(&ident.name)
            {
                self.bind(ident, declared.variable, Role::Mutable);
            }
        }
    }

    pub(super) fn initial_value(&mut self, declarator: &'a Declarator) {
        let Some(init) = &declarator.init else { return };
        self.lint_later(LintTarget::Write { target: &declarator.target, value: init });
        let Some(variable) = self.named_by(&declarator.target) else { return self.expr(init) };
        self.initializing.push(variable);
        self.expr(init);
        self.initializing.pop();
        if let ExprKind::Function(function) = &init.kind {
            self.guard(variable, self.out.function_of(function));
        }
    }

    /// Notes that `function` is reachable only through `variable`.
    pub(super) fn guard(&mut self, variable: VarId, function: FunctionId) {
        self.out.variables[variable].guards.push(function);
        self.out.functions[function].runs_from = NEVER;
    }

    pub(super) fn pattern(&mut self, pattern: &'a Pattern, writing: Writing) {
        let rest = match pattern {
            Pattern::Ident(ident) => return self.write_name(ident, writing),
            Pattern::Member(member) => return self.member_target(member),
            Pattern::Array { elements, rest, .. } => {
                for element in elements.iter().flatten() {
                    self.pattern_with(&element.target, element.default.as_ref(), writing);
                }
                rest
            }
            Pattern::Object { properties, rest, .. } => {
                for property in properties {
                    self.property_key(&property.key);
                    let value = &property.value;
                    self.pattern_with(&value.target, value.default.as_ref(), writing);
                }
                rest
            }
        };
        rest.iter().for_each(|rest| self.pattern(rest, writing));
    }

    /// Walks a target and a value that may be written to it, in the order in which they run.
    pub(super) fn pattern_with(
        &mut self,
        target: &'a Pattern,
        value: Option<&'a Expr>,
        writing: Writing,
    ) {
        let Some(value) = value else { return self.pattern(target, writing) };
        self.lint_later(LintTarget::Write { target, value });
        if let Pattern::Member(member) = target {
            self.member_target(member);
            self.expr(value);
        } else {
            self.expr(value);
            self.pattern(target, writing);
        }
    }

    fn write_name(&mut self, ident: &'a Ident, writing: Writing) {
        if writing == Writing::Initialize {
            return self.initialize(ident);
        }
        let first_value = self.declared_in(self.here.scope, ident).filter(|&id| {
            let Variable { kind, start, initialized_at, .. } = self.out.variables[id];
            writing == Writing::LeadingVar
                && (kind, start, initialized_at.0) == (VariableKind::Var, Start::Unset, NEVER)
        });
        match first_value {
            Some(variable) => {
                self.bind(ident, variable, Role::Initializes);
                self.initialize_variable(variable);
            }
            None => self.write(ident),
        }
    }
}
