//! Numbers the static shapes, so that those which one access accepts are next to each other.

use ajs_abi::static_shapes::{FIRST_STATIC_SHAPE, Role};
use foldhash::HashMap;

use super::candidates::{Candidate, Candidates};
use crate::analysis::speculation::{Origin, Speculations};
use crate::ir::{
    FuncId, GlobalId, Layout, LayoutId, Method, Program, StaticClass, StringId, Variable,
};

/// Fills in the program's layouts, and gives each origin's.
pub fn number(
    program: &mut Program,
    speculations: &Speculations,
    candidates: &Candidates,
) -> HashMap<Origin, LayoutId> {
    // Subclasses come right after their class, and literals after those whose keys start alike.
    let mut sorted: Vec<(&Origin, &Candidate)> = candidates.all.iter().collect();
    sorted.sort_by_key(|&(_, it)| (&it.lineage, &it.fields));
    let mut numbering =
        Numbering { program, methods: speculations.methods(), globals: HashMap::default() };
    let (mut by_origin, mut lineages) = (HashMap::default(), Vec::new());
    for alike in
        sorted.chunk_by(|(_, a), (_, b)| (&a.lineage, &a.fields) == (&b.lineage, &b.fields))
    {
        let id = numbering.add(alike[0].1);
        by_origin.extend(alike.iter().map(|&(&origin, _)| (origin, id)));
        lineages.push((id, &alike[0].1.lineage));
    }
    let layouts = &mut program.layouts;
    let mut hidden_ids = FIRST_STATIC_SHAPE + layouts.visible.len() as u32..;
    for (index, &(id, lineage)) in lineages.iter().enumerate().filter(|(_, it)| !it.1.is_empty()) {
        let family = lineages[index..].iter().take_while(|other| other.1.starts_with(lineage));
        let last = family.last().map_or(id, |other| other.0);
        layouts.all[id].last_descendant = layouts.all[last].last_descendant;
        let hidden = layouts.all[id].shapes.iter_mut().filter(|shape| shape.is_none());
        hidden.for_each(|shape| *shape = hidden_ids.next());
    }
    by_origin
}

/// What a global that the runtime fills is for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Purpose {
    Constructor,
    Protector,
    Method,
}

struct Numbering<'a> {
    program: &'a mut Program,
    methods: HashMap<FuncId, Vec<(StringId, Role, Option<FuncId>)>>,
    globals: HashMap<(Purpose, FuncId), GlobalId>,
}

impl Numbering<'_> {
    /// Its visible shapes get their ids.
    fn add(&mut self, candidate: &Candidate) -> LayoutId {
        let (count, class) = (candidate.fields.len(), self.class(candidate));
        let methods = class.iter().flat_map(|class| &class.methods).map(|method| method.name);
        let mut names: Vec<StringId> = methods.chain(candidate.fields.iter().copied()).collect();
        let (layouts, fields) = (&mut self.program.layouts, candidate.fields.clone());
        let id = layouts.all.push(Layout {
            fields,
            shapes: vec![None; count + 1],
            last_descendant: 0,
            class,
        });
        for count in candidate.first_use.unwrap_or(count)..=count {
            let shape = FIRST_STATIC_SHAPE + layouts.visible.len() as u32;
            layouts.visible.push((id, count));
            (layouts.all[id].shapes[count], layouts.all[id].last_descendant) = (Some(shape), shape);
        }
        names.sort_unstable();
        names.dedup();
        names.into_iter().for_each(|name| layouts.by_name.entry(name).or_default().push(id));
        id
    }

    fn class(&mut self, candidate: &Candidate) -> Option<StaticClass> {
        let (&base, &function) = candidate.lineage.first().zip(candidate.lineage.last())?;
        let mut inherited: Vec<(StringId, Role, Option<FuncId>)> = Vec::new();
        for own in candidate.lineage.iter().filter_map(|class| self.methods.get(class)) {
            inherited.retain(|old| own.iter().all(|new| new.0 != old.0));
            inherited.extend(own);
        }
        let method = |(name, role, function): (_, _, Option<FuncId>)| {
            let function = function?;
            Some(Method { name, role, function, closure: self.global(Purpose::Method, function) })
        };
        Some(StaticClass {
            function,
            methods: inherited.into_iter().filter_map(method).collect(),
            constructor: self.global(Purpose::Constructor, function),
            protector: self.global(Purpose::Protector, base),
            reassigned: candidate.reassigned.clone(),
        })
    }

    fn global(&mut self, purpose: Purpose, id: FuncId) -> GlobalId {
        *self.globals.entry((purpose, id)).or_insert_with(|| {
            let Program { functions, globals, strings, .. } = self.program;
            let name = match purpose {
                Purpose::Protector => strings.intern("is_intact"),
                _ => functions[id].name,
            };
            globals.push(Variable { name, declared_at: functions[id].position })
        })
    }
}
