//! Gives pieces their addresses, and then their final bytes.

use std::cmp::Reverse;

use crate::error::Error;
use crate::graph::{Fixup, Form, Function, Graph, Kind, PieceId, Target};
use crate::patch::{self, Addresses};

/// No format of ours holds more, and a damaged input must not ask for more memory.
const LARGEST_SECTION: u64 = 1 << 31;

/// A run of pieces in the executable.
pub struct Section {
    pub address: u64,
    pub size: u64,
    pub align: u64,
    pub pieces: Vec<PieceId>,
}

impl Section {
    pub fn end(&self) -> u64 {
        self.address + self.size
    }
}

pub struct Layout<'a> {
    pub graph: Graph<'a>,
    /// Where the executable's first byte is loaded.
    image: u64,
    /// Where it would point, if a thread's variables lay where their first values do.
    pub thread_pointer: u64,
    addresses: Vec<u64>,
}

impl<'a> Layout<'a> {
    pub fn new(graph: Graph<'a>, image: u64) -> Self {
        Self { graph, image, thread_pointer: 0, addresses: Vec::new() }
    }

    /// Places all pieces of a kind, at `from` or soon after it.
    pub fn place(&mut self, kind: Kind<'_>, from: u64) -> Result<Section, Error> {
        let mut pieces = self.graph.pieces_of(kind);
        // Code stays as it was found, with callees near their callers. The rest wastes no padding.
        if kind != Kind::Code {
            pieces.sort_by_key(|&id| Reverse(self.graph[id].align));
        }
        self.place_in_order(pieces, from)
    }

    pub fn place_in_order(&mut self, pieces: Vec<PieceId>, from: u64) -> Result<Section, Error> {
        self.addresses.resize(self.graph.len(), 0);
        let align = self.alignment(&pieces);
        let address = from.next_multiple_of(align);
        let mut size = 0_u64;
        for &id in &pieces {
            let offset = size.next_multiple_of(self.graph[id].align);
            self.addresses[id.index()] = address + offset;
            size = offset.saturating_add(self.graph[id].size);
            if size > LARGEST_SECTION {
                return Err(Error::TooLarge);
            }
        }
        Ok(Section { address, size, align, pieces })
    }

    pub fn alignment(&self, pieces: &[PieceId]) -> u64 {
        pieces.iter().map(|&id| self.graph[id].align).max().unwrap_or(1)
    }

    pub fn address(&self, target: impl Into<Target>) -> u64 {
        match target.into() {
            Target::Piece(id, offset) => self.addresses[id.index()].wrapping_add_signed(offset),
            Target::Import(_) | Target::Null => 0,
        }
    }

    /// Each named function, with its address.
    pub fn functions(&self) -> impl Iterator<Item = (&Function<'a>, u64)> {
        (self.graph.functions.iter())
            .map(|it| (it, self.address(Target::Piece(it.piece, it.offset))))
    }

    /// Each fixup of a section, with the address of its field.
    pub fn fixups(&self, section: &Section) -> impl Iterator<Item = (Fixup, u64)> {
        section.pieces.iter().flat_map(move |&id| {
            self.graph[id].fixups.iter().map(move |&it| (it, self.address(id) + it.offset))
        })
    }

    /// The fields that a loader must correct when it moves the image, from low to high.
    pub fn pointers(&self, section: &Section) -> Vec<u64> {
        let is_pointer = |(fixup, _): &(Fixup, u64)| {
            fixup.form == Form::Absolute64 && matches!(fixup.target, Target::Piece(..))
        };
        let mut fields: Vec<u64> = self.fixups(section).filter(is_pointer).map(|it| it.1).collect();
        fields.sort_unstable();
        fields
    }

    /// Every piece must have been placed.
    pub fn bytes(&self, section: &Section) -> Result<Vec<u8>, Error> {
        let mut bytes = vec![0; section.size as usize];
        for &id in &section.pieces {
            let (piece, start) = (&self.graph[id], self.address(id));
            let room = &mut bytes[(start - section.address) as usize..][..piece.size as usize];
            room[..piece.bytes.len()].copy_from_slice(&piece.bytes);
            for &Fixup { offset, form, target } in &piece.fixups {
                let addresses = Addresses {
                    target: self.address(target),
                    field: start + offset,
                    target_piece: match target {
                        Target::Piece(id, _) => self.address(id),
                        _ => 0,
                    },
                    image: self.image,
                    thread_pointer: self.thread_pointer,
                };
                patch::apply(form, &mut room[offset as usize..], addresses)?;
            }
        }
        Ok(bytes)
    }
}
