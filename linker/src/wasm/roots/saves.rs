//! Which integers a function must copy to its frame, and where.
//!
//! A local is copied before a call that may collect, if it is live after that and has changed since
//! its last copy. One that a loop never changes is copied before the loop.

use std::collections::BTreeMap;

use super::call_graph::CallGraph;
use super::flow::{Event, Flow, Operand};
use super::local_set::LocalSet;

#[derive(Clone, Copy)]
pub enum Save {
    Local(u32),
    /// The one that has just been pushed.
    Operand(Operand),
}

/// By the index of an event, the locals whose copies must be fresh there.
type Needs = Vec<Option<LocalSet>>;

/// Each with the offset at which it goes, in that order.
pub fn plan(flow: &Flow, graph: &CallGraph) -> Vec<(u32, Save)> {
    let collects =
        |event: &Event| matches!(*event, Event::Call { callee, .. } if graph.collects(callee));
    if !flow.events.iter().any(collects) {
        return Vec::new();
    }
    let mut needs = live_after(flow, collects);
    add_loops(flow, &mut needs);
    let mut operands = BTreeMap::new();
    for event in flow.events.iter().filter(|event| collects(event)) {
        let Event::Call { waiting, .. } = event else { continue };
        operands.extend(waiting.iter().map(|&it| (it.pushed_at, Save::Operand(it))));
    }
    let mut saves: Vec<_> = operands.into_iter().chain(stale_locals(flow, &needs)).collect();
    saves.sort_by_key(|(offset, _)| *offset);
    saves
}

fn live_after(flow: &Flow, is_wanted: impl Fn(&Event) -> bool) -> Needs {
    let none = LocalSet::empty(flow.locals.len());
    let (mut live_in, mut found) =
        (vec![none.clone(); flow.nodes.len()], vec![None; flow.events.len()]);
    let (mut has_changed, mut live) = (true, none.clone());
    while std::mem::take(&mut has_changed) {
        for &index in flow.order.iter().rev() {
            let node = &flow.nodes[index];
            live.keep_only(&none);
            node.successors.iter().for_each(|&next| _ = live.add_all(&live_in[next]));
            for at in node.events.clone().rev() {
                match flow.events[at] {
                    Event::Get(local) => live.insert(local),
                    Event::Set(local) => live.remove(local),
                    ref event if is_wanted(event) => found[at] = Some(live.clone()),
                    _ => {}
                }
            }
            has_changed |= live_in[index].add_all(&live);
        }
    }
    found
}

fn add_loops(flow: &Flow, needs: &mut Needs) {
    for (index, event) in flow.events.iter().enumerate() {
        let Event::Loop { end, .. } = *event else { continue };
        let mut needed = LocalSet::empty(flow.locals.len());
        needs[index..end].iter().flatten().for_each(|locals| _ = needed.add_all(locals));
        for event in &flow.events[index..end] {
            if let Event::Set(local) = *event {
                needed.remove(local);
            }
        }
        needs[index] = Some(needed);
    }
}

/// Those of the needs that some path leaves without a fresh copy.
fn stale_locals(flow: &Flow, needs: &Needs) -> Vec<(u32, Save)> {
    // `None` until a path is found to the node.
    let mut fresh_in: Vec<Option<LocalSet>> = vec![None; flow.nodes.len()];
    fresh_in[flow.order[0]] = Some(LocalSet::empty(flow.locals.len()));
    loop {
        let (mut saves, mut is_settled) = (Vec::new(), true);
        let mut is_passed = vec![false; flow.nodes.len()];
        for &index in &flow.order {
            is_passed[index] = true;
            let Some(mut fresh) = fresh_in[index].clone() else { continue };
            for at in flow.nodes[index].events.clone() {
                match (&flow.events[at], &needs[at]) {
                    (&Event::Set(local), _) => fresh.remove(local),
                    (&(Event::Call { offset, .. } | Event::Loop { offset, .. }), Some(needed)) => {
                        let mut stale = needed.clone();
                        stale.remove_all(&fresh);
                        saves.extend(stale.iter().map(|local| (offset, Save::Local(local))));
                        fresh.add_all(needed);
                    }
                    _ => {}
                }
            }
            for &next in &flow.nodes[index].successors {
                let has_shrunk =
                    fresh_in[next].get_or_insert_with(|| fresh.clone()).keep_only(&fresh);
                is_settled &= !(has_shrunk && is_passed[next]);
            }
        }
        if is_settled {
            return saves;
        }
    }
}
