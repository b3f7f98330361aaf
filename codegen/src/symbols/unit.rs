//! The object file under construction. A symbol's code is made when something first refers to it.

use ajs_abi::shared::DataLayout;
use ajs_frontend::ir::{FuncId, Id, IndexVec, PositionId, Program};
use cranelift_codegen::ir::{AbiParam, Signature, types};
use cranelift_module::{DataId, Linkage, ModuleDeclarations};
use foldhash::HashMap;

use super::convention::{Convention, argument_type, c_params, conventions, runtime_params};
use super::symbol::{Stub, Symbol};
use crate::error::Error;
use crate::options::{CBody, CFunction, Options};
use crate::target::Target;

pub type MachineId = cranelift_module::FuncId;

pub enum Contents {
    Zeroed(usize),
    Constant(Vec<u8>),
}

impl Contents {
    /// What the program writes starts a line of the cache.
    pub fn alignment(&self) -> u64 {
        if let Self::Zeroed(_) = self { 64 } else { 8 }
    }
}

pub type DataList = Vec<(DataId, Contents)>;

pub struct Unit<'a> {
    pub program: &'a Program,
    pub conventions: IndexVec<FuncId, Convention>,
    pub layout: DataLayout,
    /// The global that holds the closure of each function that probably has only one.
    pub singletons: HashMap<FuncId, usize>,
    pub fails_guards: bool,
    /// The offset of a word that says which guards fail then.
    pub random_state: usize,
    pub debug_info: bool,
    pub c_functions: &'a [CFunction],
    pub target: Target,
    pub declarations: ModuleDeclarations,
    pub data: DataId,
    pub tables: DataId,
    pub(super) constants: DataList,
    /// The rows of the position table: those that the code refers to.
    pub positions: Vec<PositionId>,
    position_rows: HashMap<PositionId, u32>,
    cache_count: usize,
    declared: HashMap<Symbol, MachineId>,
    undefined: Vec<(Symbol, MachineId)>,
}

impl<'a> Unit<'a> {
    pub fn new(program: &'a Program, options: &'a Options) -> Result<Self, Error> {
        let mut declarations = ModuleDeclarations::default();
        let mut declare = |name: &str, writable: bool| {
            let declared = declarations.declare_data(name, Linkage::Local, writable, false);
            declared.map(|(id, _)| id).map_err(Error::from_cause)
        };
        let (data, tables) = (declare("ajs.data", true)?, declare("ajs.tables", false)?);
        let singletons: HashMap<FuncId, usize> =
            program.singletons.iter().copied().zip(program.globals.len()..).collect();
        let string_count = program.strings.iter().count();
        let layout =
            DataLayout { string_count, global_count: program.globals.len() + singletons.len() };
        Ok(Self {
            program,
            conventions: conventions(program),
            layout,
            singletons,
            fails_guards: options.fail_guards,
            random_state: layout.inline_cache(0),
            debug_info: options.debug_info,
            c_functions: &options.c_functions,
            target: Target::new(&options.triple),
            declarations,
            data,
            tables,
            constants: Vec::new(),
            cache_count: usize::from(options.fail_guards),
            positions: Vec::new(),
            position_rows: HashMap::default(),
            declared: HashMap::default(),
            undefined: Vec::new(),
        })
    }

    /// Whether the function's loops leave its fast version now and then: see `translate/reentry.rs`.
    pub fn is_reentered(&self, id: FuncId) -> bool {
        let has_loops = self.program.fast_versions.get(&id).is_some_and(|it| !it.loops.is_empty());
        self.target.is_wasm() && has_loops && self.program.functions[id].findings.runs_once
    }

    pub fn define_table(&mut self, words: &[u64]) -> DataId {
        let is_little = self.target.is_little_endian();
        let bytes =
            words.iter().flat_map(|it| if is_little { it.to_le_bytes() } else { it.to_be_bytes() });
        let id = self.declarations.declare_anonymous_data(false, false).expect("it has no name");
        self.constants.push((id, Contents::Constant(bytes.collect())));
        id
    }

    pub fn position_row(&mut self, id: PositionId) -> u32 {
        *self.position_rows.entry(id).or_insert_with(|| {
            self.positions.push(id);
            self.positions.len() as u32 - 1
        })
    }

    /// The offset of a fresh inline cache in the program's data.
    pub fn new_inline_cache(&mut self) -> usize {
        self.cache_count += 1;
        self.layout.inline_cache(self.cache_count - 1)
    }

    /// The size of the program's data, which ends with the inline caches made so far.
    pub fn data_size(&self) -> usize {
        self.layout.inline_cache(self.cache_count)
    }

