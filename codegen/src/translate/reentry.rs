//! Lets a WebAssembly engine speed up a function that runs only once.
//!
//! Browsers and Node start with quick, slow code, and use the optimized code only from the next call
//! on. So such a function's loops now and then fail a guard on purpose, and the generic version hands
//! back through a new call of the fast one. The function's entry point keeps the frame meanwhile.

use ajs_frontend::ir::{Field, FrameLayout, FuncId, Rep};
use cranelift_codegen::ir::{InstBuilder, Value};

use super::activation::{Activation, Param, argument_fields};
use super::fast;
use crate::emit::{Assembler, Odds};
use crate::symbols::{Symbol, machine_type};

/// The parameters lie in the frame, after its slots and [`argument_fields`].
fn param_offset(frame: &FrameLayout, position: usize) -> usize {
    8 * (frame.size + 2 + position)
}

/// In place of the function's body.
pub fn call_until_done(asm: &mut Assembler<'_, '_>, activation: &Activation) {
    let layout = &asm.unit.program.fast_versions[&activation.id].frame;
    asm.make_frame(param_offset(layout, activation.params.len()) / 8);
    let (frame, zero) = (asm.frame(), asm.bits(0));
    let arguments = activation.arguments.unwrap_or([zero; 2]);
    for (field, value) in argument_fields(layout).into_iter().zip(arguments) {
        asm.store_field(field, &[], value);
    }
    for (position, param) in activation.params.iter().enumerate() {
        asm.store(param.value, frame, param_offset(layout, position));
    }
    asm.store_field(Field::Slot(FrameLayout::RESUME), &[], zero);
    let again = asm.block(Odds::Even);
    asm.jump(again, &[]);
    asm.enter(again);
    let result = asm.call(Symbol::Reentered(activation.id), &[frame]);
    let goes_on = asm.load_field(Field::Slot(FrameLayout::RESUME), &[]);
    asm.leave_if(goes_on, again);
    asm.ins().return_(&[result]);
}

pub fn translate_fast_version(asm: &mut Assembler<'_, '_>, id: FuncId, frame: Value) {
    let (version, convention) =
        (&asm.unit.program.fast_versions[&id], asm.unit.conventions[id].clone());
    asm.use_frame(frame);
    let arguments = Some(argument_fields(&version.frame).map(|field| asm.load_field(field, &[])));
    let receive = |(position, &(index, rep)): (usize, &(usize, Rep))| {
        let rep = if convention.called_directly { rep } else { Rep::Tagged };
        let value = asm.load_as(machine_type(rep), frame, param_offset(&version.frame, position));
        Param { index, value, rep }
    };
    let params = convention.params.iter().enumerate().map(receive).collect();
    fast::translate(asm, version, &Activation { id, params, arguments });
}
