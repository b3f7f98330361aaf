//! Small pieces of IR that every construct uses.

use std::collections::hash_map::Entry;

use super::*;
use crate::syntax::ast::JsString;

/// An error shows no longer line, such as that of a minified file.
const LONGEST_LINE: usize = 400;

impl Lowerer<'_> {
    pub(super) fn position(&mut self, span: Span) -> PositionId {
        let file = *self.file_names.entry(span.file).or_insert_with(|| {
            self.out.strings.intern(&self.sources.file(span.file).path().to_string_lossy())
        });
        let place = self.sources.line_column(span);
        let position = ir::Position {
            file,
            line: place.line,
            column: place.column,
            function_name: self.frame.name,
            inlined_at: None,
        };
        *self.positions.entry(position).or_insert_with(|| {
            if let Entry::Vacant(line) = self.out.source_lines.entry(position.file_and_line())
                && self.tree.file(span.file).is_some_and(|file| !file.is_built_in)
            {
                let source = self.sources.file(span.file);
                let shown = source.line_range(place.line).filter(|it| it.len() <= LONGEST_LINE);
                line.insert(shown.map_or("", |range| &source.text()[range]).into());
            }
            self.out.positions.push(position)
        })
    }

    /// Gives this position to the instructions that follow.
    pub(super) fn at(&mut self, span: Span) {
        crate::base::blame::source(span);
        self.code.position = self.position(span);
    }

    pub(super) fn call_runtime(&mut self, call: RuntimeCall, args: &[ValueId]) -> ValueId {
        self.code.call_runtime(call, args)
    }

    pub(super) fn undefined(&mut self) -> ValueId {
        self.code.constant(Constant::Undefined)
    }

    pub(super) fn hole(&mut self) -> ValueId {
        self.code.constant(Constant::Hole)
    }

    pub(super) fn boolean(&mut self, truth: bool) -> ValueId {
        self.code.constant(Constant::Boolean(truth))
    }

    pub(super) fn number(&mut self, number: impl Into<f64>) -> ValueId {
        self.code.constant(Constant::number(number.into()))
    }

    pub(super) fn intern(&mut self, text: &str) -> StringId {
        self.out.strings.intern(text)
    }

    pub(super) fn interned(&mut self, text: StringId) -> ValueId {
        self.code.constant(Constant::String(text))
    }

    pub(super) fn string(&mut self, text: &str) -> ValueId {
        let text = self.intern(text);
        self.interned(text)
    }

    pub(super) fn js_string(&mut self, text: &JsString) -> ValueId {
        let text = self.out.strings.intern_units(text.units());
        self.interned(text)
    }

    /// `mask` is made of [`ajs_abi::value::type_mask`].
    pub(super) fn has_type(&mut self, value: ValueId, mask: u32) -> ValueId {
        let mask = self.number(mask);
        self.call_runtime(RuntimeCall::HasType, &[value, mask])
    }

    pub(super) fn get_named(&mut self, object: ValueId, name: &str) -> ValueId {
        let name = self.string(name);
        self.call_runtime(RuntimeCall::GetProp, &[object, name])
    }

    /// `description` names the callee if it turns out to be no function.
    pub(super) fn call_value(
        &mut self,
        callee: ValueId,
        this: ValueId,
        description: &str,
        args: &[ValueId],
    ) -> ValueId {
        let name = self.string(description);
        self.call_runtime(RuntimeCall::Call, &[&[callee, this, name], args].concat())
    }

    /// What follows is unreachable. The result stands in for the value that never comes.
    pub(super) fn throw_error(&mut self, class: &str, message: &str) -> ValueId {
        let args = [self.string(class), self.string(message)];
        self.call_runtime(RuntimeCall::ThrowError, &args);
        self.code.terminate(ir::Terminator::Unreachable);
        self.undefined()
    }

    pub(super) fn temporary(&mut self, value: ValueId) -> LocalId {
        let local = self.code.new_local();
        self.code.store(local, value);
        local
    }

    /// Goes on if `condition` holds, and else jumps to `otherwise`.
    pub(super) fn continue_if(&mut self, condition: ValueId, otherwise: BlockId) {
        let next = self.code.new_block();
        self.code.branch(condition, next, otherwise);
        self.code.switch_to(next);
    }

    /// Jumps to `target` if `condition` holds, and else goes on.
    pub(super) fn jump_if(&mut self, condition: ValueId, target: BlockId) {
        let next = self.code.new_block();
        self.code.branch(condition, target, next);
        self.code.switch_to(next);
    }

    pub(super) fn when(&mut self, condition: ValueId, then: impl FnOnce(&mut Self)) {
        let done = self.code.new_block();
        self.continue_if(condition, done);
        then(self);
        self.code.fall_into(done);
    }

    /// `condition ? then : otherwise`
    pub(super) fn choose(
        &mut self,
        condition: ValueId,
        then: impl FnOnce(&mut Self) -> ValueId,
        otherwise: impl FnOnce(&mut Self) -> ValueId,
    ) -> ValueId {
        let second = self.code.new_block();
        self.continue_if(condition, second);
        self.merge(then, second, otherwise)
    }

    /// The value of `first`, which goes on from here, or of `second`, which starts in its block.
    pub(super) fn merge(
        &mut self,
        first: impl FnOnce(&mut Self) -> ValueId,
        second_block: BlockId,
        second: impl FnOnce(&mut Self) -> ValueId,
    ) -> ValueId {
        let done = self.code.new_block();
        let value = first(self);
        let result = self.temporary(value);
        self.code.jump(done);
        self.code.switch_to(second_block);
        let value = second(self);
        self.code.store(result, value);
        self.code.fall_into(done);
        self.code.load(result)
    }

    /// A global of the lowering's own, which starts as the hole.
    pub(super) fn hidden_global(&mut self, name: &str) -> ir::GlobalId {
        let variable = ir::Variable { name: self.intern(name), declared_at: self.code.position };
        self.out.globals.push(variable)
    }

    pub(super) fn is_unset(&mut self, global: ir::GlobalId) -> ValueId {
        let present = self.code.emit(Op::LoadGlobal(global), &[]);
        self.has_type(present, ajs_abi::value::type_mask::HOLE)
    }

    /// The value of a hidden global, which `make` gives the first time.
    pub(super) fn cached(&mut self, global: ir::GlobalId, make: impl FnOnce(&mut Self)) -> ValueId {
        let is_missing = self.is_unset(global);
        self.when(is_missing, make);
        self.code.emit(Op::LoadGlobal(global), &[])
    }
}
