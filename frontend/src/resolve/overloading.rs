//! The forms of `"use overloading"` that declare, delete or spare a variable.

use super::*;
use crate::syntax::ast::{Expr, ExprKind, Ident, ModeOp, NodeId, Property, PropertyKey};

/// How many variables and spreads are followed to find an object's keys.
const MAX_STEPS: usize = 64;

impl<'a> Resolver<'a> {
    /// Declares a variable for each key of the object in `...object`.
    pub(super) fn declare_unpacked(&mut self, id: NodeId, object: &'a Expr) {
        let (mut keys, mut holders) = (Vec::new(), Vec::new());
        if self.find_keys(object, &mut keys, &mut holders).is_none() {
            self.report(unknown_keys(object.span));
            holders.clear();
        }
        self.unpacked_holders.extend(holders.into_iter().map(|holder| (holder, object.span)));
        let mut seen = HashSet::default();
        keys.retain(|key| seen.insert(key.clone()));
        let declare = |name: Name| {
            let variable =
                self.new_variable(self.here.scope, name.clone(), object.span, VariableKind::Let);
            self.add_name(
                &Ident { id, name, span: object.span },
                Declared { variable, is_import: false },
            );
            variable
        };
        let variables = keys.into_iter().map(declare).collect();
        self.out.unpacked.insert(id, variables);
    }

    /// `holders` gets the variables through which the object literal was reached.
    fn find_keys(
        &self,
        object: &'a Expr,
        keys: &mut Vec<Name>,
        holders: &mut Vec<VarId>,
    ) -> Option<()> {
        match &object.kind {
            ExprKind::Ident(ident) if holders.len() < MAX_STEPS => {
                // The name is read where its holder was declared, which may be an outer scope.
                let scope =
                    holders.last().map_or(self.here.scope, |&it| self.out.variables[it].scope);
                let holder =
                    self.scope_chain(scope).find_map(|it| it.names.get(&ident.name))?.variable;
                holders.push(holder);
                self.find_keys(self.out.variables[holder].initial_value?, keys, holders)
            }
            ExprKind::ModeOperation(it) if it.op == ModeOp::Copy => {
                self.find_keys(&it.operands[0].value, keys, holders)
            }
            ExprKind::Object(properties) => {
                properties.iter().try_for_each(|property| match property {
                    Property::Value { key, .. } | Property::Method { key, .. } => {
                        let PropertyKey::String(text, _) = key else { return None };
                        keys.push(text.to_string().into());
                        Some(())
                    }
                    Property::Prototype { .. } => Some(()),
                    Property::Spread(inner) => self.find_keys(inner, keys, holders),
                })
            }
            _ => None,
        }
    }

    pub(super) fn unpack(&mut self, id: NodeId, object: &'a Expr) {
        self.expr(object);
        let variables = self.out.unpacked(id).to_vec();
        variables.into_iter().for_each(|variable| self.initialize_variable(variable));
    }

    pub(super) fn report_changed_holders(&mut self) {
        for (holder, span) in std::mem::take(&mut self.unpacked_holders) {
            let variable = &self.out.variables[holder];
            if variable.is_reassigned {
                let note = "this variable is assigned again";
                self.report(unknown_keys(span).with_secondary(variable.span, note));
            }
        }
    }

    /// `++` on a constant is no fault if it can call a method, which stores nothing.
    pub(super) fn may_count_in_place(&self, whole: &Expr, target: &Ident) -> bool {
        let Some(Binding { variable, role: Role::ReadOnly, .. }) = self.out.binding(target) else {
            return false;
        };
        let value = self.out.variables[variable].initial_value;
        whole.mode == ast::Mode::Overloading
            && matches!(whole.kind, ExprKind::Update { .. })
            && value.and_then(|it| self.out.static_type(it)).is_none_or(StaticType::is_object)
    }

    /// `delete name`
    pub(super) fn delete_variable(&mut self, ident: &'a Ident) {
        self.write(ident);
        let Some(Binding { variable, .. }) = self.out.binding(ident) else { return };
        self.out.variables[variable].is_deleted = true;
    }
}

fn unknown_keys(span: Span) -> Diagnostic {
    Diagnostic::error(span, "`...` as a statement needs an object whose keys the compiler knows")
        .with_hint("use an object literal or a `let` that keeps one, or write `let {a, b} = …`")
}
