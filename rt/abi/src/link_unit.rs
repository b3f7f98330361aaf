//! The optional parts of the runtime, which are linked only into programs that can reach them.
//!
//! A link unit is an `extern "C" fn()` that registers its globals, methods and hooks. A program calls
//! those of its units at the start, in the order of this list. Nothing else may refer to a unit's
//! code, so that the linker can drop it.

use crate::RuntimeCall;
use crate::builtins::Reach;

macro_rules! link_units {
    ($($(#[$doc:meta])* $unit:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum LinkUnit {
            /// What every program has. It needs no call.
            Core,
            $($(#[$doc])* $unit,)*
        }

        impl LinkUnit {
            pub const OPTIONAL: &[Self] = &[$(Self::$unit,)*];

            pub const fn symbol(self) -> Option<&'static str> {
                match self {
                    Self::Core => None,
                    $(Self::$unit => Some($crate::link_symbol!($unit)),)*
                }
            }
        }
    };
}

#[macro_export]
macro_rules! link_symbol {
    ($unit:ident) => {
        concat!("ajs_link_", stringify!($unit))
    };
}

link_units! {
    Console,
    /// All but `log` and its kin.
    ConsoleMethods,
    Files,
    Process,
    ArrayMethods,
    NumberMethods,
    StringMethods,
    BigInt,
    BigIntArrays,
    /// Upper and lower case.
    Case,
    Date,
    Map,
    JsSet,
    Json,
    Math,
    Normalization,
    Reflect,
    RegExp,
    StructuredClone,
    TypedArrays,
    Uri,
    WeakCollections,
    /// The globals that make sets and mappings. The classes come with whatever makes one.
    Sets,
    Peek,
    Automata,
    /// `shuffle`, `fromWords` and the like.
    Constructions,
    /// `Automaton.random` is apart from those, since a look-up of `Math.random` reaches it too.
    RandomAutomata,
    /// `run`, and the option `-o`.
    Run,
    Generators,
    /// `withLimits`.
    Limits,
}

impl LinkUnit {
    /// What any use of the unit may reach.
    pub const fn reaches(self) -> &'static [Reach] {
        match self {
            // An automaton's file may hold any printed value.
            Self::Automata => &[Reach::Unit(Self::BigInt), Reach::NewKeys],
            Self::BigIntArrays => &[Reach::Unit(Self::BigInt), Reach::Unit(Self::TypedArrays)],
            // The names of groups.
            Self::RegExp => &[Reach::NewKeys],
            _ => &[],
        }
    }
}

impl RuntimeCall {
    /// What it may reach, whatever its operands are.
    pub const fn reaches(self) -> &'static [Reach] {
        match self {
            Self::BigIntLiteral => &[Reach::Unit(LinkUnit::BigInt)],
            Self::RegExpLiteral => &[Reach::Unit(LinkUnit::RegExp)],
            Self::CopyValue => &[Reach::Member("slice")],
            _ => &[],
        }
    }
}
