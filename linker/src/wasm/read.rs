//! Reads a relocatable object, as `Linking.md` of the WebAssembly project's `tool-conventions`
//! describes it.

use wasmparser::{
    KnownCustom, Linking, Parser, Payload, RelocSectionReader, RelocationEntry, RelocationType,
    SymbolFlags, SymbolInfo, TypeRef, ValType,
};

use super::module::{
    Fixup, Form, Function, FunctionId, Module, NumberType, Piece, Referent, Segment, SegmentId,
    Signature, TypeId,
};
use crate::error::Error;

/// The module of the imports that another object is to define.
const UNDEFINED: &str = "env";

impl From<wasmparser::Error> for Error {
    fn from(error: wasmparser::Error) -> Self {
        Self::Damaged(error.to_string())
    }
}

pub fn number_type(ty: ValType) -> Result<NumberType, Error> {
    Ok(match ty {
        ValType::I32 => NumberType::I32,
        ValType::I64 => NumberType::I64,
        ValType::F32 => NumberType::F32,
        ValType::F64 => NumberType::F64,
        _ => return Err(Error::Unsupported(format!("the type {ty}"))),
    })
}

/// The code or the data section.
#[derive(Default)]
struct Section<'a> {
    index: Option<u32>,
    start: u64,
    /// Where each of its pieces starts, from the section's start, and what that has become.
    pieces: Vec<(u32, Referent<'a>)>,
}

struct Reader<'m, 'a> {
    module: &'m mut Module<'a>,
    /// These three are by the object's own indices.
    types: Vec<TypeId>,
    functions: Vec<Referent<'a>>,
    symbols: Vec<Option<(Referent<'a>, i32)>>,
    /// The signatures of the bodies that are still to come, the next one last.
    declared: Vec<TypeId>,
    code: Section<'a>,
    data: Section<'a>,
}

pub fn add_object<'a>(module: &mut Module<'a>, object: &'a [u8]) -> Result<(), Error> {
    let (types, functions, symbols, declared, code, data) = Default::default();
    let mut reader = Reader { module, types, functions, symbols, declared, code, data };
    let mut index = 0;
    for payload in Parser::new(0).parse_all(object) {
        let payload = payload?;
        let is_section = payload.as_section().is_some();
        reader.read(payload, index)?;
        index += u32::from(is_section);
    }
    Ok(())
}

fn nth<T: Copy>(items: &[T], index: u32) -> Result<T, Error> {
    items.get(index as usize).copied().ok_or_else(|| Error::damaged("an index is out of range"))
}

