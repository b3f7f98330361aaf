//! Gives a function a frame, and puts the copies into its code.

use std::ops::Range;

use foldhash::HashMap;
use wasm_encoder::{BlockType, Encode, InstructionSink, MemArg, MemArgTarget, ValType};

use super::flow::Flow;
use super::saves::Save;
use crate::wasm::module::{Fixup, NumberType, Piece, STACK_POINTER};

/// About what an engine's own frame takes besides 8 bytes for each local.
const ENGINE_OVERHEAD: u32 = 96;

/// Copies a body from its start, with changes.
struct Editor<'o, 'a> {
    old: &'o Piece<'a>,
    copied: u32,
    bytes: Vec<u8>,
    fixups: Vec<Fixup<'a>>,
}

impl Editor<'_, '_> {
    /// Copies up to the range, and skips that. What is written next takes its place.
    fn replace(&mut self, range: Range<u32>) -> InstructionSink<'_> {
        let rest = &self.old.fixups[self.fixups.len()..];
        let (from, to) = (self.copied, self.bytes.len() as u32);
        let passed = rest.iter().take_while(|fixup| fixup.offset < range.start);
        self.fixups.extend(passed.map(|&it| Fixup { offset: it.offset - from + to, ..it }));
        self.bytes.extend(&self.old.bytes[from as usize..range.start as usize]);
        self.copied = range.end;
        InstructionSink::new(&mut self.bytes)
    }
}

/// The engine's stack ends in a trap, and only the one in memory can be checked. So the frame is also
/// about as large as the engine's.
pub fn with_frame<'a>(
    body: &Piece<'a>,
    flow: &Flow,
    saves: &[(u32, Save)],
    result: Option<NumberType>,
) -> Piece<'a> {
    let slots = Slots::new(flow, saves);
    let frame = flow.locals.len() as u32;
    let like_engine = (ENGINE_OVERHEAD + 8 * frame).saturating_sub(flow.own_frame);
    let size = like_engine.max(slots.size).next_multiple_of(16) as i32;
    if size == 0 {
        return Piece { bytes: body.bytes.clone(), fixups: body.fixups.clone() };
    }

    let mut editor = Editor { old: body, copied: 0, bytes: Vec::new(), fixups: Vec::new() };
    declare_locals(&mut editor, flow, saves);
    let mut prologue = InstructionSink::new(&mut editor.bytes);
    prologue.global_get(STACK_POINTER).i32_const(size).i32_sub().local_tee(frame);
    // The old body becomes a block, which its returns leave.
    let block = result.map_or(BlockType::Empty, |ty| BlockType::Result(ty.into()));
    prologue.global_set(STACK_POINTER).block(block);
    let mut returns = flow.returns.iter().peekable();
    for &(offset, save) in saves {
        while let Some(&(at, depth)) = returns.next_if(|it| it.0 < offset) {
            editor.replace(at..at + 1).br(depth);
        }
        copy(&mut editor.replace(offset..offset), flow, save, &slots);
    }
    returns.for_each(|&(at, depth)| _ = editor.replace(at..at + 1).br(depth));
    let end = body.bytes.len() as u32;
    let mut epilogue = editor.replace(end..end);
    epilogue.local_get(frame).i32_const(size).i32_add().global_set(STACK_POINTER).end();
    Piece { bytes: editor.bytes.into(), fixups: editor.fixups }
}

/// The offsets in the frame, for each local and for each height of the operand stack.
#[derive(Default)]
struct Slots {
    of_locals: HashMap<u32, u32>,
    of_operands: HashMap<u32, u32>,
    size: u32,
}

impl Slots {
    /// Rust copies two addresses as one `i64`, so both its halves count.
    fn new(flow: &Flow, saves: &[(u32, Save)]) -> Self {
        let mut slots = Self::default();
        for &(_, save) in saves {
            let (entry, is_narrow) = match save {
                Save::Local(it) => {
                    (slots.of_locals.entry(it), flow.locals[it as usize] == NumberType::I32)
                }
                Save::Operand(operand) => (slots.of_operands.entry(operand.height), false),
            };
            let end = slots.size + if is_narrow { 4 } else { 8 };
            entry.or_insert_with(|| std::mem::replace(&mut slots.size, end));
        }
        slots
    }
}

/// Adds the frame's address, and if operands are copied, an `i32` and an `i64` to hold one.
fn declare_locals(editor: &mut Editor<'_, '_>, flow: &Flow, saves: &[(u32, Save)]) {
    let has_operands = saves.iter().any(|(_, save)| matches!(save, Save::Operand(_)));
    let added: &[(u32, ValType)] =
        if has_operands { &[(2, ValType::I32), (1, ValType::I64)] } else { &[(1, ValType::I32)] };
    let (count, groups) = &flow.declarations;
    editor.replace(0..groups.start);
    (count + added.len() as u32).encode(&mut editor.bytes);
    editor.replace(groups.end..groups.end);
    for (size, ty) in added {
        size.encode(&mut editor.bytes);
        ty.encode(&mut editor.bytes);
    }
}

fn copy(code: &mut InstructionSink<'_>, flow: &Flow, save: Save, slots: &Slots) {
    let frame = flow.locals.len() as u32;
    let (local, ty, slot) = match save {
        Save::Local(local) => (local, flow.locals[local as usize], slots.of_locals[&local]),
        Save::Operand(operand) => {
            let holder = frame + 1 + u32::from(operand.ty == NumberType::I64);
            code.local_tee(holder);
            (holder, operand.ty, slots.of_operands[&operand.height])
        }
    };
    let place =
        MemArg { offset: slot.into(), align: 2, target: MemArgTarget::Memory(0), ordering: None };
    code.local_get(frame).local_get(local);
    match ty {
        NumberType::I64 => code.i64_store(place),
        _ => code.i32_store(place),
    };
}
