//! Keeps clear of erratum 843419 of the Cortex-A53, the processor of a Raspberry Pi 3.
//!
//! After an `adrp` in the last eight bytes of a 4 KiB page, a load or a store may use a wrong
//! address. So each such `adrp` moves to a veneer behind the code, and a branch takes its place.

use crate::graph::{Fixup, Form, Kind, Piece, Target};
use crate::layout::{Layout, Section};

const BRANCH: [u8; 4] = 0x1400_0000_u32.to_le_bytes();
/// It keeps a veneer's own `adrp` away from the end of a page.
pub const VENEER_ALIGNMENT: u64 = 16;

/// The code must be placed again afterwards, at the same address.
pub fn add_veneers(layout: &mut Layout<'_>, code: &Section) {
    for &id in &code.pieces {
        for index in 0..layout.graph[id].fixups.len() {
            let Fixup { offset, form, target } = layout.graph[id].fixups[index];
            if form != Form::Arm64Page || (layout.address(id) + offset) % 4096 < 4096 - 8 {
                continue;
            }
            let bytes = layout.graph[id].bytes.to_mut().get_mut(offset as usize..);
            let Some(instruction) = bytes.and_then(<[u8]>::first_chunk_mut) else { continue };
            let moved = [std::mem::replace(instruction, BRANCH), BRANCH].concat();
            let veneer = Piece::new(Kind::Code, moved, VENEER_ALIGNMENT)
                .with(0, Form::Arm64Page, target)
                .with(4, Form::Arm64Branch, Target::Piece(id, offset as i64 + 4));
            let target = layout.graph.add(veneer).into();
            layout.graph[id].fixups[index] = Fixup { offset, form: Form::Arm64Branch, target };
        }
    }
}
