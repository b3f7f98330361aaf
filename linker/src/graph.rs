//! What goes into the executable: pieces of code and data, and their references to each other.

use std::borrow::Cow;
use std::ops::{Index, IndexMut};

/// Which part of the executable a piece belongs in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind<'a> {
    Code,
    Constants,
    Data,
    Zeroed,
    /// Addresses that the system's loader fills in.
    Imports,
    /// What each thread's variables start as.
    ThreadData,
    ThreadZeroed,
    /// The descriptors through which macOS finds a thread's variables.
    ThreadDescriptors,
    Unwinding,
    /// The section of DWARF that has this name.
    Debug(&'a str),
}

impl Kind<'_> {
    pub fn is_zeroed(self) -> bool {
        matches!(self, Self::Zeroed | Self::ThreadZeroed)
    }

    pub fn is_per_thread(self) -> bool {
        matches!(self, Self::ThreadData | Self::ThreadZeroed)
    }
}

/// A function, a constant or a variable, which is kept or left out as a whole.
pub struct Piece<'a> {
    pub kind: Kind<'a>,
    /// Zeroes follow them, up to the size.
    pub bytes: Cow<'a, [u8]>,
    pub size: u64,
    pub align: u64,
    pub fixups: Vec<Fixup>,
}

impl<'a> Piece<'a> {
    pub fn new(kind: Kind<'a>, bytes: impl Into<Cow<'a, [u8]>>, align: u64) -> Self {
        let bytes = bytes.into();
        Self { kind, size: bytes.len() as u64, bytes, align, fixups: Vec::new() }
    }

    /// So many 64-bit zeroes.
    pub fn words(kind: Kind<'a>, count: usize) -> Self {
        Self { size: 8 * count as u64, ..Self::new(kind, &[][..], 8) }
    }

    pub fn with(mut self, offset: u64, form: Form, target: Target) -> Self {
        self.fixups.push(Fixup { offset, form, target });
        self
    }
}

/// A field of a piece that depends on where its target lies.
#[derive(Clone, Copy)]
pub struct Fixup {
    pub offset: u64,
    pub form: Form,
    pub target: Target,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// So many bytes from a piece's start.
    Piece(PieceId, i64),
    /// Known only when the program starts.
    Import(ImportId),
    /// A weak symbol that nothing defines, or what was left out.
    Null,
}

impl Target {
    pub fn plus(self, addend: i64) -> Self {
        match self {
            Self::Piece(id, offset) => Self::Piece(id, offset.wrapping_add(addend)),
            other => other,
        }
    }
}

impl From<PieceId> for Target {
    fn from(id: PieceId) -> Self {
        Self::Piece(id, 0)
    }
}

/// How a target's address is written into a field. The relocations of all three formats come down
/// to these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Absolute64,
    Absolute32,
    /// From the field itself.
    Relative32,
    /// From the start of a Windows image.
    InImage32,
    /// From the start of the target's piece, which is a whole section of DWARF.
    InPiece32,
    /// From the thread pointer.
    InThread64,
    InThread32,
    /// These two make the difference between two addresses.
    Add32,
    Subtract32,
    Arm64Branch,
    /// `adrp`, and the addition, load or store that completes it.
    Arm64Page,
    Arm64InPage,
    /// The four instructions that ask for a variable's offset in the thread become `movz`, `movk`
    /// and two `nop`s, since the offset is known.
    Arm64InThreadHigh,
    Arm64InThreadLow,
    Arm64Nop,
    /// `auipc` and `jalr`.
    RiscvCall,
    /// `auipc`, and the instruction that completes it. All are relative to their own field.
    RiscvHigh,
    RiscvLow,
    RiscvLowOfStore,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PieceId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ImportId(u32);

impl PieceId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A name for debuggers and profilers.
pub struct Function<'a> {
    pub name: &'a [u8],
    pub piece: PieceId,
    pub offset: i64,
    /// Zero where the format has no sizes.
    pub size: u64,
}

#[derive(Default)]
pub struct Graph<'a> {
    pieces: Vec<Piece<'a>>,
    imports: Vec<&'a [u8]>,
    pub functions: Vec<Function<'a>>,
}

impl<'a> Graph<'a> {
    pub fn add(&mut self, piece: Piece<'a>) -> PieceId {
        self.pieces.push(piece);
        PieceId(self.pieces.len() as u32 - 1)
    }

    pub fn add_import(&mut self, name: &'a [u8]) -> ImportId {
        self.imports.push(name);
        ImportId(self.imports.len() as u32 - 1)
    }

    pub fn import_name(&self, id: ImportId) -> &'a [u8] {
        self.imports[id.0 as usize]
    }

    pub fn len(&self) -> usize {
        self.pieces.len()
    }

    /// In the order in which they were added.
    pub fn pieces_of(&self, kind: Kind<'_>) -> Vec<PieceId> {
        let ids = (0..).map(PieceId).zip(&self.pieces);
        ids.filter(|(_, piece)| piece.kind == kind).map(|(id, _)| id).collect()
    }

    pub fn debug_sections(&self) -> Vec<&'a str> {
        let name = |piece: &Piece<'a>| match piece.kind {
            Kind::Debug(name) => Some(name),
            _ => None,
        };
        self.pieces.iter().filter_map(name).collect()
    }
}

impl<'a> Index<PieceId> for Graph<'a> {
    type Output = Piece<'a>;

    fn index(&self, id: PieceId) -> &Piece<'a> {
        &self.pieces[id.index()]
    }
}

impl IndexMut<PieceId> for Graph<'_> {
    fn index_mut(&mut self, id: PieceId) -> &mut Self::Output {
        &mut self.pieces[id.index()]
    }
}
