//! What can be read and written: a variable, or a property of an object that has been evaluated.

use ajs_abi::value::type_mask;

use super::*;
use crate::resolve::PrivateKind;
use crate::syntax::ast::{JsString, MemberKey, Pattern};

#[derive(Clone, Copy)]
pub(super) enum Key {
    /// No array index.
    Name(StringId),
    Computed(ValueId),
}

#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    Variable(&'a Ident),
    Property {
        object: ValueId,
        key: Key,
        span: Span,
    },
    /// `object[key]` when overloading, which a `readOperator` method may answer.
    Overloaded {
        object: ValueId,
        key: Key,
        span: Span,
    },
    Private {
        object: ValueId,
        name: &'a Ident,
    },
    Super {
        base: ValueId,
        key: Key,
        this: ValueId,
        span: Span,
    },
    /// An expression that is no place at all.
    Value(ValueId),
}

/// Whether a key may stand for an element of a list or a typed array, such as `1`, `-0` or `NaN`.
fn may_be_index(text: &JsString) -> bool {
    let starts_like_number = |&unit: &u16| matches!(u8::try_from(unit), Ok(b'0'..=b'9' | b'-'));
    text.units().first().is_some_and(starts_like_number) || text == "NaN" || text == "Infinity"
}

impl<'a> Lowerer<'a> {
    pub(super) fn string_key(&mut self, text: &JsString) -> Key {
        if may_be_index(text) {
            Key::Computed(self.js_string(text))
        } else {
            Key::Name(self.out.strings.intern_units(text.units()))
        }
    }

    pub(super) fn key_value(&mut self, key: Key) -> ValueId {
        match key {
            Key::Name(name) => self.interned(name),
            Key::Computed(value) => value,
        }
    }

    fn member_key(&mut self, key: &'a MemberKey) -> (Key, Span) {
        match key {
            MemberKey::Name(name) | MemberKey::Private(name) => {
                (self.string_key(&JsString::from(&*name.name)), name.span)
            }
            MemberKey::Computed(key) => match &key.kind {
                ExprKind::String(text) => (self.string_key(text), key.span),
                _ => (Key::Computed(self.expr(key)), key.span),
            },
        }
    }

