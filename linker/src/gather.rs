//! Follows references from the entry point, and keeps each piece that it reaches.

use std::ops::Range;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};
use memchr::memmem::Finder;
use object::SectionIndex;

use crate::error::Error;
use crate::graph::{Fixup, Form, Function, Graph, PieceId, Target};
use crate::indirection::Indirections;
use crate::platform::{Platform, System};
use crate::read::{Archive, Input, MemberId, Referent, Relocation, Section, Spot, Via};
use crate::system_names;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct InputId(usize);

const PROGRAM: InputId = InputId(0);

type PieceStart = (InputId, SectionIndex, u64);

/// A piece that is kept, and whose references are still to be followed.
struct Pending<'a> {
    id: PieceId,
    input: InputId,
    section: Rc<Section<'a>>,
    range: Range<u64>,
}

pub struct Gatherer<'a> {
    pub platform: Platform,
    pub graph: Graph<'a>,
    for_debugging: bool,
    archive: Archive<'a>,
    inputs: Vec<Input<'a>>,
    members: HashMap<MemberId, InputId>,
    globals: HashMap<&'a [u8], Target>,
    kept: HashMap<PieceStart, PieceId>,
    /// Functions that never run, so that what they call need not be kept.
    dead_ends: HashSet<PieceStart>,
    pending: Vec<Pending<'a>>,
    indirections: Indirections,
}

impl<'a> Gatherer<'a> {
    pub fn new(
        program: &'a [u8],
        runtime: &'a [u8],
        platform: Platform,
        for_debugging: bool,
    ) -> Result<Self, Error> {
        Ok(Self {
            platform,
            graph: Graph::default(),
            for_debugging,
            archive: Archive::parse(runtime)?,
            inputs: vec![Input::parse(program, platform)?],
            members: HashMap::default(),
            globals: HashMap::default(),
            kept: HashMap::default(),
            dead_ends: HashSet::default(),
            pending: Vec::new(),
            indirections: Indirections::default(),
        })
    }

    /// Gives a symbol a meaning before any input can.
    pub fn define(&mut self, name: &'a str, piece: PieceId) {
        self.globals.insert(name.as_bytes(), piece.into());
    }

    /// Keeps a symbol, and all that it reaches.
    pub fn keep_symbol(&mut self, name: &'a str) -> Result<Target, Error> {
        let target = self.global(name.as_bytes(), false)?;
        self.follow_references().map(|()| target)
    }

    /// Keeps the sections whose names start so, of the objects that are in use.
    pub fn keep_sections(&mut self, prefix: &str) -> Result<Vec<PieceId>, Error> {
        let mut pieces = Vec::new();
        for input in (0..self.inputs.len()).map(InputId) {
            for spot in self.inputs[input.0].sections_named(prefix) {
                pieces.push(self.keep(input, spot)?.0);
            }
        }
        self.follow_references().map(|()| pieces)
    }

