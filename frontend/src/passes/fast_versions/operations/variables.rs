//! Top-level and captured variables, and a generator's frame.

use super::super::emit::{Emitter, Operand};
use super::site::Site;
use crate::ir::{Field, Op, Tag, Type, ValueId};

pub fn lower(e: &mut Emitter<'_>, site: &Site<'_>) -> Option<Operand> {
    let field = Field::of_variable(site.inst.op)?;
    let place: Vec<ValueId> = match field {
        Field::Global(_) => Vec::new(),
        Field::Capture(id, _) | Field::Frame(id, _) => {
            vec![holder(e, site.args[0], Type::closure_of(id))]
        }
        _ => vec![holder(e, site.args[0], Type::OBJECT)],
    };
    if let Op::StoreGlobal(_) | Op::StoreCell(_) | Op::StoreFrame(..) = site.inst.op {
        let value = e.tagged(site.args[place.len()]);
        e.store(field, &place, value);
        return Some(e.undefined());
    }
    Some(Operand::tagged(e.load(field, &place)))
}

/// The operand is of type `ty` here. Unless it is so everywhere, the access must stay here.
fn holder(e: &mut Emitter<'_>, operand: Operand, ty: Type) -> ValueId {
    if operand.ty.is(ty) {
        return e.object(operand);
    }
    let tagged = e.tagged(operand);
    e.pinned_address(Tag::Object, tagged)
}
