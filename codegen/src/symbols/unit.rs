//! The object file under construction. A symbol's code is made when something first refers to it.

use std::fmt::Write;

use ajs_abi::RuntimeCall;
use ajs_abi::shared::DataLayout;
use ajs_frontend::ir::{FuncId, Id, IndexVec, Program};
use cranelift_codegen::ir::{self, AbiParam, Signature, types};
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_module::{DataDescription, DataId, Linkage, Module};
use cranelift_object::{ObjectBuilder, ObjectModule};
use foldhash::HashMap;

use crate::asm::Asm;
use crate::machine::Compiled;
use crate::signature::{Convention, conventions, sole_closures};
use crate::stubs::Stub;
use crate::{Error, Options, body, debug, startup, stubs};

type MachineId = cranelift_module::FuncId;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    Main,
    LinkFeatures,
    /// A function as its closures call it.
    Code(FuncId),
    /// A function as direct calls do, with unboxed arguments in registers.
    Body(FuncId),
    Stub(Stub),
    Start,
    Feature(&'static str),
    Runtime(RuntimeCall),
}

pub struct Unit<'a> {
    pub program: &'a Program,
    pub conventions: IndexVec<FuncId, Convention>,
    pub layout: DataLayout,
    /// The global that holds the closure of each function that probably has only one.
    pub sole_closures: HashMap<FuncId, usize>,
    pub optimize: bool,
    pub debug_info: bool,
    pub module: ObjectModule,
    pub data: DataId,
    pub tables: DataId,
    site_count: usize,
    declared: HashMap<Symbol, MachineId>,
    undefined: Vec<(Symbol, MachineId)>,
}

impl<'a> Unit<'a> {
    pub fn new(
        program: &'a Program,
        isa: OwnedTargetIsa,
        options: &Options,
    ) -> Result<Self, Error> {
        let builder = ObjectBuilder::new(isa, "program", cranelift_module::default_libcall_names());
        let mut module = ObjectModule::new(builder.map_err(Error::from_cause)?);
        let mut declare = |name: &str, writable: bool| {
            module.declare_data(name, Linkage::Local, writable, false).map_err(Error::from_cause)
        };
        let (data, tables) = (declare("ajs.data", true)?, declare("ajs.tables", false)?);
        let sole_closures: HashMap<FuncId, usize> =
            sole_closures(program).into_iter().zip(program.globals.len()..).collect();
        let string_count = program.strings.iter().count();
        let global_count = program.globals.len() + sole_closures.len();
        Ok(Self {
            program,
            conventions: conventions(program),
            layout: DataLayout { string_count, global_count },
            sole_closures,
            optimize: options.optimize,
            debug_info: options.debug_info,
            module,
            data,
            tables,
            site_count: 0,
            declared: HashMap::default(),
            undefined: Vec::new(),
        })
    }

    /// The offset of a fresh site in the program's data.
    pub fn new_site(&mut self) -> usize {
        self.site_count += 1;
        self.layout.inline_cache(self.site_count - 1)
    }

    pub fn declare(&mut self, symbol: Symbol) -> MachineId {
        if let Some(&id) = self.declared.get(&symbol) {
            return id;
        }
        let linkage = match symbol {
            Symbol::Start | Symbol::Feature(_) | Symbol::Runtime(_) => Linkage::Import,
            // Local names are left out of an executable, and profilers need these.
            _ => Linkage::Export,
        };
        let id =
            (self.module.declare_function(&self.name(symbol), linkage, &self.signature(symbol)))
                .expect("each symbol has a name of its own");
        self.declared.insert(symbol, id);
        if linkage != Linkage::Import {
            self.undefined.push((symbol, id));
        }
        id
    }

    fn name(&self, symbol: Symbol) -> String {
        let plain_name = |id: FuncId| {
            let name = self.program.strings.text(self.program.functions[id].name);
            let kept = name.chars().map(|c| if c.is_ascii_alphanumeric() { c } else { '_' });
            match (kept.take(64).collect::<String>(), id) {
                (_, Program::MAIN) => "top_level".to_owned(),
                (name, _) if name.is_empty() => "anonymous".to_owned(),
                (name, _) => name,
            }
        };
        match symbol {
            Symbol::Main => "main".to_owned(),
            Symbol::LinkFeatures => "ajs.link_features".to_owned(),
            Symbol::Code(id) if self.conventions[id].called_directly => {
                format!("{}.{}.entry", plain_name(id), id.index())
            }
            Symbol::Code(id) | Symbol::Body(id) => format!("{}.{}", plain_name(id), id.index()),
            Symbol::Stub(stub) => format!("ajs.stub.{}", stub.name()),
            Symbol::Start => ajs_abi::START_SYMBOL.to_owned(),
            Symbol::Feature(name) => name.to_owned(),
            Symbol::Runtime(entry) => format!("ajs_{}", entry.row().name),
        }
    }

