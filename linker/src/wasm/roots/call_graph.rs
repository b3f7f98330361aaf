//! Which calls may collect, and which functions may call themselves.

use super::flow::{Callee, Event, Flow};
use crate::error::Error;
use crate::wasm::module::{Form, FunctionId, Module, Referent};

const COLLECTOR: &str = "ajs_collect";

/// Its nodes are the functions and then the types. A call through an address goes to its type, which
/// calls each function of that type whose address is taken. The runtime has functions that collect
/// of the type of a program's closures, so what is found for it holds for every program.
pub struct CallGraph {
    function_count: usize,
    collects: Vec<bool>,
    closes_cycle: Vec<bool>,
}

impl CallGraph {
    pub fn new(module: &Module<'_>, flows: &[(FunctionId, Flow)]) -> Result<Self, Error> {
        let function_count = module.functions.len();
        let count = function_count + module.types.len();
        let mut graph =
            Self { function_count, collects: vec![false; count], closes_cycle: vec![false; count] };
        let mut callers = vec![Vec::new(); count];
        for (id, flow) in flows {
            for callee in calls_before_return(flow).filter_map(|callee| graph.node(callee)) {
                callers[callee].push(id.0);
            }
        }
        graph.find_cycles(&callers);
        for fixup in module.pieces().flat_map(|piece| &piece.fixups) {
            if let (Referent::Function(id), Form::Signed | Form::Word) =
                (fixup.referent, fixup.form)
            {
                callers[id.0].push(function_count + module[id].signature.0);
            }
        }
        let collector =
            module.function_named(COLLECTOR).ok_or(Error::Undefined(COLLECTOR.into()))?;
        let known = (0..function_count).filter(|&it| module.functions[it].collects == Some(true));
        let mut pending: Vec<usize> = known.chain([collector.0]).collect();
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut graph.collects[node], true) {
                pending.extend(&callers[node]);
            }
        }
        Ok(graph)
    }

    fn node(&self, callee: Callee) -> Option<usize> {
        match callee {
            Callee::Direct(id) => Some(id.0),
            Callee::Indirect(id) => Some(self.function_count + id.0),
            Callee::Undefined => None,
        }
    }

    pub fn collects(&self, callee: Callee) -> bool {
        self.node(callee).is_some_and(|node| self.collects[node])
    }

    /// Each cycle of direct calls has such a function.
    pub fn closes_cycle(&self, id: FunctionId) -> bool {
        self.closes_cycle[id.0]
    }

    /// Marks the targets of a depth-first search's back edges.
    fn find_cycles(&mut self, edges: &[Vec<usize>]) {
        let (mut is_seen, mut is_on_path) = (vec![false; edges.len()], vec![false; edges.len()]);
        let mut path = Vec::new();
        for root in 0..edges.len() {
            let mut next = Some(root);
            while next.is_some() || !path.is_empty() {
                match next {
                    Some(node) if is_seen[node] => self.closes_cycle[node] |= is_on_path[node],
                    Some(node) => {
                        (is_seen[node], is_on_path[node]) = (true, true);
                        path.push((node, edges[node].iter()));
                    }
                    None => _ = path.pop().inspect(|&(node, _)| is_on_path[node] = false),
                }
                next = path.last_mut().and_then(|(_, rest)| rest.next().copied());
            }
        }
    }
}

/// What a function calls on its way to a panic or to the program's end is nothing to its callers,
/// which never go on.
fn calls_before_return(flow: &Flow) -> impl Iterator<Item = Callee> {
    let mut returns = vec![false; flow.nodes.len()];
    flow.order.last().inspect(|&&exit| returns[exit] = true);
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for &node in flow.order.iter().rev() {
            if !returns[node] && flow.nodes[node].successors.iter().any(|&next| returns[next]) {
                (returns[node], has_changed) = (true, true);
            }
        }
    }
    let nodes = flow.nodes.iter().zip(returns).filter(|it| it.1);
    nodes.flat_map(|(node, _)| &flow.events[node.events.clone()]).filter_map(|event| match *event {
        Event::Call { callee, .. } => Some(callee),
        _ => None,
    })
}
