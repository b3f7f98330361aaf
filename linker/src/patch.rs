//! Writes addresses into data and instructions.

use crate::error::Error;
use crate::graph::Form;

/// The addresses that a field's value is computed from.
#[derive(Clone, Copy, Default)]
pub struct Addresses {
    pub target: u64,
    pub field: u64,
    pub target_piece: u64,
    pub image: u64,
    pub thread_pointer: u64,
}

const ARM64_NOP: u32 = 0xd503_201f;
/// `movz x0, #0, lsl #16` and `movk x0, #0`.
const ARM64_MOVE_HIGH: u32 = 0xd2a0_0000;
const ARM64_MOVE_LOW: u32 = 0xf280_0000;

/// `bytes` start at the field.
pub fn apply(form: Form, bytes: &mut [u8], at: Addresses) -> Result<(), Error> {
    let from = |base: u64| at.target.wrapping_sub(base) as i64;
    let (relative, in_thread) = (from(at.field), from(at.thread_pointer));
    let old = u32::from_le_bytes(*field(bytes)?);
    let new = match form {
        Form::Absolute64 => return put(bytes, at.target.to_le_bytes()),
        Form::InThread64 => return put(bytes, in_thread.to_le_bytes()),
        Form::Absolute32 => unsigned(from(0))?,
        Form::InImage32 => unsigned(from(at.image))?,
        Form::InPiece32 => unsigned(from(at.target_piece))?,
        Form::Relative32 => signed(relative, 32)?,
        Form::InThread32 => signed(in_thread, 32)?,
        Form::Add32 => old.wrapping_add(at.target as u32),
        Form::Subtract32 => old.wrapping_sub(at.target as u32),
        Form::Arm64Branch => old & 0xfc00_0000 | signed(relative >> 2, 26)?,
        Form::Arm64Page => {
            let pages = signed((at.target >> 12) as i64 - (at.field >> 12) as i64, 21)?;
            old & 0x9f00_001f | (pages & 3) << 29 | (pages >> 2) << 5
        }
        Form::Arm64InPage => {
            let (offset, scale) = (at.target as u32 & 0xfff, arm64_scale(old));
            if offset.trailing_zeros() < scale {
                return Err(Error::damaged("a load or a store is not aligned"));
            }
            old & 0xffc0_03ff | (offset >> scale) << 10
        }
        Form::Arm64InThreadHigh => ARM64_MOVE_HIGH | (unsigned(in_thread)? >> 16) << 5,
        Form::Arm64InThreadLow => ARM64_MOVE_LOW | (in_thread as u32 & 0xffff) << 5,
        Form::Arm64Nop => ARM64_NOP,
        Form::RiscvCall => {
            apply(Form::RiscvLow, &mut bytes[4..], at)?;
            return apply(Form::RiscvHigh, bytes, at);
        }
        // The low part is signed, so the high part is rounded.
        Form::RiscvHigh => old & 0xfff | signed(relative.wrapping_add(0x800) >> 12, 20)? << 12,
        Form::RiscvLow => old & 0x000f_ffff | (relative as u32) << 20,
        Form::RiscvLowOfStore => {
            old & 0x01ff_f07f | (relative as u32 >> 5) << 25 | (relative as u32 & 31) << 7
        }
    };
    put(bytes, new.to_le_bytes())
}

/// A load or a store counts its offset in units of what it moves. This gives their logarithm.
fn arm64_scale(instruction: u32) -> u32 {
    let is_access = instruction & 0x3b00_0000 == 0x3900_0000;
    let is_whole_vector = instruction & 0x0480_0000 == 0x0480_0000;
    match (is_access, is_whole_vector) {
        (false, _) => 0,
        (true, true) => 4,
        (true, false) => instruction >> 30,
    }
}

fn field<const N: usize>(bytes: &mut [u8]) -> Result<&mut [u8; N], Error> {
    bytes.first_chunk_mut().ok_or_else(|| Error::damaged("a relocation lies outside its section"))
}

fn put<const N: usize>(bytes: &mut [u8], value: [u8; N]) -> Result<(), Error> {
    field(bytes).map(|field| *field = value)
}

fn unsigned(value: i64) -> Result<u32, Error> {
    u32::try_from(value).map_err(|_| Error::TooLarge)
}

/// The low bits of a number that must fit in them.
fn signed(value: i64, bits: u32) -> Result<u32, Error> {
    let fits = matches!(value >> (bits - 1), 0 | -1);
    fits.then_some(value as u32 & (u32::MAX >> (32 - bits))).ok_or(Error::TooLarge)
}

#[cfg(test)]
mod tests {
    use super::*;

    const FIELD: u64 = 0x1000_0ff0;

    fn patched(form: Form, instruction: u32, distance: i64) -> Result<u32, Error> {
        let (mut bytes, target) = (instruction.to_le_bytes(), FIELD.wrapping_add_signed(distance));
        apply(form, &mut bytes, Addresses { target, field: FIELD, ..Addresses::default() })?;
        Ok(u32::from_le_bytes(bytes))
    }

    /// The encodings are those that `llvm-mc` gives.
    #[test]
    fn instructions_get_their_operands() {
        for (form, before, distance, after, text) in [
            (Form::Arm64Branch, 0x9400_0000, -8, 0x97ff_fffe, "bl -8"),
            (Form::Arm64Page, 0x9000_0003, 0x4010, 0xb000_0023, "adrp x3, 0x5000"),
            (Form::Arm64InPage, 0x9100_0063, 0x30, 0x9100_8063, "add x3, x3, 32"),
            (Form::Arm64InPage, 0xf940_0063, 0x30, 0xf940_1063, "ldr x3, [x3, 32]"),
            (Form::Arm64InPage, 0x3dc0_0060, 0x30, 0x3dc0_0860, "ldr q0, [x3, 32]"),
            (Form::Arm64InPage, 0x3980_0060, 0x30, 0x3980_8060, "ldrsb x0, [x3, 32]"),
            (Form::RiscvHigh, 0x0000_0517, 0x1800, 0x0000_2517, "auipc a0, 2"),
            (Form::RiscvLow, 0x0005_0513, 0x1800, 0x8005_0513, "addi a0, a0, -2048"),
            (Form::RiscvLowOfStore, 0x00b5_3023, -24, 0xfeb5_3423, "sd a1, -24(a0)"),
        ] {
            assert_eq!(patched(form, before, distance), Ok(after), "{text}");
        }
    }

    #[test]
    fn a_target_out_of_reach_is_an_error() {
        for (form, farthest, step) in [
            (Form::Arm64Branch, (1 << 27) - 4, 4),
            (Form::Arm64Branch, -1 << 27, -4),
            (Form::Relative32, i32::MAX.into(), 1),
            (Form::RiscvHigh, i64::from(i32::MAX) - 0x800, 1),
        ] {
            assert!(patched(form, 0, farthest).is_ok(), "{form:?}");
            assert_eq!(patched(form, 0, farthest + step), Err(Error::TooLarge), "{form:?}");
        }
    }
}
