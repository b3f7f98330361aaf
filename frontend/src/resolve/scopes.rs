//! Opening scopes, finding names in them, and noting the uses of variables.

use super::undeclared::Usage;
use super::*;
use crate::syntax::ast::{Dialect, Ident, NodeId, TypeKind};

impl<'a> Resolver<'a> {
    /// Makes a new scope the present one. [`Self::nested`] leaves it.
    pub(super) fn open_scope(&mut self, node: Option<NodeId>) -> ScopeId {
        let Context { scope, function, runs_once, .. } = self.here;
        let scope =
            Scope::new(Some(scope), function, runs_once, self.open_loops.len(), self.tick());
        self.here.scope = self.out.scopes.push(scope);
        self.out.scope_ids.extend(node.map(|node| (node, self.here.scope)));
        self.here.scope
    }

    pub(super) fn new_variable(
        &mut self,
        scope: ScopeId,
        name: Name,
        span: Span,
        kind: VariableKind,
    ) -> VarId {
        let id = self.out.variables.push(Variable {
            name,
            span,
            kind,
            ty: None,
            owner: self.out.scopes[scope].function,
            storage: Storage::Local,
            start: Start::Unset,
            is_used: false,
            declared_function: None,
            initial_value: None,
            scope,
            single_instance: self.out.scopes[scope].runs_once,
            is_reassigned: false,
            is_deleted: false,
            is_exposed: false,
            repeats_parameter: false,
            initialized_at: (NEVER, 0),
            certain_until: NEVER,
            guards: Vec::new(),
        });
        self.out.scopes[scope].variables.push(id);
        id
    }

    pub(super) fn new_hidden(&mut self, name: &str, span: Span) -> VarId {
        self.new_variable(self.here.scope, name.into(), span, VariableKind::Hidden)
    }

    /// A variable that has its value from the start of `scope`.
    pub(super) fn new_given(&mut self, scope: ScopeId, name: &str, span: Span) -> VarId {
        let id = self.new_variable(scope, name.into(), span, VariableKind::Hidden);
        self.out.variables[id].initialized_at = (0, 0);
        id
    }

    /// The hidden variable for one of a function's implicit values, made on demand.
    pub(super) fn implicit_of(&mut self, function: FunctionId, which: Implicit, at: Span) -> VarId {
        let info = &self.out.functions[function];
        if let Some(variable) = info.implicit(which) {
            return variable;
        }
        let name = match which {
            Implicit::This => "this",
            Implicit::NewTarget => "new.target",
            Implicit::Arguments => "arguments",
            Implicit::Callee => "callee",
        };
        let variable = self.new_given(info.head, name, at);
        self.out.functions[function].implicits[which as usize] = Some(variable);
        variable
    }

    pub(super) fn receiver(&self) -> FunctionId {
        self.out.functions[self.here.function].receiver
    }

    pub(super) fn read_implicit(&mut self, which: Implicit, at: Span) {
        if self.receiver() != FunctionId::MAIN {
            let variable = self.implicit_of(self.receiver(), which, at);
            self.read_hidden(variable);
        } else {
            self.uses_top_level_this = true;
        }
    }

    pub(super) fn scope_chain(&self, from: ScopeId) -> impl Iterator<Item = &Scope> {
        let scopes = &self.out.scopes;
        std::iter::successors(Some(&scopes[from]), |scope| scope.parent.map(|id| &scopes[id]))
    }

    /// Looks in the enclosing scopes, then in the included files.
    pub(super) fn find_declared(&self, name: &str) -> Option<Declared> {
        let included = &self.out.files[&self.here.file.id].included;
        self.scope_chain(self.here.scope)
            .chain(included.iter().map(|&scope| &self.out.scopes[scope]))
            .filter_map(|scope| scope.names.get(name).copied())
            .find(|found| !self.still_means_parameter(found.variable))
    }

    fn still_means_parameter(&self, id: VarId) -> bool {
        let variable = &self.out.variables[id];
        variable.repeats_parameter
            && variable.initialized_at.0 == NEVER
            && (variable.owner == self.here.function || self.initializing.contains(&id))
    }

    fn find(&mut self, ident: &Ident) -> Option<Declared> {
        let declared = self.find_declared(&ident.name);
        let variable = if &*ident.name == "arguments" && self.receiver() != FunctionId::MAIN {
            self.implicit_of(self.receiver(), Implicit::Arguments, ident.span)
        } else if declared.is_some() {
            return declared;
        } else {
            self.host_variable(ident).or_else(|| self.shared_variable(&ident.name))?
        };
        Some(Declared { variable, is_import: false })
    }

    pub(super) fn bind(&mut self, ident: &Ident, variable: VarId, role: Role) {
        let binding =
            Binding { span: ident.span, variable, holder: variable, checked: false, role };
        self.out.bindings[ident.id.index()] = Some(binding);
    }

    fn bind_use(&mut self, ident: &'a Ident, usage: Usage) -> Option<Binding> {
        let Some(Declared { variable, is_import }) = self.find(ident) else {
            self.mention_undeclared(ident, usage);
            return None;
        };
        let kind = self.out.variables[variable].kind;
        let is_constant = is_import || matches!(kind, VariableKind::Const | VariableKind::OwnName);
        self.bind(ident, variable, if is_constant { Role::ReadOnly } else { Role::Mutable });
        self.out.binding(ident)
    }

