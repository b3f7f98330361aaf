//! Keeps the views that [`crate::translate::hoisting`] chose up to date.

use ajs_frontend::ir::{BlockId, Inst, ValueId};
use foldhash::HashMap;

use super::Translator;
use crate::emit::{Assembler, Odds, load_view, new_view};
use crate::fast_paths::FastPath;
use crate::operand::{Operand, View};
use crate::translate::hoisting::{Choice, Source};

#[derive(Default)]
pub struct Views {
    by_header: HashMap<BlockId, Vec<(Source, View)>>,
    /// With whether the user's operand is loaded in the loop.
    by_user: HashMap<ValueId, (View, bool)>,
    /// Whether something since their last loading may have changed them.
    pub are_stale: bool,
}

impl Views {
    pub fn new(asm: &mut Assembler<'_, '_>, choices: Vec<Choice>) -> Self {
        let mut views = Self::default();
        for Choice { source, kind, header, users, .. } in choices {
            let view = new_view(asm, kind);
            let is_loaded = !source.loads.is_empty();
            views.by_user.extend(users.into_iter().map(|user| (user, (view, is_loaded))));
            views.by_header.entry(header).or_default().push((source, view));
        }
        views
    }
}

impl Translator<'_, '_, '_> {
    pub(super) fn has_views(&self, header: BlockId) -> bool {
        self.views.by_header.contains_key(&header)
    }

    fn load_views_of(&mut self, header: BlockId) {
        for (source, view) in self.views.by_header.get(&header).cloned().unwrap_or_default() {
            let mut value = source.root.map_or(Operand::undefined(), |root| self.operand(root));
            for &load in &source.loads {
                let (base, offset) = self.field(load, &mut [value]).expect("a source has loads");
                value = Operand::tagged(self.asm.load(base, offset));
            }
            load_view(self.asm, view, value);
        }
    }

    /// Loads every view that holds in `block`.
    pub(super) fn load_views(&mut self, block: BlockId) {
        let headers: Vec<BlockId> = self.loops.around(block).collect();
        headers.into_iter().for_each(|header| self.load_views_of(header));
    }

    pub(super) fn refresh_views(&mut self) {
        if std::mem::take(&mut self.views.are_stale) {
            self.load_views(self.block);
        }
    }

    /// On an edge from the current block.
    pub(super) fn load_views_on_entering(&mut self, target: BlockId) {
        if !self.loops.contains(target, self.block) {
            self.load_views_of(target);
        }
    }

    pub(super) fn offer_view(&mut self, inst: &Inst, fast_path: FastPath, args: &mut [Operand]) {
        if let Some(&(view, is_loaded)) = self.views.by_user.get(&inst.result)
            && let Some((position, kind)) = fast_path.viewed(inst.op)
            && kind == view.kind
            // After a slow path, the variable may no longer hold what was loaded from it.
            && (!is_loaded || args[position].is_fresh)
        {
            self.refresh_views();
            args[position].view = Some(view);
        }
    }

    /// Stores an element. Appending, which is taken to be rare, may change a view.
    pub(super) fn store_among_views(&mut self, inst: &Inst, store: FastPath, args: &mut [Operand]) {
        self.refresh_views();
        let (context, mut unviewed) = (self.context(inst), args.to_vec());
        let (other, join) = (self.asm.block(Odds::Rare), self.asm.block(Odds::Even));
        self.asm.failing_to(other, |asm| {
            store.without_appending().emit(asm, &context, &mut args.to_vec())
        });
        self.asm.jump(join, &[]);
        self.asm.enter(other);
        unviewed[0].view = None;
        store.emit(self.asm, &context, &mut unviewed);
        self.load_views(self.block);
        self.asm.jump(join, &[]);
        self.asm.enter(join);
    }

    pub(super) fn is_among_views(&self) -> bool {
        self.loops.around(self.block).any(|header| self.has_views(header))
    }
}
