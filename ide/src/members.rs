//! The built-in properties that an expression has, and what the editor shows of a built-in.

use std::collections::HashSet;

use ajs_abi::builtins::{Builtin, Class, Kind, Owner};
use ajs_frontend::loader::Loaded;
use ajs_frontend::resolve::{Resolution, StaticType, builtin_properties};
use ajs_frontend::syntax::ast::{Expr, ExprKind, MemberKey};

use crate::types::static_type_of;

/// How many dots and constants are followed back. Two constants may name each other.
const MOST_STEPS: u32 = 10;

/// A built-in class or namespace, or one of its instances.
pub struct Members {
    owner: Owner,
    /// What stands before the name of each.
    pub label: String,
}

impl Members {
    pub fn of<'a>(object: &'a Expr, names: &Resolution<'a>, loaded: &Loaded) -> Option<Self> {
        Self::named_by(object, names, MOST_STEPS)
            .or_else(|| Self::of_type(static_type_of(object, names, loaded)?))
    }

    pub fn of_type(known: StaticType) -> Option<Self> {
        let owner @ Owner::Prototype(class) = builtin_properties::prototype_of(known)? else {
            return None;
        };
        Some(Self { owner, label: class.instance_type().name()?.to_owned() })
    }

    /// For `Math`, `process.stdout`, `Set.prototype`, `new Map()`, and the constants that hold those.
    fn named_by<'a>(expr: &'a Expr, names: &Resolution<'a>, steps: u32) -> Option<Self> {
        let steps = steps.checked_sub(1)?;
        let within = |expr| Self::named_by(expr, names, steps);
        let statics = |row: &Builtin, label| match row.kind {
            Kind::Class(class) => Some(Self { owner: Owner::Statics(class), label }),
            _ => None,
        };
        match &expr.kind {
            ExprKind::Ident(ident) if names.variable(ident).is_some() => within(names.behind(expr)),
            ExprKind::Ident(ident) => {
                let (_, row) = names.built_in_at(ident.span.file, ident.span.end)?;
                statics(row, ident.name.to_string())
            }
            ExprKind::Member { object, key: MemberKey::Name(name), .. } => {
                let outer = within(object)?;
                if &*name.name == "prototype" {
                    return outer.instances();
                }
                statics(outer.find(&name.name)?, format!("{}.{}", outer.label, name.name))
            }
            ExprKind::New { callee, .. } => within(callee)?.instances(),
            ExprKind::RegExp { .. } => {
                Some(Self { owner: Owner::Prototype(Class::RegExp), label: "RegExp".into() })
            }
            _ => None,
        }
    }

    fn instances(self) -> Option<Self> {
        Some(Self { owner: Owner::Prototype(self.constructible()?), ..self })
    }

    /// The class, if these are the properties of its constructor.
    pub fn constructible(&self) -> Option<Class> {
        let Owner::Statics(class) = self.owner else { return None };
        class.constructor().map(|_| class)
    }

    /// Its own and the inherited ones, except those that every object has.
    pub fn all(&self) -> impl Iterator<Item = &'static Builtin> + use<> {
        let mut seen = HashSet::new();
        let owners = std::iter::successors(Some(self.owner), |owner| match *owner {
            Owner::Statics(class) => parent(class).map(Owner::Statics),
            Owner::Prototype(class) => parent(class).map(Owner::Prototype),
            Owner::Global => None,
        });
        owners.flat_map(Owner::members).filter(move |row| seen.insert(row.name))
    }

    pub fn find(&self, name: &str) -> Option<&'static Builtin> {
        self.all().find(|row| row.name == name)
    }

    pub fn signature(&self, row: &'static Builtin) -> String {
        format!("{}.{}", self.label, signature(row.name, row))
    }
}

fn parent(class: Class) -> Option<Class> {
    match class {
        Class::NativeError | Class::AggregateError => Some(Class::Error),
        Class::TypedArraySubclass => Some(Class::TypedArray),
        _ => None,
    }
}

/// A built-in as a manual would list it under `name`.
pub fn signature(name: &str, row: &'static Builtin) -> String {
    format!("{name}{}", row.callee().unwrap_or(row.original()).signature())
}

pub fn description(row: &'static Builtin) -> &'static str {
    row.original().description
}