impl<'a> Reader<'_, 'a> {
    fn read(&mut self, payload: Payload<'a>, index: u32) -> Result<(), Error> {
        let section = |start| Section { index: Some(index), start, pieces: Vec::new() };
        match payload {
            Payload::TypeSection(types) => {
                types.into_iter_err_on_gc_types().try_for_each(|ty| self.add_type(&ty?))?;
            }
            Payload::ImportSection(imports) => {
                imports.into_imports().try_for_each(|import| self.add_import(import?))?;
            }
            Payload::FunctionSection(types) => {
                let types = types.into_iter().map(|index| nth(&self.types, index?));
                self.declared = types.collect::<Result<_, _>>()?;
                self.declared.reverse();
            }
            Payload::CodeSectionStart { unchecked_range, .. } => {
                self.code = section(unchecked_range.start)
            }
            Payload::CodeSectionEntry(body) => {
                let signature =
                    self.declared.pop().ok_or_else(|| Error::damaged("a stray body"))?;
                let function = self.add_function(signature, None, body.as_bytes());
                self.code.pieces.push(((body.range().start - self.code.start) as u32, function));
            }
            Payload::DataSection(segments) => {
                self.data = section(segments.range().start);
                segments.into_iter().try_for_each(|it| it.map(|it| self.add_segment(&it)))?;
            }
            Payload::CustomSection(custom) => match custom.as_known() {
                KnownCustom::Linking(parts) => {
                    parts.into_iter().try_for_each(|part| self.read_linking(part?))?;
                }
                KnownCustom::Reloc(relocations) => self.add_fixups(&relocations)?,
                _ => {}
            },
            _ => {}
        }
        Ok(())
    }

    fn add_type(&mut self, ty: &wasmparser::FuncType) -> Result<(), Error> {
        let params = ty.params().iter().map(|&it| number_type(it)).collect::<Result<_, _>>()?;
        let result = match *ty.results() {
            [] => None,
            [one] => Some(number_type(one)?),
            _ => return Err(Error::Unsupported("a function with several results".into())),
        };
        self.types.push(self.module.type_id(Signature { params, result }));
        Ok(())
    }

    fn add_import(&mut self, import: wasmparser::Import<'a>) -> Result<(), Error> {
        match import.ty {
            TypeRef::Func(_) if import.module == UNDEFINED => {
                self.functions.push(Referent::Named(import.name));
            }
            TypeRef::Func(ty) => {
                self.add_function(nth(&self.types, ty)?, Some([import.module, import.name]), &[]);
            }
            TypeRef::Global(_) if import.name != "__stack_pointer" => {
                return Err(Error::Unsupported(format!("the global `{}`", import.name)));
            }
            _ => {}
        }
        Ok(())
    }

    fn add_function(
        &mut self,
        signature: TypeId,
        import: Option<[&'a str; 2]>,
        bytes: &'a [u8],
    ) -> Referent<'a> {
        let function = Referent::Function(FunctionId(self.module.functions.len()));
        let (body, collects) =
            (Piece { bytes: bytes.into(), fixups: Vec::new() }, import.map(|_| false));
        self.module.functions.push(Function { name: "", signature, import, body, collects });
        self.functions.push(function);
        function
    }

    fn add_segment(&mut self, segment: &wasmparser::Data<'a>) {
        let start = segment.range.end - segment.data.len() as u64 - self.data.start;
        let id = SegmentId(self.module.segments.len());
        self.data.pieces.push((start as u32, Referent::Segment(id)));
        let contents = Piece { bytes: segment.data.into(), fixups: Vec::new() };
        self.module.segments.push(Segment { align: 1, contents });
    }

    fn read_linking(&mut self, part: Linking<'a>) -> Result<(), Error> {
        match part {
            Linking::SymbolTable(symbols) => {
                for symbol in symbols {
                    let meaning = self.define(symbol?)?;
                    self.symbols.push(meaning);
                }
            }
            Linking::SegmentInfo(segments) => {
                for (info, &(_, segment)) in segments.into_iter().zip(&self.data.pieces) {
                    let Referent::Segment(id) = segment else { continue };
                    self.module[id].align = 1 << info?.alignment.min(16);
                }
            }
            Linking::InitFuncs(functions) if functions.count() > 0 => {
                return Err(Error::Unsupported("a constructor".into()));
            }
            _ => {}
        }
        Ok(())
    }

    fn define(&mut self, symbol: SymbolInfo<'a>) -> Result<Option<(Referent<'a>, i32)>, Error> {
        let (flags, name, meaning) = match symbol {
            SymbolInfo::Func { flags, index, name } => {
                (flags, name, (nth(&self.functions, index)?, 0))
            }
            SymbolInfo::Data { flags, name, symbol: Some(place) } => {
                (flags, Some(name), (nth(&self.data.pieces, place.index)?.1, place.offset as i32))
            }
            SymbolInfo::Data { name, .. } => return Ok(Some((Referent::Named(name), 0))),
            SymbolInfo::Global { .. } | SymbolInfo::Table { .. } => {
                return Ok(Some((Referent::Only, 0)));
            }
            _ => return Ok(None),
        };
        let Some(name) = name.filter(|_| !flags.contains(SymbolFlags::UNDEFINED)) else {
            return Ok(Some(meaning));
        };
        if let Referent::Function(id) = meaning.0 {
            self.module[id].name = name;
        }
        if flags.contains(SymbolFlags::BINDING_WEAK) {
            self.module.definitions.entry(name).or_insert(meaning);
        } else if !flags.contains(SymbolFlags::BINDING_LOCAL) {
            self.module.definitions.insert(name, meaning);
        }
        Ok(Some(meaning))
    }

    fn add_fixups(&mut self, relocations: &RelocSectionReader<'a>) -> Result<(), Error> {
        let is_meant = |section: &&Section<'a>| section.index == Some(relocations.section_index());
        let Some(section) = [&self.code, &self.data].into_iter().find(is_meant) else {
            return Ok(());
        };
        for entry in relocations.entries() {
            let mut fixup = self.fixup(entry?)?;
            let after = section.pieces.partition_point(|piece| piece.0 <= fixup.offset);
            let (start, piece) = match nth(&section.pieces, (after as u32).wrapping_sub(1))? {
                (start, Referent::Function(id)) => (start, &mut self.module[id].body),
                (start, Referent::Segment(id)) => (start, &mut self.module[id].contents),
                _ => continue,
            };
            fixup.offset -= start;
            let follows = piece.fixups.last().is_none_or(|last| last.offset < fixup.offset);
            let field = piece.bytes.to_mut().get_mut(fixup.offset as usize..);
            let field =
                field.and_then(|rest| rest.get_mut(..fixup.form.size())).filter(|_| follows);
            // What the field holds means nothing, and a zero compresses best.
            let zero: &[u8] =
                if fixup.form == Form::Word { &[0; 4] } else { b"\x80\x80\x80\x80\0" };
            field.ok_or_else(|| Error::damaged("a misplaced relocation"))?.copy_from_slice(zero);
            piece.fixups.push(fixup);
        }
        Ok(())
    }

    fn fixup(&self, entry: RelocationEntry) -> Result<Fixup<'a>, Error> {
        use RelocationType::*;
        let form = match entry.ty {
            FunctionIndexLeb | MemoryAddrLeb | TypeIndexLeb => Form::Unsigned,
            GlobalIndexLeb | TableNumberLeb => Form::Unsigned,
            TableIndexSleb | MemoryAddrSleb => Form::Signed,
            TableIndexI32 | MemoryAddrI32 => Form::Word,
            other => return Err(Error::Unsupported(format!("the relocation {other:?}"))),
        };
        let (referent, offset) = match entry.ty {
            TypeIndexLeb => (Referent::Type(nth(&self.types, entry.index)?), 0),
            _ => nth(&self.symbols, entry.index)?.ok_or_else(|| Error::damaged("an odd symbol"))?,
        };
        let addend = offset.wrapping_add(entry.addend as i32);
        Ok(Fixup { offset: entry.offset, form, referent, addend })
    }
}
