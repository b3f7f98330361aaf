//! The macros that read the table.

/// Makes each section a constant, and a macro of the same name that hands its targets to the runtime.
macro_rules! builtins {
    ($(
        $(#[$doc:meta])*
        $section:ident: $place:ident $(($class:ident))? in $unit:ident {$(
            $(#[doc = $description:literal])*
            $kind:ident $name:tt $(($($parameter:tt)*))? $(-> $result:ident $(of $member:ident)?)?
                $(= $($path:tt)::+ $(($($constant:expr),*))?)?
                $(, $note:ident $(($($argument:tt)*))?)*;
        )*}
    )*) => {
        pub(super) const SECTIONS: &[super::Section] = &[$(sections::$section),*];

        pub(super) mod sections {
            #[allow(unused_imports, reason = "some areas define constants for their rows")]
            use super::*;
            use crate::builtins::{self, Builtin, Owner, Section};

            $($(#[$doc])*
            pub const $section: Section = {
                const OWNER: Owner = Owner::$place $((builtins::Class::$class))?;
                const UNIT: crate::LinkUnit = crate::LinkUnit::$unit;
                let rows = &const {[$(
                    Builtin::new(
                        OWNER,
                        UNIT,
                        name!($name),
                        kind!($kind [$($result)?] $($($path)::+)?),
                        &const { parameters!([] $($($parameter)*)?) },
                    )
                    .described(concat!($($description),*))
                    .linked_by(function_unit!($kind $section $name))
                    $(.returns(result!($kind $result), &[$(builtins::Type::$member)?]))?
                    $(.$note($(argument!($note $($argument)*))?))*
                ),*]};
                Section { owner: OWNER, unit: UNIT, rows }
            };)*
        }

        $(#[doc(hidden)]
        #[macro_export]
        macro_rules! $section {
            ($receiver:ident) => {
                $receiver! { $section $([$name $kind $($($path)::+ $(($($constant),*))?)?])* }
            };
        })*
    };
}

macro_rules! name {
    ($name:ident) => {
        stringify!($name)
    };
    ($name:literal) => {
        $name
    };
}

macro_rules! function_unit {
    (fn $section:ident $name:ident) => {
        Some(crate::LinkUnit::Function(crate::link_symbol!($section $name)))
    };
    (set $section:ident $name:ident) => {
        function_unit!(fn $section $name)
    };
    ($($other:tt)*) => {
        None
    };
}

#[rustfmt::skip]
macro_rules! kind {
    (fn $($rest:tt)*) => { builtins::Kind::Function };
    (constructible $($rest:tt)*) => { builtins::Kind::Function };
    (new $($rest:tt)*) => { builtins::Kind::New };
    (next $($rest:tt)*) => { builtins::Kind::Next };
    (get $($rest:tt)*) => { builtins::Kind::Get };
    (set $($rest:tt)*) => { builtins::Kind::Set };
    (value $($rest:tt)*) => { builtins::Kind::Value };
    (const [] $number:expr) => { builtins::Kind::Number($number) };
    (text [] $text:literal) => { builtins::Kind::Text($text) };
    (alias [] $name:tt) => { builtins::Kind::Alias(name!($name)) };
    (class [$class:ident] $($rest:tt)*) => { builtins::Kind::Class(builtins::Class::$class) };
}

#[rustfmt::skip]
macro_rules! result {
    (class $class:ident) => { builtins::Type::Object };
    ($kind:ident $result:ident) => { builtins::Type::$result };
}

#[rustfmt::skip]
macro_rules! parameters {
    ([$($done:expr),*]) => { [$($done),*] };
    ($done:tt ...$name:ident $($rest:tt)*) => { parameters!(@ $done Rest $name $($rest)*) };
    ($done:tt $name:ident? $($rest:tt)*) => { parameters!(@ $done Optional $name $($rest)*) };
    ($done:tt $name:ident $($rest:tt)*) => { parameters!(@ $done Required $name $($rest)*) };
    (@ [$($done:expr),*] $presence:ident $name:ident: $ty:ident $(, $($rest:tt)*)?) => {
        parameters!([$($done,)* builtins::Parameter {
            name: stringify!($name),
            presence: builtins::Presence::$presence,
            ty: builtins::Type::$ty,
        }] $($($rest)*)?)
    };
    (@ $done:tt $presence:ident $name:ident $($rest:tt)*) => {
        parameters!(@ $done $presence $name: Any $($rest)*)
    };
}

#[rustfmt::skip]
macro_rules! argument {
    (calls $callback:ident) => { builtins::Callback::$callback };
    (elements $kind:ident) => { crate::layout::Kind::$kind };
    (intrinsic $intrinsic:ident) => { crate::Intrinsic::$intrinsic };
    (length $length:literal) => { $length };
    (reaches $($reach:ident $(($($what:tt)*))?),*) => { &[$(reach!($reach $($($what)*)?)),*] };
}

#[rustfmt::skip]
macro_rules! reach {
    (Unit $unit:ident) => { builtins::Reach::Unit(crate::LinkUnit::$unit) };
    (Member $name:ident) => { builtins::Reach::Member(stringify!($name)) };
    (Global $name:ident) => { builtins::Reach::Global(stringify!($name)) };
    ($reach:ident) => { builtins::Reach::$reach };
}
