//! Writes what the entry point reaches as a WASI command.
//!
//! The memory holds the data, what starts as zeros, and a small stack. The runtime grows it for the rest.

use wasm_encoder::{
    CodeSection, ConstExpr, DataSection, ElementSection, Elements, Encode, EntityType, ExportKind,
    ExportSection, FunctionSection, GlobalSection, GlobalType, ImportSection, MemorySection,
    MemoryType, NameMap, NameSection, RefType, TableSection, TableType, TypeSection, ValType,
};

use super::module::{Fixup, Form, FunctionId, Module, NumberType, Piece, Referent, SegmentId};
use crate::error::Error;

const ENTRY_POINT: &str = "ajs_libc__start";

/// A limit of WebAssembly's JavaScript interface, which other engines keep too.
const LARGEST_BODY: usize = 7_654_321;

/// No object lies near the null address.
const DATA_START: u32 = 1024;
/// For the start, after which the runtime moves to a stack of the size that it wants.
const STACK_SIZE: u32 = 64 << 10;
const PAGE_SIZE: u32 = 64 << 10;

impl From<NumberType> for ValType {
    fn from(ty: NumberType) -> Self {
        match ty {
            NumberType::I32 => Self::I32,
            NumberType::I64 => Self::I64,
            NumberType::F32 => Self::F32,
            NumberType::F64 => Self::F64,
        }
    }
}

/// Where everything goes. The vectors of numbers are by ids.
struct Layout {
    /// The imports come first.
    functions: Vec<FunctionId>,
    indices: Vec<u32>,
    addresses: Vec<u32>,
    /// The segments that do not start as zeros, in their order.
    stored: Vec<SegmentId>,
    stack_top: u32,
    /// The indices of the functions whose addresses are taken, which start at 1.
    table: Vec<u32>,
    table_slots: Vec<Option<u32>>,
}

pub fn command(module: &Module<'_>) -> Result<Vec<u8>, Error> {
    let entry = module.function_named(ENTRY_POINT).ok_or(Error::Undefined(ENTRY_POINT.into()))?;
    let mut layout = Layout::new(module, entry)?;
    let (mut imports, mut declarations) = (ImportSection::new(), FunctionSection::new());
    let (mut code, mut names) = (CodeSection::new(), NameMap::new());
    for (index, id) in (0..).zip(layout.functions.clone()) {
        let (function, ty) = (&module[id], module[id].signature.0 as u32);
        if let Some([from, name]) = function.import {
            imports.import(from, name, EntityType::Function(ty));
        } else {
            declarations.function(ty);
            let body = layout.patched(&function.body)?;
            if body.len() > LARGEST_BODY {
                return Err(Error::FunctionTooLarge(function.name.into()));
            }
            code.raw(&body);
        }
        if !function.name.is_empty() {
            names.append(index, function.name);
        }
    }
    let (data, mut name_section) = (layout.data(module)?, NameSection::new());
    name_section.functions(&names);

    let mut exports = ExportSection::new();
    exports.export("memory", ExportKind::Memory, 0);
    exports.export("_start", ExportKind::Func, layout.indices[entry.0]);
    let mut elements = ElementSection::new();
    elements.active(None, &ConstExpr::i32_const(1), Elements::Functions((&layout.table).into()));

    let mut output = wasm_encoder::Module::new();
    output.section(&types(module)).section(&imports).section(&declarations);
    layout.declare_machine(&mut output);
    output.section(&exports).section(&elements).section(&code).section(&data);
    output.section(&name_section);
    Ok(output.finish())
}

fn types(module: &Module<'_>) -> TypeSection {
    let mut section = TypeSection::new();
    for it in &module.types {
        section.ty().function(it.params.iter().map(|&ty| ty.into()), it.result.map(Into::into));
    }
    section
}

