//! The places outside a function's own values through which the analyses follow data.

use crate::ir::{CellId, FuncId, GlobalId, Op};

/// All instances of a cell, capture or frame slot count as one place.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    Global(GlobalId),
    Cell(CellId),
    Capture(FuncId, u32),
    Frame(FuncId, u32),
    Result(FuncId),
}

impl Place {
    /// Where the operation's result comes from.
    pub fn read_by(op: Op) -> Option<Self> {
        match op {
            Op::LoadGlobal(id) => Some(Self::Global(id)),
            Op::LoadCell(id) => Some(Self::Cell(id)),
            Op::Capture(id, index) => Some(Self::Capture(id, index)),
            Op::LoadFrame(id, index) => Some(Self::Frame(id, index)),
            Op::CallDirect(id) => Some(Self::Result(id)),
            _ => None,
        }
    }

    /// Where the operation's last operand goes.
    pub fn written_by(op: Op) -> Option<Self> {
        match op {
            Op::StoreGlobal(id) => Some(Self::Global(id)),
            Op::NewCell(id) | Op::StoreCell(id) => Some(Self::Cell(id)),
            Op::StoreFrame(id, index) => Some(Self::Frame(id, index)),
            _ => None,
        }
    }
}