    pub(super) fn place(&mut self, expr: &'a Expr) -> Place<'a> {
        match &expr.kind {
            ExprKind::Ident(ident) => Place::Variable(ident),
            ExprKind::Member { object, key, optional } => {
                let object = self.expr(object);
                if *optional {
                    self.skip_chain_if_nullish(object);
                }
                if let MemberKey::Private(name) = key {
                    return Place::Private { object, name };
                }
                let is_overloaded =
                    expr.mode == ast::Mode::Overloading && matches!(key, MemberKey::Computed(_));
                let (key, span) = self.member_key(key);
                if is_overloaded {
                    Place::Overloaded { object, key, span }
                } else {
                    Place::Property { object, key, span }
                }
            }
            ExprKind::SuperMember(key) => {
                self.at(expr.span);
                let this = self.this_value();
                let (key, span) = self.member_key(key);
                let home = self.receiver().home.map_or(this, |home| self.load(home));
                Place::Super {
                    base: self.call_runtime(RuntimeCall::PrototypeOf, &[home]),
                    key,
                    this,
                    span,
                }
            }
            _ => Place::Value(self.expr(expr)),
        }
    }

    /// `None` for a pattern that destructures.
    pub(super) fn pattern_place(&mut self, pattern: &'a Pattern) -> Option<Place<'a>> {
        match pattern {
            Pattern::Ident(ident) => Some(Place::Variable(ident)),
            Pattern::Member(member) => Some(self.place(member)),
            Pattern::Array { .. } | Pattern::Object { .. } => None,
        }
    }

    pub(super) fn get(&mut self, place: Place<'a>) -> ValueId {
        match place {
            Place::Variable(ident) => self.read(ident),
            Place::Value(value) => value,
            Place::Overloaded { object, key, span } => {
                self.at(span);
                let argument = self.key_value(key);
                self.overloaded_element(object, argument, |this| {
                    this.get(Place::Property { object, key, span })
                })
            }
            Place::Property { object, key, span } => {
                let call = if let Key::Name(_) = key {
                    RuntimeCall::GetProp
                } else {
                    RuntimeCall::GetElement
                };
                let key = self.key_value(key);
                self.call_runtime_at(span, call, &[object, key])
            }
            Place::Super { base, key, this, span } => {
                let key = self.key_value(key);
                self.call_runtime_at(span, RuntimeCall::GetSuper, &[base, key, this])
            }
            Place::Private { object, name } => self.get_private(object, name),
        }
    }

    /// Gives what was stored, which a declared type may have converted.
    pub(super) fn put(&mut self, place: Place<'a>, value: ValueId) -> ValueId {
        match place {
            Place::Variable(ident) => return self.write(ident, value),
            Place::Value(_) => {
                return self.throw_error("ReferenceError", "this cannot be assigned to");
            }
            Place::Property { object, key, span } | Place::Overloaded { object, key, span } => {
                let call = if let Key::Name(_) = key {
                    RuntimeCall::SetProp
                } else {
                    RuntimeCall::SetElement
                };
                let key = self.key_value(key);
                self.call_runtime_at(span, call, &[object, key, value]);
            }
            Place::Super { base, key, this, span } => {
                let key = self.key_value(key);
                self.call_runtime_at(span, RuntimeCall::SetSuper, &[base, key, value, this]);
            }
            Place::Private { object, name } => self.put_private(object, name, value),
        }
        value
    }

    fn get_private(&mut self, object: ValueId, name: &Ident) -> ValueId {
        let member = self.names.private(name);
        let key = self.load(member.key);
        // For a method or an accessor, this only checks the brand.
        let field = self.call_runtime_at(name.span, RuntimeCall::GetPrivate, &[object, key]);
        match member.kind {
            PrivateKind::Field => field,
            PrivateKind::Method(method) => self.load(method),
            PrivateKind::Accessor { getter: Some(getter), .. } => {
                let getter = self.load(getter);
                self.call_value(getter, object, &name.name, &[])
            }
            PrivateKind::Accessor { getter: None, .. } => {
                self.throw_error("TypeError", &format!("#{} has no getter", name.name))
            }
        }
    }

    fn put_private(&mut self, object: ValueId, name: &Ident, value: ValueId) {
        let member = self.names.private(name);
        let key = self.load(member.key);
        self.at(name.span);
        match member.kind {
            PrivateKind::Field => self.call_runtime(RuntimeCall::SetPrivate, &[object, key, value]),
            PrivateKind::Accessor { setter: Some(setter), .. } => {
                self.call_runtime(RuntimeCall::GetPrivate, &[object, key]);
                let setter = self.load(setter);
                self.call_value(setter, object, &name.name, &[value])
            }
            PrivateKind::Method(_) | PrivateKind::Accessor { setter: None, .. } => {
                self.throw_error("TypeError", &format!("#{} cannot be assigned to", name.name))
            }
        };
    }

    pub(super) fn delete(&mut self, operand: &'a Expr) -> ValueId {
        if let ExprKind::OptionalChain(chain) = &operand.kind {
            return self.chain(|this| this.delete(chain), Constant::Boolean(true));
        }
        match self.place(operand) {
            Place::Property { object, key, span } | Place::Overloaded { object, key, span } => {
                let key = self.key_value(key);
                self.call_runtime_at(span, RuntimeCall::Delete, &[object, key])
            }
            Place::Super { .. } => {
                self.throw_error("ReferenceError", "a property of super cannot be deleted")
            }
            Place::Variable(ident) => self.delete_variable(ident),
            Place::Private { .. } | Place::Value(_) => self.boolean(true),
        }
    }

    /// An optional chain, which is `skipped` if a `?.` in it finds nothing.
    pub(super) fn chain(
        &mut self,
        links: impl FnOnce(&mut Self) -> ValueId,
        skipped: Constant,
    ) -> ValueId {
        let exit = self.code.new_block();
        let outer = self.frame.chain_exit.replace(exit);
        let result = self.merge(links, exit, |this| this.code.constant(skipped));
        self.frame.chain_exit = outer;
        result
    }

    pub(super) fn skip_chain_if_nullish(&mut self, value: ValueId) {
        if let Some(exit) = self.frame.chain_exit {
            let is_missing = self.has_type(value, type_mask::NULLISH);
            self.jump_if(is_missing, exit);
        }
    }
}
