//! Hands a library's exported functions to its host.

use ajs_abi::library::Crossing;

use super::*;
use crate::resolve::ExportedFunction;
use crate::syntax::ast::{Param, Pattern, TypeKind};

impl Lowerer<'_> {
    /// The result of the top level. In a list the functions escape, so the optimizer expects them
    /// to be called any number of times, with any arguments.
    pub(super) fn exported_functions(&mut self) -> ValueId {
        let exports = &self.names.exports;
        self.out.exports = exports.iter().map(describe).collect();
        let load = |export: &ExportedFunction| {
            self.at(export.span);
            self.load_checked(export.variable)
        };
        let functions: Vec<ValueId> = exports.iter().map(load).collect();
        self.call_runtime(RuntimeCall::ListLiteral, &functions)
    }
}

fn describe(&ExportedFunction { ref name, span, function, .. }: &ExportedFunction) -> ir::Export {
    let param = |param: &Param| ir::ExportParam {
        name: match &param.target {
            Pattern::Ident(ident) => Some(ident.name.to_string()),
            _ => None,
        },
        ty: declared(param.ty.as_ref()),
    };
    ir::Export {
        name: name.to_string(),
        span,
        definition: function.span,
        params: function.params.iter().map(param).collect(),
        // Whatever a generator declares, a call of it gives an object.
        result: declared(
            function.result.as_ref().filter(|_| !function.is_generator && !function.is_async),
        ),
    }
}

fn declared(ty: Option<&Type>) -> ir::DeclaredType {
    let crossing = match ty.map(|ty| &ty.kind) {
        Some(TypeKind::Integer) => Crossing::Integer,
        Some(TypeKind::Number) => Crossing::Number,
        Some(TypeKind::Boolean) => Crossing::Boolean,
        Some(TypeKind::String) => Crossing::String,
        _ => Crossing::Handle,
    };
    ir::DeclaredType { spelling: ty.map(Type::name), crossing }
}
