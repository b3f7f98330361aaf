//! A section of an object file, in terms that the three formats share.

use std::ops::Range;

use object::{File, Object, ObjectSection, ObjectSymbol, SectionIndex, SymbolIndex, SymbolSection};

use crate::error::Error;
use crate::graph::{Form, Kind, Piece};

pub struct Section<'a> {
    pub kind: Kind<'a>,
    pub bytes: &'a [u8],
    pub size: u64,
    pub align: u64,
    /// Where a new piece starts, from low to high.
    pub cuts: Vec<u64>,
    /// From low to high.
    pub relocations: Vec<Relocation<'a>>,
}

impl<'a> Section<'a> {
    /// The piece that holds an offset.
    pub fn piece_at(&self, offset: u64) -> Range<u64> {
        let (before, after) = self.cuts.split_at(self.cuts.partition_point(|&cut| cut <= offset));
        before.last().copied().unwrap_or(0)..after.first().copied().unwrap_or(self.size)
    }

    /// Without its fixups. It is as aligned as it was in the section.
    pub fn piece(&self, range: &Range<u64>) -> Piece<'a> {
        let bytes = self.bytes.get(range.start as usize..range.end as usize).unwrap_or_default();
        let align = 1 << (self.align | range.start).trailing_zeros();
        Piece { size: range.end - range.start, ..Piece::new(self.kind, bytes, align) }
    }

    pub fn relocations_in(&self, range: &Range<u64>) -> &[Relocation<'a>] {
        let before = |offset| self.relocations.partition_point(|it| it.offset < offset);
        &self.relocations[before(range.start)..before(range.end)]
    }
}

/// How a section of constants may be cut, whatever its symbols are.
pub enum Literals {
    Strings,
    OfSize(u64),
}

impl Literals {
    pub fn cuts(&self, bytes: &[u8]) -> Vec<u64> {
        let offsets = 1..bytes.len() as u64;
        match *self {
            Self::Strings => offsets.zip(bytes).filter(|it| *it.1 == 0).map(|it| it.0).collect(),
            Self::OfSize(size) => offsets.filter(|offset| offset.is_multiple_of(size)).collect(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Relocation<'a> {
    pub offset: u64,
    pub form: Form,
    pub via: Via,
    pub referent: Referent<'a>,
    /// Added last, so to the slot's address if there is one.
    pub addend: i64,
}

/// What stands between a field and its referent.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Via {
    Nothing,
    /// A word that holds the referent's address: an entry of the global offset table.
    Slot,
    /// The argument of `__tls_get_addr`, whose second word is the referent's offset in a thread.
    ThreadPair,
}

#[derive(Clone, Copy)]
pub enum Referent<'a> {
    Local(Spot),
    Global { name: &'a [u8], is_weak: bool },
    Null,
}

/// A place in the same object file.
#[derive(Clone, Copy)]
pub struct Spot {
    pub section: SectionIndex,
    pub offset: u64,
}

impl<'a> Referent<'a> {
    /// An object's own definition serves it even if that is weak, since all copies are alike.
    pub fn of(file: &File<'a>, index: SymbolIndex) -> Result<Self, Error> {
        let symbol = file.symbol_by_index(index)?;
        match symbol.section() {
            SymbolSection::Section(section) => {
                Spot::at(file, section, symbol.address()).map(Self::Local)
            }
            SymbolSection::Undefined => {
                Ok(Self::Global { name: symbol.name_bytes()?, is_weak: symbol.is_weak() })
            }
            _ => Err(Error::Unsupported(format!("the kind of symbol of `{}`", symbol.name()?))),
        }
    }
}

impl Spot {
    pub fn at(file: &File<'_>, section: SectionIndex, address: u64) -> Result<Self, Error> {
        Ok(Self {
            section,
            offset: address.wrapping_sub(file.section_by_index(section)?.address()),
        })
    }
}

/// The number that COFF and Mach-O keep in a field itself.
pub fn stored_addend(bytes: &[u8], offset: u64, form: Form) -> Result<i64, Error> {
    let field = bytes.get(offset as usize..).unwrap_or_default();
    let addend = match form {
        Form::Absolute64 => field.first_chunk().map(|&bytes| i64::from_le_bytes(bytes)),
        _ => field.first_chunk().map(|&bytes| i32::from_le_bytes(bytes).into()),
    };
    addend.ok_or_else(|| Error::damaged("a relocation lies outside its section"))
}

pub fn unsupported(relocation: &object::Relocation) -> Error {
    Error::Unsupported(format!("the relocation {:?}", relocation.flags()))
}
