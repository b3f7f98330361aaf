//! The pieces that the linker itself puts between a reference and its target.

use foldhash::HashMap;

use crate::graph::{Form, Graph, Kind, Piece, PieceId, Target};
use crate::platform::{Platform, Processor, System};

/// `jmp *slot(%rip)`
const X86_64_STUB: &[u8] = &[0xff, 0x25, 0, 0, 0, 0];
/// `adrp x16, slot`, `ldr x16, [x16, slot]`, `br x16`
const ARM64_STUB: [u32; 3] = [0x9000_0010, 0xf940_0210, 0xd61f_0200];

/// Makes each once.
#[derive(Default)]
pub struct Indirections {
    slots: HashMap<Target, PieceId>,
    thread_pairs: HashMap<Target, PieceId>,
    stubs: HashMap<Target, PieceId>,
}

impl Indirections {
    /// A word that holds the target's address.
    pub fn slot(&mut self, graph: &mut Graph<'_>, platform: Platform, target: Target) -> PieceId {
        let kind = match (target, platform.system) {
            (Target::Import(_), _) => Kind::Imports,
            // Its loader moves the image, and corrects only what may be written.
            (_, System::MacOs) => Kind::Data,
            _ => Kind::Constants,
        };
        let make = || graph.add(Piece::words(kind, 1).with(0, Form::Absolute64, target));
        *self.slots.entry(target).or_insert_with(make)
    }

    pub fn thread_pair(&mut self, graph: &mut Graph<'_>, target: Target) -> PieceId {
        *self.thread_pairs.entry(target).or_insert_with(|| {
            let pair = Piece::words(Kind::Constants, 2);
            graph.add(match target {
                Target::Null => pair,
                _ => pair.with(8, Form::InThread64, target),
            })
        })
    }

    /// Code that jumps to an imported function.
    pub fn stub(&mut self, graph: &mut Graph<'_>, platform: Platform, import: Target) -> PieceId {
        let slot = Target::from(self.slot(graph, platform, import));
        *self.stubs.entry(import).or_insert_with(|| {
            graph.add(if platform.processor == Processor::X86_64 {
                Piece::new(Kind::Code, X86_64_STUB, 2).with(2, Form::Relative32, slot.plus(-4))
            } else {
                let code = Piece::new(Kind::Code, ARM64_STUB.map(u32::to_le_bytes).concat(), 4);
                code.with(0, Form::Arm64Page, slot).with(4, Form::Arm64InPage, slot)
            })
        })
    }
}
