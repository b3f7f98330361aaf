//! Shows the collector what is in WebAssembly's locals.
//!
//! The collector takes each word of the stack for a possible address, but the engine's own stack is
//! hidden from it. So before a call that may collect, a function copies the integers that it still
//! needs into a frame of the stack in memory. Nothing moves, so nothing is copied back. That serves
//! Rust's code and ours alike, and neither knows of it.

mod call_graph;
mod flow;
mod local_set;
mod rewrite;
mod saves;
#[cfg(test)]
mod tests;

use self::call_graph::CallGraph;
use self::flow::Flow;
use super::module::{FunctionId, Module};
use crate::error::Error;

/// Engines take 50,000, and a frame adds up to three.
const MOST_LOCALS: usize = 49_997;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Author {
    Rust,
    Ajsc,
}

/// Rewrites the functions that have been added since the last time.
pub fn show_to_collector(module: &mut Module<'_>, author: Author) -> Result<(), Error> {
    let all = (0..module.functions.len()).map(FunctionId);
    let added = all.filter(|&id| module[id].collects.is_none());
    let flows = added.map(|id| Ok((id, Flow::new(module, id)?)));
    let flows: Vec<(FunctionId, Flow)> = flows.collect::<Result<_, Error>>()?;
    let graph = CallGraph::new(module, &flows)?;
    for (id, flow) in &flows {
        if flow.locals.len() > MOST_LOCALS {
            return Err(Error::FunctionTooLarge(module[*id].name.into()));
        }
        let saves = saves::plan(flow, &graph);
        // A program's recursion often passes through closures, which the graph does not follow.
        let may_recur = graph.closes_cycle(*id) || author == Author::Ajsc && flow.has_calls();
        if may_recur || !saves.is_empty() {
            let result = module[module[*id].signature].result;
            module[*id].body = rewrite::with_frame(&module[*id].body, flow, &saves, result);
        }
        module[*id].collects = Some(graph.collects(flow::Callee::Direct(*id)));
    }
    Ok(())
}
