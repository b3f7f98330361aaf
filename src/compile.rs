//! The steps from a source file to an object file.

use std::path::{Path, PathBuf};

use ajs_abi::LinkUnit;
use ajs_codegen::{CFunction, Output};
use ajs_frontend::base::diagnostic::has_errors;
use ajs_frontend::base::source::SourceMap;
use ajs_frontend::ir;
use ajs_frontend::languages::statemap;
use ajs_frontend::loader::{self, Files, Language, Loaded};
use ajs_frontend::passes;

use crate::cli::{Generation, Processor, Reading};
use crate::disk::Disk;
use crate::failure::Failure;
use crate::report::Reporter;
use crate::target::Target;
use crate::{crash, slips};

pub struct Lowered {
    pub ir: ir::Program,
    pub sources: SourceMap,
}

pub fn load(
    entry: &Path,
    files: &dyn Files,
    include_folders: &[PathBuf],
) -> Result<Loaded, Failure> {
    let path = ajs_ide::search_path(include_folders);
    crash::catch(|| loader::load(entry, files, path))
        .map_err(|crash| crash.at(Some(entry.display().to_string())))?
        .map_err(|why| {
            let title = format!("cannot read `{}`: {why}", entry.display());
            match slips::meant_source(entry) {
                Some(hint) => Failure::with_hint(title, hint),
                None => Failure::new(title),
            }
        })
}

/// Reads and checks a program, and shows what there is to say about it.
pub fn lower(entry: &Path, files: &dyn Files, reading: &Reading) -> Result<Lowered, Failure> {
    lower_loaded(load(entry, files, &reading.include_folders)?, entry, reading)
}

pub fn lower_library(entry: &Path, reading: &Reading) -> Result<Lowered, Failure> {
    let mut loaded = load(entry, &Disk, &reading.include_folders)?;
    loaded.program.is_library = true;
    lower_loaded(loaded, entry, reading)
}

fn lower_loaded(loaded: Loaded, entry: &Path, reading: &Reading) -> Result<Lowered, Failure> {
    let Loaded { program, sources, mut diagnostics } = loaded;
    let reporter = Reporter::new(reading.message_format);
    if has_errors(&diagnostics) {
        reporter.diagnostics(&diagnostics, &sources);
        return Err(slips::not_a_program(entry));
    }
    let (ir, found) = crash::catch(|| ajs_frontend::lower::lower(&program, &sources))
        .map_err(|crash| crash.in_source(&sources))?;
    diagnostics.extend(found);
    reporter.diagnostics(&diagnostics, &sources);
    let ir = ir.ok_or(Failure::REPORTED)?;
    Ok(Lowered { ir, sources })
}

/// The machines of a StateMap program, whose entry is the first of `sources`.
pub fn draw(sources: &SourceMap) -> Result<String, Failure> {
    let entry = sources.files().next();
    let (id, file) =
        entry.filter(|it| Language::of(it.1.path()) == Language::StateMap).ok_or_else(|| {
            let hint = "`--format dot` makes a program that calls `get_automaton` draw its result";
            Failure::with_hint(
                "`--emit dot` draws only StateMap programs, which end in `.sm`",
                hint,
            )
        })?;
    Ok(statemap::draw(file.text(), id))
}

/// Whether one of the switches for testing ajsc itself is on.
fn is_set(variable: &str) -> bool {
    std::env::var_os(variable).is_some_and(|value| value == "1")
}

pub fn optimize(ir: &mut ir::Program, level: u8) -> Result<(), Failure> {
    let level = if level == 0 { passes::Level::None } else { passes::Level::Full };
    let options = passes::Options { level, verify: is_set("AJSC_VERIFY") };
    crash::catch(|| passes::optimize(ir, options)).map_err(|crash| crash.in_ir(ir))?;
    if is_set("AJSC_LINK_ALL") {
        ir.link_units = LinkUnit::OPTIONAL.to_vec();
    }
    Ok(())
}

pub fn generate(
    ir: &ir::Program,
    generation: &Generation,
    output: Output,
) -> Result<Vec<u8>, Failure> {
    generate_with(Vec::new(), ir, generation, output)
}

/// A library has C functions in place of `main`.
pub fn generate_with(
    c_functions: Vec<CFunction>,
    ir: &ir::Program,
    generation: &Generation,
    output: Output,
) -> Result<Vec<u8>, Failure> {
    let (target, native_cpu) = (generation.target, generation.target_cpu == Processor::Native);
    if native_cpu && target.processor() != Target::HOST.processor() {
        let title = format!("`--target-cpu native` cannot serve {target}");
        let hint =
            format!("it means this machine's processor, which is {}", Target::HOST.processor());
        return Err(Failure::with_hint(title, hint));
    }
    if target.is_wasm() && output == Output::Asm {
        let hint = "`wasm2wat` or `wasm-tools print` lists the finished module";
        return Err(Failure::with_hint("`--emit asm` is not built for WebAssembly", hint));
    }
    let unknown = |_| Failure::new(format!("cannot generate code for {target}"));
    let options = ajs_codegen::Options {
        triple: target.triple().parse().map_err(unknown)?,
        native_cpu,
        fail_guards: is_set("AJSC_FAIL_GUARDS"),
        debug_info: generation.debug_info,
        output,
        c_functions,
    };
    crash::catch(|| ajs_codegen::compile(ir, &options))
        .map_err(|crash| crash.in_ir(ir))?
        .map_err(|error| Failure::new(error.to_string()))
}