    pub fn declare(&mut self, symbol: Symbol) -> MachineId {
        if let Some(&id) = self.declared.get(&symbol) {
            return id;
        }
        let linkage = match symbol {
            Symbol::Start | Symbol::LinkUnit(_) | Symbol::Runtime(_) => Linkage::Import,
            Symbol::LibraryCall | Symbol::LibraryFree => Linkage::Import,
            Symbol::CFunction(_) => Linkage::Export,
            _ if self.program.is_library() => Linkage::Local,
            // Local names are left out of an executable, and profilers need these.
            _ => Linkage::Export,
        };
        let (name, signature) = (self.name(symbol), self.signature(symbol));
        let (id, _) = (self.declarations.declare_function(&name, linkage, &signature))
            .expect("each symbol has a name of its own");
        self.declared.insert(symbol, id);
        if linkage != Linkage::Import {
            self.undefined.push((symbol, id));
        }
        id
    }

    fn name(&self, symbol: Symbol) -> String {
        let plain_name = |id: FuncId| plain_name(self.program, id);
        match symbol {
            Symbol::Main => "main".to_owned(),
            Symbol::CFunction(index) => self.c_functions[index].name.clone(),
            Symbol::LinkUnits => "ajs.link_units".to_owned(),
            Symbol::ClosureEntry(id) if self.conventions[id].called_directly => {
                format!("{}.{}.entry", plain_name(id), id.index())
            }
            Symbol::ClosureEntry(id) | Symbol::DirectEntry(id) => {
                format!("{}.{}", plain_name(id), id.index())
            }
            Symbol::Rest(id) => format!("{}.{}.generic", plain_name(id), id.index()),
            Symbol::Reentered(id) => format!("{}.{}.fast", plain_name(id), id.index()),
            Symbol::Stub(stub) => format!("ajs.stub.{}", stub.name()),
            Symbol::Start => ajs_abi::START_SYMBOL.to_owned(),
            Symbol::LibraryCall => ajs_abi::library::CALL_SYMBOL.to_owned(),
            Symbol::LibraryFree => ajs_abi::library::FREE_SYMBOL.to_owned(),
            Symbol::LinkUnit(name) => name.to_owned(),
            Symbol::Runtime(call) => format!("ajs_{}", call.row().name),
        }
    }

    pub fn signature(&self, symbol: Symbol) -> Signature {
        let word = AbiParam::new(types::I64);
        let address = AbiParam::new(self.target.address_type());
        let int = AbiParam::new(types::I32).sext();
        let (params, returns) = match symbol {
            Symbol::Main => (vec![int, address], vec![int]),
            Symbol::Stub(Stub::StoreNumber) => (vec![word, AbiParam::new(types::F64)], vec![]),
            Symbol::Rest(_) | Symbol::Reentered(_) => (vec![word], vec![word]),
            Symbol::Stub(_) | Symbol::LinkUnits | Symbol::LinkUnit(_) => (vec![], vec![]),
            Symbol::Start | Symbol::LibraryCall => (vec![address; 6], vec![address]),
            Symbol::LibraryFree => (vec![word], vec![]),
            Symbol::CFunction(index) => match &self.c_functions[index].body {
                CBody::Call(signature) => (c_params(signature), vec![word]),
                CBody::Free => (vec![word], vec![]),
            },
            Symbol::ClosureEntry(_) => (vec![word, word, word, address, address], vec![word]),
            Symbol::Runtime(call) => (runtime_params(call, address), vec![word]),
            Symbol::DirectEntry(id) => {
                let params = self.conventions[id].params.iter();
                (params.map(|&(_, rep)| AbiParam::new(argument_type(rep))).collect(), vec![word])
            }
        };
        let call_conv = match symbol {
            Symbol::Stub(_) => self.target.stub_convention(),
            _ => self.target.convention,
        };
        Signature { params, returns, call_conv }
    }

    pub fn name_of(&self, id: MachineId) -> String {
        self.declarations.get_function_decl(id).linkage_name(id).into_owned()
    }

    /// A symbol that something refers to, and that has no code yet.
    pub fn next_undefined(&mut self) -> Option<(Symbol, MachineId)> {
        self.undefined.pop()
    }

    #[cfg(feature = "native")]
    pub fn declared(&self) -> impl Iterator<Item = (Symbol, MachineId)> {
        self.declared.iter().map(|(&symbol, &id)| (symbol, id))
    }
}

/// What a profiler shows. A function without a name goes by its file and line.
fn plain_name(program: &Program, id: FuncId) -> String {
    let plain = |text: &str| -> String {
        text.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).take(64).collect()
    };
    let function = &program.functions[id];
    match plain(&program.strings.text(function.name)) {
        _ if id == Program::MAIN => "top_level".to_owned(),
        name if name.is_empty() => {
            let at = program.positions[function.position];
            let path = program.strings.text(at.file);
            format!("{}_line_{}", plain(path.rsplit(['/', '\\']).next().unwrap_or(&path)), at.line)
        }
        name => name,
    }
}
