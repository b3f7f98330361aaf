//! One object file. A section is read only when something reaches it.

use std::rc::Rc;

use foldhash::{HashMap, HashMapExt};
use object::{File, Object, ObjectSection, ObjectSymbol, SectionIndex, SymbolIndex, SymbolKind};

use super::section::{Referent, Section, Spot};
use super::{coff, elf, macho};
use crate::error::Error;
use crate::graph::Kind;
use crate::platform::{Platform, System};

/// A page on the system that has the smallest. Nothing of ours asks for more.
const LARGEST_ALIGNMENT: u64 = 4096;

pub struct Input<'a> {
    file: File<'a>,
    platform: Platform,
    globals: HashMap<&'a [u8], SymbolIndex>,
    sections: HashMap<SectionIndex, Rc<Section<'a>>>,
}

pub struct Function<'a> {
    pub name: &'a [u8],
    pub spot: Spot,
    pub size: u64,
}

impl<'a> Input<'a> {
    pub fn parse(bytes: &'a [u8], platform: Platform) -> Result<Self, Error> {
        let file = File::parse(bytes)?;
        if (file.format(), file.architecture()) != platform.objects() {
            return Err(Error::damaged("an object file is for another machine"));
        }
        let mut globals = HashMap::new();
        for symbol in file.symbols().filter(|it| it.is_global() && !it.is_undefined()) {
            globals.insert(symbol.name_bytes()?, symbol.index());
        }
        Ok(Self { file, platform, globals, sections: HashMap::new() })
    }

    pub fn definition(&self, name: &[u8]) -> Result<Option<Referent<'a>>, Error> {
        self.globals.get(name).map(|&index| Referent::of(&self.file, index)).transpose()
    }

    pub fn functions(&self, with_local_ones: bool) -> Result<Vec<Function<'a>>, Error> {
        let mut functions = Vec::new();
        for symbol in self.file.symbols().filter(|it| with_local_ones || it.is_global()) {
            if let (SymbolKind::Text, Some(section)) = (symbol.kind(), symbol.section_index()) {
                let spot = Spot::at(&self.file, section, symbol.address())?;
                functions.push(Function { name: symbol.name_bytes()?, spot, size: symbol.size() });
            }
        }
        Ok(functions)
    }

    /// The start of each section whose name starts so.
    pub fn sections_named(&self, prefix: &str) -> Vec<Spot> {
        let named =
            self.file.sections().filter(|it| it.name().is_ok_and(|it| it.starts_with(prefix)));
        named.map(|section| Spot { section: section.index(), offset: 0 }).collect()
    }

    /// A section that has been read.
    pub fn known_section(&self, index: SectionIndex) -> Option<&Section<'a>> {
        self.sections.get(&index).map(Rc::as_ref)
    }

    pub fn section(&mut self, index: SectionIndex) -> Result<Rc<Section<'a>>, Error> {
        if !self.sections.contains_key(&index) {
            self.sections.insert(index, Rc::new(self.read(index)?));
        }
        Ok(self.sections[&index].clone())
    }

    fn read(&self, index: SectionIndex) -> Result<Section<'a>, Error> {
        let (file, processor) = (&self.file, self.platform.processor);
        let raw = file.section_by_index(index)?;
        let (name, bytes, align) = (raw.name()?, raw.data()?, raw.align().max(1));
        let (kind, cuts, relocations) = match self.platform.system {
            System::Linux => {
                let cuts = elf::literals(file, index).map_or(Vec::new(), |it| it.cuts(bytes));
                (elf::kind(&raw, name), cuts, elf::relocations(file, &raw, processor)?)
            }
            System::Windows => (coff::kind(&raw), Vec::new(), coff::relocations(file, &raw)?),
            System::MacOs => {
                let relocations = macho::relocations(file, &raw, processor)?;
                (macho::kind(&raw), macho::cuts(file, &raw)?, relocations)
            }
        };
        let is_debug = name.trim_start_matches(['.', '_']).starts_with("debug_");
        let kind = (if is_debug { Some(Kind::Debug(name)) } else { kind })
            .filter(|_| align.is_power_of_two() && align <= LARGEST_ALIGNMENT)
            .ok_or_else(|| Error::Unsupported(format!("the section `{name}`")))?;
        // LLVM leaves it to the linker to align these.
        let align = if kind == Kind::ThreadDescriptors { 8 } else { align };
        let size = if kind.is_zeroed() { raw.size() } else { bytes.len() as u64 };
        Ok(Section { kind, bytes, size, align, cuts, relocations })
    }
}
