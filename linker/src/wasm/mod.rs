//! Links for WebAssembly, where code is no bytes at an address, so it shares nothing with the other
//! formats. It also makes every function show its locals to the collector: see [`roots`].

mod module;
mod read;
mod roots;
mod write;

use object::read::archive::ArchiveFile;

use self::module::Module;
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
    let mut module = Module::new();
    for member in ArchiveFile::parse(archive)?.members() {
        read::add_object(&mut module, member?.data(archive)?)?;
    }
    module.resolve_names();
    module.keep_only(|name| name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("ajs")));
    roots::show_to_collector(&mut module, Author::Rust)?;
    Ok(module)
}
