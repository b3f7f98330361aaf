//! Walking functions.

use super::declarations::Writing;
use super::*;
use crate::syntax::ast::{Function, FunctionKind, Stmt};

/// Whether a function has a `this` of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Receiver {
    Own,
    Inherited,
}

impl<'a> Resolver<'a> {
    /// Makes a new function the present one. [`Self::nested`] leaves it.
    pub(super) fn open_function(&mut self, receiver: Receiver, runs_once: bool) -> FunctionId {
        let info = FunctionInfo::new(Some(self.here.function), self.receiver(), self.tick());
        let id = self.out.functions.push(info);
        self.here = Context { function: id, runs_once, result: None, ..self.here };
        let head = self.open_scope(None);
        let info = &mut self.out.functions[id];
        (info.head, info.body) = (head, head);
        if receiver == Receiver::Own {
            info.receiver = id;
        }
        id
    }

    pub(super) fn function_declaration(&mut self, function: &'a Function) {
        let id = self.function(function, false, |_, _| {});
        let info = &mut self.out.functions[id];
        (info.created_at, info.runs_from) = ((NEVER, 0), NEVER);
        if let Some(binding) = function.name.as_ref().and_then(|name| self.out.binding(name))
            && let Some(declared) = self.out.variables[binding.variable].declared_function
            && declared.id == function.id
        {
            self.guard(binding.variable, id);
        }
    }

    pub(super) fn function_expression(&mut self, function: &'a Function, is_called_once: bool) {
        self.function(function, is_called_once && self.here.runs_once, |this, id| {
            let Some(name) = &function.name else { return };
            let callee = this.declare(name, VariableKind::OwnName);
            this.initialize(name);
            this.out.functions[id].implicits[Implicit::Callee as usize] = Some(callee);
        });
    }

    pub(super) fn method(&mut self, function: &'a Function, home: VarId) -> FunctionId {
        self.function(function, false, |this, id| this.out.functions[id].home = Some(home))
    }

    /// `prepare` runs in the function's outermost scope.
    pub(super) fn function(
        &mut self,
        function: &'a Function,
        runs_once: bool,
        prepare: impl FnOnce(&mut Self, FunctionId),
    ) -> FunctionId {
        self.nested(|this| {
            let is_arrow = function.kind == FunctionKind::Arrow;
            let receiver = if is_arrow { Receiver::Inherited } else { Receiver::Own };
            let id = this.open_function(receiver, runs_once);
            this.out.function_ids.insert(function.id, id);
            this.here.says_strict = function.says_strict;
            prepare(this, id);
            let parameters = this.parameters(function);
            if function.is_generator || function.is_async {
                let resume = this.open_function(Receiver::Inherited, runs_once);
                this.out.functions[id].resume = Some(resume);
            }
            this.here.result = function.returned_type();
            this.read_type(this.here.result.filter(|_| function.is_async));
            this.function_body(&function.body, parameters);
            id
        })
    }

    fn parameters(&mut self, function: &'a Function) -> ScopeId {
        let scope = self.open_scope(Some(function.id));
        let params = function.params.iter().chain(&function.rest);
        for param in params.clone() {
            self.declare_typed(&param.target, param.ty.as_ref(), VariableKind::Parameter);
        }
        for ty in params.clone().map(|param| &param.ty).chain([&function.result]) {
            self.bind_type(ty.as_ref());
            self.read_type(ty.as_ref());
        }
        for param in params {
            self.pattern_with(&param.target, param.default.as_ref(), Writing::Initialize);
        }
        scope
    }

    fn function_body(&mut self, body: &'a [Stmt], parameters: ScopeId) {
        let scope = self.open_scope(None);
        self.out.functions[self.here.function].body = scope;
        self.declare_body(body);
        self.compare_with_parameters(parameters);
        self.bind_scope_types();
        self.statements(body);
    }

    /// Declares the names of a function's or file's body in the present scope.
    pub(super) fn declare_body(&mut self, body: &'a [Stmt]) {
        self.out.scopes[self.here.scope].holds_vars = true;
        self.declare_statements(body);
        self.declare_all_vars(body);
    }
}
