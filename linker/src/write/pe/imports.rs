//! The tables that tell Windows which functions to look up, and where to put their addresses.

use std::collections::BTreeMap;

use crate::graph::{Fixup, Form, Graph, Kind, Piece, PieceId, Target};
use crate::system_names::windows_library;

/// `IMAGE_IMPORT_DESCRIPTOR`, and where it has the look-up table, the name and the address table.
const DESCRIPTOR_SIZE: u64 = 20;
const DESCRIPTOR_FIELDS: [u64; 3] = [0, 12, 16];

pub struct Tables {
    pub directory: PieceId,
    /// The slots of each library in turn, each run with a zero at its end.
    pub address_tables: Vec<PieceId>,
}

/// Until the loader has run, a slot leads to its function's name.
pub fn add_tables(graph: &mut Graph<'_>) -> Tables {
    let mut libraries: BTreeMap<&str, Vec<(PieceId, PieceId)>> = BTreeMap::new();
    for slot in graph.pieces_of(Kind::Imports) {
        if let Some(Fixup { target: Target::Import(import), .. }) = graph[slot].fixups.pop() {
            let function = graph.import_name(import);
            let without_hint = [&[0, 0], function, &[0]].concat();
            let name = graph.add(Piece::new(Kind::Constants, without_hint, 2));
            libraries
                .entry(windows_library(function).unwrap_or_default())
                .or_default()
                .push((slot, name));
        }
    }
    let size = DESCRIPTOR_SIZE as usize * (libraries.len() + 1);
    let mut directory = Piece::new(Kind::Constants, vec![0; size], 4);
    let mut address_tables = Vec::new();
    for (row, (library, functions)) in (0..).zip(libraries) {
        let mut look_ups = Piece::words(Kind::Constants, functions.len() + 1);
        for (index, &(slot, name)) in (0..).zip(&functions) {
            look_ups = look_ups.with(8 * index, Form::InImage32, name.into());
            graph[slot] = Piece::words(Kind::Imports, 1).with(0, Form::InImage32, name.into());
            address_tables.push(slot);
        }
        address_tables.push(graph.add(Piece::words(Kind::Imports, 1)));
        let name = Piece::new(Kind::Constants, [library.as_bytes(), &[0]].concat(), 2);
        let parts = [graph.add(look_ups), graph.add(name), functions[0].0];
        for (field, part) in DESCRIPTOR_FIELDS.into_iter().zip(parts) {
            directory = directory.with(DESCRIPTOR_SIZE * row + field, Form::InImage32, part.into());
        }
    }
    Tables { directory: graph.add(directory), address_tables }
}
