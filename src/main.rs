//! The `ajsc` command: arguments, files, messages, linking and the language server.

mod cli;
mod commands;
mod compile;
mod crash;
mod disk;
mod failure;
mod interrupt;
mod library;
mod link;
mod lsp;
mod output;
mod packaging;
mod report;
mod run;
mod runtime;
mod scratch;
mod slips;
mod target;
mod testing;
mod wine;

use std::process::ExitCode;
use std::thread;

use ajs_frontend::syntax::parser::STACK_SIZE;

use crate::cli::Cli;

/// The optimizer makes many small vectors, and takes a quarter longer with the system's allocator.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// With less stack than this, ordinary programs could overflow it.
const SMALLEST_STACK: usize = 8 << 20;

fn main() -> ExitCode {
    let cli = Cli::read();
    crash::install_hook();
    // Only the pages that are used cost memory, but a limit on address space counts them all.
    let sizes = std::iter::successors(Some(STACK_SIZE), |size| Some(size / 4));
    thread::scope(|scope| {
        let spawn = |size| {
            thread::Builder::new().stack_size(size).spawn_scoped(scope, || commands::execute(&cli))
        };
        match sizes.take_while(|&size| size >= SMALLEST_STACK).find_map(|size| spawn(size).ok()) {
            Some(worker) => worker.join().unwrap_or(ExitCode::from(crash::STATUS)),
            None => commands::execute(&cli),
        }
    })
}
