//! List, object, template and BigInt literals.

use super::places::Key;
use super::*;
use crate::syntax::ast::{self, Element, Property, PropertyKey, Template};

/// The rest of a longer literal is added piece by piece, so that few values are live at once.
pub(super) const MAX_OPERANDS: usize = 64;
/// How many items a list literal expects of each spread after its first.
const ROOM_FOR_SPREAD: u32 = 8;

impl<'a> Lowerer<'a> {
    pub(super) fn bigint(&mut self, digits: &str, radix: u32) -> ValueId {
        let prefix = match radix {
            2 => "0b",
            8 => "0o",
            16 => "0x",
            _ => "",
        };
        let digits = self.string(&format!("{prefix}{digits}"));
        self.call_runtime(RuntimeCall::BigIntLiteral, &[digits])
    }

    pub(super) fn template(&mut self, template: &'a Template) -> ValueId {
        let mut pieces = Vec::new();
        for (index, part) in template.parts.iter().enumerate() {
            let text = part.cooked.as_ref().filter(|text| !text.units().is_empty());
            pieces.extend(text.map(|text| self.js_string(text)));
            if let Some(substitution) = template.substitutions.get(index) {
                let value = self.expr(substitution);
                pieces.push(self.call_runtime_at(
                    substitution.span,
                    RuntimeCall::ToString,
                    &[value],
                ));
            }
        }
        match pieces[..] {
            [] => self.string(""),
            [only] => only,
            _ => self.call_runtime(RuntimeCall::Concat, &pieces),
        }
    }

    /// `None` is a hole.
    pub(super) fn list(&mut self, elements: impl Iterator<Item = Option<&'a Element>>) -> ValueId {
        let value_of = |this: &mut Self, element: Option<&'a Element>| match element {
            Some(element) => this.expr(&element.value),
            None => this.hole(),
        };
        let mut elements = elements.peekable();
        let (mut first, mut live) = (Vec::new(), 0);
        while live < MAX_OPERANDS
            && let Some(element) = elements.next_if(|it| it.is_none_or(|it| !it.spread))
        {
            // A constant is never live, so a table of numbers may be of any length.
            let number = element.and_then(|it| it.value.literal_number());
            live += usize::from(number.is_none());
            first.push(match number {
                Some(number) => self.number(number),
                None => value_of(self, element),
            });
        }
        let rest: Vec<_> = elements.collect();
        let (list, rest) = match &rest[..] {
            [Some(spread), rest @ ..] if spread.spread && first.len() <= MAX_OPERANDS => {
                let room = |it: &Option<&Element>| match it {
                    Some(element) if element.spread => ROOM_FOR_SPREAD,
                    _ => 1,
                };
                let more = rest.iter().map(room).sum::<u32>();
                let args = [&[self.expr(&spread.value), self.number(f64::from(more))], &first[..]];
                let span = spread.value.span;
                (self.call_runtime_at(span, RuntimeCall::SpreadLiteral, &args.concat()), rest)
            }
            rest => (self.call_runtime(RuntimeCall::ListLiteral, &first), rest),
        };
        for &element in rest {
            let args = [list, value_of(self, element)];
            match element.filter(|it| it.spread) {
                Some(spread) => {
                    self.call_runtime_at(spread.value.span, RuntimeCall::ListSpread, &args)
                }
                None => self.call_runtime(RuntimeCall::ListAppend, &args),
            };
        }
        list
    }

    pub(super) fn property_key(&mut self, key: &'a PropertyKey) -> Key {
        match key {
            PropertyKey::String(text, _) => self.string_key(text),
            PropertyKey::Number(number, _) => Key::Computed(self.number(*number)),
            PropertyKey::Private(name) => Key::Name(self.intern(&format!("#{}", name.name))),
            PropertyKey::Computed(key) => {
                let value = self.expr(key);
                Key::Computed(self.call_runtime_at(key.span, RuntimeCall::ToPropertyKey, &[value]))
            }
        }
    }

    pub(super) fn object(&mut self, properties: &'a [Property]) -> ValueId {
        let home = properties.iter().find_map(|property| match property {
            Property::Method { function, .. } => {
                self.names.functions[self.names.function_of(function)].home
            }
            _ => None,
        });
        // Methods that use `super` capture the object, so then it is made before any of them.
        let home = home.filter(|&home| self.names.variables[home].is_used);
        let (mut names, mut values) = (Vec::new(), Vec::new());
        for property in properties.iter().take(if home.is_some() { 0 } else { MAX_OPERANDS }) {
            let Some(name) = self.plain_name(property).filter(|name| !names.contains(name)) else {
                break;
            };
            names.push(name);
            values.extend(match property {
                Property::Value { value, .. } => Some(self.named(value, Naming::Fixed(name))),
                Property::Method { function, .. } => {
                    Some(self.function(function, Naming::Fixed(name)))
                }
                Property::Prototype { .. } | Property::Spread(_) => None,
            });
        }
        let mut operands: Vec<_> = names.iter().map(|&name| self.interned(name)).collect();
        operands.extend(values);
        let object = self.call_runtime(RuntimeCall::ObjectLiteral, &operands);
        home.into_iter().for_each(|home| self.initialize(home, object));
        properties[names.len()..].iter().for_each(|property| self.add_property(object, property));
        object
    }

    /// The name of a data property that [`RuntimeCall::ObjectLiteral`] can take.
    fn plain_name(&mut self, property: &'a Property) -> Option<StringId> {
        let key = match property {
            Property::Value { key, .. } => key,
            Property::Method { key, function } if function.kind == ast::FunctionKind::Method => key,
            _ => return None,
        };
        let PropertyKey::String(text, _) = key else { return None };
        match self.string_key(text) {
            Key::Name(name) => Some(name),
            Key::Computed(_) => None,
        }
    }

    fn add_property(&mut self, object: ValueId, property: &'a Property) {
        match property {
            Property::Value { key: written, value } => {
                let key = self.property_key(written);
                let value = self.named(value, key.into());
                self.at(written.span());
                self.define(object, key, value);
            }
            Property::Method { key, function } => self.define_method(object, key, function, true),
            Property::Prototype { value, .. } => {
                let prototype = self.expr(value);
                self.call_runtime(RuntimeCall::SetLiteralPrototype, &[object, prototype]);
            }
            Property::Spread(source) => {
                let value = self.expr(source);
                self.call_runtime_at(source.span, RuntimeCall::CopyProperties, &[object, value]);
            }
        }
    }

    pub(super) fn define(&mut self, object: ValueId, key: Key, value: ValueId) {
        let call = if let Key::Name(_) = key {
            RuntimeCall::DefineProp
        } else {
            RuntimeCall::DefineElement
        };
        let key = self.key_value(key);
        self.call_runtime(call, &[object, key, value]);
    }

    pub(super) fn define_method(
        &mut self,
        object: ValueId,
        written: &'a PropertyKey,
        function: &'a ast::Function,
        is_enumerable: bool,
    ) {
        let key = self.property_key(written);
        let method = self.function(function, key.into());
        let role = functions::role_of(function.kind);
        let args =
            [object, self.key_value(key), method, self.number(role), self.boolean(is_enumerable)];
        self.call_runtime_at(written.span(), RuntimeCall::DefineMethod, &args);
    }
}

impl From<Key> for Naming {
    fn from(key: Key) -> Self {
        match key {
            Key::Name(name) => Self::Fixed(name),
            Key::Computed(value) => Self::Computed(value),
        }
    }
}