    fn note(&mut self, variable: VarId, node: Option<NodeId>, access: Access) {
        let at = self.tick();
        self.out.variables[variable].is_used = true;
        self.uses.push(Use { variable, function: self.here.function, at, node, access });
    }

    pub(super) fn read(&mut self, ident: &'a Ident, usage: Usage) {
        if let Some(binding) = self.bind_use(ident, usage) {
            self.note(binding.variable, Some(ident.id), Access::Read);
        }
        if &*ident.name == "arguments" && usage != Usage::AsList {
            let receiver = self.receiver();
            self.out.functions[receiver].needs_arguments_object = true;
        }
    }

    pub(super) fn read_hidden(&mut self, variable: VarId) {
        self.note(variable, None, Access::Read);
    }

    pub(super) fn write(&mut self, ident: &'a Ident) {
        let Some(binding) = self.bind_use(ident, Usage::Write) else { return };
        if binding.role == Role::ReadOnly {
            self.note(binding.variable, Some(ident.id), Access::Read);
            self.report_constant_write(ident, binding.variable);
        } else {
            self.read_type(self.out.variables[binding.variable].ty);
            self.write_variable(binding.variable, Some(ident.id));
        }
    }

    pub(super) fn write_variable(&mut self, id: VarId, node: Option<NodeId>) {
        let variable = &mut self.out.variables[id];
        variable.is_reassigned = true;
        let repeats_in = self.open_loops.get(self.out.scopes[variable.scope].loop_depth).copied();
        self.note(id, node, Access::Write { repeats_in });
    }

    fn report_constant_write(&mut self, ident: &Ident, id: VarId) {
        let Variable { kind, span, .. } = self.out.variables[id];
        // In plain JavaScript this is no early error, so a library that has one must still compile.
        let may_run = self.here.in_try || self.here.file.dialect == Dialect::JavaScript;
        let name = &ident.name;
        let fault = |title| certain_fault(may_run, ident.span, title);
        let diagnostic = if kind == VariableKind::Const {
            fault(format!("cannot assign to the constant `{name}`"))
                .with_hint("declare it with `let` if it has to change")
        } else if kind == VariableKind::OwnName {
            fault(format!("cannot assign to `{name}` inside the function or class that it names"))
        } else {
            fault(format!("cannot assign to the import `{name}`"))
                .with_hint("only the module that exports a variable can change it")
        };
        self.report(diagnostic.with_secondary(span, "declared here"));
    }

    /// Notes that a declaration gives its variable its first value now.
    pub(super) fn initialize(&mut self, ident: &'a Ident) {
        if let Some(Binding { variable, .. }) = self.out.binding(ident) {
            self.read_type(self.out.variables[variable].ty);
            self.bind(ident, variable, Role::Initializes);
            self.initialize_variable(variable);
        }
    }

    pub(super) fn initialize_variable(&mut self, variable: VarId) {
        self.out.variables[variable].initialized_at = (self.tick(), 0);
    }

    /// Finds the class that a type names, in the scope where the type is written.
    pub(super) fn bind_type(&mut self, ty: Option<&'a Type>) {
        let Some(ty) = ty else { return };
        if let Some(class) = class_of(ty) {
            self.bind_use(class, Usage::Type);
        }
        if type_code(ty).is_none() {
            let limit = ajs_abi::TypeCode::MAX_DEPTH;
            self.report(Diagnostic::error(ty.span, format!("a type nests at most {limit} levels")));
        }
    }

    pub(super) fn read_type(&mut self, ty: Option<&'a Type>) {
        if let Some(class) = ty.and_then(class_of)
            && let Some(binding) = self.out.binding(class)
        {
            self.note(binding.variable, Some(class.id), Access::Type);
        }
    }
}

/// The class at the bottom of a type, as in `Set of Edge`.
pub fn class_of(ty: &Type) -> Option<&Ident> {
    match &ty.kind {
        TypeKind::Class(class) => Some(class),
        TypeKind::List(member) | TypeKind::Set(member) => class_of(member.as_ref()?),
        _ => None,
    }
}

/// `None` if the type nests too deeply.
pub fn type_code(ty: &Type) -> Option<ajs_abi::TypeCode> {
    use ajs_abi::{BaseType, TypeCode};
    let (base, member) = match &ty.kind {
        TypeKind::Integer => (BaseType::Integer, &None),
        TypeKind::Number => (BaseType::Number, &None),
        TypeKind::Boolean => (BaseType::Boolean, &None),
        TypeKind::String => (BaseType::String, &None),
        TypeKind::List(member) => (BaseType::List, member),
        TypeKind::Set(member) => (BaseType::Set, member),
        TypeKind::Automaton => (BaseType::Automaton, &None),
        TypeKind::Object => (BaseType::Object, &None),
        TypeKind::Function => (BaseType::Function, &None),
        TypeKind::State => (BaseType::State, &None),
        TypeKind::MappingFunction => (BaseType::Mapping, &None),
        TypeKind::Class(_) => (BaseType::Class, &None),
    };
    match member {
        Some(member) => type_code(member)?.inside(base),
        None => Some(TypeCode::plain(base)),
    }
}