    /// Adds what describes the pieces that are kept.
    pub fn finish(mut self) -> Result<Graph<'a>, Error> {
        for input in (0..self.inputs.len()).map(InputId) {
            for it in self.inputs[input.0].functions(self.for_debugging || input == PROGRAM)? {
                if let Target::Piece(piece, offset) = self.if_kept(input, it.spot) {
                    self.graph.functions.push(Function {
                        name: it.name,
                        piece,
                        offset,
                        size: it.size,
                    });
                }
            }
            if self.for_debugging {
                // The runtime's own DWARF covers only Rust's library, and takes megabytes.
                let prefixes: &[&str] =
                    if input == PROGRAM { &[".debug_", "__debug_"] } else { &[".eh_frame"] };
                self.keep_descriptions(input, prefixes)?;
            }
        }
        Ok(self.graph)
    }

    /// Keeps these sections, but nothing for their sake.
    fn keep_descriptions(&mut self, input: InputId, prefixes: &[&str]) -> Result<(), Error> {
        for spot in prefixes
            .iter()
            .flat_map(|it| self.inputs[input.0].sections_named(it))
            .collect::<Vec<_>>()
        {
            let (id, _) = self.keep(input, spot)?;
            // Padding would end the unwinding tables.
            self.graph[id].align = 4;
        }
        for Pending { id, section, range, .. } in std::mem::take(&mut self.pending) {
            for &Relocation { offset, form, referent, addend, .. } in section.relocations_in(&range)
            {
                let target = match referent {
                    Referent::Local(spot) => self.if_kept(input, spot).plus(addend),
                    _ => Target::Null,
                };
                self.graph[id].fixups.push(Fixup { offset: offset - range.start, form, target });
            }
        }
        Ok(())
    }

    fn follow_references(&mut self) -> Result<(), Error> {
        while let Some(Pending { id, input, section, range }) = self.pending.pop() {
            let fixup = |relocation: &Relocation<'a>| {
                let (form, target) = self.resolve(input, relocation)?;
                Ok(Fixup { offset: relocation.offset - range.start, form, target })
            };
            let fixups = section.relocations_in(&range).iter().map(fixup);
            self.graph[id].fixups = fixups.collect::<Result<_, Error>>()?;
        }
        Ok(())
    }

    fn resolve(&mut self, input: InputId, it: &Relocation<'a>) -> Result<(Form, Target), Error> {
        let referent = self.referent(input, it.referent)?;
        let (graph, platform, between) = (&mut self.graph, self.platform, &mut self.indirections);
        let target = match (it.via, referent) {
            (Via::Slot, _) => between.slot(graph, platform, referent).into(),
            (Via::ThreadPair, _) => between.thread_pair(graph, referent).into(),
            // The loader of macOS fills in any pointer, and that of Windows only its table.
            (_, Target::Import(_))
                if (it.form, platform.system) != (Form::Absolute64, System::MacOs) =>
            {
                between.stub(graph, platform, referent).into()
            }
            _ => referent,
        };
        let form = match target {
            Target::Piece(id, _)
                if it.form == Form::Absolute64 && graph[id].kind.is_per_thread() =>
            {
                Form::InThread64
            }
            _ => it.form,
        };
        Ok((form, target.plus(it.addend)))
    }

    fn referent(&mut self, input: InputId, referent: Referent<'a>) -> Result<Target, Error> {
        match referent {
            Referent::Local(spot) => {
                self.keep(input, spot).map(|(id, offset)| Target::Piece(id, offset))
            }
            Referent::Global { name, is_weak } => self.global(name, is_weak),
            Referent::Null => Ok(Target::Null),
        }
    }

    fn global(&mut self, name: &'a [u8], is_weak: bool) -> Result<Target, Error> {
        if let Some(&target) = self.globals.get(name) {
            return Ok(target);
        }
        match self.look_up(system_names::without_unwinder(name))? {
            Some(target) => Ok(*self.globals.entry(name).or_insert(target)),
            None if is_weak => Ok(Target::Null),
            None => Err(Error::Undefined(String::from_utf8_lossy(name).into())),
        }
    }

    fn look_up(&mut self, name: &'a [u8]) -> Result<Option<Target>, Error> {
        let system = self.platform.system;
        if let (System::Windows, Some(function)) = (system, name.strip_prefix(b"__imp_")) {
            let target = self.global(function, false)?;
            return Ok(Some(self.indirections.slot(&mut self.graph, self.platform, target).into()));
        }
        if let Some(referent) = self.inputs[PROGRAM.0].definition(name)? {
            return self.referent(PROGRAM, referent).map(Some);
        }
        if !system_names::is_always_imported(system, name) {
            for candidate in [&system_names::in_own_c_library(name), name] {
                if let Some(target) = self.in_runtime(candidate)? {
                    return Ok(Some(target));
                }
            }
            if !system_names::is_imported_at_need(system, name) {
                return Ok(None);
            }
        }
        Ok(Some(Target::Import(self.graph.add_import(name))))
    }

    fn in_runtime(&mut self, name: &[u8]) -> Result<Option<Target>, Error> {
        let Some(member) = self.archive.member_with(name) else { return Ok(None) };
        let input = match self.members.get(&member) {
            Some(&input) => input,
            None => self.load(member)?,
        };
        self.inputs[input.0].definition(name)?.map(|it| self.referent(input, it)).transpose()
    }

    fn load(&mut self, member: MemberId) -> Result<InputId, Error> {
        let id = InputId(self.inputs.len());
        let input = Input::parse(self.archive.member(member)?, self.platform)?;
        let printer = Finder::new(system_names::BACKTRACE_PRINTER);
        for it in input.functions(true)?.iter().filter(|it| printer.find(it.name).is_some()) {
            self.dead_ends.insert((id, it.spot.section, it.spot.offset));
        }
        self.members.insert(member, id);
        self.inputs.push(input);
        Ok(id)
    }

    /// Gives the piece that holds the spot, and the spot's offset in it.
    fn keep(&mut self, input: InputId, spot: Spot) -> Result<(PieceId, i64), Error> {
        let section = self.inputs[input.0].section(spot.section)?;
        let range = section.piece_at(spot.offset);
        let offset = spot.offset.wrapping_sub(range.start) as i64;
        let start = (input, spot.section, range.start);
        let id = self.kept.entry(start).or_insert_with(|| {
            let id = self.graph.add(section.piece(&range));
            if !self.dead_ends.contains(&start) {
                self.pending.push(Pending { id, input, section, range });
            }
            id
        });
        Ok((*id, offset))
    }

    fn if_kept(&self, input: InputId, spot: Spot) -> Target {
        let kept = self.inputs[input.0].known_section(spot.section).and_then(|section| {
            let start = section.piece_at(spot.offset).start;
            let id = self.kept.get(&(input, spot.section, start))?;
            Some(Target::Piece(*id, spot.offset.wrapping_sub(start) as i64))
        });
        kept.unwrap_or(Target::Null)
    }
}
