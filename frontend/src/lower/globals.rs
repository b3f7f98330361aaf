//! Names that no scope declares.

use ajs_abi::builtins;
use ajs_abi::value::type_mask;

use super::*;

impl Lowerer<'_> {
    /// `lookup` is [`RuntimeCall::GetGlobal`] or [`RuntimeCall::ProbeGlobal`].
    pub(super) fn read_global(&mut self, ident: &Ident, lookup: RuntimeCall) -> ValueId {
        self.at(ident.span);
        if let Some(set) = self.infinite_set(&ident.name) {
            return set;
        }
        if let Some(value) = self.load_private_global(ident) {
            let is_missing = self.has_type(value, type_mask::HOLE);
            let load = |_: &mut Self| value;
            let missing = |this: &mut Self| match lookup {
                RuntimeCall::ProbeGlobal => this.undefined(),
                _ => this.throw_undefined(ident),
            };
            return self.choose(is_missing, missing, load);
        }
        let name = match &*ident.name {
            "undefined" => return self.undefined(),
            "NaN" => return self.number(f64::NAN),
            "Infinity" => return self.number(f64::INFINITY),
            name if lookup == RuntimeCall::GetGlobal && builtins::unsupported(name).is_some() => {
                // The program may bring a stand-in of its own.
                let found = self.read_global(ident, RuntimeCall::ProbeGlobal);
                let is_missing = self.has_type(found, type_mask::UNDEFINED);
                let message = format!("{name} is not supported");
                self.when(is_missing, |this| _ = this.throw_error("ReferenceError", &message));
                return found;
            }
            name => self.global_name(name),
        };
        self.call_runtime(lookup, &[name])
    }

    fn global_name(&mut self, name: &str) -> ValueId {
        self.string(resolve::builtin_properties::global_name_in(name, self.file))
    }

    pub(super) fn write_global(&mut self, ident: &Ident, value: ValueId) {
        let Some(global) = self.private_global(ident) else {
            let args =
                [self.global_name(&ident.name), value, self.boolean(!self.frame.says_strict)];
            self.call_runtime(RuntimeCall::SetGlobal, &args);
            return;
        };
        if self.frame.says_strict {
            let is_missing = self.is_unset(global);
            self.when(is_missing, |this| _ = this.throw_undefined(ident));
        }
        self.code.emit(Op::StoreGlobal(global), &[value]);
    }

    pub(super) fn delete_global(&mut self, ident: &Ident) -> ValueId {
        if let Some(global) = self.private_global(ident) {
            let hole = self.hole();
            self.code.emit(Op::StoreGlobal(global), &[hole]);
            return self.boolean(true);
        }
        let global = self.string("globalThis");
        let args = [self.call_runtime(RuntimeCall::GetGlobal, &[global]), self.string(&ident.name)];
        self.call_runtime(RuntimeCall::Delete, &args)
    }

    /// The hole while it has no value.
    pub(super) fn load_private_global(&mut self, ident: &Ident) -> Option<ValueId> {
        let global = self.private_global(ident)?;
        Some(match self.names.lazy_sets.shared_globals.contains(&ident.name) {
            true => self.code.emit(Op::LoadGlobal(global), &[]),
            false => self.load_changing_global(global),
        })
    }

    /// A global that an assignment makes is as fast as a declared one, if nothing can tell.
    fn private_global(&mut self, ident: &Ident) -> Option<ir::GlobalId> {
        let name = self.names.private_globals.get(&ident.name)?;
        Some(self.private_globals.get(&**name).copied().unwrap_or_else(|| {
            let global = self.hidden_global(name);
            self.private_globals.insert(name, global);
            global
        }))
    }

    fn throw_undefined(&mut self, ident: &Ident) -> ValueId {
        self.throw_error("ReferenceError", &format!("{} is not defined", ident.name))
    }
}
