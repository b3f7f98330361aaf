//! Scopes, and reading and writing variables.

use super::*;
use crate::resolve::{Binding, Role, Start, Storage, VariableKind};
use crate::syntax::ast::TypeKind;

/// What stands for a variable in the IR. Each is made when it is first needed.
#[derive(Clone, Copy, Default)]
pub(super) struct Slots {
    /// Holds the value, or its cell. A comprehension's code may be in two functions, one after the other.
    local: Option<(FuncId, LocalId)>,
    global: Option<ir::GlobalId>,
    cell: Option<ir::CellId>,
    name: Option<u32>,
}

impl<'a> Lowerer<'a> {
    fn describe(&mut self, id: VarId) -> ir::Variable {
        let variable = &self.names.variables[id];
        let function_name = self.function_names.get(&variable.owner).copied();
        let present =
            std::mem::replace(&mut self.frame.name, function_name.unwrap_or(StringId::FIRST));
        let declared_at = self.position(variable.span);
        self.frame.name = present;
        ir::Variable { name: self.intern(&variable.name), declared_at }
    }

    fn local(&mut self, id: VarId) -> LocalId {
        let local = &mut self.slots[id].local;
        local.take_if(|(function, _)| *function != self.frame.id);
        local.get_or_insert_with(|| (self.frame.id, self.code.new_local())).1
    }

    fn global(&mut self, id: VarId) -> ir::GlobalId {
        self.slots[id].global.unwrap_or_else(|| {
            let variable = self.describe(id);
            *self.slots[id].global.insert(self.out.globals.push(variable))
        })
    }

    pub(super) fn cell(&mut self, id: VarId) -> ir::CellId {
        self.slots[id].cell.unwrap_or_else(|| {
            let variable = self.describe(id);
            *self.slots[id].cell.insert(self.out.cells.push(variable))
        })
    }

    /// What a closure takes of a variable: its value, or its cell.
    pub(super) fn capturable(&mut self, id: VarId) -> ValueId {
        if let Some(taken) = self.taken_variable(id) {
            return taken;
        }
        match self.frame.source.and_then(|function| self.names.capture_index(function, id)) {
            Some(index) => self.code.emit(Op::Capture(self.frame.id, index), &[self.code.callee()]),
            None => {
                let local = self.local(id);
                self.code.load(local)
            }
        }
    }

    pub(super) fn load(&mut self, id: VarId) -> ValueId {
        match self.names.variables[id].storage {
            Storage::Local => self.capturable(id),
            Storage::Global => {
                let global = self.global(id);
                match self.is_kept_as_it_was(id) {
                    true => self.load_changing_global(global),
                    false => self.code.emit(Op::LoadGlobal(global), &[]),
                }
            }
            Storage::Cell => {
                let (cell, holder) = (self.cell(id), self.capturable(id));
                self.code.emit(Op::LoadCell(cell), &[holder])
            }
        }
    }

    pub(super) fn load_checked(&mut self, id: VarId) -> ValueId {
        if self.names.variables[id].is_deleted {
            let message = format!("{} is not defined", self.names.variables[id].name);
            return self.load_or(id, |this| this.throw_error("ReferenceError", &message));
        }
        let args = [self.load(id), self.string(&self.names.variables[id].name)];
        self.call_runtime(RuntimeCall::CheckInitialized, &args)
    }

    /// The variable's value, or else `missing` while it has none.
    pub(super) fn load_or(
        &mut self,
        id: VarId,
        missing: impl FnOnce(&mut Self) -> ValueId,
    ) -> ValueId {
        let value = self.load(id);
        let is_missing = self.has_type(value, ajs_abi::value::type_mask::HOLE);
        self.choose(is_missing, missing, |_| value)
    }

    pub(super) fn store(&mut self, id: VarId, value: ValueId) {
        match self.names.variables[id].storage {
            Storage::Local => {
                let local = self.local(id);
                self.code.store(local, value);
            }
            Storage::Global => {
                let global = self.global(id);
                self.code.emit(Op::StoreGlobal(global), &[value]);
            }
            Storage::Cell => {
                let (cell, holder) = (self.cell(id), self.capturable(id));
                self.code.emit(Op::StoreCell(cell), &[holder, value]);
            }
        }
    }

    /// Makes a new instance of a variable.
    fn instantiate(&mut self, id: VarId, value: ValueId) {
        if self.names.variables[id].storage != Storage::Cell {
            return self.store(id, value);
        }
        let (cell, local) = (self.cell(id), self.local(id));
        let holder = self.code.emit(Op::NewCell(cell), &[value]);
        self.code.store(local, holder);
    }

    /// Gives a variable its first value, which fits its type.
    pub(super) fn initialize(&mut self, id: VarId, value: ValueId) {
        self.note_value(id, value);
        match self.names.variables[id].start {
            Start::Unset => self.instantiate(id, value),
            _ => self.store(id, value),
        }
    }

    /// The same, for a hidden variable that may not be needed.
    pub(super) fn initialize_if_used(&mut self, id: VarId, value: ValueId) {
        if self.names.variables[id].is_used {
            self.initialize(id, value);
        }
    }

    fn note_value(&mut self, id: VarId, value: ValueId) {
        let variable = &self.names.variables[id];
        if variable.kind == VariableKind::Hidden || ast::is_made_up(&variable.name) {
            return;
        }
        let name = self.slots[id].name.unwrap_or_else(|| {
            let variable = self.describe(id);
            self.out.names.push(variable);
            *self.slots[id].name.insert(self.out.names.len() as u32 - 1)
        });
        self.code.emit(Op::Name(name), &[value]);
    }

