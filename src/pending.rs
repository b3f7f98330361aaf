//! Stand-ins for the stages that are not built yet. Each goes when its stage arrives.
#![allow(dead_code)]

pub mod lower {
    use ajs_frontend::{ast, diagnostic::Diagnostic, ir, source::SourceMap};

    pub fn lower(_: &ast::Program, _: &SourceMap) -> (Option<ir::Program>, Vec<Diagnostic>) {
        (Some(ir::Program::default()), Vec::new())
    }
}

pub mod opt {
    use ajs_frontend::ir;

    pub enum Level {
        None,
        Full,
    }
    pub struct Options {
        pub level: Level,
        pub verify: bool,
    }
    pub struct VariableType {
        pub name: String,
        pub file: String,
        pub line: u32,
        pub column: u32,
        pub ty: String,
        pub dynamic: bool,
    }

    pub fn optimize(_: &mut ir::Program, _: Options) {}

    pub fn variable_types(_: &ir::Program) -> Vec<VariableType> {
        Vec::new()
    }
}

pub mod ajs_codegen {
    use ajs_frontend::ir;

    pub enum Output {
        Object,
        Clif,
        Asm,
    }
    pub struct Options {
        pub triple: target_lexicon::Triple,
        pub native_cpu: bool,
        pub optimize: bool,
        pub debug_info: bool,
        pub output: Output,
    }

    pub fn compile(_: &ir::Program, _: &Options) -> Result<Vec<u8>, &'static str> {
        Err("code generation is not built yet")
    }
}
