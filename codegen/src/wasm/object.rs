//! Writes the object file, by the conventions of LLVM's: see `Linking.md` of the WebAssembly
//! project's `tool-conventions`.

use cranelift_codegen::entity::SecondaryMap;
use cranelift_codegen::ir::{AbiParam, Signature};
use cranelift_module::Linkage;
use wasm_encoder::{
    CodeSection, ConstExpr, CustomSection, DataSection, DataSymbolDefinition, Encode, EntityType,
    FunctionSection, GlobalType, ImportSection, MemoryType, Module, RefType, SymbolTable,
    TableType, TypeSection, ValType,
};

use super::code::{Code, Reference, value_type};
use crate::symbols::{Contents, MachineId, Unit};

const LINKING_VERSION: u8 = 2;
const SEGMENT_INFO: u8 = 5;
/// After the types, the imports and the functions.
const CODE_SECTION: u32 = 3;

/// The kinds of relocation.
const FUNCTION_INDEX: u8 = 0;
const TABLE_INDEX: u8 = 1;
const MEMORY_ADDRESS: u8 = 4;
const TYPE_INDEX: u8 = 6;
const GLOBAL_INDEX: u8 = 7;

/// The symbols are the functions and then the data, both by their ids, and last the stack pointer.
#[derive(Default)]
struct Writer {
    types: Vec<Signature>,
    imports: ImportSection,
    symbols: SymbolTable,
    function_count: u32,
    data_count: u32,
}

pub fn write(mut unit: Unit<'_>, mut bodies: Vec<(MachineId, Code)>) -> Vec<u8> {
    let mut writer = Writer::default();
    bodies.sort_by_key(|(id, _)| *id);
    let functions = writer.declare_functions(&unit, &bodies);
    let (data, segment_info) = writer.define_data(&mut unit);
    writer.import_machine();
    let (code, relocations) = writer.code(&bodies);

    let mut types = TypeSection::new();
    for Signature { params, returns, .. } in &writer.types {
        let plain = |it: &AbiParam| value_type(it.value_type);
        types.ty().function(params.iter().map(plain), returns.iter().map(plain));
    }
    let mut linking = vec![LINKING_VERSION];
    writer.symbols.encode(&mut linking);
    linking.push(SEGMENT_INFO);
    segment_info.encode(&mut linking);

    let mut module = Module::new();
    module.section(&types).section(&writer.imports).section(&functions);
    module.section(&code).section(&data);
    for (name, data) in [("linking", linking), ("reloc.CODE", relocations)] {
        module.section(&CustomSection { name: name.into(), data: data.into() });
    }
    module.finish()
}

impl Writer {
    fn type_index(&mut self, signature: &Signature) -> u32 {
        let known = self.types.iter().position(|it| it == signature);
        known.unwrap_or_else(|| {
            self.types.push(signature.clone());
            self.types.len() - 1
        }) as u32
    }

    fn declare_functions(
        &mut self,
        unit: &Unit<'_>,
        bodies: &[(MachineId, Code)],
    ) -> FunctionSection {
        let (mut defined, mut indices) = (FunctionSection::new(), SecondaryMap::<_, u32>::new());
        let all = || unit.declarations.get_functions();
        for (id, declaration) in all().filter(|(_, it)| it.linkage == Linkage::Import) {
            let ty = EntityType::Function(self.type_index(&declaration.signature));
            indices[id] = self.imports.len();
            self.imports.import("env", &unit.name_of(id), ty);
        }
        for &(id, _) in bodies {
            indices[id] = self.imports.len() + defined.len();
            defined.function(self.type_index(&unit.declarations.get_function_decl(id).signature));
        }
        for (id, declaration) in all() {
            match declaration.linkage {
                Linkage::Import => {
                    self.symbols.function(SymbolTable::WASM_SYM_UNDEFINED, indices[id], None)
                }
                _ => self.symbols.function(0, indices[id], Some(&unit.name_of(id))),
            };
            self.function_count += 1;
        }
        defined
    }

    /// Gives the section, and what the linker needs to know of its segments.
    fn define_data(&mut self, unit: &mut Unit<'_>) -> (DataSection, Vec<u8>) {
        let (mut section, mut info, all) = (DataSection::new(), Vec::new(), unit.take_data());
        all.len().encode(&mut info);
        for (id, contents) in all {
            let alignment = contents.alignment().ilog2();
            let (kind, bytes) = match contents {
                Contents::Zeroed(size) => ("bss", vec![0; size]),
                Contents::Constant(bytes) => ("rodata", bytes),
            };
            let name = unit.declarations.get_data_decl(id).linkage_name(id);
            let place = DataSymbolDefinition {
                index: self.data_count,
                offset: 0,
                size: bytes.len() as u32,
            };
            self.symbols.data(SymbolTable::WASM_SYM_BINDING_LOCAL, &name, Some(place));
            format!(".{kind}.{name}").encode(&mut info);
            [alignment, 0].iter().for_each(|number| number.encode(&mut info));
            section.active(0, &ConstExpr::i32_const(0), bytes);
            self.data_count += 1;
        }
        (section, info)
    }

    fn import_machine(&mut self) {
        let (minimum, maximum, shared) = (0, None, false);
        let memory = MemoryType { minimum, maximum, memory64: false, shared, page_size_log2: None };
        let element_type = RefType::FUNCREF;
        let table = TableType { element_type, table64: false, minimum, maximum, shared };
        let stack_pointer = GlobalType { val_type: ValType::I32, mutable: true, shared };
        self.imports.import("env", "__linear_memory", memory);
        self.imports.import("env", "__indirect_function_table", table);
        self.imports.import("env", "__stack_pointer", stack_pointer);
        self.symbols.global(SymbolTable::WASM_SYM_UNDEFINED, 0, None);
    }

    /// Gives the section, and its relocations.
    fn code(&mut self, bodies: &[(MachineId, Code)]) -> (CodeSection, Vec<u8>) {
        let (mut section, mut relocations, mut count) =
            (CodeSection::new(), Vec::new(), Vec::new());
        // The offsets count from the number of bodies, with which the section starts.
        bodies.len().encode(&mut count);
        CODE_SECTION.encode(&mut relocations);
        bodies.iter().map(|(_, it)| it.references.len()).sum::<usize>().encode(&mut relocations);
        for (_, Code { bytes, references }) in bodies {
            section.raw(bytes);
            let start = count.len() + section.byte_len() - bytes.len();
            for (offset, reference) in references {
                let (kind, index, addend) = match *reference {
                    Reference::Callee(id) => (FUNCTION_INDEX, id.as_u32(), None),
                    Reference::FunctionAddress(id) => (TABLE_INDEX, id.as_u32(), None),
                    Reference::DataAddress(id, addend) => {
                        (MEMORY_ADDRESS, self.function_count + id.as_u32(), Some(addend))
                    }
                    Reference::Type(ref it) => (TYPE_INDEX, self.type_index(it), None),
                    Reference::StackPointer => {
                        (GLOBAL_INDEX, self.function_count + self.data_count, None)
                    }
                };
                relocations.push(kind);
                (start + offset).encode(&mut relocations);
                index.encode(&mut relocations);
                addend.inspect(|addend| addend.encode(&mut relocations));
            }
        }
        (section, relocations)
    }
}