impl Layout {
    fn new(module: &Module<'_>, entry: FunctionId) -> Result<Self, Error> {
        let reached = module.reached_from(vec![Referent::Function(entry)]);
        let ids = |marks: Vec<bool>| (0..).zip(marks).filter(|it| it.1).map(|it| it.0);
        let mut functions: Vec<FunctionId> = ids(reached.functions).map(FunctionId).collect();
        functions.sort_by_key(|&id| module[id].import.is_none());
        let mut indices = vec![0; module.functions.len()];
        (0..).zip(&functions).for_each(|(index, id)| indices[id.0] = index);

        let is_stored = |&id: &SegmentId| {
            let Piece { bytes, fixups } = &module[id].contents;
            !fixups.is_empty() || bytes.iter().any(|&byte| byte != 0)
        };
        let (mut stored, zeroed): (Vec<_>, Vec<_>) =
            ids(reached.segments).map(SegmentId).partition(is_stored);
        stored.sort_by_key(|&id| std::cmp::Reverse(module[id].align));
        let (mut addresses, mut end) = (vec![0; module.segments.len()], u64::from(DATA_START));
        for &id in stored.iter().chain(&zeroed) {
            end = end.next_multiple_of(module[id].align.into());
            addresses[id.0] = end as u32;
            end += module[id].contents.bytes.len() as u64;
        }
        let stack_top = (end + u64::from(STACK_SIZE)).next_multiple_of(PAGE_SIZE.into());
        let stack_top = u32::try_from(stack_top).map_err(|_| Error::TooLarge)?;
        let (table, table_slots) = (Vec::new(), vec![None; module.functions.len()]);
        Ok(Self { functions, indices, addresses, stored, stack_top, table, table_slots })
    }

    fn value(&mut self, fixup: &Fixup<'_>) -> Result<u32, Error> {
        Ok(match fixup.referent {
            Referent::Function(id) if fixup.form == Form::Unsigned => self.indices[id.0],
            Referent::Function(id) => *self.table_slots[id.0].get_or_insert_with(|| {
                self.table.push(self.indices[id.0]);
                self.table.len() as u32
            }),
            Referent::Segment(id) => self.addresses[id.0].wrapping_add_signed(fixup.addend),
            Referent::Type(id) => id.0 as u32,
            Referent::Only => 0,
            Referent::Named(name) => return Err(Error::Undefined(name.into())),
        })
    }

    fn patched(&mut self, piece: &Piece<'_>) -> Result<Vec<u8>, Error> {
        let (mut bytes, mut copied) = (Vec::with_capacity(piece.bytes.len()), 0);
        for fixup in &piece.fixups {
            bytes.extend(&piece.bytes[copied..fixup.offset as usize]);
            copied = fixup.offset as usize + fixup.form.size();
            let value = self.value(fixup)?;
            match fixup.form {
                Form::Unsigned => value.encode(&mut bytes),
                Form::Signed => value.cast_signed().encode(&mut bytes),
                Form::Word => bytes.extend(value.to_le_bytes()),
            }
        }
        bytes.extend(&piece.bytes[copied..]);
        Ok(bytes)
    }

    fn data(&mut self, module: &Module<'_>) -> Result<DataSection, Error> {
        let (mut section, mut bytes) = (DataSection::new(), Vec::new());
        for id in std::mem::take(&mut self.stored) {
            bytes.resize((self.addresses[id.0] - DATA_START) as usize, 0);
            bytes.extend(self.patched(&module[id].contents)?);
        }
        section.active(0, &ConstExpr::i32_const(DATA_START as i32), bytes);
        Ok(section)
    }

    /// The table, the memory and the stack pointer.
    fn declare_machine(&self, output: &mut wasm_encoder::Module) {
        let (size, pages) = (self.table.len() as u64 + 1, (self.stack_top / PAGE_SIZE).into());
        output.section(TableSection::new().table(TableType {
            element_type: RefType::FUNCREF,
            table64: false,
            minimum: size,
            maximum: Some(size),
            shared: false,
        }));
        output.section(MemorySection::new().memory(MemoryType {
            minimum: pages,
            maximum: None,
            memory64: false,
            shared: false,
            page_size_log2: None,
        }));
        let pointer = GlobalType { val_type: ValType::I32, mutable: true, shared: false };
        let top = ConstExpr::i32_const(self.stack_top.cast_signed());
        output.section(GlobalSection::new().global(pointer, &top));
    }
}
