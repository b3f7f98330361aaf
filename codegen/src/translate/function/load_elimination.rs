//! Spares the fast path from reading a property whose value it has in hand.
//!
//! No code of the program runs inside a region of the fast path, not even a getter, so only the
//! region's own writes can change a property.

use ajs_abi::RuntimeCall;
use ajs_frontend::ir::{Constant, Inst, Op, ValueId};

use super::Translator;
use crate::fast_paths::FastPath;
use crate::operand::Operand;

/// A region is short, so a list will do.
pub type Fields = Vec<Field>;

#[derive(Clone, Copy)]
pub struct Field {
    object: ValueId,
    name: Constant,
    value: ValueId,
    /// What was known of the value then. Guards may have told more since.
    operand: Operand,
}

impl Translator<'_, '_, '_> {
    pub(super) fn access_field(
        &mut self,
        inst: &Inst,
        how: FastPath,
        args: &mut [Operand],
    ) -> Operand {
        let (object, name, facts) = (inst.args[0], args[1].constant, &self.values.facts);
        let is_read = inst.op == Op::Runtime(RuntimeCall::GetProp);
        let same = facts.fields.iter().find(|it| it.object == object && Some(it.name) == name);
        if let Some(field) = same.filter(|_| is_read) {
            return facts.values.get(&field.value).copied().unwrap_or(field.operand);
        }
        let context = self.context(inst);
        let (result, fields) = (how.emit(self.asm, &context, args), &mut self.values.facts.fields);
        match name {
            Some(name) if is_read => {
                fields.push(Field { object, name, value: inst.result, operand: result });
            }
            Some(name) if how == FastPath::SetProperty => {
                // Any other object may be the same one, or inherit from it.
                fields.retain(|field| field.name != name);
                fields.push(Field { object, name, value: inst.args[2], operand: args[2] });
            }
            // A private name, which is no property's.
            _ => {}
        }
        result
    }
}