    pub(super) fn enter_node(&mut self, node: ast::NodeId) -> ScopeId {
        let scope = self.names.scope_of(node);
        self.enter(scope);
        scope
    }

    pub(super) fn enter(&mut self, scope: ScopeId) {
        self.enter_part(scope, |_| true);
    }

    /// Sets up only the variables whose storage `is_wanted`.
    pub(super) fn enter_part(&mut self, scope: ScopeId, is_wanted: fn(Storage) -> bool) {
        let (scope, variables) = (&self.names.scopes[scope], &self.names.variables);
        let is_wanted = |&&id: &&VarId| is_wanted(variables[id].storage);
        for &id in scope.variables.iter().filter(is_wanted) {
            let variable = &variables[id];
            let value = match variable.start {
                Start::Unset => continue,
                Start::Hole if variable.storage == Storage::Global => continue,
                Start::Hole => self.hole(),
                Start::Undefined => self.undefined(),
                Start::CopyOf(parameter) => self.load(parameter),
            };
            self.instantiate(id, value);
        }
        scope
            .entry_functions
            .iter()
            .filter(is_wanted)
            .for_each(|&id| self.make_declared_function(id));
    }

    /// Gives the next turn of a `for` loop cells of its own, with the present values.
    pub(super) fn renew_cells(&mut self, scope: ScopeId) {
        for &id in &self.names.scopes[scope].variables {
            let variable = &self.names.variables[id];
            if variable.storage == Storage::Cell && variable.kind == VariableKind::Let {
                let value = self.load(id);
                self.instantiate(id, value);
            }
        }
    }

    fn read_binding(&mut self, binding: Binding) -> ValueId {
        if binding.checked {
            self.at(binding.span);
            self.load_checked(binding.holder)
        } else {
            self.load(binding.holder)
        }
    }

    pub(super) fn read(&mut self, ident: &Ident) -> ValueId {
        match self.names.binding(ident) {
            Some(binding) => self.read_binding(binding),
            None => self.read_global(ident, RuntimeCall::GetGlobal),
        }
    }

    /// Initializes or assigns, as the identifier's place says, and gives what was stored.
    pub(super) fn write(&mut self, ident: &Ident, value: ValueId) -> ValueId {
        self.at(ident.span);
        let Some(binding) = self.names.binding(ident) else {
            self.write_global(ident, value);
            return value;
        };
        let id = binding.variable;
        if binding.checked {
            self.load_checked(binding.holder);
        }
        if binding.role == Role::ReadOnly {
            return self.throw_error("TypeError", &format!("{} is a constant", ident.name));
        }
        let value =
            self.fit(RuntimeCall::CheckType, value, self.names.variables[id].ty, &ident.name);
        if binding.role == Role::Initializes {
            self.initialize(id, value);
        } else {
            self.note_value(id, value);
            self.store(id, value);
        }
        value
    }

    /// The operands that stand for a declared type: its code and its class.
    pub(super) fn type_operands(&mut self, ty: &Type) -> [ValueId; 2] {
        let position = self.code.position;
        let class = match resolve::class_of(ty) {
            Some(class) => self.read(class),
            None => self.undefined(),
        };
        self.code.position = position;
        let bits = resolve::type_code(ty).map_or(0, |code| code.bits());
        [self.number(bits as f64), class]
    }

    /// Passes a value through [`RuntimeCall::CheckType`] or [`RuntimeCall::DeclareTyped`].
    pub(super) fn fit(
        &mut self,
        how: RuntimeCall,
        value: ValueId,
        ty: Option<&Type>,
        name: &str,
    ) -> ValueId {
        let Some(ty) = ty.filter(|ty| !matches!(ty.kind, TypeKind::State)) else { return value };
        let copies = matches!(ty.kind, TypeKind::List(Some(_)) | TypeKind::Set(Some(_)));
        let [code, class] = self.type_operands(ty);
        let name = self.string(name);
        let how = if copies { how } else { RuntimeCall::CheckType };
        self.check_type(how, ty, [value, code, class, name])
    }

    pub(super) fn default_value(&mut self, ty: &Type) -> ValueId {
        match ty.kind {
            TypeKind::Integer | TypeKind::Number => self.number(0),
            TypeKind::Boolean => self.boolean(false),
            TypeKind::String => self.string(""),
            TypeKind::State => self.undefined(),
            TypeKind::List(None) => self.call_runtime(RuntimeCall::ListLiteral, &[]),
            TypeKind::Set(None) => self.call_runtime(RuntimeCall::SetLiteral, &[]),
            TypeKind::Object => self.call_runtime(RuntimeCall::ObjectLiteral, &[]),
            _ => {
                let operands = self.type_operands(ty);
                self.call_runtime(RuntimeCall::DefaultValue, &operands)
            }
        }
    }

    pub(super) fn receiver(&self) -> &'a resolve::FunctionInfo {
        let functions = &self.names.functions;
        &functions[functions[self.frame.source.unwrap_or(FunctionId::MAIN)].receiver]
    }

    pub(super) fn implicit(&mut self, which: Implicit) -> ValueId {
        match self.receiver().implicit(which) {
            Some(variable) => self.load(variable),
            None => self.undefined(),
        }
    }

    pub(super) fn this_value(&mut self) -> ValueId {
        match self.receiver().implicit(Implicit::This) {
            Some(this) if self.receiver().is_derived_constructor => self.load_checked(this),
            Some(this) => self.load(this),
            None if self.file.kind == ast::FileKind::EsModule => self.undefined(),
            None => {
                let name = self.string("globalThis");
                self.call_runtime(RuntimeCall::GetGlobal, &[name])
            }
        }
    }
}