    pub fn signature(&self, symbol: Symbol) -> Signature {
        let word = AbiParam::new(types::I64);
        let int = AbiParam::new(types::I32).sext();
        let (params, returns) = match symbol {
            Symbol::Main => (vec![int, word], vec![int]),
            Symbol::Stub(_) => return Signature::new(stubs::convention(self.module.isa())),
            Symbol::LinkFeatures | Symbol::Feature(_) => (vec![], vec![]),
            Symbol::Start => (vec![word; 6], vec![word]),
            Symbol::Code(_) => (vec![word; 5], vec![word]),
            Symbol::Runtime(entry) => (vec![word; stubs::argument_count(entry)], vec![word]),
            Symbol::Body(id) => {
                let params = self.conventions[id].params.iter();
                (params.map(|(_, rep)| AbiParam::new(rep.argument_type())).collect(), vec![word])
            }
        };
        Signature { params, returns, call_conv: self.module.isa().default_call_conv() }
    }

    /// Cranelift IR for `main` and all that it leads to.
    pub fn translate(&mut self) -> Result<Vec<(MachineId, ir::Function)>, Error> {
        let mut functions = Vec::new();
        let mut context = FunctionBuilderContext::new();
        self.declare(Symbol::Main);
        while let Some((symbol, id)) = self.undefined.pop() {
            let name = ir::UserFuncName::user(0, id.as_u32());
            let mut function = ir::Function::with_name_signature(name, self.signature(symbol));
            let (mut asm, params) =
                Asm::new(FunctionBuilder::new(&mut function, &mut context), self);
            match symbol {
                Symbol::Main => startup::main(&mut asm, &params),
                Symbol::LinkFeatures => startup::link_features(&mut asm),
                Symbol::Code(id) => body::code(&mut asm, id, &params),
                Symbol::Body(id) => body::direct(&mut asm, id, &params),
                Symbol::Stub(stub) => stub.define(&mut asm),
                Symbol::Start | Symbol::Feature(_) | Symbol::Runtime(_) => {}
            }
            asm.finish();
            functions.push((id, function));
        }
        Ok(functions)
    }

    fn name_of(&self, id: MachineId) -> String {
        self.module.declarations().get_function_decl(id).linkage_name(id).into_owned()
    }

    /// Each function under its name, with the names of those that it refers to.
    pub fn clif_listing(&self, functions: &[(MachineId, ir::Function)]) -> String {
        let mut text = String::new();
        for (id, function) in functions {
            let _ = writeln!(text, "; {}", self.name_of(*id));
            for (reference, callee) in function.dfg.ext_funcs.iter() {
                if let ir::ExternalName::User(name) = callee.name {
                    let callee =
                        MachineId::from_u32(function.params.user_named_funcs()[name].index);
                    let _ = writeln!(text, "; {reference} = {}", self.name_of(callee));
                }
            }
            let _ = writeln!(text, "{function}");
        }
        text
    }

    pub fn asm_listing(&self, functions: &[Compiled]) -> String {
        let listing = |function: &Compiled| {
            format!(
                "{}:\n{}\n",
                self.name_of(function.id),
                function.listing.as_deref().unwrap_or("")
            )
        };
        functions.iter().map(listing).collect()
    }

    pub fn into_object(mut self, functions: &[Compiled]) -> Result<Vec<u8>, Error> {
        for Compiled { id, code, alignment, relocations, .. } in functions {
            (self.module.define_function_bytes(*id, *alignment, code, relocations))
                .map_err(Error::from_cause)?;
        }
        let mut data = DataDescription::new();
        data.define_zeroinit(self.layout.inline_cache(self.site_count));
        data.set_align(64);
        self.module.define_data(self.data, &data).map_err(Error::from_cause)?;
        let mut tables = DataDescription::new();
        tables.define(startup::tables(self.program, self.layout).into());
        tables.set_align(8);
        self.module.define_data(self.tables, &tables).map_err(Error::from_cause)?;
        let (described, endianness) = (self.bodies(functions), self.module.isa().endianness());
        let mut product = self.module.finish();
        if self.debug_info {
            debug::describe(&mut product, self.program, &described, endianness)?;
        }
        product.emit().map_err(Error::from_cause)
    }

    /// The code of each source function, without the entries that only pass arguments on.
    fn bodies<'c>(&self, functions: &'c [Compiled]) -> Vec<(FuncId, &'c Compiled)> {
        let sources: HashMap<MachineId, FuncId> = (self.declared.iter())
            .filter_map(|(&symbol, &machine_id)| match symbol {
                Symbol::Code(id) | Symbol::Body(id) => Some((machine_id, id)),
                _ => None,
            })
            .collect();
        let with_lines = functions.iter().filter(|compiled| !compiled.positions.is_empty());
        with_lines.filter_map(|compiled| Some((*sources.get(&compiled.id)?, compiled))).collect()
    }
}
