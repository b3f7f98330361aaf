//! Links for WebAssembly, where code is no bytes at an address, so it shares nothing with the other
//! formats. It also makes every function show its locals to the collector: see [`roots`].

mod module;
mod read;
mod roots;
mod write;

use object::read::archive::ArchiveFile;

use self::module::{
    Function, FunctionId, Module, NumberType, Piece, Referent, STACK_POINTER, Signature,
};
use self::roots::Author;
use crate::error::Error;

/// Does once all that does not depend on the program. The result is the runtime for [`link`], in a
/// form that only this build of the linker reads.
pub fn prepare(archive: &[u8]) -> Result<Vec<u8>, Error> {
    postcard::to_allocvec(&gather(archive)?).map_err(|error| Error::Unsupported(error.to_string()))
}

/// `program` is an object file, and `runtime` is prepared or else an archive. For debugging, the
/// runtime's functions have names too.
pub fn link(program: &[u8], runtime: &[u8], for_debugging: bool) -> Result<Vec<u8>, Error> {
    let mut module = match runtime.starts_with(&object::archive::MAGIC) {
        true => gather(runtime)?,
        false => postcard::from_bytes(runtime).map_err(|it| Error::Damaged(it.to_string()))?,
    };
    if !for_debugging {
        module.functions.iter_mut().for_each(|function| function.name = "");
    }
    read::add_object(&mut module, program)?;
    module.resolve_names();
    roots::show_to_collector(&mut module, Author::Ajsc)?;
    write::command(&module)
}

fn gather(archive: &[u8]) -> Result<Module<'_>, Error> {
    let mut module = Module::default();
    define_stack_switch(&mut module);
    for member in ArchiveFile::parse(archive)?.members() {
        read::add_object(&mut module, member?.data(archive)?)?;
    }
    module.resolve_names();
    module.keep_only(|name| name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("ajs")));
    roots::show_to_collector(&mut module, Author::Rust)?;
    Ok(module)
}

/// Stable Rust has no way to set the stack pointer.
fn define_stack_switch(module: &mut Module<'_>) {
    let mut code = wasm_encoder::Function::new([]);
    code.instructions().local_get(0).global_set(STACK_POINTER).end();
    let (name, id) = ("ajs_set_stack_pointer", FunctionId(module.functions.len()));
    let signature = module.type_id(Signature { params: vec![NumberType::I32], result: None });
    let body = Piece { bytes: code.into_raw_body().into(), fixups: Vec::new() };
    module.functions.push(Function { name, signature, import: None, body, collects: Some(false) });
    module.definitions.insert(name, (Referent::Function(id), 0));
}
