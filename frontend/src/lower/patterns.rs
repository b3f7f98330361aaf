//! Destructuring.

use ajs_abi::value::type_mask;

use super::control::Source;
use super::places::Place;
use super::*;
use crate::syntax::ast::{Pattern, PatternElement, PatternProperty};

impl<'a> Lowerer<'a> {
    pub(super) fn assign(&mut self, target: &'a Pattern, value: ValueId) {
        self.assign_found(target, None, |_| value);
    }

    /// Evaluates the target, then `find`, then the default if that gave `undefined`, and writes.
    pub(super) fn assign_found(
        &mut self,
        target: &'a Pattern,
        default: Option<&'a Expr>,
        find: impl FnOnce(&mut Self) -> ValueId,
    ) {
        let place = self.pattern_place(target);
        self.at(target.span());
        let found = find(self);
        let value = default.map_or(found, |default| {
            let is_missing = self.has_type(found, type_mask::UNDEFINED);
            let fallback = |this: &mut Self| match target {
                Pattern::Ident(ident) => this.value_for(ident, default),
                _ => this.expr(default),
            };
            self.choose(is_missing, fallback, |_| found)
        });
        match place {
            Some(place) => _ = self.put(place, value),
            None => self.destructure(target, value),
        }
    }

    pub(super) fn destructure(&mut self, pattern: &'a Pattern, value: ValueId) {
        self.at(pattern.span());
        match pattern {
            Pattern::Ident(_) | Pattern::Member(_) => self.assign(pattern, value),
            Pattern::Object { properties, rest, .. } => {
                self.take_properties(value, properties, rest.as_deref())
            }
            Pattern::Array { elements, rest, span } => {
                let source = self.call_runtime(RuntimeCall::IterOpen, &[value]);
                let may_throw =
                    rest.is_some() || !elements.iter().flatten().all(|it| self.cannot_fail(it));
                self.closing(Source::Plain(source), may_throw, |this| {
                    this.take_items(source, elements, rest.as_deref());
                });
                self.at(*span);
                self.close_iterator(Source::Plain(source), false);
            }
        }
    }

    fn cannot_fail(&self, element: &PatternElement) -> bool {
        let PatternElement { target: Pattern::Ident(ident), default: None } = element else {
            return false;
        };
        self.names.binding(ident).is_some_and(|binding| {
            !binding.checked
                && binding.role != resolve::Role::ReadOnly
                && self.names.variables[binding.variable].ty.is_none()
        })
    }

    fn take_items(
        &mut self,
        source: ValueId,
        elements: &'a [Option<PatternElement>],
        rest: Option<&'a Pattern>,
    ) {
        for (index, element) in (0u32..).zip(elements) {
            let Some(PatternElement { target, default }) = element else {
                let index = self.number(index);
                self.call_runtime(RuntimeCall::IterMore, &[source, index]);
                continue;
            };
            self.assign_found(target, default.as_ref(), |this| {
                let args = [source, this.number(index)];
                // Only an element with a default is expected to be missing.
                if default.is_none() {
                    return this.call_runtime(RuntimeCall::IterItem, &args);
                }
                let has_more = this.call_runtime(RuntimeCall::IterMore, &args);
                this.choose(
                    has_more,
                    |this| this.call_runtime(RuntimeCall::IterValue, &args),
                    Self::undefined,
                )
            });
        }
        if let Some(rest) = rest {
            self.assign_found(rest, None, |this| {
                let list = this.call_runtime(RuntimeCall::ListLiteral, &[]);
                this.require_end(source);
                this.iterate_from(source, elements.len() as u32, |this, item, _| {
                    this.call_runtime(RuntimeCall::ListAppend, &[list, item]);
                    this.check_limits();
                });
                list
            });
        }
    }

    fn take_properties(
        &mut self,
        object: ValueId,
        properties: &'a [PatternProperty],
        rest: Option<&'a Pattern>,
    ) {
        self.call_runtime(RuntimeCall::RequireCoercible, &[object]);
        let mut keys = Vec::new();
        for PatternProperty { key: written, value: PatternElement { target, default } } in
            properties
        {
            let key = self.property_key(written);
            keys.push(key);
            let place = Place::Property { object, key, span: written.span() };
            self.assign_found(target, default.as_ref(), |this| this.get(place));
        }
        if let Some(rest) = rest {
            self.assign_found(rest, None, |this| {
                let copy = this.call_runtime(RuntimeCall::ObjectLiteral, &[]);
                let mut args = vec![copy, object];
                args.extend(keys.into_iter().map(|key| this.key_value(key)));
                this.call_runtime(RuntimeCall::CopyProperties, &args);
                copy
            });
        }
    }
}
